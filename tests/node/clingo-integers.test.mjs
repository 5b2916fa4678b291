// Integer variables in both commands and in herbrand/clingo, which prints them as clingo-dl and clingcon do.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "herbrand/clingo";
import { execute, root } from "./support.mjs";

const command = (script, args, input) =>
  execute(process.execPath, [join(root, "dist", script), ...args.split(" ")], { input });
const valuesOf = ({ Call }) => Call.flatMap(({ Witnesses = [] }) => Witnesses.map(({ Value }) => Value.join(" ")));

const DAY = "{late}. &diff { 0-t(1,a) } <= -5. &diff { 0-t(1,a) } <= -9 :- not late.";
const SUMS = "a. &dom { 1..3 } = x. &dom { 1..3 } = y. &sum { x; y } = 4. &minimize { x }.";

test("herbrand prints values among the atoms", async () => {
  const printed = async (args, input) =>
    (await command("cli.js", args, input)).stdout.split("\n").filter(Boolean).sort();
  assert.deepEqual(await printed("-", DAY), ["{late, t(1,a)=5}", "{t(1,a)=9}"]);
  assert.deepEqual(await printed("--integer-range -1..0", "&sum { x } <= 5."), ["{x=-1}", "{x=0}"]);
  assert.equal((await printed("--assignments one", "&dom { 1..9 } = x.")).length, 1);
});

test("differences are atoms, as in clingo-dl, whose flags are taken", async () => {
  const flags = "--propagate=full --propagate=no,1 --add-mutexes 10,100 --sort-edges=weight --no-compute-components";
  assert.deepEqual(valuesOf(await run(DAY, 0, [flags])).sort(), ["dl(t(1,a),9)", "late dl(t(1,a),5)"]);
});

test("--minimize-variable makes a call of each improvement, and the last finds nothing", async () => {
  const result = await run(DAY, 1, ["--minimize-variable=t(1,a)"]);
  assert.deepEqual([result.Result, valuesOf(result).at(-1)], ["UNSATISFIABLE", "late dl(t(1,a),5)"]);
  assert.deepEqual([result.Models, result.Warnings], [{ Number: result.Calls - 1, More: "no" }, [""]]);
  assert.deepEqual(valuesOf(await run(DAY, 1, ["--minimize-variable=t(1,a),4"])), []);
  const { stdout, status } = await command("clingo-cli.js", "-V0 --minimize-variable t(1,a),5", DAY);
  assert.deepEqual([stdout, status], ["late dl(t(1,a),5)\nUNSATISFIABLE\n", 20]);
  assert.equal((await run(DAY, 1, ["--minimize-variable=3"])).Result, "ERROR");
});

test("other constraints have an assignment and a cost, as in clingcon", async () => {
  const { stdout, status } = await command("clingo-cli.js", "-V0 -q1", SUMS);
  assert.deepEqual([stdout, status], ["a\nAssignment:\nx=1 y=3\nCost: 1\nSATISFIABLE\n", 30]);
  const result = await run(SUMS, 0, ["--translate-clauses=0 --literals-only -q1"]);
  assert.deepEqual([result.Result, valuesOf(result)], ["SATISFIABLE", ['a __csp(x,1) __csp(y,3) __csp_cost("1")']]);
  assert.deepEqual(valuesOf(await run("&sum { x } != 3.", 0, ["--min-int=2 --max-int=4"])).sort(), [
    "__csp(x,2)",
    "__csp(x,4)",
  ]);
});

test("beside weak constraints, the cost is clingo's", async () => {
  const result = await run(`${SUMS} :~ a. [10]`, 0, ["-q1"]);
  assert.deepEqual(
    [result.Result, result.Models.Costs, valuesOf(result)],
    ["OPTIMUM FOUND", [11], ["a __csp(x,1) __csp(y,3)"]],
  );
});
