package task

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Consequences keeps the candidates that hold in some answer set if brave, and otherwise in all.
// The answer has the cost of one of those.
func Consequences(c *call.Call, p *Problem, request solve.Request, candidates []symbol.Entry, brave bool) (Answer, Outcome) {
	search := p.begin(c, request)
	if p.hasCosts(&request) && request.Costs == solve.Optimal {
		for search.Improve() {
			c.BestCost = p.cost(search, request.Costs)
		}
	}
	if search.Stopped() {
		return Answer{}, outcomeOf(search, false)
	}
	holds, satisfiable := search.Consequences(conditionsOf(candidates), brave)
	outcome := outcomeOf(search, satisfiable && !search.Stopped())
	if outcome.Status != Satisfiable {
		return Answer{}, outcome
	}
	kept := candidates[:0]
	for _, entry := range candidates {
		if entry.Condition == symbol.Fact || holds[0] {
			kept = append(kept, entry)
		}
		if entry.Condition != symbol.Fact {
			holds = holds[1:]
		}
	}
	outcome.Exhausted = true
	return Answer{Shown: kept, Cost: p.cost(search, request.Costs)}, outcome
}
