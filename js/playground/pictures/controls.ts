import type { Child } from "../dom.js";
import type { Picture } from "../draft.js";
import { abridge } from "../format.js";
import { menu, type Option } from "../widgets/fields.js";
import { drawable, fitsGrid, guessColumns, type Kind } from "./guess.js";
import { asGantt, timeColumns } from "./guess-gantt.js";
import { fillIn, isLookup } from "./lookups.js";
import { overlayOf } from "./overlay.js";
import { holdsIntegers } from "./relation.js";
import { untilColumn } from "./scene.js";
import { KIND_NAMES } from "./sheet.js";
import { MAX_ATOMS, type Survey } from "./survey.js";

const MAX_OVERLAYS = 60;
const NONE: Option = ["", "none"];

type Choose = (picture: Picture) => void;

/** Whether a stored choice still speaks of a predicate and of columns that there are. */
export function applies(survey: Survey, picture: Picture): boolean {
  const { predicate, first, second, label, time } = picture;
  const { columns } = survey.relation(predicate);
  return [first, second, label, time, untilColumn(picture)].every(
    (column) => column === null || (isLookup(column) ? survey.lookupColumns(predicate) : columns).includes(column),
  );
}

/** The menus that say what is drawn, and how. */
export function subjectMenus(survey: Survey, picture: Picture, choose: Choose): Child[] {
  const { predicate, kind } = picture;
  const relation = survey.relation(predicate);
  const fits: Record<Kind, boolean> = {
    grid: fitsGrid(relation),
    graph: relation.columns.length > 1,
    gantt: asGantt(survey, predicate) !== undefined,
  };
  const kinds = Object.entries(KIND_NAMES).filter(([name]) => name === kind || fits[name as Kind]);
  const predicates = drawable(survey).map((name): Option => [name, abridge(name, 40)]);
  return [
    menu("Draw", predicates, predicate, (name) => choose(guessColumns(survey, name))),
    menu("as", [...kinds, ["none", "no picture"]], kind, (wanted) =>
      choose(wanted === "none" ? { ...picture, kind: wanted } : guessColumns(survey, predicate, wanted as Kind)),
    ),
  ];
}

/** The menus that give the columns their parts in the picture. */
export function columnMenus(survey: Survey, picture: Picture, choose: Choose): Child[] {
  const { predicate, kind } = picture;
  const relation = survey.relation(predicate);
  const option = (column: string): Option => [column, columnName(survey, predicate, column)];
  const optional = (label: string, role: "label" | "colour" | "time" | "until", options: Option[]): Child =>
    menu(label, [NONE, ...options], picture[role] ?? "", (value) => choose({ ...picture, [role]: value || null }));
  const all = relation.columns.map(option);

  if (kind === "gantt") {
    const any = [...all, ...survey.lookupColumns(predicate).map(option)];
    const times = timeColumns(survey, predicate).map(option);
    const lengths = times.map(([column, name]): Option => [`+${column}`, `+ ${name}`]);
    return [
      menu("Rows", any, picture.first, (first) => choose({ ...picture, first })),
      menu("Start", times, picture.second, (second) => choose({ ...picture, second })),
      optional("End", "until", [...lengths, ...times]),
      optional("Label", "label", any),
      optional("Colour", "colour", any),
    ];
  }

  const isGrid = kind === "grid";
  const axes = isGrid ? all.filter(([column]) => holdsIntegers(relation, column)) : all;
  const variables = survey.variableColumns(predicate).map(option);
  const overlays = survey
    .predicates()
    .slice(0, MAX_OVERLAYS)
    .filter((name) => survey.size(name) <= MAX_ATOMS && overlayOf(survey, picture, name))
    .map((name): Option => [name, abridge(name, 40)]);
  // Taking the other end's column swaps the two.
  const end = (label: string, role: "first" | "second", other: "first" | "second"): Child =>
    menu(label, axes, picture[role], (column) =>
      choose({ ...picture, [role]: column, [other]: picture[other] === column ? picture[role] : picture[other] }),
    );
  const hasThird = relation.columns.length > 2;
  return [
    end(isGrid ? "Rows" : "From", "first", "second"),
    end(isGrid ? "Columns" : "To", "second", "first"),
    optional(isGrid ? "Cell" : "Label", "label", [...all, ...variables]),
    optional("Colour", "colour", [...all, ...variables, ...overlays]),
    (hasThird || picture.time !== null) && optional("Time", "time", all),
  ];
}

function columnName(survey: Survey, predicate: string, column: string): string {
  if (isLookup(column)) {
    const pattern = fillIn(column, (number) => survey.nameOf(predicate, number) || number);
    return abridge(pattern.replace(/^=(?=.*\()/, "").replace(/^=/, "value of "), 40);
  }
  const place = abridge(
    column.replace(/\.(.*)\./, (_, name) => (name ? `.${name}.` : ".")),
    20,
  );
  const name = survey.nameOf(predicate, column);
  return name ? `${place}: ${name}` : place;
}
