import { fill, html, svg } from "../dom.js";
import { abridge } from "../format.js";
import type { Dialect } from "../terms/split.js";
import { layOutTree, type TreeNode } from "../terms/tree.js";
import { Drawer } from "../widgets/drawer.js";
import { LABEL_HEIGHT, label, labelWidth, makeButton } from "./labels.js";

const ROW_HEIGHT = 42;

/** The panel under the results that draws the chosen term as a tree. */
export class TermPanel {
  readonly #text = html("code", { class: "subject" });
  readonly #canvas = html("div", { class: "canvas", tabindex: -1 });
  readonly #drawer: Drawer;

  constructor(region: HTMLElement) {
    const header = [html("h3", {}, "Term"), this.#text];
    this.#drawer = new Drawer(region, {
      name: "Term as a tree",
      closeLabel: "Close the tree",
      header,
      body: this.#canvas,
    });
  }

  show(term: string, dialect: Dialect): void {
    this.#drawer.open();
    this.#showTree(term, dialect);
  }

  #showTree(term: string, dialect: Dialect): void {
    const unfold = (part: string): void => {
      this.#canvas.focus();
      this.#showTree(part, dialect);
    };
    fill(this.#text, abridge(term, 300));
    fill(this.#canvas, this.#draw(layOutTree(term, dialect, labelWidth), unfold));
    this.#canvas.scrollTo((this.#canvas.scrollWidth - this.#canvas.clientWidth) / 2, 0);
  }

  close(): void {
    this.#drawer.close();
  }

  #draw(nodes: TreeNode[], unfold: (term: string) => void): SVGElement {
    const y = (node: TreeNode): number => node.depth * ROW_HEIGHT + LABEL_HEIGHT / 2 + 2;
    const branches = nodes.flatMap((parent) =>
      parent.children.map((child) => {
        const [top, bottom] = [y(parent) + LABEL_HEIGHT / 2, y(child) - LABEL_HEIGHT / 2];
        return svg("path", {
          class: "branch",
          d: `M${parent.x} ${top}C${parent.x} ${bottom} ${child.x} ${top} ${child.x} ${bottom}`,
        });
      }),
    );
    const labels = nodes.map((node) => {
      const element = label(node.kind, node.label, abridge(node.term, 200), node.x, y(node));
      if (node.kind === "folded") makeButton(element, () => unfold(node.term));
      return element;
    });
    const height = Math.max(...nodes.map(y)) + LABEL_HEIGHT / 2 + 2;
    return svg("svg", { width: nodes[0]?.span, height }, ...branches, ...labels);
  }
}
