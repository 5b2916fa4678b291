import assert from "node:assert/strict";
import { once } from "node:events";
import fs, { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { createEngine } from "herbrand";
import { endless, root, runScript, temporaryFolder } from "./support.mjs";

const path = join(root, "dist/herbrand.wasm");
const bytes = readFileSync(path);
const PAGE = "\n<!doctype html><title>App</title>";
const routes = {
  "/right": ["application/wasm", bytes],
  "/untyped": ["application/octet-stream", bytes],
  "/page": ["text/html", PAGE],
  "/mistyped-page": ["application/wasm", PAGE],
  "/cut": ["application/wasm", bytes.subarray(0, 100_000)],
};
const server = createServer(({ url }, response) => {
  const [type, body] = routes[url] ?? ["text/html", PAGE];
  response.writeHead(url in routes ? 200 : 404, { "content-type": type, connection: "close" }).end(body);
});
const url = (route) => `http://127.0.0.1:${server.address().port}${route}`;
before(() => once(server.listen(0, "127.0.0.1"), "listening"));
after(() => server.close());

test("the module may be a path, a URL, bytes or compiled", async () => {
  const padded = Buffer.concat([Buffer.alloc(3), bytes]).subarray(3);
  const forms = [
    path,
    pathToFileURL(path),
    url("/right"),
    new URL(url("/untyped")),
    padded,
    new Uint8Array(bytes).buffer,
  ];
  for (const wasm of [...forms, await WebAssembly.compile(bytes)]) {
    const engine = await createEngine({ wasm });
    assert.deepEqual((await engine.solve("a.")).models[0].atoms, ["a"]);
    engine.dispose();
  }
});

test("a load error says what came in the module's place", async () => {
  const faults = [
    [url("/missing"), /\/missing returned HTTP 404/],
    [url("/page"), /\/page is an HTML page/],
    [url("/mistyped-page"), /is an HTML page/],
    [url("/cut"), /could not load .*\/cut/],
    [join(root, "no-such.wasm"), /no-such\.wasm.*ENOENT/],
    [new Uint8Array(), /empty/],
    [new Uint8Array([1, 2, 3]), /not a WebAssembly module/],
    [new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]), /not Herbrand's module/],
  ];
  for (const [wasm, message] of faults) {
    for (const worker of [true, false]) await assert.rejects(createEngine({ wasm, worker }), { code: "load", message });
  }
});

test("the shared engine tries again after a load error", async () => {
  const folder = temporaryFolder({ "index.mjs": readFileSync(join(root, "dist/index.js")) });
  const { solve } = await import(pathToFileURL(join(folder, "index.mjs")));
  await assert.rejects(solve("a."), { code: "load" });
  writeFileSync(join(folder, "herbrand.wasm"), bytes);
  assert.equal((await solve("a.")).status, "satisfiable");
});

test("the calling thread rehearses a module once, however many workers get it", async (t) => {
  const wasm = await WebAssembly.compile(bytes);
  const instantiate = t.mock.method(WebAssembly, "instantiate");
  for (let i = 0; i < 3; i++) (await createEngine({ wasm })).dispose();
  assert.equal(instantiate.mock.callCount(), 1);
});

test("V8's flags are left alone", async () => {
  const script = 'import { solve } from "herbrand"; console.log((await solve("a.")).status);';
  assert.equal(await runScript(script, ["--freeze-flags-after-init"]), "satisfiable\n");
});

test("a second engine loads from a file system that hands out one buffer, as Yarn's does", async (t) => {
  const kept = Buffer.from(new Uint8Array(bytes).buffer);
  const read = t.mock.method(fs, "readFileSync", () => kept);
  syncBuiltinESMExports();
  try {
    for (const _ of [1, 2]) (await createEngine()).dispose();
    assert.deepEqual([read.mock.callCount(), kept.length], [2, bytes.length]);
  } finally {
    read.mock.restore();
    syncBuiltinESMExports();
  }
});

test("a call whose worker is ended from outside fails, and the next one works", async () => {
  const started = once(process, "worker");
  const engine = await createEngine({ worker: true });
  const [worker] = await started;
  const running = engine.solve(endless.join, { onProgress: () => void worker.terminate() });
  await assert.rejects(running, { code: "internal", message: /worker ended/ });
  assert.equal((await engine.solve("a.")).status, "satisfiable");
  engine.dispose();
});
