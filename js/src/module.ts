// Writes a program as a typed module (docs/typed.md). Only the command needs this.
import { drive } from "./calls.js";
import { declarationsOf, rowsName, tablesOf } from "./declarations.js";
import { failure } from "./error.js";
import type { Hooks } from "./exchange.js";
import { MODULE_VERSION } from "./program.js";
import type { Description } from "./protocol.js";
import type { Queue } from "./queue.js";
import { type CallOptions, encodeRequest, plainProgramOptions } from "./request.js";
import type { Diagnostic, Options, Source, TypedProgram } from "./types.js";

type Inclusions = Map<string, { name: string; from: string }[]>;

/** Rejects for a faulty program. The diagnostics are its warnings. */
export async function writeModule(
  queue: Queue,
  sources: Source[],
  options: Options,
  { preferDlv, definitions = [] }: CallOptions,
  hooks: Hooks,
): Promise<{ text: string; diagnostics: Diagnostic[] }> {
  if (definitions.length > 0) {
    const hint = "write a #const in the program, or pass the option constants to its calls";
    throw failure("option", "a module cannot be written with values for its constants", { hint });
  }
  const inclusions: Inclusions = new Map();
  const include = hooks.include && recording(hooks.include, inclusions);
  const request = encodeRequest("describe", sources, options, { preferDlv, include: Boolean(include) });
  const { describe: description, diagnostics } = await drive(queue, request, { ...hooks, include });

  const declarations = declarationsOf(description);
  const imports = ["FunctionResult", "InputTerm", "Term"].filter((name) => usesType(declarations, name));
  const text = `// Written by herbrand --module. Change the rules, and not this file.
import type { ${[...imports, "TypedProgram"].join(", ")} } from "herbrand";

${declarations}
const program: TypedProgram<Schema> = ${literalOf(programOf(description, sources.length, inclusions, options), "")};

export default program;
`;
  return { text: withoutInvisibles(text), diagnostics };
}

/** Notes, by the name of each file that is found, how it was asked for. */
function recording(include: NonNullable<Hooks["include"]>, inclusions: Inclusions): Hooks["include"] {
  return (name, from) => {
    const found = include(name, from);
    const others = inclusions.get(found.name)?.filter((each) => each.name !== name || each.from !== from) ?? [];
    inclusions.set(found.name, [...others, { name, from }]);
    return found;
  };
}

/** A label, a key, a string or a comment may spell a type's name too. */
const usesType = (declarations: string, name: string) =>
  new RegExp(`\\b${name}\\b(?![?:(])`).test(declarations.replace(/\/\*\*.*\*\/|"(?:\\.|[^"\\])*"/g, ""));

function programOf(description: Description, given: number, inclusions: Inclusions, options: Options): TypedProgram {
  const [first = { name: "<input>", text: "" }, ...sources] = description.sources.slice(0, given);
  // A file that is both given and included is read once, by its name, so its text is not needed again.
  const included = description.sources.flatMap(({ name, text }, i) => {
    const as = inclusions.get(name);
    return as ? [{ name, as, text: i < given ? "" : text }] : [];
  });
  const tables = tablesOf(description);
  const shown = new Set(tables.filter(({ shown }) => shown).map(rowsName));
  const hidden = new Set(tables.map(rowsName).filter((name) => !shown.has(name)));
  // The dialect clingo takes a little less when it is asked for than when it is found.
  const dialect = description.dialect === "dlv" ? "dlv" : options.dialect;
  return {
    ...first,
    module: {
      version: MODULE_VERSION,
      sources,
      included,
      options: { ...plainProgramOptions(options), dialect },
      shown: [...shown],
      hidden: [...hidden],
    },
  };
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === "object" && Object.values(value as object).every(isEmpty));

/** Fields that are empty are left out, but for `shown`, which a module must have. */
function literalOf(value: unknown, indent: string): string {
  if (typeof value !== "object") return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value) && typeof value[0] !== "object")
    return `[${value.map((each) => JSON.stringify(each)).join(", ")}]`;
  const lines = Array.isArray(value)
    ? value.map((each) => literalOf(each, inner))
    : Object.entries(value as object)
        .filter(([key, field]) => key === "shown" || !isEmpty(field))
        .map(([key, field]) => `${key}: ${key === "text" ? templateOf(field) : literalOf(field, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${lines.map((line) => `${inner}${line},\n`).join("")}${indent}${close}`;
}

const templateOf = (text: string) => `\`${text.replace(/[\\`]|\$\{/g, "\\$&")}\``;

/** Escapes the characters that editors and other tools change or hide. They stand only in literals and comments. */
const withoutInvisibles = (code: string) =>
  code.replace(
    /(?![\n\t])[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF\uFFFD]/gu,
    (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
