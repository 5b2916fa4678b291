import { concatenate, encode } from "./bytes.js";
import { MAX_COUNT } from "./checks.js";
import { failure } from "./error.js";
import { type CallName, ownOptions, type PlainProgramOptions, programChecks } from "./options.js";
import { type SourceText, sourcesOf } from "./program.js";
import { BOUNDARY_VERSION, type Message } from "./protocol.js";
import { termJson } from "./terms.js";
import type {
  GroundOptions,
  Limits,
  Options,
  Program,
  QueryOptions,
  SolveOptions,
  WhyOptions,
  WhyUnsatisfiableOptions,
} from "./types.js";
import { isText, mismatch } from "./values.js";

export type Call = "ground" | "solve" | "consequences" | "query" | "why" | "whyUnsatisfiable" | "check" | "explain";

/** The options of the calls that cross the boundary as the API has them. */
type Forwarded = Omit<
  GroundOptions & SolveOptions & QueryOptions & Partial<WhyOptions> & WhyUnsatisfiableOptions,
  keyof Options | "onChunk" | "onImprove" | "mode" | "project" | "costs"
>;

/** The boundary's options, beyond those that every call has. docs/boundary.md says what they mean. */
export interface CallOptions extends Forwarded {
  definitions?: string[];
  include?: boolean;
  preferDlv?: boolean;
  asClingo?: boolean;
  earlyWarnings?: boolean;
  optimalModels?: number;
  hideNegated?: boolean;
  hideFacts?: boolean;
  projection?: "none" | "auto" | "shown" | "declared";
  costs?: SolveOptions["costs"] | "listed";
  costBound?: number[];
  improvements?: boolean;
  everyLevel?: boolean;
  everyStep?: boolean;
  ignoreHeuristics?: boolean;
  signs?: "positive" | "negative" | "random";
  randomFrequency?: number;
  restartOnModel?: boolean;
  domainModifier?: number;
  domainAtoms?: number;
  recordDomain?: boolean;
  conflictLimit?: number;
  restartLimit?: number;
  improvementLimit?: number;
  goodEnough?: number[];
  brave?: boolean;
  anonymousColumns?: boolean;
}

/** A call's own options, as the boundary spells them. */
export function callOptionsOf(call: CallName, options: Options): CallOptions {
  const own: GroundOptions & SolveOptions & QueryOptions = pick(options, ownOptions(call));
  const { mode, project, onImprove, onChunk: _, ...forwarded } = own;
  return {
    ...forwarded,
    brave: mode && mode === "brave",
    projection: project === undefined ? undefined : project ? "auto" : "none",
    improvements: onImprove && true,
  };
}

const pick = <Values extends object>(values: Values, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, values[name as keyof Values]])) as Partial<Values>;

/** Takes a copy of the program and the options, so the caller may change them while the call waits. */
export function encodeRequest(
  call: Call | "describe",
  program: Program,
  options: Options,
  callOptions: CallOptions = {},
): Message {
  const sources = sourcesOf(program);
  const fields = [...programFields(options), factsField("facts", options.facts), limitsField(options.limits)];
  return assemble(call, [...fields, ...callFields(callOptions)], sources);
}

/** Puts a request together from fields of its options. The message has a copy of the sources. */
export function assemble(call: string, fields: string[], sources: SourceText[] = [], session = 0): Message {
  const described = JSON.stringify(sources.map(({ name, text, as }) => ({ name, size: text.length, as })));
  const head = `"version":${BOUNDARY_VERSION},"call":"${call}","session":${session},"sources":${described}`;
  return withinSize(() => ({
    json: encode(`{${head},"options":{${fields.filter(Boolean).join()}}}`),
    data: concatenate(sources.map(({ text }) => text)),
  }));
}

export function withinSize<T>(make: () => T): T {
  try {
    return make();
  } catch (cause) {
    throw cause instanceof RangeError
      ? failure("limit", "the input is too large to pass to the engine", { cause })
      : cause;
  }
}

const plainFields = (values: object) => JSON.stringify(values).slice(1, -1);

/** The options that describe the program and hold no terms. */
export function plainProgramOptions(options: Options): PlainProgramOptions {
  const names = Object.keys(programChecks).filter((name) => !["facts", "constants", "functions"].includes(name));
  return pick(options, names);
}

/** The options that describe the program, apart from its facts. */
export function programFields(options: Options): string[] {
  const { constants = {}, functions = {} } = options;
  const names = Object.keys(functions).filter((name) => typeof functions[name] === "function");
  return [
    plainFields({ ...plainProgramOptions(options), functions: names, batchCalls: true }),
    withinSize(() => `"constants":${objectJson(constants, (term, name) => termJson(term, () => `constants.${name}`))}`),
  ];
}

export const factsField = (option: string, facts: object = {}): string =>
  withinSize(() => `"${option}":${objectJson(facts, (rows, name) => rowsJson(rows, `${option}.${name}`))}`);

/** A limit beyond what the module can reach, such as Infinity, is the most that it can. */
const HIGHEST_LIMITS: Record<string, number> = { timeMs: Number.MAX_SAFE_INTEGER, memoryBytes: 2 ** 32 };

export const limitsField = (limits: Limits = {}): string =>
  `"limits":${objectJson(limits, (limit, name) => String(Math.min(limit as number, HIGHEST_LIMITS[name] ?? MAX_COUNT)))}`;

export const atomField = (atom: unknown, path: string): string => `"atom":${termJson(atom, () => path)}`;

export function callFields({ assume, atom, ...plain }: CallOptions): string[] {
  const assumptions = assume?.map((each, i) =>
    typeof each === "object" && "not" in each
      ? `{${atomField(each.not, `assume[${i}].not`)},"not":true}`
      : `{${atomField(each, `assume[${i}]`)}}`,
  );
  return [
    plainFields(plain),
    assumptions ? `"assume":[${assumptions.join()}]` : "",
    atom === undefined ? "" : atomField(atom, "atom"),
  ];
}

function objectJson(record: object, valueJson: (value: unknown, name: string) => string): string {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return `{${entries.map(([name, value]) => `${JSON.stringify(name)}:${valueJson(value, name)}`).join()}}`;
}

function rowsJson(rows: unknown, path: string): string {
  if (!Array.isArray(rows)) throw mismatch(path, "an array of rows", rows);
  if (isFlatTable(rows)) return JSON.stringify(rows);
  const each = Array.from(rows, (row: unknown, i) => {
    if (!Array.isArray(row)) throw mismatch(`${path}[${i}]`, "an array of terms", row);
    return termJson(row, () => `${path}[${i}]`);
  });
  return `[${each.join()}]`;
}

/** Large tables mostly hold only integers and strings, which need no walk. */
function isFlatTable(rows: unknown[]): boolean {
  for (const row of rows) {
    if (!Array.isArray(row)) return false;
    for (const value of row) if (!Number.isSafeInteger(value) && !isText(value)) return false;
  }
  return true;
}
