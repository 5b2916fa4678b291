// What a flag is, and how clingo reads values.
import type { Settings } from "../settings.js";

export interface Flag {
  name: string;
  alias?: string;
  letter?: string;
  /** It takes no value. */
  bare?: boolean;
  /** Its value if none is attached. Without one, the value is the next argument. */
  implicit?: string;
  negatable?: boolean;
  repeats?: boolean;
  /** What follows its name in the help, and what it does. Without this, the help leaves it out. */
  help?: [value: string, meaning: string];
  /** Whether this value asks for what Herbrand cannot do. */
  lacks?(value: string): boolean;
  /** Returns false for a value that clingo rejects. */
  read?(value: string, settings: Settings): unknown;
}

export const UNSIGNED_MAX = 2 ** 32 - 1;
export const SIGNED_MAX = 2 ** 31 - 1;
export const OFF = /^(no|off|false|0)$/i;

export function integer(text: string): number | undefined {
  const value = /^([-+]?\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

export function unsigned(text: string): number | undefined {
  if (text === "umax" || text === "-1") return UNSIGNED_MAX;
  const value = text === "imax" ? SIGNED_MAX : integer(text);
  return value !== undefined && value >= 0 && value <= UNSIGNED_MAX ? value : undefined;
}

export function list(
  texts: string[],
  parse: (text: string) => number | undefined,
  most = Infinity,
): number[] | undefined {
  const values = texts.map(parse);
  return values.length <= most && values.every((value) => value !== undefined) ? values : undefined;
}

/** Words are matched in any case. */
export function word<const Value>(text: string, words: Record<string, Value>): Value | undefined {
  return Object.hasOwn(words, text.toLowerCase()) ? words[text.toLowerCase()] : undefined;
}

/** Stores what was parsed, or returns false if nothing was. */
export function set<Target, Name extends keyof Target>(
  target: Target,
  name: Name,
  value: Target[Name] | undefined,
): boolean {
  if (value !== undefined) target[name] = value;
  return value !== undefined;
}

export const named = (names: string, more: Omit<Flag, "name"> = {}): Flag[] =>
  names.split(/\s+/).map((name) => ({ name, ...more }));

export const always = () => true;
