import type { Assumption, Reason } from "../../src/types.js";
import { button, type Child, fill, html } from "../dom.js";
import { abridge } from "../format.js";
import type { Job } from "../run/job.js";
import type { Clash, Question } from "../run/questions.js";
import type { Run } from "../run/run.js";
import { chosenBeside, Drawer } from "../widgets/drawer.js";
import { clashList } from "./clash.js";
import { sideJobView } from "./job-view.js";
import { note } from "./outcome.js";
import { reasonTree } from "./reasons.js";
import type { Host } from "./view.js";

/** The panel under the results that says why an atom holds, or does not. */
export class WhyPanel {
  readonly #title = html("h3");
  readonly #scope = html("span", { class: "muted subject" });
  readonly #body = html("div", { class: "why-body" });
  readonly #drawer: Drawer;
  #forget: (() => void) | undefined;

  constructor(region: HTMLElement) {
    this.#drawer = new Drawer(region, {
      name: "Why",
      closeLabel: "Close the reasons",
      header: [this.#title, this.#scope],
      body: this.#body,
      onClose: () => this.#forget?.(),
    });
  }

  show(question: Question, run: Run, host: Host): void {
    this.#forget?.();
    const jobs: Job<unknown>[] = [];
    const own = <Result>(job: Job<Result>): Job<Result> => {
      jobs.push(job);
      return job;
    };
    const ask = (atom: string) => own(run.why({ ...question, atom }));
    this.#forget = () => {
      for (const job of jobs) job.stop();
      for (const layer of ["reason", "clash", "pointed"] as const) host.highlight(layer, []);
      this.#forget = undefined;
    };

    const [title, scope] = [this.#title, this.#scope];
    fill(title, `Why ${abridge(question.atom, 80)}?`);
    fill(scope);
    const view = sideJobView(ask(question.atom), "Looking for the reasons…", host, (result) => {
      const [first] = result.reasons;
      if (!first) return [note("There is no such answer set to explain it in.")];
      const heading = `Why ${first.holds ? "" : "not "}${abridge(first.atom, 80)}?`;
      fill(title, heading);
      fill(scope, result.scope);
      host.announce(heading);
      // The panel grows with its tree, and must not hide what was clicked.
      requestAnimationFrame(() => chosenBeside(this.#body)?.scrollIntoView({ block: "nearest" }));
      const wasOpen = first.causes.some(({ kind }) => kind === "chosen" || kind === "unchosen");
      return [
        reasonTree(result.reasons, ask, host),
        wasOpen && this.#otherwise(first, (assumption) => own(run.clash({ assume: [assumption] })), host),
      ];
    });
    fill(this.#body, view);
    this.#drawer.open();
    this.#drawer.element.focus({ preventScroll: true });
  }

  /** That an atom was chosen, or was not, leaves open whether there was a choice. */
  #otherwise({ atom, holds }: Reason, suppose: (assumption: Assumption) => Job<Clash>, host: Host): HTMLElement {
    const answer = (clash: Clash): Child[] => {
      if (clash.status === "unsatisfiable") {
        const assumptions = clash.assumptions.filter((other) => other !== (holds ? `not ${atom}` : atom));
        return clashList({ ...clash, assumptions }, `No. ${holds ? "Without" : "With"} ${abridge(atom, 80)}, `, host);
      }
      return [html("p", {}, `Yes: costs aside, another answer set ${holds ? "lacks" : "has"} it.`)];
    };
    const find = (): void => {
      this.#drawer.element.focus({ preventScroll: true });
      fill(place, sideJobView(suppose(holds ? { not: atom } : atom), "Looking for such an answer set…", host, answer));
    };
    const place = html("div", { "aria-live": "polite" }, button({}, find, `Could it be ${!holds}?`));
    return place;
  }

  close(): void {
    this.#drawer.close();
  }
}
