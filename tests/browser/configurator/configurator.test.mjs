import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { skip } from "../chromium.mjs";
import { overflow, phone, tabTo, useProfiles } from "../offline.mjs";

const address = new URL("../../../dist/configurator.html", import.meta.url).href;
const folder = new URL("../../../js/configurator/", import.meta.url);

class Shop {
  constructor(page) {
    this.page = page;
    this.dialog = page.getByRole("dialog");
  }

  option(name) {
    return this.page.getByRole("main").getByRole("button", { name: new RegExp(`^${name}`) });
  }

  async choose(...names) {
    for (const name of names) {
      await this.option(name).click();
      await this.chosen(name);
    }
  }

  chosen(name, pressed = true) {
    return this.option(name).and(this.page.getByRole("button", { pressed })).waitFor();
  }

  /** The names of the options whose small print has this text. */
  saying(text) {
    return this.page.getByRole("main").locator("button", { hasText: text }).locator("span").allTextContents();
  }

  price() {
    return this.page.locator("#price").textContent();
  }

  async why(name) {
    await this.option(name).click();
    await this.dialog.waitFor();
    const reasons = await this.dialog.getByRole("listitem").allTextContents();
    return [await this.dialog.locator("p").textContent(), ...reasons.sort()];
  }
}

it("the configurator imports only the package, its own files and the module of its rules", () => {
  const sources = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  const imports = sources.flatMap(
    (name) => readFileSync(new URL(name, folder), "utf8").match(/(?<=from ")[^"]+/g) ?? [],
  );
  assert.deepEqual(
    imports.filter((path) => !/^\.\/[\w.]+$/.test(path)),
    ["herbrand/inline", "../../dist/configurator-rules.js"],
  );
});

describe("the configurator", { skip }, () => {
  const newProfile = useProfiles(address);
  async function open(t, options) {
    const page = await (await newProfile(t, options)).newPage();
    await page.goto(address);
    await page.getByText("From €615").waitFor();
    return new Shop(page);
  }

  it("greys out what can no longer be chosen, also through other options, and brings it back", async (t) => {
    const shop = await open(t);
    assert.deepEqual(await shop.saying("Unavailable"), []);
    await shop.choose("Belt", "Drop bar");
    // With a belt there is no derailleur, with a drop bar no hub gears, and a single speed takes no mid motor.
    assert.deepEqual(await shop.saying("Unavailable"), ["Derailleur", "Hub gears", "Mid motor", "Basket"]);
    assert.deepEqual(await shop.saying("Only option"), ["Single speed"]);
    assert.equal(await shop.price(), "From €830");

    await shop.option("Drop bar").click();
    await shop.chosen("Drop bar", false);
    assert.deepEqual(await shop.saying("Unavailable"), ["Derailleur"]);
    await shop.choose("Chain");
    assert.deepEqual(await shop.saying("Unavailable"), []);
  });

  it("says why in a customer's words, and blames only the choices that matter", async (t) => {
    const shop = await open(t);
    await shop.choose("City frame", "Belt", "Disc brakes", "Drop bar");
    assert.deepEqual(await shop.why("Mid motor"), [
      "It does not go with your choice of “Belt” and “Drop bar”.",
      "A derailleur needs a chain, and cannot shift a belt.",
      "A mid motor needs a derailleur or hub gears.",
      "Hub gears are changed with a twist grip, which does not fit a drop bar.",
    ]);
    await shop.dialog.getByRole("button", { name: "Keep my choices" }).click();
    assert.deepEqual(await shop.why("Knobbly tyres"), [
      "It does not go with your choice of “City frame”.",
      "Knobbly tyres are 57 mm wide, and the city frame has room for 45 mm.",
    ]);
  });

  it("has a reason for everything that a budget rules out", async (t) => {
    const shop = await open(t);
    await shop.choose("Up to €1,000", "Touring frame");
    const names = await shop.saying("Unavailable");
    assert.ok(names.includes("Hub gears") && names.includes("Carbon race frame"), String(names));
    for (const name of names) {
      const [culprits, ...reasons] = await shop.why(name);
      assert.match(culprits, /Up to €1,000/, name);
      assert.ok(reasons.includes("Even the cheapest such bike costs more than €1,000."), name);
      await shop.page.keyboard.press("Escape");
    }
  });

  it("works by keyboard, and gives up what stands in the way on request", async (t) => {
    const shop = await open(t);
    const { keyboard } = shop.page;
    for (const name of ["Slick tyres", "Drop bar"]) {
      await tabTo(shop.option(name));
      await keyboard.press("Space");
      await shop.chosen(name);
    }
    await tabTo(shop.option("Basket"));
    await keyboard.press("Enter");
    await shop.dialog.waitFor();
    await tabTo(shop.dialog.getByRole("button", { name: "Take it, and give up “Drop bar”" }));
    await keyboard.press("Enter");
    await shop.chosen("Basket");
    assert.deepEqual(await shop.page.locator("[aria-pressed=true] span").allTextContents(), ["Slick tyres", "Basket"]);
    assert.ok(await shop.option("Basket").evaluate((button) => button === document.activeElement));

    await shop.page.getByRole("button", { name: "Start again" }).press("Enter");
    await shop.chosen("Basket", false);
    assert.equal(await shop.price(), "From €615");
  });

  it("never takes two clashing options, however fast they are clicked", async (t) => {
    const shop = await open(t);
    const buttons = shop.option("(Derailleur|Belt)");
    await buttons.evaluateAll((all) => all.map((button) => button.click()));
    await shop.dialog.waitFor();
    assert.deepEqual(await shop.page.locator("[aria-pressed=true] span").allTextContents(), ["Derailleur"]);
  });

  it("fits a phone, with the bike and its price in sight", async (t) => {
    const shop = await open(t, phone);
    await shop.choose("Carbon race frame");
    assert.equal(await shop.page.locator(".fitted[data-option=drop]").count(), 1);
    await shop.why("Rack and bag");
    for (const box of [shop.page.locator("html"), shop.dialog]) assert.equal(await overflow(box), 0);
    const { y } = await shop.page.locator("#price").boundingBox();
    assert.ok(y >= 0 && y < 200, `the price is at ${y}`);
  });
});
