// An explanation has arcs only between predicates. Those into constraints are read off the flattened rules.

import type { Explanation } from "../../src/types.js";
import type { Graph } from "./graph-drawing.js";

/** The graph with a node for each statement that forbids something or puts a cost on it. */
export function withConstraints({ components, arcs, rules }: Explanation): Graph {
  const graph: Graph = { components: [...components], arcs: [...arcs], constraints: new Map() };
  const predicates = new Set(components.flat());
  const severalFiles = new Set(rules.flatMap(({ at }) => at?.file ?? [])).size > 1;
  for (const { source, at, flattened } of rules) {
    const bodies = flattened.filter((rule) => /^:[-~]/.test(rule));
    const [first] = bodies;
    if (!first || !at) continue;
    const onItsLine = `${first.slice(0, 2)} ${severalFiles ? `${at.file}:` : "line "}${at.line}`;
    const name = graph.constraints.has(onItsLine) ? `${onItsLine}:${at.column}` : onItsLine;
    graph.constraints.set(name, { source, at });
    const reads = new Map(bodies.flatMap(literalsOf).map((arc) => [`${arc.negative} ${arc.from}`, arc]));
    for (const { from, negative } of reads.values()) {
      // A name with "#" that is no predicate is a built-in.
      if (from.startsWith("#") && !predicates.has(from)) continue;
      if (!predicates.has(from)) graph.components.push([from]);
      predicates.add(from);
      graph.arcs.push({ from, to: name, negative });
    }
    graph.components.push([name]);
  }
  return graph;
}

/** The atoms in the body of a flattened constraint, also those in aggregates and conditions. */
function literalsOf(rule: string): { from: string; negative: boolean }[] {
  const body = withArities(rule.slice(2)).replace(/\.( \[.*)?$/, "");
  // An aggregate's elements open with a tuple, whose constants are no atoms.
  const opened = body.replaceAll(/#[a-z+]+\{([^{}]*)\}/g, (_, elements: string) => {
    const conditions = elements.split("; ").map((element) => element.split(" : ")[1] ?? "");
    return `, ${conditions.join(", ")}, `;
  });
  return opened.split(/[,;] | : /).flatMap((literal) => {
    const [, negation, name, arity = "0"] =
      /^((?:not )*)(-?#?[_A-Za-z][\w']*|".*")(?:\((\d+)\))?$/.exec(literal.trim()) ?? [];
    return name && name !== "not" ? { from: `${name}/${arity}`, negative: negation !== "" } : [];
  });
}

/** Puts the number of arguments in place of each list of them: p(f(a),"x") becomes p(2). */
function withArities(text: string): string {
  let outline = "";
  let [depth, commas] = [0, 0];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^"()[\]{},]+|./g)) {
    if (depth === 0) {
      outline += token;
      if (token === "(") [depth, commas] = [1, 0];
    } else if ("([{".includes(token)) depth++;
    else if (")]}".includes(token) && --depth === 0) outline += `${commas + 1})`;
    else if (token === "," && depth === 1) commas++;
  }
  return outline;
}
