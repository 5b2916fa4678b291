import type { Model } from "../../src/types.js";
import type { Picture } from "../draft.js";
import { split } from "../terms/split.js";
import { isLookup, Lookups } from "./lookups.js";
import { keyOf, overlayOf } from "./overlay.js";
import { type Colour, paletteFor } from "./palette.js";
import { distinct, inOrder, type Row, relationOf } from "./relation.js";
import type { Survey } from "./survey.js";

/** A cell, by its row and column, an arc, by its ends, or a bar, by its row and start. */
export type Pair = [first: string, second: string];

/** An atom, as it is drawn. */
export interface Mark {
  atom: string;
  at: Pair;
  label: string | undefined;
  colour: Colour | undefined;
  /** A bar's end or length. */
  until: string | undefined;
}

/** What an atom of another predicate says of a cell or an arc, or, with one value in `at`, of a node. */
export interface Tint {
  atom: string;
  at: string[];
  colour: Colour;
}

export interface Frame {
  marks: Mark[];
  tints: Tint[];
  /** The atom that would mark a pair, if the pair and the time are all of its arguments. */
  atomAt(pair: Pair): string | undefined;
}

/** One answer set under one choice of picture. */
export interface Scene {
  /** Every pair that is drawn at some time, here or in the surveyed answer sets. */
  extent: Pair[];
  /** The same for the predicate that colours the picture. */
  tintedExtent: string[][];
  labels: string[];
  legend: Map<string, Colour>;
  /** Empty without a time column. */
  times: string[];
  /** How many atoms lack one of the chosen columns. */
  leftOut: number;
  frame(time: string | undefined): Frame;
}

export function sceneOf(
  survey: Survey,
  picture: Picture,
  atoms: Map<string, string[]>,
  variables: Model["values"],
): Scene {
  const { predicate, first, second, label, colour, time } = picture;
  const rowsOf = (name: string): Row[] => relationOf(name, atoms.get(name) ?? [], survey.dialect).rows;
  const until = untilColumn(picture);
  const complete = ({ values }: Row): boolean =>
    [first, second, time ?? first, until ?? first].every((column) => values.has(column));
  const all = rowsOf(predicate);
  const lookedUp = [first, second, label, colour, until].flatMap((column) =>
    column && isLookup(column) ? column : [],
  );
  if (lookedUp.length > 0) complement(all, lookedUp, new Lookups(atoms, variables ?? {}, survey.dialect));
  const rows = all.filter(complete);
  const known = [...survey.relation(predicate).rows.filter(complete), ...rows];

  const overlay = colour === null ? undefined : overlayOf(survey, picture, colour);
  const overlaid = overlay ? rowsOf(overlay.predicate) : [];
  const knownOverlaid = overlay ? [...survey.relation(overlay.predicate).rows, ...overlaid] : [];
  const meaningOf = ({ values }: Row): string => values.get(overlay?.value ?? "") ?? overlay?.predicate ?? "";
  const legend = paletteFor(overlay ? inOrder(knownOverlaid.map(meaningOf)) : distinct(known, colour ?? ""));

  const pairOf = ({ values }: Row): Pair => [values.get(first) ?? "", values.get(second) ?? ""];
  const during = (some: Row[], column: string | null | undefined, now: string | undefined): Row[] =>
    column ? some.filter(({ values }) => values.get(column) === now) : some;
  return {
    extent: known.map(pairOf),
    tintedExtent: knownOverlaid.map((row) => keyOf(row, overlay?.key ?? []).split("\n")),
    labels: distinct(known, label ?? ""),
    legend,
    times: inOrder([...distinct(rows, time ?? ""), ...distinct(overlaid, overlay?.time ?? "")]),
    leftOut: all.length - rows.length,
    frame: (now) => ({
      marks: during(rows, time, now).map((row) => ({
        atom: row.atom,
        at: pairOf(row),
        label: row.values.get(label ?? ""),
        colour: legend.get(row.values.get(colour ?? "") ?? ""),
        until: row.values.get(until ?? ""),
      })),
      tints: during(overlaid, overlay?.time, now).flatMap((row) => {
        const tint = legend.get(meaningOf(row));
        return tint ? { atom: row.atom, at: keyOf(row, overlay?.key ?? []).split("\n"), colour: tint } : [];
      }),
      atomAt(pair) {
        const { symbol, args } = split(known[0]?.atom ?? "", survey.dialect);
        const given = new Map([
          [first, pair[0]],
          [second, pair[1]],
          [time, now],
        ]);
        const values = args.map((_, index) => given.get(`${index + 1}`));
        return values.length > 0 && !values.includes(undefined) ? `${symbol.replace("( )", "")}(${values})` : undefined;
      },
    }),
  };
}

export function untilColumn({ until }: Picture): string | null {
  return until?.replace(/^\+/, "") ?? null;
}

function complement(rows: Row[], columns: string[], lookups: Lookups): void {
  for (const row of rows) {
    for (const column of columns) {
      const value = lookups.lookUp(row, column);
      if (value !== undefined) row.values.set(column, value);
    }
  }
}
