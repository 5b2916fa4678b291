package program

import (
	"slices"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/rewrite"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Reader reads what is given beside a program, in its dialect and into its function tables. No #const applies there.
type Reader struct {
	terms  *term.Store
	dlv    bool
	budget *budget.Budget
}

// Reader returns the program's reader.
func (p *Program) Reader(c *call.Call) Reader { return Reader{p.Terms, p.DLV, c.Budget} }

// Assumption is a value.Assumption in the program's terms.
type Assumption struct {
	Atom term.ID
	Not  bool
}

// Assumptions reads the option assume.
func (r Reader) Assumptions(assumptions []value.Assumption) (all []Assumption) {
	for _, a := range assumptions {
		if rest, negated := strings.CutPrefix(strings.TrimSpace(a.Text), "not"); negated && a.Term == nil && rest != "" && rest[0] <= ' ' {
			a.Text, a.Not = rest, !a.Not
		}
		all = append(all, Assumption{r.Atom(a.Atom, "assume"), a.Not})
	}
	return all
}

// Atom returns the atom that an option gives, as a term.
func (r Reader) Atom(atom value.Atom, option string) term.ID {
	id := term.None
	if atom.Term == nil {
		id = r.parseAtom(atom.Text)
	} else if t := atom.Term; t.Kind == value.FunctionTerm && value.IsPredicateName(t.Text, r.dlv) {
		id = r.terms.Compound(t.Text, t.Negated, value.InternerFor(option, r.terms, r.budget).All(t.Args))
	}
	if id == term.None {
		what := "this term"
		if atom.Term == nil {
			what = diag.Quote(diag.Shorten(atom.Text))
		}
		diag.RejectOption(option + ": " + what + " is not one ground atom, such as p(1,a)")
	}
	r.terms.Commit()
	return id
}

// Shown is Atom, but takes any term that an answer set may show.
func (r Reader) Shown(atom value.Atom, option string) term.ID {
	defer r.terms.Commit()
	if atom.Term != nil && (atom.Term.Kind != value.FunctionTerm || atom.Term.Text == "") {
		return value.InternerFor(option, r.terms, r.budget).Term(atom.Term)
	}
	if atom.Term == nil && r.parseAtom(atom.Text) == term.None {
		if ids := r.parseTerms([]string{atom.Text}); ids != nil {
			return ids[0]
		}
	}
	return r.Atom(atom, option)
}

// Model returns what an answer set shows, in term order.
func (r Reader) Model(texts []string) (shown []term.ID) {
	// In DLV an atom need not read as a term: its name may be quoted.
	if !r.dlv {
		shown = r.parseTerms(texts)
	}
	for _, text := range texts[len(shown):] {
		shown = append(shown, r.Shown(value.Atom{Text: text}, "model"))
	}
	r.terms.Commit()
	return r.terms.SortDistinct(shown)
}

// Parts reads the arguments of parts.
func (r Reader) Parts(parts []value.Part) (read []rewrite.Part) {
	for _, part := range parts {
		read = append(read, rewrite.Part{Name: part.Name, Args: value.InternerFor("the part "+part.Name, r.terms, r.budget).All(part.Args)})
	}
	r.terms.Commit()
	return read
}

func (r Reader) parse(options syntax.Options, log *diag.Log) *syntax.Program {
	options.Dialect, options.Terms, options.MaxNesting = syntax.Clingo, r.terms, core.NoBound
	if r.dlv {
		options.Dialect = syntax.DLV
	}
	return syntax.Parse(nil, options, r.budget, log)
}

// parseAtom returns term.None for text that is not one ground atom.
func (r Reader) parseAtom(text string) term.ID {
	var log diag.Log
	query := r.parse(syntax.Options{Query: text + "\n?"}, &log).Query
	if log.Failed() || query == nil || len(query.Body) != 1 {
		return term.None
	}
	l := query.Body[0]
	if l.Kind != syntax.AtomLiteral || l.Sign != lang.Positive {
		return term.None
	}
	id := r.valueOf(l.Terms[0])
	if l.StrongNegation && id != term.None {
		id = r.terms.Negate(id)
	}
	return id
}

// parseTerms reads ground terms in one go, and returns nil if one of the texts is anything else.
func (r Reader) parseTerms(texts []string) []term.ID {
	if all := r.parseAtom("shown(" + strings.Join(texts, "\n,") + "\n)"); all != term.None && len(r.terms.Args(all)) == len(texts) {
		return slices.Clone(r.terms.Args(all))
	}
	return nil
}

// valueOf returns the term that a tree spells out, or term.None if it has a variable or needs computing.
func (r Reader) valueOf(t *syntax.Term) term.ID {
	r.budget.Descend()
	args := make([]term.ID, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = r.valueOf(arg); args[i] == term.None {
			return term.None
		}
	}
	switch {
	case t.Kind == syntax.ValueTerm:
		return t.Value
	case t.Kind == syntax.FunctionTerm:
		return r.terms.Compound(t.Name, false, args)
	case t.Kind == syntax.ListTerm:
		return r.terms.List(args[:len(args)-1], args[len(args)-1])
	case t.Kind == syntax.SetTerm:
		return r.terms.Set(args)
	case t.Kind == syntax.OperationTerm && t.Operator == term.Minus:
		negated, _ := r.terms.Compute(term.Minus, args[0], term.None)
		return negated
	}
	return term.None
}
