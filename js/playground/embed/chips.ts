import type { Model } from "../../src/types.js";
import { button, html } from "../dom.js";
import { snippet } from "../editor/language.js";
import { abridge, assignments, number } from "../format.js";
import { offerAtoms } from "../widgets/atom-buttons.js";

const CHIPS_AT_FIRST = 40;
const CHIPS_AT_ONCE = 400;
const MAX_CHIP_LENGTH = 200;

/** The atoms in a line that wraps, each a button that asks why, and after them the values. */
export function chips(shown: Pick<Model, "atoms" | "values">, ask: (atom: string) => void): HTMLElement {
  const { atoms } = shown;
  const all = atoms.concat(assignments(shown));
  const line = html("div", { class: "chips" }, all.length === 0 && html("span", { class: "muted" }, "No atoms"));
  const chip = (text: string, index: number): HTMLElement => {
    const code = snippet(abridge(text, MAX_CHIP_LENGTH));
    if (index >= atoms.length) return html("span", { class: "assignment" }, code);
    return html("button", { type: "button", "data-atom": text, tabindex: index === 0 ? 0 : -1 }, code);
  };
  const add = (start: number, end: number): void => {
    line.append(...all.slice(start, end).map((text, offset) => chip(text, start + offset)));
    if (end >= all.length) return;
    const showMore = (): void => {
      more.remove();
      add(end, end + CHIPS_AT_ONCE);
      (line.children[Math.min(end, atoms.length - 1)] as HTMLElement | undefined)?.focus();
    };
    const more = button({ class: "link" }, showMore, `${number(all.length - end)} more`);
    line.append(more);
  };
  add(0, CHIPS_AT_FIRST);
  offerAtoms(line, ask);
  return line;
}
