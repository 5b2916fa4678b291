package rewrite

import (
	"slices"
	"strconv"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// A theory atom becomes an atom of an auxiliary predicate, whose arguments are the leaves of its arithmetic.
// An element that may have several instances gets a predicate of its own:
//
//	&sum { 2*x(I) : on(I,K) } <= y(K) :- b(K).
//
//	#sum(K,y(K)) :- b(K).
//	#possible #instance(K) : #sum(K,_).
//	#element(K,x(I),I) :- #instance(K), on(I,K).
//
// In a body the atom is free wherever the rest of the body might hold:
//
//	h :- b(K), &sum { x(K) } > 0.
//
//	#possible #instance(x(K)) : b(K).
//	{ #sum(X) } :- #instance(X).
//	h :- b(K), #sum(x(K)).

func isTheoryAtom(l *syntax.Literal) bool {
	return l.Aggregate != nil && l.Aggregate.Function == lang.Theory
}

// lowerTheoryAtoms returns the simpler statements that one with theory atoms stands for, or nil if it has none.
func (r *rewriter) lowerTheoryAtoms(s *syntax.Statement) (plain []*syntax.Statement) {
	inHead := s.Head != nil && s.Head.Function == lang.Theory
	if !inHead && !slices.ContainsFunc(s.Body, isTheoryAtom) {
		return nil
	}
	for _, body := range r.unpoolBody(s.Body) {
		if shifted := r.shift(s, body); shifted != nil {
			plain = append(plain, shifted)
			continue
		}
		rest := slices.DeleteFunc(slices.Clone(body), isTheoryAtom)
		variant := *s
		variant.Body = slices.Clone(body)
		for i, l := range body {
			if isTheoryAtom(l) {
				variant.Body[i] = r.newTheoryAtom(l.Aggregate, rest, s.Span).inBody(rest)
				variant.Body[i].Sign = l.Sign
			}
		}
		if !inHead {
			plain = append(plain, &variant)
			continue
		}
		for _, head := range orItself(r.expandGuards(s.Head), s.Head) {
			rule := variant
			atom := r.newTheoryAtom(head, rest, s.Span).inHead()
			rule.Head = &syntax.Aggregate{Function: lang.Disjunction, Elements: []syntax.Element{{Literal: atom}}}
			plain = append(plain, &rule)
		}
	}
	return plain
}

// shift turns ":- b, &sum { x } > 1." into "&sum { x } <= 1 :- b.", which needs no atom for the converse.
// It returns nil for any other statement, and in clingo-dl's programs, where that converse decides the values.
func (r *rewriter) shift(s *syntax.Statement, body []*syntax.Literal) *syntax.Statement {
	if r.program.Logic != lang.Sums || s.Head == nil || s.Head.Function != lang.Disjunction || len(s.Head.Elements) > 0 {
		return nil
	}
	position := slices.IndexFunc(body, isTheoryAtom)
	rule, head := *s, *body[position].Aggregate
	if guard := head.Guards[0]; body[position].Sign != lang.Not {
		head.Guards = []syntax.Guard{{Relation: guard.Relation.Complement(), Term: guard.Term}}
	}
	rule.Head, rule.Body = &head, slices.Concat(body[:position], body[position+1:])
	return &rule
}

// theoryAtom is a theory atom that is being lowered.
type theoryAtom struct {
	*rewriter
	theory    *core.Theory
	statement diag.Span
	// args starts with the keys.
	args []*syntax.Term
	// several are the elements that need a predicate.
	several []syntax.Element
}

func (r *rewriter) newTheoryAtom(source *syntax.Aggregate, body []*syntax.Literal, statement diag.Span) *theoryAtom {
	a := &theoryAtom{rewriter: r, theory: &core.Theory{Atom: source.Atom, Span: source.Span}, statement: statement}
	var single []syntax.Element
	for _, element := range r.unpoolElements(source.Elements, false) {
		if len(element.Condition) > 0 || r.hasSeveralValues(element.Tuple) {
			a.several = append(a.several, element)
		} else {
			single = append(single, element)
		}
	}
	globals := r.newRule(statement).body
	globals.declareBody(body)
	globals.declareBody([]*syntax.Literal{{Aggregate: source}})
	for _, element := range a.several {
		a.args = a.appendNamed(a.args, element, func(name string) bool { _, isGlobal := globals.lookup(name); return isGlobal })
	}
	a.theory.Keys = len(a.args)
	for _, element := range single {
		a.theory.Elements = append(a.theory.Elements, a.element(element, &a.args))
	}
	for _, guard := range source.Guards {
		a.theory.Relation, a.theory.Guard = guard.Relation, a.appendExpression(nil, guard.Term, &a.args)
	}
	return a
}

// hasSeveralValues reports whether terms have a range or a call.
func (r *rewriter) hasSeveralValues(terms []*syntax.Term) bool {
	return slices.ContainsFunc(terms, func(t *syntax.Term) bool {
		r.descend(t)
		return t.Kind == syntax.RangeTerm || t.Kind == syntax.CallTerm || r.hasSeveralValues(t.Args)
	})
}

// appendNamed appends the named variables of an element that are wanted and not yet among args.
func (a *theoryAtom) appendNamed(args []*syntax.Term, element syntax.Element, wanted func(name string) bool) []*syntax.Term {
	visit := func(t *syntax.Term) {
		a.budget.Spend(len(args))
		isSame := func(arg *syntax.Term) bool { return arg.Kind == syntax.VariableTerm && arg.Name == t.Name }
		if t.Kind == syntax.VariableTerm && wanted(t.Name) && !slices.ContainsFunc(args, isSame) {
			args = append(args, t)
		}
	}
	a.eachVariable(element.Tuple, visit)
	for _, l := range element.Condition {
		a.eachVariable(l.Terms, visit)
	}
	return args
}

// element returns the arithmetic of an element, and adds its leaves and the rest of its tuple to columns.
func (a *theoryAtom) element(source syntax.Element, columns *[]*syntax.Term) (e core.TheoryElement) {
	first, rest := source.Tuple[0], source.Tuple[1:]
	e.First = a.appendExpression(nil, first, columns)
	if atom := a.theory.Atom; len(rest) > 0 && (atom == lang.DomAtom || atom == lang.DisjointAtom) {
		e.Second, rest = a.appendExpression(nil, rest[0], columns), nil
	}
	*columns = append(*columns, rest...)
	return e
}

func (a *theoryAtom) appendExpression(e core.Expression, t *syntax.Term, columns *[]*syntax.Term) core.Expression {
	node := core.ExpressionNode{Span: t.Span}
	switch a.descend(t); t.Kind {
	case syntax.OperationTerm:
		for _, operand := range t.Args {
			e = a.appendExpression(e, operand, columns)
		}
		node.IsOperation, node.Operator = true, t.Operator
	case syntax.ValueTerm:
		node.Leaf = core.Constant(t.Value)
	default:
		node.Leaf, *columns = core.Var(len(*columns)), append(*columns, t)
	}
	return append(e, node)
}

func (a *theoryAtom) inHead() *syntax.Literal {
	holds := a.predicate(a.theory.Atom.String()[1:], len(a.args), a.theory)
	if len(a.several) > 0 {
		keys := a.args[:a.theory.Keys]
		instance := a.predicate("instance", len(keys), nil)
		a.addRule(core.Possible, a.atom(instance, keys), a.atom(holds, a.keysOnly()))
		a.lowerElements(a.atom(instance, keys))
	}
	return a.atom(holds, a.args)
}

func (a *theoryAtom) inBody(rest []*syntax.Literal) *syntax.Literal {
	a.theory.InBody = true
	holds, instance := a.predicate(a.theory.Atom.String()[1:], len(a.args), a.theory), a.predicate("instance", len(a.args), nil)
	a.addRule(core.Possible, a.atom(instance, a.args), rest...)
	columns := make([]*syntax.Term, len(a.args))
	for i := range columns {
		columns[i] = &syntax.Term{Kind: syntax.VariableTerm, Name: "X" + strconv.Itoa(i+1), Span: a.theory.Span}
	}
	a.addRule(core.Choice, a.atom(holds, columns), a.atom(instance, columns))
	a.lowerElements(a.atom(instance, a.keysOnly()))
	return a.atom(holds, a.args)
}

// keysOnly returns the atom's arguments, with _ for all but the keys.
func (a *theoryAtom) keysOnly() []*syntax.Term {
	args := slices.Clone(a.args)
	for i := a.theory.Keys; i < len(args); i++ {
		args[i] = &syntax.Term{Kind: syntax.AnonymousTerm, Span: a.theory.Span}
	}
	return args
}

// lowerElements gives each element a row for each value of its named variables, since elements are a multiset.
func (a *theoryAtom) lowerElements(instance *syntax.Literal) {
	for _, source := range a.several {
		columns := slices.Clone(a.args[:a.theory.Keys])
		element := a.element(source, &columns)
		columns = a.appendNamed(columns, source, func(string) bool { return true })
		element.Rows = a.predicate("element", len(columns), &core.Theory{IsElement: true, Span: a.theory.Span})
		a.theory.Elements = append(a.theory.Elements, element)
		a.addRule(core.Disjunctive, a.atom(element.Rows, columns), append([]*syntax.Literal{instance}, source.Condition...)...)
	}
}

func (a *theoryAtom) predicate(stem string, arity int, theory *core.Theory) *core.Predicate {
	predicate := a.program.Auxiliary(stem+strconv.Itoa(len(a.program.Predicates)), arity, a.theory.Span)
	predicate.Theory = theory
	return predicate
}

// atom returns an atom of an auxiliary predicate. No name finds that, so its Value is the predicate's index.
func (a *theoryAtom) atom(predicate *core.Predicate, args []*syntax.Term) *syntax.Literal {
	atom := &syntax.Term{Kind: syntax.FunctionTerm, Value: term.Small(int64(predicate.Index)), Args: args, Plain: true, Span: a.theory.Span}
	return &syntax.Literal{Terms: []*syntax.Term{atom}, Span: a.theory.Span}
}

func (a *theoryAtom) addRule(kind core.RuleKind, head *syntax.Literal, body ...*syntax.Literal) {
	b := a.newRule(a.statement)
	b.rule.Kind = kind
	b.disjunction([]*syntax.Literal{head}, nil, body)
}
