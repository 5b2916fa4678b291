// The flags of clingo-dl 1.5 and clingcon 5.2.
import { always, type Flag, integer, named } from "./flag.js";

const DEFAULT_BOUND = 2 ** 30 - 1;

const rangeEnd =
  (end: 0 | 1): Flag["read"] =>
  (value, { engine }) => {
    const bound = integer(value);
    const [min, max] = engine.integerRange ?? [-DEFAULT_BOUND, DEFAULT_BOUND];
    if (bound !== undefined) engine.integerRange = end === 0 ? [bound, max] : [min, bound];
    return bound !== undefined;
  };

export const INTEGERS: Flag[] = [
  {
    name: "minimize-variable",
    help: ["=<x>", "print ever lower values of x; =<x>,<b> starts at b"],
    read(value, settings) {
      const [, variable, bound] = /^(-?[_a-z("].*?)(?:,\s*(-?\d+))?$/s.exec(value) ?? [];
      settings.minimisesVariable = true;
      settings.statements.push(`&minimize { ${variable} }.`);
      if (bound) settings.statements.push(`&diff { ${variable} - 0 } <= ${bound}.`);
      return variable !== undefined;
    },
  },
  { name: "min-int", help: ["=<i>", "the least value of a variable without &dom"], read: rangeEnd(0) },
  { name: "max-int", help: ["=<i>", "the greatest"], read: rangeEnd(1) },

  // Real numbers.
  { name: "rdl", bare: true, lacks: always },

  // These only tune. Those that can name a thread may be given again.
  ...named("add-mutexes dl-heuristic minimize-factor translate-clauses translate-pb translate-distinct translate-opt"),
  ...named(
    `propagate propagate-root propagate-budget sort-edges order-heuristic sign-value refine-reasons refine-introduce
    propagate-chain split-all`,
    { repeats: true },
  ),
  ...named(
    "shift-constraints compute-components sort-constraints literals-only add-order-clauses check-solution check-state",
    { bare: true, negatable: true },
  ),
];
