// Everything on the page is built here, from nodes. No string is ever parsed as HTML.

import { type Icon, icons } from "./icons.js";

/** What is false or undefined is left out, so that a part can be conditional. */
export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function furnish<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    // Two decimals are finer than any screen, and keep a saved picture short.
    if (typeof value === "number") element.setAttribute(name, String(Number(value.toFixed(2))));
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

export function icon(name: Icon): SVGElement {
  const { line, solid, dots }: { line?: string; solid?: string; dots?: string } = icons[name];
  return svg(
    "svg",
    { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" },
    line && svg("path", { d: line }),
    solid && svg("path", { d: solid, fill: "currentColor" }),
    dots && svg("path", { d: dots, "stroke-width": 4 }),
  );
}

/** Gives each element of the page's own markup the icon that its `data-icon` names. */
export function placeIcons(): void {
  for (const element of document.querySelectorAll<HTMLElement>("[data-icon]"))
    element.prepend(icon(element.dataset.icon as Icon));
}

/** A button that shows only an icon. */
export function iconButton(name: Icon, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: "quiet square", "aria-label": label, title: label }, onClick, icon(name));
}

/** The document or the shadow root that a node is in. */
export function rootOf(node: Node): ParentNode & Partial<DocumentOrShadowRoot> {
  return node.getRootNode() as ParentNode;
}

/** An element of index.html. */
export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} named ${id}`);
  return element;
}
