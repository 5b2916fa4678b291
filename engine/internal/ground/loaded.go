package ground

import (
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// loadAtoms gives an extension the atoms that the loaded program has for it, once it has its facts.
func (b *builder) loadAtoms(e *symbol.Extension) {
	atoms, arity := e.Predicate.Loaded, e.Predicate.Arity
	if atoms == nil {
		return
	}
	if e.Len > 0 {
		e.Predicate.FailRedefinition(e.Predicate.Span)
	}
	e.Reserve(len(atoms.Numbers))
	at := term.Positions(arity)
	for i, number := range atoms.Numbers {
		b.budget.Spend(1)
		row, _ := e.Insert(atoms.Args[i*arity:], at)
		if e.SetWord(row, int32(number)); number == symbol.Fact {
			b.Facts++
			continue
		}
		if e.Guesses++; !e.Predicate.Auxiliary {
			b.Symbols.Name(number, e, row, false)
		}
	}
	b.Atoms += e.Len
}
