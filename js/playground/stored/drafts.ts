import { messageOf } from "../../src/error.js";
import { type Draft, renamed } from "../draft.js";
import { namesOf, unusedName } from "../files.js";
import { damaged, parseObject } from "./fields.js";
import { readerOf, write } from "./versions.js";

const KEY_PREFIX = "herbrand.draft.";

export interface SavedDraft extends Draft {
  key: string;
  savedAt: number;
  /** Exactly what is stored. */
  record: string;
}

export interface UnreadableDraft {
  key: string;
  record: string;
  reason: string;
}

/**
 * The drafts in localStorage, each under a key of its own. A record is replaced only by an edit of
 * that very record, so nothing is lost to a link, to another tab or to a fault in reading it.
 */
export class DraftStore {
  /** Records that the browser refused, kept for as long as the page is open. */
  readonly #refused = new Map<string, string>();

  /** The readable drafts come newest first. */
  list(): { drafts: SavedDraft[]; unreadable: UnreadableDraft[] } {
    const drafts: SavedDraft[] = [];
    const unreadable: UnreadableDraft[] = [];
    for (const [key, record] of new Map([...storedRecords(), ...this.#refused])) {
      try {
        drafts.push(read(key, record));
      } catch (error) {
        unreadable.push({ key, record, reason: messageOf(error) });
      }
    }
    return { drafts: drafts.sort((a, b) => b.savedAt - a.savedAt), unreadable };
  }

  /** Saves over `previous`, unless that has changed since it was read; then both are kept. */
  save(draft: Draft, previous?: SavedDraft): SavedDraft {
    const replaces = previous !== undefined && this.#recordAt(previous.key) === previous.record;
    const key = replaces ? previous.key : KEY_PREFIX + Math.random().toString(36).slice(2);
    const others = replaces && draft.name === previous.name ? [] : this.list().drafts;
    const named = renamed(draft, unusedName(draft.name, namesOf(others)));
    const savedAt = Date.now();
    const { version, fields } = write(named);
    const record = JSON.stringify({ version, savedAt, ...fields });
    try {
      localStorage.setItem(key, record);
      this.#refused.delete(key);
    } catch {
      this.#refused.set(key, record);
    }
    return { ...named, key, savedAt, record };
  }

  remove(key: string): void {
    this.#refused.delete(key);
    storage()?.removeItem(key);
  }

  /** Whether closing the page would lose the draft under `key`, or with no key any draft. */
  atRisk(key?: string): boolean {
    return key === undefined ? this.#refused.size > 0 : this.#refused.has(key);
  }

  #recordAt(key: string): string | null | undefined {
    return this.#refused.get(key) ?? storage()?.getItem(key);
  }
}

/** Where the user has blocked site data, merely naming localStorage throws. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

function storedRecords(): [string, string][] {
  return Object.entries<string>(storage() ?? {}).filter(([key]) => key.startsWith(KEY_PREFIX));
}

function read(key: string, record: string): SavedDraft {
  const { version, savedAt, ...fields } = parseObject(record);
  if (typeof version !== "number") throw damaged();
  const readFields = readerOf(version);
  if (typeof savedAt !== "number") throw damaged();
  return { ...readFields(fields), key, savedAt, record };
}
