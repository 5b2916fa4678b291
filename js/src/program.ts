// From what a caller gives as a program to the sources of a request.
import { encode } from "./bytes.js";
import { failure } from "./error.js";
import type { Options, Program, Rows, TypedProgram } from "./types.js";
import { isBytes, isRecord, isText, mismatch } from "./values.js";

export const MODULE_VERSION = 1;

export interface SourceText {
  name: string;
  /** It may be the caller's own array. */
  text: Uint8Array;
  /** If set, the source is read only where an #include asks for it in one of these ways. */
  as?: readonly { name: string; from: string }[];
}

export function sourcesOf(program: Program): SourceText[] {
  if (!Array.isArray(program)) return filesOf(program, "the program", "<input>");
  return Array.from(program, (source, i) =>
    filesOf(source, `program[${i}]`, program.length > 1 ? `<input ${i + 1}>` : "<input>"),
  ).flat();
}

function filesOf(source: unknown, path: string, defaultName: string): SourceText[] {
  if (typeof source === "string" || isBytes(source)) return [{ name: defaultName, text: bytesOf(source) }];
  if (isRecord(source) && isRecord(source.module) && Number(source.module.version) > MODULE_VERSION) {
    const hint = "update the package, or write the module again with herbrand --module";
    throw failure("option", `the module of ${source.name} was written by a later release`, { hint });
  }
  const { sources = [], included = [] } = moduleOf(source) ?? {};
  return [
    ...[source, ...sources].map((file) => readSource(file, path)),
    ...included.map((file) => ({ ...readSource(file, path), as: file.as })),
  ];
}

export function readSource(source: unknown, path: string): SourceText {
  if (!isRecord(source)) throw mismatch(path, "a string, a Uint8Array or { name, text }", source);
  const { name, text } = source;
  if (!isText(name)) throw mismatch(`the name of ${path}`, "a string", name);
  if (typeof text !== "string" && !isBytes(text))
    throw mismatch(`the text of ${path}`, "a string or a Uint8Array", text);
  return { name, text: bytesOf(text) };
}

const bytesOf = (text: string | Uint8Array) => (typeof text === "string" ? encode(text) : text);

function moduleOf(source: unknown): TypedProgram["module"] | undefined {
  return isRecord(source) && isRecord(source.module) && source.module.version === MODULE_VERSION
    ? (source.module as TypedProgram["module"])
    : undefined;
}

const modulesIn = (program: Program) => [program].flat().flatMap((source) => moduleOf(source) ?? []);

/** The options, with the defaults that the program's typed modules were written with. */
export function withDefaults<Own extends Options>(program: Program, options: Own): Own {
  const missing = modulesIn(program)
    .flatMap((module) => Object.entries(module.options ?? {}))
    .filter(([name]) => options[name as keyof Options] === undefined);
  return missing.length > 0 ? { ...options, ...Object.fromEntries(missing) } : options;
}

/** Gives [] to each name that a typed module promises and that has no atoms. */
export type RowFiller = (rows: Rows, filter: string[] | undefined) => void;

export function rowFiller(program: Program): RowFiller {
  const modules = modulesIn(program);
  const shown = modules.flatMap(({ shown }) => shown);
  const all = [...shown, ...modules.flatMap(({ hidden = [] }) => hidden)];
  return (rows, filter) => {
    const names = filter?.map((entry) => entry.replace(/\/\d+$/, "")).flatMap((name) => [name, `-${name}`]);
    for (const name of names ? all.filter((name) => names.includes(name)) : shown) {
      // A predicate may be called __proto__.
      if (!Object.hasOwn(rows, name))
        Object.defineProperty(rows, name, { value: [], enumerable: true, writable: true, configurable: true });
    }
  };
}
