// Reads a command line by clingo's rules. Its messages are worded as clingo's are, since scripts match on them.
import type { Flag } from "./flags/flag.js";
import { CLINGO_FLAGS, FURTHER_FLAGS } from "./flags/index.js";
import { defaultSettings, type Settings } from "./settings.js";

export class FlagError extends Error {}

const inContext = (message: string) => new FlagError(`In context '<clingo>': ${message}`);

/** A flag as it was given, with the value that is attached to it. */
interface Occurrence {
  flag: Flag;
  value?: string;
  negated?: boolean;
}

export function readArguments(args: string[]): Settings {
  const settings = defaultSettings();
  const seen = new Set<Flag>();
  const end = args.indexOf("--");
  // clingo leaves what follows "--" to scripts.
  const rest = args.slice(0, end < 0 ? undefined : end);
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const { flag, value: attached, negated } = recognise(argument);
    const { name, implicit, read } = flag;
    if (flag.bare && attached !== undefined) throw new FlagError(`SyntaxError: '${name}' does not take a value!`);
    const value = negated ? "no" : (attached ?? (flag.bare ? "" : (implicit ?? rest.shift())));
    if (value === undefined) throw new FlagError(`SyntaxError: '${name}' requires a value!`);
    if (seen.has(flag) && !flag.repeats) throw inContext(`multiple occurrences: '${name}'`);
    seen.add(flag);
    if (flag.lacks?.(value)) throw lacking(flag.bare ? `--${name}` : `--${name}=${value}`);
    if (read?.(value, settings) === false) throw inContext(`'${value}' invalid value for: '${name}'`);
  }
  settle(settings);
  return settings;
}

const lacking = (spelling: string) => new FlagError(`'${spelling}' is not supported by Herbrand`);

function recognise(argument: string): Occurrence {
  if (argument.startsWith("--")) {
    const [, name = "", value] = /^--([^=]*)=?(.+)?$/s.exec(argument) ?? [];
    return negation(name, value) ?? { flag: longFlag(name), value };
  }
  if (argument.startsWith("-") && argument.length > 1) {
    const flag = CLINGO_FLAGS.find(({ letter }) => letter === argument[1]);
    if (!flag) throw inContext(`unknown option: '${argument.slice(0, 2)}'`);
    return { flag, value: argument.slice(2) || undefined };
  }
  return { flag: longFlag(/^\d+$/.test(argument) ? "models" : "file"), value: argument };
}

/** The flag of that name, or else all whose names begin so. */
function candidates(name: string): Flag[] {
  const exact = [...CLINGO_FLAGS, ...FURTHER_FLAGS].filter((flag) => flag.name === name || flag.alias === name);
  if (exact.length > 0 || !name) return exact;
  const beginSo = [CLINGO_FLAGS, FURTHER_FLAGS].map((flags) => flags.filter((flag) => flag.name.startsWith(name)));
  return beginSo.find((flags) => flags.length > 0) ?? [];
}

function longFlag(name: string): Flag {
  const found = candidates(name);
  if (found.length > 1) {
    const names = found.map((flag) => `  ${flag.name}\n`).sort();
    throw inContext(`ambiguous option: '${name}' could be:\n${names.join("")}`);
  }
  if (!found[0]) throw inContext(`unknown option: '${name}'`);
  return found[0];
}

/** `--no-project` is `--project=no`. */
function negation(name: string, value: string | undefined): Occurrence | undefined {
  if (!name.startsWith("no-") || value !== undefined || candidates(name).length > 0) return;
  const [flag, other] = candidates(name.slice("no-".length));
  if (flag?.negatable && !other) return { flag, negated: true };
}

/** Checks what depends on several flags. */
function settle(settings: Settings): void {
  const { mode, formatFlags, lackedInGrounding, engine } = settings;
  if (settings.task !== "solve") return;
  const [min = 0, max = 0] = engine.integerRange ?? [];
  if (min > max) throw new FlagError("min-int must be smaller than or equal to max-int");
  // Consequences have no order.
  if (settings.consequences && settings.optMode === "ranked") settings.optMode = "enum";
  if (formatFlags.length > 1) throw new FlagError("'--text' and '--output' are mutually exclusive!");
  if (formatFlags[0] && mode && mode !== "gringo")
    throw new FlagError(`'${formatFlags[0]}' can only be used with '--mode=gringo'!`);
  if (formatFlags[0] || mode === "gringo") {
    Object.assign(settings, { task: "ground", taskFlag: formatFlags[0] ?? "--mode=gringo" });
    if (lackedInGrounding) throw lacking(lackedInGrounding);
  }
}
