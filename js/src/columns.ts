// Names for the columns of predicates, from the variables that a program's rules and comments put there.

const COMMENT_OR_STRING = /%\*[\s\S]*?\*%|%.*|"(?:\\.|[^"\\\n])*"/g;
const OPENING = /(?<![\w'])(@?_*[a-z][\w']*)\(/g;
/** A variable, or one of the next or the last step. That of a part is by custom the constant t. */
const VARIABLE = /^_*([A-Z]\w*?|t)[\d']*(?:[-+]\d+)?$/;
const LONGEST_PATTERN = 300;

interface Pattern {
  /** As "tile/4", or "@name/1" for a function. */
  signature: string;
  /** The variable in each column, or "". */
  names: string[];
  start: number;
  end: number;
}

export class ColumnNames {
  /** For each column of a signature, how often each name stands there. */
  readonly #uses = new Map<string, Map<string, number>[]>();
  /** The comments that start with a pattern, such as "% tile(Time, Row, Col, Number): …". */
  readonly #legends = new Map<string, { names: string[]; comment: string }>();

  constructor(texts: string[]) {
    for (const text of texts) {
      const code = text.replace(COMMENT_OR_STRING, (found) => {
        if (found.startsWith("%")) for (const line of found.split("\n")) this.#readComment(line);
        return '""';
      });
      for (const pattern of patternsIn(code)) this.#count(pattern);
    }
  }

  /** A legend's names come first. Otherwise the longest name wins, and then the commonest. All are different. */
  of(name: string, arity: number): string[] {
    const signature = `${name}/${arity}`;
    const names = Array.from({ length: arity }, (_, column) => {
      const uses = [...(this.#uses.get(signature)?.[column] ?? [])];
      const [best] = uses.sort(([a, usesOfA], [b, usesOfB]) => b.length - a.length || usesOfB - usesOfA);
      return this.#legends.get(signature)?.names[column] || best?.[0] || "";
    });
    return names.map((each, column) =>
      each && names.indexOf(each) === names.lastIndexOf(each) ? each : `${each || "arg"}${column + 1}`,
    );
  }

  legend(name: string, arity: number): string | undefined {
    return this.#legends.get(`${name}/${arity}`)?.comment;
  }

  #readComment(line: string): void {
    const comment = line.replace(/^[%*!\s]+|[%*\s]+$/g, "");
    for (const pattern of patternsIn(comment)) {
      this.#count(pattern);
      const { signature, names, start, end } = pattern;
      const isRule = comment.includes(":-", end);
      if (start === 0 && !isRule && names.some(Boolean) && !this.#legends.has(signature))
        this.#legends.set(signature, { names, comment });
    }
  }

  #count({ signature, names }: Pattern): void {
    const columns = this.#uses.get(signature) ?? names.map(() => new Map<string, number>());
    this.#uses.set(signature, columns);
    for (const [column, name] of names.entries())
      if (name) columns[column]?.set(name, 1 + (columns[column].get(name) ?? 0));
  }
}

function* patternsIn(text: string): Generator<Pattern> {
  for (const { 0: opening, 1: name, index: start } of text.matchAll(OPENING)) {
    const first = start + opening.length;
    const args = argumentsIn(text.slice(first, first + LONGEST_PATTERN));
    if (!args) continue;
    const names = args.map((arg) => VARIABLE.exec(arg.replace(/\s/g, ""))?.[1] ?? "");
    yield { signature: `${name}/${args.length}`, names, start, end: first + args.join().length + 1 };
  }
}

/** Splits what stands before the first bracket that closes and was not opened. */
function argumentsIn(text: string): string[] | undefined {
  const args: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/[()[\]{},]/g)) {
    if ("([{".includes(mark)) depth++;
    else if (depth > 0) depth -= Number(mark !== ",");
    else {
      args.push(text.slice(start, index));
      if (mark !== ",") return args;
      start = index + 1;
    }
  }
  return undefined;
}
