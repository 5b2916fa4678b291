import type { Picture } from "../draft.js";
import { guessColumns, guessPicture, type Kind } from "../pictures/guess.js";
import { KIND_NAMES } from "../pictures/sheet.js";
import type { Survey } from "../pictures/survey.js";

/** What an author says of a picture. The rest is guessed. */
export interface Wish {
  predicate?: string;
  kind?: Kind;
  columns: Partial<Omit<Picture, "kind" | "predicate">>;
}

/** By the names of the playground's menus. */
const AXES = new Map<string, "first" | "second">([
  ["rows", "first"],
  ["from", "first"],
  ["columns", "second"],
  ["to", "second"],
  ["start", "second"],
]);
const EXTRAS = new Map<string, "label" | "colour" | "time" | "until">([
  ["cell", "label"],
  ["label", "label"],
  ["colour", "colour"],
  ["color", "colour"],
  ["time", "time"],
  ["end", "until"],
  ["length", "until"],
]);

/** Undefined if the text has a word that means nothing here. */
export function readWish(text: string): Wish | undefined {
  const wish: Wish = { columns: {} };
  for (const word of text.match(/\S+/g) ?? []) {
    const [, role = "", written = ""] = /^(\w+)=(.+)$/.exec(word) ?? [];
    // An author names an integer variable as it is written, without the mark of its column's id.
    const column = written.replace(/^(?=\w*\([\d,]+\)$)/, "=");
    const [axis, extra] = [AXES.get(role), EXTRAS.get(role)];
    if (axis) wish.columns[axis] = column;
    else if (extra) wish.columns[extra] = column === "none" ? null : (role === "length" ? "+" : "") + column;
    else if (Object.hasOwn(KIND_NAMES, word)) wish.kind = word as Kind;
    else if (/^[^=]+\/\d+$/.test(word)) wish.predicate = word;
    else return undefined;
  }
  return wish;
}

/** Undefined if the answer sets have nothing of the kind to draw. */
export function grant({ predicate, kind, columns }: Wish, survey: Survey): Picture | undefined {
  if (predicate !== undefined && survey.size(predicate) === 0) return undefined;
  const guess = predicate === undefined ? guessPicture(survey, kind) : guessColumns(survey, predicate, kind);
  return guess && guess.kind !== "none" ? { ...guess, kind: kind ?? guess.kind, ...columns } : undefined;
}
