// The package with every constraint lazy that can be, for tools that take a package to run their cases on.
import * as herbrand from "herbrand";

export const { check, ground } = herbrand;
export const solve = (program, options) => herbrand.solve(program, { ...options, lazy: "always" });
export const query = (program, options) => herbrand.query(program, { ...options, lazy: "always" });
