package ground

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// loadFacts fills an empty extension with the facts that it starts from.
func (g *Grounder) loadFacts(e *symbol.Extension) {
	if g.Input == nil {
		g.loadRows(e, e.Predicate.Facts, e.Predicate.FactCount)
	} else {
		g.Input(e.Predicate, func(args []term.ID, count int) { g.loadRows(e, args, count) })
	}
	g.loadAtoms(e)
}

// loadRows adds facts to an extension that has nothing else.
func (b *builder) loadRows(e *symbol.Extension, args []term.ID, count int) {
	if count == 0 {
		return
	}
	b.budget.Blame = e.Predicate.Span
	arity := e.Predicate.Arity
	if b.terms.MaxLevel() > b.maxLevel {
		facts, at := rule{Rule: &core.Rule{Span: e.Predicate.Span}}, term.Positions(arity)
		for i := range count {
			if b.budget.Spend(1); b.fits(&facts, args[i*arity:], at) {
				b.addFacts(e, args[i*arity:], 1)
			}
		}
		return
	}
	e.Reserve(e.Len + count)
	for first := 0; first < count; first += relation.Batch {
		b.budget.Spend(relation.Batch)
		b.addFacts(e, args[first*arity:], min(relation.Batch, count-first))
	}
}
