import { html, iconButton, rootOf } from "../dom.js";

interface Parts {
  name: string;
  closeLabel: string;
  header: HTMLElement[];
  body: HTMLElement;
  onClose?(): void;
}

/** A panel that opens under the results. Closing it by its button or by Esc gives the focus back. */
export class Drawer {
  readonly element: HTMLElement;
  readonly #onClose: Parts["onClose"];
  #opener: Element | null | undefined;

  constructor(region: HTMLElement, { name, closeLabel, header, body, onClose }: Parts) {
    const leave = (): void => {
      this.close();
      if (this.#opener instanceof HTMLElement || this.#opener instanceof SVGElement) this.#opener.focus();
    };
    this.#onClose = onClose;
    this.element = html(
      "section",
      { class: "drawer", "aria-label": name, tabindex: -1, hidden: true },
      html("header", {}, ...header, iconButton("close", closeLabel, leave)),
      body,
    );
    region.append(this.element);
    region.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || this.element.hidden) return;
      // Esc would also close a dialog around the results.
      event.preventDefault();
      leave();
    });
  }

  open(): void {
    const { activeElement } = rootOf(this.element);
    if (!this.element.contains(activeElement ?? null)) this.#opener = activeElement;
    this.element.hidden = false;
    chosenBeside(this.element)?.classList.remove("chosen");
  }

  close(): void {
    if (this.element.hidden) return;
    this.element.hidden = true;
    chosenBeside(this.element)?.classList.remove("chosen");
    this.#onClose?.();
  }
}

/** Shows which row, cell or arc the drawer that has just been opened is about. */
export function markChosen(element: Element): void {
  element.classList.add("chosen");
}

export function chosenBeside(node: Node): Element | null {
  return rootOf(node).querySelector(".chosen");
}
