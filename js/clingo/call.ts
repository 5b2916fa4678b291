import { decode } from "../src/bytes.js";
import { drive } from "../src/calls.js";
import { failure, HerbrandError } from "../src/error.js";
import type { Delivery, Hooks } from "../src/exchange.js";
import type { Pool } from "../src/pool.js";
import type { Result } from "../src/protocol.js";
import { type Call, type CallOptions, encodeRequest } from "../src/request.js";
import type { Diagnostic } from "../src/types.js";
import { faultText, infoLine, warningText } from "./messages.js";
import type { Ending, Output } from "./report.js";
import type { Settings } from "./settings.js";

/** A longer timeout would fire at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

export interface SourceFile {
  name: string;
  text: string | Uint8Array;
}

/** What the host adds: an interrupt, files and functions. */
export interface Host extends Pick<Hooks, "signal" | "include" | "functions" | "onProgress"> {
  /** How this host is given a function, for the error that one is missing. */
  functionHint: string;
}

/** Why a run ended before the engine gave its result. */
export type Stop = NonNullable<Ending["stoppedBy"]> | HerbrandError;

/** One call of the engine, under clingo's time limit and with clingo's messages. */
export class EngineCall {
  readonly #pool: Pool;
  readonly #files: SourceFile[];
  readonly #settings: Settings;
  readonly #output: Pick<Output, "message">;
  readonly #host: Host;
  readonly #warned = new Set<string>();

  constructor(pool: Pool, files: SourceFile[], settings: Settings, output: Pick<Output, "message">, host: Host) {
    this.#pool = pool;
    this.#files = files;
    this.#settings = settings;
    this.#output = output;
    this.#host = host;
  }

  async run(
    call: Call,
    options: CallOptions,
    take?: (delivery: Delivery) => unknown,
  ): Promise<{ result: Result } | { stop: Stop }> {
    const { mode, definitions, statements, engine, timeLimitSeconds } = this.#settings;
    const stopper = new AbortController();
    const { signal } = stopper;
    const limitMs = Math.min(timeLimitSeconds * 1000, LONGEST_TIMEOUT_MS);
    const timer = limitMs > 0 ? setTimeout(() => stopper.abort("TIME LIMIT"), limitMs) : undefined;
    const interrupt = () => stopper.abort("INTERRUPTED");
    if (this.#host.signal?.aborted) interrupt();
    this.#host.signal?.addEventListener("abort", interrupt);
    try {
      rejectRedefinition(definitions);
      if (mode === "clasp") requireAspif(this.#files);
      const request = encodeRequest(
        call,
        statements.length > 0 ? [...this.#files, { name: "<cmd>", text: statements.join("\n") }] : this.#files,
        { ...engine, functions: this.#host.functions },
        { ...options, asClingo: true, definitions, include: Boolean(this.#host.include), earlyWarnings: true },
      );
      const onWarnings = (warnings: Diagnostic[]) => this.#warn(warnings);
      const result = await drive(
        this.#pool,
        request,
        { ...this.#host, limits: engine.limits, signal, onWarnings },
        take,
      );
      this.#warn(result.diagnostics);
      return { result };
    } catch (error) {
      if (error instanceof HerbrandError) {
        // clingo checks a program before it looks for what to warn of.
        if (error.code === "limit") this.#warn(error.diagnostics);
        this.#output.message(faultText(error, this.#host.functionHint));
        return { stop: error };
      }
      if (!signal.aborted || error !== signal.reason) throw error;
      this.#output.message(infoLine("INTERRUPTED by signal!"));
      return { stop: error as Stop };
    } finally {
      clearTimeout(timer);
      this.#host.signal?.removeEventListener("abort", interrupt);
    }
  }

  /** A warning that came early comes again with the result. */
  #warn(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      const text = diagnostic.severity === "warning" ? warningText(diagnostic, this.#settings.muted) : "";
      if (text && !this.#warned.has(text)) this.#output.message(text);
      this.#warned.add(text);
    }
  }
}

function requireAspif(files: SourceFile[]): void {
  for (const { name, text } of files) {
    const start = typeof text === "string" ? text : decode(text.subarray(0, 64));
    // Only what is no letter can come between these, in any encoding.
    if (!/^\W*a\0*s\0*p\0* \0*\d/.test(start))
      throw failure("syntax", `${name} is not aspif`, { hint: "leave out --mode=clasp to have it grounded" });
  }
}

function rejectRedefinition(definitions: string[]): void {
  const names = definitions.map((definition) => definition.split("=")[0]?.trim());
  const twice = definitions.find((_, i) => names.indexOf(names[i]) < i);
  if (twice) throw failure("option", `redefinition of constant:\n  #const ${twice}.`);
}
