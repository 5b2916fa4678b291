// The ways in which Herbrand must agree with clingo-wasm on a program.
import { query as ask } from "herbrand";
import { isClingoWrong, isClingoWrongOnEdges, isClingoWrongOnSafety } from "./arbiter.mjs";
import { clingoJson, clingoSolve } from "./clingo.mjs";
import { dropInDifference } from "./dropin.mjs";
import { difference, herbrandSolve, viaOutput } from "./results.mjs";

export const MODEL_LIMIT = 400;
// Shrinking can make a program infinite.
const OPTIONS = { dialect: "clingo", limits: { atoms: 50_000, rules: 200_000, timeMs: 10_000 } };

const ours = (program) => herbrandSolve(program, MODEL_LIMIT, OPTIONS);
const theirs = (program) => clingoSolve(program, MODEL_LIMIT);
const clasp = (program) => clingoSolve(program, MODEL_LIMIT, "--mode=clasp");

const output =
  (format, read) =>
  async (expected, { program }) => {
    if (format === "smodels" && /^#(edge|project)/m.test(program)) return;
    const got = await viaOutput(program, { ...OPTIONS, format }, read);
    // The smodels format has no negative weights, so its costs are offset.
    return difference(expected, format === "smodels" ? { ...got, cost: expected.cost } : got, MODEL_LIMIT);
  };

const consequences =
  (mode) =>
  async (_, { program, query }) => {
    if (!query) return;
    const hidden = program.replace(/^#(show|project).*$/gm, "");
    const instance = `(${query},)`;
    const judged = await clingoSolve(`${hidden}\n#show. #show ${instance} : ${query}.`, 0, `--enum-mode=${mode}`);
    if (judged.error) return difference(judged, {});
    const expected = (judged.models.at(-1) ?? []).map((tuple) => tuple.replace(/^\(|,?\)$/g, "")).sort();
    const got = await ask(program, { ...OPTIONS, query, mode }).then(
      ({ answers }) => answers.map((answer) => answer.replaceAll(", ", ",")).sort(),
      (error) => [error.message],
    );
    if (String(expected) !== String(got)) return `expected [${expected.join(" ")}], got [${got.join(" ")}]`;
  };

/** The output keeps #project if clingo counts as many projections in it as in the program. */
const projections =
  (format, flags) =>
  async (_, { program }) => {
    if (!/^#project/m.test(program)) return;
    const count = async (text, more = "") =>
      (await clingoJson(text, `--project=project --opt-mode=ignore -q ${more} ${MODEL_LIMIT}`)).Models?.Number;
    const [expected, got] = [
      await count(program),
      await viaOutput(program, { ...OPTIONS, format }, (text) => count(text, flags)),
    ];
    if (expected !== got) return `expected ${expected} projections, got ${got}`;
  };

const lazily = async (expected, { program }) =>
  difference(expected, await herbrandSolve(program, MODEL_LIMIT, { ...OPTIONS, lazy: "always" }), MODEL_LIMIT);

const CHECKS = {
  lazy: lazily,
  "herbrand/clingo": (_, subject) => dropInDifference(subject, MODEL_LIMIT),
  "#project in text": projections("text"),
  "#project in aspif": projections("aspif", "--mode=clasp"),
  "text read by Herbrand": output("text", ours),
  "text read by clingo": output("text", theirs),
  aspif: output("aspif", clasp),
  smodels: output("smodels", clasp),
  brave: consequences("brave"),
  cautious: consequences("cautious"),
};

async function furtherFault(expected, subject, only) {
  for (const [check, run] of Object.entries(CHECKS)) {
    const detail = (!only || only === check) && (await run(expected, subject));
    if (detail) return { check, detail };
  }
}

/**
 * Gives {expected, fault, overruled}: clingo's result; the first check that fails, as {check, detail};
 * and whether clingo is shown to be wrong. With `only`, other checks are left out where possible.
 */
export async function examine(subject, only) {
  const got = await ours(subject.program);
  if (only && got.error === "limit") return {};
  const expected = await theirs(subject.program);
  if (got.error === "limit" && expected.error === "crash") return { expected: { error: "neither ends" } };
  const detail = difference(expected, got, MODEL_LIMIT);
  if (detail && (expected.error || got.error)) {
    if (await isClingoWrongOnSafety(subject.program, got.error)) return { expected, overruled: true };
    return { expected, fault: { check: `errors (${expected.error ?? "none"}, ${got.error ?? "none"})`, detail } };
  }
  if (expected.error) return { expected };
  const fault = detail ? { check: "answer sets", detail } : await furtherFault(expected, subject, only);
  for (const isWrong of [isClingoWrong, isClingoWrongOnEdges])
    if (fault && (await isWrong(subject.program, OPTIONS))) return { expected, overruled: true };
  return { expected, fault };
}
