import type { Model } from "../src/types.js";

const numbers = new Intl.NumberFormat("en");

export function number(value: number): string {
  return numbers.format(value);
}

export function count(value: number, noun: string, plural = `${noun}s`): string {
  return `${number(value)} ${value === 1 ? noun : plural}`;
}

export function cost(levels: Model["cost"]): string {
  const [only] = levels;
  if (only?.level === 0 && levels.length === 1) return `cost ${number(only.weight)}`;
  return `cost ${levels.map(({ weight, level }) => `${number(weight)} at level ${level}`).join(", ")}`;
}

/** The integer variables of an answer set, as "x=3". */
export function assignments({ values = {} }: Pick<Model, "values">): string[] {
  return Object.entries(values).map(([name, value]) => `${name}=${value}`);
}

export function duration(ms: number): string {
  if (ms < 1) return "under 1 ms";
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function size(bytes: number): string {
  if (bytes < 1e3) return count(bytes, "byte");
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function abridge(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
