// A session's calls run in order, so a function that waits for a call of its own session would wait for ever.
// Such a call is rejected. One that the rest of the app makes while a slow function runs must only wait its turn.
import { failure } from "./error.js";
import { builtin, inNode } from "./node.js";
import type { Client, Invocation } from "./queue.js";

/** A function that is still running this long after it asked for the result of its call is taken to wait for that. */
const OWN_CALL_MS = 250;
/** The same for a call that it may have made. Browsers cannot tell who calls, once a function has awaited something. */
const UNTRACED_CALL_MS = 10_000;

/** One step of a user's function: a call of it, or of its generator's next. */
interface Step {
  /** The step that made the call, of any session, for which this one is taken. */
  caller: Step | undefined;
  /** These reject the calls that it may be waiting for. */
  timers?: ReturnType<typeof setTimeout>[];
}

/** Follows a step through its awaits, in hosts that can. */
let storage: import("node:async_hooks").AsyncLocalStorage<Step> | undefined;
let onStack: Step | undefined;
let invocations = 0;
const callers = /* @__PURE__ */ new WeakMap<Client, Step | undefined>();

export async function prepareTracing(): Promise<void> {
  const hooks = inNode() ? await builtin("node:async_hooks").catch(() => undefined) : undefined;
  storage ??= hooks?.AsyncLocalStorage && new hooks.AsyncLocalStorage();
}

/** Knows which of one session's functions are running. */
export class ReentryGuard {
  readonly #running = new Set<{ step?: Step }>();

  /** While `through` makes a call: what starts its timers, if a function is making it. */
  #postponed: (() => void)[] | undefined;

  /** Makes a call. If a function makes it and leaves it to itself, it must only wait its turn. */
  through<Result>(call: () => Promise<Result>): Promise<Result> {
    const postponed: (() => void)[] = [];
    this.#postponed = postponed;
    const promise = call();
    this.#postponed = undefined;
    if (postponed.length === 0) return promise;
    // `await` calls the `then` of a subclass, and so do all promises that are derived from this one.
    class Watched<Value> extends Promise<Value> {
      // biome-ignore lint/suspicious/noThenProperty: it is a promise
      override then: Promise<Value>["then"] = (onResult, onError) => {
        if (onResult) for (const start of postponed.splice(0)) start();
        return super.then(onResult, onError);
      };
    }
    return Watched.resolve(promise);
  }

  /** Hears of a new call of the session. */
  watch(client: Client): void {
    const caller = onStack ?? storage?.getStore();
    callers.set(client, caller);
    for (const current of this.#running) {
      const { step } = current;
      const isOwn = leadsTo(caller, step);
      if (!step || (storage && !isOwn)) continue;
      const start = () => {
        if (current.step !== step) return;
        step.timers ??= [];
        step.timers.push(setTimeout(() => client.stop(deadlock()), isOwn ? OWN_CALL_MS : UNTRACED_CALL_MS));
      };
      if (this.#postponed) this.#postponed.push(start);
      else start();
    }
  }

  invocation(client: Client): Invocation {
    const caller = callers.get(client);
    const current: { step?: Step } = {};
    const finishStep = () => {
      current.step?.timers?.forEach(clearTimeout);
      current.step = undefined;
    };
    this.#running.add(current);
    invocations++;
    return {
      run(work) {
        finishStep();
        onStack = current.step = { caller };
        try {
          return storage ? storage.run(onStack, work) : work();
        } finally {
          onStack = undefined;
        }
      },
      end: () => {
        finishStep();
        this.#running.delete(current);
        // In Node 20 all promises are slower while it is in use.
        if (--invocations === 0) storage?.disable?.();
      },
    };
  }
}

function leadsTo(from: Step | undefined, step: Step | undefined): boolean {
  while (from && from !== step) from = from.caller;
  return Boolean(from);
}

const deadlock = () =>
  failure("option", "a function of this session is waiting for this call, which would have to wait for the function", {
    hint: "make the call on another session, or give its result to the function beforehand",
  });
