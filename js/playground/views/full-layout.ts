import { type Child, fill, html } from "../dom.js";
import type { PictureChoice } from "../pictures/card.js";
import type { Run } from "../run/run.js";
import { entryForm } from "../widgets/fields.js";
import { pager } from "../widgets/pager.js";
import { AnswerList } from "./answer-list.js";
import { AnswerSet } from "./answer-set.js";
import { AtomTables } from "./atoms.js";
import { clashView } from "./clash.js";
import type { Host, Layout } from "./view.js";
import { whyField } from "./why-field.js";

/** The playground's answers: all as text, and under that the chosen one as a picture with its menus and as tables. */
export function fullLayout(choice: PictureChoice): Layout {
  return {
    answerSet: (survey, host) => new AnswerSet(survey, host, choice),

    answerSets(models, survey, host) {
      const detail = new AnswerSet(survey, host, choice);
      const list = new AnswerList(models, host, (index) => turnTo(index + 1));
      const { controls, turnTo } = pager(models.length, "answer set", (number) => {
        const model = models[number - 1];
        if (!model) return;
        host.closeDrawers();
        list.select(number - 1);
        detail.show(model, models.length > 1 ? `in answer set ${number}` : "");
      });
      if (controls) detail.lead(controls);
      return [list.element, detail.element];
    },

    consequences(atoms, where, ask, host) {
      const tables = new AtomTables(`No atom is shown in ${where}.`, host, ask);
      tables.show({ atoms });
      const about = html("span", { class: "muted grow" }, `True in ${where}`);
      return [html("div", { class: "row" }, about, whyField(ask), tables.filter), tables.element];
    },

    clash: clashWithBlame,
  };
}

/** Facts are taken as given, until their predicates are named. */
function clashWithBlame(run: Run, host: Host): Child[] {
  let job = run.clash();
  const clash = html("div", {}, clashView(job, host));
  const blame = (text: string): void => {
    job.stop();
    job = run.clash({ blame: text.match(/[^\s,]+/g) ?? [] });
    fill(clash, clashView(job, host));
  };
  const form = entryForm("Predicates whose facts may be at fault", "Predicates, as p or p/2", "Blame", blame);
  return [clash, html("div", { class: "row" }, html("span", { class: "muted grow" }, "Are facts at fault?"), form)];
}
