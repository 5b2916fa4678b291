// What the tests of the pages in dist/ share: each is opened from file:// with the network off.
import assert from "node:assert/strict";
import { after, before } from "node:test";
import { launch } from "./chromium.mjs";

export const phone = { viewport: { width: 320, height: 640 }, hasTouch: true };

/**
 * Starts one browser for the suite. The result makes a fresh profile for one test, which fails if the page
 * logs an error or asks for anything but its own address.
 */
export function useProfiles(address) {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());

  return async (t, { prepare, ...contextOptions } = {}) => {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1280, height: 800 },
      ...contextOptions,
    });
    context.setDefaultTimeout(60_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()),
    );
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, [], "the page logged an error or asked for another resource");
    });
    if (prepare) await context.addInitScript(prepare);
    return context;
  };
}

export async function tabTo(target) {
  for (let presses = 0; presses < 40; presses++) {
    await target.page().keyboard.press("Tab");
    if (await target.evaluate((element) => element.matches(":focus"))) return;
  }
  assert.fail(`Tab does not reach ${target}`);
}

/** By how many pixels an element is too narrow for what it holds. */
export function overflow(locator) {
  return locator.evaluate((element) => element.scrollWidth - element.clientWidth);
}
