import { byId } from "../dom.js";

/** Asks for a new name, which must be neither blank nor taken. */
export function askForName(
  noun: "draft" | "file",
  current: string,
  taken: string[],
  onName: (name: string) => void,
): void {
  const dialog = byId("rename-dialog", HTMLDialogElement);
  const field = byId("rename-name", HTMLInputElement);
  field.oninput = () => {
    const name = field.value.trim();
    if (name === "") field.setCustomValidity(`Give the ${noun} a name.`);
    else field.setCustomValidity(taken.includes(name) ? `Another ${noun} has this name.` : "");
  };
  byId("rename-form", HTMLFormElement).onsubmit = () => onName(field.value.trim());
  byId("rename-cancel", HTMLButtonElement).onclick = () => dialog.close();
  byId("rename-title", HTMLElement).textContent = `Rename this ${noun}`;
  field.value = current;
  field.setCustomValidity("");
  dialog.showModal();
  field.select();
}
