// A schedule is spread over several predicates and variables, so a row can have columns that are looked up.
// Such a column's id is a pattern with the numbers of the row's arguments: "=start(1,2)" is the value of that
// integer variable, "=1" that of the variable which the first argument names, and "takes(1,_)" what completes that atom.

import { type Dialect, split } from "../terms/split.js";
import { isArgument, type Relation, type Row } from "./relation.js";

/** Larger predicates are not looked into. */
const MAX_ATOMS = 5000;
const MAX_FAMILIES = 60;
const MAX_KEY_LENGTH = 4;
const SAMPLED_ROWS = 200;
const ARGUMENT_NUMBERS = /(?<=[=(,])\d+(?=[,)]|$)/g;

/** The variables or atoms that have one symbol. `pattern` spells the one with these arguments. */
interface Family {
  keyLength: number;
  pattern(key: string[]): string;
}

/** What can be looked up in one answer set. */
export class Lookups {
  /** By the pattern with its arguments filled in. */
  readonly #table = new Map<string, string>();
  readonly #families = new Map<string, Family>();

  constructor(atoms: Map<string, string[]>, values: Record<string, number>, dialect: Dialect) {
    for (const [name, value] of Object.entries(values)) {
      const { symbol, args } = split(name, dialect);
      const opening = `=${symbol.replace("( )", "")}(`;
      this.#table.set(`=${name}`, String(value));
      this.#families.set("=", { keyLength: 1, pattern: (key) => `=${key}` });
      this.#families.set(opening + args.length, { keyLength: args.length, pattern: (key) => `${opening}${key})` });
    }
    const modest = [...atoms].filter(([, group]) => group.length <= MAX_ATOMS).slice(0, MAX_FAMILIES);
    for (const [predicate, group] of modest) this.#addFunction(predicate, group, dialect);
  }

  /** Only a predicate whose other arguments fix the last one can be looked up. */
  #addFunction(predicate: string, atoms: string[], dialect: Dialect): void {
    const { symbol, args } = split(atoms[0] ?? "", dialect);
    const pattern = (key: string[]): string => `${symbol}(${key},_)`;
    const entries = new Map(
      atoms.map((atom) => {
        const key = split(atom, dialect).args;
        const value = key.pop() ?? "";
        return [pattern(key), value];
      }),
    );
    if (entries.size < atoms.length) return;
    for (const [key, value] of entries) this.#table.set(key, value);
    this.#families.set(predicate, { keyLength: args.length - 1, pattern });
  }

  lookUp({ values }: Row, column: string): string | undefined {
    return values.get(column) ?? this.#table.get(fillIn(column, (number) => values.get(number) ?? ""));
  }

  /** For each family, the arguments of the relation that reach the most of its members, if every row reaches one. */
  columnsOf({ predicate, columns }: Relation, rows: Row[]): string[] {
    const sample = rows.slice(0, SAMPLED_ROWS);
    const families = [...this.#families].filter(
      ([name, { keyLength }]) => name !== predicate && keyLength > 0 && keyLength <= MAX_KEY_LENGTH,
    );
    return families.slice(0, MAX_FAMILIES).flatMap(([, { keyLength, pattern }]) => {
      const candidates = selections(columns.filter(isArgument), keyLength)
        .filter((key) => sample.length > 0 && sample.every((row) => this.lookUp(row, pattern(key)) !== undefined))
        .map((key) => ({ key, reach: new Set(sample.map(({ values }) => `${key.map((id) => values.get(id))}`)).size }));
      const [best] = candidates.sort((a, b) => b.reach - a.reach);
      return best ? pattern(best.key) : [];
    });
  }
}

export function isLookup(column: string): boolean {
  return isVariable(column) || column.endsWith(",_)");
}

export function isVariable(column: string): boolean {
  return column.startsWith("=");
}

/** The row's own arguments by which a column is looked up. */
export function keyColumns(column: string): string[] {
  return column.match(ARGUMENT_NUMBERS) ?? [];
}

export function fillIn(column: string, argument: (number: string) => string): string {
  return column.replace(ARGUMENT_NUMBERS, argument);
}

/** Every way to take so many of the items, in their order. */
function selections(items: string[], size: number): string[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => selections(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}
