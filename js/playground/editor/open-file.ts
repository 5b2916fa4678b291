import type { ChangeDesc, EditorState, Text } from "@codemirror/state";
import type { Location } from "../../src/types.js";
import type { Range } from "./highlights.js";

/** A file in the editor, with its own history, selection and marks. */
export class OpenFile {
  name: string;
  enabled: boolean;
  state: EditorState;
  /** How the text has changed since it was pinned. */
  edits: ChangeDesc | undefined;
  scrollTop = 0;

  constructor(name: string, enabled: boolean, state: EditorState) {
    this.name = name;
    this.enabled = enabled;
    this.state = state;
  }

  /** Finds a place of the text as it is now. */
  find(at: Location): Range {
    return range(this.state.doc, at);
  }

  /** Returns a function that finds the places of today's text after any edits, until the next pin. */
  pin(): (at: Location) => Range {
    const { doc } = this.state;
    this.edits = this.state.changes().desc;
    return (at) => {
      const { from, to } = range(doc, at);
      const start = this.edits?.mapPos(from, 1) ?? 0;
      return { from: start, to: Math.max(start, this.edits?.mapPos(to, -1) ?? 0) };
    };
  }
}

function range(doc: Text, at: Location): Range {
  return { from: offset(doc, at.line, at.column), to: offset(doc, at.endLine, at.endColumn) };
}

/** The engine counts columns in code points, the editor in UTF-16 units. */
function offset(doc: Text, lineNumber: number, column: number): number {
  if (lineNumber > doc.lines) return doc.length;
  const { from, text } = doc.line(lineNumber);
  let units = 0;
  for (let passed = 1; passed < column && units < text.length; passed++) {
    units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return from + units;
}
