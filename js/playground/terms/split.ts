/** It decides where a string ends: in DLV, a backslash escapes nothing. */
export type Dialect = "clingo" | "dlv";

export interface Split {
  /** A function symbol, "( )", "[ ]", "[ | ]" or "{ }"; for a term without arguments, all of its text. */
  symbol: string;
  args: string[];
}

const bracketSymbols: Record<string, string> = { "(": "( )", "[": "[ ]", "{": "{ }" };

/** Takes the outermost symbol off a printed term. It does not recurse, so any depth is safe. */
export function split(term: string, dialect: Dialect): Split {
  let symbol = term;
  const args: string[] = [];
  let depth = 0;
  let start = 0;
  for (let i = 0; i < term.length; i++) {
    const character = term.charAt(i);
    if (character === '"') {
      for (i++; i < term.length && term[i] !== '"'; i++) if (term[i] === "\\" && dialect === "clingo") i++;
    } else if (character === "(" || character === "[" || character === "{") {
      if (depth++ > 0) continue;
      const name = term.slice(0, i);
      symbol = name === "" || name === "-" ? name + bracketSymbols[character] : name;
      start = i + 1;
    } else if (character === ")" || character === "]" || character === "}") {
      if (--depth === 0 && i > start) args.push(term.slice(start, i));
    } else if (depth === 1 && (character === "," || character === "|")) {
      if (character === "|") symbol = "[ | ]";
      args.push(term.slice(start, i));
      start = i + 1;
    }
  }
  return args.length > 0 ? { symbol, args } : { symbol: term, args };
}

/** Whether a printed query is one atom, rather than a conjunction, a negation or a comparison. */
export function isAtom(text: string, dialect: Dialect): boolean {
  const { symbol, args } = split(text, dialect);
  return /^-?_*[a-z][\w']*$/.test(symbol) && (args.length === 0 || text === `${symbol}(${args})`);
}
