package session

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/integer"
	"herbrand/engine/internal/propositional"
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
	// externals declares the atoms that the solver takes as free, and that each task gives their values.
	externals []propositional.External
	// roles says for each atom whether it is one of them.
	roles []role
}

type role uint8

const (
	ordinary role = iota
	external
	// released is an external that a constraint has made false.
	released
)

// Searcher returns a solver of the grounding as it is, for one task.
func (s *Session) Searcher(c *call.Call) task.Searcher {
	if !s.lasting && !s.program.TakesSteps {
		return task.Searcher{Solver: s.NewSolver(s.grounding, s.WithExternals(s.grounding), false, &c.Log)}
	}
	fixed := s.updateSearch(c)
	return task.Searcher{Solver: s.search.solver, Fixed: fixed}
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
	if !s.lasting {
		return
	}
	s.last = s.last[:0]
	for atom := propositional.Literal(1); int(atom) <= s.grounding.Program.Atoms; atom++ {
		if holds(atom) {
			s.last = budget.Append(s.budget, s.last, atom)
		}
	}
}

// DropSolver forgets a solver whose task was cut short.
func (s *Session) DropSolver() { s.search = nil }

// updateSearch gives the solver what the grounding has gained, or makes a new one, and returns the values of the externals.
func (s *Session) updateSearch(c *call.Call) (fixed []propositional.Literal) {
	g, kept := s.grounding, s.search
	program := g.Program
	if kept == nil || kept.revision != g.revision() || !kept.canTake(program.Since(kept.mark)) || !program.Integers.Continues(kept.integers) {
		kept = &search{revision: g.revision()}
	}
	s.search = nil
	more, mark := program.Since(kept.mark), program.Mark()
	changed := mark != kept.mark || !slices.Equal(kept.costs, program.Costs) || kept.integers != program.Integers
	if changed {
		kept.declare(more, s.budget)
	}
	for _, e := range s.valuesOf(g, kept.externals) {
		switch {
		case e.Value == propositional.True:
			fixed = append(fixed, e.Atom)
		case e.Value == propositional.False:
			fixed = append(fixed, -e.Atom)
		case e.Value == propositional.Released:
			kept.roles[e.Atom], changed = released, true
			more.Add(nil, []propositional.Literal{e.Atom})
		}
	}
	kept.externals = slices.DeleteFunc(kept.externals, func(e propositional.External) bool { return kept.roles[e.Atom] == released })
	if kept.solver == nil {
		kept.solver = s.NewSolver(g, more, true, &c.Log)
	} else if changed && !kept.solver.Extend(more) {
		return s.updateSearch(c)
	}
	kept.solver.SetLazy(g.Lazy, g.Symbols, program.Atoms, &c.Log)
	kept.mark, kept.costs, kept.integers, s.search = mark, program.Costs, program.Integers, kept
	return fixed
}

// canTake reports whether more rules leave the meaning of the solver's atoms as it is.
func (s *search) canTake(more *propositional.Program) bool {
	isOld := func(atom propositional.Literal) bool { return int(atom) <= s.mark.Atoms }
	for rule := more.Rules(); rule.Next(); {
		if slices.ContainsFunc(rule.Head, isOld) {
			return false
		}
	}
	return !slices.ContainsFunc(more.Externals, func(e propositional.External) bool { return isOld(e.Atom) && s.roles[e.Atom] == ordinary })
}

// declare takes over the externals of more rules, and leaves those that are new in them as free.
func (s *search) declare(more *propositional.Program, b *budget.Budget) {
	open := more.OpenExternals()
	more.Externals = nil
	s.roles = budget.Grow(b, s.roles, more.Atoms+1-len(s.roles))[:more.Atoms+1]
	for _, e := range open {
		if s.roles[e.Atom] == released {
			continue
		}
		if s.externals = budget.Append(b, s.externals, e); s.roles[e.Atom] == ordinary {
			s.roles[e.Atom] = external
			more.Externals = budget.Append(b, more.Externals, propositional.External{Atom: e.Atom, Value: propositional.Free})
		}
	}
}
