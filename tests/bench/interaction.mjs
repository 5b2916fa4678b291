// One step of an interactive app in a session, against solving it afresh.
import assert from "node:assert/strict";
import { hundredths, median, openTable, times } from "./table.mjs";
import { scenarios } from "./workloads/scenarios.mjs";

const STEPS = 15;

function changed(facts, { add = {}, remove = {} }) {
  const next = { ...facts };
  for (const [name, gone] of Object.entries(remove))
    next[name] = (next[name] ?? []).filter((row) => !gone.map(String).includes(String(row)));
  for (const [name, more] of Object.entries(add)) next[name] = [...(next[name] ?? []), ...more];
  return next;
}

async function timed(durations, work) {
  const start = performance.now();
  const { models } = await work();
  durations.push(performance.now() - start);
  return models[0].atoms;
}

async function play({ program, facts: given = {}, ...scenario }) {
  const engine = await (await import("herbrand")).createEngine();
  const session = await engine.createSession(program, { facts: given });
  const [kept, fresh, assignments] = [[], [], []];
  let facts = given;
  await session.solve();
  for (let step = 0; step < STEPS; step++) {
    const [change, source, assign, assume] = ["change", "source", "assign", "assume"].map((key) =>
      scenario[key]?.(step),
    );
    if (change) facts = changed(facts, change);
    if (assign) assignments.push(assign);
    const atoms = await timed(kept, async () => {
      if (change) await session.update(change);
      if (source) await session.setSource(...source);
      if (assign) await session.assign(...assign);
      return session.solve({ assume });
    });
    // A single call has no way to assign, so the values go into its text.
    const more = [source?.[1] ?? "", ...assignments.map(([atom, value]) => `#external ${atom}. [${value}]`)];
    assert.deepEqual(atoms, await timed(fresh, () => engine.solve([program, ...more].join("\n"), { facts, assume })));
  }
  session.dispose();
  engine.dispose();
  return { kept: median(kept), fresh: median(fresh) };
}

export async function interaction(settings) {
  const table = openTable(`Sessions: median wall time of ${STEPS} steps`, "Step", [
    { title: "In a session ms", value: ({ kept }) => kept, format: hundredths },
    { title: "Afresh ms", value: ({ fresh }) => fresh, format: hundredths },
    { title: "Speed / afresh", value: ({ kept, fresh }) => fresh / kept, format: times },
  ]);
  for (const [name, scenario] of Object.entries(scenarios)) {
    if (settings.only.test(name)) table.add(name, await play(scenario));
  }
  table.close();
}
