import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { consequences, createSession, models, solve } from "herbrand";
import { collect } from "./support.mjs";
import { compile, project, runModuleCommand, writeModule } from "./typescript.mjs";

async function moduleOf(files, ...args) {
  const cwd = project(files);
  const text = await writeModule(cwd, "main", ...args);
  return { text, program: (await import(pathToFileURL(compile(cwd, "main.ts")))).default };
}

const atomsOf = async (...args) => (await solve(...args)).models[0].atoms.join(" ");

test("the text stays text, whatever it has", async () => {
  const rules = 'p("` \u0024{1} \\\\ \\n é 😀 \u2028 \u202e \u007f </script>"). % */ ` \\\n%* \\u{1} *% q.\n';
  const { text, program } = await moduleOf({ "main.lp": rules });
  assert.equal(program.text, rules);
  assert.ok(text.includes("é 😀"));
  assert.doesNotMatch(text, /[\u2028\u202e\u007f]/);
  assert.equal(await atomsOf(program), await atomsOf(rules));
  const saved = await moduleOf({ "main.lp": Buffer.from('\ufeffp("é").\r\nq.\r\n', "utf16le") });
  assert.equal(await atomsOf(saved.program), 'q p("é")');
});

test("includes are resolved as the command resolves them, and keep their names", async () => {
  const { program } = await moduleOf(
    {
      "main.lp": '#include "a/part.lp". #include "b/part.lp".',
      "a/part.lp": '#include "data.lp". #include "../main.lp".',
      "a/data.lp": "a. #program later. late.",
      "b/part.lp": '#include "data.lp". #include "../second.lp".',
      "b/data.lp": "\nb(1/X) :- n(X).",
      "second.lp": "#const c = 1. second(c).",
    },
    "second.lp",
  );
  const { models, diagnostics } = await solve(program, { facts: { n: [[0], [1]] } });
  assert.deepEqual(models[0].atoms, ["a", "b(1)", "n(0)", "n(1)", "second(1)"]);
  assert.deepEqual([diagnostics[0].at.file, diagnostics[0].at.line], ["b/data.lp", 2]);
  assert.equal(await atomsOf([program, "n(1)."]), "a b(1) n(1) second(1)");
  await assert.rejects(solve([program, '#include "data.lp".']), /data\.lp/);

  const session = await createSession(program);
  await session.extend({ name: "later" });
  assert.deepEqual((await session.solve()).models[0].atoms, ["a", "late", "second(1)"]);
  session.dispose();
});

test("the flags that describe the program are its defaults", async () => {
  const { program } = await moduleOf({ "main.lp": "n(0). n(s(X)) :- n(X)." }, "--max-nesting", "1");
  assert.equal(await atomsOf(program), "n(0) n(s(0))");
  assert.equal(await atomsOf(program, { maxNesting: 0 }), "n(0)");
  const dlv = await moduleOf({ "main.lp": "p(X) :- X = 1-3. q." }, "--dialect", "dlv");
  assert.equal(await atomsOf(dlv.program), "q");
  await assert.rejects(solve({ ...program, module: { ...program.module, version: 2 } }), /later release/);
});

test("rows have every name that their type has", async () => {
  const { program } = await moduleOf({
    "main.lp": "a. b(X) :- c(X). -d :- c(1). __proto__ :- c(1). #show a/0. #show e(X) : c(X).",
  });
  const rows = { a: [[]], e: [] };
  assert.deepEqual((await solve(program, { rows: true })).models[0].rows, rows);
  assert.deepEqual((await collect(models(program, { rows: true })))[0].rows, rows);
  assert.deepEqual((await consequences(program, { rows: true })).rows, rows);
  const session = await createSession(program);
  const filtered = (await session.solve({ rows: true, filter: ["b/1", "d", "__proto__"] })).models[0].rows;
  for (const name of ["b", "-d", "__proto__"])
    assert.deepEqual(Object.getOwnPropertyDescriptor(filtered, name)?.value, []);
  assert.equal(filtered.a, undefined);
  session.dispose();
});

test("columns are named by a legend, or else by the longest variable", async () => {
  const { text } = await moduleOf({
    "main.lp": `% road(From, To, Km): one for each direction
      %* Old: far(Origin, B) *%
      % trip(Old, X) :- nothing(Old).
      far(A,Destination) :- road(A,Destination,Distance), Distance/2 > 9, text("far(Misleading, Misleading)").
      trip(Town1,Town2+1) :- far(Town1,Town2). one(1,X) :- far(X,_).`,
  });
  assert.match(
    text,
    /\/\*\* road\(From, To, Km\): one for each direction \*\/\n {2}road\?: .*\[From: InputTerm, To: InputTerm, Km: number\]/,
  );
  assert.match(text, /far: \[Origin: Term, Destination: Term\]\[\]/);
  assert.match(text, /trip: \[Town1: Term, Town2: number\]\[\]/);
  assert.match(text, /one: \[arg1: number, X: Term\]\[\]/);
});

test("a faulty program fails, and what it is yet to be given is no fault", async () => {
  const cwd = project({
    "main.lp": '#include "bad.lp".',
    "bad.lp": "\np(X) :- not q(X).",
    "good.lp": "p(1..n,@f(X)) :- q(X).",
  });
  const bad = await runModuleCommand(cwd, ["main.lp"]);
  assert.deepEqual([bad.status, bad.stdout], [1, ""]);
  assert.match(bad.stderr, /^bad\.lp:2:3: error\[unsafe\]/);
  const good = await runModuleCommand(cwd, ["good.lp"]);
  assert.deepEqual([good.status, good.stderr], [0, ""]);
  assert.equal((await runModuleCommand(cwd, ["good.lp", "-c", "n=1"])).status, 2);
});
