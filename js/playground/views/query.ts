import { formatAnswers } from "../../cli/format.js";
import { button, type Child, html } from "../dom.js";
import { type Settings, subsetsOf } from "../draft.js";
import { count } from "../format.js";
import type { QueryAnswers } from "../run/calls.js";
import { questionOf } from "../run/questions.js";
import { isAtom } from "../terms/split.js";
import { termTable } from "../widgets/table.js";
import { caveat, downloadButton, figures, headline, note, warnings } from "./outcome.js";
import type { Host } from "./view.js";

export function queryAnswers(result: QueryAnswers, settings: Settings, host: Host): Child[] {
  const { query, variables, answers } = result;
  const mode = settings.mode === "brave" ? "brave" : "cautious";
  const where = mode === "brave" ? "some answer set" : "every answer set";
  const remarks = [
    subsetsOf(settings) && caveat(`Not only the ${settings.mode} ones`, "A query is answered over all answer sets."),
    ...warnings(result, host),
  ];
  if (variables.length === 0) {
    const holds = answers.length > 0;
    const opposite = mode === "brave" ? "holds in no answer set" : "fails in some answer set";
    return [
      headline(
        `${mode === "brave" ? "Bravely" : "Cautiously"} ${holds}`,
        figures(result),
        isAtom(query, result.dialect) && button({}, () => host.askWhy(questionOf(query, mode, holds)), "Why?"),
      ),
      ...remarks,
      note(`${query} ${holds ? `holds in ${where}` : opposite}.`),
    ];
  }
  const save = downloadButton(host, "the answers", "-answers.txt", () => [formatAnswers(result, mode === "brave")]);
  const table = termTable({
    title: `${query}?`,
    note: `true in ${where}`,
    headings: variables,
    rows: answers,
    cells: ({ values }) => values,
    term: ({ values }) => (values.length === 1 ? `${values}` : `(${values})`),
    onDraw: host.drawTerm,
    onWhy: isAtom(query, result.dialect) ? ({ text }) => host.askWhy(questionOf(text, mode, true)) : undefined,
  });
  return [
    headline(count(answers.length, `${mode} answer`), figures(result), answers.length > 0 && save),
    ...remarks,
    answers.length > 0 ? html("div", { class: "cards" }, table) : note(`No instance of ${query} holds in ${where}.`),
  ];
}
