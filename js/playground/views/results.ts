import { byId, fill } from "../dom.js";
import type { Places } from "../editor/places.js";
import type { Run } from "../run/run.js";
import { tabs } from "../widgets/tabs.js";
import { answersView } from "./answers.js";
import { dependenciesView } from "./dependencies.js";
import { Frame } from "./frame.js";
import { groundView } from "./ground.js";
import { rulesView } from "./rules.js";
import { tablesView } from "./tables.js";
import type { Host, Layout, View } from "./view.js";

interface Page extends Pick<Host, "download"> {
  layout: Layout;
  pin(): Places;
}

/** The right-hand pane. A view is made when its tab is first chosen, and kept until the next run. */
export class Results {
  readonly #panel = byId("panel", HTMLElement);
  readonly #invitation = byId("invitation", HTMLElement);
  readonly #frame = new Frame(byId("results", HTMLElement));
  readonly #page: Page;
  readonly #made = new Map<View, HTMLElement>();
  #selected: View;
  #current: { run: Run; host: Host } | undefined;

  constructor(page: Page) {
    this.#page = page;
    this.#selected = answersView(page.layout);
    const views = [
      { title: "Answers", view: this.#selected },
      { title: "Ground program", view: groundView },
      { title: "Rules", view: rulesView },
      { title: "Function tables", view: tablesView },
      { title: "Dependencies", view: dependenciesView },
    ];
    tabs(byId("tabs", HTMLElement), this.#panel, views, ({ view }) => {
      this.#selected = view;
      this.#render();
    });
  }

  show(run: Run | undefined): void {
    this.#frame.discard();
    this.#made.clear();
    this.#current = run && { run, host: this.#frame.hostOf(run, this.#page.pin(), this.#page.download) };
    this.#render();
  }

  #render(): void {
    this.#frame.closeDrawers();
    if (this.#current && !this.#made.has(this.#selected))
      this.#made.set(this.#selected, this.#selected(this.#current.run, this.#current.host));
    fill(this.#panel, this.#made.get(this.#selected) ?? this.#invitation);
    this.#panel.scrollTo(0, 0);
  }
}
