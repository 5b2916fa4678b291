package given

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// rows are the facts of one predicate. A row that is removed stays, marked absent, until most are.
type rows struct {
	relation.Table
	symbol  term.Symbol
	present int
}

// The word of a row.
const (
	absent = iota
	present
	// leaving is absent, unless the same change adds it again.
	leaving
)

// Change removes facts and then adds others, which must have been named. It calls gained for
// each row that is new, and lost for each predicate that is left with fewer of its old ones.
func (f *Facts) Change(removed, added []*syntax.Facts, b *budget.Budget, gained func(term.Symbol, []term.ID), lost func(term.Symbol)) {
	for _, facts := range removed {
		f.find(facts.Symbol).mark(facts, present, leaving)
	}
	for _, facts := range added {
		rows, arity := f.rowsFor(facts.Symbol, b), facts.Symbol.Arity
		for i := range facts.Count {
			if args := facts.Args[i*arity : (i+1)*arity]; rows.add(args) {
				f.Changed = f.Changed || rows.present == 1
				gained(facts.Symbol, args)
			}
		}
	}
	for _, facts := range removed {
		rows := f.find(facts.Symbol)
		if count := rows.mark(facts, leaving, absent); count > 0 {
			rows.present -= count
			rows.compact()
			f.Changed = f.Changed || rows.present == 0
			lost(facts.Symbol)
		}
	}
}

// mark changes the word of those of some facts that have a given one, and counts them. The rows may be nil.
func (r *rows) mark(facts *syntax.Facts, from, to int32) (count int) {
	at := term.Positions(facts.Symbol.Arity)
	for i := 0; r != nil && i < facts.Count; i++ {
		if row := r.Find(facts.Args[i*len(at):], at); row != relation.Missing && r.Word(row) == from {
			r.SetWord(row, to)
			count++
		}
	}
	return count
}

// add adds the row at the start of args, and reports whether the grounding lacks it.
func (r *rows) add(args []term.ID) bool {
	row, _ := r.Insert(args, term.Positions(r.symbol.Arity))
	was := r.Word(row)
	if r.SetWord(row, present); was == absent {
		r.present++
	}
	return was == absent
}

// args returns the arguments of the rows that are present, one after another.
func (r *rows) args() []term.ID {
	args := make([]term.ID, 0, r.present*r.symbol.Arity)
	for row := range r.Len {
		if r.Word(row) != absent {
			args = append(args, r.Tuple(row)...)
		}
	}
	return args
}

// compact drops the absent rows once they are most.
func (r *rows) compact() {
	if r.Len <= 2*r.present {
		return
	}
	args, count := r.args(), r.present
	r.Clear()
	r.present = 0
	for i := range count {
		r.add(args[i*r.symbol.Arity:])
	}
}
