// The systems that are measured. `load` gives ground(text, write), which streams aspif, and
// solve(text), which gives the status and cost of the first or optimal answer set. If the first line of
// the text asks for all answer sets, it also gives their number.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const installed = (command) => !spawnSync(command, ["--version"]).error;

const STATUS = { SATISFIABLE: "satisfiable", UNSATISFIABLE: "unsatisfiable", "OPTIMUM FOUND": "optimal" };
const wantsAll = (text) => text.startsWith("% Task: all answer sets");
export const modelsFor = (text) => (wantsAll(text) ? 0 : 1);
export const taskFlag = (text) => (wantsAll(text) ? "--models=0" : "--quiet=1");
const solveFlags = (text) => `--outf=2 ${taskFlag(text)}`;

export function clingoVerdict({ Result, Models }, text) {
  const cost = (Models.Costs ?? []).filter(Boolean);
  return { status: STATUS[Result], cost, count: wantsAll(text) ? Models.Number : undefined };
}

export function herbrandVerdict({ status, models }, text) {
  const cost = (models[0]?.cost ?? []).map(({ weight }) => weight).filter(Boolean);
  return { status, cost, count: wantsAll(text) ? models.length : undefined, atoms: models[0]?.atoms.length };
}

async function herbrand(entry) {
  const { ground, query, solve } = await import(entry);
  return {
    ground: (text, write) => ground(text, { format: "aspif", onChunk: write }),
    solve: async (text) => herbrandVerdict(await solve(text, { models: modelsFor(text) }), text),
    query: async (text) => ({ atoms: (await query(text)).answers.length }),
  };
}

async function clingoWasm() {
  const { loadClingoWasm } = await import("../differential/clingo-wasm.mjs");
  const clingo = await loadClingoWasm();
  function run(text, flags, onLine) {
    const { failed, messages } = clingo(text, flags, onLine);
    if (failed) throw new Error(messages);
  }
  return {
    ground: (text, write) => run(text, "--mode=gringo", write),
    solve(text) {
      const lines = [];
      run(text, solveFlags(text), (line) => lines.push(line));
      return clingoVerdict(JSON.parse(lines.join("")), text);
    },
  };
}

function native() {
  let cpuMs = 0;
  async function run(command, text, write) {
    // Node cannot tell a child's CPU time; the last line of the shell's `times` does.
    const child = spawn("sh", ["-c", `${command} 2>/dev/null; status=$?; times >&2; exit $status`]);
    const times = child.stderr.toArray();
    child.stdout.on("data", write);
    child.stdin.end(text);
    const [status] = await once(child, "close");
    if (status > 30 || status === 1) throw new Error(`${command} ended with status ${status}`);
    const spans = [...(await times).join("").matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
    for (const [, minutes, seconds] of spans) cpuMs += minutes * 60_000 + seconds * 1000;
  }
  return {
    ground: (text, write) => run("gringo", text, write),
    async solve(text) {
      const chunks = [];
      await run(`clingo ${solveFlags(text)}`, text, (chunk) => chunks.push(chunk));
      return clingoVerdict(JSON.parse(Buffer.concat(chunks)), text);
    },
    childCpuMs: () => cpuMs,
  };
}

export const contenders = {
  herbrand: () => herbrand("herbrand"),
  baseline: () => herbrand(pathToFileURL(join(process.env.HERBRAND_BASELINE, "dist/index.js"))),
  "clingo-wasm": clingoWasm,
  native,
};
