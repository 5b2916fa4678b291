// The calls of the API, on a given pool.
import { type Calls, callsOn, drive } from "./calls.js";
import { disposable } from "./disposal.js";
import { type CallName, checkOptions } from "./options.js";
import type { Pool } from "./pool.js";
import { rowFiller, withDefaults } from "./program.js";
import { encodeRequest } from "./request.js";
import { explanationOf, reportOf } from "./results.js";
import { openSession } from "./session.js";
import type { Engine, Options, Program } from "./types.js";

/** The calls as they are written here. Engine gives them the types that follow from a program. */
type CallsOnPrograms = {
  [Name in keyof Calls]: (program: Program, ...options: Parameters<Calls[Name]>) => ReturnType<Calls[Name]>;
} & Record<"check" | "explain" | "createSession", (program: Program, options?: Options) => unknown>;

export function engineOn(pool: Pool): Engine {
  const on = (program: Program) =>
    callsOn({
      queue: pool,
      fillRows: rowFiller(program),
      accept: (call, options) => checked(call, program, options),
      encode: (call, options, callOptions) => encodeRequest(call, program, options, callOptions),
    });
  const inspect = (call: "check" | "explain", program: Program, options: Options) =>
    drive(pool, encodeRequest(call, program, checked(call, program, options)), options);
  const calls: CallsOnPrograms = {
    ground: (program, options) => on(program).ground(options),
    solve: (program, options) => on(program).solve(options),
    models: (program, options) => on(program).models(options),
    consequences: (program, options) => on(program).consequences(options),
    query: (program, options) => on(program).query(options),
    why: (program, options) => on(program).why(options),
    whyUnsatisfiable: (program, options) => on(program).whyUnsatisfiable(options),
    check: async (program, options = {}) => reportOf(await inspect("check", program, options)),
    explain: async (program, options = {}) => explanationOf(await inspect("explain", program, options)),
    createSession: (program, options = {}) => openSession(pool, program, options),
  };
  return { ...calls, ...disposable(() => pool.dispose()) } as Engine;
}

function checked<Own extends Options>(call: CallName, program: Program, options: Own): Own {
  checkOptions(call, options);
  return withDefaults(program, options);
}
