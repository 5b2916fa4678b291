// What clingo's flags ask for.
import type { RunOptions } from "../flags/engine.js";
import type { CallOptions } from "../src/request.js";

/** What --quiet prints of a kind: all, the last or none. */
export const ALL = 0;
export const LAST = 1;

export const WARNINGS = ["atom-undefined", "file-included", "operation-undefined", "global-variable", "other"] as const;
export type WarningClass = (typeof WARNINGS)[number];

/** As much as clingo-wasm can have. */
const MEMORY_BYTES = 2 ** 31;

export interface Settings {
  task: "solve" | "ground" | "help" | "version";
  /** The flag that asked for a task other than solving. */
  taskFlag?: string;
  mode?: "clingo" | "gringo" | "clasp";
  files: string[];
  functions?: string;
  definitions: string[];
  /** Statements that flags add to the program. */
  statements: string[];
  muted: Set<WarningClass>;
  engine: RunOptions;

  format: NonNullable<CallOptions["format"]>;
  formatFlags: string[];
  reifySccs: boolean;
  /** A flag that we lack, and that matters only if the ground program is printed. */
  lackedInGrounding?: string;

  /** 0 is all. The default depends on whether the program has costs. */
  models?: number;
  optMode: "opt" | "optn" | "enum" | "ignore" | "ranked";
  costBound?: number[];
  /** Optimising ends at an answer set that costs no more than this. */
  goodEnough?: number[];
  /** No answer set comes before an optimal one, as in clingo's core-guided search. */
  optimumFirst?: boolean;
  /** Each better answer set ends a call, as under clingo-dl's --minimize-variable. */
  minimisesVariable?: boolean;
  consequences?: "Brave" | "Cautious";
  projection: NonNullable<CallOptions["projection"]>;
  seed: number;
  /** A flag draws random numbers, which is all that clingo uses the seed for. */
  draws?: boolean;
  /** What steers or bounds the search, as the engine takes it. */
  tuning: CallOptions;
  /** 0 is no limit. */
  timeLimitSeconds: number;

  outputFormat: "text" | "competition" | "json" | "none";
  verbosity: number;
  quiet?: { models: number; costs: number };
  stats: boolean;
  /** What stands before and after each atom. */
  atomFormat?: [string, string];
  separator: string;
  hideAuxiliary: boolean;
}

export const defaultSettings = (): Settings => ({
  task: "solve",
  files: [],
  definitions: [],
  statements: [],
  muted: new Set(),
  engine: { dialect: "clingo", limits: { memoryBytes: MEMORY_BYTES } },
  format: "aspif",
  formatFlags: [],
  reifySccs: false,
  optMode: "opt",
  projection: "none",
  seed: 1,
  tuning: { ignoreHeuristics: true },
  timeLimitSeconds: 0,
  outputFormat: "text",
  verbosity: 1,
  stats: false,
  separator: " ",
  hideAuxiliary: false,
});
