import type { Explanation } from "../../src/types.js";
import { type Child, fill, html } from "../dom.js";
import { snippet } from "../editor/language.js";
import { count, duration, number } from "../format.js";
import { paged } from "../widgets/pager.js";
import { placeLink } from "./diagnostics.js";
import { jobView } from "./job-view.js";
import { downloadButton, figures, headline, note, warnings } from "./outcome.js";
import type { Host, View } from "./view.js";

type Rule = Explanation["rules"][number];

const RULES_PER_PAGE = 40;
const MAX_FLATTENED = 12;

export const rulesView: View = (run, host) =>
  jobView(run.explanation(), host, (explanation) => {
    const save = downloadButton(host, "the explanation", "-explanation.json", () => [
      JSON.stringify(explanation, null, 2),
    ]);
    const lazy = explanation.rules.filter((rule) => rule.lazy).length;
    return [
      headline(
        count(explanation.rules.length, "rule") + (lazy > 0 ? `, ${number(lazy)} lazy` : ""),
        figures(explanation),
        save,
      ),
      ...warnings(explanation, host),
      ...(explanation.rules.length > 0
        ? ruleList(explanation.rules, host)
        : [note("Facts need no grounding, and there is nothing else.")]),
    ];
  });

function work({ matches, instances }: Rule): number {
  return matches + instances;
}

function ruleList(rules: Rule[], host: Host): Child[] {
  const most = rules.reduce((highest, rule) => Math.max(highest, work(rule)), 1);
  const order = html(
    "select",
    { "aria-label": "Order of the rules" },
    html("option", {}, "As written"),
    html("option", {}, "Most work first"),
    html("option", {}, "Slowest first"),
  );
  const pager = html("div");
  const list = html("div");
  const show = (): void => {
    const measure = order.selectedIndex === 1 ? work : ({ ms }: Rule) => ms;
    const sorted = order.selectedIndex === 0 ? rules : rules.toSorted((a, b) => measure(b) - measure(a));
    const { controls, page } = paged(sorted, RULES_PER_PAGE, "page of rules", (some) =>
      some.map((rule) => ruleCard(rule, most, host)),
    );
    page.classList.add("stack");
    fill(pager, controls);
    fill(list, page);
  };
  order.addEventListener("change", show);
  show();
  const legend = html(
    "p",
    { class: "muted legend" },
    "Each rule beside its flattened form, whose body is in the order of evaluation. ",
    html("code", {}, "f*(Id,…)"),
    " reads or extends the function table of f.",
  );
  return [html("div", { class: "row" }, legend, pager, order), list];
}

function ruleCard(rule: Rule, most: number, host: Host): HTMLElement {
  const segment = (kind: string, amount: number): HTMLElement =>
    html("span", { class: kind, style: `width: ${(100 * amount) / most}%` });
  const left = rule.flattened.length - MAX_FLATTENED;
  return html(
    "section",
    { class: "card rule" },
    html(
      "div",
      { class: "source" },
      snippet(rule.source),
      rule.lazy && html("p", { class: "lazy" }, html("strong", {}, "Lazy"), "Matched during the search"),
    ),
    html(
      "div",
      { class: "flattened" },
      ...rule.flattened.slice(0, MAX_FLATTENED).map((flattened) => snippet(flattened)),
      left > 0 && html("p", { class: "muted" }, `and ${count(left, "more rule")}, in the download`),
    ),
    html(
      "footer",
      {},
      placeLink(rule.at, host),
      html(
        "div",
        { class: "work", "aria-hidden": "true" },
        segment("matches", rule.matches),
        segment("instances", rule.instances),
      ),
      html("span", { class: "key matches" }, `${count(rule.matches, "row")} tried`),
      html("span", { class: "key instances" }, count(rule.instances, "instance")),
      html("span", { class: "time" }, duration(rule.ms)),
    ),
  );
}
