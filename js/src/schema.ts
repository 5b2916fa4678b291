// How the calls' types follow from a program. A typed module (docs/typed.md) has a schema of its own;
// any other program has Schema itself, which allows every name.
import type { PlainProgramOptions } from "./options.js";
import type { ConsequencesResult, Model, Rows, Term } from "./types.js";

/** A Term as the calls take it: its arrays may be readonly. */
export type InputTerm =
  | number
  | string
  | readonly InputTerm[]
  | { set: readonly InputTerm[] }
  | { bound: "inf" | "sup" }
  | { name: string; args?: readonly InputTerm[]; negated?: boolean };

/** What a function may give. `undefined` is no value and drops the instance; a generator gives several, as a pool does. */
export type FunctionResult<Value = InputTerm> =
  Value | undefined | PromiseLike<Value | undefined> | Generator<Value | undefined> | AsyncGenerator<Value | undefined>;

/** What a program reads, defines and shows. */
export interface Schema {
  facts: Record<string, readonly (readonly InputTerm[])[] | undefined>;
  constants: Record<string, InputTerm | undefined>;
  // As a method, it may declare narrower parameters, such as (text: string).
  functions: Record<string, { call(...args: Term[]): FunctionResult }["call"] | undefined>;
  /** What it shows. */
  rows: Rows;
  /** All that a filter can show. */
  predicates: Rows;
  /** The names, among `predicates`, of those with an #external. */
  externals: string;
  /** The parameters of each #program part. */
  parts: Record<string, readonly InputTerm[]>;
}

/** A program as `herbrand --module` prints it. `name` and `text` are those of its first file. */
export interface TypedProgram<S extends Schema = Schema> {
  name: string;
  text: string;
  /** The rest of the program. Every later release reads this version of it. */
  module: {
    version: 1;
    /** The files that were given after the first. */
    sources?: readonly { name: string; text: string }[];
    /** The files that #include finds, each with the ways in which other files ask for it. */
    included?: readonly { name: string; text: string; as: readonly { name: string; from: string }[] }[];
    /** Defaults for its calls. */
    options?: PlainProgramOptions;
    /** The names in `rows`, and the others that a filter can show. */
    shown: readonly string[];
    hidden?: readonly string[];
  };
  /** Only for the type checker: no module has it. */
  schema?: S;
}

type InputSource = string | Uint8Array | { name: string; text: string | Uint8Array };

export type InputProgram<S extends Schema = Schema> = TypedProgram<S> | InputSource | readonly InputSource[];

type Names<Table> = keyof Table & string;

type Unsigned<Name extends string> = Name extends `-${infer Plain}` ? Plain : Name;

/** A predicate as `filter` and `blame` name it. A name also covers its strong negation. */
export type Selector<S extends Schema> = {
  [Name in Names<S["predicates"]>]: `${Name | Unsigned<Name>}${"" | `/${S["predicates"][Name][number]["length"]}`}`;
}[Names<S["predicates"]>];

/** `args` with as many terms as the row has, which may be left out if that is none. */
type Arguments<Row> = Row extends readonly []
  ? { args?: readonly [] }
  : { args: { readonly [Column in keyof Row]: InputTerm } };

type AtomTerm<Name, Row> = (Name extends `-${infer Plain}`
  ? { name: Plain; negated: true }
  : { name: Name; negated?: false }) &
  Arguments<Row>;

/** Text is completed, but not checked, so that any string can be given. The engine warns of an unknown predicate. */
type AtomText<Name extends string, Row> = (Row extends readonly [] ? Name : `${Name}()`) | (string & {});

/** An atom of one of these predicates. */
export type AtomOf<S extends Schema, Among extends string = Names<S["predicates"]>> = string extends Among
  ? string | { name: string; args?: readonly InputTerm[]; negated?: boolean }
  : {
      [Name in Among]: AtomText<Name, S["predicates"][Name][number]> | AtomTerm<Name, S["predicates"][Name][number]>;
    }[Among];

export type PartOf<S extends Schema> =
  string extends Names<S["parts"]>
    ? { name: string; args?: readonly InputTerm[] }
    : { [Name in Names<S["parts"]>]: { name: Name } & Arguments<S["parts"][Name]> }[Names<S["parts"]>];

/** The options whose types depend on the program. */
interface OptionsOf<S extends Schema> {
  facts: S["facts"];
  constants: S["constants"];
  functions: S["functions"];
  assume: readonly (AtomOf<S> | { not: AtomOf<S> })[];
  atom: AtomOf<S>;
  filter: readonly Selector<S>[];
  blame: readonly Selector<S>[];
}

/**
 * In a call, P is never, and so is this type. It lets a function with the plain types, such as a wrapper
 * or a test double, be assigned to one of the generic calls: TypeScript then takes P at its constraint.
 */
export type If<P extends Plain, Type> = { plain: Type }[P];
export type Plain = "plain";

/** Options as a call takes them: with the names of the program, and with arrays that may be readonly. */
export type Given<Options, S extends Schema, P extends Plain = never> = {
  [Name in keyof Options]: Name extends keyof OptionsOf<S>
    ? OptionsOf<S>[Name] | If<P, Options[Name]>
    : AsReadonly<Options[Name]>;
};

type AsReadonly<Value> = Value extends unknown[] ? Readonly<Value> : Value;

/** The options of a call whose result depends on `rows` and `filter`. */
export type Showing<
  Options,
  S extends Schema,
  WithRows extends boolean,
  Filter extends string,
  P extends Plain,
> = Given<Omit<Options, "rows" | "filter" | "onImprove">, S, P> & {
  /** Also give the atoms as rows by predicate, in the shape that `facts` takes. */
  rows?: WithRows | If<P, boolean>;
  /** Show only these predicates, as "name" or "name/arity". */
  filter?: readonly Filter[] | If<P, string[]>;
} & ("onImprove" extends keyof Options
    ? {
        /** Gets each better answer set on the way to the optimum. In `consequences` it gets the set so far. */
        onImprove?(model: ModelOf<S, WithRows, Filter> | If<P, Model>): void;
      }
    : unknown);

type NameIn<Filter> = Filter extends `${infer Name}/${string}` ? Name : Filter;

/** A filter shows its predicates in the place of those that #show names, and a name covers its strong negation. */
type RowsOf<S extends Schema, Filter extends string> = [Filter] extends [never]
  ? S["rows"]
  : string extends Names<S["predicates"]>
    ? Rows
    : Pick<S["predicates"], Names<S["predicates"]> & NameIn<Filter | `-${Filter}`>>;

type Having<Result extends { rows?: unknown }, WithRows extends boolean> = [WithRows] extends [true]
  ? Result & Required<Pick<Result, "rows">>
  : Result;

export type ModelOf<S extends Schema, WithRows extends boolean = true, Filter extends string = never> = Having<
  Model<RowsOf<S, Filter>>,
  WithRows
>;

export type ConsequencesOf<S extends Schema, WithRows extends boolean, Filter extends string> = Having<
  ConsequencesResult<RowsOf<S, Filter>>,
  WithRows
>;
