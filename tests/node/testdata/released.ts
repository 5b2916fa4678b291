// Code that compiled against the first release, and so must compile against every later one.
import {
  type Assumption,
  type Atom,
  type CallSettings,
  type ConsequencesOptions,
  type ConsequencesResult,
  check,
  consequences,
  createEngine,
  createSession,
  type Engine,
  type EngineOptions,
  explain,
  type GroundOptions,
  ground,
  type Limits,
  type Model,
  models,
  type Options,
  type Part,
  type Program,
  type QueryOptions,
  query,
  type Reason,
  type Session,
  type SolveOptions,
  type SolveResult,
  type Source,
  solve,
  type Term,
  type TermFunction,
  type WhyOptions,
  type WhyUnsatisfiableOptions,
  why,
  whyUnsatisfiable,
} from "herbrand";

// Options and results may be changed in place.
const options: SolveOptions = { assume: [], filter: [], facts: { edge: [] }, constants: {}, mute: [] };
options.assume?.push({ not: "a" });
options.filter?.push("p");
options.facts?.edge?.push([1, [2]]);
export const assumed: Assumption[] | undefined = options.assume;
export const facts: Record<string, Term[][]> | undefined = options.facts;
let result = await solve("a.", { terms: true, filter: ["a"], onImprove: (model) => model.atoms.sort() });
result.models[0]?.terms?.push(1);
result = (await solve(["a.", new Uint8Array(), { name: "b", text: "b." }], options)) as SolveResult;
result.models.push({ atoms: [], cost: [] });

// Unions are narrowed to their members.
export const textOf = (source: Source): string | Uint8Array =>
  typeof source === "string" || source instanceof Uint8Array ? source : source.text;
export const sourcesOf = (program: Program): Source[] => (Array.isArray(program) ? program : [program]);
export function nameOf(term: Term): string {
  if (typeof term !== "object" || Array.isArray(term)) return "";
  return "set" in term ? "set" : "bound" in term ? term.bound : term.name;
}

// A function's parameters are terms unless it says otherwise, and its results can be read as terms.
const first: TermFunction = (list) => (Array.isArray(list) ? list[0] : undefined);
export const called: Term | Promise<Term | undefined> | Generator<Term> | AsyncGenerator<Term> | undefined = first(1, 2);
await check("a.", { functions: { first, same: (term) => term, name: async (term) => nameOf(term) } });

// Values of the named types go to every call, also those of a session.
export async function callAll(
  engine: Engine,
  session: Session,
  program: Program,
  given: { common: Options; ground: GroundOptions; query: QueryOptions; why: WhyOptions },
  more: { consequences: ConsequencesOptions; clash: WhyUnsatisfiableOptions; settings: CallSettings },
  atom: Atom,
  parts: Part[],
): Promise<ConsequencesResult[]> {
  await Promise.all([ground(program, given.ground), query(program, given.query), explain(program, given.common)]);
  await Promise.all([why(program, given.why), whyUnsatisfiable(program, more.clash), engine.solve(program, options)]);
  await Promise.all([session.ground(given.ground), session.query(given.query), session.why(given.why)]);
  await Promise.all([session.solve(options), session.solve(given.common), session.whyUnsatisfiable(more.clash)]);
  await session.update({ add: given.common.facts, remove: undefined }, more.settings);
  await session.assign(atom, "free");
  await session.extend(...parts);
  await session.extend({ name: "step", args: [1] }, more.settings);
  for await (const model of models(program, options)) model satisfies Model;
  return [await consequences(program, more.consequences), await session.consequences(more.consequences)];
}

// Wrappers, and types that are taken from the functions.
const limits: Limits = { timeMs: 100 };
export const bounded: Engine["solve"] = (program, given) => solve(program, { ...given, limits });
export const annotated: Pick<Engine, "solve" | "models" | "consequences" | "query" | "why" | "createSession"> = {
  solve: (program: Program, given?: SolveOptions): Promise<SolveResult> => solve(program, given),
  async *models(): AsyncGenerator<Model, undefined> {
    yield* result.models;
  },
  consequences: (program: Program, given?: ConsequencesOptions) => consequences(program, given),
  query: (program: Program, given?: QueryOptions) => query(program, given),
  why: (program: Program, given: WhyOptions) => why(program, given),
  createSession: (program: Program, given?: Options): Promise<Session> => createSession(program, given),
};
export const double: Pick<Session, "solve"> = { solve: async (_?: SolveOptions): Promise<SolveResult> => result };
export const same: typeof solve = (await createEngine({ worker: false } satisfies EngineOptions)).solve;
export const plain: (program: Program, options?: SolveOptions) => Promise<SolveResult> = solve;
export const solved: Awaited<ReturnType<typeof solve>> = result;
export const unwrapped: SolveResult = solved;
export const forward = (...args: Parameters<typeof solve>): Promise<SolveResult> => solve(...args);
export const opened: Session = (await createSession("a.")) satisfies Awaited<ReturnType<typeof createSession>>;
export const chained: Promise<SolveResult> = Promise.resolve("a.").then(solve);
export const kindOf = (cause: Reason["causes"][number]): string => cause.kind;
export const run = <Given extends SolveOptions>(given: Given): Promise<SolveResult> => solve("a.", given);
export interface Labelled extends SolveOptions, Pick<Model, "atoms"> {
  label: string;
}
