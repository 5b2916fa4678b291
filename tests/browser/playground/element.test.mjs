// Drives <herbrand-program> in pages on disk, with the network off.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { root, temporaryFolder } from "../../node/support.mjs";
import { skip } from "../chromium.mjs";
import { overflow, phone, tabTo, useProfiles } from "../offline.mjs";

const SCRIPT = '<script src="embed.js"></script>';
const POLICY = `<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src file: 'wasm-unsafe-eval'; worker-src blob:">`;
const endless = "n(1..2000). p :- n(A), n(B), n(C), n(D), (A*B + C*D) \\ 7 > A + B + C + D + 7.";

const button = (element, name) => element.getByRole("button", { name, exact: true });
const headline = (element) => element.locator(".headline h2").textContent();
const run = (element) => element.evaluate((program) => program.run());
const atomsOf = ({ models }) => models.map(({ atoms }) => atoms.join(" ")).sort();

it("the element's script does nothing on a server", async () => {
  await import("../../../dist/embed.js");
  assert.equal(globalThis.customElements, undefined);
});

describe("the element", { skip }, () => {
  const folder = temporaryFolder({});
  copyFileSync(join(root, "dist/embed.js"), join(folder, "embed.js"));
  const newProfile = useProfiles(pathToFileURL(folder).href);

  async function open(t, markup, options) {
    const file = join(folder, "page.html");
    writeFileSync(file, `<!doctype html><meta name="viewport" content="width=device-width">${markup}`);
    const page = await (await newProfile(t, options)).newPage();
    await page.goto(pathToFileURL(file).href);
    return { page, elements: await page.locator("herbrand-program").all() };
  }

  it("is edited, run, asked and stopped by keyboard, on one engine, under a strict policy", async (t) => {
    const { page, elements } = await open(
      t,
      `${POLICY}${SCRIPT}${SCRIPT}
      <herbrand-program>
        flies(X) :- bird(X),
          not penguin(X).
        <pre hidden>bird(tweety; sam; tux). penguin(tux). #show flies/1.</pre>
      </herbrand-program>
      <herbrand-program>${endless}</herbrand-program>`,
    );
    const [birds, runaway] = elements;
    const { keyboard } = page;
    const original = "flies(X) :- bird(X),\n  not penguin(X).";
    assert.equal(await birds.evaluate(({ program }) => program), original);
    assert.equal(page.workers().length, 0);
    await page.evaluate(() => addEventListener("keydown", ({ key }) => key.length === 1 && document.body.append(key)));

    await tabTo(button(birds, "Run"));
    await keyboard.press("Enter");
    assert.equal(await headline(birds), "1 answer set");
    await tabTo(button(birds, "flies(sam)"));
    await keyboard.press("ArrowRight");
    await keyboard.press("Enter");
    await birds.locator(".reasons").waitFor();
    const claims = await birds.locator(".claim:visible > .snippet").allTextContents();
    assert.deepEqual(claims, ["flies(tweety)", "bird(tweety)", "not penguin(tweety)"]);
    assert.equal(await birds.locator(".cm-reasonLine").count(), 2);
    await keyboard.press("Escape");
    assert.ok(await button(birds, "flies(tweety)").evaluate((chip) => chip.matches(":focus")));

    await birds.getByRole("textbox", { name: "Program" }).focus();
    await keyboard.press("ControlOrMeta+End");
    await keyboard.type(" p(Lost).");
    await keyboard.press("ControlOrMeta+Enter");
    await birds.getByRole("button", { name: "Line 2" }).waitFor();
    assert.equal(await birds.locator(".cm-lintRange-error").textContent(), "Lost");
    assert.equal(
      await page.evaluate(() => document.body.lastChild.nodeName),
      "HERBRAND-PROGRAM",
      "no key reached the page",
    );
    await button(birds, "Reset").click();
    assert.equal(await birds.evaluate(({ program }) => program), original);

    await button(runaway, "Run").press("Enter");
    await runaway.getByText("Grounding…").waitFor();
    await keyboard.press("ControlOrMeta+.");
    assert.equal(await headline(runaway), "Stopped");
    await button(runaway, "Run").click();
    await runaway.getByText("Grounding…").waitFor();
    await button(birds, "Run").click();
    assert.deepEqual([await headline(birds), await headline(runaway)], ["1 answer set", "Stopped"]);
  });

  it("takes its options from attributes, follows changes, and reports faulty markup", async (t) => {
    const { elements } = await open(
      t,
      `<herbrand-program autorun readonly constants='n=3 s="a b"'>#const n = 1. #const s = 0. p(n, s).</herbrand-program>
      <herbrand-program>p(1..2). q(X) :- p(X), p(Y), X<Y. r :- 2>1.</herbrand-program>
      <herbrand-program></herbrand-program>
      <herbrand-program>p("<b>bold</b>").</herbrand-program>
      <herbrand-program><pre><code><span>a</span>.<br>&amp;dom { 3 } = x.</code><button>Copy</button></pre></herbrand-program>
      <script>document.querySelectorAll("herbrand-program")[2].program = "early."</script>${SCRIPT}`,
    );
    const [first, swallowed, element, quoted, highlighted] = elements;
    await button(first, 'p(3,"a b")').waitFor();
    await first.getByRole("textbox", { name: "Program" }).pressSequentially("x");
    assert.ok(await button(first, "Reset").isHidden());
    assert.match(await swallowed.getByRole("alert").textContent(), /read <y\. as a tag/);
    assert.equal((await run(swallowed)).status, "failed");
    assert.match(await quoted.getByRole("alert").textContent(), /read <b as a tag/);
    await run(highlighted);
    assert.deepEqual(await highlighted.locator(".chips > *").allTextContents(), ["x=3", "a"]);
    assert.deepEqual(atomsOf(await run(element)), ["early"]);

    const runWith = async (attributes, text) => {
      const report = await element.evaluate(
        (program, [attributes, text]) => {
          for (const name of program.getAttributeNames()) program.removeAttribute(name);
          for (const [name, value] of Object.entries(attributes)) program.setAttribute(name, value);
          program.textContent = text;
          void program.run();
          return new Promise((resolve) => addEventListener("result", ({ detail }) => resolve(detail)));
        },
        [attributes, text],
      );
      return report.status === "failed" ? report.diagnostics[0].message : headline(element);
    };
    assert.equal(await runWith({}, "{ p(1..9) }."), "100 answer sets, perhaps more");
    assert.equal(await runWith({ models: "0" }, "{ p(1..9) }."), "512 answer sets");
    assert.equal(await runWith({ mode: "brave" }, "a | b."), "2 brave consequences");
    assert.equal(await runWith({ query: "p(X)" }, "p(1). p(2) | p(3)."), "1 cautious answer");
    assert.equal(await runWith({ "max-nesting": "1" }, "n(z). n(s(X)) :- n(X)."), "1 answer set");
    assert.match(await runWith({ dialect: "clingo" }, "a v b."), /expected/);
    assert.match(await runWith({ "time-limit": "0.1" }, endless), /time limit/);
    for (const [name, value] of Object.entries({ models: "-1", mode: "all", constants: "n", picture: "pie" }))
      assert.match(await runWith({ [name]: value }, "a."), new RegExp(`\`${name}\` must be .*, not "${value}"`));

    await runWith({}, "a.");
    await element.evaluate((program) => Object.assign(program, { program: "set.\r\n" }));
    assert.ok(await button(element, "Reset").isHidden());
    await element.getByRole("textbox", { name: "Program" }).press("ControlOrMeta+End");
    await element.page().keyboard.insertText("typed.");
    const afterReturn = await element.evaluate(async (program) => {
      program.remove();
      await new Promise(setTimeout);
      document.body.append(program);
      return program.run();
    });
    assert.deepEqual(atomsOf(afterReturn), ["set typed"]);
  });

  it("runs the examples of its manual on a phone, in the page's scheme and apart from its styles", async (t) => {
    const examples = readFileSync(join(root, "docs/embed.md"), "utf8").match(/(?<=^```html\n).*?(?=^```)/gms);
    const hostile =
      "<style>html { font-size: 62.5% } * { letter-spacing: 9px; text-transform: uppercase } button { display: none }</style>";
    const { page, elements } = await open(t, hostile + examples.join(""), phone);
    const [queens, map, talks, exercise] = elements;
    for (const [element, subject] of [
      [queens, "queen/2 as a grid"],
      [map, "border/2 as a graph"],
      [talks, "start/2 as a Gantt chart"],
    ]) {
      await button(element, "Run").tap();
      await element.getByRole("group", { name: subject }).getByRole("button").last().tap();
      await element.locator(".reasons").waitFor();
    }
    assert.equal(page.workers().length, 1);

    const attempt = async (program) => {
      const { solved } = await exercise.evaluate((it, text) => Object.assign(it, { program: text }).run(), program);
      return [solved, await exercise.locator(".judgement").textContent()];
    };
    assert.deepEqual(await attempt("order(tea; coffee)."), [false, "Not yet.There may be two drinks: coffee, tea"]);
    assert.deepEqual(await attempt("order(tea)."), [false, "Not yet.There should be 2 answer sets, not 1."]);
    assert.deepEqual(await attempt("{ order(tea; coffee) } = 1."), [true, "Solved."]);
    assert.equal(await overflow(page.locator("html")), 0);

    const look = await button(queens, "Run").evaluate((run) => {
      const { fontSize, letterSpacing, textTransform } = getComputedStyle(run);
      return [fontSize, letterSpacing, textTransform, document.styleSheets.length + document.adoptedStyleSheets.length];
    });
    assert.deepEqual(look, ["13px", "normal", "none", 1]);
    for (const [style, dark] of [
      ["color: oklch(0.9 0.02 250)", true],
      ["color: #444", false],
      ["color-scheme: dark", true],
      ["", false],
    ]) {
      await page.evaluate((text) => document.documentElement.setAttribute("style", text), style);
      await page.waitForFunction(
        ([editor, wanted]) => Number(/\d+/.exec(getComputedStyle(editor).backgroundColor)) < 128 === wanted,
        [await queens.locator(".editor").elementHandle(), dark],
      );
    }
  });
});
