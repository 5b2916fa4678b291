import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "./support.mjs";
import { project, typeCheck, writeModule } from "./typescript.mjs";

const cwd = project();
cpSync(join(root, "tests/node/testdata"), cwd, { recursive: true });

test("code for the first release compiles, also with an old lib", async () => {
  assert.equal(await typeCheck(cwd, ["released.ts"], { target: "es2022", lib: ["es2020", "dom"] }), "");
});

test("the types take what works, and refuse what does not", async () => {
  assert.equal(await typeCheck(cwd, ["plain.ts"]), "");
});

test("a module's types follow its program through every call", async () => {
  await writeModule(cwd, "shop");
  assert.equal(await typeCheck(cwd, ["shopping.ts"]), "");
});

test("a module compiles under the strictest options, whatever its names", async () => {
  const examples = readdirSync(join(root, "docs/examples")).filter((name) =>
    /^(dlv|lists|sets|planning)\.lp$/.test(name),
  );
  const folder = project({
    "empty.lp": "",
    "code.lp": "p(X) :- constructor(X), q(X).",
    "user.ts": 'import type { Facts } from "./code.js"; export const facts: Facts = { q: [[1]] };',
    "open.lp": "#show X : p(X). #show q/1. #show 1. #show (1,2).",
    "names.lp": `% p'(Term, InputTerm): */ @deprecated
      p'(Term,InputTerm) :- __proto__(Term), class(InputTerm,_), -q(X,X). p'(@new(1), @new(1,2)). new. new("Term").
      #const default' = 1. #program function(this).`,
  });
  for (const name of examples) cpSync(join(root, "docs/examples", name), join(folder, name));
  const names = ["empty", "code", "open", "names", ...examples.map((name) => name.replace(".lp", ""))];
  await Promise.all(names.map((name) => writeModule(folder, name)));
  const strictest = {
    noUnusedLocals: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    erasableSyntaxOnly: true,
    declaration: true,
    isolatedDeclarations: true,
  };
  const files = [...names, "user"].map((name) => `${name}.ts`);
  assert.equal(await typeCheck(folder, files, strictest), "");
});
