// clingo-wasm's calls, on a queue and a pool of their own.
import { messageOf } from "../src/error.js";
import { loadModule } from "../src/load.js";
import { Pool } from "../src/pool.js";
import { FlagError, readArguments } from "./arguments.js";
import type { Host, SourceFile } from "./call.js";
import { Collector } from "./collector.js";
import { readExtras } from "./extras.js";
import { errorLine, flagErrorText } from "./messages.js";
import { Report, SOLVER } from "./report.js";
import { search } from "./search.js";
import type { Settings } from "./settings.js";
import type { Clingo, ClingoError, ClingoResult, Extras, OnModel, Witness } from "./types.js";

/** clingo.wasm or clingo-mt.wasm, perhaps with a bundler's hash. */
const CLINGO_MODULE = /clingo[^/\\]*\.wasm([?#]|$)/;

type Request = [program: string, models: number | undefined, options: string[] | undefined, extras: Extras | undefined];

/** `moduleAt` gives the module that init is to use for an address, or undefined for the package's own. */
export function createClient(moduleAt = herbrandAt): Clingo {
  let pool = new Pool({});
  let queue: Promise<unknown> = Promise.resolve();
  let running: AbortController | undefined;

  function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = queue.then(work);
    queue = done.catch(() => {});
    return done;
  }

  const start = (request: Request, onModel: OnModel | undefined, stopper: AbortController) =>
    inTurn(() => {
      running = stopper;
      return solve(pool, request, onModel, stopper.signal);
    });

  const init: Clingo["init"] = (wasmUrl) =>
    inTurn(async () => {
      const loaded = wasmUrl ? new Pool({ wasm: await moduleAt(wasmUrl) }) : pool;
      loaded.giveBack(await loaded.borrow(), 0);
      if (loaded !== pool) pool.dispose();
      pool = loaded;
    });

  return {
    run: (program, models, options, onModel, extras) =>
      start([program, models, options, extras], onModel, new AbortController()),

    // A reader may start another run inside its loop and wait for it, so the search never waits for the reader.
    async *stream(program, models, options, extras) {
      const stopper = new AbortController();
      let found: Witness[] = [];
      let wake = () => {};
      let ended = false;
      const onModel = (witness: Witness) => {
        found.push(witness);
        wake();
      };
      const result = start([program, models, options, extras], onModel, stopper).finally(() => {
        ended = true;
        wake();
      });
      try {
        while (!ended || found.length > 0) {
          if (found.length === 0) await new Promise<void>((resolve) => (wake = resolve));
          const batch = found;
          found = [];
          yield* batch;
        }
        return await result;
      } finally {
        stopper.abort();
      }
    },

    init,

    async restart(wasmUrl) {
      running?.abort();
      if (wasmUrl !== undefined) await init(wasmUrl);
    },

    supportsThreads: () => false,
  };
}

/** Code that comes from clingo-wasm names clingo's module, which cannot serve, and may have been deleted. */
async function herbrandAt(location: string): Promise<WebAssembly.Module | undefined> {
  try {
    const module = await loadModule(location);
    return WebAssembly.Module.exports(module).some(({ name }) => name === "herbrand_start") ? module : undefined;
  } catch (error) {
    if (!CLINGO_MODULE.test(location)) throw error;
  }
}

async function solve(
  pool: Pool,
  request: Request,
  onModel: OnModel | undefined,
  signal: AbortSignal,
): Promise<ClingoResult | ClingoError> {
  let prepared: ReturnType<typeof prepare>;
  try {
    prepared = prepare(request);
  } catch (error) {
    return failed(error instanceof FlagError ? flagErrorText(error.message) : errorLine(messageOf(error)));
  }
  const { settings, files, host } = prepared;
  const collector = new Collector(onModel);
  const report = new Report(settings, collector);
  const { summary, faulty } = await search(pool, files, settings, report, { ...host, signal });
  if (signal.aborted) return failed("Aborted by restart().");
  if (faulty) return failed(collector.messages);
  const Warnings = withoutLineEnd(collector.messages).split("\n\n");
  // With -V0 the summary lacks most of what the type promises, as it does in clingo-wasm.
  return { Solver: SOLVER, Call: collector.calls, ...summary, Warnings } as ClingoResult;
}

function prepare([program, models = 1, options = [], extras]: Request): {
  settings: Settings;
  files: SourceFile[];
  host: Host;
} {
  if (!Array.isArray(options)) throw new TypeError("the options must be an array of strings");
  // As in clingo-wasm, the arguments are joined and then split at spaces, so one string may hold several flags.
  const settings = readArguments(`--outf=2 ${options.join(" ")} ${models}`.split(/\s+/).filter(Boolean));
  if (settings.task !== "solve")
    throw new FlagError(`'${settings.taskFlag}' gives no JSON result; the command herbrand-clingo takes it`);
  if (settings.functions)
    throw new FlagError("'--functions' is for the command herbrand-clingo; pass { functions } as the last argument");
  const { host, open } = readExtras(extras);
  const named = [...new Set(settings.files)].filter((name) => name !== "-").map(open);
  return { settings, files: [{ name: "-", text: program }, ...named], host };
}

const withoutLineEnd = (text: string) => text.replace(/\n$/, "");

const failed = (text: string): ClingoError => ({ Result: "ERROR", Error: withoutLineEnd(text) });
