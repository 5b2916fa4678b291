import type { Thread } from "./thread.js";

/** A call, as the queue sees it. */
export interface Client {
  begin(): void;
  stop(reason: unknown): void;
}

/** The time in which a call's functions run. */
export interface Invocation {
  run<T>(work: () => T): T;
  end(): void;
}

/** Whoever keeps a call waiting this long may be waiting for another call, which must then not wait for that one. */
export const AWAY_MS = 20;

/** A module's memory never shrinks, so a thread that grew past this is replaced unless its contents are needed. */
export const KEPT_MEMORY_BYTES = 64 * 2 ** 20;

/**
 * Calls in order, and the threads that they run on. One call has the turn at a time, so one thread is enough,
 * until a call gives up its turn and keeps its thread: see Exchange.
 */
export abstract class Queue {
  readonly #clients = new Set<Client>();
  readonly #waiting = new Set<Client>();
  #turn: Client | undefined;
  #idle: Thread | undefined;
  #disposal: (() => unknown) | undefined;

  /** A runner that has not answered a cancel after this long is terminated. */
  abstract readonly cancelMs: number;

  /** Hears that a client calls the user's functions, which may wait for another call of this queue. */
  abstract invocation(client: Client): Invocation;

  abstract borrow(memoryLimit?: number): Promise<Thread>;

  /** A thread that is of no further use counts as infinitely large. */
  abstract giveBack(thread: Thread, memoryBytes: number): void;

  join(client: Client): void {
    if (this.#disposal) throw this.#disposal();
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

  protected get disposed(): boolean {
    return Boolean(this.#disposal);
  }

  protected get busy(): boolean {
    return this.#clients.size > 0;
  }

  /** Keeps a thread for the next call, and says whether there was room for it. */
  protected park(thread: Thread): boolean {
    if (this.#idle || this.#disposal) return false;
    this.#idle = thread;
    thread.keepAlive(false);
    thread.listener = ({ type }) => {
      if (type === "crashed") this.unpark()?.terminate();
    };
    return true;
  }

  protected unpark(): Thread | undefined {
    const idle = this.#idle;
    this.#idle = undefined;
    if (idle) idle.listener = undefined;
    return idle;
  }

  /** Fails the calls that have not finished, and all later ones. */
  protected close(disposal: () => unknown): void {
    this.#disposal = disposal;
    this.#waiting.clear();
    for (const client of this.#clients) client.stop(disposal());
  }

  #advance(): void {
    const [next] = this.#waiting;
    if (this.#turn || !next) return;
    this.#waiting.delete(next);
    this.#turn = next;
    next.begin();
  }
}
