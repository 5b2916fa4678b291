// The flags of the herbrand command. Each is declared once, with its help and with DLV's spellings.
import { type EngineFlag, GROUNDING_FLAGS, type RunOptions, SIZE_FLAGS, TIME_FLAG } from "../flags/engine.js";
import { count, names, oneOf, type Reader, upTo } from "../flags/readers.js";
import type { Call, CallOptions } from "../src/request.js";

export class UsageError extends Error {}

export type Task = Call | "module" | "help" | "version";

export interface Settings {
  task: Task;
  files: string[];
  /** The module that has the functions. */
  functions?: string;
  json: boolean;
  stats: boolean;
  options: RunOptions;
  callOptions: CallOptions & { definitions: string[] };
  /** The flags given, as spelled, that only matter to some tasks. */
  partialFlags: Map<string, Task[]>;
}

export interface Flag {
  names?: string[];
  /** These make dlv the dialect that is tried first. */
  dlvNames?: string[];
  /** What stands for its value in the help. The value follows "=" or is the next argument. */
  value?: string;
  /** The value may be left out, and so can only follow "=". */
  optional?: boolean;
  /** Without this, the help leaves it out. */
  help?: string;
  task?: Task;
  onlyFor?: Task[];
  apply?(settings: Settings, text: string, name: string): void;
}

const SHOWING: Task[] = ["solve", "consequences"];
const NEGATION = /^\s*not\s+/;

const wrongValue = (name: string, expects: string, text: string) =>
  new UsageError(`${name} needs ${expects}, not "${text}"`);

/** Reads the flag's value, and hands it to `store`. */
const reading =
  <Value>({ expects, parse }: Reader<Value>, store: (value: Value, settings: Settings) => void): Flag["apply"] =>
  (settings, text, name) => {
    const value = parse(text);
    if (value === undefined) throw wrongValue(name, expects, text);
    store(value, settings);
  };

const callOption = <Name extends keyof CallOptions>(name: Name, reader: Reader<CallOptions[Name]>) =>
  reading(reader, (value, { callOptions }) => Object.assign(callOptions, { [name]: value }));

const setting =
  (values: CallOptions): Flag["apply"] =>
  ({ callOptions }) =>
    Object.assign(callOptions, values);

/** To the engine, "+p" is p without its strongly negated atoms. */
const addingNames = (option: "filter" | "blame", prefix = "") =>
  reading(names, (given, { callOptions }) => {
    callOptions[option] = [...(callOptions[option] ?? []), ...given.map((name) => prefix + name)];
  });

const reasoning =
  (brave: boolean): Flag["apply"] =>
  ({ callOptions }) => {
    if (callOptions.brave === !brave) throw new UsageError("a query is either brave or cautious, not both");
    callOptions.brave = brave;
  };

const DLV_ENGINE_NAMES: Record<string, string[]> = {
  "max-nesting": ["-maxNesting", "-MAXNL"],
  "max-list": ["-maxlist"],
};

const ofEngine = ({ name, value, help, expects, read }: EngineFlag): Flag => ({
  names: [`--${name}`],
  dlvNames: DLV_ENGINE_NAMES[name],
  value,
  help,
  apply({ options }, text, spelling) {
    if (!read(text, options)) throw wrongValue(spelling, expects, text);
  },
});

const tasks: Flag[] = [
  {
    names: ["--query"],
    value: "Q",
    help: "answer Q, such as 'path(a,X)'",
    task: "query",
    apply: ({ callOptions }, query) => Object.assign(callOptions, { query }),
  },
  {
    names: ["--brave"],
    dlvNames: ["-brave", "-FB"],
    help: "a query must hold in some answer set; without a query, print the atoms that do",
    task: "query",
    apply: reasoning(true),
  },
  {
    names: ["--cautious"],
    dlvNames: ["-cautious", "-FC"],
    help: "the same for every answer set (the default for a query)",
    task: "query",
    apply: reasoning(false),
  },
  {
    names: ["--why"],
    value: "ATOM",
    help: "say why the atom is, or is not, in the first answer set",
    task: "why",
    apply({ callOptions }, atom, name) {
      if (callOptions.atom) throw new UsageError(`${name} explains one atom at a time`);
      callOptions.atom = atom.replace(NEGATION, "");
    },
  },
  { names: ["--why-unsatisfiable"], help: "print the instances that leave no answer set", task: "whyUnsatisfiable" },
  {
    names: ["--blame"],
    value: "P",
    help: "let those be facts of the predicates P too",
    onlyFor: ["whyUnsatisfiable"],
    apply: addingNames("blame"),
  },
  {
    names: ["--ground"],
    dlvNames: ["-instantiate"],
    value: "FORMAT",
    optional: true,
    help: "print the ground program: text (default), aspif, smodels, json or reify",
    task: "ground",
    apply(settings, text, name) {
      if (text) callOption("format", oneOf("text", "aspif", "smodels", "json", "reify"))?.(settings, text, name);
    },
  },
  { names: ["--reify-sccs"], help: "add the components to reify", apply: setting({ reifySccs: true }) },
  { names: ["--explain"], help: "show how the program was grounded", task: "explain" },
  { names: ["--check"], help: "report faults and whether grounding ends, without running", task: "check" },
  { names: ["--module"], help: "print the program as a typed TypeScript module", task: "module" },
  { names: ["-h", "--help"], dlvNames: ["-help"], help: "print this text", task: "help" },
  { names: ["--version"], help: "print the version", task: "version" },
];

const program: Flag[] = [
  {
    names: ["-c", "--const"],
    value: "NAME=TERM",
    help: "override a #const",
    apply({ callOptions }, text, name) {
      if (!/^[^=]+=./s.test(text)) throw wrongValue(name, "name=term", text);
      callOptions.definitions.push(text);
    },
  },
  {
    names: ["--functions"],
    value: "FILE.mjs",
    help: "@name(...) calls what this module exports",
    apply(settings, file, name) {
      if (settings.functions) throw new UsageError(`${name} takes one module, which may export those of others`);
      settings.functions = file;
    },
  },
  {
    names: ["--dialect"],
    value: "D",
    help: "auto (default), clingo or dlv",
    apply: reading(oneOf("auto", "clingo", "dlv"), (dialect, { options }) => Object.assign(options, { dialect })),
  },
  ...GROUNDING_FLAGS.map(ofEngine),
  {
    dlvNames: ["-N"],
    value: "K",
    apply: reading(upTo(Number.MAX_SAFE_INTEGER), (maxInt, { options }) => Object.assign(options, { maxInt })),
  },
  // This is DLV 2's, which reads the standard language.
  { names: ["--stdin"], apply: ({ files }) => files.push("-") },
];

const search: Flag[] = [
  {
    names: ["-n", "--models"],
    dlvNames: ["-n"],
    value: "N",
    help: "print at most N answer sets (default 0: all)",
    onlyFor: ["solve"],
    apply: callOption("models", { ...count, parse: (text) => (text === "all" ? 0 : count.parse(text)) }),
  },
  {
    names: ["--assume"],
    value: "[not] ATOM",
    help: "keep only the answer sets with, or without, this atom",
    onlyFor: ["solve", "query", "consequences", "why", "whyUnsatisfiable"],
    apply({ callOptions }, text) {
      const assumption = NEGATION.test(text) ? { not: text.replace(NEGATION, "") } : text;
      callOptions.assume = [...(callOptions.assume ?? []), assumption];
    },
  },
  {
    names: ["--costs"],
    value: "C",
    help: "optimal (default), ranked (cheapest first) or ignored",
    onlyFor: SHOWING,
    apply: callOption("costs", oneOf("optimal", "ranked", "ignored")),
  },
  {
    names: ["--subsets"],
    value: "S",
    help: "only those whose shown atoms are minimal, or maximal",
    onlyFor: SHOWING,
    apply: callOption("subsets", oneOf("minimal", "maximal")),
  },
  {
    names: ["--assignments"],
    value: "A",
    help: "one assignment of the integer variables for each answer set, or all",
    onlyFor: ["solve"],
    apply: callOption("assignments", oneOf("one", "all")),
  },
  {
    names: ["--project"],
    help: "count answer sets that show the same as one",
    onlyFor: ["solve"],
    apply: setting({ projection: "auto" }),
  },
  { names: ["--no-project"], help: "ignore #project", onlyFor: ["solve"], apply: setting({ projection: "none" }) },
  {
    names: ["--seed"],
    value: "N",
    help: "draw the answer sets at random, repeatably",
    onlyFor: ["solve"],
    apply: callOption("seed", upTo(Number.MAX_SAFE_INTEGER)),
  },
  // There is no banner to leave out, and no program is refused for being infinite. -O… chooses DLV's optimisations.
  { names: ["--silent"], dlvNames: ["-silent", "-finitecheck", "-nofinitecheck", "-nofdcheck"] },
  { dlvNames: ["-O"], value: "...", optional: true },
];

const output: Flag[] = [
  {
    names: ["--filter"],
    dlvNames: ["-filter"],
    value: "P",
    help: "show only the predicates P, such as path,edge/2",
    onlyFor: SHOWING,
    apply: addingNames("filter"),
  },
  { dlvNames: ["-pfilter"], value: "P", onlyFor: SHOWING, apply: addingNames("filter", "+") },
  { dlvNames: ["-facts"], onlyFor: SHOWING, apply: setting({ hideFacts: false }) },
  { dlvNames: ["-nofacts"], onlyFor: SHOWING, apply: setting({ hideFacts: true }) },
  { names: ["--json"], help: "print the result as JSON", apply: (settings) => Object.assign(settings, { json: true }) },
  {
    names: ["--stats"],
    dlvNames: ["-stats"],
    help: "print sizes and times to standard error",
    apply: (settings) => Object.assign(settings, { stats: true }),
  },
  {
    names: ["--mute"],
    value: "CODE",
    help: "turn a warning off, such as undefined-predicate",
    apply: reading(names, (codes, { options }) => {
      options.mute = [...(options.mute ?? []), ...codes];
    }),
  },
];

export const SECTIONS: Record<string, Flag[]> = {
  "What to do instead": tasks,
  "The program": program,
  "Which answer sets": search,
  Output: output,
  Limits: [TIME_FLAG, ...SIZE_FLAGS].map(ofEngine),
};

export const FLAGS = Object.values(SECTIONS).flat();

export const ownFlag = (name: string) => FLAGS.find(({ names }) => names?.includes(name));

export function dlvFlag(given: string): Flag | undefined {
  const name = given.startsWith("-O") ? "-O" : given;
  // DLV reads its bounds in any case.
  const fits = (known: string) => (/^-max/i.test(known) ? known.toLowerCase() === name.toLowerCase() : known === name);
  return FLAGS.find(({ dlvNames }) => dlvNames?.some(fits));
}
