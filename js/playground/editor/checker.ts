import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "../../src/types.js";
import { fill, html, icon } from "../dom.js";
import { count } from "../format.js";
import type { Icon } from "../icons.js";
import { check, diagnosticsOf, type Input } from "../run/calls.js";
import { poolFor } from "../run/pools.js";
import { diagnosticList } from "../views/diagnostics.js";
import type { Editor } from "./editor.js";
import { currentPlaces } from "./places.js";

const TYPING_PAUSE_MS = 250;

/** Checks the program as it is typed. It underlines what it finds, lists it, and sums it up. */
export class Checker {
  readonly problems = html("div", { class: "problems" });
  readonly verdict = html("div", { class: "verdict", role: "status" });
  readonly #editor: Editor;
  readonly #read: () => Input;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #latest = 0;

  constructor(editor: Editor, read: () => Input) {
    this.#editor = editor;
    this.#read = read;
  }

  schedule(): void {
    clearTimeout(this.#timer);
    const turn = ++this.#latest;
    this.#timer = setTimeout(() => void this.#check(turn), TYPING_PAUSE_MS);
  }

  /** Forgets what was found, and what is yet to be. */
  clear(): void {
    clearTimeout(this.#timer);
    this.#latest++;
    fill(this.problems);
    fill(this.verdict);
  }

  async #check(turn: number): Promise<void> {
    const [editor, input] = [this.#editor, this.#read()];
    const { dialect } = input.settings;
    const blockComments = dialect === "auto" ? input.files.some(({ text }) => text.includes("*%")) : dialect !== "dlv";
    for (const file of editor.files) editor.allowBlockComments(file, blockComments);
    const places = currentPlaces(editor);
    const { diagnostics, terminates } = await poolFor("checks")
      .then((pool) => check({ pool, ...input }))
      .catch((error: unknown) => ({ diagnostics: diagnosticsOf(error), terminates: "unknown" }));
    if (turn !== this.#latest) return;
    for (const file of editor.files) {
      const marks = diagnostics.flatMap(({ at, severity, message, hint }): Mark[] =>
        at?.file === file.name ? [{ ...file.find(at), severity, message: hint ? `${message}\n${hint}` : message }] : [],
      );
      editor.change(file, setDiagnostics(file.state, marks));
    }
    fill(this.problems, diagnosticList(diagnostics, places));
    fill(this.verdict, ...verdict(diagnostics, terminates === "yes"));
  }
}

function verdict(diagnostics: Diagnostic[], terminates: boolean): HTMLElement[] {
  const item = (kind: Icon, text: string): HTMLElement => html("span", { class: kind }, icon(kind), text);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const items: HTMLElement[] = [];
  if (errors > 0) items.push(item("error", count(errors, "error")));
  if (warnings > 0) items.push(item("warning", count(warnings, "warning")));
  if (diagnostics.length === 0) items.push(item("ok", "No problems"));
  if (errors === 0)
    items.push(html("span", { class: "termination" }, terminates ? "Grounding is proven to end" : "Not proven to end"));
  return items;
}
