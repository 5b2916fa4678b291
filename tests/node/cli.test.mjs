import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { endless, execute, root, temporaryFolder } from "./support.mjs";

const cwd = temporaryFolder({
  "a.lp": "a.",
  "-odd.lp": "odd.",
  "utf16.lp": Buffer.from('\ufeff#include "ask.lp".', "utf16le"),
  "ask.lp": "p(1). p(X)?",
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
  ["--ground=xml", "", 2, /text, aspif, smodels, json/],
  ["--ground --check", "", 2, /--ground cannot be used with --check/],
  ["--brave --cautious", "", 2, /not both/],
  ["--brave", "a.", 2, /query/],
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
  assert.equal((await json("--check", "a.")).terminates, "yes");
  assert.equal((await json("--explain", "p(f(1)).")).tables[0].name, "f");
  assert.equal(typeof (await json("--ground", "a.")), "object");
  assert.equal((await json("", "p(X).")).error.code, "unsafe");
});

test("--explain, --stats, --help and --version print", async () => {
  const { stdout, stderr } = await herbrand(["--explain", "--stats"], "q(1). p(s(X)) :- q(X).");
  assert.match(stdout, /s\*\(\w+,X\).*Function tables\n {2}s\/1: 1 row\n.*p\/1 <- q\/1/s);
  assert.match(stderr, /^atoms +2$/m);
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
