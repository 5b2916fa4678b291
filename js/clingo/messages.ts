// Diagnostics in clingo's shapes, which editors and wrappers parse.
import { withFlags } from "../flags/engine.js";
import type { HerbrandError } from "../src/error.js";
import type { Diagnostic, Location } from "../src/types.js";
import type { WarningClass } from "./settings.js";

export const errorLine = (message: string) => `*** ERROR: (clingo): ${message}\n`;
export const warningLine = (message: string) => `*** Warn : (clingo): ${message}\n`;
export const infoLine = (message: string) => `*** Info : (clingo): ${message}\n`;

export const flagErrorText = (message: string) => errorLine(message) + infoLine("Try '--help' for usage information");

/** Herbrand's other warnings are advice on programs that clingo takes in silence, and are left out. */
const CLASSES: Record<string, WarningClass> = {
  "undefined-predicate": "atom-undefined",
  "undefined-operation": "operation-undefined",
  "global-in-tuple": "global-variable",
  termination: "other",
  encoding: "other",
  truncated: "other",
  script: "other",
  "unbounded-objective": "other",
  "wide-number": "other",
  "wrapped-integer": "other",
};

/** The warning as clingo prints it, or nothing if it is not to be shown. */
export function warningText(warning: Diagnostic, muted: Set<WarningClass>): string {
  // With a place, this says that a part of the program is left out; without, that further warnings are.
  const kind = warning.code === "omitted" && warning.at ? "other" : CLASSES[warning.code];
  return !kind || muted.has(kind) ? "" : `${place(warning.at)}: info: ${describeWarning(withFlags(warning), kind)}\n\n`;
}

function describeWarning(warning: Diagnostic, kind: WarningClass): string {
  const source = markedText(warning);
  if (!source || kind === "other") return warning.message;
  if (kind === "operation-undefined") return `operation undefined:\n  (${source})`;
  if (kind === "global-variable") return `global variable in tuple of aggregate element:\n  ${source}`;
  return source.startsWith("#show")
    ? `no atoms over signature occur in program:\n  ${warning.subject}`
    : `atom does not occur in any rule head:\n  ${source.replace(/^(not\s+)+/, "")}`;
}

/** The errors, and the line with which clingo gives up. */
export function faultText({ code, diagnostics }: HerbrandError, functionHint: string): string {
  const errors = diagnostics
    .filter(({ severity }) => severity === "error")
    .map((error) => (lacksFunction(error) ? { ...error, hint: functionHint } : withFlags(error)));
  const parsing = ["syntax", "unsupported", "option"].includes(code);
  const last = errors.some(({ at }) => at) || parsing ? undefined : errors.pop();
  const cause = last?.message ?? (parsing ? "parsing failed" : "grounding stopped because of errors");
  return errors.map(errorText).join("") + errorLine(cause) + (last?.hint ? infoLine(last.hint) : "");
}

const lacksFunction = ({ code, options }: Diagnostic) => code === "function" && options?.includes("functions");

function errorText(error: Diagnostic): string {
  const { code, message, hint, subject, excerpt = "" } = error;
  const at = place(error.at);
  const text =
    code === "unsafe" && subject
      ? `unsafe variables in:\n  ${excerpt.split("\n")[0]?.trim()}\n${at}: note: '${subject}' is unsafe`
      : `${code === "syntax" ? "syntax error, " : ""}${message}`;
  return `${at}: error: ${text}\n${hint ? `${at}: note: ${hint}\n` : ""}\n`;
}

function place(at: Location | undefined): string {
  if (!at) return "<cmd>";
  const { file, line, column, endLine, endColumn } = at;
  return `${file}:${line}:${column}-${endLine > line ? `${endLine}:${endColumn}` : Math.max(endColumn, column + 1)}`;
}

/** What the excerpt's carets point at. */
function markedText({ excerpt = "" }: Diagnostic): string {
  const [line = "", carets = ""] = excerpt.split("\n");
  return [...line].filter((_, i) => carets[i] === "^").join("");
}
