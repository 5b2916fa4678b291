// Ten times the output should cost about ten times the time and memory, at every size.
import { join } from "node:path";
import { best } from "./measure.mjs";
import { openTable, times, whole } from "./table.mjs";
import { ownFolder, readWorkload } from "./workloads.mjs";

// Each size gives about ten times the output of the one before.
const SERIES = {
  "colouring.lp": [3001, 30011, 300007],
  "facts-20mb.mjs": [10_000, 100_000, 1_000_000],
  "ground-rules.mjs": [7_000, 70_000, 700_000],
  "hanoi-states.lp": [8, 10, 12],
  "queens.lp": [51, 108, 232],
  "reach.lp": [220, 700, 2200],
  "totals.lp": [20_000, 200_000, 2_000_000],
};

export async function scaling(settings) {
  const growth = (title, key) => ({ title, value: ({ now, before }) => now[key] / before[key], format: times });
  const table = openTable("Scaling: each row against the one above", "Workload", [
    { title: "Output kB", value: ({ now }) => now.bytes / 1000, format: whole },
    { title: "Time ms", value: ({ now }) => now.ms, format: whole },
    { title: "Peak MiB", value: ({ now }) => now.peakMiB, format: whole },
    growth("Output", "bytes"),
    growth("  Time", "ms"),
    growth("Memory", "peakMiB"),
  ]);
  for (const [file, sizes] of Object.entries(SERIES).filter(([file]) => settings.only.test(file))) {
    let before = {};
    for (const size of sizes) {
      const name = `${file.split(".")[0]} n=${size}`;
      const text = await readWorkload(join(ownFolder("ground"), file), size);
      const { herbrand: now } = await best(settings, ["herbrand"], "ground", text);
      if (now.failure) {
        table.note(`${name}: herbrand failed: ${now.failure}`);
        process.exitCode = 1;
      }
      table.add(name, { now, before });
      before = now;
    }
  }
  table.close();
}
