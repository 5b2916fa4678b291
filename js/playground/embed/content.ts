// What an author has written in the element and on it.

import { messageOf } from "../../src/error.js";
import { type Options, readOptions } from "./attributes.js";

const BLOCKS = "script, pre, textarea, template, div, p";
/** What a site's tools put into code: highlighting, and a button to copy it. */
const INLINE = "code, span, br, button, button *";

export interface Content {
  program: string;
  /** Part of every run, and never shown. */
  hidden: string;
  /** The rules that judge an exercise. */
  checks: string;
  readonly: boolean;
  /** Or else what is wrong with the markup. */
  options: Options | { fault: string };
}

export function readContent(element: HTMLElement): Content {
  const parts = { program: [] as Node[], hidden: [] as Node[], checks: [] as Node[] };
  for (const node of element.childNodes) {
    if (node instanceof Element && node.hasAttribute("data-checks")) parts.checks.push(node);
    else if (node instanceof Element && node.hasAttribute("hidden")) parts.hidden.push(node);
    else parts.program.push(node);
  }
  const separately = (nodes: Node[]): string => nodes.map((node) => dedent(textOf(node))).join("\n");
  const blocks = parts.program.filter((node) => textOf(node).trim());
  return {
    // Loose text may be marked up, and then its pieces share their lines.
    program: blocks.every(isBlock) ? separately(blocks) : dedent(parts.program.map(textOf).join("")),
    hidden: separately(parts.hidden),
    checks: separately(parts.checks),
    readonly: element.hasAttribute("readonly"),
    options: optionsOrFault(element),
  };
}

function optionsOrFault(element: HTMLElement): Content["options"] {
  const accident = [...element.querySelectorAll("*")].find(isAccident);
  if (accident) {
    return {
      fault: `the page read \`<${accident.localName}\` as a tag; write \`&lt;\`, or put the program in \`<script type="text/plain">\``,
    };
  }
  try {
    return readOptions(element);
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** HTML takes the "<Y" of "X<Y" for the start of a tag, and so swallows a part of the program. */
function isAccident(element: Element): boolean {
  const isAttribute = (name: string): boolean => /^[\w:@-][\w:.-]*(?<!\.)$/.test(name);
  return !element.matches(`${BLOCKS}, ${INLINE}`) || !element.getAttributeNames().every(isAttribute);
}

function isBlock(node: Node): boolean {
  return node instanceof Element && node.matches(BLOCKS);
}

function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof HTMLButtonElement) return "";
  if (node instanceof HTMLBRElement) return "\n";
  return Array.from((node instanceof HTMLTemplateElement ? node.content : node).childNodes, textOf).join("");
}

/** Takes off the blank lines around a text, and the indentation that it has from the page's markup. */
function dedent(text: string): string {
  const lines = text
    .trimEnd()
    .replace(/^\s*\n/, "")
    .split("\n");
  const depth = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(depth)).join("\n");
}
