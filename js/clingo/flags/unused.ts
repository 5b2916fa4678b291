// The flags of clingo 5.8 that do nothing here: those that only change its speed, and those that we refuse.
import { always, type Flag, named } from "./flag.js";

/** A value that is a number, or begins with one of the words. The rest of it is not checked. */
const leading =
  (words: string): Flag["read"] =>
  (value) =>
    new RegExp(`^(${words}|-?\\d+)(,|$)`, "i").test(value);

export const TUNING: Flag[] = [
  // Any other value names a file of flags, which could change the result.
  { name: "configuration", lacks: (value) => !/^(auto|frumpy|jumpy|tweety|handy|crafty|trendy|many)$/i.test(value) },
  // Its "sign" is what Herbrand does anyway.
  { name: "opt-heuristic", read: leading("sign|model|no") },
  { name: "trans-ext", negatable: true, read: leading("no|all|choice|card|weight|scc|integ|dynamic") },
  { name: "eq", read: leading("umax") },
  { name: "parallel-mode", letter: "t", read: (value) => /^[1-9]\d*(,(compete|split))?$/i.test(value) },
  { name: "restarts", letter: "r", negatable: true },
  { name: "deletion", letter: "d", negatable: true },
  ...named(`tester opt-usc-shrink score-res score-other vsids-progress init-watches update-mode sign-def-disj
    forget-on-step loops reset-restarts counter-restarts block-restarts del-init del-glue del-on-restart dist-mode
    integrate lemma-out-lbd lemma-out-max lemma-out-dom`),
  ...named("share strengthen update-lbd contraction shuffle del-grow del-cfl del-max global-restarts distribute", {
    negatable: true,
  }),
  ...named("sat-prepro lookahead", { implicit: "on", negatable: true }),
  ...named("save-progress acyc-prop partial-check otfs reverse-arcs del-estimate", { implicit: "on" }),
  ...named("learn-explicit no-gamma eq-dfs no-lookback update-act single-shot fast-exit lemma-out-txt dlp-old-map", {
    bare: true,
  }),
  ...named("parse-ext parse-maxsat opt-sat backprop init-moms sign-fix berk-huang vsids-acids nant local-restarts", {
    bare: true,
    negatable: true,
  }),
];

export const LACKING: Flag[] = [
  ...named("supp-models no-ufs-check rewrite-minimize print-portfolio", { bare: true, lacks: always }),
  ...named("lemma-in lemma-out hcc-out compute", { lacks: always }),
  { name: "pre", implicit: "aspif", lacks: always },
  { name: "output-debug", lacks: (value) => value !== "none" },
];
