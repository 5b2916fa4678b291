import type { Model } from "../../src/types.js";
import { html } from "../dom.js";
import { cost, count } from "../format.js";
import { PictureCard, type PictureChoice } from "../pictures/card.js";
import type { Survey } from "../pictures/survey.js";
import { AtomTables } from "./atoms.js";
import type { AnswerDisplay, Host } from "./view.js";
import { whyField } from "./why-field.js";

/** One answer set at a time, as a picture and as tables. Any atom of either can be asked about. */
export class AnswerSet implements AnswerDisplay {
  readonly element: HTMLElement;
  readonly #about = html("span", { class: "muted grow" });
  readonly #picture: PictureCard;
  readonly #tables: AtomTables;
  #atoms: string[] = [];
  #scope = "";

  constructor(survey: Survey, host: Host, choice: PictureChoice) {
    const ask = (atom: string): void => host.askWhy({ atom, model: this.#atoms, scope: this.#scope });
    this.#picture = new PictureCard(survey, choice, host, ask);
    this.#tables = new AtomTables("This answer set shows no atoms.", host, ask);
    const tools = html("div", { class: "row" }, this.#about, whyField(ask), this.#tables.filter);
    this.element = html("div", { class: "stack" }, tools, this.#picture.element, this.#tables.element);
  }

  /** Puts a control before the others. */
  lead(control: HTMLElement): void {
    this.#about.before(control);
  }

  show(model: Model, scope: string): void {
    this.#atoms = model.atoms;
    this.#scope = scope;
    const about = [
      count(model.atoms.length, "atom"),
      model.values && count(Object.keys(model.values).length, "value"),
      model.cost.length > 0 && cost(model.cost),
    ];
    this.#about.textContent = about.filter(Boolean).join(" · ");
    this.#picture.show(model);
    this.#tables.show(model);
  }
}
