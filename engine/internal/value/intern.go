package value

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// Interner enters terms that were given as data in the function tables.
type Interner struct {
	Terms  *term.Store
	Budget *budget.Budget
	// Reject ends the call at a term that is none.
	Reject func(problem string)
}

// InternerFor returns the interner for the terms of an option.
func InternerFor(option string, terms *term.Store, b *budget.Budget) *Interner {
	return &Interner{terms, b, func(problem string) { diag.RejectOption(option + ": " + problem) }}
}

// Term interns one term.
func (in *Interner) Term(t *Term) term.ID { return in.intern(t, 0) }

// All interns each of some terms.
func (in *Interner) All(terms []Term) []term.ID {
	ids := make([]term.ID, len(terms))
	for i := range terms {
		ids[i] = in.intern(&terms[i], 0)
	}
	return ids
}

func (in *Interner) intern(t *Term, depth int) term.ID {
	if in.Budget.Descend(); depth > syntax.MaxDepth {
		in.Reject("a term is nested more than " + strconv.Itoa(syntax.MaxDepth) + " deep")
	}
	args := make([]term.ID, len(t.Args))
	for i := range t.Args {
		args[i] = in.intern(&t.Args[i], depth+1)
	}
	switch t.Kind {
	case IntegerTerm:
		if t.Integer < -term.MaxInteger || t.Integer > term.MaxInteger {
			in.Reject(strconv.FormatInt(t.Integer, 10) + " is beyond ±(2^53-1)")
		}
		return in.Terms.Integer(t.Integer)
	case StringTerm:
		if !utf8.ValidString(t.Text) {
			in.Reject("a string is not valid Unicode")
		}
		return in.Terms.String(t.Text)
	case FunctionTerm:
		if t.Text == in.Terms.Cons.Name && len(args) == 2 && !t.Negated {
			return in.Terms.Cons.Add(args)
		}
		if t.Text != "" && !syntax.IsName(t.Text) {
			in.Reject(diag.Quote(t.Text) + " is not the name of a constant or function")
		}
		return in.Terms.Compound(t.Text, t.Negated, args)
	case ListTerm:
		return in.Terms.List(args, term.EmptyList)
	case SetTerm:
		return in.Terms.Set(args)
	case InfimumTerm:
		return term.Infimum
	case SupremumTerm:
		return term.Supremum
	}
	in.Reject("a term is of no known kind")
	return term.None
}

// Intern checks the tables that an option gives, and enters their terms in the function tables.
func (t Tables) Intern(option string, terms *term.Store, dlv bool, b *budget.Budget) (all []*syntax.Facts) {
	for _, key := range t.Names() {
		name, negated := strings.CutPrefix(key, "-")
		if !IsPredicateName(name, dlv) {
			diag.RejectOption(option + ": " + diag.Quote(key) + " is not the name of a predicate")
		}
		in, first := InternerFor(option+"."+key, terms, b), len(all)
		add := func(row []Term) {
			at := first
			for at < len(all) && all[at].Symbol.Arity != len(row) {
				at++
			}
			if at == len(all) {
				all = append(all, &syntax.Facts{Symbol: term.Symbol{Name: name, Arity: len(row), Negated: negated}})
			}
			facts := all[at]
			facts.Count++
			b.Spend(1)
			for i := range row {
				facts.Args = budget.Append(b, facts.Args, in.intern(&row[i], 0))
			}
		}
		for _, row := range t.Held[key] {
			add(row)
		}
		if stream := t.Streams[key]; stream != nil {
			if err := stream(add); err != nil {
				in.Reject(err.Error())
			}
		}
	}
	return all
}

// IsPredicateName reports whether a predicate can have a name. In DLV it may start with a capital.
func IsPredicateName(name string, dlv bool) bool {
	return syntax.IsName(name) || dlv && name != "" && syntax.IsName("a"+name)
}

// TableName is the name under which Tables has the facts of a predicate.
func TableName(symbol term.Symbol) string {
	if symbol.Negated {
		return "-" + symbol.Name
	}
	return symbol.Name
}

// SymbolOf returns the predicate of an atom that is given as a term, or the zero symbol for any other term.
func SymbolOf(terms *term.Store, atom term.ID) term.Symbol {
	if kind := terms.Kind(atom); kind != term.KindConstant && kind != term.KindFunction {
		return term.Symbol{}
	}
	return term.Symbol{Name: terms.Name(atom), Arity: len(terms.Args(atom)), Negated: terms.TableOf(atom).Negated}
}
