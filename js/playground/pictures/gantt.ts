import { svg } from "../dom.js";
import { count, number } from "../format.js";
import { ACCENT, type Colour, paletteFor, RULE, SHADE } from "./palette.js";
import { inOrder, isInteger } from "./relation.js";
import type { Frame, Mark, Scene } from "./scene.js";
import { atomGroup, caption, type Drawing, text, textWidth, Undrawable } from "./sheet.js";

const MAX_LANES = 200;
const MAX_BARS = 5000;
const MIN_WIDTH = 240;
const MAX_LABEL_LENGTH = 16;
const BAR_HEIGHT = 22;
const GAP = 3;
const MARGIN = 10;
const TOP = 24;
const AXIS_HEIGHT = 26;

export interface Chart {
  /** Whether a mark's `until` is a length, and not an end. */
  byLength: boolean;
  /** What the lanes are, or "". */
  title: string;
  /** The width to fill. */
  room: number;
}

interface Bar {
  mark: Mark;
  start: number;
  end: number;
  /** Bars that overlap in a lane stand on different tiers, so that none is hidden. */
  tier: number;
}

interface Lane {
  name: string;
  bars: Bar[];
  top: number;
  height: number;
}

/** A lane for each value of the first column, with time running across. */
export function drawGantt(scene: Scene, frame: Frame, { byLength, title, room }: Chart): Drawing {
  const names = inOrder(scene.extent.map(([lane]) => lane));
  if (names.length > MAX_LANES || frame.marks.length > MAX_BARS) {
    throw new Undrawable(
      `This chart has ${count(names.length, "row")} and ${count(frame.marks.length, "bar")}. ` +
        `The page draws up to ${count(MAX_LANES, "row")} and ${count(MAX_BARS, "bar")}.`,
    );
  }
  const bars = frame.marks.map((mark) => barOf(mark, byLength)).sort((a, b) => a.start - b.start);
  const lanes = lanesOf(names, bars);
  const bottom = lanes.reduce((sum, { height }) => sum + height, TOP);
  const [first, last] = [bars[0]?.start ?? 0, Math.max(bars[0]?.start ?? 0, ...bars.map(({ end }) => end))];

  const width = Math.max(MIN_WIDTH, Math.floor(room));
  const tickWidth = Math.max(textWidth(number(first), 10), textWidth(number(last), 10));
  const left =
    MARGIN + 8 + Math.max(tickWidth / 2 - 8, ...names.map((name) => textWidth(caption(name, MAX_LABEL_LENGTH), 12)));
  const span = width - left - MARGIN - tickWidth / 2;
  // A schedule far from 0, such as one in seconds since 1970, begins at its first bar.
  const ticks = ticksOver(first > 0 && first < last - first ? 0 : first, last, span / (tickWidth + 26));
  const [from = 0, to = 1] = [ticks[0], ticks.at(-1)];
  const x = (time: number): number => left + ((time - from) / (to - from)) * span;
  const finish = `ends at ${number(last)}`;
  const heading = caption(title, MAX_LABEL_LENGTH);
  const [plain] = paletteFor([""]).values();

  return {
    width,
    height: bottom + AXIS_HEIGHT,
    parts: [
      ...lanes.flatMap(({ name, top, height }, index) => {
        const label = caption(name, MAX_LABEL_LENGTH);
        return [
          index % 2 === 0 && svg("rect", { class: "shade", x: left, y: top, width: span, height, fill: SHADE }),
          text(label, left - 8 - textWidth(label, 12) / 2, top + height / 2, 12),
        ];
      }),
      svg("path", {
        class: "rule-line",
        d: ticks.map((time) => `M${x(time).toFixed(1)} ${TOP}V${bottom + 4}`).join(""),
        stroke: RULE,
        "stroke-width": 0.6,
      }),
      ...ticks.map((time) => text(number(time), x(time), bottom + 14, 10, "faint")),
      ...lanes.flatMap(({ bars, top }) => bars.map((bar) => drawBar(bar, top, x, bar.mark.colour ?? plain))),
      svg("path", { class: "finish", d: `M${x(last).toFixed(1)} 6V${bottom}`, stroke: ACCENT, "stroke-width": 1.5 }),
      x(last) - textWidth(finish, 11) > 2 * MARGIN + textWidth(heading, 11) &&
        text(heading, MARGIN + textWidth(heading, 11) / 2, 12, 11, "faint"),
      text(finish, Math.max(x(last) - 6, textWidth(finish, 11)) - textWidth(finish, 11) / 2, 12, 11),
    ],
  };
}

function barOf(mark: Mark, byLength: boolean): Bar {
  const time = (value: string): number => {
    if (!isInteger(value))
      throw new Undrawable(`A bar needs integers for its times, and ${caption(value, 40)} is none.`);
    return Number(value);
  };
  const start = time(mark.at[1]);
  const end = mark.until === undefined ? start + 1 : time(mark.until) + (byLength ? start : 0);
  if (end < start) throw new Undrawable(`The bar of ${caption(mark.atom, 80)} would end before it starts.`);
  return { mark, start, end, tier: 0 };
}

/** The bars must come in the order of their starts. */
function lanesOf(names: string[], all: Bar[]): Lane[] {
  let top = TOP;
  return names.map((name) => {
    const bars = all.filter(({ mark }) => mark.at[0] === name);
    const ends: number[] = [];
    for (const bar of bars) {
      const free = ends.findIndex((end) => end <= bar.start);
      bar.tier = free < 0 ? ends.length : free;
      ends[bar.tier] = bar.end;
    }
    const lane = { name, bars, top, height: Math.max(1, ends.length) * (BAR_HEIGHT + GAP) + GAP };
    top += lane.height;
    return lane;
  });
}

/** Round times that enclose the range, about as many as there is room for. */
function ticksOver(first: number, last: number, room: number): number[] {
  const least = Math.max(1, (last - first) / Math.max(1, room - 1));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const from = Math.floor(first / step);
  const steps = Math.max(1, Math.ceil(last / step) - from);
  return Array.from({ length: steps + 1 }, (_, index) => (from + index) * step);
}

function drawBar(
  { mark, start, end, tier }: Bar,
  top: number,
  x: (time: number) => number,
  colour?: Colour,
): SVGElement {
  const [y, width] = [top + GAP + tier * (BAR_HEIGHT + GAP), Math.max(1, x(end) - x(start) - 1)];
  const label = caption(mark.label ?? "", MAX_LABEL_LENGTH);
  const { fill, stroke } = colour ?? {};
  const bar = atomGroup(
    mark.atom,
    svg("rect", { x: x(start) + 0.5, y, width, height: BAR_HEIGHT, rx: Math.min(3, width / 2), fill, stroke }),
    label !== "" &&
      textWidth(label, 11) + 3 <= width &&
      text(label, x(start) + (width + 1) / 2, y + BAR_HEIGHT / 2, 11, colour),
  );
  bar.querySelector("title")?.append(`, from ${number(start)} to ${number(end)}`);
  return bar;
}
