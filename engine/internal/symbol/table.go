// Package symbol says what the atoms of a ground program stand for.
//
// Each predicate has an extension: a relation with a row for every atom that can
// be derived. A row's word is the atom's number in the ground program, or Fact.
// Atoms that the grounder makes up for aggregates have a number and no row.
package symbol

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// Fact is the word of an atom that is true in every answer set.
const Fact = 0

// Extension is the atoms of one predicate.
type Extension struct {
	relation.Relation
	Predicate *core.Predicate
	// Awaited numbers the atoms that were used under "not" before being derived. Some never are.
	Awaited relation.Table
	// Guesses counts the rows that are not facts.
	Guesses int
	// Lasting says that the rows have outlasted one grounding, so that an index on them is likely to serve many.
	Lasting bool
	// Visible says that answer sets show these atoms.
	Visible bool
	// Source is a statement that derives the atoms, to blame when they are too many to print.
	Source diag.Span
}

// ShownTerm is shown by the answer sets in which Condition holds, or by all if that is Fact.
type ShownTerm struct {
	Term      term.ID
	Condition propositional.Literal
	Source    diag.Span
}

// Table is the symbol table of a ground program.
type Table struct {
	Terms *term.Store
	// Extensions is indexed as the program's predicates are.
	Extensions []*Extension
	ShownTerms []ShownTerm
	// Nodes has the term of each node of the program's edges.
	Nodes []term.ID
	// Variables are those of the program's Integers.
	Variables Variables
	// Selective says that the program has a #show that hides predicates.
	Selective bool

	origins []origin
	ruler   *term.Ruler
	budget  *budget.Budget
}

// origin is the row of a numbered atom; a negative one is the complement of a row of Awaited.
type origin struct {
	// predicate is an index plus one, or 0 for an atom without a row.
	predicate, row int32
}

// NewTable returns a table with an empty extension for each predicate.
func NewTable(p *core.Program, b *budget.Budget) *Table {
	t := &Table{Terms: p.Terms, Selective: p.Selective, budget: b}
	t.Cover(p)
	return t
}

// Cover adds an empty extension for each predicate of p that has none.
func (t *Table) Cover(p *core.Program) {
	added := p.Predicates[len(t.Extensions):]
	extensions := budget.Make[Extension](t.budget, len(added))
	for i, predicate := range added {
		e := &extensions[i]
		e.Predicate, e.Visible = predicate, !predicate.Auxiliary && (predicate.Shown || !p.Selective)
		t.Clear(e)
		t.Extensions = append(t.Extensions, e)
	}
}

// Clear removes every atom of an extension.
func (t *Table) Clear(e *Extension) {
	arity := e.Predicate.Arity
	e.Relation, e.Awaited = relation.Relation{Table: relation.NewTable(arity, t.budget)}, relation.NewTable(arity, t.budget)
	e.Guesses, e.Lasting, e.Source = 0, false, e.Predicate.Span
}

// Empty is Clear, but keeps the memory of the rows, which must not have been left half changed.
func (t *Table) Empty(e *Extension) {
	rows := e.Table
	rows.Clear()
	t.Clear(e)
	e.Table = rows
}

// Name records the row that a new atom stands for.
func (t *Table) Name(atom propositional.Literal, e *Extension, row int, awaited bool) {
	if int(atom) >= len(t.origins) {
		t.origins = budget.Grow(t.budget, t.origins, int(atom)+1-len(t.origins))
		t.origins = t.origins[:cap(t.origins)]
	}
	if awaited {
		row = ^row
	}
	t.origins[atom] = origin{int32(e.Predicate.Index + 1), int32(row)}
}

// Lookup returns the predicate and the arguments of an atom, or nil for one without a row.
func (t *Table) Lookup(atom propositional.Literal) (*Extension, []term.ID) {
	if int(atom) >= len(t.origins) || t.origins[atom].predicate == 0 {
		return nil, nil
	}
	at := t.origins[atom]
	e := t.Extensions[at.predicate-1]
	if at.row < 0 {
		return e, e.Awaited.Tuple(int(^at.row))
	}
	return e, e.Tuple(int(at.row))
}
