export interface Settings {
  dialect: "auto" | "clingo" | "dlv";
  /** null is no bound. */
  maxNesting: number | null;
  /** 0 is all. */
  models: number;
  /** null is no limit. */
  timeLimitSeconds: number | null;
  /** null leaves the order of the search to the solver. */
  seed: number | null;
  /** Empty leaves the program's own query, if it has one. */
  query: string;
  /** The first three list answer sets: all, or the least or greatest by inclusion. They answer a query cautiously. */
  mode: "each" | "minimal" | "maximal" | "cautious" | "brave";
}

/** What to draw of an answer set. A column is named by its id: see pictures/relation.ts. */
export interface Picture {
  kind: "grid" | "graph" | "gantt" | "none";
  /** As name/arity. */
  predicate: string;
  /** The columns for a cell's row and column, for an arc's two ends, or for a bar's row and start. */
  first: string;
  second: string;
  label: string | null;
  /** A column, or another predicate that says something of the cells, nodes or arcs. */
  colour: string | null;
  time: string | null;
  /** The column for a bar's end, or after a "+" for its length. With null, a bar is one unit long. */
  until: string | null;
}

export interface ProgramFile {
  name: string;
  text: string;
  /** A file that is switched off is read only where another includes it. */
  enabled: boolean;
}

/** A program with the settings that it runs under: what is edited, saved and shared. */
export interface Draft {
  name: string;
  /** At least one, each with a name of its own. A draft's only file has the draft's name, and is enabled. */
  files: ProgramFile[];
  settings: Settings;
  /** null leaves it to the page's guess. */
  picture: Picture | null;
}

export const defaultSettings: Settings = {
  dialect: "auto",
  maxNesting: null,
  models: 0,
  timeLimitSeconds: null,
  seed: null,
  query: "",
  mode: "each",
};

export function onlyFile(name: string, text: string): ProgramFile[] {
  return [{ name, text, enabled: true }];
}

export function renamed(draft: Draft, name: string): Draft {
  const { files } = draft;
  return { ...draft, name, files: files.length > 1 ? files : files.map((file) => ({ ...file, name })) };
}

export function subsetsOf({ mode }: Settings): "minimal" | "maximal" | undefined {
  return mode === "minimal" || mode === "maximal" ? mode : undefined;
}
