package task

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/integer"
	"herbrand/engine/internal/lazy"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Solver is the search with the propagators that its program needs.
type Solver struct {
	*solve.Solver
	options integer.Options
	// values is nil unless the program has integer variables.
	values *integer.Values
	// lazy is nil unless it has lazy constraints.
	lazy   *lazy.Propagator
	budget *budget.Budget
}

// NewSolver returns a solver for one task, or if it is lasting, for any number.
func NewSolver(program *propositional.Program, options integer.Options, lasting bool, b *budget.Budget) *Solver {
	s := &Solver{options: options, budget: b}
	if lasting {
		s.Solver = solve.NewLasting(program, b)
	} else {
		s.Solver = solve.New(program, b)
	}
	s.takeIntegers(program)
	return s
}

// Extend adds rules for new atoms. It reports false if they call for a new solver.
func (s *Solver) Extend(more *propositional.Program) bool {
	s.Solver.Extend(more)
	return s.takeIntegers(more)
}

func (s *Solver) takeIntegers(program *propositional.Program) bool {
	if s.values != nil {
		return s.values.Extend(program)
	}
	if program.Integers != nil {
		s.values = integer.Attach(s.Solver, program, s.options)
	}
	return true
}

// Never returns a literal that a task on a program may assume, and that no answer set has.
func Never(program *propositional.Program) propositional.Literal {
	return propositional.Literal(program.Atoms + 1)
}

// Begin starts a task, in which other values of some variables make another answer set.
// The request's disjunctions are numbered on from Never.
func (s *Solver) Begin(request solve.Request, distinguished []propositional.Variable) {
	request.Disjunctions = append([][]propositional.Literal{nil}, request.Disjunctions...)
	if s.values != nil {
		request.OneAssignment = len(distinguished) == 0
		s.values.Distinguish(distinguished)
	}
	s.Solver.Begin(request)
}

// Value returns that of a variable in the answer set last found, if it has one.
func (s *Solver) Value(v propositional.Variable) (value int64, has bool) { return s.values.Value(v) }

// SetLazy gives the solver the constraints that were not grounded. Those that it has are the first of them.
// The log takes the warnings of the next task.
func (s *Solver) SetLazy(constraints []*ground.LazyConstraint, symbols *symbol.Table, atoms int, log *diag.Log) {
	if len(constraints) == 0 {
		return
	}
	if s.lazy == nil {
		s.lazy = lazy.Attach(s.Solver, s.budget)
	}
	s.lazy.Set(constraints, symbols, atoms, log)
}

// Searcher is a solver with what its next task must be told.
type Searcher struct {
	*Solver
	// Fixed and Near are those of solve.Request.
	Fixed, Near []propositional.Literal
}
