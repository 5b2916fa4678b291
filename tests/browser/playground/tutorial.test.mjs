import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { solve } from "../../../dist/index.js";
import { examplesOf } from "../../../js/playground/tutorial/source.mjs";
import { root, temporaryFolder } from "../../node/support.mjs";
import { skip } from "../chromium.mjs";
import { overflow, phone, useProfiles } from "../offline.mjs";

const { programs, pages } = examplesOf(readFileSync(join(root, "docs/tutorial.md"), "utf8"));
const programWith = (piece) => programs.find(({ text }) => text.includes(piece)).text;

async function answerSets(program) {
  const { models, diagnostics } = await solve(program, { models: 0 });
  assert.deepEqual(diagnostics, [], program);
  return models.map(({ atoms }) => `{${atoms.join(", ")}}`).sort();
}

async function usePlanner(page) {
  const plan = (text) => page.locator("output", { hasText: text }).waitFor();
  await plan(/Table \d: Ada, Cy, Eve/);
  await page.getByLabel("Seats").fill("9");
  await page.getByLabel("Tables").fill("2");
  await plan("No plan fits.");
  await page.getByLabel("Gus").uncheck();
  await plan(/Table \d: Bob, Dee/);
}

const SEATED = /^\{"seat":\[\["Ada",(\d)\],\["Bob",(?!\1)\d\]\]\}$/;

describe("the tutorial's text", () => {
  it("gives the answer sets that its programs have", async () => {
    const printed = programs.filter(({ output }) => output);
    assert.ok(printed.length > 0);
    for (const { text, output } of printed) {
      const [found, lines] = [await answerSets(text), output.split("\n")];
      assert.deepEqual(lines.at(-1) === "..." ? [...found.slice(0, lines.length - 1), "..."] : found, lines);
    }
  });

  it("is right about the changes that it suggests", async () => {
    assert.match(
      String(await answerSets(`${programs[0].text} likes(cy, bob).`)),
      /friends\(bob,cy\), friends\(cy,bob\)/,
    );
    await assert.rejects(solve(programWith("left_out").replace("person(P),", "")), { code: "unsafe" });

    const feuds = programWith("feud(cy, dee)");
    const fits = async (from, to) => (await answerSets(feuds.replace(from, to))).length > 0;
    assert.equal(await fits("feud(cy, dee).", ""), false);
    for (const feud of ["feud(ada, bob).", "feud(bob, cy).", "feud(cy, ada)."]) assert.ok(await fits(feud, ""));
    assert.ok(await fits("1..2", "1..3"));

    const { models } = await solve(programWith("#minimize"), { models: 0 });
    for (const { atoms, cost } of models) {
      assert.deepEqual(cost, [{ level: 0, weight: 2 }]);
      assert.match(atoms.join(" "), /seat\(ada,(\d)\).*seat\(cy,\1\).*seat\(eve,\1\)/);
    }
  });
});

describe("the tutorial's page", { skip }, () => {
  const newProfile = useProfiles("file:");

  it("runs every example, and fits a phone", async (t) => {
    const page = await (await newProfile(t, phone)).newPage();
    await page.goto(pathToFileURL(join(root, "dist/tutorial.html")).href);
    await page.getByText("Show a solution").tap();
    const outcomes = [];
    for (const [index, element] of (await page.locator("herbrand-program").all()).entries()) {
      const { program, solved } = await element.evaluate(async (it) => ({ ...(await it.run()), program: it.program }));
      assert.equal(program, programs[index].text);
      outcomes.push((await element.locator(".headline h2").textContent()) + (solved ? ", solved" : ""));
    }
    assert.deepEqual(outcomes, [
      "1 answer set",
      "1 answer set",
      "8 answer sets",
      "4 answer sets",
      "8 answer sets",
      "4 answer sets, solved",
      "No answer set",
      "2 optimal answer sets",
    ]);
    assert.match(await page.locator(".judgement").first().textContent(), /parted: ada, cy$/);
    assert.match(await page.getByText("cannot hold together").textContent(), /^These 9 instances/);
    assert.doesNotMatch(String(await page.locator(".clash").allTextContents()), /dee/);
    assert.deepEqual(await page.locator(".legend-line text").allTextContents(), ["1", "2"]);

    const [first, planner] = await page.locator(".page-example").all();
    for (const example of [first, planner]) await example.getByRole("button", { name: "Run" }).tap();
    await first.locator("iframe").contentFrame().getByText(SEATED).waitFor();
    await usePlanner(planner.locator("iframe").contentFrame());
    assert.equal(await overflow(page.locator("html")), 0);
  });

  it("has pages that work as it says, saved beside the script build", async (t) => {
    const folder = temporaryFolder({ "first.html": pages[0], "planner.html": pages[1] });
    copyFileSync(join(root, "dist/herbrand.web.js"), join(folder, "herbrand.web.js"));
    const page = await (await newProfile(t)).newPage();
    await page.goto(pathToFileURL(join(folder, "first.html")).href);
    await page.getByText(SEATED).waitFor();
    await page.goto(pathToFileURL(join(folder, "planner.html")).href);
    await usePlanner(page);
  });
});
