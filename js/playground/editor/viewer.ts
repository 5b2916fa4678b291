import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** What the editor and the read-only viewer have in common. */
export function reading(label: string): Extension {
  return [
    highlightSpecialChars(),
    drawSelection(),
    bracketMatching(),
    syntaxHighlighting(classHighlighter),
    search({ top: true }),
    keymap.of(searchKeymap),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** Shows text of any length: only the lines in sight are in the page. */
export function viewer(label: string, text: string | Text, more: Extension): EditorView {
  return new EditorView({
    doc: text,
    extensions: [
      reading(label),
      lineNumbers(),
      more,
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: "none" }),
    ],
  });
}
