import type { Model } from "../../src/types.js";
import type { ProgramFile } from "../draft.js";
import { type Dialect, split } from "../terms/split.js";
import { isVariable, Lookups } from "./lookups.js";
import { byPredicate, holdsIntegers, isArgument, type Relation, type Row, relationOf, valuesOf } from "./relation.js";

/** A predicate with more atoms than this is not drawn. */
export const MAX_ATOMS = 50_000;
const SAMPLED_MODELS = 30;
const SAMPLED_OCCURRENCES = 40;
const MAX_PATTERN_LENGTH = 200;

/**
 * What is known of a run's predicates, from some of its answer sets taken together. Pictures are
 * sized and laid out by this, so that they hold still from one answer set to the next.
 */
export class Survey {
  readonly dialect: Dialect;
  readonly #values: Model["values"];
  readonly #program: string;
  readonly #atoms: Map<string, string[]>;
  readonly #inFirst: Map<string, string[]>;
  readonly #relations = new Map<string, Relation>();
  readonly #names = new Map<string, Map<string, string>>();
  readonly #lookupColumns = new Map<string, string[]>();
  #lookups: Lookups | undefined;

  constructor(files: ProgramFile[], models: Model[], dialect: Dialect) {
    this.dialect = dialect;
    this.#values = models[0]?.values;
    this.#program = files.map(({ text }) => text).join("\n");
    const atoms = new Set<string>();
    const stride = Math.ceil(models.length / SAMPLED_MODELS);
    for (let index = 0; index < models.length && atoms.size < MAX_ATOMS / 2; index += stride) {
      for (const atom of models[index]?.atoms ?? []) atoms.add(atom);
    }
    this.#atoms = byPredicate(atoms, dialect);
    this.#inFirst = models.length > 1 ? byPredicate(models[0]?.atoms ?? [], dialect) : this.#atoms;
  }

  /** Takes in the predicates of an answer set that the sample missed. It tells whether there were any. */
  include(groups: Map<string, string[]>): boolean {
    const missed = [...groups].filter(([predicate]) => !this.#atoms.has(predicate));
    for (const [predicate, atoms] of missed) this.#atoms.set(predicate, atoms);
    return missed.length > 0;
  }

  predicates(): string[] {
    return [...this.#atoms.keys()].sort();
  }

  size(predicate: string): number {
    return this.#atoms.get(predicate)?.length ?? 0;
  }

  relation(predicate: string): Relation {
    const relation =
      this.#relations.get(predicate) ??
      relationOf(predicate, this.#atoms.get(predicate)?.slice(0, MAX_ATOMS) ?? [], this.dialect);
    this.#relations.set(predicate, relation);
    return relation;
  }

  /** The rows of one answer set. */
  typicalRows(predicate: string): Row[] {
    const first = new Set(this.#inFirst.get(predicate));
    return this.relation(predicate).rows.filter(({ atom }) => first.has(atom));
  }

  get hasValues(): boolean {
    return this.#values !== undefined;
  }

  /** Those of one answer set. */
  get lookups(): Lookups {
    this.#lookups ??= new Lookups(this.#inFirst, this.#values ?? {}, this.dialect);
    return this.#lookups;
  }

  /** The columns that the rows of a predicate can look up. */
  lookupColumns(predicate: string): string[] {
    const columns =
      this.#lookupColumns.get(predicate) ??
      this.lookups.columnsOf(this.relation(predicate), this.typicalRows(predicate));
    this.#lookupColumns.set(predicate, columns);
    return columns;
  }

  /** Those of them that are integer variables. */
  variableColumns(predicate: string): string[] {
    return this.hasValues ? this.lookupColumns(predicate).filter(isVariable) : [];
  }

  /** Whether the answer sets differ in it. */
  varies(predicate: string): boolean {
    return this.size(predicate) > (this.#inFirst.get(predicate)?.length ?? 0);
  }

  /** The variable that the program's text has for a column, or "". */
  nameOf(predicate: string, column: string): string {
    const names = this.#names.get(predicate) ?? variableNames(this.#program, predicate);
    this.#names.set(predicate, names);
    return names.get(column) ?? "";
  }

  /** The argument of integers that the program calls a time or a step. */
  timeColumn(predicate: string): string | undefined {
    const relation = this.relation(predicate);
    return relation.columns.find(
      (column) =>
        isArgument(column) &&
        /^(t|time|step|turn)$/i.test(this.nameOf(predicate, column)) &&
        holdsIntegers(relation, column),
    );
  }
}

/** Comments are read too, since they often name the arguments best. The longest name wins, then the commonest. */
function variableNames(program: string, predicate: string): Map<string, string> {
  const slash = predicate.lastIndexOf("/");
  const opening = `${predicate.slice(0, slash)}(`;
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  let seen = 0;
  for (
    let at = program.indexOf(opening);
    at >= 0 && seen < SAMPLED_OCCURRENCES;
    at = program.indexOf(opening, at + 1)
  ) {
    if (/\w/.test(program.charAt(at - 1))) continue;
    const pattern = throughBracket(program.slice(at, at + MAX_PATTERN_LENGTH)).replaceAll(/\s/g, "");
    const { args } = split(pattern, "clingo");
    if (args.length !== Number(predicate.slice(slash + 1))) continue;
    for (const [column, value] of valuesOf(args, "clingo")) {
      // The parameter of a step is a constant, by custom t.
      const name = /^([A-Z][A-Za-z]*|t)[\d']*([-+]\d+)?$/.exec(value)?.[1] ?? "";
      const best = names.get(column) ?? "";
      const used = (uses.get(`${column} ${name}`) ?? 0) + 1;
      uses.set(`${column} ${name}`, used);
      if ((name.length - best.length || used - (uses.get(`${column} ${best}`) ?? 0)) > 0) names.set(column, name);
    }
    if (/[A-Z]/.test(pattern)) seen++;
  }
  return names;
}

function throughBracket(text: string): string {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(") depth++;
    if (text[i] === ")" && --depth === 0) return text.slice(0, i + 1);
  }
  return "";
}
