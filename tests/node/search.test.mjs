import assert from "node:assert/strict";
import { test } from "node:test";
import { consequences, models, query, solve } from "herbrand";
import { collect } from "./support.mjs";

const lines = ({ models }) => models.map(({ atoms }) => atoms.join(" ")).sort();
const all = async (program, options) => lines(await solve(program, { models: 0, ...options }));

test("every atom can be assumed as it is printed", async () => {
  const program =
    '{ a; -b; p(-1); p(-f(x)); p("q\\"\\n"); p((1,)); p(()); p([1|z]); p({b,a}); p(#inf); p(9007199254740991) } = 1.';
  const { models: found } = await solve(program, { models: 0, terms: true });
  assert.equal(found.length, 11);
  for (const { atoms, terms } of found)
    for (const assume of [atoms, terms]) assert.deepEqual(await all(program, { assume }), atoms);
  assert.deepEqual(await all("Cold(1) v hot.", { assume: ["Cold(1)"] }), ["Cold(1)"]);
  assert.deepEqual(await all("#const n = 1. { p(n) }.", { assume: ["p(n)"] }), []);
});

test("an assumption is one ground atom", async () => {
  for (const atom of [
    "",
    "p(X)",
    "p(_)",
    "p(1..2)",
    "p(1;2)",
    "p(1+1)",
    "a, b",
    "a.",
    "a?",
    "not not a",
    "1",
    "1 < 2",
    "p(@f())",
    3,
    { name: "" },
    { not: 1 },
  ])
    await assert.rejects(solve("{ a }.", { assume: [atom] }), { code: "option" }, JSON.stringify(atom));
});

test("a conflict may be about facts, or the assumptions alone", async () => {
  const conflict = async (program, assume) => (await solve(program, { assume })).conflict;
  assert.deepEqual(await conflict("a.", ["a", { not: "a" }]), ["not a"]);
  assert.deepEqual(await conflict("{ a; b }.", ["b", "a", { not: "a" }]), ["a", "not a"]);
  assert.deepEqual(await conflict("a. :- a.", ["never"]), []);
  assert.equal(await conflict("a. :- a.", []), undefined);
  assert.equal(await conflict("{ a }.", ["a"]), undefined);
  assert.deepEqual((await consequences("{ p( 1 ) }. :- p(1).", { assume: ["p( 1 )"] })).conflict, ["p(1)"]);
});

test("an assumption reaches what a query does not need", async () => {
  const program = "{ a; b }. c :- a. other :- a, b.";
  assert.deepEqual((await query(program, { query: "c", assume: ["other"] })).answers, ["c"]);
  assert.deepEqual((await query(program, { query: "c" })).answers, []);
});

test("what is shown twice counts once", async () => {
  const program = "1 { a; b } 2. #show a/0. #show a : b.";
  assert.deepEqual(await all(program), ["a", "a", "a"]);
  assert.deepEqual(await all(program, { project: true }), ["a"]);
  assert.deepEqual((await consequences(program)).atoms, ["a"]);
});

test("projection follows the filter, and facts among the #project atoms", async () => {
  assert.deepEqual(await all("{ a; b }.", { project: true, filter: ["b"] }), ["", "b"]);
  assert.equal((await all("{ a; b }. c. #project c/0.")).length, 1);
});

test("improvements reach an iterator and the progress, and the optimum is the last", async () => {
  const costs = [];
  const program = "{ p(1..30) }. :- p(X), p(X+1). #maximize { X : p(X) }.";
  const [best] = await collect(models(program, { onImprove: ({ cost }) => costs.push(cost[0].weight) }));
  assert.deepEqual([best.cost[0].weight, costs.at(-1)], [-240, -240]);
  assert.deepEqual(
    costs,
    [...new Set(costs)].sort((a, b) => b - a),
  );

  const stop = new AbortController();
  const slow = "{ s(G,1..19) } 1 :- G = 1..20. :- s(G,S), s(H,S), G < H. :~ G = 1..20, not s(G,_). [1,G]";
  const onProgress = ({ cost }) => cost?.[0].weight === 1 && stop.abort(cost);
  assert.deepEqual(await solve(slow, { onProgress, signal: stop.signal }).catch((cost) => cost), [
    { level: 0, weight: 1 },
  ]);
});

test("costs that facts alone pay follow the mode", async () => {
  for (const [costs, status, cost] of [
    ["optimal", "optimal", [{ level: 0, weight: 2 }]],
    ["ranked", "optimal", [{ level: 0, weight: 2 }]],
    ["ignored", "satisfiable", []],
  ]) {
    const result = await solve("a. :~ a. [2]", { costs, models: 0 });
    assert.deepEqual([result.status, result.models], [status, [{ atoms: ["a"], cost }]]);
  }
});

test("a warning can be turned off by its code", async () => {
  const program = `${Array.from({ length: 60 }, (_, i) => `a :- b${i}.`).join("")} c(1/0).`;
  const { diagnostics } = await solve(program, { mute: ["undefined-predicate"] });
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["undefined-operation"],
  );
  await assert.rejects(solve("a.", { mute: ["unsafe"] }), { code: "option" });
});

test("a query does not overflow on values that it does not need", async () => {
  const program = "fac(0,1). fac(N+1,F*(N+1)) :- fac(N,F), N < 30.";
  const facts = { a: [[1]], b: [[2]] };
  assert.deepEqual((await query(program, { query: "a(X), b(Y), fac(X+Y,F)", facts })).answers, [
    "a(1), b(2), fac(3,6)",
  ]);
  await assert.rejects(query(program, { query: "fac(25,F)" }), { code: "overflow" });
});

test("ranking keeps the best so far, as optimising does", async () => {
  const slow = "{ s(G,1..19) } 1 :- G = 1..20. :- s(G,S), s(H,S), G < H. :~ G = 1..20, not s(G,_). [1,G]";
  const seen = [];
  const result = await solve(slow, {
    costs: "ranked",
    limits: { timeMs: 1500 },
    onImprove: (model) => seen.push(model),
  });
  assert.deepEqual([result.status, result.models], ["satisfiable", [seen.at(-1)]]);
});
