// Package given holds the facts that were given as data, beside the text.
//
// For a single call they pass through to lowering, and only their names stay here. A lasting
// session keeps them in tables, from which its grounding reads and which an update changes.
package given

import (
	"maps"
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Facts are the given facts of one program.
type Facts struct {
	// Changed says that the warnings which depend on the facts may be out of date.
	Changed bool
	// names has every name that was given, with the rows of each arity.
	names map[string]*name
	// taken are the rows that Take has read, until they have been checked.
	taken []analysis.GivenFacts
	// stringWarnings are those of strings in the place of constants, if stringsChecked is set. They take a look at every row.
	stringWarnings []diag.Diagnostic
	stringsChecked bool
}

type name struct{ arities []*rows }

// Take reads the first facts, and returns what lowering is to have of them: if they are kept, only their predicates.
func (f *Facts) Take(tables value.Tables, parsed *syntax.Program, keep bool, b *budget.Budget) []*syntax.Facts {
	all := tables.Intern("facts", parsed.Terms, parsed.Dialect == syntax.DLV, b)
	f.Name(tables)
	// The order of the rows must not show in that of the predicates.
	for i := 1; i < len(all); i++ {
		for k := i; k > 0 && all[k].Symbol.Arity < all[k-1].Symbol.Arity && value.TableName(all[k].Symbol) == value.TableName(all[k-1].Symbol); k-- {
			all[k], all[k-1] = all[k-1], all[k]
		}
	}
	for _, facts := range all {
		rows, arity := f.rowsFor(facts.Symbol, b), facts.Symbol.Arity
		if f.taken = append(f.taken, analysis.GivenFacts{Symbol: facts.Symbol, Args: facts.Args}); !keep {
			rows.passed = facts.Count
			continue
		}
		rows.Reserve(facts.Count)
		for first := 0; first < facts.Count; first += relation.Batch {
			b.Spend(relation.Batch)
			rows.InsertAll(facts.Args[first*arity:], min(relation.Batch, facts.Count-first))
		}
		facts.Args, facts.Count = nil, 0
	}
	return all
}

// Share returns the facts that are kept, for another reading of the text, and what lowering is to have of them.
// Only one of the two may be changed.
func (f *Facts) Share() (shared Facts, predicates []*syntax.Facts) {
	f.each(func(r *rows) { predicates = append(predicates, &syntax.Facts{Symbol: r.symbol}) })
	return Facts{names: f.names}, predicates
}

func (f *Facts) each(visit func(*rows)) {
	for _, key := range slices.Sorted(maps.Keys(f.names)) {
		for _, r := range f.names[key].arities {
			visit(r)
		}
	}
}

// Warn logs the warnings that depend on the facts.
func (f *Facts) Warn(program *core.Program, b *budget.Budget, log *diag.Log) {
	if !f.stringsChecked {
		var found diag.Log
		if all := f.taken; program.Terms.HasTwins() {
			if all == nil {
				f.each(func(r *rows) { all = append(all, analysis.GivenFacts{Symbol: r.symbol, Args: r.args()}) })
			}
			analysis.WarnStringsForConstants(program, all, b, &found)
		}
		f.stringWarnings, f.stringsChecked, f.taken = found.Diagnostics, true, nil
	}
	analysis.WarnUndefined(program, f.Declares, log)
	for _, warning := range f.stringWarnings {
		log.Add(warning)
	}
	f.Changed = false
}

// Name notes the names of some tables. One without rows keeps its predicates from being reported as undefined.
func (f *Facts) Name(tables value.Tables) {
	for _, key := range tables.Names() {
		if f.names == nil {
			f.names = map[string]*name{}
		}
		if f.names[key] == nil {
			f.names[key], f.Changed = &name{}, true
		}
	}
}

func (f *Facts) find(symbol term.Symbol) *rows {
	if name := f.names[value.TableName(symbol)]; name != nil {
		for _, rows := range name.arities {
			if rows.symbol == symbol {
				return rows
			}
		}
	}
	return nil
}

// rowsFor is find, for a symbol that has been named, and adds the rows if there are none.
func (f *Facts) rowsFor(symbol term.Symbol, b *budget.Budget) *rows {
	found := f.find(symbol)
	if found == nil {
		name := f.names[value.TableName(symbol)]
		found = &rows{Table: relation.NewTable(symbol.Arity, b), symbol: symbol}
		name.arities = append(name.arities, found)
	}
	return found
}

// Declares reports whether a predicate has given facts, or its name was given without any.
func (f *Facts) Declares(p *core.Predicate) bool {
	name := f.names[value.TableName(p.Symbol)]
	if name == nil || f.find(p.Symbol).count() > 0 {
		return name != nil
	}
	return !slices.ContainsFunc(name.arities, func(r *rows) bool { return r.count() > 0 })
}

// Table returns the facts that are kept for a predicate, or nil.
func (f *Facts) Table(symbol term.Symbol) *relation.Table {
	if rows := f.find(symbol); rows != nil {
		return &rows.Table
	}
	return nil
}

// Kept returns a copy of the facts that are kept for a predicate, or nil.
func (f *Facts) Kept(symbol term.Symbol) *syntax.Facts {
	if rows := f.find(symbol); rows != nil && rows.Len > 0 {
		return &syntax.Facts{Symbol: symbol, Args: rows.args(), Count: rows.Len}
	}
	return nil
}

// Export returns the facts that are kept, in the form in which they are given.
func (f *Facts) Export(terms *term.Store, b *budget.Budget) map[string][][]value.Term {
	facts := map[string][][]value.Term{}
	for key, name := range f.names {
		all := [][]value.Term{}
		for _, rows := range name.arities {
			exported, arity := value.Export(terms, rows.args(), b), rows.symbol.Arity
			for i := range rows.Len {
				all = budget.Append(b, all, exported[i*arity:(i+1)*arity:(i+1)*arity])
			}
		}
		facts[key] = all
	}
	return facts
}
