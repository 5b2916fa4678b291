package termination

import (
	"math/bits"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// sorts says which values a variable or an argument may have. Termination needs
// this: X < M bounds X only if M is no symbol, and X+W rises only if W is positive.
type sorts uint8

// The sorts, in term order but for the last two, which mix.
const (
	infimum sorts = 1 << iota
	negative
	zero
	positive
	otherSymbol
	properList

	symbolic = otherSymbol | properList
	natural  = zero | positive
	integer  = negative | natural
	anything = infimum | integer | symbolic
)

func (s sorts) may(be sorts) bool { return s&be != 0 }

func sortsIf(condition bool, s sorts) sorts {
	if condition {
		return s
	}
	return 0
}

func (s sorts) negated() sorts {
	return s&(zero|symbolic) | sortsIf(s.may(negative), positive) | sortsIf(s.may(positive), negative)
}

func (s sorts) plus(t sorts) sorts {
	return (s|t)&(negative|positive) | sortsIf(s.negated().may(t&integer), zero)
}

func (s sorts) times(t sorts) sorts {
	const signed = negative | positive
	return (s|t)&zero | sortsIf(s.may(t&signed), positive) | sortsIf(s.negated().may(t&signed), negative)
}

// related returns the sorts of the values x for which "x relation y" can hold of a y in s.
func (s sorts) related(relation term.Relation) sorts {
	if s == 0 {
		return 0
	}
	const several = negative | positive | symbolic
	ordered := s | sortsIf(s.may(symbolic), symbolic)
	lowest, highest := ordered&-ordered, sorts(1)<<(bits.Len8(uint8(ordered))-1)
	return sortsIf(relation&term.Equal != 0, s) |
		sortsIf(relation&term.Less != 0, (highest-1)|highest&several) |
		sortsIf(relation&term.Greater != 0, anything&^(2*lowest-1)|lowest&several)
}

// sorting holds the sorts of every argument of every predicate.
type sorting struct {
	program   *core.Program
	budget    *budget.Budget
	arguments [][]sorts
}

// NeverNegative returns a test for the arguments that hold neither a negative integer nor #inf.
func NeverNegative(p *core.Program, b *budget.Budget) func(Argument) bool {
	s := inferSorts(p, nil, derivationsOf(p, b), b)
	return func(a Argument) bool { return !s.arguments[a.Predicate.Index][a.Index].may(infimum | negative) }
}

func inferSorts(p *core.Program, input Input, derivations []*derivation, b *budget.Budget) *sorting {
	s := &sorting{program: p, budget: b, arguments: make([][]sorts, len(p.Predicates))}
	for _, predicate := range p.Predicates {
		if atoms := predicate.Loaded; atoms != nil {
			s.addFacts(predicate, atoms.Args, len(atoms.Numbers))
		} else if input == nil {
			s.addFacts(predicate, predicate.Facts, predicate.FactCount)
		} else {
			input(predicate, func(args []term.ID, count int) { s.addFacts(predicate, args, count) })
		}
	}
	declare := func(atom *core.Literal) {
		if s.arguments[atom.Predicate.Index] == nil {
			s.arguments[atom.Predicate.Index] = make([]sorts, len(atom.Args))
		}
	}
	for _, rule := range p.Rules {
		b.Spend(1 + len(rule.Body))
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { declare(atom) })
		rule.EachHeadAtom(func(atom *core.Literal) {
			declare(atom)
			for i, arg := range atom.Args {
				if !arg.IsVariable() {
					s.arguments[atom.Predicate.Index][i] |= s.ofValue(arg.Value)
				}
			}
		})
	}
	propagate(derivations, func(d *derivation, changed func(*core.Predicate)) {
		variables := s.variablesOf(d)
		for _, head := range d.heads {
			known := s.arguments[head.Predicate.Index]
			for i, arg := range head.Args {
				if variables.of(arg).may(^known[i]) {
					known[i] |= variables.of(arg)
					changed(head.Predicate)
				}
			}
		}
	})
	return s
}

func (s *sorting) addFacts(predicate *core.Predicate, args []term.ID, count int) {
	s.budget.Spend(1 + len(args))
	known := &s.arguments[predicate.Index]
	// A predicate that only #show names may claim any arity.
	if *known == nil && count > 0 {
		*known = make([]sorts, predicate.Arity)
	}
	for i, value := range args[:min(len(args), count*predicate.Arity)] {
		(*known)[i%predicate.Arity] |= s.ofValue(value)
	}
}

func (s *sorting) ofValue(value term.ID) sorts {
	switch n, isInteger := s.program.Terms.IntegerValue(value); {
	case value == term.Infimum:
		return infimum
	case !isInteger:
		cons := s.program.Terms.Cons
		for cell := cons.Match(value); cell != nil; cell = cons.Match(value) {
			value = cell[1]
			s.budget.Spend(1)
		}
		return sortsIf(value == term.EmptyList, properList) | sortsIf(value != term.EmptyList, otherSymbol)
	case n < 0:
		return negative
	case n == 0:
		return zero
	}
	return positive
}

// variableSorts holds the sorts of a rule's variables in the instances of some literals.
type variableSorts struct {
	*sorting
	variables []sorts
	progress  bool
}

func (s *sorting) variablesOf(d *derivation) *variableSorts {
	unknown := &variableSorts{sorting: s, variables: slices.Repeat([]sorts{anything}, len(d.rule.Variables))}
	return unknown.given(d.body)
}

// given returns what is known where body holds as well.
func (v *variableSorts) given(body []core.Literal) *variableSorts {
	v.budget.Spend(len(v.variables) / 16)
	inner := &variableSorts{sorting: v.sorting, variables: slices.Clone(v.variables)}
	sweep(body, v.budget, &inner.progress, inner.learn)
	return inner
}

func (v *variableSorts) of(o core.Operand) sorts {
	if o.IsVariable() {
		return v.variables[o.Variable]
	}
	return v.ofValue(o.Value)
}

func (v *variableSorts) restrict(o core.Operand, allowed sorts) {
	if o.IsVariable() && v.variables[o.Variable].may(^allowed) {
		v.variables[o.Variable] &= allowed
		v.progress = true
	}
}

func (v *variableSorts) relate(left core.Operand, relation term.Relation, right core.Operand) {
	v.restrict(left, v.of(right).related(relation))
	v.restrict(right, v.of(left).related(relation.Converse()))
}

func (v *variableSorts) learn(l *core.Literal) {
	if l.Sign != lang.Positive {
		return
	}
	switch l.Kind {
	case core.Atom:
		for i, arg := range l.Args {
			v.restrict(arg, v.arguments[l.Predicate.Index][i])
		}
	case core.Function:
		v.learnFunction(l)
	case core.Arithmetic:
		v.learnArithmetic(l)
	case core.Comparison:
		v.relate(l.Args[0], l.Relation, l.Args[1])
	case core.Range:
		for _, arg := range l.Args {
			v.restrict(arg, integer)
		}
		v.relate(l.Args[1], term.LessOrEqual, l.Args[0])
		v.relate(l.Args[0], term.LessOrEqual, l.Args[2])
	case core.Builtin:
		switch result := l.Args[len(l.Args)-1]; l.Builtin {
		case lang.Length, lang.Card, lang.Int, lang.TextLength:
			v.restrict(result, natural)
		case lang.InsLast:
			v.restrict(result, properList)
		}
	case core.Aggregation:
		for _, variable := range assigned(l) {
			v.restrict(variable, v.ofAggregate(l.Aggregate))
		}
	}
}

func (v *variableSorts) learnFunction(l *core.Literal) {
	if l.Table != v.program.Terms.Cons {
		v.restrict(l.Args[0], otherSymbol)
		return
	}
	cell, tail := l.Args[0], l.Args[2]
	v.restrict(cell, v.of(tail)&properList|sortsIf(v.of(tail).may(^properList), otherSymbol))
	if !v.of(cell).may(otherSymbol) {
		v.restrict(tail, properList)
	}
}

func (v *variableSorts) learnArithmetic(l *core.Literal) {
	result, first, last := l.Args[0], l.Args[1], l.Args[len(l.Args)-1]
	if l.Operator == term.Minus {
		v.restrict(result, v.of(first).negated())
		v.restrict(first, v.of(result).negated())
		return
	}
	for _, arg := range l.Args {
		v.restrict(arg, integer)
	}
	switch l.Operator {
	case term.Add, term.Subtract:
		x, y, sum := addends(l)
		v.restrict(sum, v.of(x).plus(v.of(y)))
		v.learnDifference(x, sum, y)
		v.learnDifference(y, sum, x)
	case term.Multiply:
		v.restrict(result, v.of(first).times(v.of(last)))
	case term.Absolute:
		v.restrict(result, natural)
	default:
		if l.Operator != term.BitNot && !(v.of(first) | v.of(last)).may(negative) {
			v.restrict(result, natural)
		}
	}
	if v.program.DLV && !v.program.Negatives && !l.Unbounded {
		v.restrict(result, natural)
	}
}

func (v *variableSorts) learnDifference(difference, minuend, subtrahend core.Operand) {
	v.restrict(difference, v.of(minuend).plus(v.of(subtrahend).negated()))
	if subtrahend.Value == term.Small(1) && !v.of(minuend).may(negative|zero) {
		v.restrict(difference, natural)
	}
}

func (v *variableSorts) ofAggregate(a *core.Aggregate) sorts {
	var value sorts
	switch a.Function {
	case lang.Count, lang.SumPlus:
		return natural
	case lang.Min:
		value = sortsIf(!v.program.DLV, symbolic)
	case lang.Max:
		value = sortsIf(!v.program.DLV, infimum)
	default:
		return integer
	}
	for _, element := range a.Elements {
		if len(element.Tuple) > 0 {
			value |= v.given(element.Condition).of(element.Tuple[0])
		}
	}
	return value
}
