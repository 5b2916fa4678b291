package schema

import (
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// eachLiteral visits the literals of a statement, also those in aggregates. One is inHead if the statement can derive it.
func eachLiteral(s *syntax.Statement, visit func(l *syntax.Literal, inHead bool)) {
	eachAggregate(s, func(a *syntax.Aggregate) {
		for _, element := range a.Elements {
			if element.Literal != nil {
				visit(element.Literal, a == s.Head)
			}
			for _, l := range element.Condition {
				visit(l, false)
			}
		}
	})
	if s.Atom != nil {
		visit(s.Atom, s.Kind == syntax.ExternalStatement)
	}
	for _, l := range s.Body {
		visit(l, false)
	}
}

func eachAggregate(s *syntax.Statement, visit func(*syntax.Aggregate)) {
	if s.Head != nil {
		visit(s.Head)
	}
	for _, l := range s.Body {
		if l.Aggregate != nil {
			visit(l.Aggregate)
		}
	}
}

// eachTerm visits all terms of a statement, at any depth, with the use that is made of each.
func eachTerm(s *syntax.Statement, visit func(t *syntax.Term, use demand)) {
	// The leading terms of a list may be weights.
	walkAll := func(terms []*syntax.Term, weights int) {
		for i, t := range terms {
			use := symbolic
			if i < weights {
				use = computed
			}
			walk(t, use, isArithmetic, visit)
		}
	}
	if s.Kind == syntax.WeakStatement || s.Kind == syntax.WeakInstanceStatement || s.Kind == syntax.HeuristicStatement {
		walkAll(s.Terms, 2)
	} else {
		walkAll(s.Terms, 0)
	}
	eachAggregate(s, func(a *syntax.Aggregate) {
		bound, operates := compared, isArithmetic
		if a.Function == lang.Theory {
			// Its operands may be integer variables.
			bound, operates = symbolic, isRange
		}
		for _, guard := range a.Guards {
			walk(guard.Term, bound, operates, visit)
		}
		for _, element := range a.Elements {
			for i, t := range element.Tuple {
				use := symbolic
				isWeight := i == 0 && (a.Function == lang.Sum || a.Function == lang.SumPlus || a.Function == lang.Times)
				if isWeight || a.Function == lang.Theory && a.Atom == lang.DomAtom {
					use = computed
				}
				walk(t, use, operates, visit)
			}
		}
	})
	eachLiteral(s, func(l *syntax.Literal, _ bool) {
		use := symbolic
		if l.Kind == syntax.ComparisonLiteral && l.Relations[0] != term.Equal && l.Relations[0] != term.NotEqual {
			use = compared
		}
		for _, t := range termsOf(l) {
			walk(t, use, isArithmetic, visit)
		}
	})
}

// termsOf gives an atom's arguments, and not the atom, whose name is no constant.
func termsOf(l *syntax.Literal) (terms []*syntax.Term) {
	if l.Kind != syntax.AtomLiteral {
		return l.Terms
	}
	for _, atom := range atomsOf(l) {
		terms = append(terms, atom.Args...)
	}
	return terms
}

// atomsOf gives an atom literal's atom, of which a pool makes several.
func atomsOf(l *syntax.Literal) []*syntax.Term {
	if l.Terms[0].Kind == syntax.PoolTerm {
		return l.Terms[0].Args
	}
	return l.Terms
}

// walk visits a term and all below it. The operands of a term that operates are computed.
func walk(root *syntax.Term, use demand, operates func(*syntax.Term) bool, visit func(*syntax.Term, demand)) {
	visit(root, use)
	for pending := []*syntax.Term{root}; len(pending) > 0; {
		t := pending[len(pending)-1]
		if use = symbolic; operates(t) {
			use = computed
		}
		for _, arg := range t.Args {
			visit(arg, use)
		}
		pending = append(pending[:len(pending)-1], t.Args...)
	}
}

func isRange(t *syntax.Term) bool { return t.Kind == syntax.RangeTerm }

// isArithmetic reports whether a term and its operands must be integers. A minus also negates functions.
func isArithmetic(t *syntax.Term) bool {
	return isRange(t) || t.Kind == syntax.OperationTerm && t.Operator != term.Minus
}
