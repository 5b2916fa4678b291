import { failure } from "../src/error.js";
import type { Output } from "./report.js";
import type { ClingoResult, OnModel, Witness } from "./types.js";

/** Past the limit of the caller's heap, the process would die. */
const KEPT_BYTES = 2 ** 30;
/** About what a string or a small object takes on the heap, besides its text. */
const OBJECT_BYTES = 40;

/** Gathers what the command would print. */
export class Collector implements Output {
  readonly calls: Partial<ClingoResult["Call"][number]>[] = [];
  messages = "";
  readonly #onModel: OnModel | undefined;
  #call: (typeof this.calls)[number] = {};
  #bytes = 0;

  constructor(onModel: OnModel | undefined) {
    this.#onModel = onModel;
  }

  startCall(Start: number): void {
    this.#call = { Start };
    this.calls.push(this.#call);
  }

  witness(witness: Partial<Witness>): void {
    this.#bytes += 3 * OBJECT_BYTES;
    for (const atom of witness.Value ?? []) this.#bytes += OBJECT_BYTES + atom.length;
    if (this.#bytes > KEPT_BYTES) {
      throw failure("limit", `the answer sets would take more than ${KEPT_BYTES / 2 ** 20} MiB of memory`, {
        hint: "ask for fewer, or count them with --quiet",
      });
    }
    this.#call.Witnesses ??= [];
    this.#call.Witnesses.push(witness as Witness);
    // The callback gets a copy, so what it changes is not in the result.
    this.#onModel?.(JSON.parse(JSON.stringify(witness)));
  }

  stopCall(Stop: number): void {
    this.#call.Stop = Stop;
  }

  message(text: string): void {
    this.messages += text;
  }
}
