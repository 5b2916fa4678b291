// Calls the user's functions for @name(…).
import { HerbrandError } from "./error.js";
import { DEFAULT_MEMORY_BYTES } from "./options.js";
import type { FunctionCall } from "./protocol.js";
import type { Invocation } from "./queue.js";
import { termJson } from "./terms.js";
import type { TermFunction } from "./types.js";
import { tagOf } from "./values.js";

/** How long functions keep the thread from its event loop, where an abort would arrive. */
const SLICE_MS = 8;
/** About what a value takes, here and in the engine, besides its text. */
const VALUE_BYTES = 256;
/** A timer cannot be set for longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** The engine's clock starts a little after the deadline's. */
const CLOCK_SLACK_MS = 50;

interface Bounds {
  /** Past this time the functions are given up, and the engine reports its time limit. */
  deadline: number;
  memoryBytes: number | undefined;
  /** Resolves if the call is stopped. */
  stopped: Promise<void>;
}

/** Makes the calls one after another, up to the first that fails. The values of each are a JSON array. */
export async function callFunctions(
  functions: Record<string, TermFunction>,
  calls: FunctionCall[],
  bounds: Bounds,
  invocation: Invocation,
): Promise<{ values: string[]; thrown?: { cause: unknown } }> {
  const values: string[] = [];
  const allowance = new Allowance(bounds);
  try {
    for (const { name, args } of calls) {
      if (allowance.sliceIsOver) await allowance.nextSlice();
      let result: unknown = invocation.run(() => functions[name]?.(...args));
      if (isPromise(result)) result = await allowance.waitFor(result);
      const each = isGenerator(result) ? await drain(result, allowance, invocation) : allowance.take(result);
      values.push(`[${each}]`);
    }
    return { values };
  } catch (cause) {
    return { values, thrown: { cause } };
  } finally {
    allowance.close();
  }
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown>)?.then === "function";

const isGenerator = (value: unknown): value is Generator | AsyncGenerator =>
  typeof value === "object" && /^(Async)?Generator$/.test(tagOf(value));

async function drain(
  generator: Generator | AsyncGenerator,
  allowance: Allowance,
  invocation: Invocation,
): Promise<string> {
  const values: string[] = [];
  try {
    for (;;) {
      const step: unknown = invocation.run(() => generator.next());
      const next = (isPromise(step) ? await allowance.waitFor(step) : step) as IteratorResult<unknown>;
      if (next.done) return values.join();
      if (next.value !== undefined) values.push(allowance.take(next.value));
      if (allowance.sliceIsOver) await allowance.nextSlice();
    }
  } catch (error) {
    // An async generator that is stuck closes only once it goes on, so its end is awaited for no more than a turn.
    await Promise.race([close(generator), nextTurn()]);
    throw error;
  }
}

/** As when a loop is left by a throw, the first error is the one that counts. */
async function close(generator: Generator | AsyncGenerator): Promise<void> {
  try {
    await generator.return(undefined);
  } catch {}
}

const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** The time and the memory that a batch of calls may take. */
class Allowance {
  readonly #deadline: number;
  #room: number;
  #sliceEnd = performance.now() + SLICE_MS;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #over = false;
  #giveUp: (() => void) | undefined;

  constructor({ deadline, memoryBytes = DEFAULT_MEMORY_BYTES, stopped }: Bounds) {
    this.#deadline = deadline + CLOCK_SLACK_MS;
    this.#room = memoryBytes;
    stopped.then(() => this.#end());
  }

  /** Gives a value's JSON, and nothing for undefined. */
  take(value: unknown): string {
    const json = value === undefined ? "" : valueJson(value);
    this.#room -= VALUE_BYTES + json.length;
    if (this.#room < 0) throw new RangeError("it gives more values than the memory limit has room for");
    return json;
  }

  get sliceIsOver(): boolean {
    return performance.now() >= this.#sliceEnd;
  }

  async nextSlice(): Promise<void> {
    await this.waitFor(nextTurn());
    if (performance.now() > this.#deadline) throw lateness();
    this.#sliceEnd = performance.now() + SLICE_MS;
  }

  /** Rejects when the call is stopped or its time is up. */
  waitFor<T>(promise: PromiseLike<T>): Promise<T> {
    const left = this.#deadline - performance.now();
    if (left <= LONGEST_TIMER_MS) this.#timer ??= setTimeout(() => this.#end(), left);
    return new Promise((resolve, reject) => {
      this.#giveUp = () => reject(lateness());
      promise.then(resolve, reject);
      if (this.#over) this.#giveUp();
    });
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #end(): void {
    this.#over = true;
    this.#giveUp?.();
  }
}

const lateness = () => new Error("it did not finish within the time limit");

function valueJson(value: unknown): string {
  if (Number.isSafeInteger(value)) return String(value);
  try {
    return termJson(value, () => "its result");
  } catch (error) {
    throw error instanceof HerbrandError ? new TypeError(error.diagnostics[0]?.message) : error;
  }
}
