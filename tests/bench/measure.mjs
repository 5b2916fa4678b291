// Starts trials, each in a fresh Node process, and keeps the best figures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TRIAL = fileURLToPath(new URL("trial.mjs", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "herbrand-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
// Exiting also ends the trial that runs, which a signal would not reach.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
  process.on(signal, () => process.exit(128 + constants.signals[signal]));

export const scratch = (name) => join(folder, name);

/** About what a trial takes to start, which does not count towards a cut-off. */
const START_MS = 500;

/** The figures of one trial, or {failure}. With cutOffMs, one that takes longer counts as that long. */
export async function trial({ timeoutMs, cutOffMs, baseline }, contender, task, text, ...aspifFile) {
  writeFileSync(scratch("program.lp"), text);
  // A process group of its own, so that a native peer ends with the trial.
  const child = spawn(process.execPath, [TRIAL, contender, task, scratch("program.lp"), ...aspifFile], {
    detached: true,
    env: { ...process.env, HERBRAND_BASELINE: baseline },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const stop = () => process.kill(-child.pid, "SIGKILL");
  const timer = setTimeout(stop, cutOffMs ? cutOffMs + START_MS : timeoutMs);
  process.once("exit", stop);
  const output = child.stdout.toArray();
  const [status, signal] = await once(child, "close");
  clearTimeout(timer);
  process.off("exit", stop);
  const figures = status === 0 ? JSON.parse((await output).join("")) : undefined;
  if (cutOffMs && (signal === "SIGKILL" || figures?.wallMs > cutOffMs))
    return { cutOff: true, wallMs: cutOffMs, cpuMs: cutOffMs };
  return figures ?? { failure: signal === "SIGKILL" ? `no result in ${timeoutMs / 1000} s` : "crashed" };
}

/** One set of figures from those of several runs. */
function summary(runs, { cpu }, pick) {
  if (runs.at(-1).failure) return runs.at(-1);
  const finished = runs[0].cutOff ? runs : runs.filter(({ cutOff }) => !cutOff);
  const figures = { ...finished[0] };
  for (const [key, value] of Object.entries(figures)) {
    if (typeof value === "number") figures[key] = pick(finished.map((run) => run[key]));
  }
  return { ...figures, ms: cpu ? figures.cpuMs : figures.wallMs };
}

/**
 * For each contender, the lowest of each figure over the runs, or what `pick` makes of them, with `ms` on the chosen
 * clock; or {failure}. They take turns, so that a slow minute of the machine does not fall on one of them.
 * `settings.trial` takes the place of a trial in Node.
 */
export async function best(settings, contenders, task, text, pick = (values) => Math.min(...values)) {
  const runs = new Map(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < settings.runs; round++) {
    for (const [contender, figures] of runs) {
      const last = figures.at(-1);
      if (!last?.failure && !last?.cutOff)
        figures.push(await (settings.trial ?? trial)(settings, contender, task, text));
    }
  }
  return Object.fromEntries([...runs].map(([contender, figures]) => [contender, summary(figures, settings, pick)]));
}
