// An exercise is judged by calls of its own, so that its checks are in no answer set and no reason that the reader sees.

import { failure } from "../../src/error.js";
import { consequencesOf, summaryOf } from "../../src/results.js";
import { type Child, html, icon } from "../dom.js";
import { subsetsOf } from "../draft.js";
import { abridge, count, number } from "../format.js";
import { caption } from "../pictures/sheet.js";
import { type Request, send } from "../run/calls.js";
import { split } from "../terms/split.js";

/** The checks derive wrong("Message", …), with up to this many arguments. */
const MAX_ARITY = 8;
const MAX_COMPLAINTS_SHOWN = 4;

export interface Exercise {
  checks: string;
  expect: number | null;
}

/** What is wrong with the reader's program, in sentences. There are none if it solves the exercise. */
export async function judge(request: Request, { checks, expect }: Exercise): Promise<string[]> {
  const complaints = checks ? await complaintsOf(request, checks) : [];
  if (complaints.length > 0) return complaints;
  const found = await countUpTo(request, (expect ?? 0) + 1);
  if (expect === null) return found > 0 ? [] : ["There should be an answer set."];
  if (found === expect) return [];
  return [`There should be ${count(expect, "answer set")}, not ${found > expect ? "more" : number(found)}.`];
}

async function complaintsOf(request: Request, checks: string): Promise<string[]> {
  const shows = Array.from({ length: MAX_ARITY + 1 }, (_, arity) => `#show wrong/${arity}.`);
  const files = [
    ...request.files,
    { name: "checks", text: `${checks}\n#program base. ${shows.join(" ")}`, enabled: true },
  ];
  const { atoms, dialect } = consequencesOf(await send("consequences", { ...request, files }, { brave: true }));
  return atoms.flatMap((atom) => {
    const { symbol, args } = split(atom, dialect);
    if (symbol !== "wrong") return [];
    const [message = "A check fails.", ...terms] = args;
    const words = caption(message, Infinity).replaceAll(/\\(["\\])/g, "$1");
    return terms.length > 0 ? `${words}: ${terms.join(", ")}` : words;
  });
}

async function countUpTo(request: Request, most: number): Promise<number> {
  let found = 0;
  const result = await send("solve", request, { models: most, subsets: subsetsOf(request.settings) }, (delivery) => {
    if (delivery.type === "models") found += delivery.models.length;
  });
  const { exhausted, status } = summaryOf(result);
  if (found < most && !exhausted && status !== "unsatisfiable")
    throw failure("limit", "time ran out before the checks were done");
  return found;
}

export function judgement(complaints: string[]): Child[] {
  if (complaints.length === 0)
    return [html("div", { class: "judgement ok" }, icon("ok"), html("strong", {}, "Solved."))];
  const shown = complaints.slice(0, MAX_COMPLAINTS_SHOWN).map((complaint) => abridge(complaint, 300));
  if (complaints.length > shown.length) shown.push(`and ${number(complaints.length - shown.length)} more`);
  const list = html("ul", {}, ...shown.map((complaint) => html("li", {}, complaint)));
  return [html("div", { class: "judgement warning" }, icon("warning"), html("strong", {}, "Not yet."), list)];
}
