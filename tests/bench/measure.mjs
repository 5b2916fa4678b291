// Starts trials, each in a fresh Node process, and keeps the best figures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TRIAL = fileURLToPath(new URL("trial.mjs", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "herbrand-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

export const scratch = (name) => join(folder, name);

/** The figures of one trial, or {failure}. */
export async function trial({ timeoutMs }, contender, task, text, ...aspifFile) {
  writeFileSync(scratch("program.lp"), text);
  // A process group of its own, so that a native peer ends with the trial.
  const child = spawn(process.execPath, [TRIAL, contender, task, scratch("program.lp"), ...aspifFile], {
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const stop = () => process.kill(-child.pid, "SIGKILL");
  const timer = setTimeout(stop, timeoutMs);
  process.once("exit", stop);
  const output = child.stdout.toArray();
  const [status, signal] = await once(child, "close");
  clearTimeout(timer);
  process.off("exit", stop);
  if (status !== 0) return { failure: signal === "SIGKILL" ? `no result in ${timeoutMs / 1000} s` : "crashed" };
  return JSON.parse((await output).join(""));
}

function lowestOf(runs) {
  const lowest = {};
  for (const [key, value] of runs.flatMap(Object.entries)) {
    lowest[key] = typeof value === "number" ? Math.min(value, lowest[key] ?? value) : value;
  }
  return lowest;
}

/**
 * For each contender, the lowest of each figure over the runs, with `ms` on the chosen clock; or {failure}.
 * They take turns, so that a slow minute of the machine does not fall on one of them.
 */
export async function best(settings, contenders, task, text) {
  const runs = new Map(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < settings.runs; round++) {
    for (const [contender, figures] of runs) {
      if (!figures.at(-1)?.failure) figures.push(await trial(settings, contender, task, text));
    }
  }
  const summary = (lowest) =>
    lowest.failure ? { failure: lowest.failure } : { ...lowest, ms: settings.cpu ? lowest.cpuMs : lowest.wallMs };
  return Object.fromEntries([...runs].map(([contender, figures]) => [contender, summary(lowestOf(figures))]));
}
