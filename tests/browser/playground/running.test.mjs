import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { skip } from "../chromium.mjs";
import { usePlayground } from "./page.mjs";

/** A join that yields nothing, so that no limit ends it. */
const endlessJoin = "n(1..2000). p :- n(A), n(B), n(C), n(D), (A*B + C*D) \\ 7 > A + B + C + D + 7.";
const pigeons = "{ in(P, 1..19) } 1 :- P = 1..20. :- in(P, H), in(Q, H), P < Q. placed(P) :- in(P, _).";

describe("running a program in the playground", { skip }, () => {
  const open = usePlayground();

  it("stops a runaway program, checks meanwhile, and runs the next", async (t) => {
    const playground = await open(t);
    await playground.write(endlessJoin);
    await playground.button("Run").click();
    await playground.panel.getByText("Grounding…").waitFor();
    await playground.panel.getByText(/^2,000 atoms/).waitFor();

    await playground.write("p(X) :- not q(X).");
    await playground.page.getByText("1 error", { exact: true }).waitFor();
    assert.ok(await playground.panel.getByRole("progressbar").isVisible());

    await playground.button("Stop").click();
    assert.equal(await playground.headline(), "Stopped");
    assert.ok(await playground.button("Stop").isDisabled());
    assert.equal(await playground.run("p(1)."), "1 answer set");
  });

  it("lets a new run replace a runaway one", async (t) => {
    const playground = await open(t);
    await playground.write(endlessJoin);
    await playground.button("Run").click();
    await playground.panel.getByText("Grounding…").waitFor();
    assert.equal(await playground.run("a | b."), "2 answer sets");
  });

  it("keeps the answer sets found before a stop", async (t) => {
    const playground = await open(t);
    await playground.write(`${pigeons} { hard }. :- hard, P = 1..20, not placed(P). :- not hard, in(_, _).`);
    await playground.button("Run").click();
    await playground.panel.getByText("1 answer set ·").waitFor();
    await playground.button("Stop").click();
    assert.equal(await playground.headline(), "1 answer set, perhaps more");
  });

  it("names the rule of an infinite program, and marks a bounded one as truncated", async (t) => {
    const playground = await open(t);
    assert.equal(await playground.run("nat(z).\nnat(s(X)) :- nat(X)."), "A limit was reached");
    assert.ok(await playground.panel.getByRole("button", { name: "Line 2" }).first().isVisible());

    await playground.page.getByLabel("Max nesting").fill("2");
    await playground.run();
    assert.deepEqual(await playground.rows("nat/1"), [["z"], ["s(z)"], ["s(s(z))"]]);
    for (const view of ["Answers", "Ground program", "Rules", "Function tables", "Dependencies"]) {
      await playground.view(view);
      assert.match(await playground.panel.getByRole("note").textContent(), /^Truncated\..*Line 2$/s, view);
    }
  });

  it("says that the best answer set within a time limit is not proven optimal", async (t) => {
    const playground = await open(t);
    await playground.page.getByLabel("Time limit").fill("2");
    await playground.run(`${pigeons} :~ P = 1..20, not placed(P). [1, P]`);
    assert.match(await playground.panel.getByRole("note").textContent(), /^Not proven optimal/);
  });

  it("shows the best answer set while it optimises, explains it, and keeps it at a stop", async (t) => {
    const playground = await open(t);
    await playground.write(`${pigeons} :~ P = 1..20, not placed(P). [1, P] #show placed/1.`);
    await playground.button("Run").click();
    await playground.panel.getByText("Best so far: cost 1", { exact: true }).waitFor();
    const placed = await playground.rows("placed/1");
    assert.equal(placed.length, 19);
    await playground.panel.getByRole("cell").first().click();
    assert.equal((await playground.claims())[0], `placed(${placed[0]})`);

    await playground.button("Stop").click();
    assert.equal(await playground.headline(), "Best found: cost 1");
    assert.match(await playground.panel.getByRole("note").textContent(), /^Not proven optimal/);
    assert.deepEqual(await playground.rows("placed/1"), placed);
  });

  it("gives the consequences when Brave or Cautious has no query", async (t) => {
    const playground = await open(t);
    await playground.page.getByLabel("Brave").check();
    assert.equal(await playground.run("p(1). p(2) | p(3). p(4) :- p(2), p(3)."), "3 brave consequences");
    assert.deepEqual(await playground.rows("p/1"), [["1"], ["2"], ["3"]]);
    for (const value of ["2", "3"]) {
      await playground.button(`Why: ${value}`).click();
      assert.equal((await playground.claims())[0], `p(${value})`);
    }
    await playground.page.getByLabel("Cautious").check();
    assert.equal(await playground.run(), "1 cautious consequence");
    for (const atom of ["p(2)", "p(3)"]) {
      await playground.ask(atom);
      assert.equal((await playground.claims())[0], `not ${atom}`);
    }
    assert.equal(await playground.run("a. :- a."), "No answer set");
  });

  it("explains a consequence that is a shown term, and an answer to a query", async (t) => {
    const playground = await open(t);
    await playground.write("p(1) | p(2). #show. #show X : p(X). #show t(X) : p(X).");
    for (const [mode, sign] of [
      ["Brave", ""],
      ["Cautious", "not "],
    ]) {
      await playground.page.getByLabel(mode).check();
      await playground.run();
      for (const term of ["1", "2", "t(1)", "t(2)"]) {
        await playground.ask(term);
        assert.equal((await playground.claims())[0], sign + term);
      }
    }
    await playground.run("p(1). q(X) :- p(X). q(X)?");
    await playground.button("Why: 1").click();
    assert.deepEqual(await playground.claims(), ["q(1)", "p(1)"]);
    await playground.run("same(X, X). same(1, Y)?");
    await playground.button("Why: 1").click();
    await playground.why.getByText("grounded only for its query").waitFor();
  });

  it("gives the same answer set for the same seed, and another for another", async (t) => {
    const playground = await open(t);
    await playground.page.getByLabel("Answer sets", { exact: true }).fill("1");
    await playground.write("{ p(1..40) }.");
    const found = [];
    for (const seed of ["1", "2", "1"]) {
      await playground.page.getByLabel("Seed").fill(seed);
      await playground.run();
      found.push(String(await playground.answerSets()));
    }
    assert.equal(found[0], found[2]);
    assert.notEqual(found[0], found[1]);
  });

  it("counts the steps of incmode, while it runs and after", async (t) => {
    const playground = await open(t);
    const steps = "#include <incmode>. #program step(t). n(t). #program check(t).";
    await playground.run(`${steps} :- query(t), t < 3.`);
    assert.match(await playground.panel.locator(".headline").textContent(), /^1 answer set4 steps/);
    await playground.write(`${steps} :- query(t).`);
    await playground.button("Run").click();
    await playground.panel.getByText(/ step [1-9]\d*…$/).waitFor();
    await playground.button("Stop").click();
    assert.match(await playground.headline(), /^Stopped at step \d+$/);
  });

  it("gives hints that name only what the page has", async (t) => {
    const playground = await open(t);
    const foreign = /maxNesting|maxInt|limits\.|\boption\b|command line|--[a-z]|-N=|check tells|functions\b/;
    const hints = async (program) => {
      await playground.run(program);
      const texts = await playground.panel.locator(".diagnostics .muted").allTextContents();
      assert.doesNotMatch(texts.join("\n"), foreign, program);
      return texts.join("\n");
    };
    assert.match(await hints("nat(z). nat(s(X)) :- nat(X)."), /Max nesting/);
    assert.match(await hints("a v b. p(X) :- #int(X)."), /#maxint = 100/);
    for (const program of ["p(@f(1)).", '#include "other.lp".', "#script (lua) x = 1 #end."]) await hints(program);
    await playground.page.getByLabel("Time limit").fill("0.2");
    assert.match(await hints(endlessJoin), /raise the Time limit/);
  });

  it("finds as many answer sets as asked, and refuses a faulty setting", async (t) => {
    const playground = await open(t);
    const wanted = playground.page.getByLabel("Answer sets", { exact: true });
    await wanted.fill("3");
    assert.equal(await playground.run("{ a; b; c }."), "3 answer sets, perhaps more");
    await wanted.fill("-1");
    assert.equal(await playground.run("a."), "3 answer sets, perhaps more");
    assert.notEqual(await wanted.evaluate((input) => input.validationMessage), "");
    assert.ok(await playground.page.getByText("changed since this run").isVisible());
    await wanted.fill("");
    assert.equal(await playground.run("a. :- a."), "No answer set");
  });

  it("lists the minimal or the maximal answer sets", async (t) => {
    const playground = await open(t);
    await playground.write("{ a; b; c }. :- not a, not b. :- b, c.");
    for (const [mode, expected] of Object.entries({ Minimal: ["{a}", "{b}"], Maximal: ["{a, b}", "{a, c}"] })) {
      await playground.page.getByLabel(mode).check();
      assert.equal(await playground.run(), `2 ${mode.toLowerCase()} answer sets`);
      assert.deepEqual((await playground.answerSets()).sort(), expected);
    }
    await playground.run("a | b. a?");
    assert.match(await playground.panel.getByRole("note").textContent(), /^Not only the maximal ones/);
  });

  it("shows integer variables beside the atoms, and charts the best schedule so far", async (t) => {
    const playground = await open(t);
    const schedule = "duration(a,3; b,4). &dom { 2..9 } = start(T) :- duration(T,_). &sum { start(a); 3 } <= start(b).";
    await playground.write(
      `${schedule} &minimize { start(b) }. ${pigeons} :~ P = 1..20, not placed(P). [1@-1, P] #show duration/2.`,
    );
    await playground.button("Run").click();
    await playground.picture.getByText("ends at 9").waitFor();
    assert.ok(await playground.panel.getByRole("progressbar").isVisible());
    await playground.button("Stop").click();
    await playground.headline();
    assert.deepEqual(await playground.answerSets(), ["{duration(a,3), duration(b,4), start(a)=2, start(b)=5}"]);
    assert.deepEqual(await playground.rows("Values"), [
      ["start(a)", "= 2"],
      ["start(b)", "= 5"],
    ]);
    const marked = await playground.editor.locator(".tok-macroName").allTextContents();
    assert.deepEqual(marked, ["&dom", "&sum", "&minimize", "#show"]);
  });

  it("answers brave and cautious queries", async (t) => {
    const playground = await open(t);
    const query = playground.page.getByRole("textbox", { name: "Query" });
    await query.fill("p(X)");
    assert.equal(await playground.run("p(1). p(2) | p(3)."), "1 cautious answer");
    await playground.page.getByLabel("Brave").check();
    await playground.run();
    assert.deepEqual(await playground.rows("p(X)?"), [["1"], ["2"], ["3"]]);
    await query.fill("p(2)");
    assert.equal(await playground.run(), "Bravely true");
    await playground.page.getByLabel("Cautious").check();
    assert.equal(await playground.run(), "Cautiously false");
  });

  it("underlines a fault at its place, past characters of two UTF-16 units", async (t) => {
    const playground = await open(t);
    await playground.write('q(1).\np("😀😀", Unbound) :- q(1).');
    assert.equal(await playground.editor.locator(".cm-lintRange-error").textContent(), "Unbound");
    await playground.page.getByRole("button", { name: "Line 2" }).click();
    assert.equal(await playground.page.evaluate(() => String(getSelection())), "Unbound");
    await playground.write("q(1).");
    await playground.page.getByText("No problems").waitFor();
    assert.equal(await playground.editor.locator(".cm-lintRange").count(), 0);
  });
});
