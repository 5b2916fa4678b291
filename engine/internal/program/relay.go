package program

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// relay is an auxiliary predicate that takes the given facts of a guessed one, and hands them on by a rule.
// A fact is in no ground rule, so only all that read it can lose it. An instance of a rule can be withdrawn alone.
type relay struct{ from, to *core.Predicate }

func (p *Program) addRelays(symbols []term.Symbol) {
	for _, symbol := range symbols {
		to, isDerived := p.Lookup(symbol), false
		for _, rule := range p.Rules {
			rule.EachHeadAtom(func(atom *core.Literal) { isDerived = isDerived || atom.Predicate == to })
		}
		if !isDerived {
			continue
		}
		from := p.Auxiliary("given:"+to.Signature(), to.Arity, to.Span)
		rule, args := &core.Rule{Span: to.Span, Globals: int32(to.Arity)}, make([]core.Operand, to.Arity)
		for i := range args {
			args[i], rule.Variables = core.Var(i), append(rule.Variables, core.Variable{Name: "X", Fresh: true})
		}
		rule.Head, rule.Body = []core.Literal{{Predicate: to, Args: args, Span: to.Span}}, []core.Literal{{Predicate: from, Args: args, Span: to.Span}}
		// As facts do, it comes before the other rules.
		p.Rules, p.relays = slices.Insert(p.Rules, 0, rule), append(p.relays, relay{from, to})
	}
}

// Receiver returns the predicate of the first step that takes the given facts of a symbol, or nil.
func (p *Program) Receiver(symbol term.Symbol) *core.Predicate {
	for _, r := range p.relays {
		if r.to.Symbol == symbol {
			return r.from
		}
	}
	return p.Lookup(symbol)
}

// givenSymbol returns the symbol whose given facts a predicate takes. It is that of none if there is a relay for it.
func (p *Program) givenSymbol(predicate *core.Predicate) term.Symbol {
	for _, r := range p.relays {
		switch predicate {
		case r.from:
			return r.to.Symbol
		case r.to:
			return term.Symbol{}
		}
	}
	return predicate.Symbol
}

// GivenTo returns the given facts that a predicate takes, or nil.
func (p *Program) GivenTo(predicate *core.Predicate) *relation.Table {
	return p.Given.Table(p.givenSymbol(predicate))
}
