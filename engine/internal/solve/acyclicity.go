package solve

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// direction is a way to walk along edges, and the end of an edge from which that way leaves.
type direction uint8

const (
	forwards direction = iota
	backwards
)

// edge is in the graph while its literal is true. Its ends are indexed by direction.
type edge struct {
	ends    [2]int32
	literal Literal
}

// walk is a breadth-first search along true edges.
type walk struct {
	// leaving lists the edges by which it may leave each node.
	leaving multimap
	// reached holds for each node the edge by which it was reached, or unreached or origin.
	reached []int32
	// The nodes of queue before next have been left.
	queue []int32
	next  int
}

const (
	unreached = -1
	origin    = -2

	finished = math.MaxInt
)

func (w *walk) isFinished() bool { return w.next == len(w.queue) }

// due is what the walk's work comes to with its next step, or finished.
func (w *walk) due(work int) int {
	if w.isFinished() {
		return finished
	}
	return work + 1 + len(w.leaving.at(w.queue[w.next]))
}

// graph keeps the true edges free of cycles. For each new one it walks on from its end and back from
// its start. If the walks meet there is a cycle, and an edge from the first to the second would close one.
type graph struct {
	StoresReasons
	search *search
	edges  []edge
	// byLiteral, like the walks, lists only the edges that lie on a cycle when all are there.
	byLiteral multimap
	walks     [2]walk
	// checked is how much of the trail has been looked at.
	checked int
}

func (s *Solver) readEdges(edges []propositional.Edge) {
	if len(edges) == 0 {
		return
	}
	search := &s.search
	if s.graph == nil {
		s.graph = &graph{search: search}
		search.propagators.insert(0, s.graph)
	}
	g := s.graph
	for _, e := range edges {
		search.budget.Spend(1)
		if l := s.conjunction(e.Condition); e.From == e.To {
			search.clauses.addFact(l.Not())
		} else if search.values[l] != False {
			g.edges = budget.Append(search.budget, g.edges, edge{[2]int32{e.From + 1, e.To + 1}, l})
		}
	}
	g.index()
}

func (g *graph) index() {
	b := g.search.budget
	// As rules, the edges have the same components.
	rules := ruleSet{budget: b}
	for _, e := range g.edges {
		rules.atoms = max(rules.atoms, int(e.ends[forwards]), int(e.ends[backwards]))
		rules.push(Variable(e.ends[backwards]).Literal())
		rules.add(normalRule, e.ends[forwards], len(rules.bodies)-1, 0)
	}
	rules.indexHeads()
	component, _ := rules.components()
	list := func(keys int, key func(edge) int32) multimap {
		return newMultimap(b, keys, func(add func(key, item int32)) {
			for i, e := range g.edges {
				if c := component[e.ends[forwards]]; c != 0 && c == component[e.ends[backwards]] {
					add(key(e), int32(i))
				}
			}
		})
	}
	g.byLiteral, g.checked = list(len(g.search.values), func(e edge) int32 { return int32(e.literal) }), 0
	for d := range g.walks {
		w := &g.walks[d]
		w.leaving = list(len(component), func(e edge) int32 { return e.ends[d] })
		w.queue, w.reached = budget.Grow(b, w.queue[:0], len(component)), resized(b, w.reached, len(component))
		for node := range w.reached {
			w.reached[node] = unreached
		}
	}
}

func (g *graph) Undo(trailHeight int) { g.checked = min(g.checked, trailHeight) }

// Check has nothing left to find, since each edge is tried as it comes.
func (g *graph) Check() bool { return true }

// Propagate follows up the new edges until it has assigned something. It returns false at a conflict.
func (g *graph) Propagate() bool {
	s := g.search
	for ; g.checked < s.assigned && s.propagated == s.assigned; g.checked++ {
		for _, e := range g.byLiteral.within(int32(s.trail[g.checked])) {
			if !g.insert(e) {
				return false
			}
		}
	}
	return true
}

func (g *graph) insert(added int32) bool {
	s := g.search
	for d := range g.walks {
		w, start := &g.walks[d], g.edges[added].ends[1-d]
		for _, node := range w.queue {
			w.reached[node] = unreached
		}
		w.queue, w.next, w.reached[start] = append(w.queue[:0], start), 0, origin
	}
	// One finished walk shows that there is no cycle, so they take turns: joining two
	// parts costs as much as the smaller. The rest of the other only serves to propagate.
	var work [2]int
	for {
		d, due := forwards, g.walks[forwards].due(work[forwards])
		if other := g.walks[backwards].due(work[backwards]); other < due {
			d, due = backwards, other
		}
		if due == finished || g.walks[1-d].isFinished() && due > work[1-d]+s.limits.lookahead {
			break
		}
		w := &g.walks[d]
		leaving := w.leaving.at(w.queue[w.next])
		w.next, work[d] = w.next+1, due
		s.spend(1 + len(leaving))
		for _, i := range leaving {
			e := &g.edges[i]
			node := e.ends[1-d]
			if s.values[e.literal] != True || w.reached[node] != unreached {
				continue
			}
			w.reached[node], w.queue = i, append(w.queue, node)
			if g.walks[1-d].reached[node] != unreached {
				s.conflict = s.storedReasons[g.explain(added, [2]int32{node, node}):]
				return false
			}
		}
	}
	if g.walks[forwards].isFinished() {
		g.forbidClosing(added, forwards)
	} else {
		g.forbidClosing(added, backwards)
	}
	return true
}

// forbidClosing makes false the edges by which a finished walk could go on into the other.
func (g *graph) forbidClosing(added int32, d direction) {
	s, w := g.search, &g.walks[d]
	for _, node := range w.queue {
		for _, i := range w.leaving.at(node) {
			if e := &g.edges[i]; s.values[e.literal] == Unassigned && g.walks[1-d].reached[e.ends[1-d]] != unreached {
				start := g.explain(added, e.ends)
				s.assign(e.literal.Not(), byStored.with(uint32(len(s.storedReasons)-start), uint32(start)))
			}
		}
	}
}

// explain appends to storedReasons the path through the added edge between a node of each walk, and returns where it starts.
func (g *graph) explain(added int32, nodes [2]int32) (start int) {
	s := g.search
	start = len(s.storedReasons)
	s.blame(g.edges[added].literal.Not())
	for d, node := range nodes {
		for i := g.walks[d].reached[node]; i != origin; i = g.walks[d].reached[g.edges[i].ends[d]] {
			s.spend(1)
			s.blame(g.edges[i].literal.Not())
		}
	}
	s.endBlame(start)
	return start
}
