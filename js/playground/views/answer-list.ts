import { Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter } from "@codemirror/view";
import type { Model } from "../../src/types.js";
import { button, fill, html, icon } from "../dom.js";
import { clingo } from "../editor/language.js";
import { viewer } from "../editor/viewer.js";
import { assignments } from "../format.js";
import type { Host } from "./view.js";

/** Every answer set as a line of text. The line with the cursor is the chosen one. */
export class AnswerList {
  readonly element: HTMLElement;
  readonly #text: EditorView;
  readonly #status = html("span", { class: "muted grow", role: "status" });

  constructor(models: Model[], host: Host, onSelect: (index: number) => void) {
    const lines = Text.of(models.map((model) => `{${model.atoms.concat(assignments(model)).join(", ")}}`));
    const follow = EditorView.updateListener.of(({ selectionSet }) => selectionSet && onSelect(this.#selected()));
    const choice = models.length > 1 ? [highlightActiveLine(), highlightActiveLineGutter(), follow] : [];
    this.#text = viewer("Answer sets as text", lines, [clingo, choice]);
    host.onDiscard(() => this.#text.destroy());
    const copy = button(
      { class: "quiet", "aria-label": "Copy the answer sets" },
      () => void this.#copy(),
      icon("copy"),
      "Copy",
    );
    const title = html("h3", {}, models.length > 1 ? "All answer sets" : "As text");
    this.element = html(
      "section",
      { class: "card answer-list" },
      html("header", {}, title, this.#status, copy),
      this.#text.dom,
    );
  }

  select(index: number): void {
    if (index === this.#selected()) return;
    const { from } = this.#text.state.doc.line(index + 1);
    this.#text.dispatch({ selection: { anchor: from } });
    // The editor's own scrolling would move the page too, from under the button that was pressed.
    const { scrollDOM } = this.#text;
    scrollDOM.scrollTop = this.#text.lineBlockAt(from).top - scrollDOM.clientHeight / 2;
  }

  #selected(): number {
    const { doc, selection } = this.#text.state;
    return doc.lineAt(selection.main.head).number - 1;
  }

  async #copy(): Promise<void> {
    const { doc } = this.#text.state;
    try {
      await navigator.clipboard.writeText(`${doc}\n`);
      fill(this.#status, "Copied.");
    } catch {
      this.#text.dispatch({ selection: { anchor: doc.length, head: 0 } });
      this.#text.focus();
      fill(this.#status, "Copy the selected text.");
    }
  }
}
