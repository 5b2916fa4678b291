import { button, type Child, html, icon, rootOf } from "../dom.js";

interface Actions {
  run(): void;
  stop?(): void;
  reset(): void;
}

/** The buttons under an example's text, and their keys. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly #run: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #reset: HTMLButtonElement;

  /** The keys work anywhere in `area`. `status` stands between the buttons. */
  constructor(area: HTMLElement, actions: Actions, status?: Child) {
    const keys = (key: string) => ({ title: `Ctrl+${key}`, "aria-keyshortcuts": `Control+${key} Meta+${key}` });
    const reset = (): void => {
      this.#run.focus();
      actions.reset();
    };
    this.#run = button({ class: "primary", ...keys("Enter") }, actions.run, icon("run"), "Run");
    this.#stop = button(
      { class: "stop", disabled: true, hidden: !actions.stop, ...keys(".") },
      () => actions.stop?.(),
      icon("stop"),
      "Stop",
    );
    this.#reset = button(
      { class: "quiet", hidden: true, title: "Go back to the text as it was" },
      reset,
      icon("reset"),
      "Reset",
    );
    this.element = html(
      "div",
      { class: "toolbar" },
      this.#run,
      this.#stop,
      html("div", { class: "status" }, status),
      this.#reset,
    );

    const onKey = (event: KeyboardEvent): void => {
      const act = (event.ctrlKey || event.metaKey) && { Enter: actions.run, ".": actions.stop }[event.key];
      if (!act) return;
      event.preventDefault();
      event.stopPropagation();
      act();
    };
    // The editor has its own use for these keys.
    area.addEventListener("keydown", onKey, { capture: true });
  }

  set running(running: boolean) {
    if (!running && rootOf(this.#stop).activeElement === this.#stop) this.#run.focus({ preventScroll: true });
    this.#stop.disabled = !running;
  }

  set edited(edited: boolean) {
    this.#reset.hidden = !edited;
  }
}
