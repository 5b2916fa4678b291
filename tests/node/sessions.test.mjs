import assert from "node:assert/strict";
import { test } from "node:test";
import { createEngine, createSession, ground, solve } from "herbrand";
import { collect, endless, runScript } from "./support.mjs";

const lines = ({ models }) => models.map(({ atoms }) => atoms.join(" ")).sort();
const now = async (session, options) => lines(await session.solve({ models: 0, ...options }));
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i));

test("a faulty program or option rejects at once", async () => {
  await assert.rejects(createSession("p(X)."), { code: "unsafe" });
  await assert.rejects(createSession("#program later(t). p(X,t)."), { code: "unsafe" });
  await assert.rejects(createSession("p.", { models: 1 }), { code: "option" });
  const session = await createSession("#external e. #program step(t). p(t).");
  for (const [call, message] of [
    [() => session.solve({ facts: {} }), /with update|no option of a session/],
    [() => session.update({ ad: {} }), /unknown option ad/],
    [() => session.update({ add: { "p(": [[]] } }), /not the name of a predicate/],
    [() => session.assign("e", "yes"), /true, false, "free" or "release"/],
    [() => session.assign("p(1)", true), /no #external statement declares p\/1/],
    [() => session.assign("e. f", true), /not one ground atom/],
    [() => session.extend({ name: "stpe", args: [1] }), /no part stpe\/1\nhint: its parts are base\/0, step\/1/],
    [() => session.extend({ name: "step", args: [0.5] }), /parts\[0\]\.args\[0\]/],
  ])
    await assert.rejects(call, { code: "option", message });
  assert.deepEqual(await now(session), [""]);
});

test("calls run in order without being awaited", async () => {
  const session = await createSession("q(X) :- p(X). #show q/1.");
  const results = rows(20, (i) => {
    session.update({ remove: { p: [[i - 1]] }, add: { p: [[i]] } });
    return now(session);
  });
  assert.deepEqual(
    await Promise.all(results),
    rows(20, (i) => [`q(${i})`]),
  );
});

test("rows are compared as terms", async () => {
  const session = await createSession("", { facts: { s: [[{ set: [1, 2] }], [{ name: "a", args: [] }], ["a"]] } });
  await session.update({ remove: { s: [[{ set: [2, 1, 2] }], [{ name: "a" }]] }, add: { "-t": [[]] } });
  assert.deepEqual(await now(session), ['-t s("a")']);
  await session.update({ add: { t: [[]] } });
  assert.deepEqual(await now(session), []);
});

test("warnings follow the facts", async () => {
  const session = await createSession("a :- colour(red). b(1/X) :- n(X). #defined n/1.");
  assert.deepEqual(codes(await session.solve()), ["undefined-predicate"]);
  await session.update({ add: { colour: [["red"]], n: [[0]] } });
  for (const seed of [undefined, undefined, 1, 2])
    assert.deepEqual(codes(await session.solve({ seed })), ["string-for-constant", "undefined-operation"]);
  await session.update({ remove: { colour: [["red"]], n: [[0]] }, add: { colour: [[{ name: "red" }]] } });
  assert.deepEqual(codes(await session.solve()), []);
});

test("only what depends on a change is grounded again", async () => {
  const seen = [];
  const functions = { see: (what, n) => seen.push(`${what.name}${n}`) && n };
  const program = `x(@see(x,N)) :- a(N). y(@see(y,N)) :- b(N). r(@see(r,N)) :- r(M), e(M,N). r(0).
    { z(@see(z,N)) } :- b(N). #external on. #defined a/1.`;
  const session = await createSession(program, { functions, facts: { b: [[1]], e: rows(3, (i) => [i, i + 1]) } });
  const work = async (change, options) => {
    await change;
    await session.solve(options);
    return seen.splice(0).sort();
  };
  assert.deepEqual(await work(), ["r1", "r2", "r3", "y1", "z1"]);
  assert.deepEqual(await work(session.assign("on", true), { assume: ["z(1)"] }), []);
  assert.deepEqual(await work(session.update({ add: { a: [[7]] } })), ["x7"]);
  assert.deepEqual(await work(session.update({ add: { e: [[3, 4]] } })), ["r4"]);
  assert.deepEqual(await work(session.update({ add: { b: [[2]] } })), ["y2", "z2"]);
  assert.deepEqual(await work(session.update({ remove: { b: [[2]] }, add: { b: [[2]] } })), []);
  assert.deepEqual(await work(session.update({ remove: { e: [[1, 2]] } })), []);
});

test("the solver keeps what it has learnt", async () => {
  const pigeons =
    "{ hard }. 1 { in(P,1..6) } 1 :- P = 1..7, hard. :- in(P,H), in(Q,H), P < Q. n(X) :- m(X). #defined m/1.";
  const session = await createSession(pigeons);
  const first = await session.solve({ assume: ["hard"] });
  await session.update({ add: { m: [[1]] } });
  const second = await session.solve({ assume: ["hard", "n(1)"] });
  assert.deepEqual([first.conflict, second.conflict], [["hard"], ["hard"]]);
  assert.ok(
    first.stats.conflicts > 50 && second.stats.conflicts < 5,
    `${first.stats.conflicts} ${second.stats.conflicts}`,
  );
});

test("a seed gives what it gives a single call, whatever came before", async () => {
  const program = "{ p(X) : n(X) } = 4. :- p(X), p(X+1).";
  const session = await createSession(program, { facts: { n: rows(10, (i) => [i]) } });
  await session.solve({ models: 0 });
  await session.update({ add: { n: rows(10, (i) => [i + 10]) } });
  for (const seed of [1, 2, 1])
    assert.deepEqual(
      lines(await session.solve({ seed })),
      lines(await solve(program, { seed, facts: { n: rows(20, (i) => [i]) } })),
    );
});

test("a loop over models may call the session", async () => {
  const session = await createSession("{ p(1..12) }. q(X) :- r(X). #defined r/1.");
  let count = 0;
  for await (const { atoms } of session.models()) {
    assert.ok(!atoms.includes("q(1)"));
    if (++count === 1) await session.update({ add: { r: [[1]] } });
    if (count === 2) assert.deepEqual((await session.consequences()).atoms, ["q(1)", "r(1)"]);
  }
  assert.equal(count, 4096);
  assert.deepEqual((await session.consequences()).atoms, ["q(1)", "r(1)"]);
});

test("a later part cannot redefine an atom, and the failure leaves no trace", async () => {
  const session = await createSession(
    "{ a }. #external e. b :- e.\n#program again. c. a :- c.\n#program define. e :- a.",
  );
  const error = await session.extend({ name: "again" }).catch((error) => error);
  assert.deepEqual([error.code, error.diagnostics[0].at.line], ["redefinition", 2]);
  assert.deepEqual(await now(session), ["", "a"]);
  await session.extend({ name: "base" }, { name: "define" });
  await session.assign("e", true);
  assert.deepEqual(await now(session), ["", "a b e"]);
});

test("a released external stays false", async () => {
  const session = await createSession("#external e. b :- e. #program define. e. #program declare. #external e. [true]");
  await session.assign("e", "release");
  await session.assign("e", true);
  await session.extend({ name: "declare" });
  await assert.rejects(session.extend({ name: "define" }), { code: "redefinition" });
  assert.deepEqual(await now(session), [""]);
});

test("an aborted extension is taken back", async () => {
  const session = await createSession(`a. #program slow. b. ${endless.join} #program quick. c.`);
  await assert.rejects(session.extend({ name: "slow" }, { signal: AbortSignal.timeout(100) }), {
    name: "TimeoutError",
  });
  await assert.rejects(session.extend({ name: "slow" }, { limits: { timeMs: 50 } }), { code: "limit" });
  await session.extend({ name: "quick" });
  assert.deepEqual(await now(session), ["a c"]);
});

test("a session's limits hold for each call, unless that has its own", async () => {
  const session = await createSession("p(1..N) :- n(N). #show.", { facts: { n: [[100]] }, limits: { atoms: 50 } });
  await assert.rejects(session.solve(), { code: "limit" });
  assert.deepEqual(await now(session, { limits: { atoms: Infinity } }), [""]);
  await assert.rejects(session.solve(), { code: "limit" });
});

test("queries work on an infinite program, and on top of a grounding", async () => {
  const infinite = await createSession("nat(s(X)) :- nat(X). len([],0). len([_|T],N+1) :- len(T,N). len([a,b],N)?");
  assert.deepEqual((await infinite.query()).answers, ["len([a,b],2)"]);
  await infinite.update({ add: { nat: [[0]] } });
  assert.deepEqual((await infinite.query({ query: "nat(s(s(0)))" })).answers, ["nat(s(s(0)))"]);
  await assert.rejects(infinite.solve(), { code: "unsafe" });

  const session = await createSession("#const k = 2. { p(1..3) }. :- not p(2).");
  await session.solve();
  assert.deepEqual((await session.query({ query: "p(X), X >= k", assume: ["p(3)"] })).answers, ["p(2)", "p(3)"]);
  await assert.rejects(session.query({ query: "p(X" }), { code: "syntax", message: /^<query>:1/ });
  await assert.rejects(session.query(), { code: "option" });
  assert.equal((await now(session)).length, 4);
});

test("the ground program has the session's state", async () => {
  const session = await createSession(
    "#external e(1..2). a :- not b. b :- not a, c. #program more. c. { d } :- a, e(1).",
  );
  await session.extend({ name: "more" });
  await session.assign("e(1)", true);
  const { output } = await session.ground();
  assert.deepEqual(await now(session), ["a c d e(1)", "a c e(1)"]);
  assert.deepEqual(lines(await solve(output, { models: 0 })), await now(session));
});

test("incmode takes its steps in every call, and leaves the session as it is", async () => {
  const program = `#include <incmode>. at(0). #program step(t). { at(t) } :- at(t-1).
    #program check(t). :- query(t), goal(G), not at(G). #show at/1.`;
  const session = await createSession(program, { facts: { goal: [[3]] } });
  const result = await session.solve();
  assert.deepEqual([lines(result), result.steps], [["at(0) at(1) at(2) at(3)"], 4]);
  await session.update({ remove: { goal: [[3]] }, add: { goal: [[1]] } });
  assert.deepEqual((await session.consequences()).atoms, ["at(0)", "at(1)"]);
  assert.deepEqual((await session.query({ query: "at(T)" })).answers, ["at(0)", "at(1)"]);
  const facts = { goal: [[1]] };
  assert.deepEqual(lines(await solve((await ground(program, { facts })).output)), ["at(0) at(1)"]);
  assert.equal((await solve(program, { facts, constants: { imin: 4 }, models: 0 })).models.length, 3);
  const stopped = await solve(program, { facts, constants: { istop: "UNSAT" } });
  assert.deepEqual([stopped.status, stopped.steps], ["unsatisfiable", 1]);
  assert.equal((await solve(program, { facts: { goal: [[-1]] }, limits: { timeMs: 200 } })).status, "unknown");
});

test("no accepted change is lost with a worker", async () => {
  const output = await runScript(`
    import threads from "node:worker_threads";
    const workers = [];
    threads.Worker = class extends threads.Worker {
      constructor(...args) { super(...args); workers.push(this); }
    };
    const { createSession } = await import("herbrand");
    const session = await createSession('#external on. #program step(t). s(t,N) :- N = #count { X : p(X,_) }. #show s/2. #show on/0. #program slow.' + ${JSON.stringify(endless.join)});
    const show = async () => console.log((await session.solve()).models[0].atoms.join(" "));
    // Enough to fold the journal several times.
    for (let i = 0; i < 300; i++) await session.update({ add: { p: [[i, "x".repeat(4000)]] }, remove: { p: [[i - 200, "x".repeat(4000)]] } });
    await session.assign("on", true);
    await session.extend({ name: "step", args: [1] });
    await workers.at(-1).terminate();
    await show();
    setTimeout(() => workers.at(-1).terminate(), 100);
    console.log(await session.extend({ name: "slow" }).catch(({ code }) => code));
    await show();
    console.log(workers.length);`);
  assert.equal(output, "on s(1,200)\ninternal\non s(1,200)\n3\n");
});

test("memory stays level over updates with ever new terms", async () => {
  const session = await createSession(
    "{ on(X) } :- item(X). twice(g(X,X)) :- item(X). #show t(X) : on(X). #show t(X) : twice(g(X,_)). :~ on(X). [1,X]",
  );
  const item = (i) => [[{ name: `f${i % 1000}`, args: [`${i}`.repeat(50), i + 2 ** 40] }]];
  const memory = [];
  for (let i = 0; i < 10_000; i++) {
    await session.update({ add: { item: item(i) }, remove: { item: item(i - 1 < 0 ? 1 : i - 1) } });
    if (i % 5 === 0) memory.push((await session.solve()).stats);
  }
  assert.ok(Math.max(...memory.map(({ terms }) => terms)) < 1500, "terms pile up");
  assert.ok(
    memory.at(-1).memoryBytes < 1.5 * memory[500].memoryBytes,
    `${memory[500].memoryBytes} ${memory.at(-1).memoryBytes}`,
  );
  session.dispose();
});

test("dispose ends what is running, also that of the engine, and an idle session lets Node exit", async () => {
  const session = await createSession(endless.search);
  const [running, waiting] = [session.solve(), collect(session.models())];
  session.dispose();
  for (const call of [running, waiting, session.update({})]) await assert.rejects(call, /session has been disposed/);

  const engine = await createEngine({ worker: false });
  const local = await engine.createSession("p(@one()).", { functions: { one: async () => 1 } });
  assert.deepEqual(await now(local), ["p(1)"]);
  engine.dispose();
  await assert.rejects(local.solve(), /disposed/);
  await assert.rejects(engine.createSession(""), /disposed/);

  const script =
    'import { createSession } from "herbrand"; const s = await createSession("a."); console.log((await s.solve()).status);';
  assert.equal(await runScript(script), "satisfiable\n");
});

test("large tables change under sorted indexes, running totals and stages", async () => {
  const chain = rows(80, (i) => `h(s${i + 1},X) :- h(s${i},X), X \\ ${i + 2} != 1.`).join(" ");
  const program = `near(X,Y) :- n(X), n(Y), X < Y, Y < X+9.
    near(X,Z) :- near(X,Y), m(Z), Y < Z, Z < Y+3.
    same(X,Y) :- n(X), m(Y), X\\977 = Y\\977.
    inside(X,S) :- n(X), span(S,D), S <= X, X < S+D.
    next(X,Y) :- m(X), Y = #min { Z : n(Z), Z > X }.
    below(X,C) :- n(X), C = #sum { Y : m(Y), Y < X }.
    gap(X) :- m(X), not near(X,_), Y > X+4 : n(Y), Y > X.
    h(s0,X) :- m(X). ${chain}
    #show near/2. #show same/2. #show inside/2. #show next/2. #show below/2. #show gap/1. #show t(X) : h(s80,X).`;
  let state = 7;
  const random = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const row = (name) => (name === "span" ? [random(20_000), random(30)] : [random(20_000)]);
  const facts = Object.fromEntries(["n", "m", "span"].map((name) => [name, rows(1500, () => row(name))]));
  const session = await createSession(program, { facts });
  for (let step = 0; step < 24; step++) {
    const name = ["n", "m", "span"][random(3)];
    const add = rows([1, 5, 300][random(3)], () => row(name));
    const remove = step % 6 === 5 ? facts[name].slice(0, 3) : [];
    facts[name] = [...facts[name].filter((kept) => !remove.some((gone) => String(gone) === String(kept))), ...add];
    await session.update({ add: { [name]: add }, remove: { [name]: remove } });
    assert.ok(String(await now(session)) === String(lines(await solve(program, { facts }))), `step ${step}`);
  }
  session.dispose();
});
