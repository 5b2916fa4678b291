// Package join finds the matches of a body among the rows of its relations.
//
// A body is planned as small steps over registers (package plan), which one loop runs. A match goes to
// a consumer, with the ground literal that each step has left; what becomes of it is not known here, and
// neither is how an aggregate is grounded. Terms that are built on the way are provisional, and go
// when the join backs up or ends, unless the consumer keeps them.
//
// The plan must not show in the results. So an overflow is reported, and a user's function is
// called, only for values that the remainder of the body does not exclude (remainder.go).
package join

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

type literal = propositional.Literal

// Machine makes and runs the joins of one program. A consumer or an aggregate may run further joins on it.
type Machine struct {
	Planner   plan.Planner
	Evaluator *evaluate.Evaluator
	// Batcher is nil if functions are called one by one.
	Batcher Batcher
	// Tentative says that overflows only drop their instances, since those that matter will be met again.
	Tentative bool
	// Fault is an overflow inside the aggregate that is being grounded.
	Fault *Fault
	// Work sums what all runs have spent of the budget.
	Work int64

	terms  *term.Store
	budget *budget.Budget
	// A small integer from lowest to highest needs no further check as the result of arithmetic.
	lowest, highest int64

	joins     budget.Stack[Join]
	steps     budget.Stack[Step]
	stepLists budget.Stack[*Step]
	registers budget.Stack[term.ID]
	args      []term.ID
}

// NewMachine returns a machine on the extensions of a table. Solved is that of plan.Planner.
func NewMachine(e *evaluate.Evaluator, symbols *symbol.Table, solved []bool, b *budget.Budget) *Machine {
	m := &Machine{Evaluator: e, terms: symbols.Terms, budget: b, lowest: -1 << 30, highest: 1<<30 - 1}
	m.Planner.Symbols, m.Planner.Solved, m.Planner.Budget = symbols, solved, b
	if e.Program.DLV && !e.Program.Negatives {
		m.lowest = 0
	}
	if e.Program.MaxInt != core.NoBound {
		m.highest = min(m.highest, e.Program.MaxInt)
	}
	return m
}

// Height is how much of a machine's memory is in use.
type Height struct{ joins, steps, stepLists, registers, numbers, moves int }

// Height returns the point to which Release can return.
func (m *Machine) Height() Height {
	return Height{m.joins.Height(), m.steps.Height(), m.stepLists.Height(), m.registers.Height(), m.Planner.Numbers.Height(), m.Planner.Moves.Height()}
}

// Release ends the life of every join, frame and list that was made above a height.
func (m *Machine) Release(h Height) {
	m.joins.Release(h.joins)
	m.steps.Release(h.steps)
	m.stepLists.Release(h.stepLists)
	m.registers.Release(h.registers)
	m.Planner.Numbers.Release(h.numbers)
	m.Planner.Moves.Release(h.moves)
}

// spareRegisters is how many constants and temporaries a frame has room for at first.
const spareRegisters = 16

// NewFrame returns a frame for so many variables.
func (m *Machine) NewFrame(variables int) plan.Frame {
	return plan.NewFrame(m.registers.Take(m.budget, variables+spareRegisters)[:variables])
}

// NewNumbers returns an empty list with room for so many numbers.
func (m *Machine) NewNumbers(room int) []int32 { return m.Planner.Numbers.Take(m.budget, room)[:0] }

// NewSteps returns a list of so many places for steps.
func (m *Machine) NewSteps(count int) []*Step { return m.stepLists.Take(m.budget, count) }

// VariablesOf lists the mentions of variables in an element, or only of some.
func (m *Machine) VariablesOf(e *core.Element, only core.Bound) []int32 {
	mentions := 0
	e.EachVariable(func(int32) { mentions++ })
	variables := m.NewNumbers(mentions)
	e.EachVariable(func(variable int32) {
		if only == nil || only[variable] {
			variables = append(variables, variable)
		}
	})
	return variables
}

// KeepTerms makes the terms that a match built final, if its result holds any of them.
func (m *Machine) KeepTerms(j *Join) {
	if j.keeps {
		m.terms.Commit()
	}
}

// CommitIfHeld makes all terms final if one of some is not.
func (m *Machine) CommitIfHeld(terms []term.ID, at []int32) {
	for _, position := range at {
		if m.terms.IsProvisional(terms[position]) {
			m.terms.Commit()
		}
	}
}
