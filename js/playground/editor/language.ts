import { StreamLanguage, type StringStream } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { html } from "../dom.js";
import { abridge } from "../format.js";

interface State {
  /** How many block comments are open. */
  comments: number;
  /** How many brackets are open; inside one, a name is a term rather than a predicate. */
  brackets: number;
}

const tokens: [pattern: RegExp, style: string][] = [
  [/^%.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [/^(?:#include\s*<\w+>|#\w+\+?|@_*[a-z][\w']*(?=\())/, "macroName"],
  [/^&(?:diff|n?sum|dom|distinct|disjoint|minimize|maximize|show)(?=\s*\{)/, "macroName"],
  [/^(?::-|:~|\?|∨|(?:not|non|NOT)(?![\w']))/, "keyword"],
  [/^(?:0[xob][\da-fA-F]+|\d+)/, "number"],
  [/^(?:_*[A-Z][\w']*|_(?!\w))/, "variableName"],
  [/^(?:\.\.|[-+*/\\<>=!&|^~@])/, "operator"],
];

function skipBlockComment(stream: StringStream, state: State): void {
  do {
    if (stream.match("%*")) state.comments++;
    else if (stream.match("*%")) state.comments--;
    else stream.next();
  } while (state.comments > 0 && !stream.eol());
}

function nextToken(stream: StringStream, state: State): string | null {
  for (const [pattern, style] of tokens) if (stream.match(pattern)) return style;
  if (state.brackets === 0 && stream.match(/^v(?=\s+[-~]?[a-zA-Z])/)) return "keyword";
  if (stream.match(/^[\w']+/)) return state.brackets === 0 ? "typeName" : null;
  const mark = stream.next();
  if (mark === "(" || mark === "[") state.brackets++;
  else if (mark === ")" || mark === "]") state.brackets = Math.max(0, state.brackets - 1);
  else if (mark === ".") state.brackets = 0;
  return "punctuation";
}

function define(blockComments: boolean): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ comments: 0, brackets: 0 }),
    token(stream, state) {
      if (stream.eatSpace()) return null;
      if (state.comments === 0 && !(blockComments && stream.match("%*", false))) return nextToken(stream, state);
      skipBlockComment(stream, state);
      return "comment";
    },
    languageData: { commentTokens: { line: "%" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  });
}

export const clingo = define(true);
/** In DLV, "%*" opens a comment that ends with its line. */
export const dlv = define(false);

/** A highlighted piece of a program, for use outside an editor. Variables that have `values` give way to them. */
export function snippet(text: string, values: Record<string, string> = {}): HTMLElement {
  const shown = abridge(text, 2000);
  const code = html("code", { class: "snippet" });
  // Lines wrap between words, where a browser would also wrap inside "f*(X)".
  let word: HTMLElement | undefined;
  const add = (piece: string, classes = ""): void => {
    for (const part of piece.match(/\s+|\S+/g) ?? []) {
      word = part.trim() ? (word ?? code.appendChild(html("span", { class: "word" }))) : undefined;
      (word ?? code).append(html("span", { class: classes }, part));
    }
  };
  const addToken = (token: string, classes: string): void => {
    const value = classes === "tok-variableName" && Object.hasOwn(values, token) ? values[token] : undefined;
    if (value === undefined) add(token, classes);
    else add(abridge(value, 200), "value");
  };
  highlightCode(shown, clingo.parser.parse(shown), classHighlighter, addToken, () => add("\n"));
  return code;
}
