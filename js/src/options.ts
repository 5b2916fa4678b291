// The options of the API: each one's type, and below it the check of that type. What a value means is for the engine
// to check. An option that is declared here crosses the boundary under its name, unless request.ts spells it otherwise.
import {
  assumptions,
  atom,
  boolean,
  type Checks,
  callback,
  checkFields,
  count,
  expect,
  integer,
  listOf,
  oneOf,
  range,
  record,
  text,
  texts,
} from "./checks.js";
import { failure } from "./error.js";
import type { Assumption, Atom, Model, Part, Progress, Term, TermFunction } from "./types.js";
import { isBuffer, isLocation, mismatch, tagOf } from "./values.js";

/** What describes the program, and so is given to a session only once. */
export interface ProgramOptions {
  /** Default "auto": "clingo" if the text parses as that, else "dlv". */
  dialect?: "auto" | "clingo" | "dlv";
  /** Build no term nested deeper than this; a constant has level 0. Default: no bound. */
  maxNesting?: number;
  /** Derive no list longer than this. Default: no bound. */
  maxList?: number;
  /** DLV's -N and #maxint; selects the dlv dialect. */
  maxInt?: number;
  /** The values of an integer variable without `&dom`. Default ±1,073,741,823, as in clingcon. */
  integerRange?: [min: number, max: number];
  /** Whether constraints are instantiated during the search. It never changes the answer sets. Default "auto". */
  lazy?: "auto" | "always" | "never";
  /** Overrides #const. */
  constants?: Record<string, Term>;
  /** Rows by predicate name: { edge: [[1, 2], [2, 3]] }. */
  facts?: Record<string, Term[][]>;
  /**
   * What `@name(…)` calls, on the calling thread, at most once for each list of arguments in a call.
   * A missing name, a throw or a result that is no Term is a `function` error at that place, with `cause`.
   */
  functions?: Record<string, TermFunction>;
  /** The codes of the warnings that are not wanted. */
  mute?: string[];
}

export type PlainProgramOptions = Omit<ProgramOptions, "facts" | "constants" | "functions">;

export const programChecks: Checks<ProgramOptions> = {
  dialect: oneOf("auto", "clingo", "dlv"),
  maxNesting: count,
  maxList: count,
  maxInt: integer(0),
  integerRange: range,
  lazy: oneOf("auto", "always", "never"),
  constants: record,
  facts: record,
  functions(value, path) {
    if (tagOf(value) !== "Module") record(value, path);
    for (const [name, each] of Object.entries(value as object))
      if (each !== undefined) callback(each, `${path}.${name}`);
  },
  mute: texts,
};

export interface Limits {
  timeMs?: number;
  memoryBytes?: number;
  depth?: number;
  atoms?: number;
  rules?: number;
}

export const DEFAULT_MEMORY_BYTES = 2 ** 30;

const countLimit = expect(
  "a positive integer",
  (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
);

const limits: Checks<Limits> = {
  timeMs: expect("a positive number", (value) => typeof value === "number" && value > 0),
  memoryBytes: countLimit,
  depth: countLimit,
  atoms: countLimit,
  rules: countLimit,
};

/** What each call of a session may be given. A limit, or onProgress, takes the place of the session's. */
export interface CallSettings {
  /** Defaults: 1 GiB of memory, terms 1,000,000 deep, no other bound. */
  limits?: Limits;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

const settings: Checks<CallSettings> = {
  limits: (value, path) => checkFields(value, limits, path, `${path}.`, locate),
  signal: expect(
    "an AbortSignal",
    (value) => typeof (value as AbortSignal | null)?.addEventListener === "function" && "aborted" in (value as object),
  ),
  onProgress: callback,
};

export interface Options extends ProgramOptions, CallSettings {}

const common: Checks<Options> = { ...programChecks, ...settings };

export interface GroundOptions extends Options {
  format?: "text" | "aspif" | "smodels" | "json" | "reify";
  /** With the format "reify", also write the positive loops as scc/2. */
  reifySccs?: boolean;
  /** Takes the output piece by piece. If it returns a promise, grounding is held back until that settles. */
  onChunk?(chunk: Uint8Array): void;
}

const ground: Checks<GroundOptions> = {
  ...common,
  format: oneOf("text", "aspif", "smodels", "json", "reify"),
  reifySccs: boolean,
  onChunk: callback,
};

/** Which answer sets count, and what is shown of them. */
interface SearchOptions extends Options {
  /** Show only these predicates, as "name" or "name/arity". */
  filter?: string[];
  /** Also give each atom as a Term. */
  terms?: boolean;
  /** Also give the atoms as rows by predicate, in the shape that `facts` takes. */
  rows?: boolean;
  assume?: Assumption[];
  /** "optimal" (default): only the cheapest. "ranked": all, cheapest first. "ignored": all, as if there were no costs. */
  costs?: "optimal" | "ranked" | "ignored";
  /**
   * Only the answer sets whose shown atoms, after `filter`, have no proper subset (or superset) among the others;
   * each such set once. Assumptions and costs narrow the answer sets first.
   */
  subsets?: "minimal" | "maximal";
}

const search: Checks<SearchOptions> = {
  ...common,
  filter: texts,
  terms: boolean,
  rows: boolean,
  assume: assumptions,
  costs: oneOf("optimal", "ranked", "ignored"),
  subsets: oneOf("minimal", "maximal"),
};

export interface SolveOptions extends SearchOptions {
  /** How many answer sets; 0 is all. Default 1 for solve, all for models. */
  models?: number;
  /** The same seed gives the same answer sets. Other seeds give ones spread over all that there are. */
  seed?: number;
  /**
   * Answer sets that agree on the #project atoms, or without any on what is shown, count as one.
   * Default: whether the program has #project.
   */
  project?: boolean;
  /**
   * Whether other values of the integer variables make another model.
   * Default: "one" if `&diff` is the program's only kind of constraint, else "all".
   */
  assignments?: "one" | "all";
  /** Gets each better answer set on the way to the optimum, at once. */
  onImprove?(model: Model): void;
}

const solve: Checks<SolveOptions> = {
  ...search,
  models: count,
  seed: integer(),
  project: boolean,
  assignments: oneOf("one", "all"),
  onImprove: callback,
};

export interface ConsequencesOptions extends SearchOptions {
  /** Default "cautious". */
  mode?: "brave" | "cautious";
  /** Gets the set so far, from time to time, and last when a limit ends the search. `open` says how far it may be off. */
  onImprove?(soFar: Model): void;
}

const mode = oneOf("brave", "cautious");
const consequences: Checks<ConsequencesOptions> = { ...search, mode, onImprove: callback };

export interface QueryOptions extends Options {
  /** Used in place of the program's own `p(X)?`. */
  query?: string;
  /** Default "cautious". */
  mode?: "brave" | "cautious";
  assume?: Assumption[];
}

const query: Checks<QueryOptions> = { ...common, query: text, mode, assume: assumptions };

export interface WhyOptions extends Options {
  atom: Atom;
  /** What the answer set shows. Default: the first answer set. */
  model?: string[];
  /** The filter under which `model` was shown. */
  filter?: string[];
  assume?: Assumption[];
}

const why: Checks<WhyOptions> = { ...common, atom, model: texts, filter: texts, assume: assumptions };

export interface WhyUnsatisfiableOptions extends Options {
  assume?: Assumption[];
  /** Predicates, as "name" or "name/arity", whose facts may be members. To do without one means that it may be false. */
  blame?: string[];
}

const whyUnsatisfiable: Checks<WhyUnsatisfiableOptions> = { ...common, assume: assumptions, blame: texts };

export interface EngineOptions {
  /** The module, or where it is: a URL or, in Node, a path. Default: herbrand.wasm beside the package's script. */
  wasm?: string | URL | BufferSource | WebAssembly.Module;
  /**
   * Default: a worker where one can be started, and otherwise the calling thread. A URL says where a page
   * serves herbrand-worker.js; outside browsers it is the same as true.
   */
  worker?: boolean | string | URL;
}

const createEngine: Checks<EngineOptions> = {
  wasm: expect(
    "a URL, a buffer or a WebAssembly.Module",
    (value) => isLocation(value) || isBuffer(value) || value instanceof WebAssembly.Module,
  ),
  worker: expect("true, false or a URL", (value) => typeof value === "boolean" || (isLocation(value) && value !== "")),
};

const byCall = {
  ground,
  solve,
  models: solve,
  consequences,
  query,
  why,
  whyUnsatisfiable,
  check: common,
  explain: common,
  createSession: common,
  createEngine,
};

export type CallName = keyof typeof byCall;

/** The options that a call has beyond those of every call. */
export const ownOptions = (call: CallName): string[] => Object.keys(byCall[call]).filter((name) => !(name in common));

export function checkOptions(call: CallName, options: unknown): void {
  checkFields(options, byCall[call], "the options", "", locate);
  if (call === "why") atom((options as { atom?: unknown }).atom, "atom");
}

export function checkSessionOptions(call: CallName, options: unknown): void {
  checkOptions(call, options);
  for (const [name, option] of Object.entries(options as object)) {
    if (option === undefined || !Object.hasOwn(programChecks, name)) continue;
    const hint = name === "facts" ? "change a session's facts with update" : "give it to createSession";
    throw failure("option", `${name} is no option of a session's call`, { hint });
  }
}

const part: Checks<Part> = { name: text, args: listOf("terms", () => {}) };

/** The arguments of a session's own methods. */
const changes = { settings, change: { add: record, remove: record }, part };

export function checkArgument(kind: keyof typeof changes, value: unknown, path: string): void {
  checkFields(value, changes[kind], path, kind === "part" ? `${path}.` : "", locate);
  if (kind === "part") text((value as { name?: unknown }).name, `${path}.name`);
}

export function checkAssignment(external: unknown, value: unknown): void {
  atom(external, "the atom");
  if (typeof value !== "boolean" && value !== "free" && value !== "release")
    throw mismatch("the value", 'true, false, "free" or "release"', value);
}

/** Where an option belongs that was given in the wrong place. */
function locate(name: string): string | undefined {
  const calls = Object.entries(byCall).flatMap(([call, checks]) => (Object.hasOwn(checks, name) ? [call] : []));
  if (calls.length > 0) return `${name} is an option of ${calls.join(", ")}`;
  return Object.hasOwn(limits, name) ? `did you mean limits.${name}?` : undefined;
}
