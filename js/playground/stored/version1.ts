// Version 1 of the stored forms, as docs/stored.md gives it. What was once written must
// open forever, so this shape never changes: a new field needs a new version beside it.

import { type Draft, onlyFile } from "../draft.js";
import { damaged, type Fields, hasShape, isCount, isString, type Shape } from "./fields.js";

export interface Version1 {
  name: string;
  program: string;
  settings: {
    dialect: "auto" | "clingo" | "dlv";
    maxNesting: number | null;
    models: number;
    timeLimitSeconds: number | null;
    query: string;
    mode: "cautious" | "brave";
  };
}

export const settingsShape: Shape<Version1["settings"]> = {
  dialect: (value) => value === "auto" || value === "clingo" || value === "dlv",
  maxNesting: (value) => value === null || isCount(value),
  models: isCount,
  timeLimitSeconds: (value) => value === null || (typeof value === "number" && value > 0),
  query: isString,
  mode: (value) => value === "cautious" || value === "brave",
};

const shape: Shape<Version1> = {
  name: isString,
  program: isString,
  settings: (value) => hasShape(value, settingsShape),
};

export function readVersion1(fields: Fields): Draft {
  if (!hasShape<Version1>(fields, shape)) throw damaged();
  const { name, program, settings } = fields;
  // Here "cautious" is the default, and lists the answer sets unless there is a query.
  const mode = settings.mode === "cautious" && settings.query === "" ? "each" : settings.mode;
  return { name, files: onlyFile(name, program), settings: { ...settings, mode, seed: null }, picture: null };
}

/** Undefined if the draft has something that this version would lose. */
export function writeVersion1({ name, files, settings, picture }: Draft): Version1 | undefined {
  const { seed, mode, ...rest } = settings;
  const [file] = files;
  if (!file || files.length > 1 || picture !== null || seed !== null) return undefined;
  if (mode !== "brave" && mode !== (rest.query === "" ? "each" : "cautious")) return undefined;
  return { name, program: file.text, settings: { ...rest, mode: mode === "brave" ? mode : "cautious" } };
}
