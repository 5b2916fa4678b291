import { type Child, fill, html } from "../dom.js";
import { count, duration } from "../format.js";
import { diagnosticsOf } from "../run/calls.js";
import type { Ending, Job } from "../run/job.js";
import { diagnosticList } from "./diagnostics.js";
import { headline } from "./outcome.js";
import type { Host } from "./view.js";

const REFRESH_MS = 100;
const phases = { parse: "Reading", ground: "Grounding", solve: "Solving" };

/** Shows a job's progress with whatever `interim` has, and then its result, its errors or where it was stopped. */
export function jobView<Result>(
  job: Job<Result>,
  host: Host,
  render: (result: Result) => Child[],
  interim?: () => HTMLElement | undefined,
): HTMLElement {
  const phase = html("h2");
  const figures = html("p", { class: "muted" });
  const bar = html("div", { class: "bar", role: "progressbar", "aria-label": "Running" });
  const view = html("div", { class: "view" }, html("div", { class: "progress" }, phase, bar, figures));
  const refresh = (): void => {
    const step = job.progress?.step === undefined ? "" : ` step ${job.progress.step}`;
    fill(phase, job.progress ? `${phases[job.progress.phase]}${step}…` : "Waiting for the engine…");
    fill(figures, progressFigures(job));
    const more = interim?.();
    if (more && !more.parentNode) view.append(more);
  };
  const timer = setInterval(refresh, REFRESH_MS);
  refresh();

  const conclude = (ending: Ending<Result>): Child[] => {
    if (ending.kind === "done") return render(ending.result);
    if (ending.kind === "stopped") return [headline(stoppedAt(job), progressFigures(job))];
    return failure(ending.error, host);
  };
  void job.ended
    .then(conclude)
    .catch((error: unknown) => failure(error, host))
    .then((content) => {
      clearInterval(timer);
      fill(view, ...content);
      if (view.isConnected) host.announce(view.querySelector("h2")?.textContent ?? "");
    });
  return view;
}

/** For a job that adds to a result, and so has no headline of its own. */
export function sideJobView<Result>(
  job: Job<Result>,
  waiting: string,
  host: Host,
  render: (result: Result) => Child[],
): HTMLElement {
  const view = html("div", { class: "stack" }, html("p", { class: "muted waiting" }, waiting));
  const conclude = (ending: Ending<Result>): Child[] => {
    if (ending.kind === "failed") throw ending.error;
    return ending.kind === "done" ? render(ending.result) : [html("p", { class: "muted" }, "Stopped.")];
  };
  void job.ended
    .then(conclude)
    .catch((error: unknown) => [
      diagnosticList(
        diagnosticsOf(error).filter(({ severity }) => severity === "error"),
        host,
      ),
    ])
    .then((content) => fill(view, ...content));
  return view;
}

function stoppedAt({ progress }: Job<unknown>): string {
  return progress?.step === undefined ? "Stopped" : `Stopped at step ${progress.step}`;
}

function progressFigures({ progress, startedAt }: Job<unknown>): string {
  const figures = progress ? [count(progress.atoms, "atom"), count(progress.rules, "rule")] : [];
  if (progress?.phase === "solve" && !progress.cost?.length) figures.push(count(progress.models, "answer set"));
  return [...figures, duration(performance.now() - startedAt)].join(" · ");
}

function failure(error: unknown, host: Host): Child[] {
  const diagnostics = diagnosticsOf(error);
  const title = diagnostics[0]?.code === "limit" ? "A limit was reached" : "The run failed";
  return [headline(title), diagnosticList(diagnostics, host)];
}
