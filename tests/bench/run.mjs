// The benchmark. It prints Markdown, and ends with status 1 if Herbrand fails or a result disagrees.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { apps, grounding, startup } from "./compare.mjs";
import { installed } from "./contenders.mjs";
import { growth } from "./growth.mjs";
import { hardness } from "./hardness.mjs";
import { heavy } from "./heavy.mjs";
import { interaction } from "./interaction.mjs";
import { scaling } from "./scaling.mjs";
import { generated, searching } from "./search.mjs";
import { ownFolder, sharedFolder } from "./workloads.mjs";

const USAGE = `usage: ./build.sh bench [FOLDER] [options]

FOLDER holds workloads for the table of its name: solve, apps, search, steps or heavy, and otherwise ground.
Without it, those to ground and solve are in tests/bench/workloads, and the others in ../shared/workloads.

  --tables LIST      of ground, solve, search, steps, generated (searches on random instances), heavy, apps,
                     browser (the apps in Chromium), interaction, growth, startup, scaling and clasp (which
                     times native clasp on our aspif and on gringo's)
                     (default: what suits FOLDER, or else all that have workloads but browser and clasp)
  --only REGEX       only the workloads with a matching name
  --peers LIST       of clingo-wasm and native (default: both, if gringo and clingo are installed)
  --no-peers         neither of them
  --baseline FOLDER  also run the build in this checkout of Herbrand
  --node PATH        run on this Node
  --no-check         do not first check that the ground programs agree
  --runs N           take the best of N runs (default 2)
  --quick            one run and one round, no check, and a native peer only for growth
  --cpu              CPU time of all threads in place of wall time, for a busy machine
  --timeout S        give a run up after S seconds (default 120)

The searches (solve, search, steps and generated) run once in each round, with the statements in a new order:

  --rounds N         how many (default 5); the first has each text as it is written
  --budget S         start no round that would take a table past S seconds
  --cut-off S        a search that takes longer counts as S seconds (default 20)`;

/** The tables whose workloads are beside the checkout, and the folder of each. */
const SHARED = { apps: "apps", browser: "apps", search: "search", steps: "steps", heavy: "heavy" };
const ONLY_IF_NAMED = ["browser", "clasp"];

const withCutOff = (settings) => ({ ...settings, cutOffMs: settings.searchCutOffMs });

const TABLES = {
  ground: (settings, folder = ownFolder("ground")) => grounding(settings, folder),
  solve: (settings, folder = ownFolder("solve")) => searching("Solving", withCutOff(settings), folder),
  search: (settings, folder) => searching("Hard searches", withCutOff(settings), folder),
  steps: (settings, folder) => searching("Programs that are grounded step by step", withCutOff(settings), folder),
  generated: (settings) => generated(withCutOff(settings)),
  heavy,
  apps,
  browser: async (settings, folder) => (await import("./browser.mjs")).appsInBrowser(settings, folder),
  interaction,
  growth,
  startup,
  scaling,
  clasp: (settings, folder = ownFolder("solve")) => hardness(settings, folder),
};

function listOf(text, known) {
  const unknown = text.split(",").find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(", ")}`);
  return text.split(",");
}

function positive(flags, name, otherwise) {
  const value = Number(flags[name] ?? otherwise);
  if (!(value > 0)) throw new Error(`--${name} needs a positive number`);
  return value;
}

function readArguments() {
  const [string, boolean] = [{ type: "string" }, { type: "boolean" }];
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...{ tables: string, only: string, peers: string, runs: string, timeout: string },
      ...{ baseline: string, node: string, rounds: string, budget: string, "cut-off": string },
      ...{ "no-peers": boolean, "no-check": boolean, quick: boolean, cpu: boolean, help: boolean },
    },
  });
  const folder = positionals[0] && resolve(positionals[0]);
  const suited =
    folder && (["solve", ...Object.values(SHARED)].includes(basename(folder)) ? basename(folder) : "ground");
  const hasWorkloads = (name) => folder || !SHARED[name] || existsSync(sharedFolder(SHARED[name]));
  const usual = Object.keys(TABLES).filter((name) => !ONLY_IF_NAMED.includes(name) && hasWorkloads(name));
  const tables = listOf(flags.tables ?? suited ?? usual.join(), Object.keys(TABLES));
  const lacking = tables.find((name) => !hasWorkloads(name));
  if (lacking) throw new Error(`${lacking} needs a FOLDER, since there is no ${sharedFolder(SHARED[lacking])}`);
  const peers = flags.peers ?? (installed("gringo") && installed("clingo") ? "clingo-wasm,native" : "clingo-wasm");
  const baseline = flags.baseline && resolve(flags.baseline);
  if (baseline && !existsSync(join(baseline, "dist/index.js"))) throw new Error(`${baseline} has no build in dist`);
  return {
    node: flags.node,
    baseline,
    help: flags.help,
    folder,
    tables,
    quick: flags.quick,
    peers: [...(flags["no-peers"] ? [] : listOf(peers, ["clingo-wasm", "native"])), ...(baseline ? ["baseline"] : [])],
    only: new RegExp(flags.only ?? ""),
    check: !flags["no-check"] && !flags.quick,
    runs: positive(flags, "runs", flags.quick ? 1 : 2),
    rounds: positive(flags, "rounds", flags.quick ? 1 : 5),
    budgetMs: 1000 * positive(flags, "budget", Infinity),
    searchCutOffMs: 1000 * positive(flags, "cut-off", 20),
    cpu: flags.cpu,
    timeoutMs: 1000 * positive(flags, "timeout", 120),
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
} else if (settings.node) {
  // Of two such flags the last counts.
  const { status, error } = spawnSync(settings.node, [...process.argv.slice(1), "--node="], { stdio: "inherit" });
  if (error) console.error(`cannot run ${settings.node}: ${error.message}`);
  process.exitCode = status ?? 2;
} else {
  const clock = settings.cpu ? "CPU" : "Wall";
  console.log(
    `${clock} time, best of ${settings.runs} unless a table says otherwise. ${cpus().length} × ${cpus()[0].model}, Node ${process.version}.`,
  );
  for (const name of settings.tables) {
    const peers = settings.peers.filter((peer) => peer !== "native" || !settings.quick || name === "growth");
    await TABLES[name]({ ...settings, peers }, settings.folder ?? (SHARED[name] && sharedFolder(SHARED[name])));
  }
}
