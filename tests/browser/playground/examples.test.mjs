import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { skip } from "../chromium.mjs";
import { usePlayground } from "./page.mjs";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const source = (name) => readFileSync(`${root}/docs/examples/${name}`, "utf8");
const lines = (text) => text.trimEnd().split("\n").sort();

/** For each example: the playground's headline, and pieces of the answer. */
const expected = {
  "functions.lp": ["1 answer set", "derivative(add(mul(1,add(x,1)),mul(x,add(1,0))))"],
  "nesting.lp": ["1 answer set", "even(s(s(s(s(z)))))", "odd(s(s(s(z))))"],
  "lists.lp": [
    "1 answer set",
    "route(4,[rome,florence,genoa,milan])",
    "route(5,[rome,perugia,florence,bologna,milan])",
  ],
  "sets.lp": [
    "1 answer set",
    "fits(dashboard,{analyst,designer},{drawing})",
    "fits(service,{analyst,operator},{statistics})",
  ],
  "query.lp": ["4 cautious answers", "[], [1,2,3]\n", "[1], [2,3]\n", "[1,2], [3]\n", "[1,2,3], []\n"],
  "queens.lp": ["4 answer sets", "{queen(1,2), queen(2,4), queen(3,6), queen(4,1), queen(5,3), queen(6,5)}"],
  "planning.lp": ["1 answer set", "{do(1,move(c,table)), do(2,move(b,c)), do(3,move(a,b)), holds(0,"],
  "sudoku.lp": ["1 answer set", "cell(1,1,1), cell(1,2,2), cell(1,3,3), cell(1,4,4), cell(1,5,5), cell(1,6,6)"],
  "colouring.lp": ["4 answer sets", "colour(belgium,red)"],
  "birds.lp": ["1 answer set", "{bird(sam), bird(tux), bird(tweety), flies(tweety)}"],
  "timetable.lp": ["No answer set", ":- teaches(P, C), away(P, H), at(C, H)."],
  "sliding.lp": ["1 answer set", "tile(8,3,1,7), tile(8,3,2,8)}"],
  "tour.lp": ["1 optimal answer set", "<[102:0]>"],
  "jobshop.lp": ["1 optimal answer set, perhaps more", "end=354", "<[354:0]>"],
  "conference.lp": ["1 answer set, perhaps more", "start(36,"],
  "islands.lp": ["1 answer set, perhaps more", "map(1,1,blue)", ",grey)"],
  "knapsack.lp": ["2 optimal answer sets", "{pack(camera), pack(map), pack(rope), pack(tent)}", "<[4:1],[13:2]>"],
  "dlv.lp": ["4 brave answers", "alba\n", "bruma\n", "cima\n", "duna\n"],
};

/** What the page draws unasked. */
const pictures = {
  "queens.lp": "queen/2 as a grid",
  "sudoku.lp": "cell/3 as a grid",
  "sliding.lp": "tile/4 as a grid",
  "islands.lp": "map/3 as a grid",
  "colouring.lp": "border/2 as a graph",
  "planning.lp": "holds/2 as a graph",
  "jobshop.lp": "task/4 as a Gantt chart",
  "conference.lp": "start/2 as a Gantt chart",
  "tour.lp": "road/3 as a graph",
};

function runAsItsHeaderSays(name) {
  const args = /^% +herbrand (.+)$/m.exec(source(name))[1].split(" ");
  assert.equal(args.at(-1), `docs/examples/${name}`);
  return spawnSync(process.execPath, ["dist/cli.js", ...args], { cwd: root, encoding: "utf8" });
}

describe("the examples on the command line", () => {
  it("are all listed here", () => {
    assert.deepEqual(readdirSync(`${root}/docs/examples`).sort(), Object.keys(expected).sort());
  });

  for (const [name, [, ...pieces]] of Object.entries(expected)) {
    it(name, () => {
      const { status, stdout, stderr } = runAsItsHeaderSays(name);
      assert.equal(status, 0, stderr);
      for (const piece of pieces) assert.ok(stdout.includes(piece), `${piece} is not in ${stdout}`);
    });
  }
});

describe("the examples in the playground", { skip }, () => {
  const open = usePlayground();

  for (const [name, [headline]] of Object.entries(expected)) {
    it(`${name} is the same file, with the same answers, in every view`, async (t) => {
      const playground = await open(t);
      await playground.picker.selectOption(name);
      assert.equal(await playground.headline(), headline);
      assert.equal(await playground.panel.getByText("Truncated.").count(), name === "nesting.lp" ? 1 : 0);
      if (headline === "No answer set") await playground.panel.locator(".clash").first().waitFor();
      else assert.deepEqual(lines((await playground.download()).text), lines(runAsItsHeaderSays(name).stdout));
      const drawn = playground.picture.getByRole("group");
      assert.equal((await drawn.count()) > 0 ? await drawn.getAttribute("aria-label") : undefined, pictures[name]);
      assert.deepEqual(await playground.download(playground.button("Save")), { name, text: source(name) });

      // Without its query, the one is infinite. The other is there for being too large to ground.
      if (name !== "conference.lp")
        assert.match(
          await playground.view("Ground program"),
          name === "query.lp" ? /^The run failed/ : /^Ground program/,
        );
      assert.match(await playground.view("Rules"), name === "conference.lp" ? /^6 rules, 2 lazy$/ : /^[1-9]\d* rules$/);
      assert.match(await playground.view("Function tables"), /^\d+ function tables?$/);
      assert.match(await playground.view("Dependencies"), /^[1-9]\d* predicates?$/);
    });
  }
});
