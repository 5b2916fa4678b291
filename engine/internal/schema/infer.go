package schema

import (
	"slices"

	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// infer runs the statements on sorts until no column grows.
func infer(s *survey) {
	for _, st := range s.statements {
		if st.Kind == syntax.ConstStatement {
			s.inferConstant(st.Symbol.Name, st.Terms[0])
		}
	}
	for settled := false; !settled; {
		settled = true
		for i := range s.statements {
			if st := &s.statements[i]; st.isStale() {
				s.apply(st)
				settled = false
			}
		}
		s.budget.Spend(len(s.statements))
	}
}

// isStale reports whether the statement may give more than when it was last applied.
func (st *statement) isStale() bool {
	for _, predicate := range st.reads {
		if predicate.grownAt >= st.appliedAt {
			return true
		}
	}
	return st.appliedAt == 0
}

// inferConstant lets a constant be given any integer or any string, if its default is one.
func (s *survey) inferConstant(name string, value *syntax.Term) {
	sort := (&scope{survey: s}).sortOf(value, 0).widened(0, true)
	if c := s.constant(name); c.Sort.is(Any) && (sort.is(AnyInteger) || sort.is(AnyString)) {
		c.Sort = sort
	}
}

// apply adds what a statement can derive, show or call.
func (s *survey) apply(st *statement) {
	s.turn++
	st.appliedAt = s.turn
	outer := &scope{survey: s}
	if st.part != nil {
		outer.names, outer.sorts = st.part.Parameters, s.parts.entry(symbolOfPart(st.part)).Columns
	}
	body := outer.given(st.Body)
	for _, call := range st.calls {
		body.add(s.functions.entry(term.Symbol{Name: call.Name, Arity: len(call.Args)}), call.Args)
	}
	derive := func(head *syntax.Literal, condition []*syntax.Literal) {
		if head != nil && head.Sign == lang.Positive {
			local := body.given(condition)
			local.compute(head)
			s.eachAtom(head, local.add)
		}
	}
	switch st.Kind {
	case syntax.RuleStatement:
		for _, element := range st.Head.Elements {
			derive(element.Literal, element.Condition)
		}
	case syntax.ExternalStatement:
		derive(st.Atom, nil)
	case syntax.ShowTermStatement:
		body.compute(&syntax.Literal{Kind: syntax.ComparisonLiteral, Terms: st.Terms})
		admit(&s.shownTerms, body.sortOf(st.Terms[0], 0), maxDepth+1)
	}
}

// scope has the sorts of a statement's variables and parameters. One that it lacks can be anything.
type scope struct {
	*survey
	names []string
	sorts []Sort
}

func (s *scope) add(to *entry, args []*syntax.Term) {
	for i, arg := range args {
		s.budget.Spend(1 + len(to.Columns[i]))
		if admit(&to.Columns[i], s.sortOf(arg, 0), maxDepth) {
			to.grownAt = s.turn
		}
	}
}

// given returns the scope in which literals hold.
func (s *scope) given(literals []*syntax.Literal) *scope {
	inner := &scope{s.survey, slices.Clip(s.names), append([]Sort(nil), s.sorts...)}
	// Every pass is sound. Further ones carry sorts along equations that stand in another order.
	const passes = 3
	for range passes {
		for _, l := range literals {
			if inner.compute(l); l.Sign == lang.Positive {
				inner.assume(l)
			}
		}
	}
	return inner
}

// compute notes that the operands in a literal are integers, since otherwise the instance is dropped.
func (s *scope) compute(l *syntax.Literal) {
	for _, t := range l.Terms {
		if t.Plain {
			walk(t, symbolic, isArithmetic, func(operand *syntax.Term, use demand) {
				if use == computed && operand.Kind == syntax.VariableTerm {
					s.match(operand, integers, 0)
				}
			})
		}
	}
}

func (s *scope) assume(l *syntax.Literal) {
	switch l.Kind {
	case syntax.AtomLiteral:
		if l.Terms[0].Kind != syntax.PoolTerm {
			s.eachAtom(l, func(e *entry, args []*syntax.Term) {
				for i, arg := range args {
					s.match(arg, e.Columns[i], 0)
				}
			})
		}
	case syntax.ComparisonLiteral:
		for i, relation := range l.Relations {
			s.relate(l.Terms[i], relation, l.Terms[i+1])
			s.relate(l.Terms[i+1], relation, l.Terms[i])
		}
	case syntax.BuiltinLiteral:
		s.assumeBuiltin(l.Builtin, l.Terms)
	case syntax.AggregateLiteral:
		for _, guard := range l.Aggregate.Guards {
			if guard.Relation == term.Equal && l.Aggregate.Function != lang.Theory {
				s.match(guard.Term, s.valueOf(l.Aggregate), 0)
			}
		}
	}
}

func (s *scope) relate(left *syntax.Term, relation term.Relation, right *syntax.Term) {
	other := s.sortOf(right, 0)
	if relation == term.Equal {
		// A chain of equations could double the sort at each link.
		s.match(left, other.widened(maxDepth+1, false), 0)
	} else if relation == term.NotEqual && isConstant(right) && other.is(Function) && left.Kind == syntax.VariableTerm {
		var rest Sort
		for _, shape := range s.sortOf(left, 0) {
			if !shape.sameHead(&other[0]) {
				rest = append(rest, shape)
			}
		}
		s.match(left, rest, 0)
	}
}

func (s *scope) assumeBuiltin(builtin lang.Builtin, args []*syntax.Term) {
	switch last := args[len(args)-1]; {
	case builtin >= lang.Int:
		for _, arg := range args {
			s.match(arg, integers, 0)
		}
	case builtin == lang.Length || builtin == lang.Card || builtin == lang.TextLength:
		s.match(last, integers, 0)
	case builtin == lang.Member:
		holder := s.sortOf(last, 0)
		s.match(args[0], union(holder.members(List), holder.members(Set)), 0)
	}
}

func (s *scope) valueOf(a *syntax.Aggregate) (sort Sort) {
	if a.Function != lang.Min && a.Function != lang.Max {
		return integers
	}
	for _, element := range a.Elements {
		if len(element.Tuple) > 0 {
			sort = union(sort, s.given(element.Condition).sortOf(element.Tuple[0], 0))
		}
	}
	switch {
	case s.program.Dialect == syntax.DLV:
		return sort
	case a.Function == lang.Min:
		return union(sort, s.sortOfValue(term.Supremum))
	}
	return union(sort, s.sortOfValue(term.Infimum))
}
