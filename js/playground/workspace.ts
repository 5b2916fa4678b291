import { messageOf } from "../src/error.js";
import { byId, fill, html } from "./dom.js";
import { type Draft, defaultSettings, onlyFile, type ProgramFile } from "./draft.js";
import { examples, firstExample } from "./examples.js";
import { download } from "./files.js";
import { abridge } from "./format.js";
import { DraftStore, type SavedDraft, type UnreadableDraft } from "./stored/drafts.js";
import { fromFragment, pageAddress } from "./stored/link.js";
import { notify } from "./widgets/notices.js";

const SAVE_DELAY_MS = 300;
const LINK_CHOICE = "link";

/** Where a draft is edited. */
export interface Desk {
  read(): Omit<Draft, "name">;
  load(draft: Draft, isExample: boolean): void;
  /** Gives the draft's name to its file, if it has only one. */
  rename(name: string): void;
}

/** Which program is open. An example or a link becomes a new draft at its first edit. */
export class Workspace {
  readonly #store = new DraftStore();
  readonly #picker = byId("picker", HTMLSelectElement);
  readonly #desk: Desk;
  #name = "";
  /** The picker's value: a draft's key, an example's name, or `LINK_CHOICE`. */
  #choice = "";
  #saved: SavedDraft | undefined;
  #saveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(desk: Desk) {
    this.#desk = desk;
    this.#picker.addEventListener("change", () => this.#choose(this.#picker.value));
    addEventListener("hashchange", () => void this.#openLink());
    addEventListener("storage", () => this.#render());
    document.addEventListener("visibilitychange", () => this.#flush());
    addEventListener("beforeunload", (event) => {
      this.#flush();
      if (this.#store.atRisk()) event.preventDefault();
    });
  }

  /** Opens the link in the address, or else what this tab had open, or else the newest draft. */
  async start(): Promise<void> {
    const { drafts, unreadable } = this.#store.list();
    for (const draft of unreadable) this.#reportUnreadable(draft);
    if (await this.#openLink()) return;
    const known = [...drafts.map(({ key }) => key), ...examples.map(({ name }) => name)];
    this.#choose(known.includes(history.state) ? history.state : known[0]);
  }

  current(): Draft {
    const content = this.#desk.read();
    const [first, second] = content.files;
    return { name: first && !second ? first.name : this.#name, ...content };
  }

  edited(): void {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = setTimeout(() => this.#flush(), SAVE_DELAY_MS);
  }

  /** Saves a change that is too slight to make a draft of an example or a link. */
  adjusted(): void {
    if (this.#saved) this.edited();
  }

  /** Starts a draft of these files, which is named after the first. */
  create(files: ProgramFile[] = onlyFile("untitled.lp", "")): void {
    if (files[0]) this.#add({ name: files[0].name, files, settings: defaultSettings, picture: null });
  }

  /** The names of the other drafts. */
  takenNames(): string[] {
    this.#flush();
    return this.#store.list().drafts.flatMap(({ key, name }) => (key === this.#saved?.key ? [] : name));
  }

  rename(name: string): void {
    this.#name = name;
    this.#desk.rename(name);
    this.edited();
    this.#flush();
  }

  deleteDraft(): void {
    this.#flush();
    const deleted = this.#saved;
    if (!deleted) return;
    this.#store.remove(deleted.key);
    this.#choose(this.#store.list().drafts[0]?.key);
    notify("info", `${deleted.name} was deleted.`, { label: "Undo", act: () => this.#add(deleted) });
  }

  #add(draft: Draft): void {
    this.#flush();
    this.#choose(this.#store.save(draft).key);
  }

  #choose(choice: string | undefined): void {
    this.#flush();
    const saved = this.#store.list().drafts.find(({ key }) => key === choice);
    const draft = saved ?? examples.find(({ name }) => name === choice) ?? firstExample;
    this.#enter(saved?.key ?? draft.name, draft.name, saved);
    this.#desk.load(draft, !saved);
  }

  async #openLink(): Promise<boolean> {
    if (!location.hash) return false;
    try {
      const address = location.href;
      const draft = await fromFragment(location.hash);
      this.#flush();
      this.#enter(LINK_CHOICE, draft.name, undefined, address);
      this.#desk.load(draft, false);
      return true;
    } catch (error) {
      notify("error", `The link was not opened: ${messageOf(error)}.`);
      return false;
    }
  }

  #flush(): void {
    if (this.#saveTimer === undefined) return;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    const saved = this.#store.save(this.current(), this.#saved);
    if (this.#saved && this.#saved.key !== saved.key) {
      notify("info", `${this.#name} was changed in another tab, so your edits here are saved as ${saved.name}.`);
    }
    this.#enter(saved.key, saved.name, saved);
    this.#desk.rename(saved.name);
  }

  /** The choice goes into the history entry, which outlasts a reload and is this tab's alone. */
  #enter(choice: string, name: string, saved?: SavedDraft, address = pageAddress()): void {
    if (choice !== this.#choice || choice === LINK_CHOICE) history.replaceState(choice, "", address);
    this.#choice = choice;
    this.#name = name;
    this.#saved = saved;
    this.#render();
  }

  #render(): void {
    const group = (label: string, options: [value: string, text: string][]): HTMLElement | false =>
      options.length > 0 &&
      html("optgroup", { label }, ...options.map(([value, text]) => html("option", { value }, abridge(text, 60))));
    fill(
      this.#picker,
      group("From a link", this.#choice === LINK_CHOICE ? [[LINK_CHOICE, this.#name]] : []),
      group(
        "Your drafts",
        this.#store.list().drafts.map(({ key, name }) => [key, name]),
      ),
      group(
        "Examples",
        examples.map(({ name, title }) => [name, title]),
      ),
    );
    this.#picker.value = this.#choice;

    const atRisk = this.#saved !== undefined && this.#store.atRisk(this.#saved.key);
    byId("unsaved", HTMLElement).hidden = !atRisk;
    for (const id of ["rename", "delete"]) byId(id, HTMLButtonElement).hidden = !this.#saved;
    fill(byId("saved", HTMLElement), !atRisk && (this.#saved ? "Draft saved" : "Edit to start a draft"));
  }

  #reportUnreadable({ key, record, reason }: UnreadableDraft): void {
    notify(
      "error",
      `A saved draft could not be opened: ${reason}. It stays stored as it is.`,
      { label: "Download it", keepOpen: true, act: () => download(`${key}.json`, [record]) },
      { label: "Delete it", act: () => this.#store.remove(key) },
    );
  }
}
