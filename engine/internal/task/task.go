// Package task searches a ground program: for its answer sets, its optimum or its consequences.
//
// A task sees a Problem, which is a ground program with what it shows, and writes to none of it. It
// knows nothing of text, sessions or steps. Answers are entries of the symbol table, which the caller prints.
package task

import (
	"slices"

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
	// HasLazy says that there are constraints beside the program's own, which the solver knows.
	HasLazy bool
	// Searcher returns the solver for one task.
	Searcher func(*call.Call) Searcher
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
	// Values are those of the shown variables, in term order, and valid as long.
	Values []Value
	// Open counts the candidates that the consequences so far leave open.
	Open int
	// Unproven marks the best answer set so far, when a limit has ended the search for the optimum.
	Unproven bool
}

// Value is that of an integer variable.
type Value struct {
	Variable propositional.Variable
	Number   int64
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
	ConsequencesSoFar() (holds []bool, open int)
	Conflict() []int
	Value(propositional.Variable) (value int64, has bool)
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
func (r *request) begin(c *call.Call) Search {
	c.Enter(call.Solving)
	c.Count(nil)
	p, program := r.problem, r.problem.Program
	isDecided := program.Atoms == 0 && program.RuleCount == 0 && len(program.Edges) == 0 && program.Integers == nil && !p.HasLazy
	if isDecided && r.Bound == nil && !slices.Contains(p.Assume, Never(program)) {
		return newOnlyFacts(program.Costs, r.Costs, c.Budget)
	}
	searcher := p.Searcher(c)
	if r.Fixed, r.Assume = searcher.Fixed, append(r.Assume, p.Assume...); r.staysNear {
		r.Near = searcher.Near
	}
	solver := searcher.Solver
	solver.Begin(r.Request, r.distinguished)
	c.Count(solver)
	return solver
}

// Probe finds out whether there is an answer set.
func Probe(c *call.Call, p *Problem, options Options) Outcome {
	r := request{Request: options.Request, problem: p}
	if r.Costs, r.Subsets = solve.Listed, solve.AllSets; r.Bound == nil {
		r.Costs = solve.Ignored
	}
	search := r.begin(c)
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
