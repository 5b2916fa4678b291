package integer

import (
	"slices"
	"testing"

	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// A premise that is too weak seldom loses a model of a small program, so those of resources are checked one by one.
func TestResourcesGivePremisesThatSuffice(t *testing.T) {
	checked := 0
	forRandomPrograms(t, *programs/300, func(s *subject) {
		const tasks, horizon = 4, 9
		s.testProgram = testProgram{Atoms: 1, Range: [2]int64{0, horizon}, Integers: propositional.Integers{Variables: tasks}}
		disjoint := propositional.Constraint{Kind: propositional.Disjoint}
		for x := range propositional.Variable(tasks) {
			value := []propositional.Addend{{Factor: 1, Variable: x + 1}, {Factor: s.between(1, 2)}}
			disjoint.Elements = append(disjoint.Elements, propositional.Element{Condition: s.condition(6), Length: s.between(1, 3), Value: value})
		}
		s.Integers.Constraints = []propositional.Constraint{disjoint}
		s.start(false)
		for range 150 {
			s.attach(false)
			n := &s.values.network
			for v := origin + 2; int(v) < len(n.lower); v++ {
				n.raise(v, min(n.lower[v]+s.between(0, 4), n.upper(v)), cause{})
			}
			s.solver.Begin(solve.Request{Fixed: s.literals(1), Seed: new(s.Uint64()), OneAssignment: true})
			s.solver.Next()
			for _, e := range n.entries {
				if e.cause.kind == byPremises {
					checked++
					s.checkPremises(e.cause, func(m solution) bool { return m.at(e.view) >= e.bound })
				}
			}
			for _, d := range n.deductions {
				if d.cause.kind == byPremises {
					s.checkPremises(d.cause, func(m solution) bool { return m.holds(1) == (n.search.Value(s.solver.Literal(1)) == solve.True) })
				}
			}
		}
	})
	if checked < int(*programs/30) {
		t.Errorf("only %d bounds were raised", checked)
	}
}

func (s solution) at(v view) int64 {
	if v.variable() == 0 {
		return 0
	}
	return v.signed(s.values[v.variable()])
}

func (s *subject) checkPremises(why cause, conclusion func(solution) bool) {
	n := &s.values.network
	premises := n.premises[why.first:why.second]
	for _, m := range s.solutions {
		fails := func(p support) bool {
			from, e := n.graph.enabledBy(p.literal)
			return m.at(n.entries[p.entry].view) < p.bound || e != nil && m.at(e.to) < m.at(from)+e.weight ||
				p.literal == s.solver.Literal(1) && !m.holds(1) || p.literal == s.solver.Literal(-1) && m.holds(1)
		}
		if !conclusion(m) && !slices.ContainsFunc(premises, fails) {
			s.fail("%v meets the premises %v", m, premises)
		}
	}
}
