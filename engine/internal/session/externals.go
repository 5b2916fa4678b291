package session

import (
	"math"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// assignments has the assignment of each atom, by its value.Key.
type assignments map[string]*assignment

// assignment is what Assign has said of an atom. It names a step by the number of extensions up to it.
// As in clingo, a value counts only if the atom is an external by then, and a later #external overrides it.
type assignment struct {
	atom value.Term
	// value was given after step, which is -1 if none was.
	value propositional.ExternalValue
	step  int32
	// releases lists the steps after which the atom was released.
	releases []int32
}

// Assign sets an #external atom. It has no effect on one that is not declared by now, or that a rule defines.
// Unless it is restored from an earlier text, its predicate must have an #external statement.
func (s *Session) Assign(c *call.Call, atom value.Atom, to propositional.ExternalValue, restored bool) {
	p := s.Load(c)
	id := p.Reader(c).Atom(atom, "assign")
	if symbol := value.SymbolOf(p.Terms, id); !restored && !p.DeclaresExternals(symbol) {
		signature := (&core.Predicate{Symbol: symbol}).Signature()
		diag.Fail(diag.Option, diag.Span{}, "assign: no #external statement declares "+signature, "declare it so, or change facts with update")
	}
	s.assign(id, to)
}

func (s *Session) assign(atom term.ID, to propositional.ExternalValue) {
	terms := s.program.Terms
	key, step := value.Key(terms, atom), int32(len(s.extensions))
	// Copies of the session share the old one.
	a := assignment{atom: value.Export(terms, []term.ID{atom}, s.budget)[0], step: -1}
	if old := s.assignments[key]; old != nil {
		a = *old
	}
	if to != propositional.Released {
		a.value, a.step = to, step
	} else if !slices.Contains(a.releases, step) {
		a.releases = append(slices.Clip(a.releases), step)
	}
	if s.assignments == nil {
		s.assignments = assignments{}
	}
	if s.search != nil {
		terms.Commit()
		s.search.externals.note(atom)
	}
	s.assignments[key] = &a
}

// releasesBetween reports whether the atom was released after a step from first up to end.
func (a *assignment) releasesBetween(first, end int32) bool {
	return slices.ContainsFunc(a.releases, func(step int32) bool { return first <= step && step < end })
}

// isReleased reports whether a declared atom was released before a step.
func (all assignments) isReleased(g *Grounding, external propositional.External, before int) bool {
	a := all.of(g, external.Atom)
	return a != nil && a.releasesBetween(external.Step, int32(before))
}

func (all assignments) of(g *Grounding, atom propositional.Literal) *assignment {
	if len(all) == 0 {
		return nil
	}
	terms := g.Symbols.Terms
	e, args := g.Symbols.Lookup(atom)
	return all[value.Key(terms, terms.Compound(e.Predicate.Name, e.Predicate.Negated, args))]
}

// HasAssignments reports whether an external has been given a value.
func (s *Session) HasAssignments() bool { return len(s.assignments) > 0 }

// WithExternals returns a view of a grounding's program in which each external is declared once, with its present value.
func (s *Session) WithExternals(g *Grounding) *propositional.Program {
	whole := g.Program.Since(propositional.Mark{})
	values := newExternals(s.budget)
	values.declare(whole.Externals, s.assignments, g)
	whole.Externals = values.list
	return whole
}

// externals has each declared atom of a grounding once, with the value that its declarations and assignments leave it.
type externals struct {
	list []propositional.External
	// atoms has a row for each of list, whose word is the step of its first declaration.
	atoms relation.Table
	// assigned has the atoms, as terms, whose latest assignments are still to be applied.
	assigned relation.Table
	budget   *budget.Budget
}

func newExternals(b *budget.Budget) externals {
	return externals{atoms: relation.NewTable(1, b), assigned: relation.NewTable(1, b), budget: b}
}

func (x *externals) note(atom term.ID) {
	x.assigned.ReserveAtOnce(x.assigned.Len + 1)
	x.assigned.Add([]term.ID{atom})
}

func (x *externals) rowOf(atom propositional.Literal) int {
	return x.atoms.Row([]term.ID{term.ID(atom)})
}

// declare takes in further declarations, and the assignments that have been noted.
func (x *externals) declare(declarations []propositional.External, all assignments, g *Grounding) {
	for _, external := range declarations {
		x.budget.Spend(1)
		if row, isNew := x.atoms.Add([]term.ID{term.ID(external.Atom)}); isNew {
			x.atoms.SetWord(row, external.Step)
			x.list = budget.Append(x.budget, x.list, external)
		} else if x.list[row].Value != propositional.Released || x.list[row].Step == external.Step {
			x.list[row] = external
		}
	}
	terms := g.Symbols.Terms
	applyTo := func(atom term.ID, a *assignment) {
		number, _ := g.NumberOf(atom)
		x.apply(a, x.rowOf(number))
	}
	// Either may be far longer than the other.
	if len(declarations) > len(all) {
		in := value.InternerFor("assign", terms, x.budget)
		for _, a := range all {
			applyTo(terms.Compound(a.atom.Text, a.atom.Negated, in.All(a.atom.Args)), a)
		}
	} else {
		for _, external := range declarations {
			x.apply(all.of(g, external.Atom), x.rowOf(external.Atom))
		}
	}
	for row := range x.assigned.Len {
		atom := x.assigned.Tuple(row)[0]
		applyTo(atom, all[value.Key(terms, atom)])
	}
	x.assigned.Clear()
}

func (x *externals) apply(a *assignment, row int) {
	switch x.budget.Spend(1); {
	case a == nil || row == relation.Missing || x.list[row].Value == propositional.Released:
	case a.releasesBetween(x.atoms.Word(row), math.MaxInt32):
		x.list[row].Value = propositional.Released
	case a.step >= x.list[row].Step:
		x.list[row].Value = a.value
	}
}
