import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { check, createEngine, createSession, solve } from "herbrand";
import { runScript } from "./support.mjs";

const atoms = async (program, functions, options) =>
  (await solve(program, { functions, ...options })).models[0].atoms.join(" ");

test("arguments and results are terms of every kind", async () => {
  const terms = '1; -9007199254740991; "a\\"b"; c; -f(1); (1,2); [1,[2]]; {1,2}; #sup';
  assert.equal(await atoms(`p(${terms}). :- p(X), @same(X) != X. #show. #show ok.`, { same: (term) => term }), "ok");
  assert.equal(await atoms("p(@text()).", { text: () => "a). b(" }), 'p("a). b(")');
  assert.equal(await atoms("#const n = @two(). p(1..n).", { two: () => 2 }), "p(1) p(2)");
});

test("a function is called once for its arguments in a call, and again in the next", async () => {
  const calls = [];
  const functions = { f: (...args) => calls.push(args.join()) && 0 };
  for (const _ of [1, 2]) await solve("a(@f(1)). b(@f(1),@f(1,1)). c(X) :- X = @f(1..2).", { functions });
  assert.deepEqual(calls.sort(), ["1", "1", "1,1", "1,1", "2", "2"]);
});

test("generators, also async ones, act as pools, and a function may make another call", async () => {
  const functions = {
    async *both() {
      yield* [1, 2];
    },
    *none() {},
    inner: async (n) => (await solve(`{ p(1..${n}) }.`, { models: 0 })).models.length,
  };
  assert.equal(await atoms("p(@both()). q(@none()). r(@inner(3)).", functions), "p(1) p(2) r(8)");
});

test("a fault is an error at the call", async () => {
  const cause = new Error("no");
  for (const [f, message] of [
    [() => Promise.reject(cause), /@f\(1\) failed: no/],
    [() => null, /its result must be a term/],
    [() => ({ name: "Not a name" }), /not the name of a constant/],
    [undefined, /there is no function @f/],
  ]) {
    const error = await solve("a.\nb(@f(1)).", { functions: { f } }).catch((error) => error);
    assert.deepEqual([error.code, error.diagnostics[0].at.line, error.diagnostics[0].at.column], ["function", 2, 3]);
    assert.match(error.message, message);
    if (/failed: no/.test(error.message)) assert.equal(error.cause, cause);
  }
  await assert.rejects(solve("a.", { functions: { f: 1 } }), { code: "option" });
});

test("a function that never ends does not hang its caller", async () => {
  const functions = {
    never: () => new Promise(() => {}),
    *forever() {
      for (let i = 0; ; i++) yield i;
    },
  };
  for (const name of ["never", "forever"]) {
    const limits = { memoryBytes: 2 ** 32 };
    await assert.rejects(solve(`p(@${name}()).`, { functions, limits: { ...limits, timeMs: 50 } }), { code: "limit" });
    await assert.rejects(solve(`p(@${name}()).`, { functions, limits, signal: AbortSignal.timeout(50) }), {
      name: "TimeoutError",
    });
  }
  await assert.rejects(
    solve("p(@forever()).", { functions, limits: { memoryBytes: 2 ** 25 } }),
    /more values than the memory limit/,
  );
});

test("many calls cross to the worker together, and stop at the first that fails", async () => {
  let messages = 0;
  process.once("worker", (worker) => worker.on("message", () => messages++));
  const engine = await createEngine({ worker: true });
  const program =
    "n(1..5000). p(X,@twice(X)) :- n(X). :- p(X,Y), Y != 2*X. #show. #show N : N = #count { X : p(X,_) }.";
  for (const twice of [(x) => 2 * x, async (x) => 2 * x])
    assert.deepEqual((await engine.solve(program, { functions: { twice } })).models[0].atoms, ["5000"]);
  assert.ok(messages > 0 && messages < 200, `${messages} messages`);

  let last;
  const twice = (x) => {
    last = x;
    return x === 777 ? null : x;
  };
  await assert.rejects(engine.solve(program, { functions: { twice } }), /@twice\(777\) failed/);
  assert.equal(last, 777);
  engine.dispose();
});

test("a generator is closed however its call ends", async () => {
  const endings = {
    "a value that is no term": [() => 0.5, () => ({})],
    "the time limit": [(i) => i, () => ({ limits: { timeMs: 200, memoryBytes: 2 ** 32 } })],
    "the memory limit": [(i) => i, () => ({ limits: { memoryBytes: 2 ** 23 } })],
    "an abort": [(i) => i, (signal) => ({ signal, limits: { memoryBytes: 2 ** 32 } })],
  };
  for (const [ending, [valueAt, optionsWith]] of Object.entries(endings)) {
    for (const isAsync of [false, true]) {
      const controller = new AbortController();
      let close;
      const closed = new Promise((resolve) => {
        close = resolve;
      });
      function* values() {
        try {
          controller.abort();
          for (let i = 0; ; i++) yield valueAt(i);
        } finally {
          close(true);
        }
      }
      async function* later() {
        yield* values();
      }
      const functions = { f: isAsync ? later : values };
      await assert.rejects(solve("p(@f()).", { functions, ...optionsWith(controller.signal) }));
      assert.ok(await Promise.race([closed, sleep(10_000, false, { ref: false })]), ending);
    }
  }
});

test("a function that waits for its own session gets an error", async () => {
  let session;
  const other = await createSession("q(@back()).", { functions: { back: () => session.solve().then(() => 1) } });
  for (const wait of [
    () => session.solve(),
    () => sleep(5).then(() => session.update({ add: { r: [[]] } })),
    async function* () {
      yield 1;
      for await (const _ of session.models());
    },
    () => other.solve(),
  ]) {
    let waits = true;
    session = await createSession("n(1). p(@f(X)) :- n(X).", { functions: { f: () => (waits ? wait() : 2) } });
    await assert.rejects(session.solve(), { code: "function", message: /function of this session is waiting/ });
    waits = false;
    assert.deepEqual((await session.solve()).models[0].atoms, ["n(1)", "p(2)"]);
    session.dispose();
  }
  other.dispose();
});

test("so it does in a host that cannot follow a function through its awaits", async () => {
  const output = await runScript(`
    import { syncBuiltinESMExports } from "node:module";
    import asyncHooks from "node:async_hooks";
    import { createSession } from "herbrand";
    Object.defineProperty(asyncHooks, "AsyncLocalStorage", { value: undefined });
    syncBuiltinESMExports();
    const { setTimeout } = globalThis;
    const delays = [];
    globalThis.setTimeout = (act, ms) => (ms >= 250 && delays.push(ms), setTimeout(act, ms >= 250 ? 1 : ms));
    for (const f of [(x) => session.solve(), async (x) => (await x, session.solve())]) {
      globalThis.session = await createSession("n(1). p(@f(X)) :- n(X).", { functions: { f } });
      console.log(await session.solve().catch(({ code }) => code), delays.pop());
    }`);
  assert.equal(output, "function 250\nfunction 10000\n");
});

test("other calls wait for a slow function, and a function may leave a call for later", async () => {
  let later;
  let begin;
  const begun = new Promise((resolve) => {
    begin = resolve;
  });
  const functions = {
    slow() {
      begin();
      return sleep(400, 1);
    },
    note() {
      later ??= session.update({ add: { noted: [[]] } }).catch(assert.fail);
      return sleep(400, 1);
    },
  };
  const session = await createSession("n(1). p(@note(X)) :- n(X). q(@slow(X)) :- p(X).", { functions });
  const first = session.solve();
  await begun;
  const [before, after] = await Promise.all([first, session.solve()]);
  await later;
  assert.deepEqual(before.models[0].atoms, ["n(1)", "p(1)", "q(1)"]);
  assert.deepEqual(after.models[0].atoms, ["noted", "n(1)", "p(1)", "q(1)"]);
  session.dispose();
});

test("the termination check takes a result as unknown", async () => {
  const functions = { next: () => undefined };
  assert.equal((await check("p(0). p(@next(X)) :- p(X).", { functions })).terminates, "unknown");
  assert.equal((await check("p(0). q(@next(X)) :- p(X).", { functions })).terminates, "yes");
});
