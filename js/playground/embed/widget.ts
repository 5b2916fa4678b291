import { Compartment, EditorState } from "@codemirror/state";
import { failure } from "../../src/error.js";
import type { Diagnostic, Model } from "../../src/types.js";
import { fill, html } from "../dom.js";
import { defaultSettings, onlyFile } from "../draft.js";
import { Checker } from "../editor/checker.js";
import { Editor } from "../editor/editor.js";
import { currentPlaces, pinnedPlaces } from "../editor/places.js";
import { diagnosticsOf, type Input } from "../run/calls.js";
import { Run } from "../run/run.js";
import { answersView } from "../views/answers.js";
import { diagnosticList } from "../views/diagnostics.js";
import { Frame } from "../views/frame.js";
import { sideJobView } from "../views/job-view.js";
import type { Host } from "../views/view.js";
import { compactLayout } from "./compact-layout.js";
import type { Content } from "./content.js";
import { type Exercise, judge, judgement } from "./exercise.js";
import { numberedLines } from "./line-numbers.js";
import { Toolbar } from "./toolbar.js";

/** How a run ended, for the page's own scripts. */
export interface Report {
  status: "done" | "failed" | "stopped";
  /** Empty for a query and for consequences. */
  models: Model[];
  /** Why it failed. */
  diagnostics: Diagnostic[];
  /** Of an exercise. */
  solved?: boolean;
}

/** The widgets that have work for the page's one engine. */
const busy = new Set<Widget>();

/** What a reader sees of the element: the editor, the buttons and the results. */
export class Widget {
  readonly #element = html("div", { class: "panes widget", part: "frame" });
  readonly #faults = html("div", { class: "problems", role: "alert" });
  readonly #panel = html("div", { class: "panel" });
  readonly #results = html("section", { class: "results", "aria-label": "Results" }, this.#panel);
  readonly #frame = new Frame(this.#results);
  readonly #readOnly = new Compartment();
  readonly #editor: Editor;
  readonly #checker: Checker;
  readonly #toolbar: Toolbar;
  readonly #onReport: (report: Report) => void;
  #content: Content;
  #run: Run | undefined;

  constructor(root: ShadowRoot, content: Content, onReport: (report: Report) => void) {
    this.#content = content;
    this.#onReport = onReport;
    this.#editor = new Editor({ root, more: [numberedLines, this.#readOnly.of([])], onEdit: () => this.#onEdit() });
    this.#checker = new Checker(this.#editor, () => this.#input());
    const run = (): void => {
      // A reader who has moved on should not wait for an example that was left running.
      for (const widget of busy) widget.stop();
      void this.run();
    };
    const actions = { run, stop: () => this.stop(), reset: () => this.#load(this.#content.program) };
    this.#toolbar = new Toolbar(this.#element, actions, this.#checker.verdict);
    fill(this.#element, this.#editor.element, this.#toolbar.element, this.#faults, this.#results);
    root.append(this.#element);
    this.#load(content.program);
  }

  get text(): string {
    return this.#editor.shown.state.doc.toString();
  }

  set text(text: string) {
    this.#load(text);
  }

  get edited(): boolean {
    return this.text !== this.#content.program;
  }

  /** The reader's edits stay, unless the program itself has changed. */
  update(content: Content): void {
    const isNew = content.program !== this.#content.program;
    this.#content = content;
    if (isNew) this.#load(content.program);
    else this.#applyReadOnly();
    fill(this.#faults, diagnosticList(this.#markupFaults(), currentPlaces(this.#editor)));
  }

  async run(): Promise<Report> {
    const report = await this.#perform();
    this.#onReport(report);
    return report;
  }

  stop(): void {
    this.#run?.stop();
  }

  destroy(): void {
    this.#clear();
    this.#checker.clear();
    this.#editor.destroy();
    this.#element.remove();
  }

  async #perform(): Promise<Report> {
    const { options, checks } = this.#content;
    this.#clear();
    if ("fault" in options) return { status: "failed", models: [], diagnostics: this.#markupFaults() };
    const run = new Run(this.#input(), () => this.#showActivity());
    this.#run = run;
    const host = this.#frame.hostOf(run, pinnedPlaces(this.#editor));
    fill(this.#panel, answersView(compactLayout(options))(run, host));

    const ending = await run.answers().ended;
    // The check underlines the faults, also in a text that has not been edited.
    if (ending.kind === "failed") this.#checker.schedule();
    const report: Report = {
      status: run.stopped ? "stopped" : ending.kind,
      models: ending.kind === "done" && "models" in ending.result ? ending.result.models : [],
      diagnostics: ending.kind === "failed" ? diagnosticsOf(ending.error) : [],
    };
    if (!checks && options.expect === null) return report;
    return {
      ...report,
      solved: report.status === "done" && (await this.#judge(run, { checks, expect: options.expect }, host)),
    };
  }

  async #judge(run: Run, exercise: Exercise, host: Host): Promise<boolean> {
    const job = run.start((request) => judge(request, exercise), "runs");
    this.#panel.prepend(
      html("div", { class: "exercise", "aria-live": "polite" }, sideJobView(job, "Checking…", host, judgement)),
    );
    const ending = await job.ended;
    return ending.kind === "done" && ending.result.length === 0;
  }

  #input(): Input {
    const { hidden, options } = this.#content;
    const files = [...this.#editor.read(), ...(hidden ? onlyFile("hidden part", hidden) : [])];
    return "fault" in options
      ? { files, settings: defaultSettings }
      : { files, settings: options.settings, constants: options.constants };
  }

  #markupFaults(): Diagnostic[] {
    const { options } = this.#content;
    return "fault" in options ? failure("option", options.fault).diagnostics : [];
  }

  #load(text: string): void {
    this.#clear();
    this.#editor.load(onlyFile("program", text));
    this.#applyReadOnly();
    this.#checker.clear();
    this.#toolbar.edited = this.edited;
  }

  #applyReadOnly(): void {
    const effects = this.#readOnly.reconfigure(EditorState.readOnly.of(this.#content.readonly));
    if (this.#editor.shown.state.readOnly !== this.#content.readonly)
      this.#editor.change(this.#editor.shown, { effects });
  }

  #onEdit(): void {
    this.#toolbar.edited = this.edited;
    this.#results.classList.add("stale");
    this.#checker.schedule();
  }

  #clear(): void {
    this.stop();
    this.#run = undefined;
    this.#frame.discard();
    this.#results.classList.remove("stale");
    fill(this.#panel);
  }

  #showActivity(): void {
    const running = this.#run?.running ?? false;
    this.#toolbar.running = running;
    if (running) busy.add(this);
    else busy.delete(this);
  }
}
