// The engine words its advice for the API, and lists the options that it names. Here they become what the page has.

import type { Diagnostic } from "../../src/types.js";

const pageTerms = new Map<string, [spelling: string | RegExp, words: string]>([
  ["limits.timeMs", ["limits.timeMs", "the Time limit"]],
  ["maxNesting", ["maxNesting", "Max nesting"]],
  // The page has checked already, and #maxint can be written in the program.
  ["check", [" (check tells)", ""]],
  ["maxInt", [/ or the option maxInt( \(.*?\))?/g, ""]],
]);

/** A hint ends before its first clause about an option that no control stands for. */
export function inPageTerms(diagnostic: Diagnostic): Diagnostic {
  const { code, message, hint = "", options = [] } = diagnostic;
  const reword = (text: string): string =>
    options.reduce((worded, option) => {
      const terms = pageTerms.get(option);
      return terms ? worded.replaceAll(...terms) : worded;
    }, text);
  const clauses = reword(hint).split("; ");
  const foreign = clauses.findIndex((clause) =>
    options.some((option) => !pageTerms.has(option) && clause.includes(option)),
  );
  return {
    ...diagnostic,
    // Other messages quote the program, whose names must stay as they are.
    message: code === "truncated" ? reword(message) : message,
    hint: (foreign < 0 ? clauses : clauses.slice(0, foreign)).join("; ") || undefined,
  };
}
