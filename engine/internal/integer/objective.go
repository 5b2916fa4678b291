package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/term"
)

// objective is the cost at level 0, weak constraints included: a factor times a view, plus a constant.
type objective struct {
	// trial is nil if there is no objective.
	trial *trial
	cost  addend
	// parts are what the cost comes from.
	parts    []addend
	constant int64
	span     diag.Span
	// variables are those of the program that it has. lowered has the views that are best low.
	variables     []view
	lowered       []addend
	neighbourhood neighbourhood
}

func (o *objective) load(l *loader, t *trial, integers *propositional.Integers, costs []propositional.Cost) {
	*o = objective{trial: t, span: integers.ObjectiveSpan}
	l.span = o.span
	addends := append(budget.Grow(l.budget, []propositional.Addend(nil), len(integers.Objective)+len(costs)), integers.Objective...)
	for _, a := range addends {
		if v := l.variables[a.Variable].view; v != origin {
			o.variables = budget.Append(l.budget, o.variables, v)
			if a.Factor < 0 {
				v = v.opposite()
			}
			o.lowered = budget.Append(l.budget, o.lowered, addend{0, v})
		}
	}
	for _, cost := range costs {
		if cost.Level == 0 {
			addends = append(addends, propositional.Addend{Factor: cost.Weight, Condition: cost.Literal})
		}
	}
	s := l.sumOf(addends, 0)
	divisor := s.divideFactors()
	l.grow()
	for _, a := range s.addends {
		if len(s.addends) > mostTotals || !o.addTotal(l, a.view) {
			o.parts = budget.Append(l.budget, o.parts, a)
		}
	}
	o.cost, o.constant = addend{divisor, l.viewOf(sum{addends: s.addends})}, s.constant
	for _, a := range s.addends {
		o.lowered = budget.Append(l.budget, o.lowered, a)
	}
	o.lowered = budget.Append(l.budget, o.lowered, addend{0, o.cost.view})
}

// mostTotals is the most addends of an objective that may each be a total.
const mostTotals = 4

// addTotal reports whether a view is the total of many others, as in "&sum { … } = price", and makes those the parts.
func (o *objective) addTotal(l *loader, total view) bool {
	for _, index := range l.readers[total.opposite()] {
		l.budget.Spend(1)
		if c, is := l.constraints[index].constraint.(*linear); is && c.guard == solve.Always && len(c.addends) > mostTotals {
			for _, a := range c.addends {
				if a.view != total.opposite() {
					o.parts, o.lowered = budget.Append(l.budget, o.parts, a), budget.Append(l.budget, o.lowered, a)
				}
			}
			return true
		}
	}
	return false
}

func (o *objective) at(value int64) int64 { return o.cost.factor*value + o.constant }

func (o *objective) Cost() int64 {
	cost := o.at(o.trial.kept.value(o.cost.view))
	if max(cost, -cost) > term.MaxInteger {
		diag.Fail(diag.Overflow, o.span, "the cost is beyond ±(2^53-1)", narrowerHint)
	}
	return cost
}

func (o *objective) CostRange() (least, most int64) {
	return o.at(o.trial.lower[o.cost.view]), o.at(o.trial.upper(o.cost.view))
}

func (o *objective) AtMost(limit int64) solve.Literal {
	switch least, most := o.CostRange(); {
	case limit < least:
		return solve.Never
	case limit >= most:
		return solve.Always
	}
	return o.trial.atMost(o.cost.view, floorDivide(limit-o.constant, o.cost.factor))
}

func (o *objective) Neighbourhood(share float64, scattered bool) []solve.Literal {
	if held := o.neighbourhood.holdOrders(o.trial, share, scattered); len(o.neighbourhood.ranked) > 0 {
		return held
	}
	return o.neighbourhood.holdCosts(o.trial, o.parts, share)
}
