package program

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/rewrite"
)

// Step is rules that are grounded together, in their order.
type Step struct {
	*core.Program
	analysis.Order
	// later says that there are steps before it. The later steps share their Solved.
	later bool
}

// Schedule makes a step of rules, on top of a step that may be nil.
func Schedule(rules *core.Program, before *Step, b *budget.Budget) Step {
	evaluate := func(solved []bool) analysis.Order {
		if before == nil {
			return analysis.Evaluation(rules, b)
		}
		return analysis.EvaluationAfter(solved, rules, b)
	}
	var solved []bool
	if before != nil {
		if solved = before.Solved; !before.later {
			solved = slices.Clone(solved)
		}
	}
	order := evaluate(solved)
	if shrunk := rewrite.Shrink(rules, order.Solved); shrunk != rules {
		rules = shrunk
		order = evaluate(order.Solved)
	}
	order.Schedule(rules.Terms, b)
	return Step{rules, order, before != nil}
}
