import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { skip } from "../chromium.mjs";
import { tabTo } from "../offline.mjs";
import { usePlayground } from "./page.mjs";

const subject = ({ picture }) => picture.getByRole("group").getAttribute("aria-label");
const part = ({ picture }, atom) => picture.getByRole("group").getByRole("button", { name: atom, exact: true });
const drawnAtoms = async ({ picture }) => (await picture.locator("[role=button] > title").allTextContents()).sort();
const fillOf = (playground, atom) => part(playground, atom).locator("rect").first().getAttribute("fill");
const menus = ({ picture }) =>
  picture.locator("select").evaluateAll((all) => Object.fromEntries(all.map(({ name, value }) => [name, value])));

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

describe("the playground's pictures", { skip }, () => {
  const open = usePlayground();

  it("put each atom of a grid in its cell, and let rows and columns change places", async (t) => {
    const playground = await open(t);
    await playground.run("c(1,1,a). c(1,2,b). c(2,1,c). c(-1,2,d).");
    assert.equal(await subject(playground), "c/3 as a grid");
    assert.equal(await part(playground, "c(1,2,b)").locator("text").textContent(), "b");
    const places = () =>
      Promise.all(["c(1,1,a)", "c(1,2,b)", "c(2,1,c)", "c(-1,2,d)"].map((atom) => centre(part(playground, atom))));
    const [a, b, c, d] = await places();
    const side = b.x - a.x;
    assert.ok(side > 0);
    assert.deepEqual([b.y, c, d], [a.y, { x: a.x, y: a.y + side }, { x: b.x, y: a.y - 2 * side }]);

    await playground.picture.getByLabel("Rows").selectOption("2");
    const [origin, below] = await places();
    assert.deepEqual(below, { x: origin.x, y: origin.y + side });
  });

  it("guess from the values and from the program's names", async (t) => {
    const playground = await open(t);
    const guesses = [
      ["edge(1,2). edge(2,3). edge(3,1).", { as: "graph", From: "1", To: "2" }],
      ["likes(a,b). likes(b,c). likes(c,a).", { as: "graph" }],
      ["age(ann,31). age(bo,4). age(cy,9).", { as: "none" }],
      ["p(X,Y) :- X = 1..3, Y = 1..2.", { as: "grid", Rows: "2", Columns: "1" }],
      [
        "at(r,(T,2),T) :- T = 1..3. at(s,(1,1),1).",
        { as: "grid", Rows: "2..1", Columns: "2..2", Cell: "1", Time: "3" },
      ],
      ["go((1,1),(2,3); (2,3),(3,1); (3,1),(1,2)).", { as: "graph", From: "1", To: "2", Label: "" }],
      [
        "edge(1..3,1..3). { cycle(X,Y) : edge(X,Y) } = 1 :- X = 1..3.",
        { Draw: "edge/2", as: "graph", Colour: "cycle/2" },
      ],
      ["cell(1..2,1..2). &sum { R; C } = v(R,C) :- cell(R,C).", { as: "grid", Cell: "=v(1,2)" }],
      ["task(a,3; b,4). &diff { 0-T } <= -D :- task(T,D).", { as: "gantt", Rows: "1", Start: "=1", End: "+2" }],
      ["op(1..2,1..2,5). &diff { 0-(J,M) } <= -D :- op(J,M,D).", { as: "gantt", Rows: "2", Start: "=(1,2)" }],
      ["arc(a,b,red). arc(b,c,blue). arc(a,c,red).", { as: "graph", Label: "", Colour: "3" }],
      [
        "n(1..3). edge(1,2; 2,3; 1,3). { hue(N,(x;y;z)) } = 1 :- n(N).",
        { Draw: "edge/2", as: "graph", Colour: "hue/2" },
      ],
    ];
    for (const [program, expected] of guesses) {
      await playground.run(program);
      const found = await menus(playground);
      assert.deepEqual(found, { ...found, ...expected }, program);
    }
    await playground.run("a. p(1).");
    assert.ok(await playground.picture.isHidden());
  });

  it("colour nodes from another predicate, and hold still between answer sets", async (t) => {
    const playground = await open(t);
    await playground.run(
      "edge(a,b; b,c; c,d; d,a). n(a;b;c;d). { in(N,(red;blue)) } = 1 :- n(N). :- edge(X,Y), in(X,C), in(Y,C).",
    );
    const nodeA = playground.picture.getByRole("button", { name: "in(a," });
    const look = async () => [
      await centre(nodeA),
      await nodeA.textContent(),
      await nodeA.locator("rect").getAttribute("fill"),
    ];
    const first = await look();
    await playground.button("Next answer set").click();
    const second = await look();
    assert.deepEqual(first[0], second[0]);
    for (const [, atom, fill] of [first, second]) {
      const [red, , blue] = fill.match(/\w\w/g).map((digits) => Number.parseInt(digits, 16));
      assert.equal(red > blue, atom.includes("red"), `${atom} is ${fill}`);
    }
    assert.notEqual(first[1], second[1]);
  });

  it("draw what the user chooses, also after the next run", async (t) => {
    const playground = await open(t);
    await playground.run("edge(1,2; 2,3; 3,1). age(ann,31,f). age(bo,4,m). age(cy,9,f).");
    await playground.picture.getByLabel("Draw").selectOption("age/3");
    assert.equal(await subject(playground), "age/3 as a graph");
    await playground.picture.getByLabel("Colour").selectOption("3");
    const stroke = (atom) => part(playground, atom).locator("g").getAttribute("stroke");
    assert.equal(await stroke("age(ann,31,f)"), await stroke("age(cy,9,f)"));
    assert.notEqual(await stroke("age(ann,31,f)"), await stroke("age(bo,4,m)"));

    await playground.run("edge(1,2; 2,3; 3,1). age(di,7,f).");
    assert.deepEqual(await drawnAtoms(playground), ["age(di,7,f)"]);
    await playground.run("edge(1,2; 2,3; 3,1).");
    await playground.picture.getByLabel("as", { exact: true }).selectOption("a grid");
    assert.equal(await subject(playground), "edge/2 as a grid");
  });

  it("step through time and reach each atom by keyboard", async (t) => {
    const playground = await open(t);
    const { keyboard } = playground.page;
    await playground.run("at(T, 1, T - 7, r) :- T = 8..10. at(T, 2, 1, s) :- T = 8..10. wall(2, 2).");
    assert.deepEqual(await drawnAtoms(playground), ["at(8,1,1,r)", "at(8,2,1,s)", "wall(2,2)"]);
    assert.notEqual(await fillOf(playground, "wall(2,2)"), "none");
    await tabTo(playground.picture.getByRole("slider"));
    await keyboard.press("End");
    assert.equal(await playground.picture.locator("output").textContent(), "Time 10");
    assert.deepEqual(await drawnAtoms(playground), ["at(10,1,3,r)", "at(10,2,1,s)", "wall(2,2)"]);
    for (const key of ["Tab", "ArrowRight", "Enter"]) await keyboard.press(key);
    assert.equal((await playground.claims())[0], "at(10,1,3,r)");
  });

  it("lay a schedule's bars out by their times, from columns of other predicates", async (t) => {
    const playground = await open(t);
    await playground.run("start(a,0; b,4; c,2; d,5). duration(a,4; b,2; c,6; d,1). room((a;b;d),hall). room(c,lab).");
    assert.equal(await subject(playground), "start/2 as a Gantt chart");
    const roles = { Rows: "room(1,_)", Start: "2", End: "+duration(1,_)", Label: "1", Colour: "1" };
    assert.deepEqual(await menus(playground), { Draw: "start/2", as: "gantt", ...roles });
    const bars = await playground.picture.locator("[data-atom] > rect").evaluateAll((all) => {
      const unit = (all[0].width.baseVal.value + 1) / 4;
      const inUnits = ({ x, y, width }) => [
        (x - all[0].x.baseVal.value) / unit,
        width / unit,
        (y - all[0].y.baseVal.value) / 26,
      ];
      return all.map((bar) => `${bar.parentNode.dataset.atom} ${inUnits(bar.getBBox()).map(Math.round)}`);
    });
    // Each has its start, its length and its tier: d overlaps b, and so stands below it.
    assert.deepEqual(bars, ["start(a,0) 0,4,0", "start(b,4) 4,2,0", "start(d,5) 5,1,1", "start(c,2) 2,6,2"]);
    await playground.picture.getByText("ends at 8").waitFor();

    await playground.picture.getByLabel("End").selectOption("duration(1,_)");
    await playground.picture.getByText("The bar of start(b,4) would end before it starts.").waitFor();
  });

  it("say when they are too large, or leave atoms out", async (t) => {
    const playground = await open(t);
    await playground.run("p(X, X + 1) :- X = 1..400.");
    await playground.picture.getByLabel("as", { exact: true }).selectOption("a grid");
    assert.match(await playground.picture.textContent(), /400 cells on a side/);
    await playground.picture.getByLabel("as", { exact: true }).selectOption("a graph");
    assert.match(await playground.picture.textContent(), /401 nodes/);
    await playground.run("is(on(a,b)). is(on(b,c)). is(on(c,d)). is(free(a)).");
    assert.match(await playground.picture.textContent(), /Not drawn.*1 atom/);
  });

  it("are saved as SVG that stands alone, and in which the program's text is text", async (t) => {
    const playground = await open(t, { colorScheme: "dark" });
    const hostile = ["</text><script>1", "]]><a href='x'>&lt;", "\u0001\ufffe<!--"];
    const [one, two, three] = hostile.map((text) => `"${text}"`);
    const programs = {
      graph: `edge(${one},${two},${three}). edge(${two},${three},${one}). edge(${three},${one},${two}). hue(${one},${two}).`,
      grid: `c(1,1,${one}). c(1,2,${two}). c(2,1,${three}). hue(1,1,${one}).`,
    };
    for (const [kind, program] of Object.entries(programs)) {
      await playground.run(program);
      assert.ok((await subject(playground)).endsWith(kind));
      assert.equal(await playground.picture.locator("script, a").count(), 0);
      const { name, text } = await playground.download(playground.button("Save the picture as SVG"));
      assert.equal(name, "functions.svg");
      const file = await playground.page.evaluate(async (markup) => {
        const root = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
        const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
        await image.decode();
        const paint = new OffscreenCanvas(1, 1).getContext("2d");
        paint.drawImage(image, 0, 0);
        const tags = [...new Set([...root.querySelectorAll("*")].map(({ tagName }) => tagName))].sort();
        return { tags, words: root.textContent, corner: [...paint.getImageData(0, 0, 1, 1).data] };
      }, text);
      assert.deepEqual(file.tags, ["g", "path", "rect", "text", "title"]);
      assert.deepEqual(file.corner, [255, 255, 255, 255]);
      for (const words of [hostile[0], hostile[1], "\ufffd\ufffd<!--"]) assert.ok(file.words.includes(words), words);
    }
  });
});
