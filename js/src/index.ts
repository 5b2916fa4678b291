import { engineOn } from "./engine.js";
import { checkOptions } from "./options.js";
import { Pool } from "./pool.js";
import type { Engine, EngineOptions } from "./types.js";

export { formatDiagnostic, HerbrandError } from "./error.js";
export { formatWhy } from "./reasons.js";
export type * from "./types.js";

/** It loads nothing until its first call. */
const shared = /* @__PURE__ */ engineOn(/* @__PURE__ */ new Pool({}));

/** The ground program. With onChunk it is streamed there and `output` is empty. */
export const ground: Engine["ground"] = (program, options) => shared.ground(program, options);

/**
 * With weak constraints, only optimal answer sets are returned. A time limit that strikes
 * during search resolves with what was found (the best so far), not with an error.
 */
export const solve: Engine["solve"] = (program, options) => shared.solve(program, options);

/**
 * Answer sets as they are found. A slow reader holds the search back; leaving the loop ends it.
 * The iterator's return value says how the search ended.
 */
export const models: Engine["models"] = (program, options) => shared.models(program, options);

/**
 * The instances of the query that hold in some (brave) or every (cautious, the default) answer set.
 * The query is `options.query`, or the program's own `p(X)?`.
 */
export const query: Engine["query"] = (program, options) => shared.query(program, options);

/** What is shown in some (brave) or in every (cautious, the default) answer set. */
export const consequences: Engine["consequences"] = (program, options) => shared.consequences(program, options);

/** Why an atom is, or is not, in an answer set: the one that shows exactly `model`, or else the first. */
export const why: Engine["why"] = (program, options) => shared.why(program, options);

/**
 * A minimal set of assumptions and instances that cannot hold together; both are empty if there is an answer set.
 * Instances are of constraints and of the bounds of choices. Where `p` meets `-p`, or a rule defeats itself
 * through negation, they are of the rules that do it.
 */
export const whyUnsatisfiable: Engine["whyUnsatisfiable"] = (program, options) =>
  shared.whyUnsatisfiable(program, options);

/** Reads and checks the program once. A faulty one rejects here. An idle session does not keep Node alive. */
export const createSession: Engine["createSession"] = (program, options) => shared.createSession(program, options);

/** Static checks only, fast enough for every keystroke. Faults in the program do not reject. */
export const check: Engine["check"] = (program, options) => shared.check(program, options);

/** How the program was grounded. */
export const explain: Engine["explain"] = (program, options) => shared.explain(program, options);

/** An engine with a queue and a worker of its own. It resolves once the module is loaded. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  checkOptions("createEngine", options);
  const pool = new Pool({ ...options });
  pool.giveBack(await pool.borrow(), 0);
  return engineOn(pool);
}
