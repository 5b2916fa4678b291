// herbrand/clingo: the interface of clingo-wasm 0.6.0.
import { createClient } from "./client.js";
import type { Clingo } from "./types.js";

export type { ClingoError, ClingoResult, Extras, OnModel, Witness } from "./types.js";

/** It loads nothing until its first call. */
const clingo: Clingo = /* @__PURE__ */ createClient();

export const run: Clingo["run"] = clingo.run;
export const stream: Clingo["stream"] = clingo.stream;
export const init: Clingo["init"] = clingo.init;
export const restart: Clingo["restart"] = clingo.restart;
export const supportsThreads: Clingo["supportsThreads"] = clingo.supportsThreads;
export default clingo;
