import { concatenate } from "./bytes.js";
import type { SourceText } from "./program.js";
import type { Message } from "./protocol.js";
import { assemble, limitsField, withinSize } from "./request.js";

/** Each thread holds one session, so all have this number. */
export const SESSION = 1;

/** Updates up to this size, or that of the facts, are kept as they came. */
const LEAST_UPDATE_BYTES = 2 ** 18;

/** A change of a session's state, as a request. */
export interface Entry {
  call: "update" | "assign" | "extend" | "setSource" | "dropSource";
  fields: string[];
  /** What an assignment sets. Between two extensions only the last on a topic matters. */
  topic?: string;
  /** What setSource and dropSource are about. */
  source?: SourceText;
}

/** A session's state as the requests that lead to it, so that a new thread can take over from one that is lost or busy. */
export class Journal {
  #sources: SourceText[];
  readonly #programFields: string[];
  #factsField: string;
  /** In order. An assignment has a key that a later one of the same effect shares. */
  readonly #entries = new Map<string | Entry, Entry>();
  #extensions = 0;
  #updateBytes = 0;

  constructor(sources: SourceText[], programFields: string[], factsField: string) {
    this.#sources = sources.map(copyOf);
    this.#programFields = programFields;
    this.#factsField = factsField;
  }

  record(entry: Entry): void {
    const { source, topic } = entry;
    if (source) {
      this.#sources = replaced(this.#sources, source.name, entry.call === "setSource" ? [source] : []);
      return;
    }
    const key = topic === undefined ? entry : `${this.#extensions} ${topic}`;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (entry.call === "extend") this.#extensions++;
    if (entry.call === "update") this.#updateBytes += sizeOf(entry);
  }

  /** Whether the facts as they are would be much shorter than the updates that made them. */
  get wantsFacts(): boolean {
    return this.#updateBytes > LEAST_UPDATE_BYTES + this.#factsField.length;
  }

  /** Returns a function that takes the facts as they are now, in the place of the updates up to now. */
  foldUpdates(): (factsJson: string) => void {
    const updates = [...this.#entries.values()].filter(({ call }) => call === "update");
    return (factsJson) => {
      this.#factsField = `"facts":${factsJson}`;
      for (const entry of updates) if (this.#entries.delete(entry)) this.#updateBytes -= sizeOf(entry);
    };
  }

  opening(limits: string): Message {
    return assemble("open", [...this.#programFields, this.#factsField, limits], this.#sources, SESSION);
  }

  /** They ground nothing, and were accepted once, so no limit applies. */
  replay(): Message[] {
    const limits = limitsField({ memoryBytes: Infinity });
    const changes = Array.from(this.#entries.values(), ({ call, fields }) =>
      assemble(call, [...fields, '"deferred":true'], undefined, SESSION),
    );
    return [this.opening(limits), ...changes];
  }
}

export const copyOf = (source: SourceText): SourceText => ({
  ...source,
  text: withinSize(() => concatenate([source.text])),
});

/** As in the engine, a source keeps the place of the first of its name, and a new name comes last. */
function replaced(sources: SourceText[], name: string, replacement: SourceText[]): SourceText[] {
  const isReplaced = (source: SourceText) => source.name === name && !source.as;
  const place = sources.findIndex(isReplaced);
  const others = sources.filter((source) => !isReplaced(source));
  others.splice(place < 0 ? others.length : place, 0, ...replacement);
  return others;
}

const sizeOf = ({ fields }: Entry) => fields.reduce((size, field) => size + field.length, 0);
