// Package schema works out what a program reads, defines and shows, and which terms each column can hold.
//
// It reads the syntax tree, where constants and parameters still have their names. A survey finds what the
// program expects from outside: facts, constants and functions. Inference then runs the rules on sorts in
// place of terms, until no column grows. A sort may be wider than the truth, but never narrower: as long as
// what is given has the sorts that the schema asks for, every atom of every answer set fits its columns.
package schema

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// Schema is what a program has in common with its host. Each list is in the order of first appearance.
type Schema struct {
	Predicates []Signature
	// Functions are those that @name(…) calls, with the sorts of their arguments.
	Functions []Signature
	// Parts are those beside base, with the sorts of their parameters.
	Parts     []Signature
	Constants []Constant
	// ShownTerms is what "#show term : body" can show.
	ShownTerms Sort
}

// Signature is a name with a sort for each argument. The other fields concern predicates only.
type Signature struct {
	Name    string
	Negated bool
	Columns []Sort
	// Input is set if the program expects facts of the predicate, and has their sorts. That is
	// so if it has no rule, or only rules that need one of its atoms, or if #defined names it.
	Input           []Sort
	Shown, External bool
}

// Constant is a name whose value may be given.
type Constant struct {
	Name string
	Sort Sort
	// Required says that it has no #const, though the program computes with it.
	Required bool
}

// Of describes a program that was parsed with KeepTrees.
func Of(program *syntax.Program, b *budget.Budget) Schema {
	s := survey{program: program, budget: b}
	s.run()
	infer(&s)
	return Schema{
		Predicates: s.predicates.signatures(), Functions: s.functions.signatures(), Parts: s.parts.signatures(),
		Constants: s.constants, ShownTerms: s.shownTerms,
	}
}

// entry is a signature with what the survey notes on the way.
type entry struct {
	Signature
	derived, declared bool
	// demands has what the uses of each column say of its terms.
	demands []demand
	// grownAt is the turn of inference in which a column last grew.
	grownAt int
}

// table has an entry for each symbol.
type table struct {
	index   term.SymbolIndex
	entries []*entry
}

func (t *table) entry(symbol term.Symbol) *entry {
	number, added := t.index.Add(symbol)
	if added {
		signature := Signature{Name: symbol.Name, Negated: symbol.Negated, Columns: make([]Sort, symbol.Arity)}
		t.entries = append(t.entries, &entry{Signature: signature, demands: make([]demand, symbol.Arity)})
	}
	return t.entries[number]
}

func (t *table) signatures() []Signature {
	signatures := make([]Signature, len(t.entries))
	for i, e := range t.entries {
		signatures[i] = e.Signature
	}
	return signatures
}
