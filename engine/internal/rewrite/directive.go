package rewrite

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// lowerDirective lowers a weak constraint, #show with a term, #external, #heuristic, #edge or #project.
func (r *rewriter) lowerDirective(s *syntax.Statement) {
	if s.Kind == syntax.ProjectPredicateStatement {
		s = projectEveryAtom(s, r.budget)
	}
	atoms := []*syntax.Literal{nil}
	if s.Atom != nil {
		atoms = r.unpoolLiteral(s.Atom)
	}
	for _, atom := range atoms {
		for _, terms := range r.unpoolTerms(s.Terms) {
			for _, body := range r.unpoolBody(s.Body) {
				r.newRule(s.Span).directive(s.Kind, atom, terms, body)
			}
		}
	}
}

// projectEveryAtom turns "#project p/2." into "#project p(_,_)."
func projectEveryAtom(s *syntax.Statement, b *budget.Budget) *syntax.Statement {
	atom := &syntax.Term{Kind: syntax.FunctionTerm, Name: s.Symbol.Name, Args: budget.Make[*syntax.Term](b, s.Symbol.Arity), Span: s.Span}
	anything := &syntax.Term{Kind: syntax.AnonymousTerm, Span: s.Span}
	for i := range atom.Args {
		atom.Args[i] = anything
	}
	literal := &syntax.Literal{StrongNegation: s.Symbol.Negated, Terms: []*syntax.Term{atom}, Span: s.Span}
	return &syntax.Statement{Kind: syntax.ProjectStatement, Atom: literal, Span: s.Span}
}

func (b *ruleBuilder) directive(kind syntax.StatementKind, atom *syntax.Literal, terms []*syntax.Term, body []*syntax.Literal) {
	if atom != nil {
		b.body.declare(atom.Terms)
	}
	b.body.declare(terms)
	b.body.declareBody(body)
	b.body.addAll(body)
	b.rule.Terms = b.body.flattenAll(terms)
	switch kind {
	case syntax.WeakStatement:
		b.rule.Kind = core.Weak
	case syntax.WeakInstanceStatement:
		b.rule.Kind = core.Weak
		b.countEachInstance()
	case syntax.ShowTermStatement:
		b.rule.Kind = core.Show
	case syntax.ExternalStatement:
		b.rule.Kind = core.External
		b.addHead(b.body.atom(atom))
	case syntax.HeuristicStatement:
		b.rule.Kind = core.Heuristic
	case syntax.EdgeStatement:
		b.rule.Kind = core.Edge
	case syntax.ProjectStatement:
		b.rule.Kind, b.program.Projects = core.Project, true
	}
	if b.rule.Kind.IsAboutAtom() {
		flat := b.body.atom(atom)
		b.body.literals = slices.Insert(b.body.literals, 0, flat)
		// The atom's arguments join the terms, since the directive is about that atom even if it is a fact.
		b.rule.Terms = append(b.rule.Terms, flat.Args...)
	}
	b.finish()
}

// countEachInstance extends a weak constraint's tuple so that no two ground instances share one.
func (b *ruleBuilder) countEachInstance() {
	// No program can write this constant, so no other tuple starts with it.
	b.rule.Terms = append(b.rule.Terms, core.Constant(b.terms.Constant("#instance", false)), b.newMarker())
	seen := make([]bool, len(b.rule.Variables))
	for i := range b.body.literals {
		b.body.literals[i].EachVariable(func(variable int32) {
			if !seen[variable] {
				seen[variable] = true
				b.rule.Terms = append(b.rule.Terms, core.Var(int(variable)))
			}
		})
	}
}

// lowerQuery turns a query into a rule for an auxiliary predicate, whose arguments
// are the query's variables and then all that is needed to print its instance.
func (r *rewriter) lowerQuery(s *syntax.Statement) {
	r.budget.Blame = s.Span
	var bodies [][]*syntax.Literal
	for _, plain := range orItself(r.lowerTheoryAtoms(s), s) {
		bodies = append(bodies, r.unpoolBody(plain.Body)...)
	}
	for _, body := range bodies {
		b := r.newRule(s.Span)
		if r.options.AnonymousColumns && r.program.DLV {
			b.declareColumns(body)
		}
		b.body.declareBody(body)
		query := &core.Query{Span: s.Span}
		var args []core.Operand
		for i, variable := range b.rule.Variables {
			query.Variables, args = append(query.Variables, variable.Name), append(args, core.Var(i))
		}
		for _, l := range body {
			if b.body.add(l); l.Kind != syntax.AtomLiteral {
				continue
			}
			if atom := b.body.literals[len(b.body.literals)-1]; !atom.Predicate.Auxiliary {
				query.Atoms = append(query.Atoms, core.Literal{Sign: atom.Sign, Predicate: atom.Predicate})
				args = append(args, atom.Args...)
			}
		}
		if r.program.Query == nil {
			query.Answer = r.program.Auxiliary("query", len(args), s.Span)
			r.program.Query = query
		} else if !sameShape(query, r.program.Query) {
			r.log.Error(diag.Unsupported, s.Span, "the alternatives of a pool in a query must have the same variables and arity", "")
			return
		}
		b.rule.Head = []core.Literal{{Predicate: r.program.Query.Answer, Args: args, Span: s.Span}}
		b.finish()
	}
}

// declareColumns declares the variables of a query's literals in order, with each _ of a positive atom as one of them.
func (b *ruleBuilder) declareColumns(body []*syntax.Literal) {
	b.columns = map[*syntax.Term]core.Operand{}
	for _, l := range body {
		b.eachVariable(l.Terms, func(t *syntax.Term) {
			if t.Kind == syntax.VariableTerm {
				b.body.variable(t)
			} else if isPositiveAtom(l) {
				b.columns[t] = b.anonymous(t)
			}
		})
	}
}

func sameShape(a, b *core.Query) bool {
	symbols := func(q *core.Query) (symbols []term.Symbol) {
		for _, atom := range q.Atoms {
			symbols = append(symbols, atom.Predicate.Symbol)
		}
		return symbols
	}
	return slices.Equal(a.Variables, b.Variables) && slices.Equal(symbols(a), symbols(b))
}
