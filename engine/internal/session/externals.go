package session

import (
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
func (s *Session) Assign(c *call.Call, atom value.Atom, to propositional.ExternalValue) {
	p := s.Load(c)
	id := p.Reader(c).Atom(atom, "assign")
	requireExternal(p.Whole, value.SymbolOf(p.Terms, id))
	s.assign(id, to)
}

func requireExternal(program *core.Program, symbol term.Symbol) {
	for _, rule := range program.Rules {
		if rule.Kind == core.External && rule.Head[0].Predicate.Symbol == symbol {
			return
		}
	}
	signature := (&core.Predicate{Symbol: symbol}).Signature()
	diag.Fail(diag.Option, diag.Span{}, "assign: no #external statement declares "+signature, "declare it so, or change facts with update")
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
	whole.Externals = s.valuesOf(g, whole.Externals)
	return whole
}

// valuesOf returns each declared atom once, with the value that its declarations and assignments leave it.
func (s *Session) valuesOf(g *Grounding, declarations []propositional.External) (values []propositional.External) {
	// The word of a row is the step of the atom's first declaration.
	atoms, at := relation.NewTable(1, s.budget), term.Positions(1)
	for _, external := range declarations {
		s.budget.Spend(1)
		if row, isNew := atoms.Insert([]term.ID{term.ID(external.Atom)}, at); isNew {
			atoms.SetWord(row, external.Step)
			values = budget.Append(s.budget, values, external)
		} else if values[row].Value != propositional.Released || values[row].Step == external.Step {
			values[row] = external
		}
	}
	apply := func(a *assignment, row int) {
		switch {
		case a == nil || row == relation.Missing || values[row].Value == propositional.Released:
		case a.releasesBetween(atoms.Word(row), int32(len(s.extensions))+1):
			values[row].Value = propositional.Released
		case a.step >= values[row].Step:
			values[row].Value = a.value
		}
	}
	// Either may be far longer than the other.
	if len(values) < len(s.assignments) {
		for row, external := range values {
			apply(s.assignments.of(g, external.Atom), row)
		}
		return values
	}
	in := value.InternerFor("assign", s.program.Terms, s.budget)
	for _, a := range s.assignments {
		number, _ := g.NumberOf(in.Terms.Compound(a.atom.Text, a.atom.Negated, in.All(a.atom.Args)))
		apply(a, atoms.Find([]term.ID{term.ID(number)}, at))
	}
	return values
}
