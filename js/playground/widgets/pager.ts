import { button, type Child, fill, html, icon } from "../dom.js";
import { number } from "../format.js";
import type { Icon } from "../icons.js";

export interface Paged {
  /** False if there is only one page. */
  controls: HTMLElement | false;
  page: HTMLElement;
}

/** Shows a long list a page at a time. `unit` names a page for the controls, as in "Page of p/2". */
export function paged<Item>(
  items: readonly Item[],
  pageSize: number,
  unit: string,
  render: (items: Item[], firstIndex: number) => Child[],
): Paged {
  const page = html("div", { class: "page" });
  const { controls } = pager(Math.max(1, Math.ceil(items.length / pageSize)), unit, (number) => {
    const first = (number - 1) * pageSize;
    fill(page, ...render(items.slice(first, first + pageSize), first));
  });
  return { controls, page };
}

/** The controls that turn to a page. Pages count from 1, and the first is shown at once. */
export function pager(
  pages: number,
  unit: string,
  show: (page: number) => void,
): { controls: Paged["controls"]; turnTo(page: number): void } {
  const field = html("input", { type: "number", min: 1, max: pages, "aria-label": `Number of the ${unit}` });
  const step = (by: number, label: string, picture: Icon): HTMLElement =>
    button({ class: "quiet square", "aria-label": `${label} ${unit}` }, () => turnTo(current + by), icon(picture));
  const previous = step(-1, "Previous", "left");
  const next = step(1, "Next", "right");
  let current = 0;

  function turnTo(wanted: number): void {
    const clamped = Math.min(pages, Math.max(1, Math.trunc(wanted) || 1));
    field.value = String(clamped);
    if (clamped === current) return;
    current = clamped;
    // A disabled button would drop the keyboard's focus.
    previous.ariaDisabled = String(current === 1);
    next.ariaDisabled = String(current === pages);
    show(current);
  }

  field.style.width = `${String(pages).length + 2.5}ch`;
  field.addEventListener("change", () => turnTo(field.valueAsNumber));
  turnTo(1);
  const controls = pages > 1 && html("div", { class: "pager" }, previous, field, `of ${number(pages)}`, next);
  return { controls, turnTo };
}
