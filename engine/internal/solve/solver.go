// Package solve finds the answer sets of a ground program by conflict-driven search.
//
// The program's completion becomes clauses and weighted sums over variables, of which
// equivalent atoms and bodies share one. All other reasoning is a Propagator. Positive loops
// are one, in which source pointers find unfounded sets; where a disjunction has two head atoms
// on one loop, a second search checks each model for minimality. Edges are another, and other
// packages attach their own.
//
// The atoms determine every variable that the solver makes, also during the search, so assignments
// and answer sets correspond one to one.
// Learnt clauses follow from the constraints. What a task adds for its own ends lies in a
// scope, which takes along all that was learnt in it when it closes. Nothing recurses over
// the program, and nothing depends on the clock: the same calls always give the same answers
// in the same order. After a panic of the budget a Solver must not be used.
package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Solver finds the answer sets of one program.
type Solver struct {
	search  search
	lasting bool
	// literals holds the literal of each atom, and traits describes each variable of the program.
	literals   []Literal
	traits     []trait
	costLevels []costLevel
	// loops is nil for a tight program, and graph for one without edges.
	loops *loops
	graph *graph
	// objective and valued are nil without a propagator that is one.
	objective Objective
	valued    Valued
	advisor   advisor
	scratch   []Literal
	// shuffled means that the activities of the variables come from a seed.
	shuffled bool
	// model is the values of the answer set last found, and empty before the task's first.
	model []Truth
	task
}

// Cost is what an answer set pays at one level.
type Cost struct{ Level, Weight int64 }

// Stats counts the steps of a task.
type Stats struct{ Choices, Conflicts, Restarts int64 }

// New prepares the search for one task, by default that of the zero Request.
// It keeps no reference to the program.
func New(program *propositional.Program, b *budget.Budget) *Solver {
	return newSolver(program, b, defaultLimits())
}

// NewLasting is New for any number of calls of Begin and Extend, between which it keeps what it has learnt.
func NewLasting(program *propositional.Program, b *budget.Budget) *Solver {
	s := New(program, b)
	s.lasting = true
	return s
}

func newSolver(program *propositional.Program, b *budget.Budget, limits limits) *Solver {
	s := new(Solver)
	s.search.start(b, limits)
	s.literals = s.translate(program, nil)
	s.readDirectives(program)
	return s
}

// readDirectives takes in what a program has beside its rules, once those are translated.
func (s *Solver) readDirectives(program *propositional.Program) {
	s.readEdges(program.Edges)
	s.readHeuristics(program.Heuristics)
	s.search.settle()
	s.traits = resized(s.search.budget, s.traits, len(s.search.variables))
	s.readCosts(program.Costs)
}

// Literal maps a literal of the program, or 0 for true, to the search.
func (s *Solver) Literal(l propositional.Literal) Literal {
	return s.literals[l.Atom()] ^ atomLiteral(l).Sign()
}

// conjunction returns a literal that is true exactly when all of a condition is.
func (s *Solver) conjunction(condition []propositional.Literal) Literal {
	search := &s.search
	switch len(condition) {
	case 0:
		return Always
	case 1:
		return s.Literal(condition[0])
	}
	all := search.addVariables(1).Literal()
	clause := append(budget.Grow(search.budget, s.scratch[:0], len(condition)+1), all)
	for _, l := range condition {
		search.clauses.add([]Literal{all.Not(), s.Literal(l)})
		clause = append(clause, s.Literal(l).Not())
	}
	search.clauses.add(clause)
	s.scratch = clause
	return all
}

// find searches on, and keeps the answer set that it finds.
func (s *Solver) find() bool {
	if s.search.solve(noDeadline) != found {
		return false
	}
	s.keepModel()
	return true
}

func (s *Solver) keepModel() {
	values := s.search.values[:2*len(s.traits)]
	s.search.budget.Spend(len(values) / 32)
	s.model = append(budget.Grow(s.search.budget, s.model[:0], len(values)), values...)
	if s.valued != nil {
		s.valued.KeepModel()
	}
}

// Holds reports whether a literal is true in the answer set last found.
func (s *Solver) Holds(l propositional.Literal) bool { return s.model[s.Literal(l)] == True }

// Stopped reports that the task has met its limit on conflicts or restarts.
func (s *Solver) Stopped() bool { return s.search.stopped }

// Stats returns the counts since Begin.
func (s *Solver) Stats() Stats { return s.search.stats }
