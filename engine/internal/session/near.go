package session

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// lastAnswer is the answer set that the user was last given. It outlasts the solver, and the numbers of its atoms.
type lastAnswer struct {
	// atoms are those of predicates that it has, of all up to highest.
	atoms   []propositional.Literal
	highest int
	// While the numbers are out of date, predicates has that of each atom, and args their arguments.
	predicates []*core.Predicate
	args       []term.ID

	hints []propositional.Literal
}

func (a *lastAnswer) note(g *Grounding, holds func(propositional.Literal) bool, b *budget.Budget) {
	a.atoms, a.highest, a.predicates, a.args = a.atoms[:0], g.Program.Atoms, nil, nil
	a.atoms = budget.Grow(b, a.atoms, a.highest)
	eachGuess(g.Symbols, func(atom propositional.Literal) {
		if holds(atom) {
			a.atoms = append(a.atoms, atom)
		}
	})
}

// eachGuess visits the atoms of the user's predicates that are no facts, the latest first.
func eachGuess(symbols *symbol.Table, visit func(propositional.Literal)) {
	for i := len(symbols.Extensions) - 1; i >= 0; i-- {
		e := symbols.Extensions[i]
		for row := e.Len - 1; e.Guesses > 0 && !e.Predicate.Auxiliary && row >= 0; row-- {
			if atom := e.Word(row); atom != symbol.Fact {
				visit(propositional.Literal(atom))
			}
		}
	}
}

// spellOut goes before the atoms are numbered anew.
func (a *lastAnswer) spellOut(symbols *symbol.Table, b *budget.Budget) {
	if a.highest == 0 {
		return
	}
	atoms := a.atoms
	a.atoms, a.highest, a.predicates = nil, 0, budget.Make[*core.Predicate](b, len(atoms))[:0]
	for _, atom := range atoms {
		if e, args := symbols.Lookup(atom); e != nil {
			a.args, a.predicates = append(budget.Grow(b, a.args, len(args)), args...), append(a.predicates, e.Predicate)
		}
	}
}

// literals returns what an answer set near this one would have. Its atoms come first, since they settle most others.
func (a *lastAnswer) literals(g *Grounding, b *budget.Budget) []propositional.Literal {
	if a.predicates != nil {
		a.number(g, b)
	}
	a.hints = append(budget.Grow(b, a.hints[:0], len(a.atoms)+a.highest), a.atoms...)
	eachGuess(g.Symbols, func(atom propositional.Literal) {
		if int(atom) <= a.highest {
			a.hints = append(a.hints, -atom)
		}
	})
	return a.hints
}

func (a *lastAnswer) number(g *Grounding, b *budget.Budget) {
	atoms, args := budget.Make[propositional.Literal](b, len(a.predicates))[:0], a.args
	for _, old := range a.predicates {
		if predicate := g.Top().Lookup(old.Symbol); predicate != nil {
			if atom, _ := g.Symbols.Extensions[predicate.Index].Number(args[:old.Arity]); atom != symbol.Fact {
				atoms = append(atoms, atom)
			}
		}
		args = args[old.Arity:]
	}
	a.atoms, a.highest, a.predicates, a.args = atoms, g.Program.Atoms, nil, nil
}
