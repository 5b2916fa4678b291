// Puts a program's statements in another order. That changes no answer set, but it changes the luck of a search.
import { Random } from "../differential/generator/random.mjs";

const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const COMMENTS = new RegExp(String.raw`(${STRING})|%\*[^]*?\*%|%.*`, "g");
/** A full stop that is in no string and no range, with the weight that may follow it. */
const STATEMENT_END = new RegExp(String.raw`${STRING}|\.\.|(\.(?:\s*\[(?:${STRING}|[^\]])*\])?)`, "g");

function statementsOf(text) {
  const bare = text.replace(COMMENTS, "$1");
  const ends = [...bare.matchAll(STATEMENT_END)].flatMap(({ 1: end, index }) => (end ? [index + end.length] : []));
  return [...ends, bare.length].map((end, i) => bare.slice(ends[i - 1], end).trim()).filter(Boolean);
}

/** Order 0 is the text as it is. Statements stay in their #program part, and a comment in the first line stays there. */
export function reordered(text, order) {
  if (order === 0) return text;
  const parts = [[/^%(?!\*).*/.exec(text)?.[0] ?? ""]];
  for (const statement of statementsOf(text)) {
    if (/^#(program|include)\b/.test(statement)) parts.push([statement]);
    else parts.at(-1).push(statement);
  }
  const random = new Random(order);
  return parts.flatMap(([opening, ...statements]) => [opening, ...random.shuffled(statements)]).join("\n");
}
