import { failure } from "./error.js";
import { loadModule } from "./load.js";
import { AWAY_MS, type Client, type Invocation, KEPT_MEMORY_BYTES, Queue } from "./queue.js";
import { openThread, type Thread } from "./thread.js";
import type { EngineOptions } from "./types.js";

/** A thread up to this size is kept for a moment, since an app's next call is likely to need as much. */
const LINGERING_MEMORY_BYTES = 2 * KEPT_MEMORY_BYTES;
const LINGER_MS = 1000;

/** An engine's queue, which starts the threads. */
export class Pool extends Queue {
  readonly cancelMs = 100;
  /** The sessions, which end with the engine. */
  readonly dependants = new Set<{ dispose(): void }>();
  readonly #options: EngineOptions;
  #module: Promise<WebAssembly.Module> | undefined;
  #lingering: ReturnType<typeof setTimeout> | undefined;

  constructor(options: EngineOptions) {
    super();
    this.#options = options;
  }

  async borrow(memoryLimit = Infinity): Promise<Thread> {
    // The holes in a large heap would count against a small limit.
    if (this.#lingering !== undefined && memoryLimit < 2 * LINGERING_MEMORY_BYTES) this.#takeIdle()?.terminate();
    return this.#takeIdle() ?? openThread(() => this.#compile(), this.#options.worker);
  }

  giveBack(thread: Thread, memoryBytes: number): void {
    thread.listener = undefined;
    if (memoryBytes > LINGERING_MEMORY_BYTES || !this.park(thread)) {
      thread.terminate();
    } else if (memoryBytes > KEPT_MEMORY_BYTES) {
      this.#lingering = setTimeout(() => this.#takeIdle()?.terminate(), LINGER_MS);
      this.#lingering.unref?.();
    }
  }

  /** The other calls go ahead, in another thread. */
  invocation(client: Client): Invocation {
    const away = setTimeout(() => this.passTurn(client), AWAY_MS);
    return { run: (work) => work(), end: () => clearTimeout(away) };
  }

  adopt(dependant: { dispose(): void }): void {
    if (this.disposed) throw disposal();
    this.dependants.add(dependant);
  }

  dispose(): void {
    this.close(disposal);
    for (const dependant of this.dependants) dependant.dispose();
    this.#takeIdle()?.terminate();
  }

  #takeIdle(): Thread | undefined {
    clearTimeout(this.#lingering);
    this.#lingering = undefined;
    return this.unpark();
  }

  #compile(): Promise<WebAssembly.Module> {
    this.#module ??= loadModule(this.#options.wasm).catch((error) => {
      // The network may be back for the next call.
      this.#module = undefined;
      throw error;
    });
    return this.#module;
  }
}

const disposal = () => failure("option", "the engine has been disposed");
