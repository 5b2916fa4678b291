// The calls that a program's text and a session have in common.
import { concatenate, decode, MAX_STRING_LENGTH } from "./bytes.js";
import { failure } from "./error.js";
import { type Delivery, Exchange, type Hooks } from "./exchange.js";
import { type CallName, DEFAULT_MEMORY_BYTES } from "./options.js";
import type { RowFiller } from "./program.js";
import type { Message, Result } from "./protocol.js";
import type { Queue } from "./queue.js";
import { type Call, type CallOptions, callOptionsOf } from "./request.js";
import { answersOf, consequencesOf, decodeModels, outcomeOf, summaryOf } from "./results.js";
import type {
  ConsequencesOptions,
  ConsequencesResult,
  GroundOptions,
  GroundResult,
  Model,
  Options,
  QueryOptions,
  QueryResult,
  SolveOptions,
  SolveResult,
  Summary,
  WhyOptions,
  WhyResult,
  WhyUnsatisfiableOptions,
  WhyUnsatisfiableResult,
} from "./types.js";

/** About what a string or a small object takes on the heap, besides its text. */
const OBJECT_BYTES = 40;

/** Ends the search of an iterator that its reader dropped without leaving a loop. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<{ exchange?: Exchange }>(({ exchange }) =>
  exchange?.close(),
);

export interface Calls {
  ground(options?: GroundOptions): Promise<GroundResult>;
  solve(options?: SolveOptions): Promise<SolveResult>;
  models(options?: SolveOptions): AsyncGenerator<Model, Summary | undefined, undefined>;
  consequences(options?: ConsequencesOptions): Promise<ConsequencesResult>;
  query(options?: QueryOptions): Promise<QueryResult>;
  why(options: WhyOptions): Promise<WhyResult>;
  whyUnsatisfiable(options?: WhyUnsatisfiableOptions): Promise<WhyUnsatisfiableResult>;
}

/** What calls are made on: a program's text, or a session. */
export interface Subject {
  queue: Queue;
  fillRows: RowFiller;
  /** Rejects faulty options, and fills in those that the subject has. */
  accept<Own extends Options>(call: CallName, options: Own): Own;
  encode(call: Call, options: Options, callOptions: CallOptions): Message;
}

/** Runs a request to its result. The engine waits while `take` does. */
export async function drive(
  queue: Queue,
  request: Message,
  hooks: Hooks,
  take?: (delivery: Delivery) => unknown,
): Promise<Result> {
  const exchange = new Exchange(queue, request, hooks);
  try {
    for (;;) {
      const delivery = await exchange.next();
      if (delivery.type === "result") return delivery.result;
      await exchange.unlessStopped(take?.(delivery));
    }
  } finally {
    exchange.close();
  }
}

export function callsOn(subject: Subject): Calls {
  const ask = (call: Call, options: Options, more?: CallOptions, take?: (delivery: Delivery) => unknown) =>
    drive(subject.queue, subject.encode(call, options, { ...callOptionsOf(call, options), ...more }), options, take);
  return {
    async ground(given = {}) {
      const options = subject.accept("ground", given);
      const text = textCollector(options);
      const { onChunk = text.add } = options;
      const result = await ask("ground", options, {}, ({ data }) => onChunk(data));
      return { output: text.whole(), ...outcomeOf(result) };
    },

    async solve(given = {}) {
      const options = subject.accept("solve", given);
      const models: Model[] = [];
      const read = modelReader(subject, options);
      const charge = meter(memoryLimit(options), "the answer sets", {
        hint: "ask for fewer, or read them one by one with models()",
        options: ["models()"],
      });
      const objectsPerAtom = 1 + (options.terms ? 3 : 0) + (options.rows ? 2 : 0);
      const result = await ask("solve", options, { models: options.models ?? 1 }, (delivery) => {
        if (delivery.type === "models") {
          const objects = delivery.models.reduce((sum, { atoms }) => sum + 3 + atoms * objectsPerAtom, 0);
          charge(delivery.size + OBJECT_BYTES * objects);
        }
        for (const model of read(delivery)) models.push(model);
      });
      return { models, ...summaryOf(result) };
    },

    models(options = {}) {
      const holder = {};
      const iterator = streamModels(subject, options, holder);
      abandoned.register(iterator, holder);
      return iterator;
    },

    async consequences(given = {}) {
      const options = subject.accept("consequences", given);
      const filter = options.filter?.slice();
      const result = consequencesOf(await ask("consequences", options, {}, modelReader(subject, options)));
      if (result.rows) subject.fillRows(result.rows, filter);
      return result;
    },

    async query(given = {}) {
      return answersOf(await ask("query", subject.accept("query", given), { terms: true }));
    },

    async why(given) {
      const result = await ask("why", subject.accept("why", given));
      return { ...result.why, ...outcomeOf(result) };
    },

    async whyUnsatisfiable(given = {}) {
      const result = await ask("whyUnsatisfiable", subject.accept("whyUnsatisfiable", given));
      return { ...result.whyUnsatisfiable, ...outcomeOf(result) };
    },
  };
}

async function* streamModels(
  subject: Subject,
  given: SolveOptions,
  holder: { exchange?: Exchange },
): AsyncGenerator<Model, Summary | undefined, undefined> {
  const options = subject.accept("models", given);
  const read = modelReader(subject, options);
  const request = subject.encode("solve", options, callOptionsOf("models", options));
  const exchange = new Exchange(subject.queue, request, options);
  holder.exchange = exchange;
  try {
    for (;;) {
      const delivery = await exchange.next();
      if (delivery.type === "result") return summaryOf(delivery.result);
      for (const model of read(delivery)) {
        if (exchange.stopped) break;
        yield model;
      }
    }
  } finally {
    exchange.close();
  }
}

/** Returns a function that gives the answer sets in a delivery, and tells onImprove of the better ones on the way. */
function modelReader(
  subject: Subject,
  options: Pick<SolveOptions, "filter" | "onImprove">,
): (delivery: Delivery) => Model[] {
  const filter = options.filter?.slice();
  return (delivery) => {
    if (delivery.type !== "models" && delivery.type !== "improved") return [];
    const models = decodeModels(delivery.models, delivery.data);
    for (const { rows } of models) if (rows) subject.fillRows(rows, filter);
    if (delivery.type === "models") return models;
    for (const model of models) options.onImprove?.(model);
    return [];
  };
}

const memoryLimit = (options: Options) => options.limits?.memoryBytes ?? DEFAULT_MEMORY_BYTES;

/** What a call gathers on the caller's heap is bounded too: past the heap's own limit, the process would die. */
function meter(limit: number, what: string, advice: { hint: string; options: string[] }): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total <= limit) return;
    const message = `${what} would take more than ${Math.round(limit / 2 ** 20)} MiB of memory`;
    throw failure("limit", message, { ...advice, limit: "memoryBytes" });
  };
}

function textCollector(options: Options): { add(chunk: Uint8Array): void; whole(): string } {
  const charge = meter(Math.min(memoryLimit(options), MAX_STRING_LENGTH), "the output, as one string,", {
    hint: "stream it with onChunk",
    options: ["onChunk"],
  });
  let text = "";
  let undecoded: Uint8Array[] = [];
  const whole = () => {
    text += decode(concatenate(undecoded));
    undecoded = [];
    return text;
  };
  return {
    add(chunk) {
      charge(chunk.length);
      undecoded.push(chunk);
      // A chunk may end inside a character, but not if it ends in ASCII. Streaming decoders are much slower.
      if ((chunk.at(-1) ?? 0) < 0x80) whole();
    },
    whole,
  };
}
