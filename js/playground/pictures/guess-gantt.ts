// Guesses which columns of a predicate make a schedule.

import type { Picture } from "../draft.js";
import { isLookup, isVariable, keyColumns } from "./lookups.js";
import { distinct, holdsIntegers, isInteger, leaves } from "./relation.js";
import type { Survey } from "./survey.js";

const START = /^(start|begin)/i;
const END = /^(end|finish|stop|until)/i;
const LENGTH = /^(d|len|length|takes|lasts|minutes|hours|days)$|^dur/i;
const LANE = /^m$|^(machine|room|resource|worker|station|person|lane|track)/i;
/** A likely schedule outdoes any grid or graph of the same atoms. */
const SCORE = 8;
/** More could not be told apart. */
const MAX_COLOURS = 20;

/** The columns that can place a bar in time. */
export function timeColumns(survey: Survey, predicate: string): string[] {
  const relation = survey.relation(predicate);
  const rows = survey.typicalRows(predicate);
  const lookedUp = survey
    .lookupColumns(predicate)
    .filter((column) => rows.every((row) => isInteger(survey.lookups.lookUp(row, column) ?? "0")));
  return [...leaves(relation).filter((column) => holdsIntegers(relation, column)), ...lookedUp];
}

/** Whether it is worth looking for a schedule unasked. */
export function maySchedule(survey: Survey, predicate: string): boolean {
  const { columns } = survey.relation(predicate);
  return survey.hasValues || START.test(predicate) || columns.some((id) => START.test(survey.nameOf(predicate, id)));
}

export function asGantt(survey: Survey, predicate: string): { picture: Picture; score: number } | undefined {
  const own = leaves(survey.relation(predicate));
  const times = timeColumns(survey, predicate);
  const isCalled = (name: RegExp) => (column: string) =>
    namesOf(survey, predicate, column).some((word) => name.test(word));
  const variables = times.filter(isVariable);
  const evident =
    variables.find(isCalled(START)) ?? variables.find((id) => !isCalled(END)(id)) ?? times.find(isCalled(START));
  const start = evident ?? times.find((column) => column !== own[0]) ?? times[0];
  if (!start) return undefined;

  const key = keyColumns(start);
  const spare = times.filter((column) => column !== start && !key.includes(column));
  const length = spare.find(isCalled(LENGTH));
  const end = length ? undefined : spare.find(isCalled(END));
  const free = [...own, ...survey.lookupColumns(predicate)].filter((column) => ![start, length, end].includes(column));
  const namedLane = free.find((column) => !key.includes(column) && isCalled(LANE)(column));
  const other = free.find((column) => !isLookup(column) && !key.includes(column));
  const lane = namedLane ?? other ?? free.find(isCalled(LANE)) ?? free[0];
  if (!lane) return undefined;

  const label = [...key, ...free].find((column) => column !== lane && !isLookup(column)) ?? null;
  const isTelling = label !== null && distinct(survey.typicalRows(predicate), label).length <= MAX_COLOURS;
  const colour = isTelling ? label : lane;
  const until = length ? `+${length}` : (end ?? null);
  return {
    picture: { kind: "gantt", predicate, first: lane, second: start, label, colour, time: null, until },
    score: evident && until ? SCORE + (namedLane ? 3 : 0) : 0,
  };
}

/** What the program calls a column, or "" if that is less than a word. */
export function titleOf(survey: Survey, predicate: string, column: string): string {
  return namesOf(survey, predicate, column).find((name) => name.length > 1) ?? "";
}

/** A predicate's own name speaks for its last argument. */
function namesOf(survey: Survey, predicate: string, column: string): string[] {
  if (isLookup(column)) return [column.replace(/^=|\(.*/g, "")];
  const [name = "", arity] = predicate.split("/");
  return [survey.nameOf(predicate, column), column === arity ? name : ""];
}
