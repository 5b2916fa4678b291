// What the types take and refuse for a program that is plain text.
import { type Cause, consequences, createEngine, createSession, formatWhy, solve, type Term, why } from "herbrand";

const functions = {
  upper: (text: string) => text.toUpperCase(),
  *letters(text: string) {
    yield* text;
  },
  pair: (n: number) => [n, { name: "f", args: [n] }] as const,
};
const edge = [[1, [2]]] as const;
const { models, conflict } = await solve(["a.", "b."] as const, {
  functions,
  facts: { edge },
  constants: { list: [1, 2] as const },
  assume: ["a", { not: { name: "p", args: [1] } }] as const,
  filter: ["p/1"] as const,
  mute: ["truncated"] as const,
  integerRange: [0, 9] as const,
  rows: true,
});
const rows: Record<string, Term[][]> = models[0].rows;
await solve("a.", { facts: rows, assume: conflict });
(await consequences("a.", { rows: true })).rows.a;
// @ts-expect-error: there are rows only if they are asked for
(await solve("a.")).models[0].rows.a;
// @ts-expect-error: no term is a Boolean
await solve("a.", { functions: { not: (value: boolean) => Number(!value) } });

using engine = await createEngine();
using session = await engine.createSession("a.");
await session.setSource("more.lp", null);
await session.extend({ name: "step", args: [1] } as const);
// @ts-expect-error: facts change by update
await session.solve({ facts: {} });
// @ts-expect-error: this is an option of createSession
await (await createSession("a.")).query({ maxNesting: 1 });

const reasons = await why("a.", { atom: "a", model: ["a"] as const });
const cause: Cause = reasons.reasons[0].causes[0];
// @ts-expect-error: there is no such kind
cause.kind === "derived";
formatWhy(reasons).length + formatWhy(await session.whyUnsatisfiable({ blame: ["a/0"] })).length;
