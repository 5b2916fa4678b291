// The functions and files that `run` and `stream` are given.
import { encode } from "../src/bytes.js";
import { HerbrandError } from "../src/error.js";
import { checkOptions } from "../src/options.js";
import { isRecord } from "../src/values.js";
import type { Host, SourceFile } from "./call.js";
import type { Extras } from "./types.js";

/** Checks them. `open` gives a file that the options name. */
export function readExtras(extras: Extras = {}): { host: Host; open(name: string): SourceFile } {
  if (!isRecord(extras)) throw new TypeError("the last argument must be { functions, files }");
  const { functions, files = {}, ...others } = extras as Extras;
  const [other] = Object.keys(others);
  if (other !== undefined) throw new TypeError(`the last argument has functions and files, but not ${other}`);
  if (!isRecord(files) || Object.values(files).some((text) => typeof text !== "string"))
    throw new TypeError("files must be a plain object of strings");
  try {
    checkOptions("check", { functions });
  } catch (error) {
    throw error instanceof HerbrandError ? new TypeError(error.diagnostics[0]?.message) : error;
  }

  const byPath = new Map(Object.entries(files).map(([name, text]) => [normalised(name), { name, text }]));
  const find = (path: string) => byPath.get(normalised(path));
  return {
    host: {
      functions,
      functionHint: "give it in { functions }, after the callback of run or the options of stream",
      // As clingo does: by the name alone, and then beside the file that includes it.
      include(name, from) {
        const file = find(name) ?? find(`${from}/../${name}`);
        if (!file) throw new Error("it is not among the files in the last argument of run or stream");
        return { name: file.name, text: encode(file.text) };
      },
    },
    open(name) {
      const file = find(name);
      if (!file) throw new Error(`'${name}': could not open input file!`);
      return file;
    },
  };
}

function normalised(path: string): string {
  const kept: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== "." && part !== "") kept.push(part);
  }
  return kept.join("/");
}
