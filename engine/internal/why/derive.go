package why

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/term"
)

// derivation is what is known of how a true atom is derived. Its depth only ever falls,
// and stays above that of the atoms that it rests on, so derivations never form a circle.
type derivation struct {
	// depth is 0 until there is a best support. size counts the derivation's atoms as a tree.
	depth, size int32
	best        *support
	// supports is complete once expanded. waiting are the supports of other atoms that await this one.
	supports, waiting []*support
	// fixed says that best has been reported.
	expanded, fixed bool
}

// support is an instance of a rule whose head atom and body hold in the answer set.
type support struct {
	head *atom
	// producer is nil for a fact given as data.
	producer *producer
	values   []term.ID
	// awaits has the body's positive atoms up to needs, then those of its recursive aggregates up
	// to rivals, and then the other true atoms of its head.
	awaits        []*atom
	needs, rivals int32
	// weak says that it is used only where nothing else derives the head.
	weak, queued bool
}

// deriver is the state of the search for derivations.
type deriver struct {
	queue                []*support
	expansions, supports int
}

const (
	anyDepth = math.MaxInt32
	// fewInstances is how many of a rule's instances are compared where any of them would be well-founded.
	fewInstances = 256
	// From manySupports on, and supportsPerAtom, a derivation is taken that may not be the shortest.
	manySupports    = 100_000
	supportsPerAtom = 16
)

// derive returns a support of a true atom from which no circle leads back to it.
func (x *explainer) derive(root *atom) *support {
	if root.depth == 0 {
		// Some support is well-founded, so a sole one is. That spares going down a long chain.
		if x.expand(root); len(root.supports) == 1 && int(root.supports[0].needs) == len(root.supports[0].awaits) {
			return root.supports[0]
		}
		if x.widen(root); root.depth == 0 {
			x.breakCircles(root, x.deepen(root))
		}
	}
	root.fixed = true
	return root.best
}

// widen looks for supports level by level, until no further level could shorten the derivation.
func (x *explainer) widen(root *atom) {
	x.stamp++
	x.expansions, x.supports, root.visit = 0, 0, x.stamp
	level := []*atom{root}
	for depth := int32(1); len(level) > 0; depth++ {
		var next []*atom
		for _, a := range level {
			if x.supports > manySupports && (root.depth > 0 || x.supports > supportsPerAtom*x.expansions) {
				x.propagate()
				return
			}
			x.expand(a)
			for _, s := range a.supports {
				x.Budget.Spend(len(s.awaits))
				for _, awaited := range s.awaits {
					if awaited.depth == 0 && awaited.visit != x.stamp {
						awaited.visit, next = x.stamp, budget.Append(x.Budget, next, awaited)
					}
				}
			}
		}
		if x.propagate(); root.depth > 0 && root.depth <= depth {
			return
		}
		level = next
	}
}

// deepen looks depth first for any derivation. If it finds none, it has returned all atoms that one could use.
func (x *explainer) deepen(root *atom) (visited []*atom) {
	type frame struct {
		*atom
		support, awaited int
	}
	var path []frame
	x.stamp++
	enter := func(a *atom) {
		a.visit, visited, path = x.stamp, budget.Append(x.Budget, visited, a), append(path, frame{atom: a})
		x.expand(a)
		x.propagate()
	}
	for enter(root); len(path) > 0 && root.depth == 0; {
		x.Budget.Spend(1)
		switch top := &path[len(path)-1]; {
		case top.depth > 0 || top.support == len(top.supports):
			path = path[:len(path)-1]
		case top.awaited == len(top.supports[top.support].awaits):
			top.support, top.awaited = top.support+1, 0
		default:
			a := top.supports[top.support].awaits[top.awaited]
			if top.awaited++; a.depth == 0 && a.visit != x.stamp {
				enter(a)
			}
		}
	}
	return visited
}

// breakCircles derives atoms that hold only together: through a disjunction of which several atoms
// are true, or an aggregate that is not convex. Since an answer set is minimal, some instance always
// has a body that holds by what is derived so far, and no derived atom in its head.
func (x *explainer) breakCircles(root *atom, atoms []*atom) {
	for fussy := true; root.depth == 0; {
		progress := false
		for _, a := range atoms {
			for i := 0; i < len(a.supports) && a.depth == 0 && root.depth == 0; i++ {
				if s := a.supports[i]; (!fussy || s.isFirstInHead()) && x.offer(s, true) {
					x.propagate()
					progress = true
				}
			}
			if progress && !fussy {
				break
			}
		}
		if !progress && !fussy {
			return
		}
		fussy = progress
	}
}

// isFirstInHead reports whether the other true atoms of the head are still to be derived, maybe from this one.
func (s *support) isFirstInHead() bool {
	for _, rival := range s.awaits[s.rivals:] {
		if rival.depth > 0 || rival.predicate.component != s.head.predicate.component {
			return false
		}
	}
	return s.producer.Kind != core.External
}

// expand finds the supports of an atom.
func (x *explainer) expand(a *atom) {
	if a.expanded {
		return
	}
	a.expanded = true
	x.expansions++
	if x.isGiven(a) {
		x.addSupport(&support{head: a})
		return
	}
	var declared *support
	isFact := false
	x.eachProducer(a, func(s *search) {
		if s.Kind == core.External {
			declared = s.declaration(a, declared)
		} else if !isFact {
			count := 0
			s.run(s.body, func() choices {
				found := s.support(a)
				if x.addSupport(found); !found.weak {
					isFact = s.kind() == fact
					if count++; count >= fewInstances || isFact {
						return s.recursiveOrigin(s.body)
					}
				}
				return everyChoice
			})
		}
	})
	if declared != nil {
		declared.weak = len(a.supports) > 0
		x.addSupport(declared)
	}
}

// declaration returns an instance of an #external for an atom, or else the one known. The body
// only says which atoms are external, so it need not hold in the answer set.
func (s *search) declaration(a *atom, known *support) *support {
	if known == nil {
		known = &support{head: a, producer: s.producer, values: s.values}
	}
	s.hopeful = true
	s.run(s.body, func() choices {
		known = &support{head: a, producer: s.producer, values: append([]term.ID(nil), s.values...)}
		return 0
	})
	return known
}

// support returns the present match as a support.
func (s *search) support(head *atom) *support {
	found := &support{head: head, producer: s.producer, values: append([]term.ID(nil), s.values...)}
	found.awaits = make([]*atom, 0, min(len(s.body), 8))
	for _, l := range s.body {
		if l.IsPositiveAtom() && !isTheoryAtom(l) {
			found.awaits = append(found.awaits, s.atomOf(l))
		}
	}
	found.needs = int32(len(found.awaits))
	for _, l := range s.body {
		if l.Kind != core.Aggregation || !s.isRecursive(l) {
			continue
		}
		for _, e := range s.tallyOf(l, true).entries {
			for _, link := range e.links {
				if link.positive {
					found.awaits = budget.Append(s.Budget, found.awaits, link.atom)
				}
			}
		}
	}
	found.rivals = int32(len(found.awaits))
	found.awaits = s.appendRivals(found.awaits, head)
	found.weak = len(found.awaits) > int(found.rivals)
	return found
}

// appendRivals appends the true atoms of the present instance's head, but for one.
func (s *search) appendRivals(rivals []*atom, own *atom) []*atom {
	if len(s.Head) == 1 && len(s.Conditional) == 0 || s.Kind == core.Show {
		return rivals
	}
	outer := s.newSearch(s.producer, nil)
	for i := range s.Body {
		outer.unify(s.Body[i].Args, s.valuesOf(s.Body[i].Args), 0)
	}
	eachHead(s.Rule, func(head *core.Literal, element *core.Element, consequence *core.Consequence) {
		var condition []*core.Literal
		if element != nil {
			condition = pointers(pointers(nil, element.Condition), consequence.Body)
		}
		outer.run(append(condition, head), func() choices {
			if a := outer.atomOf(head); a != own {
				rivals = append(rivals, a)
			}
			return outer.originOf(head)
		})
	})
	return rivals
}

func (s *search) atomOf(l *core.Literal) *atom { return s.atom(s.predicateOf(l), s.valuesOf(l.Args)) }

func (x *explainer) addSupport(s *support) {
	x.Budget.Spend(8 + len(s.awaits))
	x.supports++
	s.head.supports = append(s.head.supports, s)
	if s.weak {
		return
	}
	for _, awaited := range s.awaits {
		awaited.waiting = append(awaited.waiting, s)
	}
	x.enqueue(s)
}

func (x *explainer) enqueue(s *support) {
	if !s.queued {
		s.queued, x.queue = true, append(x.queue, s)
	}
}

func (x *explainer) propagate() {
	for next := 0; next < len(x.queue); next++ {
		s := x.queue[next]
		s.queued = false
		x.offer(s, false)
	}
	x.queue = x.queue[:0]
}

// offer makes a support the best of its head, if all that it needs is derived and it is shorter.
func (x *explainer) offer(s *support, lenient bool) bool {
	x.Budget.Spend(1 + int(s.rivals))
	head, depth, size := s.head, int32(1), int32(0)
	for i, awaited := range s.awaits[:s.rivals] {
		if awaited.depth == 0 && i < int(s.needs) {
			return false
		}
		depth, size = max(depth, awaited.depth+1), min(size+awaited.size, 1<<29)
	}
	if p := s.producer; p != nil && p.kind() != fact {
		size += 1 + int32(len(p.body))
		for _, l := range p.body {
			// The atoms of most aggregates are explained only once it is clear that they are needed.
			if l.Kind == core.Aggregation {
				depth, size = max(depth, 2), size+2
			}
		}
	}
	if head.fixed || head.depth > 0 && (depth > head.depth || depth == head.depth && size >= head.size) {
		return false
	}
	if s.rivals > s.needs {
		instance := x.newSearch(s.producer, s.values)
		for _, l := range instance.body {
			if l.Kind == core.Aggregation && instance.isRecursive(l) && !instance.isFounded(l, instance.tallyOf(l, true), lenient) {
				return false
			}
		}
	}
	if depth != head.depth {
		for _, waiting := range head.waiting {
			x.enqueue(waiting)
		}
	}
	head.best, head.depth, head.size = s, depth, size
	return true
}

// areDerived reports whether the positive atoms among links have derivations of less than some depth.
func areDerived(links []link, depth int32) bool {
	for _, link := range links {
		if link.positive && (link.depth == 0 || link.depth >= depth) {
			return false
		}
	}
	return true
}
