import type { Model } from "../../src/types.js";
import { button, fill, html, icon } from "../dom.js";
import type { Picture } from "../draft.js";
import type { Host } from "../views/view.js";
import { applies, columnMenus, subjectMenus } from "./controls.js";
import { guessPicture } from "./guess.js";
import { svgFile } from "./sheet.js";
import { Stage } from "./stage.js";
import type { Survey } from "./survey.js";

/** Where the draft keeps its choice of picture. */
export interface PictureChoice {
  read(): Picture | null;
  write(picture: Picture): void;
}

/** The picture of one answer set after another, with the controls that change it. */
export class PictureCard {
  readonly element = html("section", { class: "card picture", "aria-label": "Picture" });
  readonly #subject = html("div", { class: "row grow" });
  readonly #columns = html("div", { class: "columns" });
  readonly #body: HTMLElement;
  readonly #stage: Stage;
  readonly #survey: Survey;
  readonly #choice: PictureChoice;
  #picture: Picture | undefined;

  constructor(survey: Survey, choice: PictureChoice, host: Host, onChoose: (atom: string) => void) {
    this.#survey = survey;
    this.#choice = choice;
    this.#stage = new Stage(survey, onChoose);
    this.#body = html("div", { class: "body" }, this.#stage.element, this.#columns);
    const download = (): void => {
      const { drawing } = this.#stage;
      if (drawing) host.download?.(".svg", [svgFile(drawing)]);
    };
    const save = button(
      { class: "quiet save", "aria-label": "Save the picture as SVG" },
      download,
      icon("download"),
      "SVG",
    );
    fill(this.element, html("header", {}, this.#subject, save), this.#body);
  }

  show(model: Model): void {
    if (this.#stage.load(model) || !this.#picture) {
      const chosen = this.#choice.read();
      this.#picture = chosen && applies(this.#survey, chosen) ? chosen : guessPicture(this.#survey);
      this.#showMenus();
    }
    this.#stage.draw(this.#picture);
  }

  #showMenus(): void {
    const picture = this.#picture;
    this.element.hidden = !picture;
    if (!picture) return;
    const choose = (chosen: Picture): void => {
      const focused = document.activeElement?.getAttribute("name");
      this.#picture = chosen;
      this.#choice.write(chosen);
      this.#showMenus();
      this.#stage.draw(chosen);
      [...this.element.querySelectorAll("select")].find(({ name }) => name === focused)?.focus();
    };
    fill(this.#subject, ...subjectMenus(this.#survey, picture, choose));
    fill(this.#columns, ...(picture.kind === "none" ? [] : columnMenus(this.#survey, picture, choose)));
    this.#body.classList.toggle("wide", picture.kind === "gantt");
    this.#body.hidden = picture.kind === "none";
  }
}
