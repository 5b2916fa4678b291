// dist/clingo.web.js: the global that clingo-wasm's script of that name sets.
import { createClient } from "./client.js";

// The module is inside the script, so init has nothing to fetch.
const clingo = createClient(async () => undefined);

Object.assign(globalThis, { clingo: { ...clingo, default: clingo } });
