package task

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Consequences returns what is shown in some answer set if brave, and otherwise in all, with the cost of one of those.
func Consequences(c *call.Call, p *Problem, options Options, brave bool) (Answer, Outcome) {
	r := newRequest(p, &options)
	e := estimate{call: c, request: r, candidates: r.mayShow(), report: options.Improve}
	return e.complete(brave)
}

// ConsequencesAmong is Consequences for other candidates than what is shown.
func ConsequencesAmong(c *call.Call, p *Problem, candidates []symbol.Entry, brave bool) (Answer, Outcome) {
	e := estimate{call: c, request: &request{problem: p}, candidates: candidates}
	return e.complete(brave)
}

// estimate is the consequences so far.
type estimate struct {
	call       *call.Call
	request    *request
	search     Search
	candidates []symbol.Entry
	cost       []solve.Cost
	// report, if set, gets the estimate from time to time. One for each answer set would take quadratic time.
	report     func(Answer)
	unreported bool
}

func (e *estimate) complete(brave bool) (Answer, Outcome) {
	c, r := e.call, e.request
	r.Improved = func() { e.cost, e.unreported = r.cost(e.search), true }
	if e.search = r.begin(c); r.hasCosts() && r.Costs == solve.Optimal {
		for e.search.Improve() {
			c.BestCost = r.cost(e.search)
		}
	}
	if e.search.Stopped() {
		return Answer{}, outcomeOf(e.search, false)
	}
	var holds []bool
	var satisfiable bool
	c.Meanwhile = e.flush
	inTime := call.UntilTimeout(func() { holds, satisfiable = e.search.Consequences(conditionsOf(e.candidates), brave) })
	if c.Meanwhile = nil; !inTime || e.search.Stopped() {
		c.WithGrace(e.flush)
	}
	if !inTime {
		c.Budget.Exceed(budget.Time)
	}
	outcome := outcomeOf(e.search, satisfiable && !e.search.Stopped())
	if outcome.Status != Satisfiable {
		return Answer{}, outcome
	}
	outcome.Exhausted = true
	return Answer{Shown: e.holding(e.candidates[:0], holds), Cost: r.cost(e.search)}, outcome
}

// flush reports the estimate, if it has changed.
func (e *estimate) flush() {
	if e.report == nil || !e.unreported {
		return
	}
	e.unreported = false
	holds, open := e.search.ConsequencesSoFar()
	shown := budget.Grow[symbol.Entry](e.call.Budget, nil, len(e.candidates))
	e.report(Answer{Shown: e.holding(shown, holds), Cost: e.cost, Open: open})
}

// holding appends the candidates that are facts, or that hold.
func (e *estimate) holding(kept []symbol.Entry, holds []bool) []symbol.Entry {
	for _, entry := range e.candidates {
		if entry.Condition == symbol.Fact || holds[0] {
			kept = append(kept, entry)
		}
		if entry.Condition != symbol.Fact {
			holds = holds[1:]
		}
	}
	return kept
}
