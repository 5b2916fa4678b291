// The atoms of a predicate as a table. Each argument is a column with the id "1", "2" and so on.
// So is each part of an argument such as on(a,b) or (3,4), with an id such as "2.on.1" or "2..1".

import { type Dialect, split } from "../terms/split.js";

/** Past these, a predicate is no table that anyone would draw. */
const MAX_ARITY = 12;
const MAX_COLUMNS = 24;

export interface Row {
  atom: string;
  /** By column. A row has no value for the parts of a term that it does not hold. */
  values: Map<string, string>;
}

export interface Relation {
  /** As name/arity. */
  predicate: string;
  columns: string[];
  rows: Row[];
}

/** The values of an atom's or a pattern's arguments, and of their parts. */
export function valuesOf(args: string[], dialect: Dialect): Map<string, string> {
  const values = new Map<string, string>();
  for (const [index, arg] of args.entries()) {
    values.set(`${index + 1}`, arg);
    const { symbol, args: parts } = split(arg, dialect);
    if (parts.length < 2 || parts.length > MAX_ARITY || /^[[{]/.test(symbol)) continue;
    const name = symbol === "( )" ? "" : symbol;
    for (const [place, part] of parts.entries()) values.set(`${index + 1}.${name}.${place + 1}`, part);
  }
  return values;
}

/** Groups atoms by predicate. Their arguments are kept as text until a relation is asked for. */
export function byPredicate(atoms: Iterable<string>, dialect: Dialect): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const atom of atoms) {
    const { symbol, args } = split(atom, dialect);
    if (args.length === 0 || args.length > MAX_ARITY || /^[[{]/.test(symbol)) continue;
    const predicate = `${symbol}/${args.length}`;
    const group = groups.get(predicate);
    if (group) group.push(atom);
    else groups.set(predicate, [atom]);
  }
  return groups;
}

export function relationOf(predicate: string, atoms: string[], dialect: Dialect): Relation {
  const rows = atoms.map((atom) => ({ atom, values: valuesOf(split(atom, dialect).args, dialect) }));
  const all = new Set<string>();
  for (const { values } of rows) for (const column of values.keys()) all.add(column);
  const columns = [...all].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return { predicate, rows, columns: columns.length > MAX_COLUMNS ? columns.filter(isArgument) : columns };
}

export function isArgument(column: string): boolean {
  return !column.includes(".");
}

/** The columns that are not taken apart into others. */
export function leaves({ columns }: Relation): string[] {
  return columns.filter((column) => !columns.some((other) => other.startsWith(`${column}.`)));
}

/** The values that occur in a column, each once and in order. */
export function distinct(rows: Row[], column: string): string[] {
  return inOrder(rows.flatMap(({ values }) => values.get(column) ?? []));
}

export function inOrder(values: Iterable<string>): string[] {
  const compare = new Intl.Collator("en", { numeric: true }).compare;
  return [...new Set(values)].sort((a, b) => (isInteger(a) && isInteger(b) ? Number(a) - Number(b) : compare(a, b)));
}

export function isInteger(value: string): boolean {
  return /^-?\d+$/.test(value);
}

/** The two integers of a term such as (3,4) or square(3,4). */
export function coordinatesOf(value: string): [number, number] | undefined {
  const [, x, y] = /^\w*\((-?\d+),(-?\d+)\)$/.exec(value) ?? [];
  return x && y ? [Number(x), Number(y)] : undefined;
}

export function holdsIntegers({ rows }: Relation, column: string): boolean {
  return rows.every(({ values }) => isInteger(values.get(column) ?? "0"));
}
