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

	// ground has the other rules.
	ground *propositional.Program
	// pairs is nil until a search is hard.
	pairs    *pairs
	chooser  chooser
	expander expander
}

// table is the rows of a predicate with guessed atoms that a constraint reads.
type table struct {
	*symbol.Extension
	trueRows *join.TrueRows
	// triggers has those that an atom sets off when it becomes true, and when it becomes false.
	triggers [2][]*trigger
}

// Attach adds a propagator without constraints to a solver.
func Attach(solver *solve.Solver, b *budget.Budget) *Propagator {
	p := &Propagator{solver: solver, budget: b}
	p.control = solver.Attach(p)
	p.chooser.control, p.expander.Propagator = p.control, p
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
		p.constraints = append(p.constraints, &constraint{LazyConstraint: source, propagator: p, expandAt: Patience.Work})
	}
	p.budget.Spend(atoms)
	p.assignment.Literals = budget.Make[uint32](p.budget, atoms+1)
	for atom := range p.assignment.Literals {
		p.assignment.Literals[atom] = uint32(p.solver.Literal(propositional.Literal(atom)))
	}
	p.tables, p.begun, p.read, p.entered = nil, false, 0, nil
	p.ground, p.pairs, p.expander.mayPair = constraints[0].Ground, nil, true
	p.machine = join.NewMachine(evaluate.New(constraints[0].Program, p.budget, log), symbols, nil, p.budget)
	for _, c := range p.constraints {
		c.prepare()
	}
	p.watchRows()
	p.chooser.watch(p.findChoices())
}

// watchRows has the guessed rows set off their triggers, and pushes those that are always true.
func (p *Propagator) watchRows() {
	literalOf := func(t *table, row int) solve.Literal { return solve.Literal(p.assignment.Literals[t.Word(row)]) }
	p.watches = newWatches(p.control.Variables(), p.budget, func(visit func(solve.Literal, watch)) {
		for i, t := range p.tables {
			for value, triggers := range t.triggers {
				for row := 0; row < t.Len && len(triggers) > 0; row++ {
					if l := literalOf(t, row); l.Variable() != 0 {
						visit(l^solve.Literal(value), newWatch(i, value, row))
					}
				}
			}
		}
	})
	for _, t := range p.tables {
		for row := 0; row < t.Len && t.trueRows != nil; row++ {
			if literalOf(t, row) == solve.Always {
				t.trueRows.Push(int32(row))
			}
		}
	}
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
		if !p.followUp(trail[p.read]) {
			p.Undo(p.read)
			return false
		}
	}
	switch {
	case len(p.control.Trail()) > len(trail):
		return true
	case p.pairs != nil && p.control.Level() == 0:
		return p.pairs.prune(&p.chooser)
	}
	return p.expander.expandCostly()
}

func (p *Propagator) followUp(l solve.Literal) bool {
	watches := p.watches.of(l)
	if p.pairs != nil && len(watches) > 0 {
		if p.because = append(p.because[:0], l.Not()); !p.pairs.exclude(p.pairs.row(l), p.because) {
			return false
		}
	}
	for _, w := range watches {
		if !p.follow(w) {
			return false
		}
	}
	return true
}

// follow sets off the triggers of an atom that has got a value.
func (p *Propagator) follow(w watch) bool {
	t := p.tables[w.list()]
	if w.value() == whenTrue && t.trueRows != nil {
		t.trueRows.Push(w.item)
		p.entered = budget.Append(p.budget, p.entered, entry{int32(p.read), w})
	}
	tuple := t.Tuple(int(w.item))
	for _, each := range t.triggers[w.value()] {
		if each.matches(w.item, tuple) && !each.fire() {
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
	p.chooser.undo(height)
	for last := len(p.entered) - 1; last >= 0 && int(p.entered[last].place) >= height; last-- {
		p.tables[p.entered[last].watch.list()].trueRows.Pop()
		p.entered = p.entered[:last]
	}
}

// Check has nothing to add to Propagate. Once there is an answer set, the solver knows best how to find a further or a better one.
func (p *Propagator) Check() bool {
	p.chooser.begin(solvers)
	return true
}

// Decide is that of solve.Decider.
func (p *Propagator) Decide(proposed solve.Literal) solve.Literal {
	return p.chooser.decide(proposed, p.pairs)
}
