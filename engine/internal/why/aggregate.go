package why

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// tally is an aggregate or a conditional literal in the answer set, for one value of its global variables.
type tally struct {
	function lang.AggregateFunction
	// value is term.None for a conditional literal that fails.
	value term.ID
	// failing is then its element, and counterexample has the values for which that fails.
	failing        *core.Element
	counterexample []term.ID
	// entries are kept only if cited, which says that they have their links.
	entries []entry
	tuples  int
	cited   bool
}

// tallied is an aggregate in the body for one head atom, which decides what in it is recursive.
type tallied struct {
	*producer
	*core.Aggregate
}

// tallies has the tally of an aggregate for each row of byGlobals.
type tallies struct {
	byGlobals relation.Table
	all       []*tally
}

// entry is one way in which a tuple counts, or in which an instance of a conditional literal is met.
type entry struct {
	tuple  int
	weight term.ID
	// links begin with as many premises, which are those of a conditional literal's condition.
	links    []link
	premises int
}

// aggregate evaluates an Aggregation.
func (s *search) aggregate(l *core.Literal, inputs choices) bool {
	t := s.tallyOf(l, false)
	if t.value == term.None {
		return l.Sign == lang.Not
	}
	if s.program.DLV && t.tuples == 0 && evaluate.IsExtremum(t.function) {
		// DLV drops the instance if grounding finds no tuple. Otherwise the greatest of none
		// meets no guard, and the least is above all but equal to nothing.
		if !s.mayHaveTuple(l.Aggregate) {
			return false
		} else if t.function == lang.Max || slices.Contains(l.Aggregate.Guards, term.Equal) {
			return l.Sign == lang.Not
		}
	}
	if !s.bound.HasAll(l.Args) {
		return s.bind(l.Args[0], t.value, inputs)
	}
	return s.violatedGuard(l, t.value) < 0 == (l.Sign != lang.Not)
}

func (s *search) mayHaveTuple(a *core.Aggregate) (found bool) {
	inner := s.fork()
	inner.hopeful = true
	for _, element := range a.Elements {
		inner.each(element.Condition, func() choices {
			found = true
			return 0
		})
	}
	return found
}

// violatedGuard returns the first guard that a value does not meet, or -1.
func (s *search) violatedGuard(l *core.Literal, value term.ID) int {
	for i, guard := range l.Aggregate.Guards {
		if !guard.Holds(s.terms.Compare(value, s.value(l.Args[i]))) {
			return i
		}
	}
	return -1
}

func (s *search) tallyOf(l *core.Literal, cited bool) *tally {
	a, c := l.Aggregate, s.tallies[tallied{s.producer, l.Aggregate}]
	if c == nil {
		c = &tallies{byGlobals: relation.NewTable(len(a.Globals), s.Budget)}
		s.tallies[tallied{s.producer, a}] = c
	}
	row, added := c.byGlobals.Insert(s.values, a.Globals)
	if added {
		c.all = budget.Append(s.Budget, c.all, nil)
	}
	if t := c.all[row]; t != nil && (t.cited || !cited) {
		return t
	}
	t := &tally{function: a.Function, cited: cited}
	tuples := relation.NewTable(1, s.Budget)
	inner, recursive := s.fork(), s.isRecursive(l)
	for i := 0; i < len(a.Elements) && t.failing == nil; i++ {
		if element := &a.Elements[i]; a.Function == lang.Conjunction {
			inner.addImplications(t, element, recursive)
		} else {
			inner.addTuples(t, element, &tuples)
		}
	}
	if t.failing == nil {
		t.value = s.valueOf(t, func(*entry) bool { return true })
	}
	if c.all[row] = t; !cited {
		t.entries = nil
	}
	return t
}

func (s *search) addTuples(t *tally, element *core.Element, tuples *relation.Table) {
	condition := pointers(nil, element.Condition)
	s.run(condition, func() choices {
		tuple := s.valuesOf(element.Tuple)
		id := s.terms.Compound("", false, tuple)
		s.terms.Commit()
		var e entry
		if e.tuple, _ = tuples.Insert([]term.ID{id}, term.Positions(1)); len(tuple) > 0 {
			e.weight = tuple[0]
		}
		if t.tuples = tuples.Len; t.cited {
			e.links = s.linksOf(nil, condition)
		}
		t.entries = budget.Append(s.Budget, t.entries, e)
		return s.originOf(&core.Literal{Args: element.Tuple}) | s.recursiveOrigin(condition)
	})
}

func (s *search) addImplications(t *tally, element *core.Element, recursive bool) {
	condition := pointers(nil, element.Condition)
	s.run(condition, func() choices {
		before, inner := len(t.entries), s.fork()
		for i := 0; i < len(element.Consequences) && (recursive || len(t.entries) == before); i++ {
			body := pointers(nil, element.Consequences[i].Body)
			inner.run(body, func() choices {
				e := entry{tuple: t.tuples}
				if t.cited {
					e.links = inner.linksOf(nil, condition)
					e.premises, e.links = len(e.links), inner.linksOf(e.links, body)
				}
				t.entries = budget.Append(s.Budget, t.entries, e)
				return inner.recursiveOrigin(body)
			})
		}
		if t.tuples++; len(t.entries) == before {
			t.failing, t.counterexample = element, inner.values
			return 0
		}
		return everyChoice
	})
}

// recursiveOrigin returns the choices behind the literals that may depend on the head.
// Matches that agree on those are equally well-founded.
func (s *search) recursiveOrigin(literals []*core.Literal) (origin choices) {
	for _, l := range literals {
		if s.isRecursive(l) {
			origin |= s.originOf(l)
		}
	}
	return origin
}

// total is the value of an aggregate over the tuples added so far.
type total struct {
	evaluate.Total
	function lang.AggregateFunction
	x        *explainer
	counted  []bool
}

func (x *explainer) newTotal(t *tally) *total {
	x.Budget.Spend(1 + len(t.entries))
	return &total{evaluate.NewTotal(t.function), t.function, x, make([]bool, t.tuples)}
}

// add counts a tuple, and reports whether it is new.
func (t *total) add(e *entry) bool {
	if t.counted[e.tuple] {
		return false
	}
	t.counted[e.tuple] = true
	if weight, matters, _ := t.x.evaluator.Weight(t.function, e.weight); matters {
		t.x.evaluator.Add(t.function, &t.Total, e.weight, weight)
	}
	return true
}

func (t *total) value() term.ID {
	defer t.x.terms.Commit()
	return t.x.evaluator.Value(t.function, t.Total)
}

func (x *explainer) valueOf(t *tally, counts func(*entry) bool) term.ID {
	sum := x.newTotal(t)
	for i := range t.entries {
		if counts(&t.entries[i]) {
			sum.add(&t.entries[i])
		}
	}
	return sum.value()
}

// lowers reports whether a tuple of this weight makes an aggregate's value smaller.
func (x *explainer) lowers(function lang.AggregateFunction, weight term.ID) bool {
	if function == lang.Sum && weight != term.None {
		value, _ := x.terms.IntegerValue(weight)
		return value < 0
	}
	return function == lang.Min
}

// isFounded reports whether a true aggregate holds by the atoms derived so far, whichever of the others
// join them. If lenient, it need only hold just now: that is all that an aggregate promises which is not convex.
func (s *search) isFounded(l *core.Literal, t *tally, lenient bool) bool {
	if t.function == lang.Conjunction {
		return t.value == s.valueOf(t, func(e *entry) bool {
			return areDerived(e.links[e.premises:], anyDepth) || lenient && !areDerived(e.links[:e.premises], anyDepth)
		})
	}
	low := s.valueOf(t, func(e *entry) bool {
		return areDerived(e.links, anyDepth) || !lenient && s.lowers(t.function, e.weight)
	})
	high := s.valueOf(t, func(e *entry) bool {
		return areDerived(e.links, anyDepth) || !lenient && !s.lowers(t.function, e.weight)
	})
	for i, guard := range l.Aggregate.Guards {
		bound := s.value(l.Args[i])
		least, most := s.terms.Compare(low, bound), s.terms.Compare(high, bound)
		if !guard.Holds(least) || !guard.Holds(most) || least != most && guard == term.NotEqual {
			return false
		}
	}
	return true
}
