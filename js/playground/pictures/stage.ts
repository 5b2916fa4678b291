import type { Model } from "../../src/types.js";
import { fill, html } from "../dom.js";
import type { Picture } from "../draft.js";
import { abridge, count, number } from "../format.js";
import { note } from "../views/outcome.js";
import { offerAtoms } from "../widgets/atom-buttons.js";
import { drawGantt } from "./gantt.js";
import { drawGraph } from "./graph.js";
import { drawGrid } from "./grid.js";
import { titleOf } from "./guess-gantt.js";
import { byPredicate } from "./relation.js";
import { type Frame, type Scene, sceneOf } from "./scene.js";
import { type Drawing, KIND_NAMES, sheet, Undrawable } from "./sheet.js";
import { MAX_ATOMS, type Survey } from "./survey.js";

/** A picture shrinks to fit only as far as it stays legible, and then scrolls. */
const LEAST_SCALE = 0.6;
const USUAL_ROOM = 520;

/** Draws one answer set after another, with a slider if the picture has a time. */
export class Stage {
  readonly #canvas = html("div", { class: "canvas" });
  readonly #slider = html("input", { type: "range", min: 0, value: 0, "aria-label": "Step in time" });
  readonly #clock = html("output");
  readonly #timeline = html("div", { class: "timeline" }, this.#clock, this.#slider);
  readonly element = html("div", { class: "stage" }, this.#timeline, this.#canvas);
  readonly #survey: Survey;
  #atoms = new Map<string, string[]>();
  #values: Model["values"];
  #showing: { picture: Picture; scene: Scene } | undefined;
  /** The canvas's width, which a Gantt chart fills. */
  #room = USUAL_ROOM;

  constructor(survey: Survey, onChoose: (atom: string) => void) {
    this.#survey = survey;
    this.#slider.addEventListener("input", () => this.#drawFrame());
    offerAtoms(this.#canvas, onChoose);
    new ResizeObserver(([entry]) => {
      const room = entry?.contentRect.width;
      if (!room || room === this.#room) return;
      this.#room = room;
      // A drawing that changed the canvas's height here would be reported as a loop of observers.
      if (this.#showing?.picture.kind === "gantt") requestAnimationFrame(() => this.#drawFrame());
    }).observe(this.#canvas);
  }

  get drawing(): SVGSVGElement | null {
    return this.#canvas.querySelector("svg");
  }

  /** Takes the answer set to draw next. It tells whether that has predicates which the survey lacked. */
  load({ atoms, values }: Model): boolean {
    this.#atoms = byPredicate(atoms, this.#survey.dialect);
    this.#values = values;
    return this.#survey.include(this.#atoms);
  }

  draw(picture: Picture | undefined): void {
    const size = Math.max(
      ...[picture?.predicate, picture?.colour].map((name) => this.#atoms.get(name ?? "")?.length ?? 0),
    );
    const wanted = picture !== undefined && picture.kind !== "none";
    this.#showing =
      wanted && size <= MAX_ATOMS
        ? { picture, scene: sceneOf(this.#survey, picture, this.#atoms, this.#values) }
        : undefined;
    const steps = this.#showing?.scene.times.length ?? 0;
    this.#timeline.hidden = steps === 0;
    this.#slider.max = String(Math.max(0, steps - 1));
    if (this.#showing) this.#drawFrame();
    else
      fill(
        this.#canvas,
        wanted && note(`There are ${count(size, "atom")} to draw, and the page takes up to ${number(MAX_ATOMS)}.`),
      );
  }

  #drawFrame(): void {
    if (!this.#showing || this.#showing.picture.kind === "none") return;
    const { scene, picture } = this.#showing;
    const time = scene.times[this.#slider.valueAsNumber];
    const now = `Time ${abridge(time ?? "", 20)}`;
    this.#clock.value = now;
    this.#slider.ariaValueText = now;
    try {
      if (scene.extent.length === 0) throw new Undrawable("No atom has all of these columns.");
      const drawing = this.#drawingOf(picture, scene, scene.frame(time));
      const drawn = sheet(`${picture.predicate} as ${KIND_NAMES[this.#showing.picture.kind]}`, drawing, scene.legend);
      if (picture.kind !== "gantt") drawn.style.minWidth = `${LEAST_SCALE * drawing.width}px`;
      drawn.querySelector("[tabindex]")?.setAttribute("tabindex", "0");
      const leftOut = `Not drawn, for lack of these columns: ${count(scene.leftOut, "atom")}.`;
      fill(this.#canvas, drawn, scene.leftOut > 0 && html("p", { class: "muted" }, leftOut));
    } catch (error) {
      if (!(error instanceof Undrawable)) throw error;
      fill(this.#canvas, note(error.message));
    }
  }

  #drawingOf({ kind, predicate, first, colour, until }: Picture, scene: Scene, frame: Frame): Drawing {
    if (kind !== "gantt") return (kind === "grid" ? drawGrid : drawGraph)(scene, frame);
    const title = (column: string | null): string => titleOf(this.#survey, predicate, column ?? "");
    const chart = { byLength: until?.startsWith("+") ?? false, title: title(first), room: this.#room };
    return { ...drawGantt(scene, frame, chart), legendTitle: colour !== first && title(colour) };
  }
}
