// The benchmark's other orders of a text must be the same program, and its worst tenth the worst.
import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "herbrand";
import { reordered } from "./shuffle.mjs";
import { worstTenth } from "./table.mjs";

const PROGRAM = `% Task: all answer sets
#include <incmode>. #const imin = 3. [default]
{ p(1..3) }. % not a statement.
s("a. % b\\". [c]"). %* nor
this. *% :~ p(X). [X@1,"]"]
#external e. [true]
#program step(t). q(t). r(t) :- q(t), e.
#program check(t). :- query(t), not p(t).`;

test("another order has the same answer sets, parts and first line", async () => {
  const result = async (text) =>
    (await solve(text, { models: 0, costs: "ranked" })).models.map((model) => JSON.stringify(model)).sort();
  const texts = [0, 1, 2, 3, 4].map((order) => reordered(PROGRAM, order));
  const expected = await result(PROGRAM);
  assert.deepEqual([new Set(texts).size, expected.length, texts[0]], [5, 4, PROGRAM]);
  for (const text of texts) {
    assert.deepEqual(await result(text), expected);
    assert.match(text, /^% Task: all answer sets\n/);
  }
});

test("the worst tenth is the lowest values, and at least one", () => {
  assert.deepEqual(worstTenth([...Array(18).fill(5), 0.5, Number.NaN, 2]), [0.5, 2]);
  assert.deepEqual(worstTenth([10, 9]), [9]);
});
