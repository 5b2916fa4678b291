package symbol

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// Entry is something that an answer set may show: an atom or a term.
type Entry struct {
	// Condition is the literal under which it is shown, or Fact.
	Condition propositional.Literal
	// predicate is an index into Extensions, or shownTerm if row is one into ShownTerms.
	predicate, row int32
}

const shownTerm = -1

// Selection is what answer sets show.
type Selection struct {
	// Predicate says whether the atoms of an extension are shown, and Term whether a shown term is.
	Predicate func(*Extension) bool
	Term      func(term.ID) bool
}

// Entries returns in term order what is visible and has a condition that keep accepts.
func (t *Table) Entries(keep func(propositional.Literal) bool) []Entry {
	return t.Selected(Selection{func(e *Extension) bool { return e.Visible }, func(term.ID) bool { return true }}, keep)
}

// Selected is Entries, for a selection other than the program's own.
func (t *Table) Selected(shows Selection, keep func(propositional.Literal) bool) []Entry {
	visible := slices.DeleteFunc(slices.Clone(t.Extensions), func(e *Extension) bool { return e.Len == 0 || !shows.Predicate(e) })
	budget.Sort(t.budget, visible, func(a, b *Extension) int { return term.CompareSymbols(a.Predicate.Symbol, b.Predicate.Symbol) })
	var entries []Entry
	for _, e := range visible {
		entries = t.AppendRows(entries, e, keep)
	}
	atoms := len(entries)
	for i, shown := range t.ShownTerms {
		if (shown.Condition == Fact || keep(shown.Condition)) && shows.Term(shown.Term) {
			entries = budget.Append(t.budget, entries, Entry{shown.Condition, shownTerm, int32(i)})
		}
	}
	if len(entries) > atoms {
		budget.Sort(t.budget, entries, t.compare)
	}
	return entries
}

// AppendRows appends in term order the facts of an extension, and the other atoms that keep accepts.
func (t *Table) AppendRows(entries []Entry, e *Extension, keep func(propositional.Literal) bool) []Entry {
	first := len(entries)
	entries = budget.Grow(t.budget, entries, e.Len-e.Guesses)
	for row := range e.Len {
		if condition := propositional.Literal(e.Word(row)); condition == Fact || keep(condition) {
			entries = budget.Append(t.budget, entries, Entry{condition, int32(e.Predicate.Index), int32(row)})
		}
	}
	t.budget.Blame = e.Source
	t.sortRows(e, entries[first:])
	return entries
}

// Same reports whether two entries are shown alike, which an atom and a term may be.
func (t *Table) Same(a, b Entry) bool {
	return (a.predicate == shownTerm) != (b.predicate == shownTerm) && t.TermOf(a) == t.TermOf(b)
}

func (t *Table) compare(a, b Entry) int {
	t.budget.Spend(1)
	switch {
	case a.predicate == shownTerm || b.predicate == shownTerm:
		return t.Terms.Compare(t.TermOf(a), t.TermOf(b))
	case a.predicate == b.predicate:
		return t.Terms.CompareTuples(t.Args(a), t.Args(b))
	}
	return term.CompareSymbols(t.Extensions[a.predicate].Predicate.Symbol, t.Extensions[b.predicate].Predicate.Symbol)
}

// Args returns the arguments of an atom, or a shown term as the only one.
func (t *Table) Args(entry Entry) []term.ID {
	if entry.predicate == shownTerm {
		return []term.ID{t.ShownTerms[entry.row].Term}
	}
	return t.Extensions[entry.predicate].Tuple(int(entry.row))
}

// TermOf returns an entry as one term.
func (t *Table) TermOf(entry Entry) term.ID {
	if entry.predicate == shownTerm {
		return t.ShownTerms[entry.row].Term
	}
	predicate := t.Extensions[entry.predicate].Predicate
	return t.Terms.Compound(predicate.Name, predicate.Negated, t.Args(entry))
}

// Print writes an entry.
func (t *Table) Print(p *term.Printer, entry Entry) {
	if t.budget.Blame = t.sourceOf(entry); entry.predicate == shownTerm {
		p.Term(t.TermOf(entry))
	} else {
		p.Atom(&t.Extensions[entry.predicate].Predicate.Symbol, t.Args(entry))
	}
	t.budget.Spend(1)
}

func (t *Table) sourceOf(entry Entry) diag.Span {
	if entry.predicate == shownTerm {
		return t.ShownTerms[entry.row].Source
	}
	return t.Extensions[entry.predicate].Source
}

// shallow is the level up to which no term is long enough to be worth measuring.
const shallow = 6

// Measure returns a lower bound on the bytes that terms print to, which is 0 while all terms are shallow.
func (t *Table) Measure(terms []term.ID) float64 {
	if t.Terms.MaxLevel() <= shallow {
		return 0
	}
	if t.ruler == nil {
		t.ruler = t.Terms.NewRuler()
	}
	t.Terms.Commit()
	return t.ruler.Length(terms)
}

// CheckPrintable ends the run at once if entries could never be held as text.
func (t *Table) CheckPrintable(entries []Entry) {
	var length float64
	for i := 0; i < len(entries) && t.Terms.MaxLevel() > shallow; i++ {
		length += t.Measure(t.Args(entries[i]))
		t.checkLength(length, t.sourceOf(entries[i]))
	}
}

// CheckEachPrintable does the same for each atom of an extension alone.
func (t *Table) CheckEachPrintable(e *Extension) {
	for row := 0; row < e.Len && t.Terms.MaxLevel() > shallow; row++ {
		t.checkLength(t.Measure(e.Tuple(row)), e.Source)
	}
}

// CheckTermsPrintable does the same for terms together.
func (t *Table) CheckTermsPrintable(terms []term.ID, source diag.Span) {
	t.checkLength(t.Measure(terms), source)
}

func (t *Table) checkLength(length float64, source diag.Span) {
	if t.budget.Memory > 0 && length > float64(t.budget.Memory) {
		t.budget.Blame = source
		t.budget.Exceed(budget.Text)
	}
}
