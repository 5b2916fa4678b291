import { html } from "../dom.js";

/** styles/embed.css, bundled. */
declare const EMBED_STYLES: string;

/** Text that is lighter than this, in OKLab, stands on a dark page. */
const LIGHT_TEXT = 0.62;

let styles: CSSStyleSheet | undefined;

/** A shadow root that keeps its styles and its keys to itself, and takes the page's scheme. */
export function shadowOf(element: HTMLElement, ...more: CSSStyleSheet[]): ShadowRoot {
  if (!styles) {
    styles = new CSSStyleSheet();
    styles.replaceSync(EMBED_STYLES);
  }
  const root = element.attachShadow({ mode: "open" });
  // Unlike a <style>, this needs nothing of the page's content security policy.
  root.adoptedStyleSheets = [styles, ...more];
  root.append(schemeProbe());
  // The page would take the typing for its own shortcuts, since it cannot see that the focus is in a field.
  for (const type of ["keydown", "keypress", "keyup"]) root.addEventListener(type, keepTyping);
  return root;
}

function keepTyping(event: Event): void {
  const { key } = event as KeyboardEvent;
  const inField = (event.target as Element).matches("input, [contenteditable]");
  if (event.defaultPrevented || key === " " || key === "Enter" || (inField && key !== "Escape" && key !== "Tab"))
    event.stopPropagation();
}

/**
 * Many dark pages do not declare their `color-scheme`, but all have light text. The probe inherits that colour,
 * and a transition on it tells of every change, whatever caused it.
 */
function schemeProbe(): HTMLElement {
  const probe = html("span", { class: "probe" });
  const measure = (): void => {
    const { color } = getComputedStyle(probe);
    probe.style.outlineColor = `color-mix(in oklab, ${color}, ${color})`;
    const lightness = Number(/[\d.]+/.exec(getComputedStyle(probe).outlineColor));
    probe.classList.toggle("dark", lightness > LIGHT_TEXT);
  };
  probe.addEventListener("transitionend", measure);
  // This is called before the probe is first painted, and again when it returns to the page.
  new ResizeObserver(measure).observe(probe);
  return probe;
}
