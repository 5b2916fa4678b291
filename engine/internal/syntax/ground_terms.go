package syntax

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// TermReader reads ground terms as clingo prints them.
type TermReader struct{ parser *parser }

// NewTermReader returns a reader into a store.
func NewTermReader(terms *term.Store, b *budget.Budget) TermReader {
	options := Options{Terms: terms, Files: &diag.Files{}, MaxNesting: -1}
	return TermReader{newParser(&input{Options: options, budget: b, log: &diag.Log{}}, Clingo)}
}

// Atom returns the atom that the whole of a text is, if it is one. The next call reuses args.
func (r TermReader) Atom(text string) (symbol term.Symbol, args []term.ID, isAtom bool) {
	facts, terms := &r.parser.facts, r.parser.program.Terms
	if symbol, end := facts.atom(text, 0); end == len(text) && len(facts.pooled) == 0 {
		return symbol, facts.values, true
	}
	id := r.Term(text)
	if id == term.None || terms.Kind(id) != term.KindConstant && terms.Kind(id) != term.KindFunction || terms.Name(id) == "" {
		return symbol, nil, false
	}
	args = terms.Args(id)
	return term.Symbol{Name: terms.Name(id), Arity: len(args), Negated: terms.TableOf(id).Negated}, args, true
}

// Term returns the term that the whole of a text is, or term.None.
func (r TermReader) Term(text string) (id term.ID) {
	p := r.parser
	p.log = diag.Log{}
	p.open(&diag.File{Text: text})
	p.attempt(func() {
		if t := p.term(); p.previousEnd == len(text) && !p.log.Failed() {
			id = r.valueOf(t)
		}
	})
	return id
}

func (r TermReader) valueOf(t *Term) term.ID {
	terms := r.parser.program.Terms
	r.parser.budget.Descend()
	args := make([]term.ID, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = r.valueOf(arg); args[i] == term.None {
			return term.None
		}
	}
	switch {
	case t.Kind == FunctionTerm:
		return terms.Compound(t.Name, false, args)
	case t.Kind == ListTerm:
		return terms.List(args[:len(args)-1], args[len(args)-1])
	case t.Kind == SetTerm:
		return terms.Set(args)
	case t.Kind == OperationTerm && t.Operator == term.Minus:
		return terms.Negate(args[0])
	}
	return t.Value
}
