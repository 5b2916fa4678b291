// A session that loses its worker goes on in a new one, from the requests that it has kept.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { createEngine } from "herbrand";

let worker;
process.on("worker", (started) => {
  worker = started;
});

/** Gives the session's atoms, which must be the same after its worker is lost. */
async function survivingAtoms(session) {
  const atoms = async () => (await session.solve()).models[0].atoms.join(" ");
  const before = await atoms();
  worker.ref();
  await Promise.all([once(worker, "exit"), worker.terminate()]);
  assert.equal(await atoms(), before);
  return before;
}

test("sources that were added, replaced, emptied and dropped", async (t) => {
  const engine = await createEngine();
  t.after(engine.dispose);
  const session = await engine.createSession([{ name: "a.lp", text: "a(1)." }, "#program later. late(X) :- a(X)."]);
  const bytes = new TextEncoder().encode("b.");
  const adding = session.setSource("b.lp", bytes);
  bytes.fill(0);
  await adding;
  await session.extend({ name: "later" });
  await session.setSource("a.lp", "a(2).");
  assert.equal(await survivingAtoms(session), "b a(2) late(2)");

  await assert.rejects(session.setSource("a.lp", "a(X)."), { code: "unsafe" });
  await assert.rejects(session.setSource("a.lp"), { code: "option" });
  await assert.rejects(session.setSource(1, ""), { code: "option" });
  await session.setSource("b.lp", "");
  await session.setSource("c.lp", '#include "b.lp". c.');
  await assert.rejects(session.setSource("b.lp", null), /b\.lp/);
  await session.setSource("never given", null);
  assert.equal(await survivingAtoms(session), "c a(2) late(2)");
});

test("the value of an external whose source was dropped for a while", async (t) => {
  const engine = await createEngine();
  t.after(engine.dispose);
  const session = await engine.createSession(["a.", { name: "e.lp", text: "#external e." }]);
  await session.assign("e", true);
  await session.setSource("e.lp", null);
  assert.equal(await survivingAtoms(session), "a");
  await session.setSource("e.lp", "#external e.");
  assert.equal(await survivingAtoms(session), "a e");
});
