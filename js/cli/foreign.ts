// What to tell those who give herbrand a flag of clingo's, or one of DLV's that it lacks.
import { CLINGO_FLAGS, FURTHER_FLAGS } from "../clingo/flags/index.js";

const CLINGO_EQUIVALENTS: Record<string, string> = {
  models: "--models N",
  const: "-c NAME=TERM",
  outf: "--json",
  text: "--ground",
  output: "--ground=FORMAT",
  mode: "--ground=aspif",
  "enum-mode": "--brave, --cautious or --subsets minimal",
  "dom-mod": "--subsets minimal or maximal",
  "opt-mode": "--costs optimal, ranked or ignored",
  project: "--project or --no-project",
  "rand-freq": "--seed N",
  "rand-prob": "--seed N",
  "sign-def": "--seed N",
  "show-preds": "--filter P",
  "min-int": "--integer-range A..B",
  "max-int": "--integer-range A..B",
  "minimize-variable": "&minimize { x } in the program",
  warn: "--mute CODE",
  stats: "--stats",
  version: "--version",
};

export function adviceOnClingoFlag(argument: string): string | undefined {
  const [, long, value = ""] = /^--([^=]+)=?(.*)/s.exec(argument) ?? [];
  const flag = [...CLINGO_FLAGS, ...FURTHER_FLAGS].find(({ name, letter }) =>
    long ? name === long : letter === argument[1],
  );
  if (!flag) return;
  const equivalent = CLINGO_EQUIVALENTS[flag.name];
  const ways = [
    equivalent && `write ${equivalent}`,
    flag.name === "heuristic" && "leave it out, as #heuristic is always followed",
    !flag.lacks?.(value || (flag.bare ? "" : "auto")) && "run herbrand-clingo, which takes clingo's flags",
  ].filter(Boolean);
  return `${argument} is clingo's: ${ways.join(", or ") || "Herbrand does not support it"}`;
}

const DLV_LACKS: [RegExp, string][] = [
  [/^-F[DR]/, "Herbrand has no front end for diagnosis; see --subsets minimal"],
  [/^-(FP|plan)/, "Herbrand has no front end for planning; see #include <incmode>"],
  [/^-FS/, "Herbrand has no front end for SQL"],
  [/^-costbound$/, "write --costs ranked for the cheapest answer sets in order"],
  [/^-det$/, "write --cautious for what holds in every answer set"],
  [/^-wait$/, "pipe the output to a pager; a slow reader holds the search back"],
  [/^-wctrace$/, "the progress line has the best cost so far"],
  [/^-stats\+\+$/, "write --stats or --explain"],
  [/^--no-facts$/, "write -nofacts"],
  [/^--printonlyoptimum$/, "leave it out, as only optimal answer sets are printed"],
  [/^-libpath$/, "write --functions FILE.mjs to call your own code"],
  [/^-(F[A-Z]\w*|wf|nocache|license|print-magic)$/, "Herbrand does not support it"],
];

export function adviceOnDlvFlag(name: string): string | undefined {
  const [, advice] = DLV_LACKS.find(([pattern]) => pattern.test(name)) ?? [];
  return advice && `${name} is DLV's: ${advice}`;
}
