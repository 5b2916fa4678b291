// clingo's JSON, as clingo-wasm 0.6.0 returns it. Code that compiles against its types compiles against these.

import type { Options } from "../src/types.js";

/** An answer set, or with --enum-mode the consequences. */
export interface Witness {
  Value: string[];
  /** Seconds since the run began. */
  Time?: number;
  /** Highest level first. */
  Costs?: number[];
  /** `{ True, Open }`: how many atoms are settled as consequences, and how many are not settled. */
  // biome-ignore lint/suspicious/noExplicitAny: any other type would reject code written for clingo-wasm.
  Consequences?: any;
}

export type OnModel = (model: Witness) => void;

/** What `run` and `stream` take beyond clingo-wasm's arguments. */
export interface Extras {
  /** What `@name(…)` calls. */
  functions?: Options["functions"];
  /** Texts by their names, for `#include` and for the files among the options. */
  files?: Record<string, string>;
}

export interface ClingoResult {
  Solver?: string;
  Calls: number;
  /** One for each step of incmode, and otherwise one. As in clingo, a call that found nothing lacks `Witnesses`. */
  Call: { Start?: number; Witnesses: Witness[]; Stop?: number }[];
  Result: "SATISFIABLE" | "UNSATISFIABLE" | "UNKNOWN" | "OPTIMUM FOUND";
  "TIME LIMIT"?: 1;
  INTERRUPTED?: 1;
  Models: {
    Number: number;
    More: "yes" | "no";
    /** After a limit these two are "unknown", which clingo-wasm's types leave out too; `More` is then "yes". */
    Brave?: "yes" | "no";
    Cautious?: "yes" | "no";
    Consequences?: Witness["Consequences"];
    Optimum?: "yes" | "unknown";
    /** How many of the last witnesses are proven optimal; with --opt-mode=ranked, of the first. */
    Optimal?: number;
    Costs?: number[];
  };
  /** In seconds. `Model` is the search up to the first answer set, and `Unsat` that after the last. */
  Time: { Total: number; Solve: number; Model: number; Unsat: number; CPU: number };
  /** With --stats. */
  Stats?: {
    Core: { Choices: number; Conflicts: number };
    LP: { Rules: { Original: number; Final: number }; Atoms: number };
  };
  /** As in clingo-wasm, one empty string if there are none. */
  Warnings: string[];
}

export interface ClingoError {
  Result: "ERROR";
  Error: string;
}

export interface Clingo {
  /**
   * Finds up to `models` answer sets (default 1; 0 is all), with clingo's flags in `options`.
   * A faulty program or flag resolves with an ERROR result. Runs take their turns in order.
   */
  run(
    program: string,
    models?: number,
    options?: string[],
    onModel?: OnModel,
    extras?: Extras,
  ): Promise<ClingoResult | ClingoError>;
  /** Yields each witness as it is found, and returns the result. Leaving the loop ends the search. */
  stream(
    program: string,
    models?: number,
    options?: string[],
    extras?: Extras,
  ): AsyncGenerator<Witness, ClingoResult | ClingoError>;
  /** Loads the module now rather than at the first run, from `wasmUrl` if that is given. Rejects if it cannot. */
  init(wasmUrl?: string): Promise<void>;
  /** Ends the current run, which resolves with an ERROR result. Runs that wait go on. */
  restart(wasmUrl?: string): Promise<void>;
  /** False: the search has one thread. `-t` is accepted all the same. */
  supportsThreads(): boolean;
}
