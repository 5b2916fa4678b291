import { Decoration, EditorView } from "@codemirror/view";

/**
 * Numbers that are part of their lines, which embed.css draws. A gutter is lined up only once it is in sight,
 * and most examples of a page are not.
 */
export const numberedLines = EditorView.decorations.of(({ state, viewportLineBlocks }) =>
  Decoration.set(
    viewportLineBlocks.map(({ from }) =>
      Decoration.line({ attributes: { "data-line": String(state.doc.lineAt(from).number) } }).range(from),
    ),
  ),
);
