// What the types take and refuse for the module of shop.lp.
import { consequences, createSession, models, type Program, type Session, solve, type Term, why } from "herbrand";
import shop, { type Facts, type Rows, type Schema } from "./shop.js";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
const same = <A, B>(_: Same<A, B>) => {};

const facts = { stock: [["tea", 2]] } as const satisfies Facts;
const given = { facts, constants: { width: 2 }, functions: { caption: (n: number) => `${n}` } };
const { rows } = (await solve(shop, { ...given, rows: true })).models[0];
same<typeof rows, Rows>(true);
same<Rows["buy"], [Term, { name: "small" | "large" }][]>(true);
same<Rows["total"], [number][]>(true);
same<Rows["place"], [{ name: "at"; args: [number] }][]>(true);
same<Rows["tag"], ["new" | "old"][]>(true);
same<Rows["-open"], [][]>(true);
// @ts-expect-error: it is not shown
rows.size;
// @ts-expect-error: there are rows only if they are asked for
(await solve(shop, given)).models[0].rows.buy;

for await (const model of models(shop, { rows: true, filter: ["size/1", "open"] }))
  same<keyof typeof model.rows, "size" | "-open">(true);
(await consequences(shop, { rows: true })).rows.total[0][0] satisfies number;
await solve(shop, { rows: true, onImprove: (model) => model.rows.total[0][0] satisfies number });
await solve(shop, { functions: { caption: (n) => n.toFixed() } });
await solve("more.", { facts: rows });

// @ts-expect-error: a misspelt predicate
await solve(shop, { facts: { stok: [["tea", 2]] } });
// @ts-expect-error: the wrong arity
await solve(shop, { facts: { stock: [["tea"]] } });
// @ts-expect-error: the rules compute with this column
await solve(shop, { facts: { stock: [["tea", "2"]] } });
// @ts-expect-error: the rules define it
await solve(shop, { facts: { total: [[1]] } });
// @ts-expect-error: a misspelt constant
await solve(shop, { constants: { width: 2, mots: 1 } });
// @ts-expect-error: width has no default
await solve(shop, { constants: { most: 1, least: 0 } });
// @ts-expect-error: a misspelt function
await solve(shop, { functions: { captoin: () => 1 } });
// @ts-expect-error: the function gets one argument
await solve(shop, { functions: { caption: (a: number, b: number) => a + b } });
// @ts-expect-error: a misspelt filter
await solve(shop, { filter: ["buy/3"] });
// @ts-expect-error: a misspelt atom
await why(shop, { atom: { name: "by", args: [1, 2] } });

using session = await createSession(shop, given);
session satisfies Session<Schema>;
session satisfies Session;
shop satisfies Program;
const { conflict } = await session.solve({ assume: ["total(1)", { not: { name: "open", negated: true } }] });
await session.whyUnsatisfiable({ assume: conflict, blame: ["stock"] });
await session.update({ add: facts, remove: { stock: [[{ name: "rum" }, 1]] } });
await session.assign({ name: "sale", args: [{ name: "small" }] }, true);
await session.extend({ name: "day", args: [1] }, { limits: { timeMs: 10 } });
(await session.solve({ rows: true })).models[0].rows satisfies Rows;
// @ts-expect-error: the wrong arity
await session.solve({ assume: [{ name: "buy", args: [1] }] });
// @ts-expect-error: it is no external
await session.assign({ name: "total", args: [1] }, true);
// @ts-expect-error: a misspelt part
await session.extend({ name: "dya", args: [1] });
// @ts-expect-error: a misspelt predicate
await session.update({ remove: { stok: [] } });
