import { abridge } from "../format.js";
import { type Dialect, split } from "./split.js";

export interface TreeNode {
  term: string;
  label: string;
  /** A folded node has arguments that are not laid out; it can be the root of another tree. */
  kind: "symbol" | "leaf" | "folded";
  children: TreeNode[];
  depth: number;
  /** The node's centre and width, and the width of its subtree. */
  x: number;
  width: number;
  span: number;
}

const MAX_NODES = 200;
const MAX_DEPTH = 24;
const MAX_ARGUMENTS = 30;
const GAP = 10;

/** Lays out the top of a term, breadth first, with each parent centred over its children. */
export function layOutTree(term: string, dialect: Dialect, widthOf: (label: string) => number): TreeNode[] {
  const nodes = unfold(term, dialect);
  for (const node of nodes.toReversed()) {
    node.width = widthOf(node.label);
    node.span = Math.max(node.width + GAP, spanOf(node.children));
  }
  for (const node of nodes) {
    if (node.depth === 0) node.x = node.span / 2;
    let left = node.x - spanOf(node.children) / 2;
    for (const child of node.children) {
      child.x = left + child.span / 2;
      left += child.span;
    }
  }
  return nodes;
}

function spanOf(nodes: TreeNode[]): number {
  return nodes.reduce((sum, { span }) => sum + span, 0);
}

function unfold(root: string, dialect: Dialect): TreeNode[] {
  const leaf = (term: string, depth: number): TreeNode => {
    return { term, label: abridge(term, 24), kind: "leaf", children: [], depth, x: 0, width: 0, span: 0 };
  };
  const nodes = [leaf(root, 0)];
  for (const node of nodes) {
    const { symbol, args } = split(node.term, dialect);
    if (args.length === 0) continue;
    if (node.depth === MAX_DEPTH || nodes.length + Math.min(args.length, MAX_ARGUMENTS) > MAX_NODES) {
      node.kind = "folded";
      node.label = `${abridge(symbol, 22)} …`;
      continue;
    }
    node.kind = "symbol";
    node.label = abridge(symbol, 24);
    node.children = args.slice(0, MAX_ARGUMENTS).map((arg) => leaf(arg, node.depth + 1));
    nodes.push(...node.children);
    if (args.length > MAX_ARGUMENTS) {
      node.children.push(leaf(`${args.length - MAX_ARGUMENTS} more`, node.depth + 1));
      nodes.push(...node.children.slice(-1));
    }
  }
  return nodes;
}
