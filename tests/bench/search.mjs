// The tables of searches. The time of one search is mostly luck, so each workload runs in several orders of its text,
// and is judged by the geometric mean and by the worst tenth.
import { Random } from "../differential/generator/random.mjs";
import { everyone, solveOne, timeAndMemory } from "./compare.mjs";
import { reordered } from "./shuffle.mjs";
import { geometricMean, openTable } from "./table.mjs";
import { families } from "./workloads/families.mjs";
import { workloads } from "./workloads.mjs";

export async function searching(title, settings, folder) {
  const subjects = [];
  for await (const { name, text } of workloads(folder, settings.only))
    subjects.push({ name, textIn: (round) => reordered(text, round), samples: [] });
  await sample(`${title}, in several orders of each text`, settings, subjects);
}

export function generated(settings) {
  const subjects = Object.entries(families)
    .filter(([name]) => settings.only.test(name))
    .map(([name, make]) => ({ name, textIn: (round) => reordered(make(new Random(round)), round), samples: [] }));
  return sample("Generated searches, on several instances of each kind", settings, subjects);
}

/** Runs whole rounds, so that a budget leaves every workload with as many samples. */
async function sample(title, given, subjects) {
  const settings = { ...given, runs: 1 };
  const table = openTable(title, "Workload", timeAndMemory(settings));
  const start = performance.now();
  const fitsAnother = (rounds) => ((performance.now() - start) * (rounds + 1)) / rounds <= settings.budgetMs;
  let rounds = 0;
  do {
    for (const { name, textIn, samples } of subjects)
      samples.push(
        await solveOne(settings, table, { name: `${name}, round ${rounds}`, text: textIn(rounds) }, "solve"),
      );
  } while (++rounds < settings.rounds && fitsAnother(rounds));
  for (const { name, samples } of subjects) {
    const means = everyone(settings).map((contender) => [contender, meanOf(samples.map((row) => row[contender]))]);
    table.add(name, Object.fromEntries(means), samples);
  }
  table.note(
    `Each figure is the geometric mean of ${rounds} rounds, and the worst tenth is that of single runs. ` +
      `A run that is cut off counts as ${settings.cutOffMs / 1000} s, and marks its figure with ">".`,
  );
  table.close();
}

const meanOf = (runs) => ({
  ms: geometricMean(runs.map((run) => run?.ms)),
  peakMiB: geometricMean(runs.map((run) => run?.peakMiB)),
  cutOff: runs.some((run) => run?.cutOff),
});
