import { concatenate, decode } from "./bytes.js";
import { drive } from "./calls.js";
import { failure } from "./error.js";
import type { Hooks } from "./exchange.js";
import { type Entry, type Journal, SESSION } from "./journal.js";
import type { Pool } from "./pool.js";
import type { Message } from "./protocol.js";
import { type Client, type Invocation, KEPT_MEMORY_BYTES, Queue } from "./queue.js";
import { prepareTracing, ReentryGuard } from "./reentry.js";
import { assemble, limitsField } from "./request.js";
import type { Thread } from "./thread.js";
import type { Options } from "./types.js";

/**
 * A session's queue. It keeps a thread that holds the session's state. When there is none, because it was lost,
 * is in doubt, or is held by a paused iterator, it takes one from the pool and replays the journal there.
 */
export class Keeper extends Queue {
  /** Ending the thread would lose the grounding. */
  readonly cancelMs = 1000;
  readonly #pool: Pool;
  readonly #journal: Journal;
  readonly #functions: Options["functions"];
  /** Counts the changes of the state, the first of which is to open it. */
  #version = 0;
  /** The version that each thread is known to hold. */
  readonly #versions = new WeakMap<Thread, number>();
  readonly guard = new ReentryGuard();
  #idleBytes = 0;
  #folding = false;
  #abandoned = false;

  constructor(pool: Pool, journal: Journal, functions: Options["functions"]) {
    super();
    this.#pool = pool;
    this.#journal = journal;
    this.#functions = functions;
    pool.adopt(this);
  }

  async borrow(memoryLimit?: number): Promise<Thread> {
    const idle = this.unpark();
    if (idle) return idle;
    if (this.#functions) await prepareTracing();
    const thread = await this.#pool.borrow(memoryLimit);
    const loan = new Loan(thread, this);
    try {
      if (this.#version > 0)
        for (const request of this.#journal.replay()) await drive(loan, request, { functions: this.#functions });
    } catch (error) {
      thread.terminate();
      throw error;
    }
    this.#versions.set(thread, this.#version);
    this.#idleBytes = loan.memoryBytes;
    return thread;
  }

  giveBack(thread: Thread, memoryBytes: number): void {
    if (memoryBytes < Infinity && this.#versions.get(thread) === this.#version && this.park(thread))
      this.#idleBytes = memoryBytes || this.#idleBytes;
    else this.#release(thread, memoryBytes);
  }

  override join(client: Client): void {
    super.join(client);
    this.guard.watch(client);
  }

  invocation(client: Client): Invocation {
    return this.guard.invocation(client);
  }

  override leave(client: Client): void {
    super.leave(client);
    if (this.#abandoned && !this.busy) this.dispose();
  }

  /** What a call that only reads must tell the keeper. */
  readonly onEnd: Hooks["onEnd"] = (thread, error) => {
    // The memory that a runaway took comes back only with its thread.
    if (error?.diagnostics[0]?.limit === "memoryBytes") this.#versions.delete(thread);
  };

  /** Changes the state, or leaves it as it is and rejects. Without an entry, the request opens the session. */
  async change(request: Message, hooks: Hooks, entry?: Entry): Promise<void> {
    let accepted = false;
    const onEnd: Hooks["onEnd"] = (thread, error) => {
      accepted = !error;
      if (accepted) this.#version++;
      if (accepted && entry) this.#journal.record(entry);
      this.#versions.set(thread, this.#version);
      this.onEnd?.(thread, error);
    };
    try {
      // If the call is aborted, nobody knows how far the thread had got.
      await drive(this, request, { ...hooks, onEnd, onStart: (thread) => this.#versions.delete(thread) });
    } catch (error) {
      if (!accepted) throw error;
    }
    if (this.#journal.wantsFacts && !this.#folding) this.#fold();
  }

  dispose(): void {
    this.#pool.dependants.delete(this);
    this.close(() => failure("option", "the session has been disposed"));
    const idle = this.unpark();
    if (idle) this.#release(idle, this.#idleBytes);
  }

  /** Disposes of the session once its calls have finished. */
  abandon(): void {
    this.#abandoned = true;
    if (!this.busy) this.dispose();
  }

  #release(thread: Thread, memoryBytes: number): void {
    if (memoryBytes > KEPT_MEMORY_BYTES) {
      thread.terminate();
      return;
    }
    thread.send({ type: "tell", message: assemble("close", [], undefined, SESSION) });
    this.#pool.giveBack(thread, memoryBytes);
  }

  /** Keeps the journal from growing with every update. If this fails, the journal stays as it is. */
  async #fold(): Promise<void> {
    this.#folding = true;
    const chunks: Uint8Array[] = [];
    let fold: ((factsJson: string) => void) | undefined;
    const onStart = () => {
      fold = this.#journal.foldUpdates();
    };
    const request = assemble("facts", [limitsField({ memoryBytes: Infinity, timeMs: Infinity })], undefined, SESSION);
    await drive(this, request, { onStart }, ({ data }) => chunks.push(data))
      .then(() => fold?.(decode(concatenate(chunks))))
      .catch(() => {});
    this.#folding = false;
  }
}

/** A queue of one given thread. */
class Loan extends Queue {
  readonly cancelMs = 0;
  readonly #thread: Thread;
  readonly #lender: Queue;
  memoryBytes = 0;

  constructor(thread: Thread, lender: Queue) {
    super();
    this.#thread = thread;
    this.#lender = lender;
  }

  invocation(client: Client): Invocation {
    return this.#lender.invocation(client);
  }

  async borrow(): Promise<Thread> {
    return this.#thread;
  }

  giveBack(_thread: Thread, memoryBytes: number): void {
    this.memoryBytes = memoryBytes;
  }
}
