// What all pictures have in common: the sheet with its legend, text, and the file made of it.

import { type Child, svg } from "../dom.js";
import { abridge } from "../format.js";
import { type Colour, FAINT_INK, INK, PAPER } from "./palette.js";

const FONT = "'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace";
const MAX_LEGEND_ENTRIES = 24;
const LEGEND_LINE = 22;
const MIN_LEGEND_WIDTH = 280;

export const KIND_NAMES = { grid: "a grid", graph: "a graph", gantt: "a Gantt chart" };

export interface Drawing {
  width: number;
  height: number;
  parts: Child[];
  /** What the legend's values are; or false, if the drawing explains its colours itself. */
  legendTitle?: string | false;
}

/** Thrown with the reason why there is no drawing. */
export class Undrawable extends Error {}

export function textWidth(text: string, size: number): number {
  return 0.6 * size * text.length;
}

/** Text that is centred on a point. On a colour, it keeps its own in either theme. */
export function text(content: string, x: number, y: number, size: number, on?: Colour | "faint"): SVGElement {
  const look =
    on === "faint" ? { class: "faint-ink", fill: FAINT_INK } : on ? { fill: on.text } : { class: "ink", fill: INK };
  return svg("text", { x, y: y + 0.35 * size, "font-size": size, ...look }, content);
}

/** A term as a label: a string needs no quotes there. */
export function caption(term: string, length: number): string {
  return abridge(/^".+"$/.test(term) ? term.slice(1, -1) : term, length);
}

/** A part of the picture that stands for an atom, and can be asked about. */
export function atomGroup(atom: string, ...parts: Child[]): SVGElement {
  return svg("g", { "data-atom": atom, role: "button", tabindex: -1 }, svg("title", {}, abridge(atom, 200)), ...parts);
}

export function sheet(title: string, drawing: Drawing, legend: Map<string, Colour>): SVGSVGElement {
  const width = Math.max(drawing.width, legend.size > 0 ? MIN_LEGEND_WIDTH : 0);
  const lines = drawing.legendTitle === false ? [] : legendLines(legend, width, drawing.legendTitle);
  const height = drawing.height + lines.length * LEGEND_LINE + (lines.length > 0 ? 6 : 0);
  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: "group",
      "aria-label": title,
      "font-family": FONT,
      "text-anchor": "middle",
    },
    svg("rect", { class: "paper", width, height, fill: PAPER }),
    svg("g", { transform: `translate(${(width - drawing.width) / 2} 0)` }, ...drawing.parts),
    ...lines.map(({ entries, used }, index) => {
      const [x, y] = [(width - used) / 2 + 8, drawing.height + (index + 0.5) * LEGEND_LINE];
      return svg("g", { class: "legend-line", transform: `translate(${x} ${y})` }, ...entries);
    }),
  );
}

function legendLines(
  legend: Map<string, Colour>,
  width: number,
  title?: string,
): { entries: SVGElement[]; used: number }[] {
  const lines: { entries: SVGElement[]; used: number }[] = [];
  const shown: [string, Colour?][] = [...legend].slice(0, MAX_LEGEND_ENTRIES);
  if (legend.size > shown.length) shown.push([`and ${legend.size - shown.length} more`]);
  if (title && shown.length > 0) shown.unshift([title]);
  for (const [value, colour] of shown) {
    const label = caption(value, 24);
    const room = textWidth(label, 12) + 32;
    let line = lines.at(-1);
    if (!line || line.used + room > width) {
      line = { entries: [], used: 0 };
      lines.push(line);
    }
    const { fill = "none", stroke = "none" } = colour ?? {};
    line.entries.push(
      svg("rect", { x: line.used, y: -5.5, width: 11, height: 11, rx: 3, fill, stroke }),
      text(label, line.used + room / 2, 0, 12, "faint"),
    );
    line.used += room;
  }
  return lines;
}

/** The serialiser escapes all text, but lets through the characters that XML forbids. */
export function svgFile(picture: SVGSVGElement): string {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of ["class", "data-atom", "role", "tabindex", "style"]) element.removeAttribute(name);
  }
  const markup = new XMLSerializer().serializeToString(copy);
  return `${markup.replaceAll(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")}\n`;
}
