import type { Location } from "../../src/types.js";
import type { Editor } from "./editor.js";
import { type Layer, type Range, setHighlights } from "./highlights.js";
import type { OpenFile } from "./open-file.js";

/** Leads from the positions that the engine reports to the text in the editor. */
export interface Places {
  /** As "Line 3", or among several files "rules.lp:3". Undefined if the editor does not have the file. */
  nameOf(at: Location): string | undefined;
  reveal(at: Location): void;
  /** Replaces what the layer had. `scroll` brings a place into sight. */
  highlight(layer: Layer, places: Location[], scroll?: boolean): void;
}

/** The places of the files as they are whenever they are asked for. */
export function currentPlaces(editor: Editor): Places {
  return placesIn(editor, (file) => (at) => file.find(at));
}

/** The places of the files as they are now. They are still found after edits and renamings, until the next pin. */
export function pinnedPlaces(editor: Editor): Places {
  return placesIn(editor, (file) => file.pin());
}

function placesIn(editor: Editor, finder: (file: OpenFile) => (at: Location) => Range): Places {
  const known = new Map(editor.files.map((file) => [file.name, { file, find: finder(file) }]));
  return {
    nameOf(at) {
      if (!known.has(at.file)) return undefined;
      return known.size > 1 ? `${at.file}:${at.line}` : `Line ${at.line}`;
    },
    reveal(at) {
      const found = known.get(at.file);
      if (found) editor.select(found.file, found.find(at));
    },
    highlight(layer, places, scroll) {
      const marked = [...known].map(([name, { file, find }]) => {
        const ranges = places.filter((at) => at.file === name).map(find);
        editor.change(file, { effects: setHighlights.of({ layer, ranges }) });
        return { file, first: ranges[0] };
      });
      const candidates = marked.filter(({ first }) => first);
      const { file, first } = candidates.find(({ file }) => file === editor.shown) ?? candidates[0] ?? {};
      if (scroll && file && first) editor.scrollTo(file, first.from);
    },
  };
}
