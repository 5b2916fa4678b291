import type { Outcome } from "../../src/types.js";
import { button, type Child, html, icon } from "../dom.js";
import { count, duration } from "../format.js";
import { diagnosticList } from "./diagnostics.js";
import type { Host } from "./view.js";

export function headline(title: string, detail?: string, ...tools: Child[]): HTMLElement {
  const words = html("div", {}, html("h2", {}, title), detail && html("p", { class: "muted figures" }, detail));
  return html("header", { class: "headline" }, words, html("div", { class: "tools" }, ...tools));
}

export function downloadButton({ download }: Host, label: string, suffix: string, parts: () => BlobPart[]): Child {
  const save = (): void => download?.(suffix, parts());
  return download && button({ "aria-label": `Download ${label}` }, save, icon("download"), "Download");
}

export function figures({ stats, dialect, steps }: Outcome & { steps?: number }): string {
  const time = duration(stats.groundMs + stats.solveMs);
  const language = dialect === "dlv" ? "DLV dialect" : "clingo dialect";
  const parts = [count(stats.atoms, "atom"), count(stats.rules, "ground rule"), time, language];
  return (steps === undefined ? parts : [count(steps, "step"), ...parts]).join(" · ");
}

/** Says that a result is not the whole story. */
export function caveat(title: string, explanation: string, ...more: Child[]): HTMLElement {
  const words = html("p", {}, html("strong", {}, `${title}. `), explanation);
  return html("div", { class: "caveat", role: "note" }, icon("warning"), html("div", {}, words, ...more));
}

/** A limit or truncation, with the rules that it struck, and the warnings that only a run can give. */
export function warnings({ truncated, diagnostics }: Outcome, host: Host): Child[] {
  const cuts = diagnostics.filter(({ code }) => code === "truncated");
  // Grounding has ended, so the doubt that it would is moot.
  const others = diagnostics.filter(({ code }) => !["truncated", "termination", "limit"].includes(code));
  const limits = diagnostics.filter(({ code }) => code === "limit");
  const explanation = "Max nesting cut off part of the program, so this result may differ from that of the whole.";
  return [
    limits.length > 0 &&
      caveat("Cut short", "This is what there was when a limit was reached.", diagnosticList(limits, host)),
    truncated && caveat("Truncated", explanation, diagnosticList(cuts, host)),
    others.length > 0 &&
      html("details", {}, html("summary", {}, count(others.length, "warning")), diagnosticList(others, host)),
  ];
}

export function note(text: string): HTMLElement {
  return html("p", { class: "note" }, text);
}
