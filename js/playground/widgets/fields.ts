import { html } from "../dom.js";

export type Option = [value: string, text: string];

/** A labelled menu. */
export function menu(label: string, options: Option[], value: string, onChange: (value: string) => void): HTMLElement {
  const select = html(
    "select",
    { name: label, "aria-label": label },
    ...options.map(([value, text]) => html("option", { value }, text)),
  );
  select.value = value;
  select.addEventListener("change", () => onChange(select.value));
  return html("label", { class: "field" }, label, select);
}

/** A line of program text, joined to the button that takes it. */
export function entryForm(
  label: string,
  placeholder: string,
  action: string,
  take: (text: string) => void,
): HTMLElement {
  const field = html("input", {
    type: "text",
    placeholder,
    "aria-label": label,
    spellcheck: "false",
    autocapitalize: "off",
  });
  const form = html("form", { class: "entry", autocomplete: "off" }, field, html("button", { type: "submit" }, action));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    take(field.value.trim());
  });
  return form;
}
