import { callsOn, type Subject } from "./calls.js";
import { disposable } from "./disposal.js";
import { copyOf, type Entry, Journal, SESSION } from "./journal.js";
import { Keeper } from "./keeper.js";
import { checkArgument, checkAssignment, checkOptions, checkSessionOptions, DEFAULT_MEMORY_BYTES } from "./options.js";
import type { Pool } from "./pool.js";
import { type RowFiller, readSource, rowFiller, sourcesOf, withDefaults } from "./program.js";
import { assemble, atomField, callFields, factsField, limitsField, programFields } from "./request.js";
import { termJson } from "./terms.js";
import type { CallSettings, Options, Part, Program, Session } from "./types.js";
import { isRecord } from "./values.js";

/** Gives back the thread of a session that was dropped without dispose. */
const dropped = /* @__PURE__ */ new FinalizationRegistry<Keeper>((keeper) => keeper.abandon());

export async function openSession(pool: Pool, program: Program, given: Options): Promise<Session> {
  checkOptions("createSession", given);
  const options = withDefaults(program, given);
  const journal = new Journal(sourcesOf(program), programFields(options), factsField("facts", options.facts));
  const { functions, onProgress } = options;
  const fillRows = rowFiller(program);
  const keeper = new Keeper(pool, journal, functions);
  try {
    await keeper.change(journal.opening(limitsField(options.limits)), options);
  } catch (error) {
    keeper.dispose();
    throw error;
  }
  return sessionOn(keeper, fillRows, {
    functions,
    onProgress,
    limits: { memoryBytes: DEFAULT_MEMORY_BYTES, ...defined(options.limits) },
  });
}

const defined = <T extends object>(values: T | undefined): Partial<T> =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;

function sessionOn(keeper: Keeper, fillRows: RowFiller, own: Options): Session {
  const withOwn = <Own extends Options>(given: Own): Own => ({
    ...given,
    functions: own.functions,
    onProgress: given.onProgress ?? own.onProgress,
    limits: { ...own.limits, ...defined(given.limits) },
    onEnd: keeper.onEnd,
  });
  // Every method holds this, so it lasts for as long as any of them is held.
  const subject: Subject & { queue: Keeper } = {
    queue: keeper,
    fillRows,
    accept(call, options) {
      checkSessionOptions(call, options);
      return withOwn(options);
    },
    encode: (call, { limits }, callOptions) =>
      assemble(call, [limitsField(limits), ...callFields(callOptions)], undefined, SESSION),
  };
  dropped.register(subject, keeper);

  function change(entry: Entry, settings: CallSettings): Promise<void> {
    checkArgument("settings", settings, "the options");
    const hooks = withOwn(settings);
    const request = assemble(
      entry.call,
      [...entry.fields, limitsField(hooks.limits)],
      entry.source && [entry.source],
      SESSION,
    );
    return subject.queue.change(request, hooks, entry);
  }

  const { models, ...questions } = callsOn(subject);
  const methods: typeof questions & Pick<Session, "update" | "assign" | "extend" | "setSource"> = {
    ...questions,

    async update(facts, settings = {}) {
      checkArgument("change", facts, "the change");
      return change(
        { call: "update", fields: [factsField("add", facts.add), factsField("remove", facts.remove)] },
        settings,
      );
    },

    async assign(atom, value, settings = {}) {
      checkAssignment(atom, value);
      const field = atomField(atom, "the atom");
      const topic = `${value === "release"} ${field}`;
      return change({ call: "assign", fields: [field, `"value":"${value}"`], topic }, settings);
    },

    async extend(...given: unknown[]) {
      const last = given.at(-1);
      const settings = isRecord(last) && !("name" in last || "args" in last) ? given.pop() : {};
      const parts = given.map((part, i) => {
        checkArgument("part", part, `parts[${i}]`);
        const { name, args = [] } = part as Part;
        return `{"name":${JSON.stringify(name)},"args":${termJson(args, () => `parts[${i}].args`)}}`;
      });
      return change({ call: "extend", fields: [`"parts":[${parts.join()}]`] }, settings as CallSettings);
    },

    async setSource(name, text, settings = {}) {
      const source = copyOf(readSource({ name, text: text === null ? "" : text }, "the source"));
      return change({ call: text === null ? "dropSource" : "setSource", fields: [], source }, settings);
    },
  };
  const guarded = Object.entries(methods).map(([name, method]: [string, (...args: never[]) => Promise<unknown>]) => [
    name,
    (...args: never[]) => keeper.guard.through(() => method(...args)),
  ]);
  return { ...Object.fromEntries(guarded), models, ...disposable(() => subject.queue.dispose()) };
}
