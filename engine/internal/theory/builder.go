package theory

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// builder gives ground theory atoms their meaning.
type builder struct {
	evaluator
	integers  propositional.Integers
	objective []addend
	shows     shows
}

// element is an instance of an element, whose leaves are in row.
type element struct {
	*core.TheoryElement
	row       []term.ID
	condition literal
}

// addAtom adds an instance of a theory atom, whose guard's leaves are in row.
func (b *builder) addAtom(theory *core.Theory, atom literal, row []term.ID, elements []element) {
	b.budget.Blame, b.products = theory.Span, theory.Atom == lang.NsumAtom
	c := propositional.Constraint{Kind: propositional.ConstraintKind(theory.Atom), Atom: atom, InBody: theory.InBody, Span: theory.Span}
	switch {
	case theory.Atom == lang.ShowAtom:
		b.shows.add(b.terms, elements, b.budget)
		return
	case theory.Atom.IsDirective():
		b.addObjective(theory, elements)
		return
	case theory.Atom.IsComparison():
		b.compare(&c, theory, row, elements)
	case theory.Atom == lang.DomAtom:
		b.domain(&c, theory.Guard, row, elements)
	default:
		b.separate(&c, elements)
	}
	b.integers.Constraints = budget.Append(b.budget, b.integers.Constraints, c)
}

func (b *builder) addObjective(theory *core.Theory, elements []element) {
	factor := int64(1)
	if theory.Atom == lang.MaximizeAtom {
		factor = -1
	}
	if !b.integers.Minimizes {
		b.integers.Minimizes, b.integers.ObjectiveSpan = true, theory.Span
	}
	b.sum, b.objective = b.objective, b.sum
	for _, e := range elements {
		b.add(e.First, e.row, factor, e.condition)
	}
	b.sum, b.objective = b.objective, b.sum
}

func (b *builder) compare(c *propositional.Constraint, theory *core.Theory, row []term.ID, elements []element) {
	for _, e := range elements {
		b.add(e.First, e.row, 1, e.condition)
	}
	b.add(theory.Guard, row, -1, 0)
	addends, number := b.take(c.Span)
	if c.Addends, c.Relation, c.Bound = addends, theory.Relation, -number; c.Kind == propositional.Difference {
		b.checkDifference(c)
	}
}

func (b *builder) checkDifference(c *propositional.Constraint) {
	var added, subtracted bool
	for i, a := range c.Addends {
		switch {
		case a.Variable == 0:
		case a.Factor == 1 && !added:
			added = true
		case a.Factor == -1 && !subtracted:
			subtracted = true
		default:
			problem := " has a factor other than 1 and -1"
			if a.Factor == 1 || a.Factor == -1 {
				problem = " is a second variable with its sign"
			}
			diag.Fail(diag.Theory, c.Span, "this is no difference: "+b.someVariable(c.Addends[i:])+problem,
				"&diff compares u - v with a number, and &sum takes any linear terms; a name that is meant as a number needs a #const")
		}
	}
}

func (b *builder) domain(c *propositional.Constraint, guard core.Expression, row []term.ID, elements []element) {
	b.add(guard, row, 1, 0)
	subject := b.takeWhole(c.Span)
	if len(subject) != 1 || subject[0].Factor != 1 || subject[0].Variable == 0 {
		diag.Fail(diag.Theory, spanOf(guard), "&dom needs one integer variable here", "give this term a variable of its own, as in &sum { y } = 2*x")
	}
	c.Variable, c.Relation = subject[0].Variable, term.Equal
	for _, e := range elements {
		low := b.number(e.First, e.row, "a value of &dom")
		high := low
		if e.Second != nil {
			high = b.number(e.Second, e.row, "a value of &dom")
		}
		if low <= high {
			c.Elements = budget.Append(b.budget, c.Elements, propositional.Element{Condition: e.condition, Low: low, High: high})
		}
	}
}

// separate fills in a Distinct or a Disjoint.
func (b *builder) separate(c *propositional.Constraint, elements []element) {
	for _, e := range elements {
		b.add(e.First, e.row, 1, 0)
		ground := propositional.Element{Condition: e.condition, Value: b.takeWhole(c.Span)}
		if c.Kind == propositional.Disjoint {
			if ground.Length = b.number(e.Second, e.row, "the length of an interval"); ground.Length <= 0 {
				continue
			}
		}
		c.Elements = budget.Append(b.budget, c.Elements, ground)
	}
}
