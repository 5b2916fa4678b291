import type { Draft } from "../draft.js";
import type { Fields } from "./fields.js";
import { readVersion1, writeVersion1 } from "./version1.js";
import { readVersion2, writeVersion2 } from "./version2.js";
import { readVersion3, writeVersion3 } from "./version3.js";

/** It throws, with the reason as a clause, if this page cannot read the version. */
export function readerOf(version: number): (fields: Fields) => Draft {
  if (version === 1) return readVersion1;
  if (version === 2) return readVersion2;
  if (version === 3) return readVersion3;
  throw new Error(`it is in format version ${version}, and this playground reads versions 1 to 3`);
}

/** Takes the oldest version that holds all of the draft, so that older copies of the page can open it. */
export function write(draft: Draft): { version: number; fields: object } {
  const first = writeVersion1(draft);
  if (first) return { version: 1, fields: first };
  const second = writeVersion2(draft);
  return second ? { version: 2, fields: second } : { version: 3, fields: writeVersion3(draft) };
}
