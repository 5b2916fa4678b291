// The files that a command reads: the program, what it includes, and its functions.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../src/error.js";
import type { Options } from "../src/types.js";
import { note } from "./terminal.js";

export class InputError extends Error {
  readonly file: string;
  readonly reason: string;

  constructor(file: string, cause: unknown) {
    super(`cannot read ${file}: ${messageOf(cause)}`);
    this.file = file;
    this.reason = messageOf(cause);
  }
}

export interface Input {
  name: string;
  text: Buffer;
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** A file that is named twice, by whatever path, is read once. */
export async function readInputs(files: string[], standardInputName: string): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  for (const name of files.length > 0 ? files : ["-"]) {
    const key = name === "-" ? name : identity(name);
    if (inputs.has(key)) continue;
    try {
      inputs.set(key, name === "-" ? { name: standardInputName, text: await readStandardInput() } : readFile(name));
    } catch (error) {
      throw new InputError(name, error);
    }
  }
  return [...inputs.values()];
}

/** The folders in which an #include of this file is looked for, in order. */
type SearchPath = (from: string) => string[];

export const besideFirst: SearchPath = (from) => [dirname(from), "."];

export const asClingo: SearchPath = (from) => [
  ".",
  dirname(from),
  ...(process.env.CLINGOPATH ?? "").split(delimiter).filter(Boolean),
];

/** Finds what an #include names. A file keeps the name that it was first read by, so the engine sees when it comes again. */
export function includer(inputs: Input[], searchPath: SearchPath): (name: string, from: string) => Input {
  const names = new Map(inputs.map(({ name }) => [identity(name), name]));
  return (name, from) => {
    const places = isAbsolute(name) ? [] : searchPath(from).map((folder) => join(folder, name));
    const path = places.find(existsSync) ?? normalize(name);
    const firstName = names.get(identity(path)) ?? path;
    names.set(identity(path), firstName);
    return readFile(firstName);
  };
}

/** The functions that a module exports, by name or in an object that is its default export. */
export async function loadFunctions(file: string | undefined): Promise<Options["functions"]> {
  if (file === undefined) return;
  try {
    // This words a missing file as any other, and not in the terms of Node's loader.
    readFile(file);
    const { default: bundled, ...named } = await import(pathToFileURL(file).href);
    const exported = Object.entries({ ...bundled, ...named }).filter(([, value]) => typeof value === "function");
    return Object.fromEntries(exported) as Options["functions"];
  } catch (error) {
    throw new InputError(file, error);
  }
}

function identity(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

function readFile(name: string): Input {
  try {
    return { name, text: readFileSync(name) };
  } catch (error) {
    throw new Error(CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error));
  }
}

async function readStandardInput(): Promise<Buffer> {
  if (process.stdin.isTTY) note("reading the program from the terminal; end it with Ctrl-D, or see --help");
  const pieces: Buffer[] = [];
  for await (const piece of process.stdin) pieces.push(piece);
  return Buffer.concat(pieces);
}
