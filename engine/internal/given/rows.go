package given

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// rows are the facts of one predicate.
type rows struct {
	relation.Table
	symbol term.Symbol
	// passed counts those that went to lowering instead.
	passed int
}

// leaving is the word of a row that goes unless the same change adds it again.
const leaving = 1

func (r *rows) count() int {
	if r == nil {
		return 0
	}
	return r.Len + r.passed
}

// Change removes facts and then adds others, which must have been named, and reports each that has come or gone.
func (f *Facts) Change(removed, added []*syntax.Facts, terms *term.Store, b *budget.Budget, report func(term.Symbol, []term.ID)) {
	changed := func(r *rows, args []term.ID) {
		f.Changed = f.Changed || r.Len == 1
		if holdsTwin(terms, args) {
			f.Changed, f.stringsChecked = true, false
		}
		report(r.symbol, args)
	}
	f.eachKept(removed, func(r *rows, row int) { r.SetWord(row, leaving) })
	for _, facts := range added {
		r := f.rowsFor(facts.Symbol, b)
		for i := range facts.Count {
			row, isNew := r.Add(facts.Args[i*facts.Symbol.Arity:])
			if r.SetWord(row, 0); isNew {
				changed(r, r.Tuple(row))
			}
		}
	}
	f.eachKept(removed, func(r *rows, row int) {
		if r.Word(row) == leaving {
			changed(r, r.Tuple(row))
			r.Remove(row)
		}
	})
}

// eachKept visits those of some facts that have a row.
func (f *Facts) eachKept(all []*syntax.Facts, visit func(r *rows, row int)) {
	for _, facts := range all {
		r := f.find(facts.Symbol)
		for i := 0; r != nil && i < facts.Count; i++ {
			if row := r.Row(facts.Args[i*facts.Symbol.Arity:]); row != relation.Missing {
				visit(r, row)
			}
		}
	}
}

func holdsTwin(terms *term.Store, args []term.ID) bool {
	var pending []term.ID
	for ; len(args) > 0; args, pending = pending, nil {
		for _, id := range args {
			if terms.IsTwin(id) {
				return true
			}
			pending = append(pending, terms.Args(id)...)
		}
	}
	return false
}

// args returns the arguments of the rows, one after another.
func (r *rows) args() []term.ID {
	args := make([]term.ID, 0, r.Len*r.symbol.Arity)
	for row := range r.Len {
		args = append(args, r.Tuple(row)...)
	}
	return args
}

// Sorted returns a copy of some facts in term order.
func Sorted(args []term.ID, count int, terms *term.Store, b *budget.Budget) []term.ID {
	if count < 2 || len(args) == 0 {
		return args
	}
	arity, order := len(args)/count, budget.Make[int32](b, count)
	for i := range order {
		order[i] = int32(i * arity)
	}
	budget.Sort(b, order, func(x, y int32) int { return terms.CompareTuples(args[x:][:arity], args[y:][:arity]) })
	sorted := budget.Make[term.ID](b, len(args))[:0]
	for _, start := range order {
		sorted = append(sorted, args[start:][:arity]...)
	}
	return sorted
}
