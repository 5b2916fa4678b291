// The benchmark. It prints Markdown, and ends with status 1 if Herbrand fails or a result disagrees.
import { cpus } from "node:os";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { grounding, solving, startup } from "./compare.mjs";
import { installed } from "./contenders.mjs";
import { hardness } from "./hardness.mjs";
import { scaling } from "./scaling.mjs";
import { ownFolder } from "./workloads.mjs";

const USAGE = `usage: ./build.sh bench [FOLDER] [options]

FOLDER holds workloads: to solve if it is named "solve", otherwise to ground.
Without it, the workloads are those of tests/bench/workloads.

  --tables LIST  of ground, solve, startup, scaling and clasp, which times native clasp on our
                 aspif and on gringo's (default: what suits FOLDER, or else all but clasp)
  --only REGEX   only the workloads with a matching name
  --peers LIST   of clingo-wasm and native (default: both, if gringo and clingo are installed)
  --no-peers     Herbrand alone
  --no-check     do not first check that the ground programs agree
  --runs N       take the best of N runs (default 2)
  --cpu          CPU time of all threads in place of wall time, for a busy machine
  --timeout S    give a run up after S seconds (default 120)`;

const TABLES = {
  ground: (settings, folder) => grounding(settings, folder ?? ownFolder("ground")),
  solve: (settings, folder) => solving(settings, folder ?? ownFolder("solve")),
  clasp: (settings, folder) => hardness(settings, folder ?? ownFolder("solve")),
  startup,
  scaling,
};

function listOf(text, known) {
  const unknown = text.split(",").find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(", ")}`);
  return text.split(",");
}

function readArguments() {
  const [string, boolean] = [{ type: "string" }, { type: "boolean" }];
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{ tables: string, only: string, peers: string, runs: string, timeout: string },
      ...{ "no-peers": boolean, "no-check": boolean, cpu: boolean, help: boolean },
    },
  });
  const folder = positionals[0] && resolve(positionals[0]);
  const suited = folder && (basename(folder) === "solve" ? "solve" : "ground");
  const peers = flags.peers ?? (installed("gringo") && installed("clingo") ? "clingo-wasm,native" : "clingo-wasm");
  return {
    help: flags.help,
    folder,
    tables: listOf(flags.tables ?? suited ?? "ground,solve,startup,scaling", Object.keys(TABLES)),
    peers: flags["no-peers"] ? [] : listOf(peers, ["clingo-wasm", "native"]),
    only: new RegExp(flags.only ?? ""),
    check: !flags["no-check"],
    runs: Number(flags.runs ?? 2),
    cpu: flags.cpu,
    timeoutMs: 1000 * Number(flags.timeout ?? 120),
  };
}

let settings;
try {
  settings = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (settings.help) {
  console.log(USAGE);
} else {
  const clock = settings.cpu ? "CPU" : "Wall";
  console.log(
    `${clock} time, best of ${settings.runs}. ${cpus().length} × ${cpus()[0].model}, Node ${process.version}.`,
  );
  for (const name of settings.tables) await TABLES[name](settings, settings.folder);
}
