import { type Instance, instantiate } from "./instance.js";
import { type Command, type Message, type Notice, typeOf } from "./protocol.js";

/** How many chunks or batches of models may be on their way to the reader. */
const WINDOW = 4;
/** How long the thread is kept from its event loop, where a cancel would arrive. */
const SLICE_MS = 8;

interface Job {
  request?: Message;
  reply?: Message;
  wantsProgress: boolean;
  credit: number;
  awaitsReply: boolean;
}

/** Drives one instance of the module, in a worker or on the caller's thread. */
export class Runner {
  readonly #notify: (notice: Notice) => void;
  readonly #inWorker: boolean;
  #instance: Instance | undefined;
  #job: Job | undefined;
  #scheduled = false;
  #paused = false;

  constructor(notify: (notice: Notice) => void, inWorker = false) {
    this.#notify = notify;
    this.#inWorker = inWorker;
  }

  receive(command: Command): void {
    switch (command.type) {
      case "load":
        instantiate(command.module).then(
          (instance) => {
            this.#instance = instance;
            this.#notify({ type: "loaded" });
          },
          (error) => this.#crash(error),
        );
        return;
      case "cancel":
        this.#job = undefined;
        this.#guard((instance) => {
          instance.cancel();
          this.#notify({ type: "cancelled", memoryBytes: instance.memoryBytes() });
        });
        return;
      case "start":
        this.#job = {
          request: command.message,
          wantsProgress: command.wantsProgress,
          credit: WINDOW,
          awaitsReply: false,
        };
        break;
      case "more":
        if (this.#job) this.#job.credit++;
        break;
      case "reply":
        if (this.#job) Object.assign(this.#job, { reply: command.message, awaitsReply: false });
        break;
      case "tell":
        this.#guard((instance) => {
          instance.start(command.message);
          instance.next();
        });
        return;
    }
    // A worker got this in a task of its own, so a small call need not wait for another.
    if (this.#inWorker && command.type !== "more") this.#guard((instance) => this.#work(instance));
    this.#schedule();
  }

  /** Holds the work back, whatever credit it has. */
  pause(paused: boolean): void {
    this.#paused = paused;
    this.#schedule();
  }

  /** Lets go of the instance and its memory. */
  close(): void {
    this.#instance = this.#job = undefined;
  }

  #readyJob(): Job | undefined {
    const job = this.#job;
    return job && job.credit > 0 && !job.awaitsReply && !this.#paused ? job : undefined;
  }

  #schedule(): void {
    if (this.#scheduled || !this.#readyJob()) return;
    this.#scheduled = true;
    inNextTask(() => {
      this.#guard((instance) => this.#work(instance));
      this.#scheduled = false;
      this.#schedule();
    });
  }

  #work(instance: Instance): void {
    const end = performance.now() + SLICE_MS;
    for (let job = this.#readyJob(); job; job = performance.now() < end ? this.#readyJob() : undefined) {
      if (job.request) instance.start(job.request);
      const message = instance.next(job.reply);
      job.request = job.reply = undefined;
      const type = typeOf(message);
      if (type === "chunk" || type === "models" || type === "improved") job.credit--;
      if (type === "include" || type === "calls") job.awaitsReply = true;
      if (type === "result" || type === "error") this.#job = undefined;
      if (type !== "progress" || job.wantsProgress)
        this.#notify({ type: "event", message, memoryBytes: instance.memoryBytes() });
    }
  }

  #guard(action: (instance: Instance) => void): void {
    try {
      if (this.#instance) action(this.#instance);
    } catch (error) {
      this.#crash(error);
    }
  }

  #crash(error: unknown): void {
    const reason = this.#instance?.output() || (error instanceof Error ? error.message : String(error));
    this.close();
    this.#notify({ type: "crashed", reason });
  }
}

/** Browsers delay nested timeouts by 4 ms, and far longer in a hidden tab; messages are not delayed. */
function inNextTask(task: () => void): void {
  if (typeof globalThis.setImmediate === "function") {
    globalThis.setImmediate(task);
  } else if (typeof MessageChannel === "function") {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      task();
    };
    port2.postMessage(undefined);
  } else {
    setTimeout(task);
  }
}
