package task

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/solve"
)

// Projection says which answer sets count as one.
type Projection uint8

// The projections.
const (
	// AsProgram is Auto if the program has #project, and otherwise None.
	AsProgram Projection = iota
	None
	// Declared joins those that agree on the #project atoms, and Shown those that show the same.
	Declared
	Shown
	// Auto is Declared if there are #project atoms, and otherwise Shown.
	Auto
)

// Options say which answer sets are wanted.
type Options struct {
	solve.Request
	Projection Projection
	// Models is how many are wanted, where 0 is all. OptimalModels takes its place when there are costs to minimise.
	Models, OptimalModels int
	// ImprovementLimit, if not 0, ends the search for the optimum at that many better answer sets,
	// and GoodEnough at one that costs no more, level by level from the highest.
	ImprovementLimit int
	GoodEnough       []int64
	// Improve, if set, gets each better answer set on the way to the optimum.
	Improve func(Answer)
}

// Enumeration is the task of finding answer sets. Its Outcome is up to date at any time,
// so that a search which a time limit cuts short has lost nothing once Flush has been called.
type Enumeration struct {
	Outcome
	// Left says that the reader wants no more.
	Left bool

	call    *call.Call
	options Options
	yield   func(Answer) bool

	problem *Problem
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
	e.Outcome, e.problem, e.reader = Outcome{Status: Unknown}, p, answerReader{}
	request := e.request()
	e.Search = p.begin(e.call, request)
	hasCosts := p.hasCosts(&request)
	optimises, ranks := hasCosts && request.Costs == solve.Optimal, hasCosts && request.Costs == solve.Ranked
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
		if e.hold(); ranks {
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

// request returns what the solver is asked, with the literals on which answer sets must differ.
func (e *Enumeration) request() solve.Request {
	request, program := e.options.Request, e.problem.Program
	request.Improved = e.improved
	switch projection := e.options.Projection; {
	case projection == None || projection == AsProgram && !program.Projects:
	case projection == Declared || projection != Shown && len(program.Projected) > 0:
		request.Project, request.Projects = program.Projected, true
	default:
		request.Project, request.Projects = conditionsOf(e.problem.Possible()), true
	}
	return request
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
	if !e.Search.Stopped() {
		e.Status = Optimal
	}
	if e.Search.Stopped() || e.wanted == 1 {
		e.Flush()
		return false
	}
	return true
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
		e.held = Answer{Shown: e.reader.shown(e.problem, e.Search, e.call.Budget), Cost: e.problem.cost(e.Search, e.options.Costs)}
		e.holding = true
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
	e.held.Unproven = e.problem.hasCosts(&e.options.Request) && e.options.Costs != solve.Listed && e.Status != Optimal
	goesOn := e.yield(e.held)
	e.holding = false
	e.call.Models++
	if e.wanted--; !goesOn {
		e.wanted, e.Left = 0, true
	}
}
