import { failure } from "./error.js";
import { loadModule } from "./load.js";
import { openThread, type Thread } from "./thread.js";
import type { EngineOptions } from "./types.js";

/** A module's memory never shrinks, so a thread that grew past this is replaced. */
const KEPT_MEMORY_BYTES = 64 * 2 ** 20;

/** A call, as the queue sees it. */
export interface Client {
  begin(): void;
  stop(reason: unknown): void;
}

/**
 * An engine's queue and threads. One call has the turn at a time, so one thread is enough,
 * until a call gives up its turn and keeps its thread: see Run.
 */
export class Pool {
  readonly #options: EngineOptions;
  readonly #clients = new Set<Client>();
  readonly #waiting = new Set<Client>();
  #turn: Client | undefined;
  #module: Promise<WebAssembly.Module> | undefined;
  #idle: Thread | undefined;
  #disposed = false;

  constructor(options: EngineOptions) {
    this.#options = options;
  }

  join(client: Client): void {
    if (this.#disposed) throw disposal();
    this.#clients.add(client);
    this.#waiting.add(client);
    this.#advance();
  }

  passTurn(client: Client): void {
    if (this.#turn !== client) return;
    this.#turn = undefined;
    this.#advance();
  }

  leave(client: Client): void {
    this.#clients.delete(client);
    this.#waiting.delete(client);
    this.passTurn(client);
  }

  async borrow(): Promise<Thread> {
    const idle = this.#idle;
    this.#idle = undefined;
    if (idle) return idle;
    return openThread(() => this.#compile(), this.#options.worker);
  }

  giveBack(thread: Thread, memoryBytes: number): void {
    thread.listener = undefined;
    thread.keepAlive(false);
    if (this.#idle || this.#disposed || memoryBytes > KEPT_MEMORY_BYTES) thread.terminate();
    else this.#idle = thread;
  }

  dispose(): void {
    this.#disposed = true;
    this.#waiting.clear();
    for (const client of this.#clients) client.stop(disposal());
    this.#idle?.terminate();
    this.#idle = undefined;
  }

  #compile(): Promise<WebAssembly.Module> {
    this.#module ??= loadModule(this.#options.wasm).catch((error) => {
      // The network may be back for the next call.
      this.#module = undefined;
      throw error;
    });
    return this.#module;
  }

  #advance(): void {
    const [next] = this.#waiting;
    if (this.#turn || !next) return;
    this.#waiting.delete(next);
    this.#turn = next;
    next.begin();
  }
}

const disposal = () => failure("option", "the engine has been disposed");
