import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { endless, execute, outputOf, root, temporaryFolder } from "./support.mjs";

const cwd = temporaryFolder({
  "a.lp": "a.",
  "-odd.lp": "odd.",
  "utf16.lp": Buffer.from('\ufeff#include "ask.lp".', "utf16le"),
  "ask.lp": "p(1). p(X)?",
  "const.lp": "#const k = 4. size(k).",
  "named.mjs": "export const double = async (n) => 2 * n; export function* both(a, b) { yield a; yield b; }",
  "bundled.mjs": "export default { double: (n) => 2 * n, fail() { throw new Error('out of order'); } };",
  "broken.mjs": "export const = ;",
  "sub/main.lp": '#include "part.lp". #include "../a.lp". main.',
  "sub/part.lp": '#include "../sub/main.lp". #const n = 1. part(n).',
});
const herbrand = (args, input) => execute(process.execPath, [join(root, "dist/cli.js"), ...args], { cwd, input });
const words = (line) => line.split(" ").filter(Boolean);

for (const [args, input, expected] of [
  ["", "p(f(1),2). a.", "{a, p(f(1),2)}\n"],
  ["", "", "{}\n"],
  ["a.lp - -- -odd.lp", "b.", "{a, b, odd}\n"],
  ["sub/main.lp", "", "{a, main, part(1)}\n"],
  ["-silent -nofinitecheck -nofdcheck", 'p("?").', '{p("?")}\n'],
  ["", "a v b. c. :~ a. [1:2] :~ b. [10:1]", "Best model: {b, c}\nCost ([Weight:Level]): <[10:1],[0:2]>\n"],
  ["-c n=2*2 --const m=f(a)", "#const n = 1. p(n,m).", "{p(4,f(a))}\n"],
  ["-N=1", "n(X) :- #int(X).", "{n(0), n(1)}\n"],
  ["--dialect dlv", "a :- #min{X : p(X)} > 1. p(1) :- p(1).", "{}\n"],
  ["--filter p,q/1 --filter=s", "p. q. q(1). r. s.", "{p, s, q(1)}\n"],
  ["-filter=p", "p(1). -p(2). q.", "{p(1), -p(2)}\n"],
  ["-pfilter=p", "p(1). -p(2). q.", "{p(1)}\n"],
  ["-nofacts", "p(1). q(X) :- p(X).", "{q(1)}\n"],
  ["", "a | b. a?", "a is cautiously false.\n"],
  ["-brave", "a | b. a?", "a is bravely true.\n"],
  ["--cautious --query p(X,Y)", "p(1,a). p(2,f(b)).", "1, a\n2, f(b)\n"],
  ["utf16.lp", "", "1\n"],
  ["--ground", "p(f(1)).", "p(f(1)).\n"],
  ["-instantiate", "p(f(1)).", "p(f(1)).\n"],
  ["--check", "p(1).", "terminates: yes\n"],
  ["const.lp ./const.lp sub/../const.lp - -", "b.", "{b, size(4)}\n"],
  ["--mute undefined-predicate,termination", "a :- b.", "{}\n"],
  ["--functions named.mjs", "p(@double(@both(1,2))).", "{p(2), p(4)}\n"],
  ["--functions bundled.mjs", "p(@double(1)).", "{p(2)}\n"],
  [
    "",
    "#include <incmode>. #program step(t). p(t). #program check(t). :- query(t), t < 2.",
    "{p(1), p(2), query(2)}\n",
  ],

  ["-silent a.lp --", "b :- a.", "{a, b}\n"],
  ["--stdin --silent a.lp", "p(1-3).", "{a, p(-2)}\n"],
  ["-n 1", "p(X) :- X = 1-3.", "{p(-2)}\n"],
  ["-silent --dialect clingo", "p(X) :- X = 1-3.", "{p(-2)}\n"],
  ["-nofacts -facts -finitecheck -O0 -OGp -ODMS+", "a.", "{a}\n"],
  ["-filter=p -pfilter=q", "-p(1). -q(1). q(2).", "{q(2), -p(1)}\n"],
  ["-silent", "a v b. :~ a. [1:3] :~ b. [2:3]", "Best model: {a}\nCost ([Weight:Level]): <[0:1],[0:2],[1:3]>\n"],
  ["-FB", "a v b. a?", "a is bravely true.\n"],
  ["-FC", "a v b. a?", "a is cautiously false.\n"],
  ["-FB", "p(1,a). p(1,b). p(X,_)?", "1, a\n1, b\n"],
  ["", "p(1,a). p(2,b). p(X,_)?", "1\n2\n"],

  ["--brave", "a | b. c.", "{a, b, c}\n"],
  ["--cautious --filter a,c", "a | b. c. d.", "{c}\n"],
  ["--brave --costs ignored", "a | b. :~ a. [1]", "{a, b}\n"],
  ["--cautious --assume a", "{a; b}.", "{a}\n"],
  ["--assume a", "a | b. a?", "a is cautiously true.\n"],
  ["--project", "a. {h}. #show a/0.", "{a}\n"],
  ["--no-project", "{h}. #project a/0. #show. #defined a/0.", "{}\n{}\n"],
  [
    "--costs ranked",
    "a | b. :~ a. [2] :~ b. [1]",
    "{b}\nCost ([Weight:Level]): <[1:0]>\n{a}\nCost ([Weight:Level]): <[2:0]>\n",
  ],
  ["--costs ignored", "a. :~ a. [1]", "{a}\n"],
  ["--subsets minimal", "{a; b}. :- not a.", "{a}\n"],
  ["--subsets maximal --filter a", "{a; b}.", "{a}\n"],
  ["--brave --subsets minimal", "{a; b; c}. :- not a, not b.", "{a, b}\n"],
  ["--lazy always", "{p(1..2)} = 1. :- p(X), X < 2.", "{p(2)}\n"],
  ["", "asp 1 0 0\n1 0 1 1 0 0\n4 1 a 1 1\n0\n", "{a}\n"],
]) {
  test(`herbrand ${args} <<< '${input}'`, async () => {
    assert.deepEqual(await herbrand(words(args), input), { stdout: expected, stderr: "", status: 0, signal: null });
  });
}

test("every answer set is printed, or as many as asked", async () => {
  for (const [args, count] of Object.entries({ "": 8, "--models 3": 3, "-n=2": 2, "-n 0": 8, "--models=20": 8 })) {
    const { stdout, stderr, status } = await herbrand(words(args), "{a; b; c}.");
    assert.deepEqual([new Set(stdout.trim().split("\n")).size, stderr, status], [count, "", 0]);
  }
});

test("each spelling of maxNesting truncates, with a warning", async () => {
  for (const args of ["--max-nesting 1", "-maxNesting=1", "-MAXNESTING=1", "-MAXNL=1"]) {
    const { stdout, stderr, status } = await herbrand(words(args), "n(0). n(s(X)) :- n(X).");
    assert.deepEqual([stdout, status], ["{n(0), n(s(0))}\n", 0]);
    assert.match(stderr, /^<stdin>:1:\d+: warning/);
  }
});

for (const [args, input, status, message] of [
  ["", "a :- not a.", 0, /no answer set/],
  ["", "a :- not a. a?", 0, /no answer set/],
  ["", "a.\np(X).", 1, /^<stdin>:2:3: error\[unsafe\]/],
  ["--check", "p(", 1, /error\[syntax\]/],
  ["", '#include "lost.lp".', 1, /lost\.lp.*no such file/],
  ["--time-limit 0.3", endless.join, 1, /error\[limit\].*raise --time-limit/s],
  ["--depth-limit 50", "n(0). n(s(X)) :- n(X).", 1, /depth limit of 50.*--max-nesting/s],
  ["--time-limit 1", endless.search, 1, /time limit/],
  ["--memory-limit 48", "n(1..1000). t(f(X,Y,Z)) :- n(X), n(Y), n(Z).", 1, /error\[limit\]/],
  ["--modles 1", "", 2, /unknown option --modles; did you mean --models/],
  ["--models", "", 2, /--models needs a value/],
  ["--models x", "", 2, /--models needs an integer/],
  ["--time-limit 0", "", 2, /positive/],
  ["--stats=1", "", 2, /takes no value/],
  ["--subsets least", "", 2, /one of minimal, maximal/],
  ["--integer-range 5..1", "", 2, /two integers, the lesser first/],
  ["--check --module", "", 2, /--check cannot be used with --module/],
  ["--min-int=0", "", 2, /write --integer-range/],
  ["--ground=xml", "", 2, /text, aspif, smodels, json/],
  ["--ground --check", "", 2, /--ground cannot be used with --check/],
  ["--brave --cautious", "", 2, /not both/],
  ["--brave", "a. :- a.", 0, /no answer set; --why-unsatisfiable/],
  ["--assume a --assume b --assume c", "{a; b; c}. :- a, c.", 0, /no answer set with a and c;/],
  ["--assume p(X)", "p(1).", 2, /p\(X\)/],
  ["--why-unsatisfiable", "a.", 0, /has an answer set/],
  ["--why a", "a. :- a.", 0, /no answer set/],
  ["--why a --why b", "", 2, /one atom at a time/],
  ["--mute nonsense", "a.", 2, /nonsense/],
  ["--functions lost.mjs", "", 2, /cannot read lost\.mjs: there is no such file/],
  ["--functions broken.mjs", "", 2, /cannot read broken\.mjs/],
  ["--functions bundled.mjs", "p(@fail(1)).", 1, /^<stdin>:1:3: error\[function\].*out of order/],
  ["-c imax=0", "#include <incmode>.", 1, /took no step/],
  ["--reify-sccs", "", 2, /needs --ground=reify/],
  ["--outf=2", "", 2, /--outf=2 is clingo's: write --json, or run herbrand-clingo/],
  ["-n0", "", 2, /-n0 is clingo's: write --models N/],
  ["--project=show", "", 2, /takes no value.*herbrand-clingo/],
  ["--configuration=jumpy", "", 2, /is clingo's: run herbrand-clingo/],
  ["--supp-models", "", 2, /is clingo's: Herbrand does not support it/],
  ["-FDsingle", "", 2, /-FDsingle is DLV's: .*diagnosis/],
  ["-costbound=3,_", "", 2, /-costbound is DLV's: write --costs ranked/],
  ["-silnet", "", 2, /did you mean -+silent/],
  ["-c n", "", 2, /name=term/],
  ["lost.lp", "", 2, /cannot read lost\.lp: there is no such file/],
  ["a.lp 0", "", 2, /--models 0/],
  ["sub", "", 2, /folder/],
]) {
  test(`herbrand ${args} <<< '${input}' exits with ${status}`, async () => {
    const run = await herbrand(words(args), input);
    assert.match(run.stderr, message);
    assert.deepEqual([run.stdout, run.status], ["", status]);
  });
}

test("DLV's flags make dlv the dialect that is tried first", async () => {
  for (const args of ["-silent", "-n=1", "-stats"]) {
    assert.equal((await herbrand([args], "n(0). m(Y) :- n(X), Y = X-1.")).stdout, "{n(0)}\n");
  }
  assert.equal((await herbrand(["-silent"], "1 {a}.")).stdout, "{a}\n");
});

test("with no answer set, DLV's users get DLV's answers to a query", async () => {
  for (const [args, input, expected] of [
    ["-cautious", "a. :- a. a?", "a is cautiously true.\n"],
    ["", "a v b. :- a. :- b. a?", "a is cautiously true.\n"],
    ["-brave", "a. :- a. a?", "a is bravely false.\n"],
    ["-brave", "p(1). :- p(1). p(X)?", "No stable model found.\n"],
  ]) {
    assert.equal((await herbrand(words(args), input)).stdout, expected);
  }
});

test("each spelling of maxList bounds lists", async () => {
  for (const args of ["--max-list 1", "-maxlist=1"]) {
    assert.equal((await herbrand(words(args), "l([]). l([a|T]) :- l(T).")).stdout, "{l([]), l([a])}\n");
  }
});

test("an assumption may be negated, and a seed picks an answer set", async () => {
  assert.equal((await herbrand(["--assume", "not a"], "a | b.")).stdout, "{b}\n");
  const runs = await Promise.all([1, 2, 1].map((seed) => herbrand(words(`-n 1 --seed ${seed}`), "{p(1..40)}.")));
  assert.equal(runs[0].stdout, runs[2].stdout);
  assert.notEqual(runs[0].stdout, runs[1].stdout);
});

test("a flag that the task does not use is noted", async () => {
  assert.match((await herbrand(words("--ground --assume a"), "a.")).stderr, /--assume has no effect/);
});

test("--ground=reify has components only with --reify-sccs", async () => {
  const program = "{a}. p :- a. p :- q. q :- p.";
  assert.doesNotMatch((await herbrand(["--ground=reify"], program)).stdout, /^scc/m);
  assert.match((await herbrand(["--ground=reify", "--reify-sccs"], program)).stdout, /^rule\(choice.*^scc\(/ms);
});

test("--why prints a tree, in which a reason is unfolded once", async () => {
  const program = "n(1).\nq(X) :- n(X).\nr(X) :- q(X).\np(X) :- q(X), r(X), not s(X).\n#defined s/1.";
  assert.equal(
    (await herbrand(["--why", "p(1)"], program)).stdout,
    `p(1) holds: derived by <stdin>:4: p(X) :- q(X), r(X), not s(X).  with X = 1
├─ q(1) holds: derived by <stdin>:2: q(X) :- n(X).  with X = 1
│  └─ n(1) holds: a fact at <stdin>:1: n(1).
├─ r(1) holds: derived by <stdin>:3: r(X) :- q(X).  with X = 1
│  └─ q(1) holds, as above
└─ s(1) does not hold: no rule's head matches it
`,
  );
});

test("--why-unsatisfiable prints what clashes", async () => {
  const program = "{p(1..3)}.\n:- p(X), not p(X+1), X < 3.\n:- p(3).";
  assert.equal(
    (await herbrand(["--why-unsatisfiable", "--assume", "p(1)"], program)).stdout,
    `These cannot hold together:
  the assumption p(1)
  <stdin>:2: :- p(X), not p(X+1), X < 3.
    with X = 1
    with X = 2
  <stdin>:3: :- p(3).
`,
  );
});

test("--blame adds the facts of its predicates", async () => {
  const { stdout } = await herbrand(
    words("--why-unsatisfiable --blame p/1 --blame q"),
    "p(1..2). q(2). r. :- p(X), q(X), r.",
  );
  assert.deepEqual(stdout.match(/the fact .*/g).sort(), ["the fact p(2)", "the fact q(2)"]);
});

test("--explain says which constraints are lazy", async () => {
  const explained = async (when) =>
    (await herbrand(["--explain", "--lazy", when], "{p(1..3)}. :- p(X), p(Y), X < Y.")).stdout;
  assert.match(await explained("always"), /X < Y\.\n( {4}=> .*\n)* {4}lazy: /);
  assert.doesNotMatch(await explained("never"), /lazy/);
});

test("--module prints a module with what the program includes, or the program's faults", async () => {
  const { stdout, status } = await herbrand(["--module", "sub/main.lp"]);
  assert.deepEqual([/export default/.test(stdout), stdout.includes("part(n)."), status], [true, true, 0]);
  const faulty = await herbrand(["--module"], "p(X).");
  assert.deepEqual([faulty.stdout, /error\[unsafe\]/.test(faulty.stderr), faulty.status], ["", true, 1]);
});

test("the manual has every flag of each command's help", async () => {
  for (const [script, page] of Object.entries({ cli: "cli", "clingo-cli": "clingo" })) {
    const help = await outputOf(process.execPath, [join(root, `dist/${script}.js`), "--help"]);
    const manual = readFileSync(join(root, `docs/${page}.md`), "utf8");
    const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)];
    assert.ok(flags.length > 25);
    for (const [, letter, name] of flags) assert.ok(manual.includes(name) || manual.includes(`\`${letter}\``), name);
  }
});

test("a limit prints the consequences so far, and the counts", async () => {
  const program = `{x}. y :- not x. ${endless.search.replace("1..20.", "1..20, x.")} #show x/0. #show y/0.`;
  const [text, json] = await Promise.all(
    ["--brave --stats", "--cautious --json"].map((args) => herbrand(words(`${args} --time-limit 2`), program)),
  );
  assert.deepEqual([text.stdout, text.status], ["{y}\n", 1]);
  assert.match(text.stderr, /so far; 1 more may join.*^conflicts +[1-9].*error\[limit\]/ms);
  const { atoms, open, error } = JSON.parse(json.stdout);
  assert.deepEqual([atoms, open, error.code], [["y"], 1, "limit"]);
});

test("an endless grounding is warned of while it runs, and once", async () => {
  const run = herbrand(["--time-limit", "4"], `${endless.join} t(0). t(T+1) :- t(T), no.`);
  assert.match((await once(run.child.stderr, "data"))[0], /^[^\n]*warning\[termination\](?!.*error\[limit\])/s);
  const { stderr } = await run;
  assert.deepEqual(stderr.match(/\w+\[\w+\]/g), ["warning[termination]", "error[limit]"]);
});

test("--explain prints what it has at a limit", async () => {
  const { stdout, stderr, status } = await herbrand(words("--explain --depth-limit 50"), "n(0). n(s(X)) :- n(X).");
  assert.match(stdout, /n\(s\(X\)\) :- n\(X\)\..*\d+ instances, \d+ matches, [\d.]+ ms/s);
  assert.match(stderr, /error\[limit\]/);
  assert.equal(status, 1);
});

test("a hint names an option as the command line spells it", async () => {
  const run = await herbrand(["--check"], "n(0). n(s(X)) :- n(X).");
  assert.match(run.stderr, /set --max-nesting to cut/);
  assert.deepEqual([run.stdout, run.status], ["terminates: unknown\n", 0]);
});

test("--json prints one document, also after a fault", async () => {
  const json = async (args, input) => JSON.parse((await herbrand(["--json", ...words(args)], input)).stdout);
  const solved = await json("", "{p(1..5)}.");
  assert.deepEqual([solved.models.length, solved.status, solved.exhausted], [32, "satisfiable", true]);
  assert.deepEqual((await json("", ":- not a.")).models, []);
  assert.deepEqual((await json("", "p(f(1)). p(X)?")).bindings, [{ X: { name: "f", args: [1] } }]);
  const deep = await json("--query r(X)", "t(0,0). t(N+1,s(X)) :- t(N,X), N < 20000. r(X) :- t(20000,X).");
  assert.equal(deep.bindings[0].X.name, "s");
  assert.deepEqual((await json("--brave", "a | b.")).atoms, ["a", "b"]);
  assert.deepEqual((await json("--assume a", "{a}. :- a.")).conflict, ["a"]);
  assert.equal((await json("--why a", "a.")).reasons[0].holds, true);
  assert.equal((await json("--why-unsatisfiable", "a. :- a.")).instances.length, 1);
  assert.equal((await json("--check", "a.")).terminates, "yes");
  assert.equal((await json("--explain", "p(f(1)).")).tables[0].name, "f");
  assert.equal(typeof (await json("--ground", "a.")), "object");
  assert.equal((await json("", "p(X).")).error.code, "unsafe");
});

test("--explain, --stats, --help and --version print", async () => {
  const { stdout, stderr } = await herbrand(["--explain", "--stats"], "q(1). p(s(X)) :- q(X).");
  assert.match(stdout, /s\*\(\w+,X\).*Function tables\n {2}s\/1: 1 row\n.*p\/1 <- q\/1/s);
  assert.match(stderr, /^atoms +2$/m);
  assert.match((await herbrand(["--stats"], "{a}.")).stderr, /^choices +\d+\nconflicts +0$/m);
  assert.match((await herbrand(["--help"])).stdout, /^Usage: herbrand/);
  assert.match((await herbrand(["--version"])).stdout, /^herbrand \d+\.\d+\.\d+\n$/);
});

test("a closed pipe ends it quietly", async () => {
  const run = herbrand([], endless.enumeration);
  await once(run.child.stdout, "data");
  run.child.stdout.destroy();
  const { stderr, status } = await run;
  assert.deepEqual([stderr, status], ["", 0]);
});

test("Ctrl-C ends it quietly", async () => {
  const run = herbrand([], endless.enumeration);
  await once(run.child.stdout, "data");
  run.child.kill("SIGINT");
  const { stderr, signal } = await run;
  assert.deepEqual([stderr, signal], ["", "SIGINT"]);
});

for (const [sent, ...args] of [["SIGINT"], ["SIGHUP", "--json"]]) {
  test(`${sent} prints the best so far: herbrand ${args}`, async () => {
    const run = herbrand(
      args,
      "{in(P,1..19)} 1 :- P = 1..20. :- in(P,H), in(Q,H), P < Q. :~ P = 1..20, not in(P,_). [1,P] :- lost.",
    );
    // The warning comes when grounding ends, and the first answer set needs no search.
    await once(run.child.stderr, "data");
    await setTimeout(2000);
    run.child.kill(sent);
    const { stdout, stderr, signal } = await run;
    if (args.length > 0)
      assert.deepEqual([JSON.parse(stdout).models.length, JSON.parse(stdout).status], [1, "satisfiable"]);
    else assert.match(stdout, /^Best model: \{.*\}\nCost .*\n$/);
    assert.match(stderr, /interrupted; .* not proven optimal/);
    assert.equal(signal, sent);
  });
}
