// Package lazy enforces, during the search, the constraints that were not grounded.
//
// It follows the solver's trail. When an atom's literal in a constraint becomes true, the rest of the body is joined
// with all other literals true but one, which is then made false; or, if it is true too, that is a conflict. This is
// what the ground instances would propagate. An instance lives only as the reason of an assignment, or as a clause
// that the solver learns and forgets, so memory does not grow with the search.
//
// A violated instance is found when the last of its literals is read from the trail, whatever was propagated before.
// One that has only facts is found at the start. Nothing is written to the grounding but indexes.
package lazy

import (
	"slices"
	"unsafe"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Propagator matches lazy constraints for one solver.
type Propagator struct {
	solve.StoresReasons
	solver  *solve.Solver
	control *solve.Control
	budget  *budget.Budget
	machine *join.Machine

	assignment  join.Assignment
	constraints []*constraint
	tables      []*table
	watches     watches
	// begun says that the instances which need no assignment have been matched.
	begun bool
	// read counts the literals of the trail that have been followed up, and entered lists the rows that they made true.
	read    int
	entered []entry
	because []solve.Literal
	grounding
}

// table is the rows of a predicate with guessed atoms that a constraint reads.
type table struct {
	*symbol.Extension
	trueRows *join.TrueRows
	// triggers has those that an atom sets off when it becomes true, and when it becomes false.
	triggers [2][]*trigger
}

// entry says that the literal at a place of the trail has pushed a true row of a table.
type entry struct{ place, table int32 }

// Attach adds a propagator without constraints to a solver.
func Attach(solver *solve.Solver, b *budget.Budget) *Propagator {
	p := &Propagator{solver: solver, budget: b}
	p.control = solver.Attach(p)
	return p
}

// Set takes the constraints that it does not have yet, which follow those that it has. It is called
// between tasks, once the solver has the ground program with so many atoms. The task's warnings go to the log.
func (p *Propagator) Set(constraints []*ground.LazyConstraint, symbols *symbol.Table, atoms int, log *diag.Log) {
	if len(constraints) == len(p.constraints) {
		p.machine.Evaluator.Log = log
		return
	}
	for _, source := range constraints[len(p.constraints):] {
		p.constraints = append(p.constraints, &constraint{LazyConstraint: source, propagator: p, groundAt: firstGroundAt})
	}
	p.budget.Spend(atoms)
	p.assignment.Literals = budget.Make[uint32](p.budget, atoms+1)
	for atom := range p.assignment.Literals {
		p.assignment.Literals[atom] = uint32(p.solver.Literal(propositional.Literal(atom)))
	}
	p.tables, p.begun, p.read, p.entered = nil, false, 0, nil
	p.machine = join.NewMachine(evaluate.New(constraints[0].Program, p.budget, log), symbols, nil, p.budget)
	for _, c := range p.constraints {
		c.prepare()
	}
	p.watches = newWatches(p.tables, &p.assignment, p.control.Variables(), p.budget)
}

func (p *Propagator) tableOf(e *symbol.Extension) *table {
	for _, t := range p.tables {
		if t.Extension == e {
			return t
		}
	}
	p.tables = append(p.tables, &table{Extension: e})
	return p.tables[len(p.tables)-1]
}

// The solver's values are read in place, as those of package join.
const _ = uint(solve.True-solve.Truth(join.True)) + uint(solve.Truth(join.True)-solve.True) + uint(solve.False-solve.Truth(join.False))

// Propagate is that of solve.Propagator.
func (p *Propagator) Propagate() bool {
	values, trail := p.control.Values(), p.control.Trail()
	p.assignment.Values = unsafe.Slice((*join.Truth)(unsafe.SliceData(values)), len(values))
	if !p.begun {
		for _, c := range p.constraints {
			if !c.start.fire() {
				return false
			}
		}
		p.begun = true
	}
	// Clauses are cheaper, so they go first as soon as anything has been assigned.
	for ; p.read < len(trail) && len(p.control.Trail()) == len(trail); p.read++ {
		for _, w := range p.watches.of(trail[p.read]) {
			if !p.follow(w) {
				p.Undo(p.read)
				return false
			}
		}
	}
	return len(p.control.Trail()) > len(trail) || p.groundCostly()
}

// follow sets off the triggers of an atom that has got a value.
func (p *Propagator) follow(w watch) bool {
	t := p.tables[w.table]
	if w.value == whenTrue && t.trueRows != nil {
		t.trueRows.Push(w.row)
		p.entered = budget.Append(p.budget, p.entered, entry{int32(p.read), int32(w.table)})
	}
	tuple := t.Tuple(int(w.row))
	for _, each := range t.triggers[w.value] {
		if each.matches(w.row, tuple) && !each.fire() {
			return false
		}
	}
	return true
}

// Take handles an instance of which at most one literal is not true.
func (p *Propagator) Take(j *join.Join) bool {
	implied, because := solve.Never, p.because[:0]
	if p.begun {
		because = append(because, p.control.Trail()[p.read].Not())
	}
	for _, s := range j.Contributors {
		if l := p.assignment.Literal(s.Ground); p.assignment.Values[l] != join.True {
			implied = solve.Literal(l).Not()
		} else if l := solve.Literal(l).Not(); l != solve.Never && !slices.Contains(because, l) {
			because = append(because, l)
		}
	}
	p.because = because
	return p.control.Imply(implied, because)
}

// Undo is that of solve.Propagator.
func (p *Propagator) Undo(height int) {
	p.read = min(p.read, height)
	for last := len(p.entered) - 1; last >= 0 && int(p.entered[last].place) >= height; last-- {
		p.tables[p.entered[last].table].trueRows.Pop()
		p.entered = p.entered[:last]
	}
}

// Check has nothing to add to Propagate.
func (p *Propagator) Check() bool { return true }
