import { formatModel } from "../../cli/format.js";
import type { Model } from "../../src/types.js";
import { type Child, fill, html } from "../dom.js";
import { type Settings, subsetsOf } from "../draft.js";
import { cost, count } from "../format.js";
import { Survey } from "../pictures/survey.js";
import type { Search } from "../run/calls.js";
import type { Run } from "../run/run.js";
import { consequences } from "./consequences.js";
import { jobView } from "./job-view.js";
import { caveat, downloadButton, figures, headline, warnings } from "./outcome.js";
import { queryAnswers } from "./query.js";
import type { AnswerDisplay, Host, Layout, View } from "./view.js";

/** Drawing the best answer set may take one part in this many of the page's time. */
const DRAWING_SHARE = 10;

export const answersView =
  (layout: Layout): View =>
  (run, host) =>
    jobView(
      run.answers(),
      host,
      (result) => {
        if ("models" in result) return answerSets(result, run, host, layout);
        if (result.status === "unsatisfiable") {
          return [headline("No answer set", figures(result)), ...warnings(result, host), ...layout.clash(run, host)];
        }
        const { settings } = run.input;
        return "answers" in result
          ? queryAnswers(result, settings, host)
          : consequences(result, settings, host, layout);
      },
      bestSoFar(run, host, layout),
    );

/** Returns what to call from time to time while the search runs. It shows the best answer set, once there is one. */
function bestSoFar(run: Run, host: Host, layout: Layout): () => HTMLElement | undefined {
  const title = html("h3");
  const found = html("span", { class: "muted" });
  const element = html("section", { class: "stack", "aria-label": "Best so far" });
  let detail: AnswerDisplay | undefined;
  let shown: Model | undefined;
  let notBefore = 0;
  return () => {
    const { best, improvements } = run.optimisation;
    if (!best) return undefined;
    fill(title, `Best so far: ${cost(best.cost)}`);
    fill(found, `${count(improvements, "answer set")} on the way. Stop keeps the best.`);
    const start = performance.now();
    if (!detail) {
      detail = layout.answerSet(new Survey(run.input.files, [best], run.dialect), host);
      fill(element, html("div", { class: "row best" }, title, found), detail.element);
    }
    if (best !== shown && start >= notBefore) {
      detail.show(best, `in the answer set of ${cost(best.cost)}`);
      // The first drawing has the layout to make, and says little of the next.
      if (shown) notBefore = start + DRAWING_SHARE * (performance.now() - start);
      shown = best;
    }
    return element;
  };
}

function answerSets(search: Search, run: Run, host: Host, layout: Layout): Child[] {
  const { models, summary } = search;
  const { settings, files } = run.input;
  const save = downloadButton(host, "the answer sets", "-answers.txt", () => [
    models.map((model) => formatModel(model)).join(""),
  ]);
  return [
    headline(title(search, settings), summary && figures(summary), models.length > 0 && save),
    shortfall(search, settings),
    ...(summary ? warnings(summary, host) : []),
    !summary &&
      settings.maxNesting !== null &&
      caveat("Perhaps truncated", "Max nesting is set; the ground program tells whether it cut anything off."),
    ...(summary?.status === "unsatisfiable" ? layout.clash(run, host) : []),
    ...(models.length > 0 ? layout.answerSets(models, new Survey(files, models, run.dialect), host) : []),
  ];
}

function title({ models, summary, cutShort }: Search, settings: Settings): string {
  if (summary?.status === "unsatisfiable") return "No answer set";
  const [first] = models;
  if (!first) return "No answer set found in time";
  if (cutShort === "unproven") return `Best found: ${cost(first.cost)}`;
  const optimal = summary ? summary.status === "optimal" : first.cost.length > 0;
  const kind = [optimal && "optimal", subsetsOf(settings), "answer set"];
  const found = count(models.length, kind.filter(Boolean).join(" "));
  return summary?.exhausted ? found : `${found}, perhaps more`;
}

function shortfall({ models, summary, cutShort }: Search, settings: Settings): Child {
  if (cutShort === "unproven") {
    const when = summary ? "within the time limit" : "before you stopped the search";
    return caveat("Not proven optimal", `This is the best that was found ${when}.`);
  }
  if (cutShort === "stopped") return caveat("Stopped", "These were found before you stopped the search.");
  if (cutShort === "full") return caveat("Cut short", "The playground keeps no more.");
  if (!summary || summary.exhausted || summary.status === "unsatisfiable") return false;
  const enough = settings.models > 0 && models.length === settings.models;
  return !enough && caveat("Out of time", "The time limit ended the search.");
}
