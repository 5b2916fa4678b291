import { EditorView } from "@codemirror/view";
import { type Child, fill, html } from "../dom.js";
import { clingo } from "../editor/language.js";
import { viewer } from "../editor/viewer.js";
import { size } from "../format.js";
import type { Format, GroundProgram } from "../run/calls.js";
import { jobView } from "./job-view.js";
import { caveat, downloadButton, figures, headline, note, warnings } from "./outcome.js";
import type { Host, View } from "./view.js";

const MAX_SHOWN_BYTES = 5_000_000;
const suffixes: Record<Format, string> = {
  text: "-ground.lp",
  aspif: ".aspif",
  smodels: ".smodels",
  json: ".json",
  reify: "-reified.lp",
};

export const groundView: View = (run, host) => {
  const view = html("div", { class: "ground" });
  const formats = html("select", {}, ...Object.keys(suffixes).map((format) => html("option", {}, format)));
  const show = (): void => {
    const format = formats.value as Format;
    view.lastElementChild?.replaceWith(
      jobView(run.groundProgram(format), host, (program) => render(program, format, host)),
    );
  };
  formats.addEventListener("change", show);
  fill(
    view,
    html(
      "div",
      { class: "row format" },
      html("label", { class: "field" }, "Format", formats),
      html("span", { class: "muted" }, "The whole program: a query does not narrow it."),
    ),
    html("div"),
  );
  show();
  return view;
};

function render(program: GroundProgram, format: Format, host: Host): Child[] {
  const { chunks, bytes } = program;
  const text = viewer("Ground program", beginning(chunks), [
    EditorView.lineWrapping,
    format === "text" || format === "reify" ? clingo : [],
  ]);
  host.onDiscard(() => text.destroy());
  const save = downloadButton(host, "the ground program", suffixes[format], () => chunks);
  return [
    headline("Ground program", `${size(bytes)} · ${figures(program)}`, save),
    ...warnings(program, host),
    bytes > MAX_SHOWN_BYTES &&
      caveat("Shown in part", `These are the first ${size(MAX_SHOWN_BYTES)}. The download has all of it.`),
    bytes > 0 ? html("div", { class: "listing" }, text.dom) : note("The ground program is empty."),
  ];
}

function beginning(chunks: Uint8Array[]): string {
  const decoder = new TextDecoder();
  let text = "";
  let room = MAX_SHOWN_BYTES;
  for (const chunk of chunks) {
    text += decoder.decode(chunk.subarray(0, room), { stream: true });
    room -= chunk.length;
    if (room < 0) return text.slice(0, text.lastIndexOf("\n"));
  }
  return text.trimEnd();
}
