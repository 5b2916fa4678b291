// Guesses what to draw from the values in each column, and from the names that the program gives them.

import type { Picture } from "../draft.js";
import { MAX_NODES } from "./graph.js";
import { MAX_SIDE } from "./grid.js";
import { asGantt, maySchedule } from "./guess-gantt.js";
import { keyOf, overlayOf } from "./overlay.js";
import { namesColours } from "./palette.js";
import { coordinatesOf, distinct, holdsIntegers, isArgument, leaves, type Relation } from "./relation.js";
import { MAX_ATOMS, type Survey } from "./survey.js";

export type Kind = Exclude<Picture["kind"], "none">;

const MAX_PREDICATES = 60;
const MIN_ATOMS = 3;
/** A graph with more nodes is drawn only on request. */
const MAX_NODES_UNASKED = MAX_NODES / 3;
const GRAPH_WORDS = /edge|arc\b|link|road|cycle|tour|route|next|succ|parent|child|adj|conn|border|attack|friend/i;
const ACROSS = /^(x|c|col|column)$/i;
const DOWN = /^(y|r|row)$/i;

interface Guess {
  picture: Picture;
  /** Above 0 if the picture is likely to be what the predicate means. */
  score: number;
}

/** The predicates that have two columns to draw. */
export function drawable(survey: Survey): string[] {
  const width = (name: string): number => survey.relation(name).columns.length + survey.variableColumns(name).length;
  return survey.predicates().filter((name) => !name.endsWith("/1") || width(name) > 1);
}

export function fitsGrid(relation: Relation): boolean {
  return relation.columns.filter((column) => holdsIntegers(relation, column)).length >= 2;
}

/** The best picture of a run. Its kind is "none" if no predicate looks like a grid, a graph or a schedule. */
export function guessPicture(survey: Survey, kind?: Kind): Picture | undefined {
  const names = drawable(survey);
  const modest = names.filter((name) => survey.size(name) <= MAX_ATOMS).slice(0, MAX_PREDICATES);
  const [best] = modest.map((name) => bestOf(survey, name, kind)).sort((a, b) => b.score - a.score);
  if (best) return best.score > 0 || kind ? best.picture : { ...best.picture, kind: "none" };
  const [predicate] = names;
  if (predicate === undefined) return undefined;
  return { kind: "none", predicate, first: "1", second: "2", label: null, colour: null, time: null, until: null };
}

/** The best picture of one predicate, if possible of the given kind. */
export function guessColumns(survey: Survey, predicate: string, kind?: Kind): Picture {
  return bestOf(survey, predicate, kind).picture;
}

function bestOf(survey: Survey, predicate: string, kind?: Kind): Guess {
  const isWanted = kind ? kind === "gantt" : maySchedule(survey, predicate);
  const gantt = isWanted ? asGantt(survey, predicate) : undefined;
  if (gantt && (kind || gantt.score > 0 || survey.relation(predicate).columns.length === 1)) return gantt;
  const graph = asGraph(survey, survey.relation(predicate));
  const grid = kind === "graph" ? undefined : asGrid(survey, survey.relation(predicate));
  const { picture, score } = grid && (kind === "grid" || grid.score > graph.score) ? grid : graph;
  const overlay = picture.colour === null ? bestOverlay(survey, picture) : undefined;
  const moves = (name: string): boolean => survey.varies(name) || survey.timeColumn(name) !== undefined;
  // What changes is the answer; what does not is the question.
  const interest = moves(predicate) ? 2 : overlay && moves(overlay) ? (picture.kind === "graph" ? 3 : 1) : 0;
  return {
    picture: { ...picture, colour: picture.colour ?? overlay ?? null },
    score: score > 0 && survey.size(predicate) >= MIN_ATOMS ? score + interest + (overlay ? 0.1 : 0) : 0,
  };
}

function asGrid(survey: Survey, relation: Relation): Guess | undefined {
  const { predicate, rows } = relation;
  const name = (column: string): string => survey.nameOf(predicate, column);
  const all = leaves(relation);
  const integers = all.filter((column) => holdsIntegers(relation, column));
  const time = integers.length > 2 ? survey.timeColumn(predicate) : undefined;
  const free = integers.filter((column) => column !== time);
  const [down, across] = [DOWN, ACROSS].map((pattern) => free.find((column) => pattern.test(name(column))));
  const pair = free.filter((column) => !isArgument(column));
  const [first, second] = down && across ? [down, across] : pair.length === 2 ? pair : free;
  if (!first || !second) return undefined;

  const label =
    all.find((column) => ![first, second, time].includes(column)) ?? survey.variableColumns(predicate)[0] ?? null;
  const texts = label === null ? [] : distinct(rows, label);
  const asColour = namesColours(texts);
  const isAxis = (column: string): boolean => {
    const values = distinct(rows, column).map(Number);
    const span = (values.at(-1) ?? 0) - (values[0] ?? 0) + 1;
    return span > 1 && span <= MAX_SIDE && 2 * values.length >= span;
  };
  const typical = survey.typicalRows(predicate);
  const crowded = typical.length > 1.5 * new Set(typical.map((row) => keyOf(row, [first, second, time ?? first]))).size;
  const likely =
    !crowded && isAxis(first) && isAxis(second) && ![first, second].includes(survey.timeColumn(predicate) ?? "");
  return {
    picture: {
      kind: "grid",
      predicate,
      first,
      second,
      label: asColour ? null : label,
      colour: asColour ? label : null,
      time: time ?? null,
      until: null,
    },
    score: likely ? 2 + (down && across ? 0.6 : 0) + (label ? 0.2 : 0) : 0,
  };
}

function asGraph(survey: Survey, relation: Relation): Guess {
  const { predicate, rows, columns } = relation;
  const time = leaves(relation).length > 2 ? survey.timeColumn(predicate) : undefined;
  const free = columns.filter((column) => column !== time);
  const values = new Map(free.map((column) => [column, new Set(distinct(rows, column))]));
  const parent = (column: string): string => column.replace(/\d+$/, "");
  // The two ends of an arc are arguments of one symbol, and share their values.
  const pairs = free.flatMap((first, index) =>
    free.slice(index + 1).flatMap((second) => {
      if (second.startsWith(`${first}.`)) return [];
      const [starts = new Set(), ends = new Set()] = [values.get(first), values.get(second)];
      const shared = [...starts].filter((value) => ends.has(value)).length;
      const overlap = parent(first) === parent(second) ? shared / Math.min(starts.size, ends.size) : 0;
      return { first, second, overlap, nodes: starts.size + ends.size - shared };
    }),
  );
  const {
    first = "1",
    second = "2",
    overlap = 0,
    nodes = 0,
  } = pairs.find((pair) => pair.overlap >= 0.3) ?? pairs[0] ?? {};
  const inside = (column: string): boolean => [first, second].some((end) => `${column}.`.startsWith(`${end}.`));
  const label = leaves(relation).find((column) => column !== time && !inside(column)) ?? null;
  const asColour = label !== null && namesColours(distinct(rows, label));
  const named = GRAPH_WORDS.test(predicate);
  const ofTerms = [...(values.get(first) ?? [])].some((value) => /\(.*\(|[[{]/.test(value));
  const onBoard = overlap > 0 && [...(values.get(first) ?? [])].every(coordinatesOf);
  const likely = onBoard
    ? nodes <= MAX_NODES
    : (named ? overlap > 0 : overlap >= 0.3 && !ofTerms) && nodes <= MAX_NODES_UNASKED;
  return {
    picture: {
      kind: "graph",
      predicate,
      first,
      second,
      label: asColour ? null : label,
      colour: asColour ? label : null,
      time: time ?? null,
      until: null,
    },
    // A closure has many arcs for each node, and says less than what it closes.
    score: likely ? (onBoard ? 4 : named ? 3 : 1.5) - Math.min(1, Math.abs(rows.length / nodes - 2) / 100) : 0,
  };
}

/** Another predicate that tells the cells, nodes or arcs apart, and for choice one that varies. */
function bestOverlay(survey: Survey, picture: Picture): string | undefined {
  const telling = survey
    .predicates()
    .slice(0, MAX_PREDICATES)
    .filter((name) => survey.size(name) <= MAX_ATOMS && overlayOf(survey, picture, name)?.telling);
  return (
    telling.find((name) => survey.varies(name) && !name.endsWith("/1")) ??
    telling.find((name) => survey.varies(name)) ??
    telling[0]
  );
}
