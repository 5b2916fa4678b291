// The tables that set Herbrand against its peers: grounding, apps and start-up, and what the others share.
import { difference, readAspif } from "./aspif.mjs";
import { installed } from "./contenders.mjs";
import { best, scratch, trial } from "./measure.mjs";
import { hundredths, median, openTable, tenths, times, whole } from "./table.mjs";
import { workloads } from "./workloads.mjs";

const TINY = "colour(red;green). 1 { paint(N,C) : colour(C) } 1 :- N = 1..3. :- paint(N,C), paint(N+1,C).";

export const everyone = (settings) => ["herbrand", ...settings.peers];

export function timeAndMemory(settings) {
  const column = (unit, key) => (name) => ({
    title: `${name} ${unit}`,
    value: (row) => row[name]?.[key],
    format: whole,
    prefix: (row) => (key === "ms" && row[name]?.cutOff ? "> " : ""),
  });
  return [
    ...everyone(settings).map(column("ms", "ms")),
    ...settings.peers.map((peer) => ({
      title: `Speed / ${peer}`,
      value: (row) => row[peer]?.ms / row.herbrand?.ms,
      format: times,
      mean: true,
    })),
    // A native peer is a further process, whose memory the trial does not see.
    ...everyone(settings)
      .filter((name) => name !== "native")
      .map(column("MiB", "peakMiB")),
  ];
}

/** Runs `measure` for each contender. One that fails gets a note in place of figures. */
export async function survey(table, workload, names, measure) {
  const row = {};
  for (const name of names) {
    const figures = await measure(name);
    if (!figures.failure) row[name] = figures;
    else if (name === "herbrand") fail(table, `${workload}: herbrand failed: ${figures.failure}`);
    else table.note(`${workload}: ${name} failed: ${figures.failure}`);
  }
  return row;
}

async function race(settings, table, workload, names, task, pick) {
  const figures = await best(settings, names, task, workload.text, pick);
  return survey(table, workload.name, names, (name) => figures[name]);
}

export function fail(table, text) {
  table.note(text);
  process.exitCode = 1;
}

/** Grounds with everyone, untimed. Gives who is to be timed, and our rules as a share of gringo's, facts apart. */
async function checkGrounding(settings, table, { name, text }) {
  const keep = (contender) => trial(settings, contender, "ground", text, scratch(contender));
  const names = Object.keys(await survey(table, name, everyone(settings), keep));
  if (names[0] !== "herbrand") return { names };
  const ours = readAspif(scratch("herbrand"));
  let rules;
  for (const peer of names.slice(1)) {
    const theirs = readAspif(scratch(peer));
    const fault = difference(ours, theirs, installed("clasp"));
    if (fault) {
      fail(table, `${name}: not timed, since herbrand and ${peer} disagree: ${fault}`);
      return { names: [] };
    }
    if (peer !== "baseline") rules ??= ours.rules / theirs.rules;
  }
  return { names, rules };
}

export async function grounding(settings, folder) {
  const checks = settings.check && settings.peers.length > 0;
  const size = { title: "Rules / gringo", value: (row) => row.rules, format: times };
  const columns = [...timeAndMemory(settings), ...(checks ? [size] : [])];
  const table = openTable("Grounding: text to streamed aspif", "Workload", columns);
  for await (const workload of workloads(folder, settings.only)) {
    const { names, rules } = checks ? await checkGrounding(settings, table, workload) : { names: everyone(settings) };
    const row = await race(settings, table, workload, names, "ground");
    table.add(workload.name, { ...row, rules });
  }
  table.close();
}

/** The row of one workload, which is empty unless the contenders agree on its result. */
export async function solveOne(settings, table, workload, task, pick) {
  const row = await race(settings, table, workload, everyone(settings), task, pick);
  const finished = Object.values(row).filter(({ cutOff }) => !cutOff);
  const verdicts = new Set(finished.map(({ status, cost, count = "" }) => `${count} ${status} [${cost}]`.trim()));
  if (verdicts.size <= 1) return row;
  fail(table, `${workload.name}: no times, since the results disagree: ${[...verdicts].join(", ")}`);
  return {};
}

/** These calls are short and their times scatter both ways, so each figure is the median over several processes. */
export async function apps(given, folder, host = "Node") {
  const settings = { ...given, runs: 2 * given.runs + 1, peers: given.peers.filter((peer) => peer !== "native") };
  const columns = (label, key) => [
    ...everyone(settings).map((name) => ({
      title: `${label}, ${name} ms`,
      value: (row) => row[name]?.[key],
      format: tenths,
    })),
    ...settings.peers.map((peer) => ({
      title: `Speed / ${peer}`,
      value: (row) => row[peer]?.[key] / row.herbrand?.[key],
      format: times,
      mean: true,
    })),
  ];
  const table = openTable(
    `Apps in ${host}: a process's first seven calls, as the median over ${settings.runs} processes`,
    "Workload",
    [...columns("Median", "ms"), ...columns("First", settings.cpu ? "firstCpuMs" : "firstWallMs")],
  );
  for await (const workload of workloads(folder, settings.only))
    table.add(workload.name, await solveOne(settings, table, workload, "app", median));
  table.close();
}

export async function startup(settings) {
  const table = openTable("Start-up", "Contender", [
    { title: "Import to first answer, ms", value: (row) => row.firstMs, format: whole },
    { title: "Tiny warm call, median ms", value: (row) => row.warmMs, format: hundredths },
    { title: "MiB", value: (row) => row.peakMiB, format: whole },
  ]);
  const names = everyone(settings).filter((name) => name !== "native");
  const rows = await race(settings, table, { name: "start-up", text: TINY }, names, "startup");
  for (const [name, row] of Object.entries(rows)) table.add(name, row);
  table.close();
}
