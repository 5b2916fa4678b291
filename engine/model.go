package engine

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// modelOf prints an answer set, which may take a while after the time limit.
func modelOf(q *inquiry.Inquiry, answer task.Answer, options *SolveOptions) Model {
	model := Model{Cost: costsOf(answer.Cost), Unproven: answer.Unproven, Open: answer.Open, Step: max(q.Call.Steps-1, 0)}
	symbols, shown := q.Grounding.Symbols, answer.Shown
	q.Call.WithGrace(func() {
		symbols.CheckPrintable(shown)
		model.Atoms = q.Printer.Each(len(shown), func(p *term.Printer, i int) { symbols.Print(p, shown[i]) })
		if q.Grounding.Program.Integers != nil {
			model.Integers = integersOf(q, answer.Values)
		}
		if !options.Terms && !options.Rows {
			return
		}
		terms := termsOf(symbols, shown, q.Call.Budget)
		if options.Terms {
			model.Terms = terms
		}
		if options.Rows {
			model.Rows = rowsOf(terms, q.ShownPredicates(), q.Call.Budget)
		}
	})
	return model
}

func integersOf(q *inquiry.Inquiry, values []task.Value) *Integers {
	program, variables := q.Grounding.Program, &q.Grounding.Symbols.Variables
	integers := &Integers{
		Values:          budget.Make[Assignment](q.Call.Budget, len(values)),
		OnlyDifferences: program.Integers.OnlyDifferences, OnlyObjective: program.Integers.Minimizes && len(program.Costs) == 0,
	}
	for i, name := range q.Printer.Each(len(values), func(p *term.Printer, i int) { p.Term(variables.Name(values[i].Variable)) }) {
		integers.Values[i] = Assignment{name, values[i].Number}
	}
	return integers
}

func termsOf(symbols *symbol.Table, shown []symbol.Entry, b *budget.Budget) []Term {
	ids := budget.Make[term.ID](b, len(shown))
	for i, entry := range shown {
		ids[i] = symbols.TermOf(entry)
	}
	return value.Export(symbols.Terms, ids, b)
}

// rowsOf sorts atoms by predicate. A shown term that could be no atom, such as a number or a tuple, has no row.
func rowsOf(atoms []Term, predicates []string, b *budget.Budget) map[string][][]Term {
	rows := make(map[string][][]Term, len(predicates))
	for _, name := range predicates {
		rows[name] = [][]Term{}
	}
	for _, atom := range atoms {
		if atom.Kind == FunctionTerm && value.IsPredicateName(atom.Text, true) {
			name := value.TableName(term.Symbol{Name: atom.Text, Negated: atom.Negated})
			rows[name] = budget.Append(b, rows[name], atom.Args)
		}
	}
	return rows
}

func costsOf(costs []solve.Cost) (public []Cost) {
	for _, cost := range costs {
		public = append(public, Cost(cost))
	}
	return public
}
