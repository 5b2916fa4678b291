import type { Model } from "../../src/types.js";
import { fill, html } from "../dom.js";
import { count } from "../format.js";
import { type Dialect, split } from "../terms/split.js";
import { paged } from "../widgets/pager.js";
import { termTable } from "../widgets/table.js";
import { note } from "./outcome.js";
import type { Host } from "./view.js";

const TABLES_PER_PAGE = 24;
const WITHOUT_ARGUMENTS = "No arguments";
const SHOWN_TERMS = "Shown terms";

type Shown = Pick<Model, "atoms" | "values">;

/** A table for each predicate, with a column for each argument, one for the values, and the field that filters them. */
export class AtomTables {
  readonly element = html("div");
  readonly filter = html("input", { type: "search", placeholder: "Filter atoms", "aria-label": "Filter atoms" });
  readonly #whenEmpty: string;
  readonly #host: Host;
  readonly #onWhy: (atom: string) => void;
  #shown: Shown = { atoms: [] };

  constructor(whenEmpty: string, host: Host, onWhy: (atom: string) => void) {
    this.#whenEmpty = whenEmpty;
    this.#host = host;
    this.#onWhy = onWhy;
    this.filter.addEventListener("input", () => this.show(this.#shown));
  }

  show(shown: Shown): void {
    this.#shown = shown;
    const wanted = this.filter.value.trim();
    const atoms = wanted ? shown.atoms.filter((atom) => atom.includes(wanted)) : shown.atoms;
    const values = Object.entries(shown.values ?? {}).filter(([name]) => name.includes(wanted));
    const tables = byPredicate(atoms, this.#host.dialect()).map((group) => () => this.#atomTable(...group));
    if (values.length > 0) tables.push(() => this.#valueTable(values));
    fill(
      this.element,
      tables.length > 0 ? inPages(tables) : note(wanted ? "No atom matches the filter." : this.#whenEmpty),
    );
  }

  #atomTable(title: string, rows: string[]): HTMLElement {
    const whole = title === WITHOUT_ARGUMENTS || title === SHOWN_TERMS;
    return termTable({
      title,
      note: count(rows.length, title === SHOWN_TERMS ? "term" : "atom"),
      rows,
      cells: (atom) => (whole ? [atom] : split(atom, this.#host.dialect()).args),
      term: (atom) => atom,
      onDraw: this.#host.drawTerm,
      onWhy: this.#onWhy,
    });
  }

  #valueTable(rows: [name: string, value: number][]): HTMLElement {
    return termTable({
      title: "Values",
      note: count(rows.length, "integer variable"),
      rows,
      cells: ([name, value]) => [name, `= ${value}`],
      term: ([name]) => name,
      onDraw: this.#host.drawTerm,
    });
  }
}

function inPages(tables: (() => HTMLElement)[]): HTMLElement {
  const { controls, page } = paged(tables, TABLES_PER_PAGE, "page of predicates", (some) => some.map((make) => make()));
  page.classList.add("cards");
  return html(
    "div",
    { class: "stack" },
    controls && html("div", { class: "row muted" }, "Page of predicates", controls),
    page,
  );
}

function byPredicate(atoms: string[], dialect: Dialect): [string, string[]][] {
  const groups = new Map<string, string[]>();
  for (const atom of atoms) {
    const title = predicateOf(atom, dialect);
    const group = groups.get(title);
    if (group) group.push(atom);
    else groups.set(title, [atom]);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

function predicateOf(atom: string, dialect: Dialect): string {
  const { symbol, args } = split(atom, dialect);
  if (args.length === 0) return /^-?[_a-zA-Z]/.test(atom) ? WITHOUT_ARGUMENTS : SHOWN_TERMS;
  return /^-?[_a-zA-Z"]/.test(atom) ? `${symbol}/${args.length}` : SHOWN_TERMS;
}
