// The flags that set an option of the engine. Both commands and herbrand/clingo take them, so that wherever a hint
// names such an option, its reader has a flag to follow it with.
import type { Diagnostic, Limits, Options } from "../src/types.js";
import { amount, count, oneOf, type Reader, range } from "./readers.js";

export type RunOptions = Options & { limits: Limits };

export interface EngineFlag {
  /** Without its dashes. */
  name: string;
  /** What stands for its value in the help. */
  value: string;
  help: string;
  /** As hints spell it. */
  option: string;
  expects: string;
  /** Returns false for a wrong value. */
  read(text: string, options: RunOptions): boolean;
}

type Reading = Pick<EngineFlag, "option" | "expects" | "read">;

const reading = <Value>(
  option: string,
  { expects, parse }: Reader<Value>,
  store: (value: Value, options: RunOptions) => void,
): Reading => ({
  option,
  expects,
  read(text, options) {
    const value = parse(text);
    if (value !== undefined) store(value, options);
    return value !== undefined;
  },
});

const option = <Name extends keyof Options>(name: Name, reader: Reader<Options[Name]>) =>
  reading(name, reader, (value, options) => Object.assign(options, { [name]: value }));

const limit = (name: keyof Limits, reader: Reader<number>) =>
  reading(`limits.${name}`, reader, (value, { limits }) => Object.assign(limits, { [name]: value }));

export const GROUNDING_FLAGS: EngineFlag[] = [
  { name: "max-nesting", value: "K", help: "build no term nested deeper than K", ...option("maxNesting", count) },
  { name: "max-list", value: "N", help: "build no list longer than N", ...option("maxList", count) },
  {
    name: "integer-range",
    value: "A..B",
    help: "the values of an integer variable without &dom",
    ...option("integerRange", range),
  },
  {
    name: "lazy",
    value: "WHEN",
    help: "match constraints during the search: auto (default), always or never",
    ...option("lazy", oneOf("auto", "always", "never")),
  },
];

export const SIZE_FLAGS: EngineFlag[] = [
  { name: "memory-limit", value: "MIB", help: "use at most MIB mebibytes", ...limit("memoryBytes", amount(2 ** 20)) },
  {
    name: "depth-limit",
    value: "N",
    help: "stop at a term nested more than N deep",
    ...limit("depth", amount(1)),
  },
];

/** clingo has a flag of this name, with rules of its own. */
export const TIME_FLAG: EngineFlag = {
  name: "time-limit",
  value: "S",
  help: "stop after S seconds",
  ...limit("timeMs", amount(1000)),
};

/** The diagnostic, with flags where it names options of the API. */
export function withFlags(diagnostic: Diagnostic): Diagnostic {
  let { message, hint } = diagnostic;
  for (const { name, option } of [...GROUNDING_FLAGS, ...SIZE_FLAGS, TIME_FLAG]) {
    // An option that is spelt like its flag is also a word of the text.
    if (option === name || !diagnostic.options?.includes(option)) continue;
    message = message.replaceAll(option, `--${name}`);
    hint = hint?.replaceAll(option, `--${name}`);
  }
  return { ...diagnostic, message, hint };
}
