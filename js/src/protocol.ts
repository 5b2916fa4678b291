// What crosses the JSON boundary (docs/boundary.md), and what an engine and its runner say to each other.
import { type Bytes, decode } from "./bytes.js";
import type {
  Diagnostic,
  Explanation,
  Model,
  Outcome,
  Progress,
  QueryResult,
  Summary,
  Term,
  WhyResult,
  WhyUnsatisfiableResult,
} from "./types.js";

export const BOUNDARY_VERSION = 1;

/** JSON, with bulk data beside it as raw bytes. */
export interface Message {
  json: Bytes;
  data: Bytes;
}

/** An event's JSON begins {"type":"…". The rest may be huge, and is parsed only where it is used. */
export const typeOf = ({ json }: Message): Event["type"] => decode(json.subarray(0, 20)).split('"')[3] as Event["type"];

export type Event =
  | { type: "progress"; progress: Progress }
  | { type: "chunk" }
  | { type: "models"; models: ModelHeader[] }
  | { type: "improved"; models: ModelHeader[] }
  | { type: "warnings"; warnings: Diagnostic[] }
  | { type: "calls"; calls: FunctionCall[] }
  | { type: "include"; include: { name: string; from: string } }
  | { type: "result"; result: Result }
  | { type: "error"; error: { code: string; diagnostics: Diagnostic[] }; result?: Result };

export interface FunctionCall {
  name: string;
  args: Term[];
}

/** A model whose atoms are that many lines of the event's data. */
export interface ModelHeader extends Omit<Model, "atoms"> {
  atoms: number;
  unproven?: boolean;
  step?: number;
  /** Whether a program with integer variables is of clingo-dl's kind or of clingcon's. */
  theory?: "difference" | "linear";
  /** All its costs come from &minimize and &maximize. */
  objective?: boolean;
}

/** How a search ended. */
type Search = Omit<Summary, keyof Outcome> & { choices: number; conflicts: number };

/** Besides the diagnostics and the outcome, a result has only the part that is named after its call. */
export interface Result {
  diagnostics: Diagnostic[];
  outcome: Omit<Outcome, "diagnostics">;
  solve: Search;
  consequences: Model & { search: Search };
  why: Omit<WhyResult, keyof Outcome>;
  whyUnsatisfiable: Omit<WhyUnsatisfiableResult, keyof Outcome>;
  query: {
    status: QueryResult["status"];
    query: string;
    variables: string[];
    answers: { text: string; values: string[]; terms?: Term[] }[];
  };
  check: { terminates: boolean; hasQuery: boolean; dialect?: Outcome["dialect"] };
  explain: Omit<Explanation, keyof Outcome>;
  describe: Description;
}

/** What a program reads, defines and shows. */
export interface Description {
  dialect: Outcome["dialect"];
  sources: { name: string; text: string }[];
  predicates: Signature[];
  functions: Signature[];
  parts: Signature[];
  constants: { name: string; sort: Sort; required?: boolean }[];
  shownTerms: Sort;
}

export interface Signature {
  name: string;
  negated?: boolean;
  columns: Sort[];
  /** What its facts must have, if the program expects any. */
  input?: Sort[];
  shown?: boolean;
  external?: boolean;
}

/** A set of terms, as the union of its shapes. */
export type Sort = Shape[];

export interface Shape {
  kind: "any" | "integer" | "string" | "constant" | "text" | "function" | "list" | "set" | "bound";
  name: string;
  negated?: boolean;
  args: Sort[];
}

export type Command =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "start"; message: Message; wantsProgress: boolean }
  /** The reader took a chunk or a batch of models. */
  | { type: "more" }
  /** Answers an include or a calls event. */
  | { type: "reply"; message: Message }
  /** Runs a request that has no event but its result, which nobody waits for. */
  | { type: "tell"; message: Message }
  | { type: "cancel" };

export type Notice =
  | { type: "alive" | "loaded" }
  | { type: "cancelled"; memoryBytes: number }
  | { type: "event"; message: Message; memoryBytes: number }
  | { type: "crashed"; reason: string };

/** Below this size, a buffer is copied to another thread faster than it is moved. */
const MOVED_BYTES = 4096;

/** The buffers to move to the other thread, rather than copy. */
export const transferables = (post: Command | Notice): ArrayBuffer[] =>
  "message" in post
    ? [post.message.json.buffer, post.message.data.buffer].filter((buffer) => buffer.byteLength >= MOVED_BYTES)
    : [];
