// From the boundary's events to the results of the API.
import { decode, MAX_STRING_LENGTH } from "./bytes.js";
import { failure } from "./error.js";
import type { ModelHeader, Result } from "./protocol.js";
import type {
  CheckResult,
  ConsequencesResult,
  Explanation,
  Model,
  Outcome,
  QueryResult,
  Summary,
  Term,
} from "./types.js";

export function decodeModels(headers: ModelHeader[], data: Uint8Array): Model[] {
  if (data.length > MAX_STRING_LENGTH) throw failure("limit", "an answer set is too large for a JavaScript string");
  const lines = decode(data).split("\n");
  let end = 0;
  return headers.map(({ atoms: count, cost, terms, rows, values, open }) => {
    end += count;
    const atoms = lines.slice(end - count, end);
    if (!terms && !rows && !values && open === undefined) return { atoms, cost };
    return {
      atoms,
      ...(terms && { terms }),
      ...(rows && { rows }),
      ...(values && { values }),
      ...(open !== undefined && { open }),
      cost,
    };
  });
}

export const outcomeOf = ({ outcome, diagnostics }: Result): Outcome => ({ ...outcome, diagnostics });

export function summaryOf(result: Result): Summary {
  const { choices, conflicts, ...search } = result.solve;
  const outcome = outcomeOf(result);
  return { ...search, ...outcome, stats: { ...outcome.stats, choices, conflicts } };
}

export function consequencesOf(result: Result): ConsequencesResult {
  const { search, atoms, terms, rows } = result.consequences;
  const { status, conflict, steps } = search;
  return {
    status: status === "unsatisfiable" ? status : "satisfiable",
    atoms,
    ...(terms && { terms }),
    ...(rows && { rows }),
    ...(conflict && { conflict }),
    ...(steps !== undefined && { steps }),
    ...outcomeOf(result),
  };
}

export const explanationOf = (result: Result): Explanation => ({ ...result.explain, ...outcomeOf(result) });

export const reportOf = ({ diagnostics, check }: Result): CheckResult => ({
  diagnostics,
  terminates: check.terminates ? "yes" : "unknown",
});

export function answersOf(result: Result): QueryResult {
  const { status, variables, answers } = result.query;
  return {
    status,
    answers: answers.map(({ text }) => text),
    bindings: answers.map(({ terms = [] }) => Object.fromEntries(variables.map((name, i) => [name, terms[i] as Term]))),
    ...outcomeOf(result),
  };
}
