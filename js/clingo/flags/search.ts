// The flags that say which answer sets are looked for, and which come first.
import { type Flag, integer, list, OFF, SIGNED_MAX, set, UNSIGNED_MAX, unsigned, word } from "./flag.js";

const OPT_MODES = { opt: "opt", optn: "optn", enum: "enum", ignore: "ignore", ranked: "ranked" } as const;
/** --opt-strategy also takes a number. Those below the first are branch and bound. */
const [FIRST_CORE_GUIDED, LAST_STRATEGY] = [4, 19];
const MODIFIERS = { level: 1, pos: 2, true: 3, neg: 4, false: 5, init: 6, factor: 7 };
const PICKS = { all: 0, scc: 1, hcc: 2, disj: 4, opt: 8, show: 16 };
const EVERY_PICK = 31;

function numberIn(text: string, least: number, most: number): number | undefined {
  const value = integer(text);
  return value !== undefined && value >= least && value <= most ? value : undefined;
}

/** The atoms that --dom-mod picks, as one number or as a list of words. */
const picked = (picks: string[]) =>
  numberIn(picks.join(), 0, EVERY_PICK) ?? list(picks, (pick) => word(pick, PICKS))?.reduce((a, b) => a | b, 0);

export const SELECTING: Flag[] = [
  {
    name: "models",
    alias: "number",
    letter: "n",
    help: [" <n>", "find at most n answer sets; 0 is all"],
    read(value, settings) {
      const count = integer(value);
      // A negative number asks for the default.
      return count !== undefined && (count < 0 || set(settings, "models", Math.min(count, SIGNED_MAX)));
    },
  },
  {
    name: "opt-mode",
    help: ["=<m>[,<b>..]", "opt, optN, enum, ignore or ranked (cheapest first), with a bound for each level"],
    read(value, settings) {
      const [mode = "", ...bound] = value.split(",");
      return (
        set(settings, "optMode", word(mode, OPT_MODES)) &&
        (bound.length === 0 || set(settings, "costBound", list(bound, integer)))
      );
    },
  },
  {
    name: "opt-stop",
    help: ["=<b>..", "stop optimising at this cost"],
    read: (value, settings) =>
      /^(no|off|false)$/.test(value) || set(settings, "goodEnough", list(value.split(","), integer)),
  },
  {
    name: "opt-strategy",
    help: ["=usc", "give no answer set before an optimal one"],
    read(value, settings) {
      const [kind = ""] = value.split(",");
      const strategy = word(kind, { bb: 0, usc: FIRST_CORE_GUIDED }) ?? numberIn(kind, 0, LAST_STRATEGY);
      return strategy !== undefined && set(settings, "optimumFirst", strategy >= FIRST_CORE_GUIDED);
    },
  },
  {
    name: "enum-mode",
    letter: "e",
    help: [" <m>", "brave, cautious or domRec"],
    lacks: (value) => /^user$/i.test(value),
    read(value, settings) {
      if (/^domRec$/i.test(value)) return set(settings.tuning, "recordDomain", true);
      const consequences = word(value, { brave: "Brave", cautious: "Cautious", query: "Cautious" });
      return /^(auto|bt|record)$/i.test(value) || set(settings, "consequences", consequences);
    },
  },
  {
    name: "project",
    implicit: "auto",
    negatable: true,
    help: ["[=<p>]", "auto, show, project or no"],
    read(value, settings) {
      if (OFF.test(value)) return true;
      const [, kind = ""] = /^([a-z]+)(,[0-3])?$/i.exec(/^[1-7]$/.test(value) ? "auto" : value) ?? [];
      return set(settings, "projection", word(kind, { auto: "auto", show: "shown", project: "declared" }));
    },
  },
  {
    name: "time-limit",
    help: ["=<n>", "stop after n seconds"],
    read: (value, settings) => set(settings, "timeLimitSeconds", unsigned(value)),
  },
  {
    name: "solve-limit",
    help: ["=<n>[,<m>]", "stop after n conflicts or m restarts"],
    read(value, { tuning }) {
      const limits = /^(no|off|false)$/i.test(value) ? [] : list(value.split(","), unsigned, 2);
      [tuning.conflictLimit, tuning.restartLimit] = (limits ?? []).map((limit) =>
        limit === UNSIGNED_MAX ? undefined : Math.min(limit, SIGNED_MAX),
      );
      return limits !== undefined;
    },
  },
];

export const STEERING: Flag[] = [
  {
    name: "heuristic",
    help: ["=Domain", "follow #heuristic and --dom-mod"],
    read(value, { tuning }) {
      tuning.ignoreHeuristics = !/^domain/i.test(value);
      return /^(berkmin|vmtf|vsids|domain|unit|none|auto)(,\d+)?$/i.test(value);
    },
  },
  {
    name: "dom-mod",
    help: ["=<m>[,<p>..]", "level, pos, true, neg, false, init or factor, for all, scc, hcc, disj, opt or show atoms"],
    read(value, { tuning }) {
      const [modifier = "", ...picks] = value.split(",");
      return (
        OFF.test(value) ||
        (set(tuning, "domainModifier", word(modifier, MODIFIERS) ?? numberIn(modifier, 1, MODIFIERS.factor)) &&
          set(tuning, "domainAtoms", picked(picks)))
      );
    },
  },
  {
    name: "sign-def",
    help: ["=<s>", "asp, pos, neg or rnd"],
    read(value, settings) {
      const signs = word(value, { pos: "positive", neg: "negative", rnd: "random" });
      settings.draws ||= signs === "random";
      return /^asp$/i.test(value) || set(settings.tuning, "signs", signs);
    },
  },
  {
    name: "rand-freq",
    negatable: true,
    help: ["=<p>", "decide at random with this probability"],
    read(value, settings) {
      const frequency = OFF.test(value) ? 0 : Number(value);
      settings.draws ||= frequency > 0;
      return frequency >= 0 && frequency <= 1 && set(settings.tuning, "randomFrequency", frequency);
    },
  },
  {
    name: "rand-prob",
    help: ["=<n>[,<m>]", "start the search at random, unless n is 0"],
    read(value, settings) {
      const [runs] = OFF.test(value) ? [0] : (list(value.split(","), unsigned, 2) ?? []);
      settings.draws ||= Boolean(runs);
      return runs !== undefined;
    },
  },
  {
    name: "seed",
    help: ["=<n>", "the seed for the flags above that draw at random"],
    read: (value, settings) => set(settings, "seed", unsigned(value)),
  },
  {
    name: "restart-on-model",
    bare: true,
    negatable: true,
    help: ["", "look for each answer set from the start"],
    read: (value, { tuning }) => set(tuning, "restartOnModel", value !== "no"),
  },
];
