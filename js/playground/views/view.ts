import type { Model } from "../../src/types.js";
import type { Child } from "../dom.js";
import type { Places } from "../editor/places.js";
import type { Survey } from "../pictures/survey.js";
import type { Question } from "../run/questions.js";
import type { Run } from "../run/run.js";
import type { Dialect } from "../terms/split.js";

/** What a view can ask of the page around it. Places are those of the program as it was run. */
export interface Host extends Places {
  dialect(): Dialect;
  drawTerm(term: string): void;
  askWhy(question: Question): void;
  /** Closes the tree of a term or of reasons, once what it was about has left the screen. */
  closeDrawers(): void;
  /** Reads a result's headline out to a screen reader. */
  announce(text: string): void;
  /** Saves a file that is named after the program. Missing where nothing is offered for download. */
  download?(suffix: string, parts: BlobPart[]): void;
  /** Registers what must be undone when the run's views are thrown away. */
  onDiscard(cleanUp: () => void): void;
}

/** Starts the jobs that it needs, and returns an element that fills in as they end. */
export type View = (run: Run, host: Host) => HTMLElement;

/** Shows one answer set after another. `scope` tells a reader of its reasons which one it is. */
export interface AnswerDisplay {
  element: HTMLElement;
  show(model: Model, scope: string): void;
}

/** How answers are set out: with every tool in the playground, and in little room in an element. */
export interface Layout {
  answerSet(survey: Survey, host: Host): AnswerDisplay;
  answerSets(models: Model[], survey: Survey, host: Host): Child[];
  /** `where` is "some answer set" or "every answer set". */
  consequences(atoms: string[], where: string, ask: (atom: string) => void, host: Host): Child[];
  clash(run: Run, host: Host): Child[];
}
