import { type Child, html, icon } from "../dom.js";
import { abridge } from "../format.js";
import type { Icon } from "../icons.js";
import { markChosen } from "./drawer.js";
import { paged } from "./pager.js";

const ROWS_PER_PAGE = 20;
const MAX_CELL_LENGTH = 300;
const MAX_COLUMNS = 40;

export interface TermTable<Row> {
  title: string;
  note: string;
  /** Without headings, the columns are the arguments of a predicate. */
  headings?: string[];
  rows: readonly Row[];
  cells(row: Row): string[];
  /** The term that a row stands for. */
  term(row: Row): string;
  onDraw(term: string): void;
  /** Missing if the rows are no atoms. */
  onWhy?(row: Row): void;
}

/** A card with a paged table. A row, chosen by pointer or by arrow keys and Enter, is explained or drawn. */
export function termTable<Row>(table: TermTable<Row>): HTMLElement {
  const title = abridge(table.title, 80);
  const { controls, page } = paged(table.rows, ROWS_PER_PAGE, `page of ${title}`, (rows) => [
    html(
      "table",
      { "aria-label": title },
      table.headings && headingRow(table.headings),
      html("tbody", {}, ...rows.map((row, index) => bodyRow(table, row, index))),
    ),
  ]);
  page.addEventListener("keydown", moveBetweenButtons);
  const header = html("header", {}, html("h3", {}, title), html("span", { class: "muted" }, table.note), controls);
  return html("section", { class: "card" }, header, page);
}

function narrowed(cells: string[]): string[] {
  const shown = cells.length > MAX_COLUMNS ? [...cells.slice(0, MAX_COLUMNS - 1), "…"] : cells;
  return shown.map((cell) => abridge(cell, MAX_CELL_LENGTH));
}

function headingRow(headings: string[]): Child {
  const cells = narrowed(headings).map((heading) => html("th", { scope: "col" }, heading));
  return html("thead", {}, html("tr", {}, ...cells, html("td")));
}

function bodyRow<Row>({ cells, term, onDraw, onWhy }: TermTable<Row>, row: Row, index: number): HTMLElement {
  const texts = narrowed(cells(row));
  const action = (title: string, picture: Icon, first: boolean): HTMLElement => {
    const label = `${title}: ${abridge(texts.join(", "), 60)}`;
    const tabindex = first && index === 0 ? 0 : -1;
    return html(
      "button",
      { type: "button", class: "quiet square", "aria-label": label, title, tabindex },
      icon(picture),
    );
  };
  const draw = action("Draw as a tree", "tree", !onWhy);
  const actions = html("td", { class: "actions" }, html("div", {}, onWhy && action("Why", "help", true), draw));
  const element = html("tr", {}, ...texts.map((text) => html("td", {}, text)), actions);
  element.addEventListener("click", (event) => {
    const selectingText =
      !actions.contains(event.target as Node) &&
      getSelection()?.containsNode(element, true) &&
      !getSelection()?.isCollapsed;
    if (selectingText) return;
    if (onWhy && !draw.contains(event.target as Node)) onWhy(row);
    else onDraw(term(row));
    markChosen(element);
    element.scrollIntoView({ block: "nearest" });
  });
  return element;
}

function moveBetweenButtons(event: KeyboardEvent): void {
  const from = event.target as HTMLElement;
  const row = from.closest("tr");
  const sameIn = (other?: Element | null) => other?.querySelectorAll("button")[from.previousElementSibling ? 1 : 0];
  const to = {
    ArrowUp: sameIn(row?.previousElementSibling),
    ArrowDown: sameIn(row?.nextElementSibling),
    ArrowLeft: from.previousElementSibling,
    ArrowRight: from.nextElementSibling,
  }[event.key];
  if (!row || !(to instanceof HTMLButtonElement)) return;
  event.preventDefault();
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
}
