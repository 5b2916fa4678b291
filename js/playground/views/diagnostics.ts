import type { Diagnostic, Location } from "../../src/types.js";
import { button, type Child, html, icon } from "../dom.js";
import type { Places } from "../editor/places.js";
import { abridge } from "../format.js";

export function diagnosticList(diagnostics: Diagnostic[], places: Places): Child {
  const item = ({ severity, code, message, hint, at }: Diagnostic): HTMLElement =>
    html(
      "li",
      { class: severity },
      icon(severity),
      html(
        "div",
        {},
        html(
          "p",
          {},
          html("span", { class: "unseen" }, `${severity}: `),
          ...prose(message),
          " ",
          html("span", { class: "code" }, code),
        ),
        hint ? html("p", { class: "muted" }, ...prose(hint)) : undefined,
      ),
      placeLink(at, places),
    );
  return diagnostics.length > 0 && html("ul", { class: "diagnostics" }, ...diagnostics.map(item));
}

/** Messages quote program text between backticks. */
function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? html("code", {}, piece) : piece));
}

export function placeLink(at: Location | undefined, places: Places): Child {
  if (!at) return false;
  const name = places.nameOf(at);
  if (name === undefined) return html("span", { class: "muted place" }, `${at.file}:${at.line}`);
  return button({ class: "link place" }, () => places.reveal(at), abridge(name, 40));
}

/** Has an element light its statement up in the editor, while the pointer or the focus is on it. */
export function pointing(element: HTMLElement, at: Location, places: Places): HTMLElement {
  for (const type of ["pointerenter", "focusin"])
    element.addEventListener(type, () => places.highlight("pointed", [at], true));
  for (const type of ["pointerleave", "focusout"])
    element.addEventListener(type, () => places.highlight("pointed", []));
  return element;
}
