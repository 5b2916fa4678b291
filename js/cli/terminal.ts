// Standard output, and standard error with its progress line.
import { withFlags } from "../flags/engine.js";
import { formatDiagnostic } from "../src/error.js";
import type { Diagnostic, Progress } from "../src/types.js";
import { formatCost } from "./format.js";

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;
const ERASE_LINE = "\r\x1b[K";
const BOLD_COLOURS = { error: "\x1b[1;31m", warning: "\x1b[1;33m" };

export const interactive = Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";
let progressShown = false;
let progressDue = performance.now() + PROGRESS_AFTER_MS;
/** Standard output shares the terminal, and its last line is not finished. */
let midLine = false;

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit(0);
  note(`cannot write the output: ${error.message}`);
  process.exit(1);
});
process.stderr.on("error", () => {});

/** Resolves once the system has taken the output, so a slow reader holds the run back. */
export function print(output: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY && output.length > 0) {
    eraseProgress();
    midLine = output.at(-1) !== "\n" && output.at(-1) !== 0x0a;
  }
  return new Promise((resolve) => process.stdout.write(output, (error) => error || resolve()));
}

export function note(message: string): void {
  printError(`herbrand: ${message}`);
}

export function printError(text: string): void {
  eraseProgress();
  process.stderr.write(`${text}\n`);
}

export function printDiagnostics(diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const text = formatDiagnostic(withFlags(diagnostic));
    const label = `${diagnostic.severity}[${diagnostic.code}]`;
    const coloured = interactive && !process.env.NO_COLOR;
    printError(coloured ? text.replace(label, `${BOLD_COLOURS[diagnostic.severity]}${label}\x1b[0m`) : text);
  }
}

export const onProgress = interactive ? showProgress : undefined;

function showProgress({ phase, atoms, rules, models, cost, step }: Progress): void {
  if (performance.now() < progressDue || midLine) return;
  progressDue = performance.now() + PROGRESS_EVERY_MS;
  const doing = { parse: "reading", ground: "grounding", solve: "solving" }[phase];
  const found = cost?.length ? `, best cost ${formatCost(cost)}` : phase === "solve" ? `, ${models} answer sets` : "";
  const line = `${step === undefined ? "" : `step ${step}, `}${doing}: ${atoms} atoms, ${rules} rules${found} (${process.uptime().toFixed(0)} s)`;
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  progressShown = true;
}

export function eraseProgress(): void {
  if (progressShown) process.stderr.write(ERASE_LINE);
  progressShown = false;
}
