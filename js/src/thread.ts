import { defaultWorkerFile } from "./assets.js";
import { failure, messageOf } from "./error.js";
import { builtin, inNode } from "./node.js";
import { type Command, type Notice, transferables } from "./protocol.js";
import { rehearse } from "./rehearsal.js";
import { Runner } from "./runner.js";

/** worker.ts, bundled. */
declare const WORKER_SOURCE: string;

/** Whether a worker is forbidden, demanded or only preferred; or the file to start it from. */
type WorkerChoice = boolean | string | URL | undefined;

/** A runner, wherever it runs. */
export interface Thread {
  send(command: Command): void;
  /** Takes the runner's notices; a worker's death arrives as a crash. */
  listener?: (notice: Notice) => void;
  /** Whether the thread keeps Node from exiting. */
  keepAlive(alive: boolean): void;
  terminate(): void;
}

/** Starts a thread, which takes longest, compiles the module meanwhile, and loads it into the thread. */
export async function openThread(compile: () => Promise<WebAssembly.Module>, worker: WorkerChoice): Promise<Thread> {
  const compiling = compile();
  const starting = startThread(worker);
  try {
    // If the module is faulty, the worker will say so.
    if (inNode() && worker !== false) compiling.then((module) => rehearse(module, starting)).catch(() => {});
    const [thread, module] = await Promise.all([starting, compiling]);
    const loaded = nextNotice(thread);
    thread.send({ type: "load", module });
    await loaded.catch((reason) => {
      throw failure("load", `the module did not start: ${messageOf(reason)}`);
    });
    thread.keepAlive(false);
    return thread;
  } catch (error) {
    starting.then((thread) => thread.terminate()).catch(() => {});
    throw error;
  }
}

async function startThread(worker: WorkerChoice): Promise<Thread> {
  if (worker === false) return callingThread();
  try {
    return await (inNode() ? nodeWorker() : webWorker(worker));
  } catch (cause) {
    if (!worker) return callingThread();
    const hint =
      "allow blob: in the page's worker-src policy; or serve the package's dist/herbrand-worker.js from the page's origin, " +
      "and pass its URL as worker; or pass worker: false";
    throw failure("load", `could not start a worker: ${messageOf(cause)}`, {
      cause,
      hint: inNode() ? undefined : hint,
    });
  }
}

function nextNotice(thread: Thread): Promise<Thread> {
  return new Promise((resolve, reject) => {
    thread.listener = (notice) => (notice.type === "crashed" ? reject(new Error(notice.reason)) : resolve(thread));
  });
}

async function nodeWorker(): Promise<Thread> {
  const { Worker } = await builtin("node:worker_threads");
  // Without spaces, since publint would take the script builds for CommonJS.
  const script = `const {parentPort}=require("node:worker_threads");${WORKER_SOURCE}`;
  // The process's flags and preloads, such as --input-type or a TypeScript loader, are not for this script.
  // It prints nothing, and connecting its output to the process's would slow the start.
  const worker = new Worker(script, { eval: true, execArgv: [], env: {}, stdout: true, stderr: true });
  const onExit = (status: number) =>
    thread.listener?.({ type: "crashed", reason: `its worker ended with status ${status}` });
  const thread: Thread = {
    send: (command) => worker.postMessage(command, transferables(command)),
    keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
    terminate: () => void worker.off("exit", onExit).terminate(),
  };
  worker.on("message", (notice: Notice) => thread.listener?.(notice));
  worker.on("error", (error) => {
    worker.off("exit", onExit);
    thread.listener?.({ type: "crashed", reason: messageOf(error) });
  });
  worker.on("exit", onExit);
  return nextNotice(thread);
}

async function webWorker(choice: Exclude<WorkerChoice, false>): Promise<Thread> {
  if (choice && choice !== true) return webWorkerFrom(choice);
  // A blob has the page's origin, so this works from a CDN and from file://, where the file would not.
  const blob = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  try {
    return await webWorkerFrom(blob);
  } catch (refusal) {
    const file = defaultWorkerFile();
    if (!file) throw refusal;
    return await webWorkerFrom(file);
  } finally {
    URL.revokeObjectURL(blob);
  }
}

function webWorkerFrom(url: string | URL): Promise<Thread> {
  const worker = new Worker(url, { name: "herbrand" });
  const thread: Thread = {
    send: (command) => worker.postMessage(command, transferables(command)),
    keepAlive() {},
    terminate: () => worker.terminate(),
  };
  worker.onmessage = ({ data }: MessageEvent<Notice>) => thread.listener?.(data);
  worker.onerror = (event) => {
    event.preventDefault();
    thread.listener?.({ type: "crashed", reason: event.message || "the browser refused its script" });
  };
  return nextNotice(thread);
}

function callingThread(): Thread {
  // As with a worker, a notice never arrives in the middle of the caller's code.
  const runner = new Runner((notice) => queueMicrotask(() => thread.listener?.(notice)));
  const thread: Thread = {
    send: (command) => runner.receive(command),
    // Work on this thread is what keeps Node alive, so it is done only while someone waits for it.
    keepAlive: (alive) => runner.pause(!alive),
    terminate: () => runner.close(),
  };
  return thread;
}
