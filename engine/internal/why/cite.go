package why

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// linkOf returns the atom that decides a literal, if one does.
func (s *search) linkOf(l *core.Literal) (found link) {
	if l.Kind != core.Atom || isTheoryAtom(l) {
		return found
	} else if isProjection(l) {
		s.unfold(l, func(inner *search) { found.atom = inner.atomOf(inner.projected()) })
	} else if a := s.atomOf(l); !a.holds || s.isTrue(l) {
		found = link{atom: a, positive: l.Sign == lang.Positive}
	}
	return found
}

func (s *search) linksOf(links []link, literals []*core.Literal) []link {
	for _, l := range literals {
		if link := s.linkOf(l); link.atom != nil {
			links = append(links, link)
		}
	}
	return links
}

// projected returns the atom that a projection is of.
func (p *producer) projected() *core.Literal { return &p.Body[len(p.Body)-1] }

func (s *search) citeAll(c *cause, literals []*core.Literal) {
	for _, l := range literals {
		s.cite(c, l)
	}
}

// cite adds what makes a ground literal of the body hold, or fail.
func (s *search) cite(c *cause, l *core.Literal) {
	if l.Kind == core.Aggregation {
		s.citeAggregate(c, l)
	} else if link := s.linkOf(l); link.atom != nil {
		link.direct = link.positive
		c.link(link)
	} else if isTheoryAtom(l) {
		c.note(s.theoryText(l))
	} else if isProjection(l) {
		inner := s.unfold(l, nil)
		inner.noteFailure(c, inner.projected())
	} else if l.Kind == core.Atom {
		c.note(s.atomText(s.atomOf(l)) + " comes in a later step")
	}
}

// citation names the atoms that decide one aggregate or conditional literal.
type citation struct {
	*search
	*tally
	cause   *cause
	literal *core.Literal
	// violated is the first guard that the value fails, or -1.
	violated int
	// floor and ceiling say that the outcome rests on the value being no lower, and no higher.
	floor, ceiling bool
}

func (s *search) citeAggregate(c *cause, l *core.Literal) {
	t := s.tallyOf(l, true)
	q := citation{search: s, tally: t, cause: c, literal: l}
	if t.failing != nil {
		inner := s.newSearch(s.producer, t.counterexample)
		q.add(inner.linksOf(nil, pointers(nil, t.failing.Condition)))
		for _, consequence := range t.failing.Consequences {
			q.addBlockers(inner, &core.Element{Condition: consequence.Body})
		}
		return
	}
	// An assignment that DLV drops has left its variable open.
	defer s.undo(len(s.trail))
	if !s.bound.HasAll(l.Args) {
		s.bind(l.Args[0], t.value, 0)
	}
	q.weighGuards()
	q.addTuples()
	if t.function == lang.Sum || t.function == lang.Min && q.floor || t.function != lang.Min && q.ceiling {
		for i := range l.Aggregate.Elements {
			q.addBlockers(s.fork(), &l.Aggregate.Elements[i])
		}
	}
}

func (q *citation) add(links []link) {
	for _, link := range links {
		link.positive = link.positive && q.literal.Sign == lang.Positive
		q.cause.link(link)
	}
}

// weighGuards finds out what the outcome rests on, and notes the value.
func (q *citation) weighGuards() {
	l, function := q.literal, q.tally.function
	q.floor, q.ceiling = function == lang.Times, function == lang.Times || function == lang.Conjunction
	q.violated = q.violatedGuard(l, q.tally.value)
	for i, guard := range l.Aggregate.Guards {
		if i == q.violated {
			guard = guard.Complement()
		} else if q.violated >= 0 {
			continue
		}
		order := q.terms.Compare(q.tally.value, q.search.value(l.Args[i]))
		q.floor = q.floor || order >= 0 && guard != term.LessOrEqual
		q.ceiling = q.ceiling || order <= 0 && guard != term.GreaterOrEqual
	}
	if q.program.DLV && q.tuples == 0 && evaluate.IsExtremum(q.tally.function) {
		q.floor, q.ceiling = true, true
		q.cause.note("the aggregate has no tuple")
	} else if function != lang.Conjunction {
		q.cause.note(q.aggregateText(l, q.tally.value, q.violated))
	}
}

// addTuples adds the atoms of the tuples that count, first those that were derived before the head.
// Where more tuples could only help, the first few do, and for #min or #max the first that is enough.
func (q *citation) addTuples() {
	function := q.tally.function
	sum, monotone := q.newTotal(q.tally), q.floor != q.ceiling && q.floor == (function != lang.Min)
	for _, e := range q.entries {
		monotone = monotone && (function != lang.Sum || !q.lowers(function, e.weight))
	}
	for _, earlier := range []bool{true, false} {
		for i := 0; i < len(q.entries) && !(monotone && q.isDecidedBy(sum.value())); i++ {
			e := &q.entries[i]
			helps := !monotone || !evaluate.IsExtremum(q.tally.function) || e.weight != term.None && q.isDecidedBy(e.weight)
			if helps && areDerived(e.links[e.premises:], q.cause.head.depth) == earlier && sum.add(e) {
				q.add(e.links)
			}
		}
	}
}

// isDecidedBy reports whether the value of some tuples meets the guards, or fails one, in the way that the whole does.
func (q *citation) isDecidedBy(part term.ID) bool {
	for i, guard := range q.literal.Aggregate.Guards {
		bound := q.search.value(q.literal.Args[i])
		partial, whole := q.terms.Compare(part, bound), q.terms.Compare(q.tally.value, bound)
		if (q.violated < 0 || i == q.violated) && partial != whole && (partial != 0 || guard.Holds(0) != guard.Holds(whole)) {
			return false
		}
	}
	return true
}

// addBlockers adds what keeps the instances of an element's condition from holding, where they would change the outcome.
func (q *citation) addBlockers(inner *search, element *core.Element) {
	tuple := element.Tuple
	inner.failed = func(l *core.Literal, _ choices) bool {
		isGroundAtom := l.Kind == core.Atom && inner.bound.HasAll(l.Args)
		if isGroundAtom && (len(tuple) == 0 || !inner.bound.Has(tuple[0]) || q.wouldMatter(inner.value(tuple[0]))) {
			q.add(inner.linksOf(nil, []*core.Literal{l}))
		} else if q.failing != nil {
			inner.noteFailure(q.cause, l)
		}
		return q.cause.hasRoom()
	}
	inner.each(element.Condition, func() choices {
		if q.tally.function == lang.Conjunction {
			return everyChoice
		}
		return inner.originOf(&core.Literal{Args: tuple})
	})
}

// wouldMatter reports whether one more tuple would move the value in a direction on which the outcome rests.
func (q *citation) wouldMatter(weight term.ID) bool {
	if evaluate.IsExtremum(q.tally.function) {
		return q.terms.Compare(weight, q.tally.value) < 0 == (q.tally.function == lang.Min)
	} else if q.lowers(q.tally.function, weight) {
		return q.floor
	}
	return q.ceiling
}
