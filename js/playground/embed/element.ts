import { ATTRIBUTES } from "./attributes.js";
import { type Content, readContent } from "./content.js";
import { shadowOf } from "./shadow.js";
import { type Report, Widget } from "./widget.js";

export function defineElement(): void {
  // A page may load the script twice.
  if (!customElements.get("herbrand-program")) customElements.define("herbrand-program", HerbrandProgram);
}

/** What a page sees of the element: its content, attributes, methods and event. docs/embed.md describes them. */
class HerbrandProgram extends HTMLElement {
  static readonly observedAttributes = ATTRIBUTES;
  readonly #root = shadowOf(this);
  #widget: Widget | undefined;
  /** The reader's text, while the element is out of the page. */
  #keptText: string | undefined;
  /** A program that a script has set, which holds until the one in the markup changes. */
  #assigned: { program: string; inPlaceOf: string } | undefined;
  #hasAutorun = false;

  constructor() {
    super();
    // The content may come after the element: from the parser, or from a framework.
    const changes = { childList: true, characterData: true, subtree: true };
    new MutationObserver(() => this.#widget?.update(this.#content())).observe(this, changes);
  }

  /** The text in the editor. */
  get program(): string {
    return this.#upToDate().text;
  }

  set program(text: string) {
    const program = String(text).replaceAll(/\r\n?/g, "\n");
    this.#assigned = { program, inPlaceOf: readContent(this).program };
    this.#upToDate().text = program;
  }

  run(): Promise<Report> {
    return this.#upToDate().run();
  }

  stop(): void {
    this.#widget?.stop();
  }

  connectedCallback(): void {
    this.#adoptProgram();
    this.#upToDate();
    if (document.readyState !== "loading") this.#runWhenSeen();
    else document.addEventListener("DOMContentLoaded", () => this.#runWhenSeen());
  }

  disconnectedCallback(): void {
    // An element that is only moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected || !this.#widget) return;
      this.#keptText = this.#widget.edited ? this.#widget.text : undefined;
      this.#widget.destroy();
      this.#widget = undefined;
    });
  }

  attributeChangedCallback(): void {
    this.#widget?.update(this.#content());
  }

  /** A program that was set before the script had loaded hides the property. */
  #adoptProgram(): void {
    const early = Object.getOwnPropertyDescriptor(this, "program");
    if (early && Reflect.deleteProperty(this, "program")) this.program = early.value;
  }

  #content(): Content {
    const content = readContent(this);
    if (this.#assigned?.inPlaceOf !== content.program) this.#assigned = undefined;
    return { ...content, program: this.#assigned?.program ?? content.program };
  }

  #upToDate(): Widget {
    const announce = (detail: Report): void => {
      this.dispatchEvent(new CustomEvent("result", { detail, bubbles: true, composed: true }));
    };
    const content = this.#content();
    this.#widget ??= new Widget(this.#root, content, announce);
    this.#widget.update(content);
    if (this.#keptText !== undefined) this.#widget.text = this.#keptText;
    this.#keptText = undefined;
    return this.#widget;
  }

  #runWhenSeen(): void {
    if (!this.hasAttribute("autorun")) return;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      if (!this.#hasAutorun) void this.run();
      this.#hasAutorun = true;
    });
    observer.observe(this);
  }
}
