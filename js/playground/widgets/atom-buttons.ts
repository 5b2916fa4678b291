import { markChosen } from "./drawer.js";

/**
 * Lets the parts of an area that have `data-atom` be chosen by pointer or by key. They share one stop of the Tab key,
 * and the arrows move among those that have a `tabindex`.
 */
export function offerAtoms(area: HTMLElement, onChoose: (atom: string) => void): void {
  const choose = (target: EventTarget | null): boolean => {
    const part = (target as Element).closest<HTMLElement | SVGElement>("[data-atom]");
    if (!part) return false;
    onChoose(part.dataset.atom ?? "");
    markChosen(part);
    return true;
  };
  const move = (from: HTMLElement, step: number): boolean => {
    const parts = [...area.querySelectorAll<HTMLElement | SVGElement>("[data-atom][tabindex]")];
    const to = parts.includes(from) && parts[parts.indexOf(from) + step];
    if (!to) return parts.includes(from);
    from.tabIndex = -1;
    to.tabIndex = 0;
    to.focus();
    return true;
  };
  area.addEventListener("click", (event) => choose(event.target));
  area.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    const used = step
      ? move(event.target as HTMLElement, step)
      : ["Enter", " "].includes(event.key) && choose(event.target);
    if (used) event.preventDefault();
  });
}
