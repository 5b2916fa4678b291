// Package task searches a ground program: for its answer sets, its optimum or its consequences.
//
// A task sees a Problem, which is a ground program with what it shows, and writes to none of it. It
// knows nothing of text, sessions or steps. Answers are entries of the symbol table, which the caller prints.
package task

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Problem is a ground program with what its answer sets show.
type Problem struct {
	Program *propositional.Program
	Symbols *symbol.Table
	Shows   symbol.Selection
	// Assume keeps only the answer sets in which these hold.
	Assume []propositional.Literal
	// Levels is the level up to which every one from 1 has a cost.
	Levels int64
	// Solver returns a solver of the program, and the literals that its next task must take as fixed.
	Solver func() (*solve.Solver, []propositional.Literal)
	// Either returns an atom that holds when one of two literals does.
	Either func(a, b propositional.Literal) propositional.Literal
}

// Status is the verdict of a search.
type Status string

// The verdicts.
const (
	Satisfiable   Status = "satisfiable"
	Unsatisfiable Status = "unsatisfiable"
	Optimal       Status = "optimal"
	// Unknown says that a limit was reached before any answer set was found.
	Unknown Status = "unknown"
)

// Answer is what an answer set shows and costs.
type Answer struct {
	// Shown is in term order, and valid until the search goes on.
	Shown []symbol.Entry
	Cost  []solve.Cost
	// Unproven marks the best answer set so far, when a limit has ended the search for the optimum.
	Unproven bool
}

// Search is a task that the solver has begun.
type Search interface {
	Improve() bool
	Next() bool
	Exhausted() bool
	Stopped() bool
	Holds(propositional.Literal) bool
	Cost() []solve.Cost
	Consequences(candidates []propositional.Literal, brave bool) (holds []bool, satisfiable bool)
	Conflict() []int
	Stats() solve.Stats
}

// Outcome is how a task ended.
type Outcome struct {
	Status Status
	// Exhausted says that there are no further answer sets.
	Exhausted bool
	// Search stands on the answer set that was found last, or knows the conflict if there is none.
	Search Search
}

// begin starts a search. The request's own assumptions come before the problem's.
func (p *Problem) begin(c *call.Call, request solve.Request) Search {
	c.Enter(call.Solving)
	c.Count(nil)
	if program := p.Program; program.Atoms == 0 && program.RuleCount == 0 && len(program.Edges) == 0 && request.Bound == nil {
		return newOnlyFacts(program.Costs, request.Costs)
	}
	solver, fixed := p.Solver()
	request.Fixed, request.Assume = fixed, append(request.Assume, p.Assume...)
	solver.Begin(request)
	c.Count(solver)
	return solver
}

// hasCosts reports whether answer sets have costs that a request heeds.
func (p *Problem) hasCosts(request *solve.Request) bool {
	return request.Costs != solve.Ignored && (len(p.Program.Costs) > 0 || p.Levels > 0)
}

// Probe finds out whether there is an answer set.
func Probe(c *call.Call, p *Problem, request solve.Request) Outcome {
	if request.Costs = solve.Listed; request.Bound == nil {
		request.Costs = solve.Ignored
	}
	search := p.begin(c, request)
	return outcomeOf(search, search.Next())
}

func outcomeOf(search Search, found bool) Outcome {
	switch {
	case found:
		return Outcome{Status: Satisfiable, Search: search}
	case search.Stopped():
		return Outcome{Status: Unknown, Search: search}
	}
	return Outcome{Status: Unsatisfiable, Exhausted: true, Search: search}
}
