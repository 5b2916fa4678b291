package task

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// FindShowing looks for the cheapest answer set that shows exactly some terms, which are in term order.
func FindShowing(c *call.Call, p *Problem, wanted []term.ID) Outcome {
	r := request{problem: p}
	for _, entry := range r.mayShow() {
		condition := entry.Condition
		if len(wanted) > 0 && wanted[0] == p.Symbols.TermOf(entry) {
			wanted = wanted[1:]
		} else if condition = -condition; condition == symbol.Fact {
			return Outcome{Status: Unsatisfiable}
		}
		if condition != symbol.Fact {
			r.Assume = budget.Append(c.Budget, r.Assume, condition)
		}
	}
	if p.Symbols.Terms.Commit(); len(wanted) > 0 {
		return Outcome{Status: Unsatisfiable}
	}
	search := r.begin(c)
	if !r.hasCosts() {
		return outcomeOf(search, search.Next())
	}
	found := false
	for search.Improve() {
		found = true
	}
	return outcomeOf(search, found)
}
