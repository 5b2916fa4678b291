// Reads docs/tutorial.md, which is a page of the manual and the source of dist/tutorial.html.
//
//   ```asp ATTRIBUTES    a program; it becomes a <herbrand-program> with those attributes
//   ```text              what the program above prints, for those who cannot run it; the page leaves it out
//   <!-- checks … -->    the checks of the exercise above, and of the solution that follows it
//   ```html              a whole page, which runs in a frame
import { Marked } from "marked";

const escaped = (text) => text.replaceAll(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replaceAll(/[^\w ]/g, "")
    .replaceAll(" ", "-");

/** The tokens of the text. Each program's token gains its `attributes`, and its `checks` and `output` if it has them. */
function tokensOf(markdown) {
  const tokens = new Marked().lexer(markdown);
  let program;
  let exercise;
  for (const token of tokens) {
    const [, language, attributes] = /^(\w*) ?(.*)/.exec(token.lang ?? "");
    const checks = token.type === "html" && /^<!-- checks\n(.*)-->/s.exec(token.raw)?.[1];
    if (token.type === "heading") exercise = undefined;
    if (language === "asp") {
      program = Object.assign(token, { attributes, checks: exercise?.checks });
    } else if (language === "text") {
      program.output = token.text;
    } else if (checks) {
      exercise = Object.assign(program, { checks });
    } else if (token.type === "code" && language !== "html") {
      throw new Error(`the tutorial has an example that cannot be run: ${token.raw}`);
    }
  }
  return tokens;
}

export function examplesOf(markdown) {
  const blocks = tokensOf(markdown).filter(({ type }) => type === "code");
  return {
    programs: blocks.filter((block) => "attributes" in block),
    pages: blocks.filter(({ lang }) => lang === "html").map(({ text }) => text),
  };
}

/** The table of contents and the text, as HTML. */
export function render(markdown) {
  const renderer = {
    heading: (text, level, title) => `<h${level} id="${anchorOf(title)}">${text}</h${level}>\n`,
    // The page travels without the manual, so it names the other pages and does not link to them.
    link: (href, _title, text) =>
      href.startsWith("#") ? false : `${text} (<code>docs/${href.replace(/#.*/, "")}</code>)`,
  };
  const tokens = tokensOf(markdown);
  const headings = tokens.filter(({ type }) => type === "heading");
  const entries = headings
    .filter(({ depth }) => depth === 2)
    .map(({ text }) => `<li><a href="#${anchorOf(text)}">${escaped(text)}</a></li>`);
  const asHtml = (token) => (token.type === "code" ? { type: "html", block: true, text: exampleOf(token) } : token);
  const kept = tokens.filter(({ type, raw }) => !(type === "html" && raw.startsWith("<!--")));
  const marked = new Marked({ renderer });
  return {
    contents: entries.join("\n"),
    text: marked.parser(kept.map(asHtml), marked.defaults),
  };
}

function exampleOf({ lang, text, attributes, checks }) {
  if (lang === "text") return "";
  if (lang === "html") return `<div class="page-example"><pre>${escaped(text)}</pre></div>\n`;
  const hidden = checks ? `<pre hidden data-checks>${escaped(checks)}</pre>` : "";
  return `<herbrand-program ${attributes}><pre>${escaped(text)}</pre>${hidden}</herbrand-program>\n`;
}
