package output

import (
	"cmp"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
)

// beginEnding writes the program's last rules. Any after them are the writer's own, and leave the program as it is.
func (s *Stream) beginEnding(w Writer) {
	w.Rules()
	s.rules = propositional.NewProgram(s.budget)
	s.rules.Atoms = s.program.Atoms
}

// define writes a rule for a new atom that holds with condition, or always if that is 0.
func (s *Stream) define(w Writer, condition literal) literal {
	atom, body := s.rules.NewAtom(), []literal{condition}
	if condition == 0 {
		body = nil
	}
	s.rules.Add([]literal{atom}, body)
	w.Rules()
	return atom
}

// costsByLevel groups the costs, lowest level first. One that is always paid gets a new atom for its literal.
func (s *Stream) costsByLevel(w Writer) (levels [][]propositional.Cost) {
	costs := budget.Make[propositional.Cost](s.budget, len(s.program.Costs))
	var always literal
	for i, cost := range s.program.Costs {
		if costs[i] = cost; cost.Literal == 0 {
			if always == 0 {
				always = s.define(w, 0)
			}
			costs[i].Literal = always
		}
	}
	budget.Sort(s.budget, costs, func(a, b propositional.Cost) int { return cmp.Compare(a.Level, b.Level) })
	for start, end := 0, 0; start < len(costs); start = end {
		for end < len(costs) && costs[end].Level == costs[start].Level {
			end++
		}
		levels = append(levels, costs[start:end])
	}
	return levels
}

// externals returns the declarations that hold: the last for each atom that is in no head.
// Readers differ on the others, since clasp forgets the rules that it finds useless.
func (s *Stream) externals() []propositional.External {
	kept := budget.Make[propositional.External](s.budget, len(s.program.Externals))
	first := len(kept)
	for _, external := range slices.Backward(s.program.Externals) {
		if !s.settled[external.Atom] {
			first--
			kept[first], s.settled[external.Atom] = external, true
		}
	}
	return kept[first:]
}

// projected returns the atoms of #project. Facts have no number, and to a reader no atom at all
// means projection on what is shown. So where all are facts, a new one stands in.
func (s *Stream) projected(w Writer) []literal {
	atoms := s.undecidedProjected()
	if len(atoms) == 0 && len(s.program.Projected) > 0 {
		return []literal{s.define(w, 0)}
	}
	return atoms
}

func (s *Stream) undecidedProjected() (atoms []literal) {
	for _, atom := range s.program.Projected {
		if atom != symbol.Fact {
			atoms = budget.Append(s.budget, atoms, atom)
		}
	}
	return atoms
}
