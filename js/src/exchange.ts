import { type Bytes, concatenate, decode, encode, hastenCollection, MAX_STRING_LENGTH } from "./bytes.js";
import { failure, HerbrandError, messageOf } from "./error.js";
import { callFunctions } from "./functions.js";
import type { Event, FunctionCall, Message, Notice } from "./protocol.js";
import { AWAY_MS, type Client, type Queue } from "./queue.js";
import { withinSize } from "./request.js";
import { explanationOf } from "./results.js";
import type { Thread } from "./thread.js";
import type { Diagnostic, Options } from "./types.js";

export interface Hooks extends Pick<Options, "signal" | "onProgress" | "functions" | "limits"> {
  onWarnings?(warnings: Diagnostic[]): void;
  /** Hears that the request goes to a thread, and that it has ended there, before any other call does. */
  onStart?(thread: Thread): void;
  onEnd?(thread: Thread, error: HerbrandError | undefined): void;
  /** Fetches what an #include asks for, or throws. */
  include?(name: string, from: string): { name: string; text: Uint8Array };
}

/** A chunk, a batch of models, a better model or the result. */
export type Delivery = Extract<Event, { type: "chunk" | "models" | "improved" | "result" }> & {
  data: Bytes;
  size: number;
};

/** One call, from its place in the queue to its last event. Whoever makes one must close it. */
export class Exchange implements Client {
  readonly #queue: Queue;
  readonly #request: Message;
  readonly #hooks: Hooks;
  /** What the reader has yet to take. A fault is thrown when its turn comes. */
  #inbox: (Delivery | { type: "fault"; reason: unknown })[] = [];
  #stopped = false;
  #begun = false;
  #deadline = Infinity;
  /** What a function threw, for the error that the engine then reports. */
  #thrown: { cause: unknown } | undefined;
  #thread: Thread | undefined;
  #wake: (() => void) | undefined;
  #onStop: (() => void) | undefined;
  /** Ends the wait for a function. */
  #interrupt: (() => void) | undefined;
  #awayTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #abort = () => this.stop(this.#hooks.signal?.reason);

  constructor(queue: Queue, request: Message, hooks: Hooks) {
    if (hooks.signal?.aborted) throw hooks.signal.reason;
    this.#queue = queue;
    this.#request = request;
    this.#hooks = hooks;
    queue.join(this);
    hooks.signal?.addEventListener("abort", this.#abort);
  }

  async next(): Promise<Delivery> {
    clearTimeout(this.#awayTimer);
    let next = this.#inbox.shift();
    for (; !next; next = this.#inbox.shift()) {
      this.#thread?.keepAlive(true);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      this.#wake = undefined;
    }
    if (next.type === "fault") throw next.reason;
    if (this.#thread) {
      this.#thread.keepAlive(false);
      this.#thread.send({ type: "more" });
      this.#awayTimer = setTimeout(() => this.#queue.passTurn(this), AWAY_MS);
    }
    return next;
  }

  /** Waits for a reader's promise, but not past a stop. */
  unlessStopped(waiting: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#stopped) resolve(undefined);
      this.#onStop = () => resolve(undefined);
      Promise.resolve(waiting).then(resolve, reject);
    });
  }

  /** True once next would throw, so that what it gave before is no longer wanted. */
  get stopped(): boolean {
    return this.#stopped;
  }

  close(): void {
    this.stop(undefined);
  }

  begin(): void {
    this.#begun = true;
    this.#queue.borrow(this.#hooks.limits?.memoryBytes).then(
      (thread) => {
        if (this.#stopped) return this.#finish(thread, 0);
        this.#thread = thread;
        thread.listener = (notice) => this.#receive(thread, notice);
        thread.keepAlive(true);
        this.#deadline = performance.now() + (this.#hooks.limits?.timeMs ?? Infinity);
        this.#hooks.onStart?.(thread);
        thread.send({ type: "start", message: this.#request, wantsProgress: Boolean(this.#hooks.onProgress) });
      },
      (reason) => {
        this.stop(reason);
        this.#queue.leave(this);
      },
    );
  }

  /** Fails the call at once. The thread is wound down behind the caller's back. */
  stop(reason: unknown): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.#hooks.signal?.removeEventListener("abort", this.#abort);
    clearTimeout(this.#awayTimer);
    this.#inbox = [];
    this.#deliver({ type: "fault", reason });
    this.#onStop?.();
    this.#interrupt?.();
    if (this.#thread) this.#cancel(this.#thread);
    else if (!this.#begun) this.#queue.leave(this);
  }

  #cancel(thread: Thread): void {
    const finish = (memoryBytes: number) => {
      clearTimeout(timer);
      this.#finish(thread, memoryBytes);
    };
    const timer = setTimeout(finish, this.#queue.cancelMs, Infinity);
    thread.listener = (notice) => {
      if (notice.type === "cancelled") finish(notice.memoryBytes);
      if (notice.type === "crashed") finish(Infinity);
    };
    thread.send({ type: "cancel" });
  }

  #finish(thread: Thread, memoryBytes: number): void {
    this.#thread = undefined;
    this.#queue.giveBack(thread, memoryBytes);
    this.#queue.leave(this);
  }

  #receive(thread: Thread, notice: Notice): void {
    try {
      if (notice.type === "event") this.#handle(thread, notice.message, notice.memoryBytes);
      if (notice.type === "crashed") {
        this.#finish(thread, Infinity);
        throw crash(notice.reason);
      }
    } catch (reason) {
      this.stop(reason);
    }
  }

  #handle(thread: Thread, { json, data }: Message, memoryBytes: number): void {
    if (json.length > MAX_STRING_LENGTH) throw failure("limit", "the result is too large for a JavaScript string");
    const event = JSON.parse(decode(json)) as Event;
    switch (event.type) {
      case "progress":
        this.#hooks.onProgress?.(event.progress);
        break;
      case "include":
        thread.send({ type: "reply", message: this.#include(event.include.name, event.include.from) });
        break;
      case "calls":
        this.#callFunctions(thread, event.calls).catch((reason) => this.stop(reason));
        break;
      case "warnings":
        this.#hooks.onWarnings?.(event.warnings);
        break;
      case "error": {
        const error = new HerbrandError(event.error.code, event.error.diagnostics, this.#thrown);
        if (event.result) error.explanation = explanationOf(event.result);
        this.#hooks.onEnd?.(thread, error);
        this.#finish(thread, memoryBytes);
        this.#deliver({ type: "fault", reason: error });
        break;
      }
      default:
        if (event.type === "result") {
          this.#hooks.onEnd?.(thread, undefined);
          this.#finish(thread, memoryBytes);
        }
        if (event.type === "chunk") hastenCollection(data.length);
        this.#deliver({ ...event, data, size: json.length + data.length });
    }
  }

  async #callFunctions(thread: Thread, calls: FunctionCall[]): Promise<void> {
    const { functions = {}, limits } = this.#hooks;
    const stopped = new Promise<void>((resolve) => {
      this.#interrupt = resolve;
    });
    const bounds = { deadline: this.#deadline, memoryBytes: limits?.memoryBytes, stopped };
    const invocation = this.#queue.invocation(this);
    const { values, thrown } = await callFunctions(functions, calls, bounds, invocation);
    invocation.end();
    // The engine may make other calls before it needs the one that failed.
    this.#thrown = thrown ?? this.#thrown;
    const error = thrown ? `,"error":${JSON.stringify(messageOf(thrown.cause))}` : "";
    const json = withinSize(() => encode(`{"values":[${values.join()}]${error}}`));
    if (!this.#stopped) thread.send({ type: "reply", message: { json, data: new Uint8Array() } });
  }

  #include(name: string, from: string): Message {
    try {
      const source = this.#hooks.include?.(name, from);
      return { json: encode(JSON.stringify({ name: source?.name })), data: concatenate(source ? [source.text] : []) };
    } catch (error) {
      return { json: encode(JSON.stringify({ error: messageOf(error) })), data: new Uint8Array() };
    }
  }

  #deliver(item: Delivery | { type: "fault"; reason: unknown }): void {
    this.#inbox.push(item);
    this.#wake?.();
  }
}

/**
 * The last words of Go's runtime when the memory cannot grow. It says the second if it had hoped
 * for address 0, and so takes the nil of a failed reservation for success.
 */
const OUT_OF_MEMORY = /out of memory|arena already initialized/i;

function crash(reason: string): HerbrandError {
  if (OUT_OF_MEMORY.test(reason)) {
    return failure("limit", "the engine needed more memory than its limit or the host allows", {
      hint: "if the limit is more than the host has, a lower one names the rule to blame; otherwise raise it",
      limit: "memoryBytes",
    });
  }
  return failure("internal", `the engine stopped: ${reason.trim()}`);
}
