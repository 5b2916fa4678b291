package theory

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// warnUnbounded warns if the objective can improve until a variable meets the end of the default range.
// It takes every constraint to hold, so it is silent wherever one might give a bound.
func warnUnbounded(program *propositional.Program, symbols *symbol.Table, b *budget.Budget, log *diag.Log) {
	integers := program.Integers
	if integers == nil || len(integers.Objective) == 0 {
		return
	}
	bounded := boundedSides(integers, b)
	for _, a := range integers.Objective {
		if a.Variable == 0 || bounded[lowerSide(a, 1)] {
			continue
		}
		name, direction, relation := describe(symbols.Terms, symbols.Variables.Name(a.Variable)), "below", " >= 0."
		if a.Factor < 0 {
			direction, relation = "above", " <= 1000."
		}
		atom := "&sum { "
		if integers.OnlyDifferences {
			atom = "&diff { "
		}
		log.Warn(diag.Unbounded, integers.ObjectiveSpan, "only the default range bounds "+name+" from "+direction+", so the optimum lies at the end of that",
			"bound it, as in "+atom+name+" }"+relation)
		return
	}
}

// side is twice a variable for its lower bound, and one more for its upper.
type side = term.ID

// lowerSide returns the side of its variable that bounds sign times an addend from below.
func lowerSide(a addend, sign int64) side {
	if sign*a.Factor < 0 {
		return side(2*a.Variable + 1)
	}
	return side(2 * a.Variable)
}

// inequality says that sign times its addends is at most a number. So one of them is bounded from above
// once all the others are from below; open counts those that are not.
type inequality struct {
	addends []addend
	sign    int64
	open    int
}

// bounds spreads bounds through inequalities.
type bounds struct {
	bounded []bool
	// pending are the bounded sides that the inequalities have yet to hear of.
	pending []side
	budget  *budget.Budget
}

func boundedSides(integers *propositional.Integers, b *budget.Budget) []bool {
	s := &bounds{bounded: budget.Make[bool](b, 2*integers.Variables+2), budget: b}
	s.markBoth(0)
	var inequalities []inequality
	// uses has a side and then an inequality that waits for it.
	var uses []term.ID
	for i := range integers.Constraints {
		c := &integers.Constraints[i]
		s.markBoth(c.Variable)
		for _, a := range c.Addends {
			if a.Times != 0 {
				s.markBoth(a.Variable)
				s.markBoth(a.Times)
			}
		}
		for _, sign := range [...]int64{1, -1} {
			excluded := term.Greater
			if sign < 0 {
				excluded = term.Less
			}
			if c.Relation&excluded != 0 && !c.InBody {
				continue
			}
			for _, a := range c.Addends {
				uses = append(budget.Grow(b, uses, 2), lowerSide(a, sign), term.ID(len(inequalities)))
			}
			inequalities = budget.Append(b, inequalities, inequality{c.Addends, sign, len(c.Addends)})
		}
	}
	for i := range inequalities {
		s.draw(&inequalities[i])
	}
	waiting := newGroups(len(uses)/2, 1, func(use int) []term.ID { return uses[2*use:] }, b)
	for i := 0; i < len(s.pending); i++ {
		for use := waiting.first(s.pending[i:]); use != relation.Missing; use = waiting.next(use) {
			waiter := &inequalities[uses[2*use+1]]
			waiter.open--
			s.draw(waiter)
		}
	}
	return s.bounded
}

// draw marks what follows from an inequality.
func (s *bounds) draw(q *inequality) {
	if s.budget.Spend(1); q.open > 1 {
		return
	}
	for _, a := range q.addends {
		if lower := lowerSide(a, q.sign); q.open == 0 || !s.bounded[lower] {
			s.mark(lower ^ 1)
		}
	}
}

func (s *bounds) markBoth(variable propositional.Variable) {
	s.mark(side(2 * variable))
	s.mark(side(2*variable + 1))
}

func (s *bounds) mark(bounded side) {
	if !s.bounded[bounded] {
		s.bounded[bounded], s.pending = true, budget.Append(s.budget, s.pending, bounded)
	}
}
