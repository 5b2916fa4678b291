// What the calls take and give. Their options are in options.ts, and the calls themselves in api.ts.
import type { Limits } from "./options.js";

export type { Engine, Session } from "./api.js";
export type {
  CallSettings,
  ConsequencesOptions,
  EngineOptions,
  GroundOptions,
  Limits,
  Options,
  QueryOptions,
  SolveOptions,
  WhyOptions,
  WhyUnsatisfiableOptions,
} from "./options.js";
export type { FunctionResult, InputTerm, ModelOf, Schema, TypedProgram } from "./schema.js";

/** Program text. Bytes are decoded by the engine; several sources form one program. */
export type Source = string | Uint8Array | { name: string; text: string | Uint8Array };
export type Program = Source | Source[];

/** A JS string is always a quoted string term: it is never parsed as program text. */
export type Term =
  | number // an integer, at most 2^53-1 in size
  | string
  | Term[] // a list
  | { set: Term[] }
  | { bound: "inf" | "sup" }
  | { name: string; args?: Term[]; negated?: boolean }; // constant, function or atom; name "" is a tuple

/** A ground atom: as answer sets print it, "p(1,a)", or as a Term. Text is parsed as one atom, never as a rule. */
export type Atom = string | { name: string; args?: Term[]; negated?: boolean };
/**
 * Keeps only the answer sets with, or without, an atom. It need not be shown. One that nothing can derive is false.
 * Text may start with "not ", as `conflict` prints it.
 */
export type Assumption = Atom | { not: Atom };

/** `undefined` is no value and drops the instance; a generator gives several, as a pool does. */
export type TermFunction = {
  // As a method, it may declare narrower parameters, such as (text: string).
  call(...args: Term[]): Term | undefined | Promise<Term | undefined> | Generator<Term> | AsyncGenerator<Term>;
}["call"];

/** Atoms by the name of their predicate, which is "-p" for strong negation. A row has an atom's arguments. */
export type Rows = Record<string, Term[][]>;

export interface Progress {
  phase: "parse" | "ground" | "solve";
  atoms: number;
  rules: number;
  models: number;
  /** That of the best answer set so far, while one is being improved. */
  cost?: Model["cost"];
  /** The step of `#include <incmode>`, from 0. */
  step?: number;
  /** The search's, so far. */
  choices?: number;
  conflicts?: number;
}

export interface Location {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** Stable, and listed in docs/diagnostics.md. */
  code: string;
  message: string;
  /** Lines and columns count from 1, columns in Unicode code points. The end is exclusive. */
  at?: Location;
  /** Two lines: the source line, and carets under the fault. */
  excerpt?: string;
  hint?: string;
  /** Of a `limit` error: the limit that was reached. */
  limit?: keyof Limits;
  /** What it is about: the variable that is unsafe, the predicate that is undefined as "p/1", the missing function. */
  subject?: string;
  /** The options and calls that `message` and `hint` name, as they are spelt there: "maxNesting", "limits.timeMs". */
  options?: string[];
}

export interface Outcome {
  dialect: "clingo" | "dlv";
  /** maxNesting cut off at least one rule instance or fact; a warning names each such rule. */
  truncated: boolean;
  diagnostics: Diagnostic[];
  stats: { atoms: number; rules: number; terms: number; groundMs: number; solveMs: number; memoryBytes: number };
}

export interface GroundResult extends Outcome {
  /** Empty with onChunk. */
  output: string;
}

export interface Model<Shown = Rows> {
  /** Printed without spaces, in term order: p(f(a,1),"x",[1,2],{a,b}). */
  atoms: string[];
  terms?: Term[];
  /** With the option `rows`. A `#show p/n` without atoms has []. */
  rows?: Shown;
  /** The shown integer variables by their printed names, in term order. Absent if the program has none. */
  values?: Record<string, number>;
  /** Only in the consequences so far: how many atoms may yet come if they are brave, or go if they are cautious. */
  open?: number;
  /** Highest level first; empty without weak constraints. */
  cost: { level: number; weight: number }[];
}

/** How a search ended. */
export interface Summary extends Outcome {
  status: "satisfiable" | "unsatisfiable" | "optimal" | "unknown";
  /** There are no further answer sets. */
  exhausted: boolean;
  /** If `assume` left no answer set: a minimal clashing subset, as "p(1)" or "not p(1)". Empty if the program has none anyway. */
  conflict?: string[];
  /** How many steps `#include <incmode>` took. */
  steps?: number;
  stats: Outcome["stats"] & { choices: number; conflicts: number };
}

export interface SolveResult<Each = Model> extends Summary {
  models: Each[];
}

export interface ConsequencesResult<Shown = Rows> extends Outcome, Pick<Summary, "conflict" | "steps"> {
  status: "satisfiable" | "unsatisfiable";
  atoms: string[];
  terms?: Term[];
  rows?: Shown;
}

export interface QueryResult extends Outcome {
  status: "satisfiable" | "unsatisfiable";
  answers: string[];
  /** For each answer, the value of each variable. */
  bindings: Record<string, Term>[];
}

export interface CheckResult {
  diagnostics: Diagnostic[];
  terminates: "yes" | "unknown";
}

export interface Explanation extends Outcome {
  /** `flattened` has the body in evaluation order: p(S1) :- a(X,F1), f*(F1,Y,Z), s*(S1,X). */
  rules: {
    source: string;
    at: Diagnostic["at"];
    flattened: string[];
    instances: number;
    matches: number;
    ms: number;
    /** The statement is instantiated during the search, and not grounded. */
    lazy?: boolean;
  }[];
  /** One per function symbol and arity; `rows` may be cut short, `size` is not. */
  tables: { name: string; arity: number; size: number; rows: { id: string; args: string[]; level: number }[] }[];
  /** Predicates in evaluation order, with the arcs between them. */
  components: string[][];
  arcs: { from: string; to: string; negative: boolean }[];
}

/** A statement with values for its global variables, such as { X: "1", C: "red" }. */
export interface Instance {
  at: Location;
  source: string;
  bindings: Record<string, string>;
  /** For a statement of a #program part: that part, as "step(3)". */
  part?: string;
}

/** What one statement does for an atom. */
export interface Cause {
  /**
   * True: "fact", "rule", "chosen" (by a choice or a disjunction) or "external".
   * False: "blocked" (the body fails), "unchosen", or "unfounded" (it could only support itself).
   */
  kind: "fact" | "rule" | "chosen" | "external" | "blocked" | "unchosen" | "unfounded";
  /** Absent for a fact given as data. */
  instance?: Instance;
  /** Indexes into `reasons`: the body's atoms that decide it, those inside aggregates and conditions too. */
  because: number[];
  /** What else decides it, in words: "3 < 2 is false", "no edge(a,_) holds". */
  note?: string;
}

export interface Reason {
  atom: string;
  holds: boolean;
  /**
   * A true atom has one cause, and following true atoms never leads in a circle.
   * A false atom has one for each rule whose head matches it, and so none if there is no such rule.
   */
  causes: Cause[];
  /** Its causes were left out to keep the result small; ask about this atom to go on. */
  cut?: boolean;
}

export interface WhyResult extends Outcome {
  status: "satisfiable" | "unsatisfiable";
  /** The first is for `atom`. */
  reasons: Reason[];
}

export interface WhyUnsatisfiableResult extends Outcome {
  status: "satisfiable" | "unsatisfiable";
  /** The assumptions, and the externals whose values take part, as "e" or "not e". */
  assumptions: string[];
  /** The facts of the predicates in `blame` that take part. */
  facts: string[];
  instances: Instance[];
  /** False if time ran out before every member was shown to be needed. */
  minimal: boolean;
}

/** A #program part, with values for its parameters. */
export interface Part {
  name: string;
  args?: Term[];
}
