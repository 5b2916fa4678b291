package schema

import (
	"slices"

	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// maxDescent bounds the recursion over a term as it is written, in which pools and signs are levels too.
const maxDescent = 4 * maxDepth

// sortOf returns the values that a term can have.
func (s *scope) sortOf(t *syntax.Term, level int) (sort Sort) {
	if level > maxDescent {
		return anything
	}
	unionOf := func(terms []*syntax.Term) (all Sort) {
		for _, each := range terms {
			admit(&all, s.sortOf(each, level+1), maxDepth+1)
		}
		return all
	}
	if t.Kind == syntax.VariableTerm || isConstant(t) {
		if at := slices.Index(s.names, t.Name); at >= 0 {
			return s.sorts[at]
		} else if c := s.constant(t.Name); c != nil && isConstant(t) {
			return c.Sort
		}
	}
	switch {
	case isArithmetic(t) || t.Kind == syntax.MaxIntTerm:
		return integers
	case t.Kind == syntax.OperationTerm:
		return s.sortOf(t.Args[0], level+1).negated()
	case t.Kind == syntax.ValueTerm:
		return s.sortOfValue(t.Value)
	case t.Kind == syntax.PoolTerm:
		return unionOf(t.Args)
	case t.Kind == syntax.FunctionTerm:
		shape := headOf(t)
		for i, arg := range t.Args {
			shape.Args[i] = s.sortOf(arg, level+1)
		}
		return inhabited(shape)
	case t.Kind == syntax.SetTerm:
		return Sort{{Kind: Set, Args: []Sort{unionOf(t.Args)}}}
	case t.Kind == syntax.ListTerm:
		last := len(t.Args) - 1
		if tail := s.sortOf(t.Args[last], level+1); len(tail) == 0 {
			return nil
		} else if tail.is(List) {
			return Sort{{Kind: List, Args: []Sort{union(unionOf(t.Args[:last]), tail.members(List))}}}
		}
	}
	return anything
}

func headOf(function *syntax.Term) Shape {
	return Shape{Kind: Function, Name: function.Name, Args: make([]Sort, len(function.Args))}
}

func (s *scope) sortOfValue(value term.ID) Sort {
	switch terms := s.program.Terms; {
	case value == term.Infimum:
		return Sort{{Kind: Bound, Name: "inf"}}
	case value == term.Supremum:
		return Sort{{Kind: Bound, Name: "sup"}}
	case value == term.EmptyList:
		return Sort{{Kind: List, Args: []Sort{nil}}}
	case terms.Kind(value) == term.KindInteger:
		return integers
	case terms.Kind(value) == term.KindString:
		return Sort{{Kind: Text, Name: terms.Name(value)}}
	}
	return anything
}

// match narrows the variables of a term to what lets it be of a sort.
func (s *scope) match(t *syntax.Term, sort Sort, level int) {
	if t.Ground || level > maxDescent {
		return
	}
	switch t.Kind {
	case syntax.VariableTerm:
		s.budget.Spend(1 + len(sort))
		if at := slices.Index(s.names, t.Name); at >= 0 {
			s.sorts[at] = intersection(s.sorts[at], sort)
		} else {
			s.names, s.sorts = append(s.names, t.Name), append(s.sorts, sort)
		}
	case syntax.FunctionTerm:
		for i, arg := range t.Args {
			s.match(arg, sort.argument(headOf(t), i), level+1)
		}
	case syntax.ListTerm:
		last, members := len(t.Args)-1, sort.members(List)
		for _, item := range t.Args[:last] {
			s.match(item, members, level+1)
		}
		// Only where anything goes can a tail be no list.
		if !sort.is(Any) {
			s.match(t.Args[last], Sort{{Kind: List, Args: []Sort{members}}}, level+1)
		}
	case syntax.OperationTerm:
		if t.Operator == term.Minus {
			s.match(t.Args[0], sort.negated(), level+1)
		}
	}
}
