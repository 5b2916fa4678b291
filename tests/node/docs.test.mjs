// Runs the fenced blocks of the manual, by their language:
//   js, ts, go  a whole program; its "// => " comments are the lines that it prints
//   console     commands after "$ ", each followed by what it prints; a line "..." stands for any lines
//   sh          the lines that run the command line must succeed
// A block of rules that starts with "% NAME.lp" is a typed module, which the page's programs import as "./NAME.js".
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, outputOf, root, runScript, temporaryFolder } from "./support.mjs";
import { compile, project, typeCheck, writeModule } from "./typescript.mjs";

const MANUAL = "api boundary cli clingo function-symbols integers lazy limits output sessions termination typed why";
const PAGES = ["README.md", ...MANUAL.split(" ").map((name) => `docs/${name}.md`)];
const SHELL_PRELUDE =
  'exec 2>&1; herbrand() { node dist/cli.js "$@"; }; herbrand-clingo() { node dist/clingo-cli.js "$@"; }; npx() { "$@"; }\n';
const shell = (command) => execute("bash", ["-c", SHELL_PRELUDE + command]);

function assertPrinted(output, code) {
  const expected = [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);
  if (expected.length > 0) assert.deepEqual(output.trimEnd().split("\n"), expected);
}

function patternOf(lines) {
  const parts = lines.map((line) => (line === "..." ? "(?:.*\\n)*" : `${line.replace(/[^\w\s]/g, "\\$&")}\\n`));
  return new RegExp(`^${parts.join("")}$`);
}

const runners = {
  js: async (code) => assertPrinted(await runScript(code), code),
  ts: async (code, file) => assertPrinted(await outputOf(process.execPath, [compile(cwd, file)]), code),
  go: async (code) =>
    assertPrinted(
      await outputOf("go", ["run", join(temporaryFolder({ "main.go": code }), "main.go")], { timeout: 600_000 }),
      code,
    ),
  async console(code) {
    for (const step of code.split(/^\$ /m).slice(1)) {
      const [command, ...lines] = step.trimEnd().split("\n");
      assert.match((await shell(command)).stdout, patternOf(lines));
    }
  },
  async sh(code) {
    for (const command of code.split("\n").filter((line) => /(build\.sh run|npx herbrand|^herbrand) /.test(line))) {
      const { status, stdout } = await shell(command);
      assert.equal(status, 0, `${command}\n${stdout}`);
    }
  },
};

function blocksOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return { page, line, language, code, file: `${page.replace(/\W/g, "-")}-${line}.ts` };
  });
}

const blocks = PAGES.flatMap(blocksOf);
const cwd = project(Object.fromEntries(blocks.map(({ file, code }) => [file, code])));
for (const { code } of blocks) {
  const [, name] = /^% (\w+)\.lp\n/.exec(code) ?? [];
  if (!name) continue;
  writeFileSync(join(cwd, `${name}.lp`), code);
  await writeModule(cwd, name);
}

for (const page of PAGES) {
  test(page, async (t) => {
    const runnable = blocks.filter((block) => block.page === page && block.language in runners);
    assert.ok(runnable.length > 0, "the page has nothing to run");
    for (const { line, language, code, file } of runnable)
      await t.test(`line ${line}`, () => runners[language](code, file));
  });
}

// JavaScript is held to what an editor would say of it.
for (const [language, strict] of Object.entries({ js: false, ts: true })) {
  test(`the blocks of ${language} fit the package's types`, async () => {
    const files = blocks.filter((block) => block.language === language).map(({ file }) => file);
    assert.equal(await typeCheck(cwd, files, { strict }), "");
  });
}
