// Package value holds what users give and get as data, and moves it into and out of the function tables.
//
// A value owns its memory, so it outlasts any program. The package engine exports these types under the same names.
package value

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// TermKind classifies terms.
type TermKind uint8

// The kinds of terms, with the fields that each uses.
const (
	IntegerTerm  TermKind = iota // Integer, at most 2^53-1 in size
	StringTerm                   // Text
	FunctionTerm                 // Text(Args), maybe Negated; a constant has no Args, and a tuple no Text
	ListTerm                     // Args
	SetTerm                      // Args
	InfimumTerm
	SupremumTerm
)

// Term is a ground term as data. It is never parsed as program text.
// A list cell [H|T] whose tail is no list is the FunctionTerm "[|]" of H and T.
type Term struct {
	Kind    TermKind
	Negated bool
	Integer int64
	Text    string
	Args    []Term
}

// Export copies terms out of the function tables. They may be too deep to recurse over.
func Export(terms *term.Store, ids []term.ID, b *budget.Budget) []Term {
	type job struct {
		into *Term
		id   term.ID
		// improper says that the list was already found not to end in [].
		improper bool
	}
	var pending []job
	queue := func(ids []term.ID) []Term {
		if len(ids) == 0 {
			return nil
		}
		exported := budget.Make[Term](b, len(ids))
		for i, id := range ids {
			pending = append(pending, job{into: &exported[i], id: id})
		}
		return exported
	}
	exported := queue(ids)
	for len(pending) > 0 {
		b.Spend(4)
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch t, id := next.into, next.id; terms.Kind(id) {
		case term.KindInteger:
			t.Integer, _ = terms.IntegerValue(id)
		case term.KindString:
			t.Kind, t.Text = StringTerm, terms.Name(id)
		case term.KindInfimum:
			t.Kind = InfimumTerm
		case term.KindSupremum:
			t.Kind = SupremumTerm
		case term.KindSet:
			t.Kind, t.Args = SetTerm, queue(terms.Args(id))
		case term.KindList:
			var items []term.ID
			for cell := terms.Cons.Match(id); cell != nil && !next.improper; cell = terms.Cons.Match(id) {
				items, id = append(items, cell[0]), cell[1]
			}
			if id == term.EmptyList {
				t.Kind, t.Args = ListTerm, queue(items)
			} else {
				t.Kind, t.Text, t.Args = FunctionTerm, terms.Cons.Name, queue(terms.Args(next.id))
				pending[len(pending)-1].improper = true
			}
		default:
			t.Kind, t.Text, t.Negated, t.Args = FunctionTerm, terms.Name(id), terms.TableOf(id).Negated, queue(terms.Args(id))
		}
	}
	return exported
}
