import { button, fill, html, iconButton } from "./dom.js";
import type { ProgramFile } from "./draft.js";
import type { Editor } from "./editor/editor.js";
import type { OpenFile } from "./editor/open-file.js";
import { namesOf, unusedName } from "./files.js";
import { notify } from "./widgets/notices.js";
import { askForName } from "./widgets/rename.js";

/** The strip above the editor, where files are chosen, added, renamed, switched off and removed. */
export class FileTabs {
  readonly #list = html("ul", { "aria-label": "Files" });
  readonly #remove = iconButton("delete", "Remove this file", () => this.#removeShown());
  readonly element: HTMLElement;
  readonly #editor: Editor;
  readonly #onChange: () => void;
  readonly #tabs = new WeakMap<OpenFile, Tab>();

  /** `onBrowse` lets the user choose files to add. */
  constructor(editor: Editor, onChange: () => void, onBrowse: () => void) {
    this.#editor = editor;
    this.#onChange = onChange;
    this.element = html(
      "div",
      { class: "file-tabs" },
      this.#list,
      iconButton("new", "Add an empty file", () => this.#addEmpty()),
      iconButton("open", "Add files to this draft", onBrowse),
      html("span", { class: "gap" }),
      iconButton("rename", "Rename this file", () => this.#renameShown()),
      this.#remove,
    );
    this.#list.addEventListener("keydown", (event) => {
      const { files, shown } = editor;
      const at = files.indexOf(shown);
      const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      const file = target === undefined ? undefined : files.at(target % files.length);
      if (!file) return;
      event.preventDefault();
      editor.show(file);
      this.#tabs.get(file)?.name.focus();
    });
  }

  /** A tab's elements are kept, and with them the focus. */
  render(): void {
    const { files, shown } = this.#editor;
    const items = files.map((file) => {
      const { item, toggle, name } = this.#tabs.get(file) ?? this.#makeTab(file);
      toggle.hidden = files.length === 1;
      toggle.checked = file.enabled;
      toggle.ariaLabel = `Use ${file.name}`;
      name.textContent = name.title = file.name;
      name.ariaCurrent = String(file === shown);
      name.tabIndex = toggle.tabIndex = file === shown ? 0 : -1;
      return item;
    });
    const listed = this.#list.children;
    if (items.length !== listed.length || items.some((item, index) => item !== listed[index]))
      fill(this.#list, ...items);
    this.#remove.hidden = files.length === 1;
    this.#scrollTo(shown);
  }

  add(files: ProgramFile[]): void {
    const editor = this.#editor;
    for (const file of files) this.#insert(editor.open(file), editor.files.length);
  }

  #makeTab(file: OpenFile): Tab {
    const toggle = html("input", { type: "checkbox", title: "Whether this file is part of a run" });
    toggle.addEventListener("change", () => {
      file.enabled = toggle.checked;
      this.#onChange();
    });
    const name = button({}, () => this.#editor.show(file));
    name.addEventListener("dblclick", () => this.#renameShown());
    const tab = { item: html("li", {}, toggle, name), toggle, name };
    this.#tabs.set(file, tab);
    return tab;
  }

  /** The strip alone moves: on a phone, the page must stay where it is. */
  #scrollTo(file: OpenFile): void {
    const [list, item] = [this.#list, this.#tabs.get(file)?.item];
    if (!item) return;
    list.scrollTo(
      item.offsetLeft + (item.offsetWidth - list.clientWidth) / 2,
      item.offsetTop + (item.offsetHeight - list.clientHeight) / 2,
    );
  }

  #insert(file: OpenFile, index: number): void {
    const editor = this.#editor;
    file.name = unusedName(file.name, namesOf(editor.files));
    editor.files.splice(index, 0, file);
    editor.show(file);
    this.#changed();
  }

  #addEmpty(): void {
    this.add([{ name: "instance.lp", text: "", enabled: true }]);
    this.#editor.focus();
  }

  #renameShown(): void {
    const { files, shown } = this.#editor;
    askForName("file", shown.name, namesOf(files.filter((file) => file !== shown)), (name) => {
      shown.name = name;
      this.#changed();
    });
  }

  #removeShown(): void {
    const editor = this.#editor;
    const { files, shown } = editor;
    const index = files.indexOf(shown);
    files.splice(index, 1);
    const neighbour = files[index] ?? files[index - 1];
    if (!neighbour) return;
    // The last file has no switch.
    neighbour.enabled ||= files.length === 1;
    editor.show(neighbour);
    this.#changed();
    this.#tabs.get(neighbour)?.name.focus();
    notify("info", `${shown.name} was removed.`, { label: "Undo", act: () => this.#insert(shown, index) });
  }

  #changed(): void {
    this.render();
    this.#onChange();
  }
}

interface Tab {
  item: HTMLElement;
  toggle: HTMLInputElement;
  name: HTMLButtonElement;
}
