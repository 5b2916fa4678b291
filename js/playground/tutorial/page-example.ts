import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { configureNesting, parser as markup } from "@lezer/html";
import { parser as script } from "@lezer/javascript";
import { engineOn } from "../../src/engine.js";
import { messageOf } from "../../src/error.js";
import { Pool } from "../../src/pool.js";
import { fill, html } from "../dom.js";
import { reading } from "../editor/viewer.js";
import { numberedLines } from "../embed/line-numbers.js";
import { shadowOf } from "../embed/shadow.js";
import { Toolbar } from "../embed/toolbar.js";
import { compiledModule } from "../run/pools.js";

/** An example loads the engine by this tag. Here it is lent the module that the tutorial has inside. */
const ENGINE_TAG = /<script src="herbrand\.web\.js"><\/script>/;
const LOAN = "<script>frameElement.lend(window)</script>";
/** Without styles of its own, an example still suits the tutorial around it. */
const LOOK = `<style>
  :root { font: 15px/1.5 system-ui, sans-serif }
  body { margin: 16px; display: flow-root }
  input { font: inherit; accent-color: light-dark(#4f46c8, #a7a2ff) }
  output { display: block; margin-top: 8px; padding-top: 10px; border-top: 1px solid #8884; line-height: 1.8 }
  pre { margin: 0; font-size: 13px }
  label { display: inline-block; margin: 0 12px 6px 0 }
</style>`;

const styles = new CSSStyleSheet();
styles.replaceSync(`
  iframe { display: block; width: 100%; height: 0; border: 0; color: var(--text); transition: color 1ms }
  .panel { background: var(--surface) }
  .problems { font: 0.75rem / 1.6 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere }
  .tok-string2 { color: var(--literal) }
`);

const language = LRLanguage.define({
  parser: markup.configure({ wrap: configureNesting([{ tag: "script", parser: script }]) }),
});

/** Turns the text of an HTML page into an editor, with a button that opens the page in a frame. */
export function showPageExample(element: HTMLElement): void {
  const original = element.textContent?.trimEnd() ?? "";
  const root = shadowOf(element, styles);
  const widget = html("div", { class: "panes widget" });
  const editor = html("div", { class: "editor" });
  const panel = html("div", { class: "panel" });

  const extensions = [
    reading("Page"),
    language,
    history(),
    numberedLines,
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ state, docChanged }) => {
      if (docChanged) toolbar.edited = state.doc.toString() !== original;
    }),
  ];
  const fresh = (): EditorState => EditorState.create({ doc: original, extensions });
  const view = new EditorView({ parent: editor, root, state: fresh() });
  const toolbar = new Toolbar(widget, {
    run: () => void open(view.state.doc.toString(), panel),
    reset() {
      view.setState(fresh());
      toolbar.edited = false;
      fill(panel);
    },
  });
  fill(widget, editor, toolbar.element, panel);
  root.append(widget);
}

/** The page has a worker of its own, which ends with it, so that a runaway program holds nothing else up. */
async function open(page: string, panel: HTMLElement): Promise<void> {
  const wasm = await compiledModule();
  const faults = html("pre", { class: "problems", role: "alert" });
  const srcdoc = `<!doctype html>${LOOK}${page.replace(ENGINE_TAG, LOAN)}`;
  const frame = html("iframe", { title: "The page as it runs", srcdoc });
  const lend = (inside: Window): void => {
    const herbrand = engineOn(new Pool({ wasm, worker: true }));
    Object.assign(inside, { herbrand });
    inside.addEventListener("pagehide", () => herbrand.dispose());
    inside.addEventListener("error", ({ message }) => fill(faults, message));
    inside.addEventListener("unhandledrejection", ({ reason }) => fill(faults, messageOf(reason)));
  };
  frame.addEventListener("load", () => fit(frame));
  fill(panel, Object.assign(frame, { lend }), faults);
}

/** Keeps a frame as high as its page, and that page in the scheme around it. */
function fit(frame: HTMLIFrameElement): void {
  const page = frame.contentDocument?.documentElement;
  if (!page) return;
  const adjust = (): void => {
    page.style.colorScheme = getComputedStyle(frame).colorScheme;
    frame.style.height = `${page.offsetHeight}px`;
  };
  new ResizeObserver(adjust).observe(page);
  frame.addEventListener("transitionend", adjust);
}
