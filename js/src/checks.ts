// Checks of a value's type, from which options.ts makes the checks of each call's options.
import { failure } from "./error.js";
import { isRecord, isText, mismatch, nearestName } from "./values.js";

/** Throws an `option` error that names the path. */
export type Check = (value: unknown, path: string) => void;

/** A check for every field, so that an option without one does not compile. */
export type Checks<Fields = Record<string, unknown>> = { [Name in keyof Required<Fields>]: Check };

/** The module counts in 32 bits. */
export const MAX_COUNT = 2 ** 31 - 1;

export const expect =
  (expected: string, holds: (value: unknown) => boolean): Check =>
  (value, path) => {
    if (!holds(value)) throw mismatch(path, expected, value);
  };

export const oneOf = (...words: string[]): Check =>
  expect(`one of ${words.map((word) => `"${word}"`).join(", ")}`, (value) => words.includes(value as string));

export const integer = (least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER): Check =>
  expect(
    `an integer from ${least} to ${most}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  );

export const listOf =
  (what: string, each: Check): Check =>
  (value, path) => {
    if (!Array.isArray(value)) throw mismatch(path, `an array of ${what}`, value);
    for (const [i, item] of value.entries()) each(item, `${path}[${i}]`);
  };

export const boolean = expect("true or false", (value) => typeof value === "boolean");
export const callback = expect("a function", (value) => typeof value === "function");
export const record = expect("a plain object", isRecord);
export const text = expect("a string", isText);
export const texts = listOf("strings", text);
export const count = integer(0, MAX_COUNT);

export const range: Check = (value, path) => {
  if (!Array.isArray(value) || value.length !== 2) throw mismatch(path, "[min, max]", value);
  integer()(value[0], `${path}[0]`);
  integer(value[0])(value[1], `${path}[1]`);
};

/** What an atom holds is checked as it is written to the request. */
export const atom = expect(
  'an atom, such as "p(1)" or { name, args? }',
  (value) => isText(value) || (isRecord(value) && "name" in value),
);

export const assumptions = listOf("assumptions", (value, path) =>
  isRecord(value) && "not" in value && Object.keys(value).length === 1
    ? atom(value.not, `${path}.not`)
    : atom(value, path),
);

/** `prefix` stands before a field's name in errors. `locate` may say where a name that is unknown here belongs. */
export function checkFields(
  value: unknown,
  checks: Checks,
  path: string,
  prefix: string,
  locate: (name: string) => string | undefined,
): void {
  record(value, path);
  for (const [name, field] of Object.entries(value as object)) {
    if (field === undefined) continue;
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!check)
      throw failure("option", `unknown option ${prefix}${name}`, { hint: hintFor(name, checks, locate(name)) });
    check(field, prefix + name);
  }
}

function hintFor(name: string, checks: Checks, elsewhere: string | undefined): string {
  const nearest = nearestName(name, Object.keys(checks));
  const hints = [nearest && `did you mean ${nearest}?`, elsewhere].filter(Boolean);
  return hints.join(" ") || `the options here are ${Object.keys(checks).join(", ")}`;
}
