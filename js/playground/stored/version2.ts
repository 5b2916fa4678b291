// Version 2 adds the seed, the mode "each" and the picture. Like version 1, its shape never changes.

import { type Draft, onlyFile } from "../draft.js";
import { damaged, type Fields, hasShape, isCount, isString, isStringOrNull, type Shape } from "./fields.js";
import { settingsShape as earlierSettings, type Version1 } from "./version1.js";

export interface Version2 {
  name: string;
  program: string;
  settings: Omit<Version1["settings"], "mode"> & { seed: number | null; mode: "each" | "cautious" | "brave" };
  picture: {
    kind: "grid" | "graph" | "none";
    predicate: string;
    first: string;
    second: string;
    label: string | null;
    colour: string | null;
    time: string | null;
  } | null;
}

export const settingsShape: Shape<Version2["settings"]> = {
  ...earlierSettings,
  seed: (value) => value === null || isCount(value),
  mode: (value) => value === "each" || earlierSettings.mode(value),
};

export const pictureShape: Shape<NonNullable<Version2["picture"]>> = {
  kind: (value) => value === "grid" || value === "graph" || value === "none",
  predicate: isString,
  first: isString,
  second: isString,
  label: isStringOrNull,
  colour: isStringOrNull,
  time: isStringOrNull,
};

const shape: Shape<Version2> = {
  name: isString,
  program: isString,
  settings: (value) => hasShape(value, settingsShape),
  picture: (value) => value === null || hasShape(value, pictureShape),
};

export function readVersion2(fields: Fields): Draft {
  if (!hasShape<Version2>(fields, shape)) throw damaged();
  const { name, program, settings, picture } = fields;
  return { name, files: onlyFile(name, program), settings, picture: picture && { ...picture, until: null } };
}

/** Undefined if the draft has something that this version would lose. */
export function writeVersion2({ name, files, settings, picture }: Draft): Version2 | undefined {
  const { until = null, ...rest } = picture ?? {};
  const fields = { name, program: files[0]?.text, settings, picture: picture && rest };
  return files.length === 1 && until === null && hasShape<Version2>(fields, shape) ? fields : undefined;
}
