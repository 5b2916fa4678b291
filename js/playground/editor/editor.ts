import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { nextDiagnostic } from "@codemirror/lint";
import { highlightSelectionMatches } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { html } from "../dom.js";
import type { ProgramFile } from "../draft.js";
import { complete } from "./completion.js";
import { highlights, type Range } from "./highlights.js";
import { clingo, dlv } from "./language.js";
import { OpenFile } from "./open-file.js";
import { reading } from "./viewer.js";

/** Room for the rest of a statement that is scrolled to. */
const LINES_BELOW_PX = 48;

interface EditorOptions {
  /** The document or shadow root that the editor will be in, which gets its styles. */
  root: Document | ShadowRoot;
  more: Extension;
  onEdit(): void;
  /** Hears that another file is shown. */
  onShow?(): void;
}

/** The files of a program, of which one is shown at a time. */
export class Editor {
  readonly element = html("div", { class: "editor" });
  files: OpenFile[];
  #shown: OpenFile;
  readonly #view: EditorView;
  readonly #language = new Compartment();
  readonly #extensions: Extension;
  readonly #onShow: EditorOptions["onShow"];

  constructor({ root, more, onEdit, onShow }: EditorOptions) {
    this.#onShow = onShow;
    this.#extensions = [
      reading("Program"),
      EditorView.lineWrapping,
      history(),
      highlights,
      autocompletion({ override: [complete], icons: false }),
      closeBrackets(),
      highlightSelectionMatches({ minSelectionLength: 1, wholeWords: true }),
      // Tab stays unbound, so that it moves on to the next control.
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      this.#language.of(clingo),
      more,
      EditorView.updateListener.of(({ state, docChanged, changes }) => {
        this.#shown.state = state;
        if (!docChanged) return;
        this.#shown.edits = this.#shown.edits?.composeDesc(changes.desc);
        onEdit();
      }),
    ];
    this.#shown = this.open({ name: "", text: "", enabled: true });
    this.files = [this.#shown];
    this.#view = new EditorView({ parent: this.element, root, state: this.#shown.state });
  }

  get shown(): OpenFile {
    return this.#shown;
  }

  /** Makes a file that can join `files`. */
  open({ name, text, enabled }: ProgramFile): OpenFile {
    return new OpenFile(name, enabled, EditorState.create({ doc: text, extensions: this.#extensions }));
  }

  read(): ProgramFile[] {
    return this.files.map(({ name, state, enabled }) => ({ name, text: state.doc.toString(), enabled }));
  }

  /** Starts afresh, so that undo cannot carry one draft's text into another. */
  load(files: ProgramFile[]): void {
    this.files = files.map((file) => this.open(file));
    if (this.files[0]) this.show(this.files[0]);
  }

  show(file: OpenFile): void {
    if (file === this.#shown || !this.files.includes(file)) return;
    const { scrollDOM } = this.#view;
    this.#shown.scrollTop = scrollDOM.scrollTop;
    this.#shown = file;
    this.#view.setState(file.state);
    scrollDOM.scrollTo(0, file.scrollTop);
    this.#onShow?.();
  }

  /** Only the file that is shown may have its text changed. */
  change(file: OpenFile, change: TransactionSpec): void {
    if (file === this.#shown) this.#view.dispatch(change);
    else file.state = file.state.update(change).state;
  }

  destroy(): void {
    this.#view.destroy();
  }

  focus(): void {
    this.#view.focus();
  }

  allowBlockComments(file: OpenFile, allowed: boolean): void {
    const language = allowed ? clingo : dlv;
    if (this.#language.get(file.state) !== language)
      this.change(file, { effects: this.#language.reconfigure(language) });
  }

  /** Moves only the editor's own text: on a phone, the page must stay at the results. Nor is a typist's file taken away. */
  scrollTo(file: OpenFile, position: number): void {
    if (!this.#view.hasFocus) this.show(file);
    if (file !== this.#shown) return;
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(position);
    const inSight =
      top >= scrollDOM.scrollTop && bottom + LINES_BELOW_PX <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!inSight) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  select(file: OpenFile, { from, to }: Range): void {
    this.show(file);
    if (file !== this.#shown) return;
    this.#view.dispatch({
      selection: { anchor: to, head: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.#view.focus();
  }
}
