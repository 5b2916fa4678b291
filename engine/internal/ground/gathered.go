package ground

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/theory"
)

// directives is what the statements of one kind share, across all their rules and steps.
type directives struct {
	costs, shown gathered
	// levelTotals sums the sizes of the weights at each level.
	levelTotals map[int64]int64
	// nodes has a row for each of Symbols.Nodes.
	nodes relation.Table
}

// gathered is the tuples of the weak constraints, or the shown terms.
type gathered struct {
	tupleSet
	// closed holds for each condition the literal, if there is one yet, for the tuple whose latest it is.
	closed []literal
}

// hasOwnAtoms reports whether closing a tuple has added to the ground program.
func (s *gathered) hasOwnAtoms() bool {
	for index, l := range s.closed {
		if l != 0 && l != s.only(tuple{latest: int32(index)}) {
			return true
		}
	}
	return false
}

func newDirectives(b *budget.Budget) directives {
	empty := gathered{tupleSet: tupleSet{budget: b}}
	return directives{costs: empty, shown: empty, nodes: relation.NewTable(1, b)}
}

// finishDirectives gives each cost and shown term its literal, now that all its conditions are known.
func (b *builder) finishDirectives() {
	costs := budget.Make[propositional.Cost](b.budget, len(b.costs.tuples))
	for i, t := range b.costs.tuples {
		cost := &costs[i]
		cost.Literal = b.close(&b.costs, t)
		cost.Weight, _ = b.terms.IntegerValue(t.first)
		cost.Level, _ = b.terms.IntegerValue(t.second)
	}
	if loaded := b.source.Loaded; loaded != nil {
		costs = append(costs, loaded.Costs...)
	}
	b.Program.Costs = costs
	for i, t := range b.shown.tuples {
		b.Symbols.ShownTerms[i].Condition = b.close(&b.shown, t)
	}
	if !b.Retain {
		b.costs, b.shown = gathered{}, gathered{}
	}
	theory.Read(b.source, b.Program, b.Symbols, b.budget)
}

// close is literalOf, but writes no rules again for a tuple that has gained no condition.
func (b *builder) close(s *gathered, t tuple) literal {
	if b.budget.Spend(1); !b.Retain || t.latest == certain {
		return b.literalOf(&s.tupleSet, t)
	}
	for len(s.closed) <= int(t.latest) {
		s.closed = budget.Append(b.budget, s.closed, 0)
	}
	if s.closed[t.latest] == 0 {
		s.closed[t.latest] = b.literalOf(&s.tupleSet, t)
	}
	return s.closed[t.latest]
}
