import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { skip } from "../chromium.mjs";
import { overflow, phone, tabTo } from "../offline.mjs";
import { address, usePlayground } from "./page.mjs";

// Users hold a draft and a link like these. They must open forever: never edit them.
const fixture = (name) => readFileSync(new URL(`testdata/${name}`, import.meta.url), "utf8").trim();
const draftV3 = fixture("draft-v3.json");
const linkV3 = fixture("link-v3.txt");
const contentOf = (link) => JSON.parse(inflateSync(Buffer.from(link.replace(/^#v\d=/, ""), "base64url")));

const strip = ({ page }) => page.getByRole("list", { name: "Files" });
const tabs = (playground) => strip(playground).getByRole("button").allTextContents();
const tab = (playground, name) => strip(playground).getByRole("button", { name, exact: true });
const tick = (playground, name) => strip(playground).getByLabel(`Use ${name}`);

async function drop(target, files) {
  const dataTransfer = await target.page().evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await target.dispatchEvent("drop", { dataTransfer });
}

async function onlyDraft(playground) {
  await playground.reload();
  const [record, ...others] = Object.values(await playground.stored());
  assert.deepEqual(others, []);
  return JSON.parse(record);
}

describe("several files in the playground", { skip }, () => {
  const open = usePlayground();

  it("are dropped together, switched off, included and led to by their faults and reasons", async (t) => {
    const playground = await open(t);
    await drop(playground.editor, { "rules.lp": "twice(2*N) :- n(N). #show twice/1.", "one.lp": "n(1)." });
    await playground.opened("rules.lp");
    await drop(strip(playground), { "one.lp": "\nn(5)." });
    await tab(playground, "one-2.lp").waitFor();
    assert.deepEqual(await tabs(playground), ["rules.lp", "one.lp", "one-2.lp"]);
    const answers = async (program) => [await playground.run(program), ...(await playground.answerSets())];
    assert.deepEqual(await answers(), ["1 answer set", "{twice(2), twice(10)}"]);

    await tab(playground, "rules.lp").click();
    await playground.button("Why: 10").click();
    await playground.why.getByRole("button", { name: "one-2.lp:2" }).click();
    assert.equal(await playground.page.evaluate(() => String(getSelection())), "n(5).");

    await tick(playground, "one.lp").uncheck();
    assert.deepEqual(await answers(), ["1 answer set", "{twice(10)}"]);
    assert.deepEqual(await answers('#include "data/one.lp". n(3).'), ["1 answer set", "{twice(2), twice(6)}"]);

    await playground.write('#include "none.lp".');
    await tab(playground, "rules.lp").click();
    await playground.page.locator(".problems").getByRole("button", { name: "one-2.lp:1" }).click();
    assert.equal(await playground.editor.locator(".cm-lintRange-error").textContent(), '"none.lp"');
    await playground.page.keyboard.press("ControlOrMeta+z");
    assert.equal(await playground.program(), '#include "data/one.lp". n(3).');

    for (const name of ["rules.lp", "one-2.lp"]) await tick(playground, name).uncheck();
    await playground.run();
    await playground.panel.getByText("every file is switched off").waitFor();
  });

  it("are handled by keyboard, and stored in version 3 only while there are several", async (t) => {
    const playground = await open(t);
    const { keyboard } = playground.page;
    await playground.button("New").click();
    await keyboard.insertText("a.");
    await playground.button("Add an empty file").press("Enter");
    await keyboard.insertText("b.");
    await playground.button("Rename this file").press("Enter");
    const field = playground.page.getByRole("dialog").getByLabel("Name");
    await field.fill("untitled.lp");
    assert.match(await field.evaluate((input) => input.validationMessage), /Another file/);
    await field.fill("b.lp");
    await keyboard.press("Enter");
    await playground.picker.focus();
    await tabTo(tick(playground, "b.lp"));
    await keyboard.press("Space");
    await keyboard.press("ArrowRight");
    assert.equal(await playground.program(), "a.");

    await playground.button("Remove this file").click();
    await playground.button("Undo").click();
    const files = [
      { name: "untitled.lp", text: "a.", enabled: true },
      { name: "b.lp", text: "b.", enabled: true },
    ];
    const several = await onlyDraft(playground);
    assert.deepEqual([several.version, several.files], [3, files]);

    await playground.button("Remove this file").click();
    const single = await onlyDraft(playground);
    assert.deepEqual([single.version, single.name, single.program], [1, "b.lp", "b."]);

    await playground.page.getByLabel("Maximal").check();
    const { version, settings } = await onlyDraft(playground);
    assert.deepEqual([version, settings.mode], [3, "maximal"]);
    assert.ok(await playground.page.getByLabel("Maximal").isChecked());
  });

  it("open from a draft and a link of version 3, on a phone too, unless those are damaged", async (t) => {
    const playground = await open(t, { fragment: linkV3, ...phone });
    await playground.opened("talks");
    assert.deepEqual(await tabs(playground), ["encoding.lp", "monday.lp", "tuesday.lp"]);
    assert.equal(await playground.run(), "1 answer set, perhaps more");
    assert.equal(await playground.picture.getByRole("group").getAttribute("aria-label"), "start/2 as a Gantt chart");
    assert.equal(await playground.picture.getByLabel("Rows").inputValue(), "1");
    assert.equal(await overflow(playground.page.locator("html")), 0);
    assert.deepEqual(contentOf(await playground.shareFragment()), contentOf(linkV3));

    const { files, ...rest } = contentOf(linkV3);
    for (const faulty of [[], [files[0]], [files[0], files[0]], [files[0], { ...files[1], folder: "x" }]]) {
      const fragment = deflateSync(JSON.stringify({ ...rest, files: faulty })).toString("base64url");
      await playground.page.goto(`${address}#v3=${fragment}`);
      assert.match(await playground.page.getByRole("alert").textContent(), /damaged/);
      await playground.button("Dismiss").click();
    }

    await playground.page.evaluate((record) => localStorage.setItem("herbrand.draft.fixture", record), draftV3);
    await playground.page.goto(address);
    await playground.opened("talks");
    await tick(playground, "tuesday.lp").check();
    const before = JSON.parse(draftV3);
    const after = await onlyDraft(playground);
    assert.deepEqual(after, {
      ...before,
      savedAt: after.savedAt,
      files: files.map((file) => ({ ...file, enabled: true })),
    });
  });
});
