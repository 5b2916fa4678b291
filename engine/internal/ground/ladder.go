package ground

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// ladder serves an instance of #min or #max that is compared with many values, as when it is assigned.
// A rule for each would repeat most tuples; here each rung follows from its own tuples and the next better rung.
type ladder struct {
	instance, requests int
	// values are those of the uncertain tuples, in term order, and the atom of values[i] is first+i.
	values []term.ID
	first  literal
}

// ladderFrom is the number of inequalities in a row for one instance from which it gets a ladder.
const ladderFrom = 4

// rung returns the atom for an undecided inequality that is not negated, or 0 if there is no ladder yet.
func (x *instance) rung(q inequality) literal {
	a := x.aggregate
	l := &a.ladder
	if l.instance != x.number {
		*l = ladder{instance: x.number, values: l.values}
	}
	if l.requests++; l.requests < ladderFrom {
		return 0
	}
	if l.first == 0 {
		x.buildLadder(l)
	}
	if a.Function == lang.Max {
		return l.first + l.valuesBelow(a.terms, q.threshold, !q.inclusive)
	}
	return l.first + l.valuesBelow(a.terms, q.threshold, q.inclusive) - 1
}

func (x *instance) buildLadder(l *ladder) {
	a := x.aggregate
	l.values = budget.Grow(a.budget, l.values[:0], len(x.uncertain))
	for i := range x.uncertain {
		l.values = append(l.values, x.uncertain[i].term)
	}
	l.values, l.first = a.terms.SortDistinct(l.values), a.out.Program.NewAtom()
	for range l.values[1:] {
		if atom := a.out.Program.NewAtom(); a.Function == lang.Max {
			a.out.addRule(atom-1, atom)
		} else {
			a.out.addRule(atom, atom-1)
		}
	}
	for i := range x.uncertain {
		w := &x.uncertain[i]
		a.out.addRule(l.first+l.valuesBelow(a.terms, w.term, false), a.tupleCounts(w))
	}
}

// valuesBelow counts the values that are less than a term, or with orEqual no greater.
func (l *ladder) valuesBelow(terms *term.Store, id term.ID, orEqual bool) literal {
	low, high := 0, len(l.values)
	for low < high {
		middle := (low + high) / 2
		if order := terms.Compare(l.values[middle], id); order < 0 || order == 0 && orEqual {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return literal(low)
}
