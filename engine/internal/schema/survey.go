package schema

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// demand is the set of the ways in which a column or a name is used.
type demand uint8

const (
	// computed is a use where anything but an integer is dropped: in arithmetic, or as a weight.
	computed demand = 1 << iota
	// compared is a use as a bound.
	compared
	// symbolic is any other use of a constant. In a column, it is that of a term that is no integer.
	symbolic
)

// sort is what must be given for a column or a parameter with these uses.
func (d demand) sort() Sort {
	if d&(computed|symbolic) == computed {
		return integers
	}
	return anything
}

// survey finds what a program defines and what it expects from outside.
type survey struct {
	program *syntax.Program
	budget  *budget.Budget

	predicates, functions, parts table
	// names has the uses of each symbolic constant, as the one demand of its entry.
	names      table
	constants  []Constant
	shownTerms Sort
	selective  bool
	statements []statement
	// turn counts the statements that inference has applied.
	turn int
}

// statement is one that inference must look at.
type statement struct {
	*syntax.Statement
	// part is nil for base.
	part  *syntax.Part
	calls []*syntax.Term
	reads []*entry
	// appliedAt is the turn of inference in which it was last applied.
	appliedAt int
	// computed are its variables that have such a use.
	computed []string
}

func (s *survey) run() {
	for _, each := range s.program.Statements {
		s.note(each, nil)
	}
	for _, part := range s.program.Parts {
		s.parts.entry(symbolOfPart(part))
		for _, each := range part.Statements {
			s.note(each, part)
		}
	}
	if s.program.Query != nil {
		s.note(s.program.Query, nil)
	}
	if s.program.Aspif != nil {
		s.shownTerms = anything
	}
	if s.program.Incremental {
		s.noteIncmode()
	}
	for _, e := range s.predicates.entries {
		if e.Shown = e.Shown || !s.selective; e.declared || !e.derived {
			e.demandColumns()
			e.Input = append([]Sort{}, e.Columns...)
		}
	}
	for _, e := range s.parts.entries {
		e.demandColumns()
	}
	s.settleConstants()
}

func (e *entry) demandColumns() {
	for i, demand := range e.demands {
		e.Columns[i] = demand.sort()
	}
}

func symbolOfPart(part *syntax.Part) term.Symbol {
	return term.Symbol{Name: part.Name, Arity: len(part.Parameters)}
}

// noteIncmode adds what #include <incmode> defines.
func (s *survey) noteIncmode() {
	query := s.predicates.entry(term.Symbol{Name: "query", Arity: 1})
	query.derived, query.External, query.Columns[0] = true, true, integers
	for _, e := range s.parts.entries {
		if len(e.demands) == 1 && (e.Name == "step" || e.Name == "check") {
			e.demands[0] = computed
		}
	}
	s.define("imin").Sort = integers
	s.define("imax").Sort = integers
	s.define("istop").Sort = texts
}

func (s *survey) note(written *syntax.Statement, part *syntax.Part) {
	s.budget.Spend(1)
	switch written.Kind {
	case syntax.ShowNothingStatement:
		s.selective = true
	case syntax.ShowPredicateStatement:
		s.selective, s.predicates.entry(written.Symbol).Shown = true, true
	case syntax.DefinedStatement:
		s.predicates.entry(written.Symbol).declared = true
	case syntax.ConstStatement:
		s.define(written.Symbol.Name)
	}
	st := statement{Statement: written, part: part}
	eachTerm(written, func(t *syntax.Term, use demand) { s.noteTerm(&st, t, use) })
	eachLiteral(written, func(l *syntax.Literal, inHead bool) {
		s.eachAtom(l, func(e *entry, args []*syntax.Term) {
			if !inHead || l.Sign != lang.Positive {
				st.noteRead(e, args)
			} else if !s.needs(written, e) {
				e.derived = true
			}
			e.External = e.External || inHead && written.Kind == syntax.ExternalStatement
		})
	})
	s.statements = append(s.statements, st)
}

// eachAtom visits the predicate and the arguments of each atom in a literal.
func (s *survey) eachAtom(l *syntax.Literal, visit func(predicate *entry, args []*syntax.Term)) {
	if l.Kind != syntax.AtomLiteral {
		return
	}
	for _, atom := range atomsOf(l) {
		visit(s.predicates.entry(term.Symbol{Name: atom.Name, Arity: len(atom.Args), Negated: l.StrongNegation}), atom.Args)
	}
}

// needs reports whether a statement's body asks for an atom of a predicate.
func (s *survey) needs(written *syntax.Statement, predicate *entry) (found bool) {
	for _, l := range written.Body {
		s.eachAtom(l, func(e *entry, _ []*syntax.Term) { found = found || e == predicate && l.Sign == lang.Positive })
	}
	return found
}

func (s *survey) noteTerm(st *statement, t *syntax.Term, use demand) {
	switch {
	case t.Kind == syntax.CallTerm:
		st.calls = append(st.calls, t)
	case t.Kind == syntax.VariableTerm:
		if use == computed {
			st.computed = append(st.computed, t.Name)
		}
	case !isConstant(t):
	case st.part != nil && slices.Contains(st.part.Parameters, t.Name):
		s.parts.entry(symbolOfPart(st.part)).demands[slices.Index(st.part.Parameters, t.Name)] |= use & computed
	default:
		s.uses(t.Name)[0] |= use
	}
}

func isConstant(t *syntax.Term) bool {
	return t.Kind == syntax.FunctionTerm && len(t.Args) == 0 && t.Name != ""
}

func (s *survey) uses(constant string) []demand {
	return s.names.entry(term.Symbol{Name: constant, Arity: 1}).demands
}

// noteRead notes what an atom in a body says of its columns. If it picks some rows by a
// constant, as attribute(size,N) does, then what it computes with says nothing of the others.
func (st *statement) noteRead(predicate *entry, args []*syntax.Term) {
	st.reads = append(st.reads, predicate)
	picks := false
	for i, arg := range args {
		if picks = picks || arg.Ground; arg.Kind == syntax.FunctionTerm && !isConstant(arg) {
			predicate.demands[i] |= symbolic
		}
	}
	for i, arg := range args {
		if !picks && (isArithmetic(arg) || arg.Kind == syntax.VariableTerm && slices.Contains(st.computed, arg.Name)) {
			predicate.demands[i] |= computed
		}
	}
}

// constant returns nil for a name that stands for itself.
func (s *survey) constant(name string) *Constant {
	for i := range s.constants {
		if s.constants[i].Name == name {
			return &s.constants[i]
		}
	}
	return nil
}

func (s *survey) define(name string) *Constant {
	if s.constant(name) == nil {
		s.constants = append(s.constants, Constant{Name: name, Sort: anything})
	}
	return s.constant(name)
}

// settleConstants adds the names that have no #const but are meant to be given: those that
// the program computes with, and those that it uses only as bounds.
func (s *survey) settleConstants() {
	for _, e := range s.names.entries {
		if uses := e.demands[0]; uses&computed != 0 {
			required := s.constant(e.Name) == nil
			*s.define(e.Name) = Constant{Name: e.Name, Sort: integers, Required: required}
		} else if uses == compared {
			s.define(e.Name)
		}
	}
}
