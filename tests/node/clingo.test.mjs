// herbrand/clingo, beside clingo-wasm where the result does not depend on the order of search.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import theirs from "clingo-wasm";
import * as namespace from "herbrand/clingo";
import { loadClingoWasm } from "../differential/clingo-wasm.mjs";
import { collect, endless, root, runScript } from "./support.mjs";

const ours = namespace.default;
const { run, stream, init, restart } = namespace;

const COSTS = "1 {a; b; c}. {h}. :~ a. [1@2] :~ b. [1@2,b] :~ c. [2@2] :~ h. [3@1] #show a/0. #show b/0. #show c/0.";
const STEPS = "#include <incmode>. #program step(t). {p(t)}. #program check(t). :- query(t), not p(2).";
const DOMAIN = "--heuristic=Domain --enum-mode=domRec";
const ASPIF = "asp 1 0 0\n1 1 2 1 2 0 0\n1 0 0 0 2 1 2\n4 1 a 1 1\n4 1 b 1 2\n0\n";
const ONE_OF_FIVE = "1 {p(1..5)} 1. #maximize { X : p(X) }.";
const SLOW_OPTIMUM = "{in(P,1..19)} 1 :- P = 1..20. :- in(P,H), in(Q,H), P < Q. :~ P = 1..20, not in(P,_). [1,P]";

const witnessesOf = (result) => result.Call.at(-1).Witnesses ?? [];
const valuesOf = (result) => witnessesOf(result).map(({ Value }) => Value.join(" "));

/** A result without its times, and with its witnesses in order. */
function timeless({ Solver, Time, Call, ...rest }) {
  const calls = Call?.map((call) => ({
    fields: Object.keys(call),
    witnesses: call.Witnesses?.map(({ Time, Value, ...more }) =>
      JSON.stringify([typeof Time, Value?.toSorted(), more]),
    ).sort(),
  }));
  return { ...rest, calls, Solver: typeof Solver, Time: Time && Object.keys(Time) };
}

for (const call of [
  ["a. b :- a."],
  [""],
  ["{a; b}. :- a, b.", 0],
  ["a. :- a."],
  ['p("x\\"y\\n"). #show. #show (1,X) : p(X). #show 7.', 0],
  ["#const n = 1. p(1..n). q(m).", 0, ["-c n=3 --const", 'm="x"']],
  ["p(n).", 1, ["--cons=n=1", "-cm=2"]],
  ["{a; b}.", "-n0"],
  ["{a; b}.", "--trans-ext=dynamic --eq=1 --models=5 --sat-p=2 --no-backprop -r no --time-limit=0"],
  ["{a; b}.", "--number 0", ["--configuration=Jumpy", "--heuristic=vsids,92", "--sign-fix", "-"]],
  ["{a; b}.", 0, ["--seed=3", "--rand-freq=1", "--sign-def=RND"]],
  ["{a; b}.", 0, ["-q"]],
  ["{a; b}.", 0, ["-V0"]],
  ["{a; _b}.", 0, ["--out-hide-aux"]],
  ["a. b. -c. d. #show d/0.", 0, ["--show-preds=a/0,-c/0"]],
  ["a. :~ a. [1@2]"],
  ["a. :~ a. [1@2]", 0],
  ["a. :~ a. [1@2]", 0, ["--opt-mode=optN"]],
  ["a. :~ a. [1@2]", 0, ["-q0,1"]],
  ["a. :~ a. [1@2]", 0, ["-q2,0"]],
  ["a. :~ a. [1@2]", 0, ["-q1,2"]],
  [COSTS, 0, ["--opt-mode=ignore"]],
  [COSTS, 0, ["--opt-mode=enum"]],
  [COSTS, 0, ["--opt-mode=enum,1"]],
  [COSTS, 0, ["--opt-mode=enum,2,0"]],
  [COSTS, 0, ["--opt-mode=opt,0"]],
  ["a. {h}. #show a/0.", 0, ["--project"]],
  ["{a; b}. #project a/0. #show a/0.", 0],
  ["{a; b}. #project a/0. #show a/0.", 0, ["--proj"]],
  ["{a; b}. #project a/0.", 0, ["--project=show"]],
  ["{a; b}. #show.", 0, ["--project=project"]],
  ["{a; b}. #show.", 0, ["--no-project"]],
  ["{e(1,2); e(2,1)}. #edge (X,Y) : e(X,Y).", 0],
  ["a.", 0, ["--enum-mode=cautious"]],
  ["a. :- a.", 0, ["-e", "brave"]],
  ["1 {p(1..9)} 1. #heuristic p(7). [1,true]", 0, ["--heuristic=Domain"]],
  [endless.search, 0, ["--solve-limit=10"]],
  ["a.", 0, ["--solve-limit=0"]],
  ["a.", 0, ["--solve-limit=umax,0", "-e brave"]],
  ["a. :- a.", 0, ["--solve-limit=0"]],
  ["{a}. :~ a. [0] #show.", 1, ["--project"]],
  ["#include <incmode>. #const imax = 0.", 0],
  [`${STEPS} #defined p/1.`, 0, ["-Wnone"]],
  ["#include <incmode>. #program step(t). {p(t)}.", 0, ["-c imin=3"]],
  ["#include <incmode>. #const imax = 2. :- #true.", 0],
  ["a :- b."],
  ["a :- b. c :- d(X), X > 0.", 1, ["-W", "none", "-Watom-undefined"]],
  ["a :- b. p(1/0).", 1, ["--warn=no-atom-undefined"]],
  ["#show p/1."],
  ["a.", 1, ["--bogus"]],
  ["a.", 1, ["-x"]],
  ["a.", 1, ["-n", "2"]],
  ["a.", 1, ["--outf=2"]],
  ["a.", 1, ["--seed=1 --seed=2"]],
  ["a.", 1, ["--opt=x"]],
  ["a.", 1, ["--opt-mode=best"]],
  ["a.", 1, ["--opt-strategy=best"]],
  ["a.", 1, ["--rand-freq=2"]],
  ["a.", 1, ["--time-limit=1.5"]],
  ["a.", 1, ["-W", "bogus"]],
  ["a.", 1, ["--backprop=1"]],
  ["a.", "--models"],
  ["a.", -1],
  ["a.", 1, ["--dlp-old-map --no-opt-sat --no-restart-on-model --opt-stop=off --opt-heuristic 1 --trans=no"]],
  ["a.", 1, ["--opt-strategy=20"]],
  ["a. :~ a. [1]", 1, ["--opt-strategy=usc"]],
  ["{a; b}.", 0, ["--opt-strategy=usc,3 --rand-prob=5,10 --restart-on-model"]],
  ["{a; b}.", 0, ["-e domRec"]],
  ["{a; b}.", 0, ["--dom-mod=5,16"]],
  ...["5,16", "false,show", "3,16", "1,16", "5", "5,32", "8", "no,16"].map((mod) => [
    "{a; b; c}. :- a, b. :- not a, not b.",
    0,
    [DOMAIN, `--dom-mod=${mod}`],
  ]),
  ["{a; b; c}. :- not a, not b. #heuristic a. [1,false] #heuristic b. [1,false] #show a/0. #show b/0.", 0, [DOMAIN]],
  ["{a; b}. #show x : a. #show y : b. #show.", 0, [DOMAIN, "--dom-mod=true,show"]],
  [ASPIF, 0],
  [ASPIF, 0, ["--mode=clasp"]],
  [`${STEPS} #const imax = none.`, 0, ["-Wnone"]],
  ["#include <incmode>. #const istop = none. #const imax = 3.", 0],
  ["#include <incmode>. #const n = 5. #program step(n). p(n). #show p/1.", 0, ["-c imin=2 -Wnone"]],
]) {
  test(`as clingo-wasm: ${JSON.stringify(call)}`, async () => {
    assert.deepEqual(timeless(await run(...call)), timeless(await theirs.run(...call)));
  });
}

test("optimising lists ever cheaper answer sets, and optN then the optimal ones", async () => {
  const found = await run(COSTS, 0);
  const costs = witnessesOf(found).map(({ Costs }) => Costs[0] * 10 + Costs[1]);
  assert.ok(costs.every((cost, i) => i === 0 || cost < costs[i - 1]));
  assert.deepEqual(found.Models, { Number: costs.length, More: "no", Optimum: "yes", Optimal: 1, Costs: [1, 0] });
  assert.equal(found.Result, "OPTIMUM FOUND");

  const all = await run(COSTS, 0, ["--opt-mode=optN"]);
  assert.deepEqual([all.Models.Optimal, valuesOf(all).slice(-2).sort()], [2, ["a", "b"]]);
  assert.ok(all.Models.Number > 2);
  assert.deepEqual(valuesOf(await run(COSTS, 0, ["--opt-mode=OptN --quiet=1"])).sort(), ["a", "b"]);
  assert.equal((await run(COSTS, 1, ["--opt-mode=optN"])).Models.Optimal, 1);
  assert.deepEqual(
    witnessesOf(await run(COSTS, 0, ["-q1"])).map(({ Costs }) => Costs),
    [[1, 0]],
  );
});

test("a number of models, or a cost that is good enough, ends optimising", async () => {
  const first = await run(SLOW_OPTIMUM);
  assert.deepEqual([first.Result, first.Models.Number, first.Models.Optimum], ["SATISFIABLE", 1, "unknown"]);
  assert.match(first.Warnings[0], /optimality of last model not guaranteed/);
  const wasteful = `${SLOW_OPTIMUM} #heuristic in(P,H) : P = 1..20, H = 1..19. [1,false]`;
  const two = await run(wasteful, 2, ["--heuristic=Domain"]);
  assert.deepEqual([two.Result, witnessesOf(two).length, two.Models.More], ["SATISFIABLE", 2, "yes"]);
  const steps = await run(`#include <incmode>. #const imin = 3. ${wasteful}`, 2, ["--heuristic=Domain"]);
  assert.deepEqual([steps.Result, steps.Calls], ["SATISFIABLE", 3]);
  const enough = await run(SLOW_OPTIMUM, 0, ["--opt-stop=1"]);
  assert.deepEqual([enough.Result, enough.Models.Costs], ["SATISFIABLE", [1]]);
});

test("a core-guided search gives no answer set before an optimal one, but at a limit the best so far", async () => {
  for (const flags of ["--opt-strategy=usc", "--opt-strategy usc,oll,7", "--opt-strategy=4"]) {
    const [one, all] = [await run(ONE_OF_FIVE, 1, [flags]), await run(ONE_OF_FIVE, 0, [flags])];
    assert.deepEqual([valuesOf(one), one.Result], [["p(5)"], "SATISFIABLE"]);
    assert.deepEqual([valuesOf(all), all.Result], [["p(5)"], "OPTIMUM FOUND"]);
  }
  assert.deepEqual(valuesOf(await run(ONE_OF_FIVE, 0, ["--opt-strategy=usc --opt-mode=optN"])), ["p(5)", "p(5)"]);
  for (const flags of ["--opt-strategy=usc --solve-limit=500", "--opt-mode=ranked --solve-limit=500"]) {
    const cut = await run(SLOW_OPTIMUM, 0, [flags]);
    assert.deepEqual([cut.Result, witnessesOf(cut).length, cut.Models.Optimum], ["SATISFIABLE", 1, "unknown"]);
  }
});

test("--opt-mode=ranked lists from the cheapest up", async () => {
  const three = await run(ONE_OF_FIVE, 3, ["--opt-mode=ranked"]);
  assert.deepEqual([valuesOf(three), three.Result], [["p(5)", "p(4)", "p(3)"], "OPTIMUM FOUND"]);
  assert.deepEqual(three.Models, { Number: 3, More: "yes", Optimum: "yes", Optimal: 1, Costs: [-5] });
  assert.deepEqual(valuesOf(await run(ONE_OF_FIVE, 0, ["--opt-mode=ranked,-4"])), ["p(5)", "p(4)"]);
  assert.equal((await run(COSTS, 0, ["--opt-mode=ranked"])).Models.Optimal, 2);
  assert.equal((await run(ONE_OF_FIVE, 0, ["--opt-mode=ranked -e brave"])).Models.Optimum, undefined);
  assert.equal((await run("{a}.", 0, ["--opt-mode=ranked"])).Models.Number, 2);
});

test("consequences are the last witness, among optimal answer sets if there are costs", async () => {
  for (const [program, flags, expected] of [
    ["a | b. c.", "--enum-mode=brave", "a b c"],
    ["a | b. c.", "--enum-mode=cautious -q1", "c"],
    [COSTS, "-e brave --opt-mode=optN", "a b"],
    [COSTS, "-e brave --opt-mode=ignore", "a b c"],
    ["{a; b}. :~ a. [2] :~ b. [1]", "-e brave --opt-mode=enum,1", "b"],
  ]) {
    const [result, reference] = [await run(program, 0, [flags]), await theirs.run(program, 0, [flags])];
    assert.equal(valuesOf(result).at(-1), expected);
    const settled = ({ Result, Models: { Number: _, Optimal, ...models } }) => ({ Result, ...models });
    assert.deepEqual(settled(result), settled(reference));
  }
});

test("#heuristic counts only with --heuristic=Domain, and a seed only with a flag that draws", async () => {
  const first = async (program, flags) => valuesOf(await run(program, 1, [flags]))[0];
  const guided = "{p(1..9)}. #heuristic p(7). [1,true]";
  assert.equal(await first(guided, "--heuristic=Domain --sign-def=neg"), "p(7)");
  assert.equal(await first(guided, "--sign-def=neg"), "");
  assert.equal(await first("{a; b}.", "--sign-def=pos --seed=5"), "a b");
  const drawn = (flags) => Promise.all([1, 2, 3, 1].map((seed) => first("{p(1..40)}.", `${flags} --seed=${seed}`)));
  assert.equal(new Set(await drawn("--sign-def=rnd")).size, 3);
  assert.equal(new Set(await drawn("--rand-prob=10")).size, 3);
  assert.equal(new Set(await drawn("--rand-prob=0")).size, 1);
  assert.equal(new Set(await drawn("")).size, 1);
});

test("--restart-on-model with random signs gives answer sets that are far apart", async () => {
  const sets = witnessesOf(await run("{p(1..100)}.", 6, ["--sign-def=rnd --restart-on-model"]));
  const gained = sets.slice(1).map(({ Value }, i) => Value.filter((atom) => !sets[i].Value.includes(atom)).length);
  assert.ok(gained.length === 5 && Math.min(...gained) >= 10, String(gained));
});

test("consequences that a limit cuts short have their bounds", async () => {
  const program = `{x}. z. w :- not x. ${endless.search.replace("1..20.", "1..20, x.")} #show x/0. #show z/0. #show w/0.`;
  for (const [mode, Consequences] of Object.entries({ Brave: { True: 2, Open: 1 }, Cautious: { True: 1, Open: 1 } })) {
    const result = await run(program, 0, [`-e ${mode} --solve-limit=100`]);
    assert.deepEqual([result.Result, valuesOf(result)], ["SATISFIABLE", ["w z"]]);
    assert.deepEqual(result.Models, { Number: 1, More: "yes", [mode]: "unknown", Consequences });
  }
});

test("run and stream take functions and files", async () => {
  const extras = {
    functions: { twice: (n) => 2 * n },
    files: {
      "n.lp": "n(1).",
      "lib/n.lp": "n(2).",
      "./lib/m.lp": "n(3).",
      "lib/all.lp": '#include "n.lp". #include "m.lp".',
    },
  };
  const rule = "p(@twice(X)) :- n(X). #show p/1.";
  assert.deepEqual(valuesOf(await run(`#include "lib/all.lp". ${rule}`, 1, [], undefined, extras)), ["p(2) p(6)"]);
  assert.deepEqual((await collect(stream(rule, 1, ["lib/n.lp"], extras)))[0].Value, ["p(4)"]);
  const scripted = await run(`#script (lua)\nfunction twice(x) end\n#end. n(4). ${rule}`, 1, [], undefined, extras);
  assert.deepEqual(valuesOf(scripted), ["p(8)"]);
  assert.match(scripted.Warnings[0], /^-:1:\S+ info: .*script/);
});

test("an integer that clingo would wrap is warned of", async () => {
  for (const program of ["p(5000000000).", "p(65536*65536).", "n(65536). p(X*X) :- n(X)."]) {
    assert.match((await run(program)).Warnings[0], /^-:1:\S+ info: .*wrap/, program);
    assert.deepEqual((await run(program, 1, ["-Wno-other"])).Warnings, [""]);
  }
  assert.deepEqual((await run("p(2147483647; -2147483648).")).Warnings, [""]);
});

test("a hint names a flag that run takes", async () => {
  const growing = "n(0). n(s(X)) :- n(X).";
  assert.match((await run(growing, 1, ["--depth-limit=50"])).Error, /--max-nesting.*--depth-limit/);
  assert.deepEqual(valuesOf(await run(growing, 1, ["--max-nesting=1"])), ["n(0) n(s(0))"]);
});

test("every flag that clingo lists takes a value exactly when it does there", async () => {
  const clingo = await loadClingoWasm();
  const names = [];
  clingo("", "--help=3", (line) => names.push(...(/^ {2}--(?:\[no-\])?([\w-]+)/.exec(line)?.slice(1) ?? [])));
  assert.ok(names.length > 90);
  const complaint = (text = "") => /unknown option|requires a value|does not take a value/.exec(text)?.[0];
  for (const name of names) {
    for (const flag of [`--${name}`, `--no-${name}`]) {
      // clingo reads values last, and the wrong one keeps it from running.
      const expected = complaint(clingo("", `--seed=x ${flag}`, () => {}).messages);
      assert.equal(complaint((await run("", flag)).Error), expected, flag);
    }
  }
});

test("a limit keeps what was found", async () => {
  const timed = await run(SLOW_OPTIMUM, 0, ["--time-limit=2", "-q1", "--stats"]);
  assert.ok(timed.Stats.Core.Choices > 0 && timed.Stats.Core.Conflicts > 0);
  assert.deepEqual([timed.Result, timed["TIME LIMIT"], timed.Models.Optimum], ["SATISFIABLE", 1, "unknown"]);
  assert.deepEqual(
    witnessesOf(timed).map(({ Costs }) => Costs),
    [timed.Models.Costs],
  );
  const grounding = await run(endless.join, 1, ["--time-limit=1"]);
  assert.deepEqual([grounding.Result, grounding["TIME LIMIT"]], ["UNKNOWN", 1]);
  const counted = await run(SLOW_OPTIMUM, 0, ["--solve-limit=500", "--opt-mode=optN"]);
  assert.deepEqual([counted.Result, counted.Models.Optimum, counted.Models.Optimal], ["SATISFIABLE", "unknown", 0]);
});

test("--stats counts the search", async () => {
  const { Stats } = await run(endless.search, 1, ["--stats", "--solve-limit=50"]);
  assert.ok(Stats.Core.Conflicts >= 50 && Stats.Core.Choices > 0 && Stats.LP.Atoms >= 380);
});

test("a fault resolves with an ERROR that names it", async () => {
  for (const [call, message] of [
    [["a.\nb :- c(X"], /^-:2:\d+-\d+: error: syntax error, .*\n\n\*\*\* ERROR: \(clingo\): parsing failed$/s],
    [
      ["p(X) :- not q(X)."],
      /^-:1:3-4: error: unsafe variables in:\n {2}p\(X\) :- not q\(X\)\.\n-:1:3-4: note: 'X' is unsafe/,
    ],
    [["a v b."], /syntax error/],
    [["#script (lua)\nfunction main(control) end\n#end."], /ranked.*session|session.*ranked/],
    [["a.", 1, ["--mode=clasp"]], /- is not aspif/],
    [["p(@lost)."], /no function @lost\n.* note: give it in \{ functions \}, after the callback/],
    [["a.", 1, [], undefined, { function: {} }], /but not function$/],
    [["a.", 1, [], undefined, { functions: { f: 1 } }], /functions\.f must be a function/],
    [["a.", 1, [], undefined, { files: { "a.lp": 1 } }], /files must be/],
    [['#include "constructor".', 1, [], undefined, { files: {} }], /constructor.*not among the files/],
    [["a.", 1, ["--min-int=2 --max-int=1"]], /min-int must be smaller/],
    [['#include "other.lp".'], /other\.lp/],
    [["a.", 1, ["other.lp"]], /other\.lp/],
    [["a.", 1, ["-c n=1 -c n=2"]], /redefinition of constant/],
    [["a.", 1, ["-c n="]], /error/],
    [["a.", 1, "--stats"], /array/],
    [[undefined], /must be a string/],
    ...["--text", "--mode=gringo", "--supp-models", "--rdl", "--configuration=my.cfg"].map((flag) => [
      ["a.", 1, [flag]],
      new RegExp(`'${flag}'`),
    ]),
  ]) {
    const result = await run(...call);
    assert.deepEqual(Object.keys(result), ["Result", "Error"], JSON.stringify(call));
    assert.equal(result.Result, "ERROR");
    assert.match(result.Error, message);
  }
  assert.deepEqual(valuesOf(await run("a.", 1, ["-t 4,split"])), ["a"]);
});

test("a callback and a stream get each witness", async () => {
  const seen = [];
  const result = await ours.run("{a; b}.", 0, [], (witness) => seen.push(witness));
  assert.deepEqual(seen, witnessesOf(result));
  assert.equal((await collect(stream("{a; b}.", 0))).length, 4);
  assert.equal((await collect(stream("{a; b}."))).length, 1);
  assert.equal((await stream("a :-- b").next()).value.Result, "ERROR");
  await assert.rejects(
    run("a.", 1, [], () => assert.fail("thrown by the callback")),
    /thrown by the callback/,
  );
});

test("a stream's reader may run again inside the loop, and leaving it ends the search", async () => {
  for await (const { Value } of stream("1 {a; b} 1.", 0)) assert.deepEqual(valuesOf(await run(`${Value}.`)), Value);
  for await (const _ of stream(SLOW_OPTIMUM, 0)) break;
  assert.equal((await run("a.")).Result, "SATISFIABLE");
});

test("restart ends the current run, and those that wait go on", async () => {
  const { promise: found, resolve } = withResolver();
  const [current, waiting] = [run(SLOW_OPTIMUM, 0, [], resolve), run("a.")];
  await found;
  await restart();
  assert.deepEqual(await current, { Result: "ERROR", Error: "Aborted by restart()." });
  assert.deepEqual(valuesOf(await waiting), ["a"]);
});

function withResolver() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

test("init loads the module that it is given, or the package's own in place of clingo's", async () => {
  await init();
  await assert.rejects(init(join(root, "lost.wasm")), /lost\.wasm/);
  for (const file of ["dist/herbrand.wasm", "node_modules/clingo-wasm/dist/clingo.wasm", "deleted/clingo.wasm"]) {
    await restart(join(root, file));
    assert.deepEqual(valuesOf(await run("a.")), ["a"]);
  }
});

test("it has clingo-wasm's exports, for import and require, and lets Node exit", async () => {
  const required = createRequire(import.meta.url)("herbrand/clingo");
  const names = Object.keys(theirs).sort();
  for (const exported of [ours, required.default]) assert.deepEqual(Object.keys(exported).sort(), names);
  for (const exported of [namespace, required]) assert.deepEqual(Object.keys(exported).sort(), ["default", ...names]);
  assert.deepEqual(valuesOf(await required.run("a.")), ["a"]);
  assert.equal(ours.supportsThreads(), false);
  const script =
    'import { init, run } from "herbrand/clingo"; await init(); console.log((await run("a.", 1, ["--time-limit=999"])).Result)';
  assert.equal(await runScript(script), "SATISFIABLE\n");
});
