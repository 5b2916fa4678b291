// The memory limit, measured on the module's linear memory.
import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { createEngine } from "herbrand";

const MIB = 2 ** 20;
const limits = { memoryBytes: 32 * MIB, depth: 1e9 };
const ceiling = 1.5 * limits.memoryBytes + 16 * MIB;
const repeat = (n, item, separator) => Array.from({ length: n }, (_, i) => item(i)).join(separator);

/** Runs work with an engine of its own, and gives the largest memory that this had. */
async function peakOf(work) {
  const instantiate = mock.method(WebAssembly, "instantiate");
  const engine = await createEngine({ worker: false });
  try {
    await work(engine);
    const instances = await Promise.all(instantiate.mock.calls.map(({ result }) => result));
    return Math.max(...instances.map(({ exports }) => exports.memory.buffer.byteLength));
  } finally {
    engine.dispose();
    instantiate.mock.restore();
  }
}

for (const [name, program] of Object.entries({
  facts: "p(1..100000000).",
  terms: "n(0). n(s(X)) :- n(X).",
  "ground rules": "{p(1..3000)}. q(X) :- p(X), p(Y), X < Y.",
  "syntax trees": repeat(100_000, (i) => `p${i}(X) :- q(X), not r${i}(X).`, " "),
  "a written-out choice": `1 { ${repeat(300_000, (i) => `p(${i})`, ";")} } 1.`,
  pools: `p :- ${repeat(22, (i) => `q${i}(a;b)`, ",")}.`,
  "a string that doubles": 's("ab"). s(T) :- s(S), &append_str(S,S;T).',
  "the values of a sum": "{p(1..40)}. q(S) :- S = #sum{2**X : p(X)}.",
  "printed atoms": "t(0,a). t(N+1,f(X,X)) :- t(N,X), N < 22.",
})) {
  test(`the limit holds against ${name}`, async () => {
    const peak = await peakOf(async (engine) => {
      const { code, diagnostics } = await engine.solve(program, { limits }).catch((error) => error);
      assert.equal(code, "limit");
      assert.match(diagnostics[0].message, /memory limit of 32 MiB/);
      assert.equal(diagnostics[0].at.line, 1);
      assert.deepEqual((await engine.solve("a.", { limits })).models[0].atoms, ["a"]);
    });
    assert.ok(peak > 8 * MIB && peak <= ceiling, `${peak / MIB} MiB`);
  });
}

test("a low limit does not outlast its call, nor a high one", async () => {
  await peakOf(async (engine) => {
    const session = await engine.createSession("p(1..N) :- size(N). #show.");
    await session.solve({ limits });
    await session.update({ add: { size: [[4_000_000]] } });
    assert.ok((await session.solve()).stats.memoryBytes > ceiling);
    await session.update({ remove: { size: [[4_000_000]] }, add: { size: [[3_000_000]] } });
    await assert.rejects(session.solve({ limits }), { code: "limit" });
    await session.update({ remove: { size: [[3_000_000]] }, add: { size: [[100_000]] } });
    assert.equal((await session.solve({ limits })).status, "satisfiable");
    session.dispose();
  });
});
