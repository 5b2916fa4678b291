import type { Model } from "../../src/types.js";
import { type Child, fill, html } from "../dom.js";
import type { Picture } from "../draft.js";
import { cost, count, number } from "../format.js";
import { Stage } from "../pictures/stage.js";
import type { Survey } from "../pictures/survey.js";
import { clashView } from "../views/clash.js";
import type { AnswerDisplay, Host, Layout } from "../views/view.js";
import { whyField } from "../views/why-field.js";
import { paged, pager } from "../widgets/pager.js";
import type { Options } from "./attributes.js";
import { chips } from "./chips.js";
import { grant } from "./wish.js";

const ANSWER_SETS_PER_PAGE = 8;

/** An element's answers: a list of lines of atoms, or else one picture at a time. */
export function compactLayout({ picture: wish, blame }: Options): Layout {
  const pictureOf = (survey: Survey): Picture | undefined => (wish ? grant(wish, survey) : undefined);
  return {
    answerSet: (survey, host) => display(survey, pictureOf(survey), host),

    answerSets(models, survey, host) {
      const picture = pictureOf(survey);
      return picture ? gallery(models, display(survey, picture, host), host) : list(models, host);
    },

    consequences: (atoms, where, ask) => [chips({ atoms }, ask), footer(false, `True in ${where}.`, ask)],

    clash: (run, host) => [clashView(run.clash({ blame }), host)],
  };
}

function list(models: Model[], host: Host): Child[] {
  /** The field asks about the answer set that was last asked about, or else the first on the page. */
  let current = 0;
  const ask = (atom: string): void =>
    host.askWhy({ atom, model: models[current]?.atoms, scope: scopeOf(current, models) });
  const item = (model: Model, index: number): HTMLElement => {
    const line = chips(model, (atom) => {
      current = index;
      ask(atom);
    });
    const label = models.length > 1 && html("span", { class: "muted ordinal" }, number(index + 1));
    return html("li", {}, label, line, model.cost.length > 0 && html("span", { class: "muted" }, cost(model.cost)));
  };
  const { controls, page } = paged(models, ANSWER_SETS_PER_PAGE, "page of answer sets", (some, first) => {
    current = first;
    host.closeDrawers();
    const items = some.map((model, offset) => item(model, first + offset));
    return [html("ol", { class: "card answer-sets", "aria-label": "Answer sets" }, ...items)];
  });
  return [page, footer(controls, "Choose an atom to ask why.", ask)];
}

function gallery(models: Model[], shown: AnswerDisplay, host: Host): Child[] {
  let current = 0;
  const { controls } = pager(models.length, "answer set", (page) => {
    current = page - 1;
    host.closeDrawers();
    const model = models[current];
    if (model) shown.show(model, scopeOf(current, models));
  });
  const ask = (atom: string): void =>
    host.askWhy({ atom, model: models[current]?.atoms, scope: scopeOf(current, models) });
  return [shown.element, footer(controls, "Choose a part to ask why.", ask)];
}

function display(survey: Survey, picture: Picture | undefined, host: Host): AnswerDisplay {
  let ask = (_atom: string): void => {};
  const stage = picture && new Stage(survey, (atom) => ask(atom));
  const summary = html("summary", { class: "muted" });
  const atoms = html("div");
  const details = html("details", { open: !picture }, summary, atoms);
  return {
    element: html(
      "section",
      { class: "card picture", "aria-label": picture ? "Picture" : "Atoms" },
      stage?.element,
      details,
    ),
    show(model, scope) {
      ask = (atom) => host.askWhy({ atom, model: model.atoms, scope });
      stage?.load(model);
      stage?.draw(picture);
      fill(summary, count(model.atoms.length, "atom"), model.cost.length > 0 && ` · ${cost(model.cost)}`);
      fill(atoms, chips(model, ask));
    },
  };
}

function scopeOf(index: number, models: Model[]): string {
  return models.length > 1 ? `in answer set ${number(index + 1)}` : "";
}

function footer(controls: Child, hint: string, ask: (atom: string) => void): HTMLElement {
  return html("div", { class: "row" }, controls, html("span", { class: "muted grow hint" }, hint), whyField(ask));
}
