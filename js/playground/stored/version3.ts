// Version 3 adds several files, the modes "minimal" and "maximal", and Gantt charts. Its shape never changes either.

import type { Draft, Picture, ProgramFile, Settings } from "../draft.js";
import { damaged, type Fields, hasShape, isString, isStringOrNull, type Shape } from "./fields.js";
import { pictureShape as earlierPicture, settingsShape as earlierSettings } from "./version2.js";

const fileShape: Shape<ProgramFile> = {
  name: isString,
  text: isString,
  enabled: (value) => typeof value === "boolean",
};

const settingsShape: Shape<Settings> = {
  ...earlierSettings,
  mode: (value) => value === "minimal" || value === "maximal" || earlierSettings.mode(value),
};

const pictureShape: Shape<Picture> = {
  ...earlierPicture,
  kind: (value) => value === "gantt" || earlierPicture.kind(value),
  until: isStringOrNull,
};

const shape: Shape<Draft> = {
  name: isString,
  files: (value) => Array.isArray(value) && value.every((file) => hasShape(file, fileShape)),
  settings: (value) => hasShape(value, settingsShape),
  picture: (value) => value === null || hasShape(value, pictureShape),
};

export function readVersion3(fields: Fields): Draft {
  if (!hasShape<Draft>(fields, shape) || !filesAreSound(fields)) throw damaged();
  return fields;
}

function filesAreSound({ name, files }: Draft): boolean {
  if (files.length > 1) return new Set(files.map((file) => file.name)).size === files.length;
  return files[0]?.name === name && files[0].enabled;
}

export function writeVersion3({ name, files, settings, picture }: Draft): Draft {
  return { name, files, settings, picture };
}
