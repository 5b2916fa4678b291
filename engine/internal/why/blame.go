package why

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// loosener rewrites a program so that the facts of some predicates may be false:
//
//	p(1).  becomes  fact_p(1).  { p(X) } :- fact_p(X).
//
// To keep such a fact is then to assume its atom.
type loosener struct {
	blamed func(term.Symbol) bool
	// loose has an entry for each blamed predicate and step that has facts of it.
	loose []looseFacts
}

// looseFacts says that the atoms of facts were facts of a predicate.
type looseFacts struct{ of, facts *core.Predicate }

// loosen rewrites the next step in place.
func (l *loosener) loosen(step *core.Program) {
	earlier := len(l.loose)
	factsOf := func(p *core.Predicate) *core.Predicate {
		for _, known := range l.loose[earlier:] {
			if known.of == p {
				return known.facts
			}
		}
		l.loose = append(l.loose, looseFacts{p, step.Auxiliary("fact", p.Arity, p.Span)})
		return l.loose[len(l.loose)-1].facts
	}
	for _, p := range step.Predicates {
		if p.FactCount > 0 && !p.Auxiliary && l.blamed(p.Symbol) {
			facts := factsOf(p)
			facts.Facts, facts.FactCount, p.Facts, p.FactCount = p.Facts, p.FactCount, nil, 0
		}
	}
	for _, rule := range step.Rules {
		if rule.IsFact() && !rule.Head[0].Predicate.Auxiliary && l.blamed(rule.Head[0].Predicate.Symbol) {
			rule.Head = slices.Clone(rule.Head)
			rule.Head[0].Predicate = factsOf(rule.Head[0].Predicate)
		}
	}
	for _, added := range l.loose[earlier:] {
		args := variables(added.of.Arity)
		choice := &core.Rule{Kind: core.Choice, Variables: make([]core.Variable, len(args)), Span: added.of.Span}
		choice.Head, choice.Body = []core.Literal{{Predicate: added.of, Args: args}}, []core.Literal{{Predicate: added.facts, Args: args}}
		for _, before := range l.loose[:earlier] {
			// A later step may repeat a fact, but no choice.
			if before.of == added.of {
				choice.Body = append(choice.Body, core.Literal{Sign: lang.Not, Predicate: before.facts, Args: args})
			}
		}
		step.Rules = append(step.Rules, choice)
	}
}
