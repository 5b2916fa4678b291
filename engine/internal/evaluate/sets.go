package evaluate

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// setResult evaluates a built-in on a set. It searches the larger operand for the members
// of the smaller, and copies a set only if the result is another.
func (e *Evaluator) setResult(s *Site, args []term.ID) term.ID {
	builtin, set, sets := s.Builtin, args[0], args
	if builtin == lang.Insert || builtin == lang.Delete {
		sets = args[:1]
	}
	if !e.areSets(s, sets...) {
		return term.None
	}
	switch builtin {
	case lang.Card:
		return e.terms.Integer(int64(len(e.terms.Args(set))))
	case lang.Insert, lang.Delete:
		return e.changeMembers(set, args[1:], builtin == lang.Insert)
	}
	small, large := set, args[1]
	if len(e.terms.Args(small)) > len(e.terms.Args(large)) {
		small, large = large, small
	}
	if builtin == lang.Union || builtin == lang.Difference && large == set {
		return e.changeMembers(large, e.terms.Args(small), builtin == lang.Union)
	}
	e.items = e.items[:0]
	for _, member := range e.terms.Args(small) {
		if _, found := e.placeIn(large, member); found == (builtin == lang.Intersection) {
			e.items = append(e.items, member)
		}
	}
	return e.terms.SortedSet(e.items)
}

// changeMembers adds some terms, which are in order, to a set, or removes them.
func (e *Evaluator) changeMembers(set term.ID, changes []term.ID, adds bool) term.ID {
	members, copied, changed := e.terms.Args(set), 0, false
	e.items = budget.Grow(e.budget, e.items[:0], len(members)+len(changes))
	for _, change := range changes {
		place, found := e.placeIn(set, change)
		if found == adds {
			continue
		}
		if e.items, copied, changed = append(e.items, members[copied:place]...), place, true; adds {
			e.items = append(e.items, change)
		} else {
			copied++
		}
	}
	if !changed {
		return set
	}
	return e.terms.SortedSet(append(e.items, members[copied:]...))
}

// placeIn returns where a term is among a set's members, or would be.
func (e *Evaluator) placeIn(set, id term.ID) (int, bool) {
	e.budget.Spend(1)
	return slices.BinarySearchFunc(e.terms.Args(set), id, e.terms.Compare)
}

func (e *Evaluator) isSubset(part, whole term.ID) bool {
	if len(e.terms.Args(part)) >= len(e.terms.Args(whole)) {
		return part == whole
	}
	for _, member := range e.terms.Args(part) {
		if _, found := e.placeIn(whole, member); !found {
			return false
		}
	}
	return true
}

func (e *Evaluator) areSets(s *Site, ids ...term.ID) bool {
	for _, id := range ids {
		if e.terms.Kind(id) != term.KindSet {
			e.warnKind(s, id, "a set")
			return false
		}
	}
	return true
}
