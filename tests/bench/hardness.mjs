// Whether clasp finds our ground programs harder than gringo's.
import { spawnSync } from "node:child_process";
import { survey } from "./compare.mjs";
import { scratch, trial } from "./measure.mjs";
import { geometricMean, hundredths, openTable, times, whole } from "./table.mjs";
import { workloads } from "./workloads.mjs";

// The order of the rules alone moves one search by a factor of ten, so clasp searches many
// times, and makes one decision in five hundred at random.
const SEEDS = 15;
const FLAGS = ["--outf=2", "--quiet", "--stats", "--rand-freq=0.002"];

function claspEffort({ timeoutMs }, file) {
  const reports = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const run = spawnSync("clasp", [...FLAGS, `--seed=${seed}`, file], { encoding: "utf8", timeout: timeoutMs });
    if (run.error) return { failure: `clasp: ${run.error.message}` };
    reports.push(JSON.parse(run.stdout));
  }
  return {
    constraints: reports[0].Stats.Problem.Constraints.Sum,
    conflicts: geometricMean(reports.map(({ Stats }) => Stats.Core.Conflicts)),
    seconds: geometricMean(reports.map(({ Time }) => Time.CPU)),
  };
}

export async function hardness(settings, folder) {
  const names = ["herbrand", settings.peers.includes("native") ? "native" : "clingo-wasm"];
  const columns = (unit, key, format) =>
    names.map((name) => ({ title: `${name} ${unit}`, value: (row) => row[name]?.[key], format }));
  const table = openTable(`Native clasp on each grounder's aspif, over ${SEEDS} seeds`, "Workload", [
    ...columns("constraints", "constraints", whole),
    ...columns("conflicts", "conflicts", whole),
    ...columns("CPU s", "seconds", hundredths),
    {
      title: "Time / gringo's",
      value: (row) => row.herbrand?.seconds / row[names[1]]?.seconds,
      format: times,
      mean: true,
    },
  ]);
  for await (const { name, text } of workloads(folder, settings.only)) {
    const row = await survey(table, name, names, async (contender) => {
      const grounded = await trial(settings, contender, "ground", text, scratch(contender));
      return grounded.failure ? grounded : claspEffort(settings, scratch(contender));
    });
    table.add(name, row);
  }
  table.close();
}
