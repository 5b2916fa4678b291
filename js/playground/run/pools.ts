// The page's one engine. Nothing is unpacked or started before the first call.

import { Pool } from "../../src/pool.js";
import { fromBase64 } from "../base64.js";

/** The module, gzipped and in base64. */
declare const PACKED_MODULE: string;

export type Purpose = "runs" | "checks" | "reasons";

class WatchedPool extends Pool {
  get idle(): boolean {
    return !this.busy;
  }
}

let module: Promise<WebAssembly.Module> | undefined;
const pools: Partial<Record<Purpose, WatchedPool>> = {};

/** One worker serves all purposes, but checks and reasons get their own sooner than wait for a long run. */
export async function poolFor(purpose: Purpose): Promise<Pool> {
  // On the page's own thread, a runaway program could not be stopped.
  const options = { wasm: await compiledModule(), worker: true };
  pools.runs ??= new WatchedPool(options);
  if (pools.runs.idle) return pools.runs;
  pools[purpose] ??= new WatchedPool(options);
  return pools[purpose];
}

export function compiledModule(): Promise<WebAssembly.Module> {
  module ??= compile();
  return module;
}

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([fromBase64(PACKED_MODULE)]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return WebAssembly.compile(bytes);
}
