import { defaultModule } from "./assets.js";
import { decode } from "./bytes.js";
import { failure, HerbrandError, messageOf } from "./error.js";
import { builtin, inNode } from "./node.js";
import type { EngineOptions } from "./types.js";
import { isLocation } from "./values.js";

const MAGIC = "\0asm";
const HINT =
  'import "herbrand/inline" or "herbrand/clingo/inline", which have the module inside; ' +
  "or serve the package's dist/herbrand.wasm, and tell createEngine({ wasm }) or init(url) where it is";
const POLICY_HINT = "allow 'wasm-unsafe-eval' in the page's script-src policy";

/** Compiles the module, or rejects with a load error that says what came in its place. */
export async function loadModule(wasm: EngineOptions["wasm"]): Promise<WebAssembly.Module> {
  let origin = "the module";
  try {
    const source = wasm ?? (await defaultModule());
    if (source instanceof WebAssembly.Module) return source;
    if (!isLocation(source)) return await compile(asBytes(source as BufferSource), "the given buffer");
    const location = String(source);
    origin = location.startsWith("data:") ? "the data URL" : location;
    if (inNode() && !/^(https?|data|blob):/.test(location)) {
      // One read is done sooner than many on other threads, which compete with the starting worker.
      const { readFileSync } = await builtin("node:fs");
      return await compile(readFileSync(location.startsWith("file:") ? new URL(location) : location), origin);
    }
    return await download(location, origin);
  } catch (cause) {
    if (cause instanceof HerbrandError) throw cause;
    const reason = messageOf(cause);
    const hint = /unsafe-eval|\bCSP\b/.test(reason) ? POLICY_HINT : HINT;
    throw failure("load", `could not load ${origin}: ${reason}`, { cause, hint });
  }
}

async function download(url: string, origin: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) {
    throw failure("load", `${origin} returned HTTP ${response.status} ${response.statusText}`.trimEnd(), {
      hint: HINT,
    });
  }
  if (response.headers.get("content-type") === "application/wasm" && WebAssembly.compileStreaming) {
    // This overlaps with the download, and browsers cache its machine code. If it fails, the bytes tell why.
    const module = await WebAssembly.compileStreaming(response.clone()).catch(() => undefined);
    if (module) return module;
  }
  return compile(new Uint8Array(await response.arrayBuffer()), origin);
}

function compile(bytes: Uint8Array<ArrayBuffer>, origin: string): Promise<WebAssembly.Module> {
  const start = decode(bytes.subarray(0, 256));
  if (start.startsWith(MAGIC)) return WebAssembly.compile(bytes);
  if (/^\s*</.test(start)) throw failure("load", `${origin} is an HTML page, not a WebAssembly module`, { hint: HINT });
  throw failure("load", `${origin} is ${start ? "not a WebAssembly module" : "empty"}`, { hint: HINT });
}

const asBytes = (source: BufferSource) =>
  ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
