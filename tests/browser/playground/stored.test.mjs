import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { skip } from "../chromium.mjs";
import { address, Playground, usePlayground } from "./page.mjs";

// Users hold drafts and links like these. They must open forever: never edit them.
const fixture = (name) => readFileSync(new URL(`testdata/${name}`, import.meta.url), "utf8").trim();
const draftV1 = fixture("draft-v1.json");
const linkV1 = fixture("link-v1.txt");
const draftV2 = fixture("draft-v2.json");
const linkV2 = fixture("link-v2.txt");
const key = "herbrand.draft.fixture";
const linkTo = (json) => `#v1=${deflateSync(json).toString("base64url")}`;

async function store(playground, records) {
  await playground.page.evaluate((all) => void Object.assign(localStorage, all), records);
  return Playground.open(playground.page.context());
}

async function assertFixtureIsOpen(playground) {
  await playground.opened("naturals.lp");
  assert.equal(await playground.program(), JSON.parse(draftV1).program);
  const fields = ["#dialect", "#max-nesting", "#models", "#time-limit", "#query"];
  const values = await Promise.all(fields.map((field) => playground.page.locator(field).inputValue()));
  assert.deepEqual(values, ["dlv", "2", "3", "7.5", "odd(X)"]);
  assert.equal(await playground.run(), "3 brave answers");
}

async function assertSecondFixtureIsOpen(playground) {
  await playground.opened("ring.lp");
  assert.equal(await playground.page.getByLabel("Seed").inputValue(), "7");
  assert.equal(await playground.run(), "1 answer set");
  assert.equal(await playground.picture.getByRole("group").getAttribute("aria-label"), "p/3 as a graph");
  assert.equal(await playground.picture.getByLabel("From").inputValue(), "2");
}

const contentOf = (link) => JSON.parse(inflateSync(Buffer.from(link.replace(/^#v\d=/, ""), "base64url")));

describe("the playground's drafts", { skip }, () => {
  const open = usePlayground();

  it("outlast a reload right after an edit, with their settings", async (t) => {
    const playground = await open(t);
    await playground.page.getByLabel("Max nesting").fill("0");
    await playground.write("mine(1).");
    await playground.reload();
    assert.equal(await playground.program(), "mine(1).");
    assert.equal(await playground.page.getByLabel("Max nesting").inputValue(), "0");
  });

  it("open from version 1, and are written in it", async (t) => {
    const playground = await store(await open(t), { [key]: draftV1 });
    await assertFixtureIsOpen(playground);
    await playground.write("edited.");
    await playground.reload();
    const written = JSON.parse((await playground.stored())[key]);
    assert.deepEqual(written, { ...JSON.parse(draftV1), program: "edited.", savedAt: written.savedAt });
  });

  it("of version 1 without a query still list their answer sets", async (t) => {
    const { settings, ...rest } = JSON.parse(draftV1);
    const plain = { ...rest, program: "a v b.", settings: { ...settings, query: "", mode: "cautious" } };
    const playground = await store(await open(t), { [key]: JSON.stringify(plain) });
    assert.equal(await playground.run(), "2 answer sets");

    await playground.page.getByLabel("Cautious").check();
    await playground.reload();
    assert.equal(await playground.run(), "0 cautious consequences");
    assert.equal(JSON.parse((await playground.stored())[key]).version, 2);
  });

  it("move from version 1 to 2 when they gain a seed, and lose nothing", async (t) => {
    const playground = await store(await open(t), { [key]: draftV1 });
    await playground.page.getByLabel("Seed").fill("0");
    await playground.reload();
    const [before, after] = [draftV1, (await playground.stored())[key]].map((record) => JSON.parse(record));
    const settings = { ...before.settings, seed: 0 };
    assert.deepEqual(after, { ...before, version: 2, savedAt: after.savedAt, settings, picture: null });
    await assertFixtureIsOpen(playground);
  });

  it("open from version 2, and keep the choice of picture", async (t) => {
    const playground = await store(await open(t), { [key]: draftV2 });
    await assertSecondFixtureIsOpen(playground);
    await playground.picture.getByLabel("Label").selectOption("none");
    await playground.reload();
    const [before, after] = [draftV2, (await playground.stored())[key]].map((record) => JSON.parse(record));
    assert.deepEqual(after, { ...before, savedAt: after.savedAt, picture: { ...before.picture, label: null } });
  });

  it("can be renamed, but not to a blank or to another's name", async (t) => {
    const playground = await store(await open(t), { [key]: draftV1 });
    await playground.button("New").click();
    await playground.write("mine.");
    await playground.button("Rename this draft").click();
    const field = playground.page.getByRole("dialog").getByLabel("Name");
    for (const [name, refusal] of [
      ["  ", /name/],
      ["naturals.lp", /Another draft/],
    ]) {
      await field.fill(name);
      await field.press("Enter");
      assert.match(await field.evaluate((input) => input.validationMessage), refusal);
    }
    await field.fill("<b>week 3.lp");
    await field.press("Enter");
    await playground.reload();
    assert.deepEqual((await playground.drafts()).sort(), ["<b>week 3.lp", "naturals.lp"]);
    assert.equal(await playground.program(), "mine.");
  });

  it("that are unknown or damaged are reported, offered as files and left as they are", async (t) => {
    const records = [
      draftV1.replace('"version":1', '"version":99'),
      draftV1.replace('"version":1', '"version":2'),
      draftV2.replace('"kind":"graph"', '"kind":"pie"'),
      draftV1.slice(0, 90),
      draftV1.replace('"models":3', '"models":"3"'),
      draftV1.replace("{", '{"notes":"mine",'),
      "null",
    ];
    const unreadable = Object.fromEntries(records.map((record, i) => [key + i, record]));
    const playground = await store(await open(t), unreadable);
    const alerts = playground.page.getByRole("alert");
    assert.equal(await alerts.filter({ hasText: "version 99" }).count(), 1);
    assert.equal(await alerts.filter({ hasText: "damaged" }).count(), 6);
    const offer = alerts.filter({ hasText: "version 99" }).getByRole("button", { name: "Download it" });
    assert.equal((await playground.download(offer)).text, records[0]);

    await playground.write("new.");
    await playground.reload();
    assert.equal(await playground.program(), "new.");
    const stored = await playground.stored();
    for (const [name, record] of Object.entries(unreadable)) assert.equal(stored[name], record);
  });

  it("are kept when an example is opened and edited, and come back after a deletion is undone", async (t) => {
    const playground = await open(t);
    await playground.write("first.");
    await playground.picker.selectOption("queens.lp");
    await playground.write("second.");
    await playground.opened("queens.lp");
    assert.deepEqual(await playground.drafts(), ["queens.lp", "functions.lp"]);
    await playground.button("Delete this draft").click();
    assert.equal(await playground.program(), "first.");
    await playground.button("Undo").click();
    assert.equal(await playground.program(), "second.");
  });

  it("keep both versions when two tabs edit one", async (t) => {
    const left = await store(await open(t), { [key]: draftV1 });
    const right = await Playground.open(left.page.context());
    await left.write("left.");
    await right.page.waitForFunction((name) => localStorage[name].includes("left."), key);
    await right.write("right.");
    await right.page.getByText("changed in another tab").waitFor();
    const programs = Object.values(await right.stored()).map((record) => JSON.parse(record).program);
    assert.deepEqual(programs.sort(), ["left.", "right."]);
  });

  it("say so when storage is full, and stay at hand", async (t) => {
    const playground = await open(t);
    await playground.openFile("big.lp", Buffer.from("% a line of padding\n".repeat(300_000)));
    assert.match(await playground.page.getByRole("alert").textContent(), /not saved/);
    await playground.picker.selectOption("queens.lp");
    await playground.picker.selectOption({ label: "big.lp" });
    assert.equal((await playground.download(playground.button("Save"))).text.length, 6_000_000);
  });

  it("say so when storage is blocked", async (t) => {
    const prepare = () =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    const playground = await open(t, { prepare });
    assert.equal(await playground.run("a."), "1 answer set");
    assert.match(await playground.page.getByRole("alert").textContent(), /not saved/);
  });
});

describe("the playground's links", { skip }, () => {
  const open = usePlayground();

  it("open from version 1, and are written in it", async (t) => {
    const playground = await open(t, { fragment: linkV1 });
    await assertFixtureIsOpen(playground);
    const written = await playground.shareFragment();
    assert.match(written, /^#v1=/);
    assert.deepEqual(contentOf(written), contentOf(linkV1));
  });

  it("open from version 2, and are written in it", async (t) => {
    const playground = await open(t, { fragment: linkV2 });
    await assertSecondFixtureIsOpen(playground);
    const written = await playground.shareFragment();
    assert.match(written, /^#v2=/);
    assert.deepEqual(contentOf(written), contentOf(linkV2));
  });

  it("carry a program to another profile", async (t) => {
    const sender = await open(t);
    await sender.write('p("é 😀 #&=%").');
    const receiver = await open(t, { fragment: await sender.shareFragment() });
    assert.equal(await receiver.program(), 'p("é 😀 #&=%").');
  });

  it("leave the user's draft alone, even once the shared program is edited", async (t) => {
    const playground = await open(t);
    await playground.write("mine.");
    await playground.page.goto(address + linkV1);
    await playground.opened("naturals.lp");
    await playground.write("theirs.");
    await playground.page.waitForURL(address);
    await playground.reload();
    assert.equal(await playground.program(), "theirs.");
    await playground.picker.selectOption({ label: "functions.lp" });
    assert.equal(await playground.program(), "mine.");
  });

  it("that are unknown or damaged are reported, and the draft stays open", async (t) => {
    const { page } = await store(await open(t), { [key]: draftV1 });
    const playground = await Playground.open(page.context(), linkV1.replace("#v1", "#v99"));
    const dismiss = async (reason) => {
      assert.match(await playground.page.getByRole("alert").textContent(), reason);
      await playground.button("Dismiss").click();
    };
    await dismiss(/version 99/);
    for (const [fragment, reason] of [
      [linkV1.slice(0, -4), /damaged/],
      [`${linkV1.slice(0, 60)}A${linkV1.slice(61)}`, /damaged/],
      [linkTo('{"program":1}'), /damaged/],
      [linkTo(" ".repeat(50_000_000)), /too large/],
      ["#top", /not a share link/],
    ]) {
      await playground.page.goto(address + fragment);
      await dismiss(reason);
    }
    assert.equal(await playground.program(), JSON.parse(draftV1).program);
    assert.deepEqual(await playground.stored(), { [key]: draftV1 });
  });
});
