// herbrand-clingo, beside what clingo-wasm's module prints for the same arguments.
import assert from "node:assert/strict";
import { once } from "node:events";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { loadClingoWasm } from "../differential/clingo-wasm.mjs";
import { endless, execute, root, temporaryFolder } from "./support.mjs";

const cwd = temporaryFolder({
  "a.lp": "a.",
  "sub/main.lp": '#include "part.lp". main.',
  "sub/part.lp": "part.",
  "both.lp": "outer.",
  "sub/both.lp": "inner.",
  "sub/search.lp": '#include "both.lp". #include "part.lp". #include "far.lp".',
  "lib/part.lp": "wrong.",
  "lib/far.lp": "far.",
  "double.mjs": "export const double = (n) => 2 * n;",
});
const command = (args, input, env) =>
  execute(process.execPath, [join(root, "dist/clingo-cli.js"), ...args.split(" ").filter(Boolean)], {
    cwd,
    input,
    env,
  });
const clingo = await loadClingoWasm();

const SLOW_OPTIMUM = "{in(P,1..19)} 1 :- P = 1..20. :- in(P,H), in(Q,H), P < Q. :~ P = 1..20, not in(P,_). [1,P]";
const STEPS = "#include <incmode>. #program step(t). p(t). #program check(t). :- query(t), t < 2. #show p/1.";

/** That x cannot hold is never proven. */
const UNDECIDED = `{x}. y :- not x. ${endless.search.replace("1..20.", "1..20, x.")} #show x/0. #show y/0.`;

const timeless = (text) =>
  text
    .replace(/ compatible \(Herbrand .*?\)/, "")
    .replace(/\d+\.\d{2,}/g, (time) => time.replace(/^\d+/, "0").replace(/\d/g, "0"));

for (const [args, input, status] of [
  ["", "a. b :- a.", 30],
  ["", "{a}. #show.", 10],
  ["0", "{a}. #show.", 30],
  ["-n0 -cn=2", "p(n).", 30],
  ["", "a. :- a.", 20],
  ["", "a :- ", 65],
  ["-V0", "a.", 30],
  ["-V0", "p(X).", 65],
  ["-q 0", "{a; b}.", 30],
  ["-q1 0", "{a; b}. #show.", 30],
  ["", "a. :~ a. [2@1] :~ a. [3@2]", 30],
  ["--opt-mode=optN", "a. :~ a. [2]", 30],
  ["--opt-mode=enum 0", "a. :~ a. [2]", 30],
  ["--opt-mode=enum", "a. {b}. :~ a. [2] #show a/0.", 10],
  ["-e brave", "a.", 30],
  ["--outf=1", "a. b.", 30],
  ["--outf=1", "a. :~ a. [2]", 30],
  ["--outf=1", "a. :- a.", 20],
  ["--outf=2", 'p("é\\""). :~ p(_). [2]', 30],
  ["--outf=2 0", "{a}. #show.", 30],
  ["--outf=2 -e cautious", "a.", 30],
  ["--outf=2", "a. :- a.", 20],
  ["--outf=2 -V0", "a.", 30],
  ["--outf=2", "a :- ", 65],
  ["--outf=3", "a.", 30],
  ["--out-ifs=\\n --out-atomf=%s. -V0", "a. b.", 30],
  ...["--out-ifs=,", "--out-ifs=\\n", "--out-ifs=\\n --outf=1"].map((args) => [args, "a. :~ a. [1@1] :~ a. [2@2]", 30]),
  ["--opt-heuristic 1", "a. :~ a. [2]", 30],
  ["-e cautious --solve-limit=100", UNDECIDED, 10],
  ["--mode=clasp", "asp 1 0 0\n1 0 1 1 0 0\n4 1 a 1 1\n0\n", 30],
  ["0", STEPS, 30],
  ["--outf=2 0", STEPS, 30],
  ["--solve-limit=10", endless.search, 0],
  ["--text", "p(1..2).", 0],
  ["lost.lp", "", 65],
  ["--bogus", "", 1],
]) {
  test(`as clingo: ${args} <<< '${input}'`, async () => {
    let expected = "";
    clingo(input, args, (line) => {
      expected += `${line}\n`;
    });
    const run = await command(args, input);
    assert.deepEqual([timeless(run.stdout), run.status], [timeless(expected), status]);
  });
}

test("files, includes and functions are read", async () => {
  const { stdout } = await command("a.lp sub/main.lp ./a.lp - --functions=double.mjs", "p(@double(4)).");
  assert.match(stdout, /^Reading from a\.lp \.\.\.\nSolving\.\.\.\nAnswer: 1 .*\na main part p\(8\)\n/m);
});

test("an include is looked for in the working folder, beside its file, and then in CLINGOPATH", async () => {
  const { stdout } = await command("-V0 sub/search.lp", "", { CLINGOPATH: ["nowhere", "lib"].join(delimiter) });
  assert.equal(stdout, "far outer part\nSATISFIABLE\n");
});

test("incmode is printed up to imax", async () => {
  assert.deepEqual((await command("--text -cimax=5", STEPS)).stdout.match(/^p\(\d\)/gm), [
    "p(1)",
    "p(2)",
    "p(3)",
    "p(4)",
  ]);
});

test("running out of memory has a status of its own, whatever the rules are called", async () => {
  assert.equal((await command("--memory-limit=48", "n(1..1000). t(f(X,Y,Z)) :- n(X), n(Y), n(Z).")).status, 33);
  assert.equal((await command("--depth-limit=9", "memory(0). memory(s(X)) :- memory(X).")).status, 65);
});

test("messages go to standard error, each once", async () => {
  assert.equal((await command("", "a :- b.")).stderr, "-:1:6-7: info: atom does not occur in any rule head:\n  b\n\n");
  assert.match((await command("-o smodels", "{a}. #heuristic a. [1,true]")).stderr, /info: .*no #heuristic/);
  assert.equal((await command("-Wnone", "a :- b.")).stderr, "");
  assert.match((await command("lost.lp")).stderr, /^<cmd>: error: file could not be opened:\n {2}lost\.lp\n/);
  for (const args of ["--pre=aspif", "--reify-steps --output=reify", "--text --output=text", "--text --mode=clingo"]) {
    const { stdout, stderr, status } = await command(args, "a.");
    assert.deepEqual([stdout, status], ["", 1]);
    assert.ok(stderr.startsWith(`*** ERROR: (clingo): '${args.split(" ")[0]}'`), stderr);
  }
});

test("the ground program comes in each format", async () => {
  for (const [args, pattern] of Object.entries({
    "--mode=gringo": /^asp 1 0 0\n/,
    "-o intermediate": /^asp 1 0 0\n/,
    "--output=smodels": /^B\+$/m,
    "--mode=gringo --text": /^\{a\}\.$/m,
    "--output=reify": /^rule\(choice\(\d+\),normal\(\d+\)\)\.$/m,
    "--output=reify --reify-sccs": /^scc\(0,\d+\)\.$/m,
  })) {
    const { stdout, status } = await command(args, "{a}. p :- a. p :- q. q :- p.");
    assert.match(stdout, pattern);
    assert.equal(status, 0);
  }
  assert.equal((await command("--text", "p(X).")).status, 65);
});

test("--stats, --help and --version print", async () => {
  assert.match((await command("--stats", "{a}.")).stdout, /^Choices +: \d+\nConflicts +: 0\n/m);
  assert.match((await command("-h")).stdout, /^usage: herbrand-clingo/m);
  assert.match((await command("--version")).stdout, /^clingo version 5\.8\.1 compatible \(Herbrand \d+\.\d+\.\d+\)\n$/);
});

test("a time limit ends with the best so far and a summary", async () => {
  const solving = await command("--time-limit=2 -q1", SLOW_OPTIMUM);
  assert.match(
    solving.stdout,
    /^Optimization: \d+\nSATISFIABLE\n\nTIME LIMIT +: 1\nModels +: \d+\+\n {2}Optimum +: unknown$/m,
  );
  const grounding = await command("--time-limit=1 --outf=2", endless.join);
  assert.deepEqual([solving.status, grounding.status, JSON.parse(grounding.stdout).Result], [11, 1, "UNKNOWN"]);
});

test("and with the consequences so far", async () => {
  const { stdout, status } = await command("-e brave --time-limit=2 --stats", UNDECIDED);
  assert.match(
    stdout,
    /^y\nConsequences: \[1;2\]\nSATISFIABLE\n.*^ {2}Brave +: unknown\nConsequences : 1\+$.*^Conflicts +: [1-9]/ms,
  );
  assert.equal(status, 11);
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU"]) {
  test(`${signal} does the same`, async () => {
    const run = command("", SLOW_OPTIMUM);
    while (!(await once(run.child.stdout, "data"))[0].includes("Optimization"));
    run.child.kill(signal);
    const { stdout, stderr, status } = await run;
    assert.match(stdout, /^SATISFIABLE\n\nINTERRUPTED +: 1$/m);
    assert.deepEqual([stderr, status], ["*** Info : (clingo): INTERRUPTED by signal!\n", 11]);
  });
}
