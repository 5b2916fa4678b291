// The package's own tests, on the oldest Node that it supports and on the current one.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { execute, outputOf, root } from "../node/support.mjs";

const DEPEND_ON_THE_HOST = ["api", "lifecycle", "load", "functions", "sessions", "memory", "cli", "clingo"];

for (const major of [20, 24]) {
  const skip = process.version.startsWith(`v${major}.`) && "./build.sh test runs them on this one";
  test(`Node ${major}`, { skip }, async () => {
    const node = join(root, `tests/hosts/node_modules/node${major}/bin/node`);
    assert.match(await outputOf(node, ["--version"]), new RegExp(`^v${major}\\.`));
    // With this variable, Node would take the run for a part of this one, and run nothing.
    const { NODE_TEST_CONTEXT: _, ...env } = process.env;
    const files = DEPEND_ON_THE_HOST.map((name) => `tests/node/${name}.test.mjs`);
    const { status, stdout } = await execute(node, ["--test", "--test-reporter=spec", ...files], {
      env,
      timeout: 900_000,
    });
    assert.equal(status, 0, stdout);
    assert.match(stdout, /\bpass [1-9]/);
  });
}
