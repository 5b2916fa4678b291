import { fill, html } from "../dom.js";
import type { Places } from "../editor/places.js";
import type { Run } from "../run/run.js";
import { TermPanel } from "./term-panel.js";
import type { Host } from "./view.js";
import { WhyPanel } from "./why-panel.js";

/** What stands around the views of one run after another: the drawers, and the voice for screen readers. */
export class Frame {
  readonly #termPanel: TermPanel;
  readonly #whyPanel: WhyPanel;
  readonly #announcer = html("p", { class: "unseen", role: "status" });
  #cleanUps: (() => void)[] = [];
  #places: Places | undefined;

  /** The frame's parts go at the end of `region`. */
  constructor(region: HTMLElement) {
    this.#termPanel = new TermPanel(region);
    this.#whyPanel = new WhyPanel(region);
    region.append(this.#announcer);
  }

  hostOf(run: Run, places: Places, download?: Host["download"]): Host {
    this.#places = places;
    const host: Host = {
      ...places,
      download,
      dialect: () => run.dialect,
      drawTerm: (term) => {
        this.#whyPanel.close();
        this.#termPanel.show(term, run.dialect);
      },
      askWhy: (question) => {
        this.#termPanel.close();
        this.#whyPanel.show(question, run, host);
      },
      closeDrawers: () => this.closeDrawers(),
      announce: (text) => fill(this.#announcer, text),
      onDiscard: (cleanUp) => this.#cleanUps.push(cleanUp),
    };
    return host;
  }

  /** Undoes all that the last run's views have done outside themselves. */
  discard(): void {
    this.closeDrawers();
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#cleanUps = [];
    this.#places?.highlight("clash", []);
    this.#places = undefined;
  }

  closeDrawers(): void {
    this.#termPanel.close();
    this.#whyPanel.close();
    this.#places?.highlight("pointed", []);
  }
}
