package task

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/solve"
)

// Enumeration is the task of finding answer sets. Its Outcome is up to date at any time,
// so that a search which a time limit cuts short has lost nothing once Flush has been called.
type Enumeration struct {
	Outcome
	// Left says that the reader wants no more.
	Left bool

	call    *call.Call
	options Options
	yield   func(Answer) bool

	request *request
	reader  answerReader
	// held is an answer set that is found but not yet handed over, if holding.
	held    Answer
	holding bool
	// wanted is how many more answer sets to hand over, or negative for all.
	wanted int
}

// NewEnumeration returns a task that hands its answer sets to yield, for as long as that returns true.
func NewEnumeration(c *call.Call, options Options, yield func(Answer) bool) *Enumeration {
	return &Enumeration{Outcome: Outcome{Status: Unknown}, call: c, options: options, yield: yield}
}

// Run hands over the answer sets of a problem.
func (e *Enumeration) Run(p *Problem) {
	r := newRequest(p, &e.options)
	r.distinguish(&e.options, e.call.Budget)
	e.Outcome, e.request, e.reader, r.Improved = Outcome{Status: Unknown}, r, answerReader{}, e.improved
	r.staysNear = r.Signs == solve.DefaultSigns
	e.Search = r.begin(e.call)
	optimises, ranks := r.hasCosts() && r.Costs == solve.Optimal, r.hasCosts() && r.Costs == solve.Ranked
	if e.wanted = e.options.Models; optimises {
		e.wanted = e.options.OptimalModels
	}
	if e.wanted == 0 {
		e.wanted = -1
	}
	if optimises && !e.optimise() {
		return
	}
	for e.Search.Next() {
		if e.hold(); ranks || optimises {
			e.Status = Optimal
		}
		if e.Flush(); e.wanted == 0 {
			e.Exhausted = e.Search.Exhausted()
			return
		}
		e.call.Budget.CheckTime()
	}
	e.conclude()
}

// optimise finds the optimum, and reports whether the optimal answer sets are then to be enumerated.
func (e *Enumeration) optimise() bool {
	for count := 1; e.Search.Improve(); count++ {
		e.improved()
		if count == e.options.ImprovementLimit || len(e.options.GoodEnough) > 0 && costsAtMost(e.held.Cost, e.options.GoodEnough) {
			e.Flush()
			return false
		}
		e.call.Budget.CheckTime()
	}
	if !e.holding {
		e.conclude()
		return false
	}
	switch {
	case e.Search.Stopped():
	case e.request.Subsets != solve.AllSets:
		// The answer set that is held is optimal, but another may show less.
		return true
	default:
		if e.Status = Optimal; e.wanted != 1 {
			return true
		}
	}
	e.Flush()
	return false
}

// improved follows each better answer set on the way to the optimum.
func (e *Enumeration) improved() {
	e.hold()
	if e.call.BestCost = e.held.Cost; e.options.Improve != nil {
		e.options.Improve(e.held)
	}
}

// costsAtMost compares from the highest level down. A level that the bound leaves out has none.
func costsAtMost(costs []solve.Cost, bound []int64) bool {
	for i, cost := range costs[:min(len(costs), len(bound))] {
		if cost.Weight != bound[i] {
			return cost.Weight < bound[i]
		}
	}
	return true
}

// conclude follows a search that has found no further answer set.
func (e *Enumeration) conclude() {
	e.Flush()
	if e.Exhausted = !e.Search.Stopped(); e.Exhausted && e.Status == Unknown {
		e.Status = Unsatisfiable
	}
}

func (e *Enumeration) hold() {
	e.call.WithGrace(func() {
		answer := Answer{Cost: e.request.cost(e.Search)}
		if p, b := e.request.problem, e.call.Budget; !e.options.Unread {
			answer.Shown, answer.Values = e.reader.shown(p, e.Search, b), e.reader.shownValues(p, e.Search, b)
		}
		e.held, e.holding = answer, true
	})
	if e.Status == Unknown {
		e.Status = Satisfiable
	}
}

// Flush hands over the answer set that is held, if one is.
func (e *Enumeration) Flush() {
	if !e.holding {
		return
	}
	e.held.Unproven = e.request.hasCosts() && e.request.Costs != solve.Listed && e.Status != Optimal
	goesOn := e.yield(e.held)
	e.holding = false
	e.call.Models++
	if e.wanted--; !goesOn {
		e.wanted, e.Left = 0, true
	}
}
