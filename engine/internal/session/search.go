package session

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/integer"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/task"
)

// search is the solver on a grounding. It keeps what it has learnt for as long as the ground program only grows.
type search struct {
	solver *task.Solver
	// The solver has the ground program of a revision up to a mark, with these costs.
	revision int
	mark     propositional.Mark
	costs    []propositional.Cost
	integers *propositional.Integers
	// externals are free to the solver, and each task gives them their values. Forbidden marks those that are false for good.
	externals externals
	forbidden []bool
	// definitions is nil unless the ground program has selectors.
	definitions *maintain.Definitions
}

// Searcher returns a solver of the grounding as it is, for one task.
func (s *Session) Searcher(c *call.Call) task.Searcher {
	if !s.lasting && !s.program.TakesSteps {
		return task.Searcher{Solver: s.NewSolver(s.grounding, s.WithExternals(s.grounding), false, &c.Log)}
	}
	fixed := s.updateSearch(c)
	return task.Searcher{Solver: s.search.solver, Fixed: fixed, Near: s.grounding.last.literals(s.grounding, s.budget)}
}

// NewSolver returns a solver of a view of any grounding of the session's text.
func (s *Session) NewSolver(g *Grounding, view *propositional.Program, lasting bool, log *diag.Log) *task.Solver {
	solver := task.NewSolver(view, integer.Options{Range: s.text.IntegerRange}, lasting, s.budget)
	solver.SetLazy(g.Lazy, g.Symbols, view.Atoms, log)
	return solver
}

// HasIntegerRange reports whether the user has said what values an integer variable has without &dom.
func (s *Session) HasIntegerRange() bool { return s.text.IntegerRange != nil }

// Remember notes the answer set that the user has been given, so that the next is near it.
func (s *Session) Remember(holds func(propositional.Literal) bool) {
	if s.lasting {
		s.grounding.last.note(s.grounding, holds, s.budget)
	}
}

// DropSolver forgets a solver whose task was cut short.
func (s *Session) DropSolver() { s.search = nil }

// numberAtoms ends a grounding with selectors. To follow that, the solver needs atoms of its
// own, and those must be there before a task numbers its own on from the program's.
func (s *Session) numberAtoms(c *call.Call) {
	if g := s.grounding; g.isRevisable() && (s.search == nil || !s.search.isAt(g)) {
		s.updateSearch(c)
	}
}

func (s *search) isAt(g *Grounding) bool {
	return s.revision == g.revision() && s.mark == g.Program.Mark()
}

// updateSearch gives the solver what the grounding has gained, or makes a new one, and returns the literals to fix.
func (s *Session) updateSearch(c *call.Call) (fixed []propositional.Literal) {
	g, kept := s.grounding, s.search
	program := g.Program
	if kept == nil || kept.revision != g.revision() || !kept.canTake(program.Since(kept.mark)) || !program.Integers.Continues(kept.integers) {
		kept = &search{revision: g.revision(), externals: newExternals(s.budget)}
	}
	s.search = nil
	more := program.Since(kept.mark)
	changed := program.Mark() != kept.mark || !slices.Equal(kept.costs, program.Costs) || kept.integers != program.Integers
	kept.declare(more, s.assignments, g)
	if changed && (kept.definitions != nil || g.isRevisable()) {
		more = kept.define(more, g.kept, s.budget)
	}
	rules := more.RuleCount
	fixed = kept.fix(more)
	if kept.solver == nil {
		kept.solver = s.NewSolver(g, more, true, &c.Log)
	} else if (changed || more.RuleCount > rules) && !kept.solver.Extend(more) {
		return s.updateSearch(c)
	}
	kept.solver.SetLazy(g.Lazy, g.Symbols, program.Atoms, &c.Log)
	kept.mark, kept.costs, kept.integers, s.search = program.Mark(), program.Costs, program.Integers, kept
	return fixed
}

// canTake reports whether more rules leave the meaning of the solver's atoms as it is.
func (s *search) canTake(more *propositional.Program) bool {
	isClosed := func(atom propositional.Literal) bool {
		return int(atom) <= s.mark.Atoms && (s.definitions == nil || !s.definitions.IsOpen(atom))
	}
	for rule := more.Rules(); rule.Next(); {
		if slices.ContainsFunc(rule.Head, isClosed) {
			return false
		}
	}
	return !slices.ContainsFunc(more.Externals, func(e propositional.External) bool {
		return int(e.Atom) <= s.mark.Atoms && s.externals.rowOf(e.Atom) == relation.Missing
	})
}

// declare takes over the externals of more rules, and leaves those that are new in them as free.
func (s *search) declare(more *propositional.Program, all assignments, g *Grounding) {
	b := s.externals.budget
	s.externals.declare(more.OpenExternals(), all, g)
	more.Externals = nil
	for _, e := range s.externals.list[len(s.forbidden):] {
		more.Externals = budget.Append(b, more.Externals, propositional.External{Atom: e.Atom, Value: propositional.Free})
		s.forbidden = budget.Append(b, s.forbidden, false)
	}
}

// define returns more rules in the form in which the solver can lose and gain those of an atom.
func (s *search) define(more *propositional.Program, kept *ground.Kept, b *budget.Budget) *propositional.Program {
	if s.definitions == nil {
		s.definitions = maintain.NewDefinitions(b)
	}
	defined := s.definitions.Translate(kept.Program, more, s.mark.Atoms, kept.Selectors(), kept.Roles())
	if s.solver != nil {
		kept.AddGarbage(defined.Pending() / 4)
	}
	return defined
}

// fix returns the literals that hold for one task, and adds to more rules those that hold for good.
func (s *search) fix(more *propositional.Program) (fixed []propositional.Literal) {
	fixed = budget.Grow(s.externals.budget, fixed, len(s.forbidden))
	for i, e := range s.externals.list {
		switch {
		case e.Value == propositional.True:
			fixed = append(fixed, e.Atom)
		case e.Value == propositional.False:
			fixed = append(fixed, -e.Atom)
		case e.Value == propositional.Released && !s.forbidden[i]:
			s.forbidden[i] = true
			more.Add(nil, []propositional.Literal{e.Atom})
		}
	}
	if s.definitions != nil {
		fixed = s.definitions.AppendFixed(fixed)
	}
	return fixed
}
