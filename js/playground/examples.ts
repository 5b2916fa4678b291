import birds from "../../docs/examples/birds.lp";
import colouring from "../../docs/examples/colouring.lp";
import conference from "../../docs/examples/conference.lp";
import dlv from "../../docs/examples/dlv.lp";
import functions from "../../docs/examples/functions.lp";
import islands from "../../docs/examples/islands.lp";
import jobshop from "../../docs/examples/jobshop.lp";
import knapsack from "../../docs/examples/knapsack.lp";
import lists from "../../docs/examples/lists.lp";
import nesting from "../../docs/examples/nesting.lp";
import planning from "../../docs/examples/planning.lp";
import queens from "../../docs/examples/queens.lp";
import query from "../../docs/examples/query.lp";
import sets from "../../docs/examples/sets.lp";
import sliding from "../../docs/examples/sliding.lp";
import sudoku from "../../docs/examples/sudoku.lp";
import timetable from "../../docs/examples/timetable.lp";
import tour from "../../docs/examples/tour.lp";
import { type Draft, defaultSettings, onlyFile } from "./draft.js";

export interface Example extends Draft {
  title: string;
}

/** An example opens with a comment: its title, and further down the command that runs it. */
function fromHeader(program: string): Example {
  const title = /^% (.+)/.exec(program)?.[1];
  const [, flags = "", name] = /^% +herbrand (.*)docs\/examples\/(\S+)/m.exec(program) ?? [];
  if (!title || !name) throw new Error("an example lacks its title or its command");
  const numberAfter = (flag: string): number | null => {
    const digits = new RegExp(`--${flag} (\\d+)`).exec(flags)?.[1];
    return digits ? Number(digits) : null;
  };
  return {
    title,
    name,
    files: onlyFile(name, program),
    settings: {
      ...defaultSettings,
      maxNesting: numberAfter("max-nesting"),
      models: numberAfter("models") ?? 0,
      seed: numberAfter("seed"),
      mode: flags.includes("--brave") ? "brave" : "each",
    },
    picture: null,
  };
}

export const firstExample = fromHeader(functions);
export const examples = [
  firstExample,
  ...[
    nesting,
    lists,
    sets,
    query,
    queens,
    sudoku,
    colouring,
    birds,
    timetable,
    planning,
    sliding,
    knapsack,
    tour,
    jobshop,
    conference,
    islands,
    dlv,
  ].map(fromHeader),
];
