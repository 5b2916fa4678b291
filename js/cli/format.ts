// Results as text. Answer sets and queries are in DLV's form, which wrappers parse.
import type { Result } from "../src/protocol.js";
import { oneLine } from "../src/reasons.js";
import { termJson } from "../src/terms.js";
import type { Explanation, Model, QueryResult, Summary } from "../src/types.js";

export const formatSet = (atoms: string[]) => `{${atoms.join(", ")}}\n`;

export function formatCost(cost: Model["cost"]): string {
  const levels = cost.map(({ weight, level }) => `[${weight}:${level}]`).reverse();
  return `<${levels.join(",")}>`;
}

/** An answer set that need not be a best one. */
export const formatRankedModel = ({ atoms, values, cost }: Model) =>
  formatSet(values ? atoms.concat(Object.entries(values).map(([name, value]) => `${name}=${value}`)) : atoms) +
  (cost.length > 0 ? `Cost ([Weight:Level]): ${formatCost(cost)}\n` : "");

export const formatModel = (model: Model) => (model.cost.length > 0 ? "Best model: " : "") + formatRankedModel(model);

export function formatAnswers(
  { status, query, variables, answers }: Result["query"],
  brave: boolean,
  asDlv = false,
): string {
  if (status === "unsatisfiable" && asDlv && variables.length > 0) return "No stable model found.\n";
  if (variables.length > 0) return answers.map(({ values }) => `${values.join(", ")}\n`).join("");
  // With no answer set, "true" holds only vacuously, so only DLV's users are told that.
  if (status === "unsatisfiable" && !brave) return asDlv ? `${query} is cautiously true.\n` : "";
  return `${query} is ${brave ? "bravely" : "cautiously"} ${answers.length > 0}.\n`;
}

/** JSON.stringify would overflow the stack on a deep term. */
export function formatAnswersAsJson({ bindings, ...rest }: QueryResult): string {
  const rows = bindings.map((row) =>
    Object.entries(row).map(([name, term]) => `${JSON.stringify(name)}:${termJson(term, () => name, Infinity)}`),
  );
  return `{"bindings":[${rows.map((fields) => `{${fields.join()}}`).join()}],${JSON.stringify(rest).slice(1)}\n`;
}

/** A run that is cut short knows only some of these. */
export function formatStats(stats: Partial<Summary["stats"] & Pick<Summary, "dialect">>): string {
  const { dialect, atoms, rules, terms, groundMs, solveMs, memoryBytes, choices, conflicts } = stats;
  const inUnits = (amount: number | undefined, unit: string, size = 1) =>
    amount === undefined ? undefined : `${(amount / size).toFixed(1)} ${unit}`;
  const [grounding, solving, memory] = [
    inUnits(groundMs, "ms"),
    inUnits(solveMs, "ms"),
    inUnits(memoryBytes, "MiB", 2 ** 20),
  ];
  return Object.entries({ dialect, atoms, rules, terms, grounding, solving, memory, choices, conflicts })
    .filter(([, value]) => value !== undefined)
    .map(([label, value]) => `${label.padEnd(10)} ${value}`)
    .join("\n");
}

export function formatExplanation({ rules, tables, components, arcs }: Explanation): string {
  const sections = {
    Rules: rules.flatMap(({ source, at, flattened, instances, matches, ms, lazy }) => [
      `${at ? `${at.file}:${at.line}: ` : ""}${oneLine(source)}`,
      ...flattened.map((rule) => `  => ${rule}`),
      ...(lazy ? ["  lazy: its instances are made during the search"] : []),
      `  ${counted(instances, "instance")}, ${counted(matches, "match", "matches")}, ${ms.toFixed(1)} ms`,
    ]),
    "Function tables": tables.flatMap(({ name, arity, size, rows }) => [
      `${name}/${arity}: ${counted(size, "row")}`,
      ...rows.map(({ id, args, level }) => `  ${id} = ${name}(${args.join(",")})  level ${level}`),
      ...(size > rows.length ? [`  ... and ${size - rows.length} more`] : []),
    ]),
    "Components, in evaluation order": components.map((predicates, i) => `${i + 1}. ${predicates.join(" ")}`),
    Dependencies: arcs.map(({ from, to, negative }) => `${to} <- ${negative ? "not " : ""}${from}`),
  };
  return Object.entries(sections)
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => `${title}\n${lines.map((line) => `  ${line}\n`).join("")}`)
    .join("\n");
}

const counted = (count: number, one: string, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;
