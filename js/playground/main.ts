// Wires the parts of the playground to one another and to the buttons of index.html.

import { highlightActiveLineGutter, lineNumbers, placeholder } from "@codemirror/view";
import { byId, placeIcons } from "./dom.js";
import type { Picture, ProgramFile } from "./draft.js";
import { Checker } from "./editor/checker.js";
import { Editor } from "./editor/editor.js";
import { pinnedPlaces } from "./editor/places.js";
import { FileTabs } from "./file-tabs.js";
import { download, stem } from "./files.js";
import { readFiles } from "./read-files.js";
import { Run } from "./run/run.js";
import { SettingsForm } from "./settings-form.js";
import { fullLayout } from "./views/full-layout.js";
import { Results } from "./views/results.js";
import { showHelp } from "./widgets/help.js";
import { askForName } from "./widgets/rename.js";
import { share } from "./widgets/share.js";
import { splitter } from "./widgets/splitter.js";
import { themeSwitch } from "./widgets/theme.js";
import { Workspace } from "./workspace.js";

const runButton = byId("run", HTMLButtonElement);
const stopButton = byId("stop", HTMLButtonElement);
const staleNote = byId("stale", HTMLElement);
const fileInput = byId("file", HTMLInputElement);

const editor: Editor = new Editor({
  root: document,
  more: [lineNumbers(), highlightActiveLineGutter(), placeholder("Write a program, or drop files here.")],
  onEdit,
  onShow: () => fileTabs.render(),
});
const fileTabs = new FileTabs(editor, onEdit, () => browse(addFiles));
const form = new SettingsForm(onEdit);
const checker = new Checker(editor, () => workspace.current());
const results = new Results({
  pin: () => pinnedPlaces(editor),
  layout: fullLayout({
    read: () => picture,
    write(chosen) {
      picture = chosen;
      workspace.adjusted();
    },
  }),
  download: (suffix, parts) => download(stem(workspace.current().name) + suffix, parts),
});
const workspace: Workspace = new Workspace({
  read: () => ({ files: editor.read(), settings: form.read(), picture }),
  load(draft, isExample) {
    setRun(undefined);
    editor.load(draft.files);
    form.load(draft.settings);
    picture = draft.picture;
    checker.schedule();
    // Only the examples are known to be quick, so only they run unasked.
    if (isExample) setRun(newRun());
  },
  rename(name) {
    if (editor.files.length > 1 || editor.shown.name === name) return;
    editor.shown.name = name;
    fileTabs.render();
    checker.schedule();
  },
});
let run: Run | undefined;
let picture: Picture | null = null;

function onEdit(): void {
  workspace.edited();
  checker.schedule();
  staleNote.hidden = run === undefined;
}

function newRun(): Run {
  return new Run(workspace.current(), showActivity);
}

function setRun(next: Run | undefined): void {
  run?.stop();
  run = next;
  staleNote.hidden = true;
  results.show(run);
}

function showActivity(): void {
  const idle = !run?.running;
  if (idle && document.activeElement === stopButton) runButton.focus({ preventScroll: true });
  stopButton.disabled = idle;
}

function onClick(id: string, act: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}

function addFiles(files: ProgramFile[]): void {
  fileTabs.add(files);
}

function openFiles(files: ProgramFile[]): void {
  workspace.create(files);
}

function browse(take: (files: ProgramFile[]) => void): void {
  fileInput.onchange = () => {
    void readFiles(Array.from(fileInput.files ?? [])).then(take);
    fileInput.value = "";
  };
  fileInput.click();
}

function onShortcut(event: KeyboardEvent): void {
  if (event.key === "F1") showHelp();
  else if (!event.ctrlKey && !event.metaKey) return;
  else if (event.key === "Enter") form.element.requestSubmit();
  else if (event.key === ".") run?.stop();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  const onTabs = event.type !== "dragleave" && fileTabs.element.contains(event.target as Node);
  fileTabs.element.classList.toggle("target", onTabs && event.type === "dragover");
  if (event.type === "drop") void readFiles(Array.from(event.dataTransfer.files)).then(onTabs ? addFiles : openFiles);
}

form.element.addEventListener("submit", (event) => {
  event.preventDefault();
  setRun(newRun());
  // On a phone, the results are below the fold.
  if (event.submitter) form.element.scrollIntoView({ block: "start" });
});
onClick("stop", () => run?.stop());
onClick("new", () => {
  workspace.create();
  editor.focus();
});
onClick("open", () => browse(openFiles));
onClick("save", () => download(editor.shown.name, [editor.shown.state.doc.toString()]));
onClick("rename", () =>
  askForName("draft", workspace.current().name, workspace.takenNames(), (name) => workspace.rename(name)),
);
onClick("help", showHelp);
onClick("delete", () => workspace.deleteDraft());
onClick("share", () => share(workspace.current()));
// These capture, because the editor has its own use for the key and for a dropped file.
addEventListener("keydown", onShortcut, { capture: true });
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { capture: true });

placeIcons();
byId("source", HTMLElement).prepend(fileTabs.element, editor.element, checker.problems);
byId("saved", HTMLElement).before(checker.verdict);
themeSwitch(byId("theme", HTMLButtonElement));
splitter(byId("splitter", HTMLElement), byId("panes", HTMLElement));
void workspace.start();
