// What the tasks of the herbrand command share: calling the engine, reporting, and ending before the time.
import { drive } from "../src/calls.js";
import type { HerbrandError } from "../src/error.js";
import type { Delivery, Hooks } from "../src/exchange.js";
import { Pool } from "../src/pool.js";
import type { Result } from "../src/protocol.js";
import { type Call, type CallOptions, encodeRequest } from "../src/request.js";
import type { Diagnostic, Model, Options, Progress } from "../src/types.js";
import type { Settings } from "./flags.js";
import { formatExplanation, formatModel, formatRankedModel, formatStats } from "./format.js";
import { besideFirst, type Input, includer } from "./input.js";
import { dieOf, onSignal } from "./signals.js";
import { note, onProgress, print, printDiagnostics, printError } from "./terminal.js";

/** Prints what a search has found so far, and gives the fields that the JSON gains by it. */
type Salvage = (interrupted: boolean) => Promise<object>;

export class Job {
  // A worker would only add to the start-up time: this thread has nothing else to do.
  readonly pool = new Pool({ worker: false });
  readonly settings: Settings;
  readonly inputs: Input[];
  readonly options: Options;
  readonly hooks: Hooks;
  /** How many answer sets have been printed. */
  printed = 0;
  readonly #interrupt = new AbortController();
  /** The diagnostics that were printed early, and will come again with the result. */
  readonly #warned = new Set<string>();
  #progress: Progress | undefined;
  #salvage: Salvage | undefined;

  constructor(settings: Settings, inputs: Input[], functions: Options["functions"]) {
    this.settings = settings;
    this.inputs = inputs;
    this.options = { ...settings.options, functions };
    this.hooks = {
      signal: this.#interrupt.signal,
      include: includer(inputs, besideFirst),
      functions,
      limits: settings.options.limits,
      onProgress: (progress) => {
        this.#progress = progress;
        onProgress?.(progress);
      },
      onWarnings: (warnings) => this.diagnose(warnings),
    };
    if (settings.stats) this.#catchSignals();
  }

  call(call: Call, more: CallOptions = {}, take?: (delivery: Delivery) => unknown): Promise<Result> {
    const callOptions = { earlyWarnings: true, ...this.settings.callOptions, ...more };
    return drive(this.pool, encodeRequest(call, this.inputs, this.options, callOptions), this.hooks, take);
  }

  printModels(models: Model[]): Promise<void> {
    const { json, callOptions } = this.settings;
    const opening = this.printed === 0 ? '{"models":[\n' : ",\n";
    this.printed += models.length;
    if (json) return print(opening + models.map((model) => JSON.stringify(model)).join(",\n"));
    return print(models.map(callOptions.costs === "ranked" ? formatRankedModel : formatModel).join(""));
  }

  /** Prints the fields as a JSON object, or as the rest of the one that the answer sets began. */
  printJson(fields: object): Promise<void> {
    const json = JSON.stringify(fields);
    return print(this.printed > 0 ? `\n],${json.slice(1)}\n` : `${json}\n`);
  }

  diagnose(diagnostics: Diagnostic[]): void {
    const keyOf = ({ code, message, at }: Diagnostic) => JSON.stringify([code, message, at]);
    printDiagnostics(diagnostics.filter((diagnostic) => !this.#warned.has(keyOf(diagnostic))));
    for (const diagnostic of diagnostics) this.#warned.add(keyOf(diagnostic));
  }

  /** Follows a result with what belongs on standard error. */
  report(result: Result, search?: { status: string; conflict?: string[] }): void {
    const { diagnostics, outcome, solve, consequences } = result;
    this.diagnose(diagnostics);
    if (this.settings.stats)
      printError(formatStats({ ...outcome, ...outcome.stats, ...(solve ?? consequences?.search) }));
    if (search?.status !== "unsatisfiable") return;
    // Without a conflict, it is not known whether the assumptions are to blame.
    const blamed = search.conflict ?? this.settings.callOptions.assume ?? [];
    const under = blamed.length === 0 ? "" : ` with ${search.conflict?.join(" and ") ?? "these assumptions"}`;
    note(`the program has no answer set${under}; --why-unsatisfiable says what clashes`);
  }

  /** From now on, a limit or a signal ends the run with this. */
  keep(salvage: Salvage): void {
    if (!this.#salvage) this.#catchSignals();
    this.#salvage = salvage;
  }

  async fail({ code, diagnostics, explanation }: HerbrandError): Promise<void> {
    const { json, task } = this.settings;
    const found = code === "limit" ? await this.#printSoFar() : {};
    if (json && task !== "ground") await this.printJson({ ...found, error: { code, diagnostics, explanation } });
    else if (explanation) await print(formatExplanation(explanation));
    this.diagnose(diagnostics);
  }

  get interrupted(): boolean {
    return this.#interrupt.signal.aborted;
  }

  /** Ends the process by the signal that interrupted the run. */
  async succumb(): Promise<void> {
    const found = await this.#printSoFar();
    if (found && this.settings.json) await this.printJson(found);
    dieOf(this.#interrupt.signal.reason);
  }

  #catchSignals(): void {
    onSignal((signal) => this.#interrupt.abort(signal));
  }

  async #printSoFar(): Promise<object | undefined> {
    const found = await this.#salvage?.(this.interrupted);
    if (this.settings.stats && this.#progress) printError(formatStats(this.#progress));
    return found;
  }
}
