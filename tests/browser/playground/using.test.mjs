import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { check } from "../../../dist/index.js";
import { skip } from "../chromium.mjs";
import { overflow, phone, tabTo } from "../offline.mjs";
import { usePlayground } from "./page.mjs";

describe("using the playground", { skip }, () => {
  const open = usePlayground();

  it("opens files as people save them", async (t) => {
    const saved = 'p("café €").\r\nq.';
    const utf16 = (text) => Buffer.from(text, "utf16le");
    const files = {
      "utf-8.lp": Buffer.from(saved),
      "utf-8-marked.lp": Buffer.from(`\ufeff${saved}`),
      "utf-16le-marked.lp": utf16(`\ufeff${saved}`),
      "utf-16be-marked.lp": utf16(`\ufeff${saved}`).swap16(),
      "utf-16le.lp": utf16(saved),
      "utf-16be.lp": utf16(saved).swap16(),
      "windows-1252.lp": Buffer.from('p("caf\xe9 \x80").\rq.', "latin1"),
    };
    const playground = await open(t);
    for (const [name, bytes] of Object.entries(files)) {
      await playground.openFile(name, bytes);
      await playground.opened(name);
      assert.equal(await playground.program(), 'p("café €").\nq.', name);
    }
    await playground.openFile("picture.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"));
    assert.match(await playground.page.getByRole("alert").textContent(), /picture\.png was not opened: it is not text/);
    assert.equal(await playground.program(), 'p("café €").\nq.');
  });

  it("works by keyboard alone", async (t) => {
    const playground = await open(t);
    const { page } = playground;
    await tabTo(playground.editor);
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("p(f(1)). p(g(2)).");
    await page.keyboard.press("ControlOrMeta+Enter");
    await playground.headline();
    assert.equal(await playground.program(), "p(f(1)). p(g(2)).");

    await tabTo(page.getByRole("tab", { name: "Answers" }));
    await page.keyboard.press("ArrowLeft");
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "Dependencies");
    assert.ok(await page.getByRole("tabpanel", { name: "Dependencies" }).isVisible());
    await page.keyboard.press("Home");

    await tabTo(playground.button("Why: f(1)"));
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    assert.deepEqual(await playground.claims(), ["p(g(2))"]);
    await page.keyboard.press("Escape");
    assert.ok(await playground.why.isHidden());
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Enter");
    const tree = page.getByRole("region", { name: "Term as a tree" });
    assert.deepEqual(await tree.locator("text").allTextContents(), ["p", "g", "2"]);
    await page.keyboard.press("Escape");
    assert.ok(await tree.isHidden());

    await playground.write("n(0). n(X+1) :- n(X).");
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.keyboard.press("ControlOrMeta+.");
    assert.equal(await playground.headline(), "Stopped");
  });

  it("fits a phone in every view", async (t) => {
    const playground = await open(t, phone);
    const assertFits = async (where) => {
      for (const box of [playground.page.locator("html"), playground.panel])
        assert.equal(await overflow(box), 0, where);
    };
    for (const example of ["functions.lp", "nesting.lp", "planning.lp"]) {
      await playground.picker.selectOption(example);
      for (const view of ["Ground program", "Rules", "Function tables", "Dependencies", "Answers"]) {
        await playground.view(view);
        await assertFits(`${example}, ${view}`);
      }
    }
    await playground.picker.selectOption("colouring.lp");
    await playground.picture.getByRole("button", { name: "colour(spain," }).tap();
    await playground.claims();
    await assertFits("a picture, and reasons");
    const { y, height } = await playground.why.boundingBox();
    assert.ok(y >= 0 && y + height <= 641, "the reasons are in sight");

    await playground.picker.selectOption("timetable.lp");
    await playground.panel.locator(".clash").first().waitFor();
    await assertFits("a clash");
    await playground.button("Help").tap();
    assert.equal(await overflow(playground.page.getByRole("dialog")), 0);
  });

  it("has the language on one screen, in lines that are programs", async (t) => {
    const { page } = await open(t, { viewport: { width: 1280, height: 640 } });
    await page.keyboard.press("F1");
    const help = page.getByRole("dialog", { name: "The language on one screen" });
    assert.equal(await help.evaluate((dialog) => dialog.scrollHeight - dialog.clientHeight), 0);
    const programs = await help.locator("dt").allTextContents();
    assert.ok(programs.length > 20);
    for (const program of programs) {
      const { diagnostics } = await check(program, { dialect: "clingo" });
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === "error"),
        [],
        program,
      );
    }
    await page.keyboard.press("Escape");
    assert.ok(await help.isHidden());
  });

  it("completes and highlights directives", async (t) => {
    const playground = await open(t);
    await playground.write("{ p(1..2) }. ");
    await playground.page.keyboard.type("#proj");
    await playground.page.getByRole("option", { name: "#project" }).click();
    await playground.page.keyboard.type("p");
    await playground.page.keyboard.press("Tab");
    await playground.page.keyboard.type("1");
    assert.equal(await playground.program(), "{ p(1..2) }. #project p/1.");

    await playground.write("a. ");
    await playground.page.keyboard.type("&mini");
    await playground.page.getByRole("option", { name: "&minimize" }).click();
    assert.equal(await playground.program(), "a. &minimize { x }.");

    await playground.write("#include <incmode>. #edge (a, @f(b)).");
    assert.deepEqual(await playground.editor.locator(".tok-macroName").allTextContents(), [
      "#include <incmode>",
      "#edge",
      "@f",
    ]);
  });

  it("follows the system's theme, and remembers another choice", async (t) => {
    const playground = await open(t, { colorScheme: "dark" });
    const isDark = () =>
      playground.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
    assert.equal(await isDark(), true);
    await playground.button("Dark theme").click();
    await playground.reload();
    assert.equal(await isDark(), false);
  });
});
