// Programs whose ground constraints are huge: beside the peers at a size that clingo-wasm can run, and alone at their own.
import { join } from "node:path";
import { fail, solveOne, timeAndMemory } from "./compare.mjs";
import { best } from "./measure.mjs";
import { openTable, whole } from "./table.mjs";
import { readWorkload } from "./workloads.mjs";

/**
 * The value of each program's first constant. There clingo-wasm needs half or more of the 2 GiB that it can have;
 * for queens, its search sets the bound, with about a minute. It cannot ground a square that holds the packing, so
 * that one has no answer set.
 */
const SIZES = { marriage: 90, meetings: 700, order: 300, packing: 31, queens: 100, seating: 270, triangles: 420 };

export async function heavy(given, folder) {
  const settings = { ...given, runs: 1, peers: given.peers.filter((peer) => peer !== "native") };
  const table = openTable("Constraints that are too large to ground", "Workload", [
    { title: "Size", value: ({ size }) => size, format: whole },
    ...timeAndMemory(settings),
    { title: "Full size", value: ({ fullSize }) => fullSize, format: whole },
    { title: "herbrand ms", value: ({ full }) => full.ms, format: whole },
    { title: "herbrand MiB", value: ({ full }) => full.peakMiB, format: whole },
  ]);
  for (const [name, size] of Object.entries(SIZES).filter(([name]) => settings.only.test(name))) {
    const file = join(folder, `${name}.lp`);
    const row = await solveOne(settings, table, { name, text: await readWorkload(file, size) }, "solve");
    const text = await readWorkload(file);
    const { herbrand: full } = await best(settings, ["herbrand"], "solve", text);
    if (full.failure) fail(table, `${name}: herbrand failed at the full size: ${full.failure}`);
    table.add(name, { ...row, size, full, fullSize: Number(/#const \w+ = (\d+)/.exec(text)[1]) });
  }
  table.close();
}
