// One measurement, in a process of its own: node trial.mjs CONTENDER TASK PROGRAM [ASPIF]
// It prints its figures as JSON. With ASPIF, the ground program is kept in that file.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { appCalls, appFigures } from "./app.mjs";
import { contenders } from "./contenders.mjs";
import { median } from "./table.mjs";

const WARM_CALLS = 200;
const [name, task, programFile, aspifFile] = process.argv.slice(2);
const text = readFileSync(programFile, "utf8");

async function timed(engine, work) {
  const cpu = () => {
    const { user, system } = process.cpuUsage();
    return engine.childCpuMs?.() ?? (user + system) / 1000;
  };
  const [start, startCpu] = [performance.now(), cpu()];
  const result = await work();
  return { ...result, wallMs: performance.now() - start, cpuMs: cpu() - startCpu };
}

async function loaded() {
  const engine = await contenders[name]();
  await engine.ground("a.", () => {});
  return engine;
}

const tasks = {
  async ground() {
    const engine = await loaded();
    const kept = [];
    // clingo-wasm hands over lines, the others bytes.
    const keep = (piece) => kept.push(Buffer.from(typeof piece === "string" ? `${piece}\n` : piece));
    let bytes = 0;
    const figures = await timed(engine, async () => {
      await engine.ground(text, (piece) => {
        bytes += piece.length;
        if (aspifFile) keep(piece);
      });
    });
    if (aspifFile) writeFileSync(aspifFile, Buffer.concat(kept));
    return { ...figures, bytes };
  },

  async solve() {
    const engine = await loaded();
    return timed(engine, () => engine.solve(text));
  },

  async query() {
    const engine = await loaded();
    return timed(engine, () => engine.query(text));
  },

  async app() {
    const engine = await loaded();
    const calls = [];
    for (const each of appCalls(text)) calls.push(await timed(engine, () => engine.solve(each)));
    return appFigures(calls);
  },

  async startup() {
    const start = performance.now();
    const engine = await contenders[name]();
    await engine.solve(text);
    const firstMs = performance.now() - start;
    const calls = [];
    for (let i = 0; i < WARM_CALLS; i++) calls.push((await timed(engine, () => engine.solve(text))).wallMs);
    return { firstMs, warmMs: median(calls) };
  },
};

/** On Linux a process starts with its parent's maxRSS, but with a VmHWM of its own. */
function peakKiB() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(status.match(/^VmHWM:\s*(\d+)/m)?.[1] ?? process.resourceUsage().maxRSS);
}

try {
  const figures = await tasks[task]();
  console.log(JSON.stringify({ ...figures, peakMiB: peakKiB() / 1024 }));
} catch (error) {
  console.log(JSON.stringify({ failure: error.message.split("\n")[0] }));
}
