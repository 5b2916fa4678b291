// Package theory turns grounded theory atoms into constraints over integer variables.
//
// The grounder knows nothing of them. Rewriting gives each atom of the text an auxiliary
// predicate, with the atom's arithmetic beside it (core.Theory) and the leaves of that as its
// arguments. Here each row is put back into the arithmetic, which is multiplied out: a leaf is
// a number, or else it names a variable. Reading changes no row and adds no rule.
//
// Predicates are read in order, so what a later step adds follows the constraints and the
// variables of the steps before.
package theory

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
)

type literal = propositional.Literal

// Read replaces the Integers of a ground program, and the Variables of its symbols, by what is grounded now.
// Source is its last step. A term that its atom cannot have ends the run.
func Read(source *core.Program, program *propositional.Program, symbols *symbol.Table, b *budget.Budget) {
	if source.Logic == lang.NoIntegers {
		return
	}
	r := &builder{evaluator: newEvaluator(symbols.Terms, b)}
	if source.Loaded != nil {
		r.addLoaded(source.Loaded.TheoryAtoms)
	}
	for _, e := range symbols.Extensions {
		if theory := e.Predicate.Theory; theory != nil && !theory.IsElement && e.Len > 0 {
			r.addRows(e, symbols)
		}
	}
	integers := r.integers
	r.sum = r.objective
	integers.Objective, integers.Variables = r.takeWhole(integers.ObjectiveSpan), r.variables.Len
	integers.OnlyDifferences = source.Logic == lang.Differences
	symbols.Variables, program.Integers = r.shows.variables(&r.variables, symbols.Terms, b), &integers
}

func (b *builder) addLoaded(atoms []core.LoadedTheoryAtom) {
	var elements []element
	for i := range atoms {
		atom := &atoms[i]
		elements = elements[:0]
		for k, condition := range atom.Conditions {
			elements = budget.Append(b.budget, elements, element{&atom.Elements[k], nil, condition})
		}
		b.addAtom(&atom.Theory, atom.Number, nil, elements)
	}
}

// addRows adds the instances of one theory atom of the text.
func (b *builder) addRows(atoms *symbol.Extension, symbols *symbol.Table) {
	theory := atoms.Predicate.Theory
	instances := make([]*groups, len(theory.Elements))
	for i, e := range theory.Elements {
		if e.Rows != nil {
			rows := symbols.Extensions[e.Rows.Index]
			instances[i] = newGroups(rows.Len, theory.Keys, rows.Tuple, b.budget)
		}
	}
	var elements []element
	for row := range atoms.Len {
		args := atoms.Tuple(row)
		elements = elements[:0]
		for i := range theory.Elements {
			e := &theory.Elements[i]
			if e.Rows == nil {
				elements = append(elements, element{e, args, symbol.Fact})
				continue
			}
			rows := symbols.Extensions[e.Rows.Index]
			for k := instances[i].first(args); k != relation.Missing; k = instances[i].next(k) {
				elements = budget.Append(b.budget, elements, element{e, rows.Tuple(k), literal(rows.Word(k))})
			}
		}
		b.addAtom(theory, literal(atoms.Word(row)), args, elements)
	}
}
