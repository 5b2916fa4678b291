package theory

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// shows are the elements of &show.
type shows struct {
	selective bool
	// rows has for each a variable and term.None, or a name and an arity, and then a condition.
	rows []term.ID
}

const showWidth = 3

func (s *shows) add(terms *term.Store, elements []element, b *budget.Budget) {
	s.selective = true
	for _, e := range elements {
		name, arity, valid := valueOf(e.First[0].Leaf, e.row), term.None, len(e.First) == 1
		if len(e.First) == 3 && !e.First[1].IsOperation && e.First[2].Operator == term.Divide {
			arity = valueOf(e.First[1].Leaf, e.row)
			valid = arity.IsSmall() && terms.Kind(name) == term.KindConstant
		}
		if !valid || terms.Kind(name) == term.KindInteger {
			diag.Fail(diag.Theory, spanOf(e.First), "&show needs an integer variable or a signature here", "write it as in &show { x; start/2 }.")
		}
		s.rows = append(budget.Grow(b, s.rows, showWidth), name, arity, term.ID(e.condition))
	}
}

// variables names the variables, and says which are shown.
func (s *shows) variables(names *relation.Table, terms *term.Store, b *budget.Budget) symbol.Variables {
	v := symbol.Variables{Names: budget.Make[term.ID](b, names.Len), Selective: s.selective}
	for row := range v.Names {
		v.Names[row] = names.Tuple(row)[0]
	}
	row := func(i int) []term.ID { return s.rows[i*showWidth:][:showWidth] }
	groups := newGroups(len(s.rows)/showWidth, 2, row, b)
	for _, name := range terms.SortDistinct(slices.Clone(v.Names)) {
		variable := propositional.Variable(names.Find([]term.ID{name}, term.Positions(1)) + 1)
		show := func(condition literal) {
			v.Shown = budget.Append(b, v.Shown, symbol.ShownVariable{Variable: variable, Condition: condition})
		}
		if !s.selective {
			show(symbol.Fact)
			continue
		}
		for _, key := range [...][]term.ID{{name, term.None}, signatureOf(terms, name)} {
			for i := groups.first(key); i != relation.Missing; i = groups.next(i) {
				show(literal(row(i)[2]))
			}
		}
	}
	return v
}

// signatureOf returns the name, as a constant, and the arity of a variable.
func signatureOf(terms *term.Store, variable term.ID) []term.ID {
	name := term.Absent
	if kind := terms.Kind(variable); kind == term.KindConstant || kind == term.KindFunction {
		name = terms.FindConstant(terms.Name(variable))
	}
	return []term.ID{name, term.Small(int64(len(terms.Args(variable))))}
}
