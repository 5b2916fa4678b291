// Helpers for checking what a caller passed.
import { failure, type HerbrandError } from "./error.js";

export const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice("[object ".length, -1);

// Tags, unlike instanceof, hold across realms: frames, and test runners' sandboxes.
export const isRecord = (value: unknown): value is Record<string, unknown> => tagOf(value) === "Object";
export const isBytes = (value: unknown): value is Uint8Array => tagOf(value) === "Uint8Array";
export const isBuffer = (value: unknown): boolean => ArrayBuffer.isView(value) || tagOf(value) === "ArrayBuffer";
export const isLocation = (value: unknown): value is string | URL => typeof value === "string" || value instanceof URL;

/** Half of a surrogate pair has no UTF-8, and would silently become another character. */
export const isText = (value: unknown): value is string => typeof value === "string" && !/\p{Surrogate}/u.test(value);

export function mismatch(path: string, expected: string, value: unknown): HerbrandError {
  return failure("option", `${path} must be ${expected}, not ${describe(value)}`);
}

function describe(value: unknown): string {
  switch (typeof value) {
    case "string":
      if (!isText(value)) return "a string with half of a surrogate pair";
      return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object": {
      if (value === null) return "null";
      if (Array.isArray(value)) return "an array";
      if (!isRecord(value)) return `an object of type ${tagOf(value)}`;
      const keys = Object.keys(value).slice(0, 5);
      return keys.length > 0 ? `an object with ${keys.join(", ")}` : "an empty object";
    }
    default:
      return String(value);
  }
}

/** The known name that a mistyped one most likely stands for. */
export function nearestName(name: string, known: string[]): string | undefined {
  const plain = (text: string) => text.toLowerCase().replace(/[-_]/g, "");
  const [nearest] = known
    .map((candidate) => ({ candidate, distance: editDistance(plain(name).slice(0, 40), plain(candidate)) }))
    .filter(({ distance }) => distance <= Math.min(2, name.length / 3))
    .sort((a, b) => a.distance - b.distance);
  return nearest?.candidate;
}

/** A swap of two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  let twoAbove = above;
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const [diagonal = 0, up = 0, left = 0] = [above[j], above[j + 1], row[j]];
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? (twoAbove[j - 1] ?? 0) + 1 : Infinity;
      row.push(Math.min(diagonal + Number(a[i] !== b[j]), up + 1, left + 1, swap));
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length] ?? 0;
}
