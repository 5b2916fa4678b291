// What a result has besides its atoms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { consequences, createEngine, formatWhy, solve, why, whyUnsatisfiable } from "herbrand";

const first = async (program, options) => (await solve(program, options)).models[0];

test("rows are the facts of another call", async () => {
  const program = 'p(1,"a";2,f(x)). p([1],{2},#sup). q. -r((1,2)). __proto__(1). constructor.';
  const { atoms, rows } = await first(program, { rows: true });
  assert.deepEqual(Object.keys(rows), ["-r", "__proto__", "constructor", "p", "q"]);
  assert.deepEqual(rows.p, [
    [1, "a"],
    [2, { name: "f", args: [{ name: "x" }] }],
    [[1], { set: [2] }, { bound: "sup" }],
  ]);
  assert.deepEqual((await first("", { facts: rows })).atoms, atoms);
  assert.equal("rows" in (await first(program)), false);
});

test("rows follow #show and the filter", async () => {
  const program = "a(1). b(2). { c }. :- c. #show a/1. #show c/0. #show t(X) : b(X). #show 7. #show (1,2).";
  assert.deepEqual((await first(program, { rows: true })).rows, { a: [[1]], c: [], t: [[2]] });
  assert.deepEqual((await first(program, { rows: true, filter: ["b"] })).rows, { b: [[2]] });
  const choice = "1 { p(1..2) } 1. #show p/1.";
  assert.deepEqual((await consequences(choice, { rows: true })).rows, { p: [] });
  assert.deepEqual((await consequences(choice, { rows: true, mode: "brave" })).rows, { p: [[1], [2]] });
});

test("values come with a program that has integer variables, and with no other", async () => {
  const { models } = await solve("&sum { y; x(1) } = 3.", { integerRange: [1, 2], models: 0 });
  assert.deepEqual(models.map(({ values }) => JSON.stringify(values)).sort(), ['{"y":1,"x(1)":2}', '{"y":2,"x(1)":1}']);
  assert.equal("values" in (await first("a.")), false);
  for (const integerRange of [[2, 1], [1], [0, 0.5], "1..2"])
    await assert.rejects(solve("a.", { integerRange }), { code: "option", message: /integerRange/ });
});

test("the consequences so far are not lost at a limit", async () => {
  const program = "{x;y}. 1 { in(P,1..19) } 1 :- P = 1..20, x. :- in(P,H), in(Q,H), P < Q. #show x/0. #show y/0.";
  const stop = new AbortController();
  let soFar;
  const onImprove = (set) => {
    soFar = set;
    if (set.atoms.length > 0) stop.abort();
  };
  await assert.rejects(consequences(program, { mode: "brave", rows: true, onImprove, signal: stop.signal }));
  assert.deepEqual([soFar.atoms, soFar.rows, soFar.open], [["y"], { x: [], y: [[]] }, 1]);
});

test("a diagnostic has fields for what its message says", async () => {
  const fault = async (...args) => (await solve(...args).catch((error) => error)).diagnostics[0];
  const runaway = await fault("memory(0). memory(X+1) :- memory(X).", { limits: { atoms: 99 } });
  assert.equal(runaway.limit, "atoms");
  assert.ok(runaway.options.includes("limits.atoms"));
  assert.equal((await fault("{ p(1..40) }.", { models: 0, limits: { memoryBytes: 2 ** 23 } })).limit, "memoryBytes");
  assert.equal((await fault("p(Who) :- not q(Who).")).subject, "Who");
  assert.equal((await fault("p :- q(1).")).subject, "q/1");
  assert.equal((await fault("p(@f(1)).")).subject, "f");
});

test("a session gives up its worker at the memory limit, and at no other", async () => {
  for (const [limits, replacements] of [
    [{ atoms: 99 }, 0],
    [{ memoryBytes: 2 ** 23 }, 1],
  ]) {
    const engine = await createEngine();
    const session = await engine.createSession("memory(0). memory(X+1) :- memory(X), go.", { facts: { go: [[]] } });
    await assert.rejects(session.solve({ limits }), { code: "limit" });
    // If the worker went back to the engine, this takes it.
    await engine.createSession("a.");
    let started = 0;
    const count = () => started++;
    process.on("worker", count);
    await session.update({ remove: { go: [[]] } });
    process.off("worker", count);
    assert.equal(started, replacements);
    engine[Symbol.dispose]();
    await assert.rejects(session.solve(), /disposed/);
  }
});

test("formatWhy gives the text of both kinds of explanation", async () => {
  const program = { name: "a.lp", text: "p(1).\nq(X) :- p(X).\n{ r }.\n:- r, q(X)." };
  assert.equal(
    formatWhy(await why(program, { atom: "q(1)" })),
    "q(1) holds: derived by a.lp:2: q(X) :- p(X).  with X = 1\n└─ p(1) holds: a fact at a.lp:1: p(1).\n",
  );
  assert.equal(
    formatWhy(await whyUnsatisfiable(program, { assume: ["r"], blame: ["p"] })),
    "These cannot hold together:\n  the assumption r\n  the fact p(1)\n  a.lp:4: :- r, q(X).\n    with X = 1\n",
  );
  assert.equal(formatWhy(await whyUnsatisfiable(program)), "");
  assert.equal(formatWhy(await why(program, { atom: "r", assume: ["r"] })), "");
});
