import type { Settings } from "../draft.js";
import { readWish, type Wish } from "./wish.js";

/** More would not be read, and a newcomer's slip easily has millions. */
const DEFAULT_MODELS = 100;

export const ATTRIBUTES = [
  "models",
  "mode",
  "query",
  "seed",
  "constants",
  "dialect",
  "max-nesting",
  "time-limit",
  "picture",
  "blame",
  "expect",
  "readonly",
] as const;

type Attribute = (typeof ATTRIBUTES)[number];

export interface Options {
  settings: Settings;
  constants: string[];
  picture: Wish | null;
  /** The predicates whose facts a clash may name. */
  blame: string[] | undefined;
  /** How many answer sets the solution of an exercise has. */
  expect: number | null;
}

/** It throws, with the reason as a clause, if an attribute has a value that it cannot take. */
export function readOptions(element: Element): Options {
  function read<Value>(name: Attribute, expected: string, parse: (text: string) => Value | undefined): Value | null {
    const text = element.getAttribute(name)?.trim();
    const value = text === undefined ? null : parse(text);
    if (value === undefined) throw new Error(`the attribute \`${name}\` must be ${expected}, not "${text}"`);
    return value;
  }
  const count = (name: Attribute): number | null =>
    read(name, "a whole number from 0", (text) => (/^\d{1,15}$/.test(text) ? Number(text) : undefined));
  const word = <Word extends string>(name: Attribute, ...words: [Word, ...Word[]]): Word =>
    read(name, `one of ${words.join(", ")}`, (text) => words.find((known) => known === text)) ?? words[0];
  const seconds = (text: string): number | undefined =>
    Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined;

  return {
    settings: {
      models: count("models") ?? DEFAULT_MODELS,
      mode: word("mode", "each", "minimal", "maximal", "cautious", "brave"),
      query: element.getAttribute("query")?.trim() ?? "",
      seed: count("seed"),
      dialect: word("dialect", "auto", "clingo", "dlv"),
      maxNesting: count("max-nesting"),
      timeLimitSeconds: read("time-limit", "a number of seconds above 0", seconds),
    },
    constants: read("constants", 'such as "n=8 goal=f(a)"', definitions) ?? [],
    picture: read("picture", 'empty, or such as "cell/3 grid colour=3"', readWish),
    blame: element.getAttribute("blame")?.match(/[^\s,]+/g) ?? undefined,
    expect: count("expect"),
  };
}

/** Spaces part the definitions, except within a string. */
function definitions(text: string): string[] | undefined {
  const all = text.match(/(?:"(?:[^"\\]|\\.)*"|\S)+/g) ?? [];
  return all.every((definition) => /^[\w']+=./.test(definition)) ? all : undefined;
}
