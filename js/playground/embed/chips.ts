import type { Model } from "../../src/types.js";
import { button, html } from "../dom.js";
import { snippet } from "../editor/language.js";
import { abridge, assignments, number } from "../format.js";
import { offerAtoms } from "../widgets/atom-buttons.js";

const CHIPS_AT_FIRST = 40;
const CHIPS_AT_ONCE = 400;
const MAX_CHIP_LENGTH = 200;

/** The atoms in a line that wraps, each a button that asks why. The values come first, so that many facts do not hide them. */
export function chips(shown: Pick<Model, "atoms" | "values">, ask: (atom: string) => void): HTMLElement {
  const values = assignments(shown);
  const all = values.concat(shown.atoms);
  const line = html("div", { class: "chips" }, all.length === 0 && html("span", { class: "muted" }, "No atoms"));
  const chip = (text: string, index: number): HTMLElement => {
    const code = snippet(abridge(text, MAX_CHIP_LENGTH));
    if (index < values.length) return html("span", { class: "assignment", tabindex: -1 }, code);
    return html("button", { type: "button", "data-atom": text, tabindex: index === values.length ? 0 : -1 }, code);
  };
  const add = (start: number, end: number): void => {
    line.append(...all.slice(start, end).map((text, offset) => chip(text, start + offset)));
    if (end >= all.length) return;
    const showMore = (): void => {
      more.remove();
      add(end, end + CHIPS_AT_ONCE);
      (line.children[end] as HTMLElement).focus();
    };
    const more = button({ class: "link" }, showMore, `${number(all.length - end)} more`);
    line.append(more);
  };
  add(0, CHIPS_AT_FIRST);
  offerAtoms(line, ask);
  return line;
}
