// Package integer gives values to the integer variables of a ground program, as a propagator of the search.
//
// A variable is a pair of bounds. They rise on a trail of this package's own, where each step has its cause,
// and an explanation follows those causes back until it meets literals. A bound gets a literal only
// when the search branches on it or the program names it, so the width of a range costs nothing.
// Differences are edges of one graph; sums, products and resources are constraints in a queue.
//
// The search first gives every literal a value. Then each variable takes a trial value within its bounds,
// and only where those violate a constraint is a range split. So a model need not fix the variables,
// and enumeration pins them afterwards. Every literal and variable made here is determined by
// the program's atoms and values, so that no model is found twice.
//
// Constraints are added at level 0 and outside all scopes. No sum can pass largestSum, which is checked then.
package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// Options holds what the program does not say.
type Options struct {
	// Range, if set, replaces the default range of the variables without a domain.
	Range *[2]int64
}

// Values solves the integer part of a program.
type Values struct {
	network   network
	loader    loader
	trial     trial
	objective objective
	// earliest is nil unless the program is clingo-dl's.
	earliest *earliest
	// distinguished are the variables whose values tell models apart. Those before pinned are fixed.
	distinguished []view
	pinned        int
	// noted holds the values of distinguished for each call of Note.
	noted []int64
}

// Attach makes a solver heed the integers of its program. An overflow is a fatal diagnostic.
func Attach(solver *solve.Solver, program *propositional.Program, options Options) *Values {
	return attach(solver, program, options, defaultLimits())
}

func attach(solver *solve.Solver, program *propositional.Program, options Options, limits limits) *Values {
	v, integers := new(Values), program.Integers
	n := &v.network
	n.search = solver.Attach((*propagator)(v))
	n.budget, n.limits = n.search.Budget(), limits
	n.start()
	v.trial.network, v.trial.firstOwn = n, n.search.Variables()
	v.loader = loader{network: n, solver: solver, variables: []variable{{view: origin}}}
	v.loader.setRange(integers, options.Range)
	if integers.OnlyDifferences {
		v.earliest = &earliest{bounds: &n.bounds}
		v.loader.earliest = v.earliest
	}
	v.load(program)
	v.loader.survey()
	return v
}

// Extend follows that of the solver. The constraints so far are a prefix of those of more. It returns
// false if the others allow what was ruled out, and a new solver is needed.
func (v *Values) Extend(more *propositional.Program) bool {
	if integers := more.Integers; integers.OnlyDifferences != (v.earliest != nil) || !v.loader.canExtend(integers) {
		return false
	}
	v.load(more)
	return true
}

func (v *Values) load(program *propositional.Program) {
	integers := program.Integers
	v.loader.load(integers)
	if integers.Minimizes {
		v.objective.load(&v.loader, &v.trial, integers, program.Costs)
		v.network.search.Minimise(&v.objective)
	}
	v.network.grow()
}

// Distinguish says, before a task begins, which variables make another model by taking another value.
func (v *Values) Distinguish(variables []propositional.Variable) {
	v.distinguished = budget.Grow(v.network.budget, v.distinguished[:0], len(variables))
	for _, x := range variables {
		v.distinguished = append(v.distinguished, v.loader.variables[x].view)
	}
}

// showsEarliest reports whether models have clingo-dl's values.
func (v *Values) showsEarliest() bool { return v.earliest != nil && len(v.distinguished) == 0 }

// Value returns that of a variable in the model last found. In clingo-dl's programs a variable that
// no true constraint has is without one.
func (v *Values) Value(x propositional.Variable) (value int64, has bool) {
	view := v.loader.variables[x].view
	if !v.showsEarliest() {
		return v.trial.kept.value(view), true
	}
	return v.earliest.value(view, &v.trial.kept, v.objective.variables, v.loader.defaults.extent)
}
