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
}

type name struct{ arities []*rows }

// Take reads the first facts, and returns what lowering is to have of them: if they are kept, only their predicates.
func (f *Facts) Take(tables value.Tables, parsed *syntax.Program, keep bool, b *budget.Budget) []*syntax.Facts {
	all := tables.Intern("facts", parsed.Terms, parsed.Dialect == syntax.DLV, b)
	f.Name(tables)
	f.taken = ToCheck(all)
	for _, facts := range all {
		rows := f.rowsFor(facts.Symbol, b)
		if !keep {
			rows.present = facts.Count
			continue
		}
		rows.Reserve(facts.Count)
		for i := range facts.Count {
			b.Spend(1)
			rows.add(facts.Args[i*facts.Symbol.Arity:])
		}
		facts.Args, facts.Count = nil, 0
	}
	return all
}

// ToCheck returns facts as the warning about strings takes them.
func ToCheck(all []*syntax.Facts) (rows []analysis.GivenFacts) {
	for _, facts := range all {
		rows = append(rows, analysis.GivenFacts{Symbol: facts.Symbol, Args: facts.Args})
	}
	return rows
}

// Warn logs the warnings that depend on the facts.
func (f *Facts) Warn(program *core.Program, b *budget.Budget, log *diag.Log) {
	all := f.taken
	if all == nil {
		for _, key := range slices.Sorted(maps.Keys(f.names)) {
			for _, rows := range f.names[key].arities {
				all = append(all, analysis.GivenFacts{Symbol: rows.symbol, Args: rows.args()})
			}
		}
	}
	analysis.WarnUndefined(program, f.Declares, log)
	analysis.WarnStringsForConstants(program, all, b, log)
	f.Changed, f.taken = false, nil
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
	if rows := f.find(p.Symbol); name == nil || rows != nil && rows.present > 0 {
		return name != nil
	}
	return !slices.ContainsFunc(name.arities, func(rows *rows) bool { return rows.present > 0 })
}

// Has reports whether a fact is among those that are kept.
func (f *Facts) Has(symbol term.Symbol, args []term.ID) bool {
	rows := f.find(symbol)
	if rows == nil {
		return false
	}
	row := rows.Row(args)
	return row != relation.Missing && rows.Word(row) != absent
}

// Count is the number of facts of a predicate.
func (f *Facts) Count(symbol term.Symbol) int {
	if rows := f.find(symbol); rows != nil {
		return rows.present
	}
	return 0
}

// Kept returns a copy of the facts that are kept for a predicate, or nil.
func (f *Facts) Kept(symbol term.Symbol) *syntax.Facts {
	if rows := f.find(symbol); rows != nil && rows.Len > 0 {
		return &syntax.Facts{Symbol: symbol, Args: rows.args(), Count: rows.present}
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
			for i := range rows.present {
				all = budget.Append(b, all, exported[i*arity:(i+1)*arity:(i+1)*arity])
			}
		}
		facts[key] = all
	}
	return facts
}
