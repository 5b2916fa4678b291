import { entryForm } from "../widgets/fields.js";

/** A field to ask about any atom, above all one that is not in the answer set. */
export function whyField(ask: (atom: string) => void): HTMLElement {
  const form = entryForm("Atom to explain", "Any atom, also a missing one", "Why?", (text) => {
    // People type an atom as they would in a program, or as the question that they have.
    const atom = text.replace(/^not\s+|\s*[.?]$/g, "");
    if (atom) ask(atom);
    else form.querySelector("input")?.focus();
  });
  return form;
}
