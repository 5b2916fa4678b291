import type { Instance } from "../../src/types.js";
import { type Child, html } from "../dom.js";
import { snippet } from "../editor/language.js";
import { abridge, count } from "../format.js";
import type { Job } from "../run/job.js";
import type { Clash } from "../run/questions.js";
import { paged } from "../widgets/pager.js";
import { placeLink, pointing } from "./diagnostics.js";
import { sideJobView } from "./job-view.js";
import { caveat, note } from "./outcome.js";
import type { Host } from "./view.js";

const STATEMENTS_PER_PAGE = 12;
const INSTANCES_PER_PAGE = 12;
const ATOMS_PER_PAGE = 60;

/** Why there is no answer set: the instances that clash, by statement, with those marked in the editor. */
export function clashView(job: Job<Clash>, host: Host): HTMLElement {
  return sideJobView(job, "Looking for the statements that clash…", host, (clash) => clashList(clash, "", host));
}

/** `supposing` opens the verdict, as in "With p(1), ". */
export function clashList(clash: Clash, supposing: string, host: Host): Child[] {
  const { instances, assumptions: externals, facts = [], minimal } = clash;
  host.highlight(
    "clash",
    instances.map(({ at }) => at),
    true,
  );
  if (!minimal && instances.length + externals.length + facts.length === 0)
    return [note("Time ran out before the statements that clash were found.")];
  const statements = new Map<string, Instance[]>();
  for (const instance of instances.toSorted(
    ({ at: a }, { at: b }) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
  )) {
    const place = JSON.stringify([instance.at, instance.source]);
    const known = statements.get(place);
    if (known) known.push(instance);
    else statements.set(place, [instance]);
  }
  const { controls, page } = paged([...statements.values()], STATEMENTS_PER_PAGE, "page of statements", (some) =>
    some.map((group) => statementCard(group, host)),
  );
  page.classList.add("stack");
  return [
    !minimal &&
      caveat(
        "Perhaps not the fewest",
        "Time ran out, so some of these may be needless. A longer Time limit finds out.",
      ),
    html("div", { class: "row" }, html("p", { class: "grow" }, sentence(supposing, verdict(clash))), controls),
    instances.length > 0 && page,
    atomCard("Facts", facts),
    atomCard("Externals, as they are set", externals),
  ];
}

function verdict({ instances, assumptions, facts = [], minimal }: Clash): string {
  const sizes = Object.entries({ instance: instances.length, fact: facts.length, external: assumptions.length });
  const [first, ...others] = sizes.filter(([, size]) => size > 0);
  if (!first) return "the facts and rules alone leave no answer set.";
  if (first[1] === 1 && others.length === 0)
    return `this ${first[0]} cannot hold, given the facts and the other rules.`;
  const members = new Intl.ListFormat("en-GB").format([first, ...others].map(([noun, size]) => count(size, noun)));
  return `${first[1] > 1 ? "these " : ""}${members} cannot hold together${minimal ? ", but could without any one of them" : ""}.`;
}

function atomCard(title: string, atoms: string[]): Child {
  if (atoms.length === 0) return false;
  const { controls, page } = paged(atoms, ATOMS_PER_PAGE, `page of ${title}`, (some) =>
    some.map((atom) => snippet(atom)),
  );
  page.classList.add("members");
  const header = html("header", {}, html("span", { class: "muted grow" }, title), controls);
  return html("section", { class: "card clash", "aria-label": title }, header, page);
}

function sentence(opening: string, rest: string): string {
  return opening ? opening + rest : rest.charAt(0).toUpperCase() + rest.slice(1);
}

function statementCard(instances: Instance[], host: Host): Child {
  const [first] = instances;
  if (!first) return false;
  const { at, source } = first;
  const variables = [...new Set(instances.flatMap(({ bindings }) => Object.keys(bindings)))];
  const inParts = instances.some(({ part }) => part);
  const names = inParts ? ["Part", ...variables] : variables;
  const row = ({ bindings, part }: Instance): HTMLElement =>
    html(
      "tr",
      {},
      inParts && html("td", {}, abridge(part ?? "", 100)),
      ...variables.map((name) => html("td", {}, abridge(bindings[name] ?? "", 100))),
      html("td", {}, snippet(source, bindings)),
    );
  const headings = () => html("tr", {}, ...[...names, "Instance"].map((name) => html("th", { scope: "col" }, name)));
  const { controls, page } = paged(instances, INSTANCES_PER_PAGE, `page of line ${at.line}`, (some) => [
    html(
      "table",
      { "aria-label": `Instances of line ${at.line}` },
      html("thead", {}, headings()),
      html("tbody", {}, ...some.map(row)),
    ),
  ]);
  const header = html("header", {}, snippet(source), controls, placeLink(at, host));
  return pointing(html("section", { class: "card clash" }, header, names.length > 0 && page), at, host);
}
