// The calls that the playground makes, and how much of their results it keeps. Like the command
// line, it works one layer below the package's API, where a query's values are still text.

import { type Bytes, encode } from "../../src/bytes.js";
import { drive } from "../../src/calls.js";
import { failure, HerbrandError, messageOf } from "../../src/error.js";
import type { Delivery, Hooks } from "../../src/exchange.js";
import type { Pool } from "../../src/pool.js";
import type { Result } from "../../src/protocol.js";
import { type Call, type CallOptions, encodeRequest } from "../../src/request.js";
import { consequencesOf, decodeModels, explanationOf, outcomeOf, reportOf, summaryOf } from "../../src/results.js";
import type {
  CheckResult,
  ConsequencesResult,
  Diagnostic,
  Explanation,
  GroundOptions,
  Model,
  Options,
  Outcome,
  Summary,
} from "../../src/types.js";
import { type Draft, type ProgramFile, subsetsOf } from "../draft.js";
import { size } from "../format.js";
import { inPageTerms } from "./hints.js";

// The engine streams without bound, so the page must set its own.
const MAX_MODELS = 100_000;
const MAX_MODEL_BYTES = 50_000_000;
const MAX_GROUND_BYTES = 500_000_000;

export interface Input extends Pick<Draft, "files" | "settings"> {
  /** Such as "n=8", in place of the program's #const. */
  constants?: string[];
}

export type Control = Pick<Options, "signal" | "onProgress">;
export type Format = NonNullable<GroundOptions["format"]>;
export type QueryAnswers = Outcome & Result["query"];

export interface Request extends Input, Control {
  pool: Pool;
  /** Hears in which dialect the program was read. */
  onDialect?(dialect: Outcome["dialect"]): void;
}

export interface Search {
  models: Model[];
  /** Missing if the playground ended the search before the engine did. */
  summary?: Summary;
  /** Why there are no more models: the user stopped the search, the page holds no more, or no optimum was reached. */
  cutShort?: "stopped" | "full" | "unproven";
}

export interface GroundProgram extends Outcome {
  chunks: Bytes[];
  bytes: number;
}

export async function send(
  call: Call,
  request: Request,
  callOptions?: CallOptions,
  take?: (delivery: Delivery) => void,
): Promise<Result> {
  const { dialect, maxNesting, timeLimitSeconds } = request.settings;
  const options: Options = { dialect, maxNesting: maxNesting ?? undefined };
  if (call !== "check" && timeLimitSeconds !== null) options.limits = { timeMs: timeLimitSeconds * 1000 };
  const { files, constants, signal, onProgress } = request;
  const sources = files.filter(({ enabled }) => enabled);
  if (sources.length === 0) throw failure("option", "every file is switched off");
  const message = encodeRequest(call, sources, options, { ...callOptions, definitions: constants, include: true });
  const result = await drive(request.pool, message, { signal, onProgress, include: includer(files) }, take);
  const read = call === "check" ? result.check : result.outcome;
  if (read.dialect) request.onDialect?.(read.dialect);
  return { ...result, diagnostics: result.diagnostics.map(inPageTerms) };
}

/** A file that is dropped on the page loses its folders, so those of an #include may be passed over. */
function includer(files: ProgramFile[]): Hooks["include"] {
  return (path) => {
    const [file] = [path, path.replace(/.*[/\\]/, "")].flatMap((wanted) => files.filter(({ name }) => name === wanted));
    if (!file) throw new Error("no file here has this name");
    return { name: file.name, text: encode(file.text) };
  };
}

export async function check(request: Request): Promise<CheckResult> {
  return reportOf(await send("check", request));
}

export async function explain(request: Request): Promise<Explanation> {
  try {
    return explanationOf(await send("explain", request));
  } catch (error) {
    // Up to a limit, the explanation shows where the work went.
    if (!(error instanceof HerbrandError && error.explanation)) throw error;
    return { ...error.explanation, diagnostics: diagnosticsOf(error) };
  }
}

/** The answers to the query if there is one, and otherwise the answer sets or their consequences. */
export async function answer(
  request: Request,
  onImprove: (model: Model) => void,
): Promise<Search | QueryAnswers | ConsequencesResult> {
  const { query, mode } = request.settings;
  // A check finds the program's own query. It also tells the dialect, by which the first answer set's backslashes are read.
  const needsCheck = query === "" && request.files.some(({ text }) => /[?\\]/.test(text));
  const asks = needsCheck ? (await send("check", request)).check.hasQuery : query !== "";
  const brave = mode === "brave";
  if (asks) {
    const result = await send("query", request, { query, brave });
    return { ...outcomeOf(result), ...result.query };
  }
  if (brave || mode === "cautious") return consequencesOf(await send("consequences", request, { brave }));
  return search(request, onImprove);
}

async function search(request: Request, onImprove: (model: Model) => void): Promise<Search> {
  const models: Model[] = [];
  let best: Model | undefined;
  let bytes = 0;
  const full = new Error("the page holds no more answer sets");
  const keep = (delivery: Delivery): void => {
    if (delivery.type === "improved") {
      for (best of decodeModels(delivery.models, delivery.data)) onImprove(best);
    }
    if (delivery.type !== "models") return;
    if (bytes > MAX_MODEL_BYTES) throw full;
    bytes += delivery.data.length;
    for (const model of decodeModels(delivery.models, delivery.data)) models.push(model);
  };
  try {
    const { models: asked, seed } = request.settings;
    const wanted = Math.min(asked || MAX_MODELS, MAX_MODELS);
    const subsets = subsetsOf(request.settings);
    const summary = summaryOf(
      await send("solve", request, { models: wanted, seed: seed ?? undefined, subsets, improvements: true }, keep),
    );
    if (summary.status === "satisfiable" && models[0]?.cost.length) return { models, summary, cutShort: "unproven" };
    return { models, summary, cutShort: models.length === MAX_MODELS && !summary.exhausted ? "full" : undefined };
  } catch (error) {
    if (error === full) return { models, cutShort: "full" };
    if (request.signal?.aborted && models.length > 0) return { models, cutShort: "stopped" };
    if (request.signal?.aborted && best) return { models: [best], cutShort: "unproven" };
    throw error;
  }
}

export async function ground(request: Request, format: Format): Promise<GroundProgram> {
  const chunks: Bytes[] = [];
  let bytes = 0;
  const result = await send("ground", request, { format }, ({ data }) => {
    chunks.push(data);
    bytes += data.length;
    if (bytes > MAX_GROUND_BYTES) throw failure("limit", `the ground program is over ${size(MAX_GROUND_BYTES)}`);
  });
  return { ...outcomeOf(result), chunks, bytes };
}

export function diagnosticsOf(error: unknown): Diagnostic[] {
  return (error instanceof HerbrandError ? error : failure("internal", messageOf(error))).diagnostics.map(inPageTerms);
}
