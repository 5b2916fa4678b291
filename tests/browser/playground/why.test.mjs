import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { skip } from "../chromium.mjs";
import { tabTo } from "../offline.mjs";
import { usePlayground } from "./page.mjs";

const birds = [
  "canary(tweety).",
  "penguin(tux).",
  "bird(X) :- canary(X).",
  "bird(X) :- penguin(X).",
  "flies(X) :- bird(X), not penguin(X).",
  "#show flies/1.",
];
const selection = ({ page }) => page.evaluate(() => String(getSelection()));
const claim = ({ why }, atom) => why.locator("summary", { has: why.page().getByText(atom, { exact: true }) });

/** A fold's branches are added a moment after it is opened. */
async function unfold(playground, atom) {
  await claim(playground, atom).last().click();
  await claim(playground, atom).last().locator("+ div .cause").first().waitFor();
}

describe("asking the playground why", { skip }, () => {
  const open = usePlayground();

  it("unfolds the derivation of a clicked atom, and marks its lines", async (t) => {
    const playground = await open(t);
    await playground.run(birds.join("\n"));
    await playground.panel.getByRole("cell", { name: "tweety", exact: true }).click();
    assert.deepEqual((await playground.claims()).sort(), ["bird(tweety)", "flies(tweety)", "not penguin(tweety)"]);
    assert.equal(await playground.why.locator(".bindings").textContent(), "X = tweety");
    assert.deepEqual(await playground.marked("reason"), [birds[4]]);

    await unfold(playground, "bird(tweety)");
    assert.ok((await playground.claims()).includes("canary(tweety)"));
    assert.deepEqual(await playground.marked("reason"), [birds[0], birds[2], birds[4]]);
    await playground.why.getByRole("button", { name: "Line 3" }).hover();
    assert.deepEqual(await playground.marked("pointed"), [birds[2]]);

    await playground.button("Close the reasons").click();
    assert.deepEqual([await playground.marked("reason"), await playground.marked("pointed")], [[], []]);
  });

  it("finds a rule's line after the program has been edited", async (t) => {
    const playground = await open(t);
    await playground.run(birds.join("\n"));
    await playground.editor.press("ControlOrMeta+Home");
    await playground.page.keyboard.insertText("% one\n% two\n");
    await playground.ask("flies(tweety)");
    await playground.why.getByRole("button", { name: "Line 5" }).click();
    assert.equal(await selection(playground), birds[4]);
  });

  it("explains a typed atom that is missing, by keyboard", async (t) => {
    const playground = await open(t);
    const { keyboard } = playground.page;
    await playground.run(birds.join("\n"));
    await tabTo(playground.page.getByLabel("Atom to explain"));
    await keyboard.type("flies(sam).\n");
    assert.deepEqual(await playground.claims(), ["not flies(sam)", "not bird(sam)"]);
    assert.equal(await playground.why.getByRole("heading").textContent(), "Why not flies(sam)?");
    await tabTo(claim(playground, "not bird(sam)"));
    await keyboard.press("Enter");
    await playground.why.getByText("not canary(sam)").waitFor();
    assert.deepEqual((await playground.claims()).slice(2), ["not canary(sam)", "not penguin(sam)"]);
    await keyboard.press("Escape");
    assert.ok(
      await playground.page.getByLabel("Atom to explain").evaluate((field) => field === document.activeElement),
    );
  });

  it("reports text that is no atom, and answers the next question", async (t) => {
    const playground = await open(t);
    await playground.run(birds.join("\n"));
    for (const text of ["flies(X)", "a :- b"]) {
      await playground.ask(text);
      await playground.why.locator(".diagnostics .error").waitFor();
    }
    await playground.ask("flies(tux)");
    assert.deepEqual(await playground.claims(), ["not flies(tux)", "penguin(tux)"]);
  });

  it("speaks of the answer set that is on the screen", async (t) => {
    const playground = await open(t);
    await playground.run("rain | hose.\nwet :- rain.\nwet :- hose.");
    for (const cause of ["rain", "hose"]) {
      await playground.panel.getByText(`{${cause}, wet}`).click();
      await playground.button("Why: wet").click();
      assert.deepEqual(await playground.claims(), ["wet", cause]);
    }
  });

  it("explains an empty cell of a picture", async (t) => {
    const playground = await open(t);
    await playground.run("p(1,1; 1,2; 2,1).");
    const { x, y, width, height } = await playground.picture.getByRole("button", { name: "p(2,1)" }).boundingBox();
    await playground.page.mouse.click(x + 1.5 * width, y + height / 2);
    assert.equal((await playground.claims())[0], "not p(2,2)");
  });

  it("tells whether a choice could have gone the other way", async (t) => {
    const playground = await open(t);
    await playground.run("{ a; b; c }.\n:- a, b.\n:- not b.");
    await playground.panel.getByText("{b}", { exact: true }).click();
    await playground.ask("c");
    await playground.button("Could it be true?").click();
    await playground.why.getByText("Yes").waitFor();

    await playground.ask("a");
    await playground.button("Could it be true?").click();
    await playground.why.getByText("No. With a, these 2 instances cannot hold together").waitFor();
    assert.deepEqual(await playground.marked("clash"), [":- a, b.", ":- not b."]);
    await playground.ask("b");
    await playground.button("Could it be false?").click();
    await playground.why.getByText("No. Without b, this instance cannot hold").waitFor();
    assert.deepEqual(await playground.marked("clash"), [":- not b."]);
    await playground.page.keyboard.press("Escape");
    assert.deepEqual(await playground.marked("clash"), []);
  });

  it("ends a circle, and shows a long list of reasons piece by piece", async (t) => {
    const playground = await open(t);
    await playground.run("a :- b. b :- a. n(1..50). all :- #count { X : n(X) } >= 50.");
    await playground.ask("a");
    await unfold(playground, "not b");
    assert.deepEqual(await playground.claims(), ["not a", "not b", "not a"]);
    assert.equal(await playground.why.getByText("as above").count(), 1);

    await playground.ask("all");
    assert.equal((await playground.claims()).length, 31);
    await playground.why.getByRole("button", { name: "Show more" }).click();
    assert.equal(new Set(await playground.claims()).size, 51);
  });

  it("asks again where the reasons were cut off", async (t) => {
    const playground = await open(t);
    await playground.run("n(1..3000). m(X) :- n(X). k(X) :- m(X). all :- #count { X : k(X) } >= 3000. #show all/0.");
    await playground.ask("all");
    const [, first] = await playground.claims();
    await unfold(playground, first);
    const second = first.replace("k", "m");
    assert.equal(await claim(playground, second).textContent(), second, "its cause is not known yet");
    await unfold(playground, second);
    assert.ok((await playground.claims()).includes(first.replace("k", "n")));
  });

  it("marks the lines that clash, and lists their instances", async (t) => {
    const playground = await open(t);
    const program = ["age(ann,31). age(bo,-2).", "{ a }.", ":- a.", ":- age(P,N), N < 0, not a.", ":- age(_,200)."];
    assert.equal(await playground.run(program.join("\n")), "No answer set");
    const table = playground.panel.getByRole("table", { name: "Instances of line 4" });
    await table.waitFor();
    const [names, values] = await Promise.all(["th", "td"].map((cell) => table.locator(cell).allTextContents()));
    assert.deepEqual(Object.fromEntries(names.map((name, i) => [name, values[i]])), {
      P: "bo",
      N: "-2",
      Instance: ":- age(bo,-2), -2 < 0, not a.",
    });
    assert.deepEqual(await playground.marked("clash"), [program[2], program[3]]);
    await playground.panel.getByRole("button", { name: "Line 3" }).press("Enter");
    assert.equal(await selection(playground), program[2]);

    await playground.editor.press("Backspace");
    assert.equal(await playground.run(), "1 answer set");
    assert.deepEqual(await playground.marked("clash"), []);
  });

  it("names the step of an instance under incmode", async (t) => {
    const playground = await open(t);
    await playground.run(
      "#include <incmode>. n(0).\n#program step(t). n(t) :- n(t-1).\n#program check(t). :- query(t), not n(2).",
    );
    await playground.ask("n(2)");
    assert.deepEqual(await playground.claims(), ["n(2)", "n(1)"]);
    assert.match(await playground.why.locator(".bindings").textContent(), /in step\(2\)/);
  });

  it("keeps hostile text as text", async (t) => {
    const playground = await open(t);
    const hostile = '"<img src=x onerror=alert(1)>"';
    const program = `p(${hostile}). q(X) :- p(X), X != "<img id=y>".`;
    await playground.run(program);
    await playground.ask(`q(${hostile})`);
    assert.deepEqual(await playground.claims(), [`q(${hostile})`, `p(${hostile})`]);
    assert.equal(await playground.page.locator("img").count(), 0);
    await playground.run(`${program} :- q(X).`);
    await playground.panel.getByText(`:- q(${hostile}).`).waitFor();
    assert.equal(await playground.page.locator("img").count(), 0);
  });

  it("names the externals of a clash, and its facts once their predicates are blamed", async (t) => {
    const playground = await open(t);
    const members = (title) =>
      playground.panel.getByRole("region", { name: title }).locator(".snippet").allTextContents();
    await playground.run("#external open. wish(tea; cake). :- wish(tea), not open.");
    await playground.panel.getByText("1 instance and 1 external cannot hold together").waitFor();
    assert.deepEqual(await members("Externals"), ["not open"]);
    await playground.page.getByLabel("Predicates whose facts may be at fault").fill("wish/1");
    await playground.button("Blame").click();
    await playground.panel.getByText("1 instance, 1 fact and 1 external cannot hold together").waitFor();
    assert.deepEqual(await members("Facts"), ["wish(tea)"]);
  });
});
