// The types of a typed module, from what the engine has worked out about its program.
import { ColumnNames } from "./columns.js";
import type { Description, Shape, Signature, Sort } from "./protocol.js";

/** The name that rows and facts have for a predicate. */
export const rowsName = ({ name, negated }: Pick<Signature, "name" | "negated">): string =>
  negated ? `-${name}` : name;

/** The predicates, and the terms that are shown as if they were atoms. */
export function tablesOf({ predicates, shownTerms }: Description): Signature[] {
  const atoms = shownTerms.filter(({ kind, name }) => kind === "function" && name !== "");
  return [...predicates, ...atoms.map(({ name, negated, args }) => ({ name, negated, columns: args, shown: true }))];
}

/** Exports Facts, Constants, Functions, Rows and Schema. */
export function declarationsOf(description: Description): string {
  const { predicates, constants, functions, parts, shownTerms, sources } = description;
  const names = new ColumnNames(sources.map(({ text }) => text));
  const labelled = (name: string, columns: Sort[], any: string) =>
    names.of(name, columns.length).map((label, i) => `${label}: ${typeOf(columns[i] ?? [], any)}`);
  const tuple = (name: string, columns: Sort[], any: string) => `[${labelled(name, columns, any).join(", ")}]`;

  /** One member for each name, which may have several arities. */
  const members = (signatures: Signature[], member: (key: string, arities: Signature[]) => string, sigil = "") =>
    [...groupedByName(signatures)].flatMap(([name, arities]) => [
      ...commentOn(arities.flatMap(({ name, columns }) => names.legend(sigil + name, columns.length) ?? [])),
      member(keyOf(name), arities),
    ]);

  const facts = members(
    predicates.filter(({ input }) => input),
    (key, arities) => {
      const rows = arities.map(({ name, input = [] }) => `readonly ${tuple(name, input, "InputTerm")}`);
      return optional(key, `readonly (${union(rows)})[]`);
    },
  );
  // A shown term that can be any constant or function can have any name.
  const more = shownTerms.some(({ kind }) => kind === "any" || kind === "constant")
    ? " & Record<string, Term[][]>"
    : "";
  const rows = (tables: Signature[]) =>
    objectType(
      members(
        tables,
        (key, arities) => `${key}: ${arrayOf(arities.map(({ name, columns }) => tuple(name, columns, "Term")))};`,
      ),
      "Record<never, never>",
    ) + more;
  const tables = tablesOf(description);
  const calls = members(
    functions,
    (key, arities) => {
      const lists = arities.map(({ name, columns }) => labelled(`@${name}`, columns, "Term").join(", "));
      return `${key}(${lists.length > 1 ? `...args: ${union(lists.map((list) => `[${list}]`))}` : lists[0]}): FunctionResult;`;
    },
    "@",
  );
  const given = constants.map(({ name, sort, required }) => {
    const type = typeOf(sort, "InputTerm");
    return required ? `${keyOf(name)}: ${type};` : optional(keyOf(name), type);
  });
  const parameters = members(
    [{ name: "base", columns: [] }, ...parts],
    (key, arities) => `${key}: ${union(arities.map(({ name, columns }) => tuple(name, columns, "InputTerm")))};`,
  );
  const externals = predicates.filter(({ external }) => external).map((each) => JSON.stringify(rowsName(each)));

  return `/** The facts that the program reads. */
export type Facts = ${objectType(facts)};

/** The constants that it can be given. */
export type Constants = ${objectType(given)};

/** The functions that it calls. */
export type Functions = ${objectType(calls)};

/** The rows that it shows. */
export type Rows = ${rows(tables.filter(({ shown }) => shown))};

/** The rows that a filter can show. */
export type Predicates = ${tables.every(({ shown }) => shown) ? "Rows" : rows(tables)};

/** The parameters of its parts. */
export type Parts = ${objectType(parameters)};

export type Schema = {
  facts: Facts;
  constants: Constants;
  functions: Functions;
  rows: Rows;
  predicates: Predicates;
  parts: Parts;
  externals: ${union(externals)};
};
`;
}

function groupedByName(signatures: Signature[]): Map<string, Signature[]> {
  const groups = new Map<string, Signature[]>();
  for (const each of signatures) groups.set(rowsName(each), [...(groups.get(rowsName(each)) ?? []), each]);
  return groups;
}

/** `any` is the type of any term. */
function typeOf(sort: Sort, any: string): string {
  return union(alternativesOf(sort, any));
}

function alternativesOf(sort: Sort, any: string): string[] {
  const isConstant = ({ kind, negated, args }: Shape) => kind === "function" && !negated && args.length === 0;
  const constants = sort.filter(isConstant).map(({ name }) => JSON.stringify(name));
  const others = sort.filter((shape) => !isConstant(shape)).map((shape) => typeOfShape(shape, any));
  return constants.length > 0 ? [...others, `{ name: ${union(constants)} }`] : others;
}

function typeOfShape({ kind, name, negated, args }: Shape, any: string): string {
  const members = () => arrayOf(alternativesOf(args[0] ?? [], any));
  switch (kind) {
    case "any":
      return any;
    case "integer":
      return "number";
    case "string":
      return "string";
    case "constant":
      return "{ name: string }";
    case "text":
      return JSON.stringify(name);
    case "bound":
      return `{ bound: "${name}" }`;
    case "list":
      return members();
    case "set":
      return `{ set: ${members()} }`;
    case "function": {
      const list = args.length > 0 ? `; args: [${args.map((arg) => typeOf(arg, any)).join(", ")}]` : "";
      return `{ name: ${JSON.stringify(name)}${list}${negated ? "; negated: true" : ""} }`;
    }
  }
}

const union = (types: string[]) => [...new Set(types)].join(" | ") || "never";

const arrayOf = (types: string[]) => (new Set(types).size > 1 ? `(${union(types)})[]` : `${union(types)}[]`);

/** An empty object type would take any object. */
const objectType = (members: string[], empty = "Record<string, never>") =>
  members.length > 0 ? `{\n${members.map((member) => `  ${member}\n`).join("")}}` : empty;

/** Every object has a constructor, so one that leaves out a member of that name would fit no other type. */
const optional = (key: string, type: string) => `${key}?: ${key in Object.prototype ? "any" : type};`;

/** A method called new would be a constructor. */
const keyOf = (name: string) => (/^[A-Za-z_]\w*$/.test(name) && name !== "new" ? name : JSON.stringify(name));

/** A comment must neither end early, nor have a tag such as @deprecated. */
const commentOn = (legends: string[]) =>
  [...new Set(legends)].slice(0, 1).map((legend) => `/** ${legend.replaceAll("*/", "*\\/").replaceAll("@", "\\@")} */`);
