import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { skip } from "../chromium.mjs";
import { Playground, usePlayground } from "./page.mjs";

const views = ["Answers", "Ground program", "Rules", "Function tables", "Dependencies"];
const treeLabels = ({ page }) => page.getByRole("region", { name: "Term as a tree" }).locator("text").allTextContents();
const elementCount = ({ page }) => page.evaluate(() => document.querySelectorAll("*").length);

describe("the playground's views", { skip }, () => {
  const open = usePlayground();

  it("give each predicate a table, and each argument a column", async (t) => {
    const playground = await open(t);
    await playground.run(String.raw`a. -b. p(1). -p(2). p("x,\")", f(g(1),[2,3],{4})). p((1,2), [a|b]).`);
    assert.deepEqual((await playground.rows("No arguments")).flat().sort(), ["-b", "a"]);
    assert.deepEqual(await playground.rows("p/1"), [["1"]]);
    assert.deepEqual(await playground.rows("-p/1"), [["2"]]);
    assert.deepEqual(await playground.rows("p/2"), [
      [String.raw`"x,\")"`, "f(g(1),[2,3],{4})"],
      ["(1,2)", "[a|b]"],
    ]);

    await playground.panel.getByRole("button", { name: /^Draw as a tree: .*f\(g\(1\)/ }).click();
    assert.deepEqual(await treeLabels(playground), [
      "p",
      String.raw`"x,\")"`,
      "f",
      "g",
      "[ ]",
      "{ }",
      "1",
      "2",
      "3",
      "4",
    ]);

    await playground.page.getByLabel("Filter atoms").fill("-p");
    assert.deepEqual(await playground.panel.locator(".cards h3").allTextContents(), ["-p/1"]);
  });

  it("read a backslash in a DLV string as any other character", async (t) => {
    const playground = await open(t);
    await playground.run(String.raw`edge("C:\","D:\"). edge("D:\",f("\",1)). edge(f("\",1),"C:\"). a v b.`);
    const [c, d, f] = [String.raw`"C:\"`, String.raw`"D:\"`, String.raw`f("\",1)`];
    assert.deepEqual(await playground.rows("edge/2"), [
      [c, d],
      [d, f],
      [f, c],
    ]);
    await playground.picture.getByLabel("as", { exact: true }).selectOption("graph");
    assert.equal(await playground.picture.locator("[data-atom]").count(), 3);
    await playground.button(`Draw as a tree: ${d}, ${f}`).click();
    assert.deepEqual(await treeLabels(playground), ["edge", d, "f", String.raw`"\"`, "1"]);
  });

  it("show how a program was grounded", async (t) => {
    const playground = await open(t);
    await playground.run("a(1,f(2,3)).\np(s(t(X))) :- a(X,f(Y,Z)).");
    await playground.view("Rules");
    const rule = playground.panel.locator(".rule", { hasText: "Line 2" });
    assert.equal(await rule.locator(".source").textContent(), "p(s(t(X))) :- a(X,f(Y,Z)).");
    assert.match(await rule.locator(".flattened").textContent(), /^p\(\w+\) :- a\(.*f\*\(.*t\*\(.*s\*\(/);
    assert.ok((await rule.locator(".work .instances").boundingBox()).width > 0);
    assert.match(await rule.locator(".time").textContent(), /^(under 1|\d+) ms$/);

    await playground.view("Function tables");
    const [[id, ...inner]] = await playground.rows("t/1");
    assert.deepEqual(inner, ["1", "1", "t(1)"]);
    assert.deepEqual((await playground.rows("s/1"))[0].slice(1), [id, "2", "s(t(1))"]);
  });

  it("put the slowest rule first on request", async (t) => {
    const playground = await open(t);
    await playground.run("n(1..1500).\nsome :- n(1).\nnone :- n(A), n(B), (A*B) \\ 7 > A + B + 7.");
    await playground.view("Rules");
    await playground.page.getByLabel("Order of the rules").selectOption("Slowest first");
    assert.match(await playground.panel.locator(".rule .source").first().textContent(), /^none/);
  });

  it("show where the work went when a limit ends the grounding", async (t) => {
    const playground = await open(t);
    await playground.page.getByLabel("Time limit").fill("0.5");
    await playground.run("n(0).\nn(X+1) :- n(X).");
    await playground.view("Rules");
    assert.match(await playground.panel.getByRole("note").textContent(), /^Cut short.*Line 2$/s);
    assert.match(await playground.panel.locator(".rule", { hasText: "Line 2" }).textContent(), /\d,\d{3} instances/);
  });

  it("have the rules of every step under incmode", async (t) => {
    const playground = await open(t);
    await playground.run(
      "#include <incmode>. n(0).\n#program step(t). m(t) :- n(0).\n#program check(t). :- query(t), not m(2).",
    );
    assert.equal(await playground.view("Rules"), "2 rules");
    await playground.view("Dependencies");
    assert.deepEqual((await playground.panel.locator(".arc").allTextContents()).sort(), [
      ":- line 3 depends on not m/1",
      ":- line 3 depends on query/1",
      "m/1 depends on n/1",
    ]);
  });

  it("list all answer sets as text, to copy and to choose from", async (t) => {
    const playground = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
    assert.equal(await playground.run("{a;b;c}."), "8 answer sets");
    const lines = await playground.answerSets();
    assert.deepEqual(lines.toSorted(), ["{a, b, c}", "{a, b}", "{a, c}", "{a}", "{b, c}", "{b}", "{c}", "{}"]);
    await playground.button("Copy the answer sets").click();
    await playground.panel.getByText("Copied.").waitFor();
    assert.equal(await playground.page.evaluate(() => navigator.clipboard.readText()), `${lines.join("\n")}\n`);

    await playground.panel.getByText("{a, c}").click();
    assert.deepEqual(await playground.rows("No arguments"), [["a"], ["c"]]);
    const number = playground.page.getByLabel("Number of the answer set");
    assert.equal(await number.inputValue(), String(lines.indexOf("{a, c}") + 1));
    await number.fill(String(lines.indexOf("{b}") + 1));
    await number.press("Enter");
    assert.equal(await playground.panel.locator(".cm-activeLine").textContent(), "{b}");
  });

  it("draw constraints, with the predicates that they read and no others", async (t) => {
    const playground = await open(t);
    const program = [
      "{ p(1..3); a; b; -c }. q(f(1,2), [a,b]).",
      ':- p(X), not q(f(X,2), [a,b]), X != a, -c, X != "b, b".',
      ":- #count { X,a : p(X), not b } > 2.",
      ":~ a. [1@1, b]",
    ];
    await playground.run(program.join("\n"));
    await playground.view("Dependencies");
    assert.deepEqual((await playground.panel.locator(".arc").allTextContents()).sort(), [
      ":- line 2 depends on -c/0",
      ":- line 2 depends on not q/2",
      ":- line 2 depends on p/1",
      ":- line 3 depends on not b/0",
      ":- line 3 depends on p/1",
      ":~ line 4 depends on a/0",
    ]);
    await playground.panel.locator(".node.constraint", { hasText: "line 3" }).press("Enter");
    assert.equal(await playground.page.evaluate(() => String(getSelection())), program[2]);
  });

  it("spell out the rows of lists, sets and tuples", async (t) => {
    const playground = await open(t);
    await playground.run("p(f([1,2], {b,a}, (1,), (1,2), [a|b], -g(1))).");
    await playground.view("Function tables");
    assert.equal((await playground.rows("f/6"))[0].at(-1), "f([1,2],{a,b},(1,),(1,2),[a|b],-g(1))");
  });

  it("draw negative arcs and recursive components, with dependencies running down", async (t) => {
    const playground = await open(t);
    await playground.run("n(1). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X). c(X) :- a(X). c(X) :- c(X).");
    await playground.view("Dependencies");
    const negative = await playground.panel.locator(".arc.negative").allTextContents();
    assert.deepEqual(negative.sort(), ["a/1 depends on not b/1", "b/1 depends on not a/1"]);
    const top = async (name) => (await playground.panel.locator(".node", { hasText: name }).boundingBox()).y;
    assert.ok((await top("n/1")) < (await top("a/1")) && (await top("a/1")) < (await top("c/1")));
    assert.equal(await playground.panel.locator(".frame").count(), 2);
  });

  it("download the ground program in the chosen format", async (t) => {
    const playground = await open(t);
    await playground.run("p(1..2).");
    await playground.view("Ground program");
    assert.match((await playground.download()).text, /^p\(1\)\.\np\(2\)\.\n/);
    await playground.page.getByLabel("Format").selectOption("aspif");
    const { name, text } = await playground.download();
    assert.equal(name, "functions.aspif");
    assert.match(text, /^asp 1 0 0/);
  });

  it("keep hostile text as text", async (t) => {
    const hostile = "</script><img src=x onerror=alert(1)><!--";
    const program = `% ${hostile}\np(f("${hostile}")). constructor(toString(X)) :- p(f(X)), X != "<img>". "<img id=x>"(1).`;
    const sender = await open(t);
    await sender.openFile("<img src=x>.lp", Buffer.from(program));
    await sender.opened("<img src=x>.lp");
    const playground = await Playground.open(sender.page.context(), await sender.shareFragment());
    await playground.run();
    assert.deepEqual(await playground.rows("constructor/1"), [[`toString("${hostile}")`]]);
    for (const view of views) {
      await playground.view(view);
      assert.match(await playground.panel.textContent(), /<img/, view);
      if (view === "Answers") await playground.panel.getByRole("button", { name: "Draw as a tree: toString(" }).click();
      assert.equal(await playground.page.locator("img").count(), 0, view);
    }
    await playground.run('p(1) "<img src=x>".');
    assert.match(await playground.panel.textContent(), /<img/);
    assert.equal(await playground.page.locator("img").count(), 0);
  });

  it("page 400,000 atoms, and download all of them", async (t) => {
    const playground = await open(t);
    await playground.run("n(1..200000). p(X, pair(X, X)) :- n(X).");
    await playground.page.getByLabel("Number of the page of p/2").fill("10000");
    await playground.page.keyboard.press("Enter");
    assert.deepEqual((await playground.rows("p/2")).at(-1), ["200000", "pair(200000,200000)"]);
    for (const view of views) {
      await playground.view(view);
      assert.ok((await elementCount(playground)) < 5000, view);
    }
    await playground.view("Function tables");
    assert.match(await playground.panel.textContent(), /the first [\d,]+ of 200,000 rows/);
    await playground.view("Ground program");
    assert.match(await playground.panel.getByRole("note").textContent(), /^Shown in part/);
    assert.equal((await playground.download()).text.match(/^[np]\(/gm).length, 400_000);
  });

  it("say when there are more answer sets than the page keeps", async (t) => {
    const playground = await open(t);
    assert.equal(await playground.run("{ p(1..40) }."), "100,000 answer sets, perhaps more");
    assert.match(await playground.panel.getByRole("note").textContent(), /^Cut short/);
  });

  it("fold a deep term, and unfold it on request", async (t) => {
    const playground = await open(t);
    await playground.run("n(0, z). n(I+1, s(I, T)) :- n(I, T), I < 20000. deep(T) :- n(20000, T). #show deep/1.");
    await playground.panel.getByRole("button", { name: "Draw as a tree" }).click();
    assert.deepEqual((await treeLabels(playground)).slice(0, 3), ["deep", "s", "19999"]);
    await playground.page.locator(".node.folded").click();
    assert.deepEqual((await treeLabels(playground)).slice(0, 2), ["s", "19976"]);
  });

  it("draw the part of a large graph that is near a chosen predicate", async (t) => {
    const playground = await open(t);
    const chain = Array.from({ length: 2000 }, (_, i) => `p${i + 1} :- p${i}.\n`);
    await playground.openFile("chain.lp", Buffer.from(`p0. ${chain.join("")}`));
    await playground.opened("chain.lp");
    await playground.run();
    assert.equal(await playground.view("Dependencies"), "2,001 predicates");
    await playground.panel.getByLabel("Predicate").fill("p700/0");
    const drawn = await playground.panel.locator(".node text").allTextContents();
    assert.ok(drawn.includes("p699/0") && drawn.includes("p701/0") && drawn.length <= 60, String(drawn));
  });
});
