// The values of integer variables, as clingo-dl and clingcon give them.
import type { Found } from "./found.js";

/** What clingcon prints as text in place of a witness's atoms. */
export interface Assignment {
  atoms: string[];
  values: [name: string, value: number][];
  /** That of &minimize and &maximize, if the program has no other. */
  cost?: number;
}

/** Only a program of clingcon's kind has one. */
export function assignmentOf({ theory, values = {}, objective, cost }: Found, atoms: string[]): Assignment | undefined {
  if (theory === "linear")
    return { atoms, values: Object.entries(values), cost: objective ? cost[0]?.weight : undefined };
}

/** The atoms that stand for the values in a witness. */
export function valueAtoms({ values = {} }: Found, assignment: Assignment | undefined): string[] {
  const atoms = Object.entries(values).map(([name, value]) => `${assignment ? "__csp" : "dl"}(${name},${value})`);
  return assignment?.cost === undefined ? atoms : [...atoms, `__csp_cost("${assignment.cost}")`];
}
