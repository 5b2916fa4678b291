import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ENTRIES, INLINE_ENTRIES, importing, printing, requiring, WORKS } from "./smoke.mjs";
import { execute, outputOf, pack, projectWith, root, temporaryFolder } from "./support.mjs";

const tarball = await pack();
const tool = (name) => join(root, "node_modules/.bin", name);
const users = {
  "user.mjs": printing(importing(ENTRIES)),
  "user.cjs": printing(requiring(ENTRIES)),
  "inline.mjs": printing(importing(INLINE_ENTRIES)),
  "inline.cjs": printing(requiring(INLINE_ENTRIES)),
};
const assertWorks = async (name, cwd) =>
  assert.equal(await outputOf(process.execPath, [name], { cwd }), `${WORKS}\n`, name);

async function assertUsable(cwd) {
  for (const name of Object.keys(users)) await assertWorks(name, cwd);
  assert.equal(await outputOf("npx", ["--no", "herbrand"], { cwd, input: "p(f(1))." }), "{p(f(1))}\n");
  assert.equal(
    (await execute("npx", ["--no", "--", "herbrand-clingo", "-V0"], { cwd, input: "a." })).stdout,
    "a\nSATISFIABLE\n",
  );
}

test("the tarball installs, with its notices and nothing else", async () => {
  const project = await projectWith(tarball, users);
  await assertUsable(project);
  assert.deepEqual(
    readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith(".")),
    ["herbrand"],
  );
  for (const name of ["LICENSE", "NOTICES.md"])
    assert.ok(existsSync(join(project, "node_modules/herbrand", name)), name);
});

test("npm has nothing to say of the tarball's scripts", async () => {
  const cwd = temporaryFolder({ "package.json": '{ "private": true }' });
  const { stdout, stderr } = await execute("npm", ["install", "--no-audit", "--no-fund", tarball], { cwd });
  assert.match(stdout, /added 1 package/);
  assert.doesNotMatch(stdout + stderr, /script|prep/);
});

test("the inline entries work in a bundle for Node, far from the package", async () => {
  const project = await projectWith(tarball, users);
  const cwd = temporaryFolder();
  for (const name of ["inline.mjs", "inline.cjs", "user.mjs"])
    await outputOf(tool("esbuild"), [name, "--bundle", "--platform=node", `--outfile=${cwd}/${name}.cjs`], {
      cwd: project,
    });
  await outputOf(tool("webpack"), ["./inline.mjs", "--mode", "production", "--target", "node", "-o", cwd], {
    cwd: project,
  });
  for (const name of ["inline.mjs.cjs", "inline.cjs.cjs", "main.js"]) await assertWorks(name, cwd);
  assert.match(await outputOf(process.execPath, ["user.mjs.cjs"], { cwd }), /^load: .*"herbrand\/inline"/s);
});

test("a git URL installs", async () => {
  // A repository of the working tree, since the checkout's own HEAD may be behind it.
  const cwd = temporaryFolder();
  cpSync(root, cwd, {
    recursive: true,
    filter: (path) => ![".git", "dist", "node_modules", "tests"].includes(relative(root, path)),
  });
  await outputOf("git", ["init"], { cwd });
  await outputOf("git", ["add", "."], { cwd });
  await outputOf(
    "git",
    ["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--no-gpg-sign", "-m", "Test"],
    { cwd },
  );
  await assertUsable(await projectWith(`git+${pathToFileURL(cwd)}`, users));
});

test("publint and attw find nothing", async () => {
  assert.match(await outputOf(tool("publint"), ["run", tarball, "--strict"]), /All good/);
  assert.match(
    await outputOf(tool("attw"), [tarball, "--exclude-entrypoints", "herbrand.wasm", "herbrand-worker.js", "embed.js"]),
    /No problems found/,
  );
});

test("the types serve strict TypeScript, as import and as require", async () => {
  const source = `
    import { createEngine, type Engine, HerbrandError, models, solve, type Term } from "herbrand";
    import clingo, { type ClingoResult } from "herbrand/clingo";
    import { run } from "herbrand/clingo/inline";
    import * as inline from "herbrand/inline";
    export const same: [typeof solve, typeof run] = [inline.solve, clingo.run];
    export const count = ({ Models }: ClingoResult): number => Models.Number;
    export async function use(error: unknown): Promise<Term[] | string | undefined> {
      const engine: Engine = await createEngine({ worker: false });
      const same: typeof solve = engine.solve;
      for await (const model of models(["a."], { terms: true })) return model.terms;
      // @ts-expect-error
      await same("a.", { maxnesting: 1 });
      return error instanceof HerbrandError ? error.diagnostics[0]?.at?.file : undefined;
    }`;
  const cwd = await projectWith(tarball, { "user.mts": source, "user.cts": source });
  assert.equal(
    await outputOf(tool("tsc"), ["--strict", "--noEmit", "--module", "node16", "user.mts", "user.cts"], { cwd }),
    "",
  );
});
