// Runs the fenced blocks of the manual, by their language:
//   js, go    a whole program; its "// => " comments are the lines that it prints
//   console   commands after "$ ", each followed by what it prints; a line "..." stands for any lines
//   sh        the lines that run the command line must succeed
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, outputOf, root, runScript, temporaryFolder } from "./support.mjs";

const PAGES = [
  "README.md",
  ...["api", "boundary", "cli", "clingo", "function-symbols", "limits", "output", "sessions", "termination", "why"].map(
    (name) => `docs/${name}.md`,
  ),
];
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

for (const page of PAGES) {
  test(page, async (t) => {
    const text = readFileSync(join(root, page), "utf8");
    const blocks = [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].filter(([, language]) => language in runners);
    assert.ok(blocks.length > 0, "the page has nothing to run");
    for (const { 1: language, 2: code, index } of blocks) {
      await t.test(`line ${text.slice(0, index).split("\n").length}`, () => runners[language](code));
    }
  });
}
