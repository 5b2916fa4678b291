package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/term"
)

// variable is one of the program.
type variable struct {
	view      view
	hasDomain bool
}

// loader turns the program's constraints into edges, clauses and constraints of the network.
type loader struct {
	*network
	solver   *solve.Solver
	earliest *earliest
	defaults defaultRange
	grouper  grouper
	// variables is indexed by the program's numbers. The first is origin.
	variables []variable
	// loaded counts the program's constraints so far.
	loaded int
	// indicators holds, by literal, a view that is 1 if that is true and else 0, or origin.
	indicators []view
	// places holds, by variable, 1 plus the place of its addend in the sum that is being collected.
	places []int32
	// span is that of the constraint at hand.
	span diag.Span
}

func (l *loader) load(integers *propositional.Integers) {
	constraints := integers.Constraints[l.loaded:]
	l.loaded = len(integers.Constraints)
	l.addVariables(integers.Variables, constraints)
	// Bounds come first, so that the sums are checked for overflow against them.
	for _, wantsBounds := range [2]bool{true, false} {
		for i := range constraints {
			l.budget.Spend(1)
			if c := &constraints[i]; (c.Kind != propositional.Product && len(c.Addends) == 1) == wantsBounds {
				l.span = c.Span
				l.addConstraint(c)
			}
		}
	}
}

func (l *loader) addConstraint(c *propositional.Constraint) {
	guard := l.literal(c.Atom)
	switch c.Kind {
	case propositional.Domain:
		l.addDomain(guard, c)
	case propositional.Distinct:
		l.addDistinct(guard, l.intervalsOf(c))
	case propositional.Disjoint:
		l.addDisjoint(guard, l.intervalsOf(c))
	default:
		s := l.sumOf(c.Addends, -c.Bound)
		l.relate(guard, s, c.Relation, c)
		if c.InBody {
			l.relate(guard.Not(), s, c.Relation.Complement(), c)
		}
	}
}

// literal maps one of the program to the search, and to Always or Never if it is a fact.
func (l *loader) literal(atom propositional.Literal) solve.Literal {
	return l.settled(l.solver.Literal(atom))
}

func (l *loader) settled(literal solve.Literal) solve.Literal {
	switch l.search.Value(literal) {
	case solve.True:
		return solve.Always
	case solve.False:
		return solve.Never
	}
	return literal
}

func (l *loader) clause(literals ...solve.Literal) { l.search.AddClause(literals) }

// both returns a literal that is true exactly when two are.
func (l *loader) both(x, y solve.Literal) solve.Literal {
	switch x, y = l.settled(x), l.settled(y); {
	case x == solve.Always || x == y:
		return y
	case y == solve.Always:
		return x
	case x == solve.Never || y == solve.Never:
		return solve.Never
	}
	both := l.search.NewVariable()
	l.clause(both.Not(), x)
	l.clause(both.Not(), y)
	l.clause(both, x.Not(), y.Not())
	return both
}

// either returns two literals of which exactly one is true if x and y are, and none otherwise.
func (l *loader) either(x, y solve.Literal) (first, second solve.Literal) {
	x, y = l.settled(x), l.settled(y)
	if x == solve.Never || y == solve.Never {
		return solve.Never, solve.Never
	}
	if first = l.search.NewVariable(); x == solve.Always && y == solve.Always {
		return first, first.Not()
	}
	second = l.search.NewVariable()
	for _, side := range [2]solve.Literal{first, second} {
		l.search.Prefer(side.Not())
		l.clause(side.Not(), x)
		l.clause(side.Not(), y)
	}
	l.clause(first.Not(), second.Not())
	l.clause(first, second, x.Not(), y.Not())
	return first, second
}

// relate requires that a sum stands in a relation to 0 while guard is true. It is that of c, less its bound.
func (l *loader) relate(guard solve.Literal, s sum, relation term.Relation, c *propositional.Constraint) {
	below, above, strict := guard, guard, int64(0)
	if relation == term.NotEqual {
		below, above = l.either(guard, solve.Always)
	}
	if relation&term.Equal == 0 {
		strict = 1
	} else if relation == term.Equal {
		l.requireDivisible(guard, s)
	}
	if relation&term.Greater == 0 || relation == term.NotEqual {
		l.require(below, s.plus(strict))
		l.noteDifference(below, c.Addends, 1, c.Bound-strict, relation == term.NotEqual)
	}
	if relation&term.Less == 0 || relation == term.NotEqual {
		l.require(above, s.negated(l.budget).plus(strict))
		l.noteDifference(above, c.Addends, -1, -c.Bound-strict, relation == term.NotEqual)
	}
}

// noteDifference tells earliest that sign times the addends is at most bound while guard is true.
func (l *loader) noteDifference(guard solve.Literal, addends []propositional.Addend, sign, bound int64, isSide bool) {
	if l.earliest == nil {
		return
	}
	e := l.earliest
	first := len(e.parts)
	for _, a := range addends {
		e.parts = budget.Append(l.budget, e.parts, part{sign * a.Factor, int32(l.variables[a.Variable].view.variable()), l.literal(a.Condition)})
	}
	e.differences = budget.Append(l.budget, e.differences, difference{bound, int32(first), int32(len(e.parts)), guard, isSide})
}

// require says that a sum is at most 0 while guard is true.
func (l *loader) require(guard solve.Literal, s sum) {
	if guard = l.settled(guard); guard == solve.Never {
		return
	}
	s.addends = append(budget.Grow(l.budget, []addend(nil), len(s.addends)), s.addends...)
	limit, addends := floorDivide(-s.constant, s.divideFactors()), s.addends
	switch {
	case len(addends) == 0:
		l.requireEdge(guard, origin, origin, -limit)
	case len(addends) == 1:
		l.requireEdge(guard, origin, addends[0].view.opposite(), -limit)
	case len(addends) == 2 && addends[0].factor == 1 && addends[1].factor == 1:
		l.requireEdge(guard, addends[0].view, addends[1].view.opposite(), -limit)
	default:
		c, priority := &linear{addends: addends, limit: limit, guard: guard, index: int32(len(l.linears))}, int32(cheap)
		if len(addends) > l.limits.longestShortSum {
			priority = dear
			l.addTallies(c)
		}
		l.linears = budget.Append(l.budget, l.linears, c)
		index := l.add(c, priority)
		l.wakeOn(guard, index)
		for _, a := range addends {
			l.addReader(a.view, index)
		}
	}
}

// requireEdge says that to >= from + weight while guard is true.
func (l *loader) requireEdge(guard solve.Literal, from, to view, weight int64) {
	switch guard = l.settled(guard); {
	case guard == solve.Never, from == to && weight <= 0, l.upper(from)+weight <= l.lower[to]:
	case from == to, l.lower[from]+weight > l.upper(to):
		l.clause(guard.Not())
	case from == origin && guard == solve.Always:
		if !l.raise(to, weight, cause{}) {
			l.clause()
		}
	default:
		l.graph.add(guard, from, to, weight)
	}
}
