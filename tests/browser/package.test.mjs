// The packed tarball in real pages, with each tool at its default settings.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ENTRIES, INLINE_ENTRIES, importing, SMOKE, WORKS } from "../node/smoke.mjs";
import { execute, outputOf, pack, projectWith, root, temporaryFolder } from "../node/support.mjs";
import { launch, skip } from "./chromium.mjs";
import { serve, startServer } from "./server.mjs";

const tool = (name) => join(root, "node_modules/.bin", name);
const devServer = (t, name, args, cwd) => startServer(t, tool(name), [...args, "--host", "127.0.0.1"], { cwd });
const html = (script) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${script}`;
const showing = (promise) => `${promise}.then((text) => {
  document.body.appendChild(document.createElement("output")).textContent = text;
});`;
const app = (entries) => importing(entries) + showing(SMOKE);
const scripts = (origin = "") => ["index", "clingo"].map((name) => `${origin}/node_modules/herbrand/dist/${name}.js`);

const STRICT = "default-src 'none'; img-src data:; script-src 'self' 'wasm-unsafe-eval'";
const OWN_WORKERS = `${STRICT}; connect-src 'self'; worker-src 'self'`;
const under = (policy) => (_, response) => void response.setHeader("content-security-policy", policy);

describe("the package in Chromium", { skip }, () => {
  let browser;
  let cwd;
  before(async () => {
    browser = await launch();
    cwd = await projectWith(await pack(), {
      "package.json": '{ "private": true, "type": "module" }',
      "src/index.js": app(ENTRIES),
      "src/inline.js": app(INLINE_ENTRIES),
      "src/own-worker.js": `import { createEngine } from "herbrand/inline";
        ${showing('createEngine({ worker: "hosted.js" }).then((engine) => engine.solve("a.")).then(({ status }) => status, String)')}`,
      "index.html": html('<script type="module" src="/src/index.js"></script>'),
      "public/webpack.html": html('<script src="main.js"></script>'),
      "plain.js": app(scripts()),
      "plain.html": html('<script type="module" src="plain.js"></script>'),
    });
  });
  after(() => browser?.close());

  async function visit(url) {
    const page = await browser.newPage();
    const seen = { errors: [] };
    if (url.startsWith("file:"))
      page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
    // A worker that a policy refuses is made all the same, but sends nothing.
    await page.addInitScript(() => {
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          this.addEventListener("message", () => Object.assign(globalThis, { heardWorker: true }));
        }
      };
    });
    page.on("pageerror", ({ message }) => seen.errors.push(message));
    await page.goto(url);
    const text = await page.locator("output").textContent({ timeout: 90_000 });
    seen.inWorker = await page.evaluate(() => Boolean(globalThis.heardWorker));
    await page.close();
    return { text, ...seen };
  }
  const assertWorks = async (url) => assert.deepEqual(await visit(url), { text: WORKS, inWorker: true, errors: [] });

  test("a plain page", async (t) => assertWorks(`${await serve(t, cwd)}/plain.html`));

  test("the script builds, copied alone beside a page that is opened from disk", async () => {
    const names = ["herbrand.web.js", "clingo.web.js"];
    const tags = names.map((name) => `<script src="${name}"></script>`).join("");
    const script = showing(`clingo.init("deleted/module.wasm").then(() => ${SMOKE}, String)`);
    const folder = temporaryFolder({ "index.html": html(`${tags}<script>${script}</script>`) });
    for (const name of names) cpSync(join(cwd, "node_modules/herbrand/dist", name), join(folder, name));
    await assertWorks(pathToFileURL(join(folder, "index.html")).href);
  });

  test("a plain page, with the package on another origin", async (t) => {
    const page = html(`<script type="module">${app(scripts(await serve(t, cwd)))}</script>`);
    await assertWorks(
      await serve(t, cwd, (_, response) => response.writeHead(200, { "content-type": "text/html" }).end(page)),
    );
  });

  test("a page whose policy forbids the worker runs without it", async (t) => {
    const origin = await serve(t, cwd, under(`${STRICT}; connect-src 'self'; worker-src 'none'`));
    assert.deepEqual(await visit(`${origin}/plain.html`), { text: WORKS, inWorker: false, errors: [] });
  });

  test("a page with worker-src 'self' gets the worker's file", async (t) =>
    assertWorks(`${await serve(t, cwd, under(OWN_WORKERS))}/plain.html`));

  test("a load error says what a policy lacks", async (t) => {
    for (const [policy, message] of [
      [STRICT, /^load: .*hint: import "herbrand\/inline"/s],
      ["default-src 'self' data:", /^load: .*hint: allow 'wasm-unsafe-eval'/s],
    ]) {
      assert.match((await visit(`${await serve(t, cwd, under(policy))}/plain.html`)).text, message);
    }
  });

  /** Bundles a script as esbuild does by default, and gives the URL of a page that has it. */
  async function withEsbuild(t, name, policy) {
    const folder = temporaryFolder({ "index.html": html('<script src="main.js"></script>') });
    await outputOf(tool("esbuild"), [`src/${name}.js`, "--bundle", `--outfile=${folder}/main.js`], { cwd });
    cpSync(createRequire(join(cwd, "package.json")).resolve("herbrand/herbrand-worker.js"), join(folder, "hosted.js"));
    return serve(t, folder, under(policy));
  }

  test("esbuild with the inline entries, on a page without connect-src", async (t) =>
    assertWorks(await withEsbuild(t, "inline", `${STRICT}; worker-src blob:`)));

  test("esbuild with the plain entries gives a load error that names the inline ones", async (t) =>
    assert.match((await visit(await withEsbuild(t, "index", OWN_WORKERS))).text, /^load: .*"herbrand\/inline"/s));

  test("a worker's file that the page hosts itself", async (t) => {
    const seen = await visit(await withEsbuild(t, "own-worker", `${STRICT}; worker-src 'self'`));
    assert.deepEqual(seen, { text: "satisfiable", inWorker: true, errors: [] });
  });

  test("a server that lacks the module gives a load error that says so", async (t) => {
    for (const [status, message] of [
      [404, /^load: .*herbrand\.wasm returned HTTP 404/],
      [200, /^load: .*herbrand\.wasm is an HTML page/],
    ]) {
      const origin = await serve(
        t,
        cwd,
        (url, response) => url.endsWith(".wasm") && response.writeHead(status).end(html("")),
      );
      assert.match((await visit(`${origin}/plain.html`)).text, message);
    }
  });

  test("Vite's production build", async (t) => {
    const { stdout, stderr, status } = await execute(tool("vite"), ["build"], { cwd });
    // On a busy machine Vite also says where its time went.
    assert.deepEqual([stderr.replace(/^\[PLUGIN_TIMINGS\].*?#bundlertimings\s*/s, ""), status], ["", 0], stdout);
    await assertWorks(await serve(t, join(cwd, "dist")));
    await assertWorks(await serve(t, join(cwd, "dist"), under(OWN_WORKERS)));
  });

  test("Vite's dev server", async (t) => assertWorks(await devServer(t, "vite", [], cwd)));

  test("webpack's production build", async (t) => {
    assert.doesNotMatch(
      await outputOf(tool("webpack"), ["--mode", "production", "-o", "public"], { cwd }),
      /Critical dependency/,
    );
    await assertWorks(`${await serve(t, join(cwd, "public"))}/webpack.html`);
    await assertWorks(`${await serve(t, join(cwd, "public"), under(OWN_WORKERS))}/webpack.html`);
  });

  test("webpack's dev server", async (t) => {
    await assertWorks(`${await devServer(t, "webpack", ["serve", "--mode", "development"], cwd)}/webpack.html`);
  });
});
