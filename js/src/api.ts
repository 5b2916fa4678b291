// The calls of the API, as types. index.ts says what each does.
import type {
  CallSettings,
  ConsequencesOptions,
  GroundOptions,
  Options,
  ProgramOptions,
  QueryOptions,
  SolveOptions,
  WhyOptions,
  WhyUnsatisfiableOptions,
} from "./options.js";
import type {
  AtomOf,
  ConsequencesOf,
  Given,
  If,
  InputProgram,
  ModelOf,
  PartOf,
  Plain,
  Schema,
  Selector,
  Showing,
} from "./schema.js";
import type {
  CheckResult,
  ConsequencesResult,
  Explanation,
  GroundResult,
  Model,
  QueryResult,
  SolveResult,
  Summary,
  WhyResult,
  WhyUnsatisfiableResult,
} from "./types.js";

declare global {
  // So that these types also serve a project whose `lib` has no Disposable.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** The options that describe the program are given only to createSession. */
type InSession<Options> = Omit<Options, keyof ProgramOptions>;

/**
 * A session is its sources, its given facts, its extensions in order, and the values of its externals.
 * Every call gives what a new session in that state would give; only the time differs.
 * A call that fails or is aborted leaves the state as it was. Calls run in order.
 */
export interface Session<S extends Schema = Schema> {
  /** Changes the facts given through `facts` and `add`, of any predicate. `remove` goes first; absent rows are no fault. */
  update(change: { add?: S["facts"]; remove?: S["facts"] }, settings?: CallSettings): Promise<void>;
  /** Sets an #external atom. "release" makes it false for good. */
  assign(atom: AtomOf<S, S["externals"]>, value: boolean | "free" | "release", settings?: CallSettings): Promise<void>;
  /** Grounds these #program parts together, on top of `base` and earlier extensions, with clingo's meaning. */
  extend(...partsAndSettings: [...PartOf<S>[], CallSettings]): Promise<void>;
  extend(...parts: PartOf<S>[]): Promise<void>;
  /** Adds or replaces the source of this name; null drops it. A faulty text rejects, and changes nothing. */
  setSource(name: string, text: string | Uint8Array | null, settings?: CallSettings): Promise<void>;

  // As the functions of these names, without the program.
  solve<WithRows extends boolean = false, Filter extends Selector<S> = never, P extends Plain = never>(
    options?: Showing<InSession<SolveOptions>, S, WithRows, Filter, P>,
  ): Promise<SolveResult<ModelOf<S, WithRows, Filter> | If<P, Model>>>;
  models<WithRows extends boolean = false, Filter extends Selector<S> = never, P extends Plain = never>(
    options?: Showing<InSession<SolveOptions>, S, WithRows, Filter, P>,
  ): AsyncGenerator<ModelOf<S, WithRows, Filter> | If<P, Model>, Summary | undefined, undefined>;
  consequences<WithRows extends boolean = false, Filter extends Selector<S> = never, P extends Plain = never>(
    options?: Showing<InSession<ConsequencesOptions>, S, WithRows, Filter, P>,
  ): Promise<ConsequencesOf<S, WithRows, Filter> | If<P, ConsequencesResult>>;
  query(options?: Given<InSession<QueryOptions>, S>): Promise<QueryResult>;
  ground(options?: Given<InSession<GroundOptions>, S>): Promise<GroundResult>;
  why(options: Given<InSession<WhyOptions>, S>): Promise<WhyResult>;
  whyUnsatisfiable(options?: Given<InSession<WhyUnsatisfiableOptions>, S>): Promise<WhyUnsatisfiableResult>;

  /** Gives the memory back. Calls that have not finished reject, and so do later ones. */
  dispose(): void;
  [Symbol.dispose](): void;
}

export interface Engine {
  solve<
    S extends Schema = Schema,
    WithRows extends boolean = false,
    Filter extends Selector<S> = never,
    P extends Plain = never,
  >(
    program: InputProgram<S>,
    options?: Showing<SolveOptions, S, WithRows, Filter, P>,
  ): Promise<SolveResult<ModelOf<S, WithRows, Filter> | If<P, Model>>>;
  models<
    S extends Schema = Schema,
    WithRows extends boolean = false,
    Filter extends Selector<S> = never,
    P extends Plain = never,
  >(
    program: InputProgram<S>,
    options?: Showing<SolveOptions, S, WithRows, Filter, P>,
  ): AsyncGenerator<ModelOf<S, WithRows, Filter> | If<P, Model>, Summary | undefined, undefined>;
  consequences<
    S extends Schema = Schema,
    WithRows extends boolean = false,
    Filter extends Selector<S> = never,
    P extends Plain = never,
  >(
    program: InputProgram<S>,
    options?: Showing<ConsequencesOptions, S, WithRows, Filter, P>,
  ): Promise<ConsequencesOf<S, WithRows, Filter> | If<P, ConsequencesResult>>;
  query<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<QueryOptions, S, P>,
  ): Promise<QueryResult>;
  ground<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<GroundOptions, S, P>,
  ): Promise<GroundResult>;
  check<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<Options, S, P>,
  ): Promise<CheckResult>;
  explain<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<Options, S, P>,
  ): Promise<Explanation>;
  why<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options: Given<WhyOptions, S, P>,
  ): Promise<WhyResult>;
  whyUnsatisfiable<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<WhyUnsatisfiableOptions, S, P>,
  ): Promise<WhyUnsatisfiableResult>;
  createSession<S extends Schema = Schema, P extends Plain = never>(
    program: InputProgram<S>,
    options?: Given<Options, S, P>,
  ): Promise<Session<S> | If<P, Session>>;

  /** Ends the engine's workers and sessions. Calls that have not finished reject, and so do later ones. */
  dispose(): void;
  [Symbol.dispose](): void;
}
