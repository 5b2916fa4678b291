package maintain

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
)

// loops sees to it that open atoms do not hold each other up, which their completion allows.
//
// Each atom on a positive loop gets a copy that says that it is founded, and must not hold without. The copies have
// the rules of their atoms, under one guard. When a loop gets a further rule, that is retired and they are made anew.
type loops struct {
	// atoms are those of recursive predicates, which is where the loops are. They are the nodes of a graph.
	atoms []literal
	// rules are all for them, with their bodies one after another. Those from fresh on are new.
	rules  []loopRule
	bodies []literal
	fresh  int
	// copies has that of each node, or 0. Guard is 0 until there is a loop.
	copies []literal
	guard  literal
}

type loopRule struct {
	node, start, end int32
	selector         literal
	isChoice         bool
}

func (l *loops) add(node int32, body []literal, selector literal, isChoice bool, b *budget.Budget) {
	start := len(l.bodies)
	l.bodies = append(budget.Grow(b, l.bodies, len(body)), body...)
	l.rules = budget.Append(b, l.rules, loopRule{node, int32(start), int32(len(l.bodies)), selector, isChoice})
}

// found writes the copies again if a new rule is for an atom that is on a loop, or was when they were made.
func (l *loops) found(d *Definitions) {
	if l.fresh == len(l.rules) {
		return
	}
	component, fresh := l.components(d), l.rules[l.fresh:]
	matters := func(r loopRule) bool {
		return component[r.node] != 0 || int(r.node) < len(l.copies) && l.copies[r.node] != 0
	}
	if l.fresh = len(l.rules); !slices.ContainsFunc(fresh, matters) {
		return
	}
	if l.guard != 0 {
		d.out.Add(nil, []literal{l.guard})
	}
	copies := budget.Make[literal](d.budget, len(l.atoms))
	l.copies, l.guard = copies, d.newGuard()
	for node, atom := range l.atoms {
		if component[node] != 0 {
			copies[node] = d.whole.NewAtom()
			d.out.Add(nil, []literal{atom, l.guard, -copies[node]})
		}
	}
	for _, r := range l.rules {
		if d.budget.Spend(1); component[r.node] == 0 || d.atoms[r.selector].kind == retired {
			continue
		}
		body, isEntry := d.body[:0], true
		for _, premise := range l.bodies[r.start:r.end] {
			if node := d.nodeOf(premise); node >= 0 && component[node] == component[r.node] {
				premise, isEntry = copies[node], false
			}
			body = append(body, premise)
		}
		// Without the ways in, all copies are unfounded.
		if isEntry {
			body = append(body, l.guard)
		}
		if r.isChoice {
			body = append(body, l.atoms[r.node])
		}
		d.body = body
		d.out.Add(copies[r.node:r.node+1], body)
	}
}

// components numbers from 1 the loops that are strongly connected, and gives 0 to the nodes on none.
func (l *loops) components(d *Definitions) []int32 {
	eachArc := func(visit func(from, to int32)) {
		d.budget.Spend(len(l.bodies))
		for _, r := range l.rules {
			for i := r.start; i < r.end && d.atoms[r.selector].kind != retired; i++ {
				if node := d.nodeOf(l.bodies[i]); node >= 0 {
					visit(r.node, node)
				}
			}
		}
	}
	counts, successors := budget.Make[int32](d.budget, len(l.atoms)), budget.Make[[]int32](d.budget, len(l.atoms))
	eachArc(func(from, _ int32) { counts[from]++ })
	room := budget.Make[int32](d.budget, len(l.bodies))
	for node, count := range counts {
		successors[node], room = room[:0:count], room[count:]
	}
	eachArc(func(from, to int32) { successors[from] = append(successors[from], to) })
	component := counts
	clear(component)
	for number, nodes := range analysis.StronglyConnected(successors) {
		for i := 0; i < len(nodes) && (len(nodes) > 1 || slices.Contains(successors[nodes[0]], nodes[0])); i++ {
			component[nodes[i]] = int32(number + 1)
		}
	}
	return component
}

// nodeOf is negative for a literal that is no positive atom of a recursive predicate.
func (d *Definitions) nodeOf(l literal) int32 {
	if l < 0 {
		return -1
	}
	return d.atoms[l].node - 1
}
