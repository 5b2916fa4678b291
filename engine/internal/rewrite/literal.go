package rewrite

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

func (c *conjunction) addAll(literals []*syntax.Literal) {
	for _, l := range literals {
		c.add(l)
	}
}

// add flattens a body literal without pools.
func (c *conjunction) add(l *syntax.Literal) {
	switch l.Kind {
	case syntax.AtomLiteral:
		if l.Sign != lang.Positive && c.hasAnonymous(l.Terms[0]) {
			c.addProjected(l)
		} else {
			c.addFlat(c.atom(l))
		}
	case syntax.ComparisonLiteral:
		c.addChain(l)
	case syntax.BuiltinLiteral:
		c.addBuiltin(l)
	case syntax.TrueLiteral:
		if l.Sign == lang.Not {
			zero := core.Constant(term.Small(0))
			c.compare(zero, term.NotEqual, zero, l.Span)
		}
	case syntax.AggregateLiteral:
		c.addAggregate(l)
	}
}

func (c *conjunction) addFlat(l core.Literal) { c.literals = append(c.literals, l) }

// atom flattens an atom's arguments into the conjunction, and returns the atom itself.
func (c *conjunction) atom(l *syntax.Literal) core.Literal {
	return core.Literal{Sign: l.Sign, Predicate: c.predicateOf(l), Args: c.flattenAll(l.Terms[0].Args), Span: l.Span}
}

func (r *rewriter) predicateOf(l *syntax.Literal) *core.Predicate {
	atom := l.Terms[0]
	if atom.Value != term.None {
		return r.program.Predicates[atom.Value.SmallValue()]
	}
	return r.program.Predicate(term.Symbol{Name: atom.Name, Arity: len(atom.Args), Negated: l.StrongNegation}, l.Span)
}

func (c *conjunction) compare(left core.Operand, relation term.Relation, right core.Operand, span diag.Span) {
	if left != right || left.IsVariable() || !relation.Holds(0) {
		c.addFlat(core.Literal{Kind: core.Comparison, Relation: relation, Args: c.operands(left, right), Span: span})
	}
}

func (c *conjunction) addChain(l *syntax.Literal) {
	if len(l.Relations) == 1 && (l.Sign != lang.Not && l.Relations[0] == term.Equal || l.Sign == lang.Not && l.Relations[0] == term.NotEqual) {
		first := len(c.literals)
		if c.addEquation(l.Terms[0], l.Terms[1], l.Span); l.SolvesSums {
			for i := first; i < len(c.literals); i++ {
				c.literals[i].InEquation = true
			}
		}
		return
	}
	if l.Sign == lang.Not && l.Relations[0] == term.Equal {
		c.compare(c.flattenUnbounded(l.Terms[0]), term.NotEqual, c.flattenUnbounded(l.Terms[1]), l.Span)
		return
	}
	operands := c.flattenAll(l.Terms)
	for i, relation := range l.Relations {
		if l.Sign == lang.Not {
			relation = relation.Complement()
		}
		c.compare(operands[i], relation, operands[i+1], l.Span)
	}
}

// addEquation makes one side the result of the other, so that "Y = f(X)" is the one atom f*(Y,X).
func (c *conjunction) addEquation(left, right *syntax.Term, span diag.Span) {
	if len(right.Args) == 0 {
		left, right = right, left
	}
	result := c.flatten(left)
	if other := c.flattenInto(right, &result); other != result || len(right.Args) == 0 {
		c.compare(result, term.Equal, other, span)
	}
}

func (c *conjunction) addBuiltin(l *syntax.Literal) {
	args := c.flattenAll(l.Terms)
	builtin := core.Literal{Kind: core.Builtin, Builtin: l.Builtin, Args: args, Span: l.Span}
	if l.Sign == lang.Not {
		builtin.Sign = lang.Not
	}
	switch {
	case l.Builtin < lang.Int || builtin.Sign == lang.Not:
		c.addFlat(builtin)
	case l.Builtin == lang.Int:
		c.natural(args[0], l.Span)
	case l.Builtin == lang.Between:
		c.between(args[2], args[0], args[1], l.Span)
	case l.Builtin == lang.Succ, l.Builtin == lang.Prec:
		smaller, larger := args[0], args[1]
		if l.Builtin == lang.Prec {
			smaller, larger = larger, smaller
		}
		c.natural(smaller, l.Span)
		c.assign(larger, term.Add, []core.Operand{smaller, core.Constant(term.Small(1))}, l.Span)
	default:
		c.assign(args[len(args)-1], l.Builtin.Operator(), args[:len(args)-1], l.Span)
	}
}

// assign says that result is that of an operation.
func (c *conjunction) assign(result core.Operand, op term.Operator, inputs []core.Operand, span diag.Span) {
	if other := c.operation(op, inputs, span, &result); other != result {
		c.compare(result, term.Equal, other, span)
	}
}

// natural says that value is an integer from 0 to #maxint. Without #maxint that is
// only a test, and something else must bind the value.
func (c *conjunction) natural(value core.Operand, span diag.Span) {
	if c.program.MaxInt == core.NoBound {
		c.addFlat(core.Literal{Kind: core.Builtin, Builtin: lang.Int, Args: []core.Operand{value}, Span: span})
		return
	}
	c.between(value, core.Constant(term.Small(0)), c.maxInt(span, "#int"), span)
}

// negation returns the literal with one more "not".
func negation(l *syntax.Literal) *syntax.Literal {
	negated := *l
	negated.Sign = l.Sign.Negated()
	return &negated
}

func isPositiveAtom(l *syntax.Literal) bool {
	return l.Kind == syntax.AtomLiteral && l.Sign == lang.Positive
}
