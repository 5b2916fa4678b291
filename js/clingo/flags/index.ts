// Every flag that herbrand-clingo and herbrand/clingo take. Each is declared once, with its help.
import { GROUNDING_FLAGS, SIZE_FLAGS } from "../../flags/engine.js";
import { type Flag, set } from "./flag.js";
import { INTEGERS } from "./integers.js";
import { PRINTING } from "./printing.js";
import { GROUNDING, PROGRAM } from "./program.js";
import { SELECTING, STEERING } from "./search.js";
import { LACKING, TUNING } from "./unused.js";

const OWN: Flag[] = [
  {
    name: "functions",
    help: ["=<file>", "@name(...) calls what this JavaScript module exports"],
    read: (value, settings) => set(settings, "functions", value),
  },
  ...[...GROUNDING_FLAGS, ...SIZE_FLAGS].map(
    ({ name, value, help, read }): Flag => ({
      name,
      help: [`=${value}`, help],
      read: (text, { engine }) => read(text, engine),
    }),
  ),
];

export const CLINGO_FLAGS: Flag[] = [
  ...PROGRAM,
  ...GROUNDING,
  ...SELECTING,
  ...STEERING,
  ...PRINTING,
  ...TUNING,
  ...LACKING,
];

/** A prefix means one of these only if it fits none of clingo's. */
export const FURTHER_FLAGS: Flag[] = [...OWN, ...INTEGERS];

export const HELP_SECTIONS: Record<string, Flag[]> = {
  "The program": PROGRAM,
  "Which answer sets": SELECTING,
  "Which come first": STEERING,
  Output: PRINTING,
  "The ground program": GROUNDING,
  "Integer variables, as in clingo-dl and clingcon": INTEGERS,
  "Herbrand's own": OWN,
};
