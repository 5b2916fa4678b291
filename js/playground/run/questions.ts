// The calls that ask why.

import { failure, HerbrandError } from "../../src/error.js";
import type { Result } from "../../src/protocol.js";
import type { CallOptions } from "../../src/request.js";
import { decodeModels } from "../../src/results.js";
import type { Settings } from "../draft.js";
import { type Dialect, isAtom } from "../terms/split.js";
import { type Request, send } from "./calls.js";

/** A clash is looked for unasked, so it is given up on even without a time limit. */
const CLASH_SECONDS = 15;
const MAX_MODELS_SEARCHED = 10_000;

export type Clash = Result["whyUnsatisfiable"];
export type ClashOptions = Pick<CallOptions, "assume" | "blame">;
export type Reasons = Result["why"] & Pick<Question, "scope">;

/** An atom to explain, and the answer set to do it in. */
export interface Question {
  atom: string;
  /** What that answer set shows. */
  model?: string[];
  /** Without `model`: an atom that it has, or lacks. */
  witness?: { atom: string; holds: boolean };
  /** That answer set, in words. */
  scope: string;
}

/** A brave consequence, and an atom that is no cautious one, is explained in an answer set that bears that out. */
export function questionOf(atom: string, mode: Settings["mode"], isConsequence: boolean): Question {
  if (isConsequence !== (mode === "brave")) return { atom, scope: "in the first answer set" };
  const scope = `in an answer set that ${isConsequence ? "has" : "lacks"} it`;
  return { atom, witness: { atom, holds: isConsequence }, scope };
}

export async function why(
  request: Request,
  { atom, model, witness, scope }: Question,
  dialect: Dialect,
): Promise<Reasons> {
  const found = await reasons(request, {
    atom,
    ...(witness ? await findWitness(request, witness, dialect) : { model }),
  });
  const borneOut = witness?.atom !== atom || witness.holds === found.reasons[0]?.holds;
  return { ...found, scope: borneOut ? scope : "in one of the answer sets" };
}

/** An assumption leads straight to the answer set. A shown term cannot be assumed, and is searched for. */
async function findWitness(
  request: Request,
  { atom, holds }: NonNullable<Question["witness"]>,
  dialect: Dialect,
): Promise<CallOptions> {
  if (isAtom(atom.replaceAll(/\s/g, ""), dialect)) {
    const assume = [holds ? atom : { not: atom }];
    if ((await reasons(request, { atom, assume })).reasons[0]?.holds === holds) return { assume };
  }
  let model: string[] | undefined;
  const found = new Error("the search can end");
  await send("solve", request, { models: MAX_MODELS_SEARCHED }, (delivery) => {
    if (delivery.type !== "models") return;
    model = decodeModels(delivery.models, delivery.data).find(({ atoms }) => atoms.includes(atom) === holds)?.atoms;
    if (model) throw found;
  }).catch((error: unknown) => {
    if (error !== found) throw error;
  });
  return { model };
}

async function reasons(request: Request, options: CallOptions): Promise<Result["why"]> {
  try {
    return (await send("why", request, options)).why;
  } catch (error) {
    // The program has run, so it is its query that binds the unsafe variables.
    if (!(error instanceof HerbrandError && error.code === "unsafe")) throw error;
    throw failure("unsupported", "this program can be grounded only for its query, and reasons need all of it");
  }
}

export async function whyUnsatisfiable(request: Request, options?: ClashOptions): Promise<Clash> {
  const settings = { ...request.settings, timeLimitSeconds: request.settings.timeLimitSeconds ?? CLASH_SECONDS };
  return (await send("whyUnsatisfiable", { ...request, settings }, options)).whyUnsatisfiable;
}
