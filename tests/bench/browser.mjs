// The apps in Chromium. Each contender runs as a page would run it: from its published files, in its own worker.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { launch } from "../browser/chromium.mjs";
import { serve } from "../browser/server.mjs";
import { root } from "../node/support.mjs";
import { appCalls, appFigures } from "./app.mjs";
import { apps } from "./compare.mjs";
import { clingoVerdict, herbrandVerdict, modelsFor, taskFlag } from "./contenders.mjs";

const clingoWasm = dirname(createRequire(import.meta.url).resolve("clingo-wasm/package.json"));

/** This runs in the page. It gives the time of each call, and the result of the first. */
async function timeCalls({ entry, method, texts, rest }) {
  const solve = (await import(entry))[method];
  await solve("a.");
  const [times, results] = [[], []];
  for (const text of texts) {
    const start = performance.now();
    results.push(await solve(text, ...rest));
    times.push(performance.now() - start);
  }
  return { times, result: results[0] };
}

function callOf(contender, text) {
  return contender === "clingo-wasm"
    ? // Without a number of models, clingo gives the first answer set or the optimum.
      { entry: "/dist/index.web.js", method: "run", rest: ["", [taskFlag(text)]], verdict: clingoVerdict }
    : { entry: "/dist/index.js", method: "solve", rest: [{ models: modelsFor(text) }], verdict: herbrandVerdict };
}

export async function appsInBrowser(settings, folder) {
  const endings = [];
  const lifetime = { after: (ending) => endings.push(ending) };
  const blank = (url, response) => url === "/" && response.writeHead(200, { "content-type": "text/html" }).end();
  const origins = {};
  for (const [name, served] of Object.entries({
    herbrand: root,
    "clingo-wasm": clingoWasm,
    baseline: settings.baseline,
  }))
    if (served) origins[name] = await serve(lifetime, served, blank);
  const browser = await launch();

  // A new page has a context of its own, and so a new process and no cache.
  async function trial({ timeoutMs }, contender, _task, text) {
    const page = await browser.newPage();
    const timer = setTimeout(() => page.close(), timeoutMs);
    try {
      const { verdict, ...call } = callOf(contender, text);
      await page.goto(origins[contender]);
      const { times, result } = await page.evaluate(timeCalls, { ...call, texts: appCalls(text) });
      return { ...verdict(result, text), ...appFigures(times.map((wallMs) => ({ wallMs }))) };
    } catch (error) {
      return { failure: error.message.split("\n")[0] };
    } finally {
      clearTimeout(timer);
      await page.close();
    }
  }

  try {
    await apps({ ...settings, trial, cpu: false }, folder, `Chromium ${browser.version()}`);
  } finally {
    await browser.close();
    for (const ending of endings) ending();
  }
}
