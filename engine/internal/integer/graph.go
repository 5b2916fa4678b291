package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// edge says that, while its literal is true, a view exceeds the one that it leads from by at least weight.
type edge struct {
	weight  int64
	to      view
	literal solve.Literal
}

// edgeRef is the place of an edge.
type edgeRef struct {
	from  view
	index int32
}

// node is a view's place in the forest of the edges that raised bounds in this round. The forest
// is a ring in preorder, so a subtree is the run of deeper nodes after its root.
type node struct {
	depth          int32
	previous, next view
}

// The depths of nodes that are not in the forest.
const (
	outside = 0
	// outdated is below a node that rose again. It will rise too, so its edges can wait.
	outdated = -1
)

// graph propagates differences along longest paths, by Bellman and Ford's method with Tarjan's subtree
// disassembly. The lower bounds are a solution of the true edges, and so serve as Cotton and Maler's
// potential: only what a new edge raises is visited, and a cycle shows when it is first closed.
type graph struct {
	*bounds
	// edges and nodes are indexed by view. The ring starts at the node of origin, which never rises.
	edges [][]edge
	nodes []node
	// enabled lists the edges that are new or have just become true.
	enabled []edgeRef
	// The edges of the entries before scanned have been followed.
	scanned int32
}

// add requires that to >= from + weight while a literal is true.
func (g *graph) add(l solve.Literal, from, to view, weight int64) {
	g.grow()
	for range 2 {
		ref := edgeRef{from, int32(len(g.edges[from]))}
		g.edges[from] = budget.Append(g.budget, g.edges[from], edge{weight, to, l})
		g.enabled = budget.Append(g.budget, g.enabled, ref)
		g.watches.add(g.budget, l, watch{kind: enablesEdge, view: from, index: ref.index})
		from, to = to.opposite(), from.opposite()
	}
}

// grow makes room for the variables that are new.
func (g *graph) grow() {
	for len(g.edges) < len(g.lower) {
		g.edges, g.nodes = budget.Append(g.budget, g.edges, nil), budget.Append(g.budget, g.nodes, node{})
	}
}

// enabledBy returns the edge between two variables that was last added with a literal, or nil.
func (g *graph) enabledBy(l solve.Literal) (from view, e *edge) {
	// The last watch is for its mirror image.
	if last := g.watches.first(l); last != none && g.watches.all[last].kind == enablesEdge {
		w := &g.watches.all[g.watches.all[last].next]
		if e := &g.edges[w.view][w.index]; w.view != origin && e.to != origin {
			return w.view, e
		}
	}
	return origin, nil
}

// propagate raises bounds along the true edges, and makes the edges false that no longer fit.
func (g *graph) propagate() bool {
	first, consistent := int32(len(g.entries)), true
	for i := 0; i < len(g.enabled) && consistent; i++ {
		ref := g.enabled[i]
		consistent = g.follow(ref.from, g.edges[ref.from][ref.index:ref.index+1])
	}
	g.enabled = g.enabled[:0]
	for ; int(g.scanned) < len(g.entries) && consistent; g.scanned++ {
		if v := g.entries[g.scanned].view; g.latest[v] == g.scanned {
			consistent = g.follow(v, g.edges[v])
		}
	}
	for i := first; int(i) < len(g.entries); i++ {
		e := &g.entries[i]
		g.nodes[e.view].depth, g.nodes[g.entries[e.cause.second].view].depth = outside, outside
	}
	g.nodes[origin] = node{}
	return consistent
}

func (g *graph) follow(from view, edges []edge) bool {
	if g.nodes[from].depth == outdated {
		return true
	}
	g.search.Spend(1 + len(edges)/2)
	lower, values := g.lower, g.search.Values()
	start := lower[from]
	for i := range edges {
		e := &edges[i]
		reach := start + e.weight
		if reach <= lower[e.to] || values[e.literal] == solve.False {
			continue
		}
		if values[e.literal] == solve.True {
			if !g.raiseAlong(from, e, reach) {
				return false
			}
		} else if most := -lower[e.to.opposite()]; reach > most {
			g.deduce(e.literal.Not(), cause{byClash, g.latest[from], g.latest[e.to.opposite()]}, reach-most-1)
		}
	}
	return true
}

func (g *graph) raiseAlong(from view, e *edge, reach int64) bool {
	nodes, to := g.nodes, e.to
	if depth := nodes[to].depth; depth > outside {
		next := nodes[to].next
		for ; next != origin && nodes[next].depth > depth; next = nodes[next].next {
			if next == from {
				return g.failByCycle(from, e)
			}
			nodes[next].depth = outdated
		}
		previous := nodes[to].previous
		nodes[previous].next, nodes[next].previous = next, previous
	}
	if !g.raise(to, reach, cause{byEdge, int32(e.literal), g.latest[from]}) {
		return false
	}
	if nodes[from].depth == outside && from != origin {
		g.link(origin, from)
	}
	g.link(from, to)
	return true
}

func (g *graph) link(parent, child view) {
	nodes := g.nodes
	next := nodes[parent].next
	nodes[child] = node{nodes[parent].depth + 1, parent, next}
	nodes[parent].next, nodes[next].previous = child, child
}

// failByCycle reports the cycle that an edge closes in the forest. No bound has a part in that.
func (g *graph) failByCycle(from view, closing *edge) bool {
	g.needLiteral(closing.literal)
	for e := &g.entries[g.latest[from]]; e.view != closing.to; e = &g.entries[e.cause.second] {
		g.needLiteral(solve.Literal(e.cause.first))
	}
	return g.failAsNeeded()
}

// accepts reports whether the trial values satisfy the true edges from a view.
func (g *graph) accepts(t *trial, from view) bool {
	start := t.value(from)
	if start == g.lower[from] {
		return true
	}
	g.search.Spend(len(g.edges[from]) / 2)
	for _, e := range g.edges[from] {
		if g.search.Value(e.literal) == solve.True && t.value(e.to) < start+e.weight {
			t.suspect(from)
			t.suspect(e.to)
			return false
		}
	}
	return true
}
