package integer

import (
	"slices"
	"testing"

	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// The programs here are crowded enough for conflicts, and for the rules of resources to matter.

func (g *generator) precedence(atom literal, from, to int, distance int64) {
	g.Integers.Constraints = append(g.Integers.Constraints, propositional.Constraint{
		Kind: propositional.Difference, Atom: atom, Relation: term.LessOrEqual, Bound: -distance,
		Addends: []propositional.Addend{{Factor: 1, Variable: propositional.Variable(from)}, {Factor: -1, Variable: propositional.Variable(to)}},
	})
}

func (g *generator) newAtom() literal {
	g.Atoms++
	return literal(g.Atoms)
}

// schedule replaces the program by tasks that nearly fill a resource.
func (g *generator) schedule(tasks int, inPairs bool) {
	g.testProgram = testProgram{Atoms: 2, Integers: propositional.Integers{Variables: tasks}}
	disjoint := propositional.Constraint{Kind: propositional.Disjoint}
	for x := 1; x <= tasks; x++ {
		e := propositional.Element{Length: g.between(1, 4), Value: []propositional.Addend{{Factor: 1, Variable: propositional.Variable(x)}}}
		if !inPairs {
			e.Condition = g.condition(4)
		}
		disjoint.Elements = append(disjoint.Elements, e)
	}
	start := int64(0)
	for x, e := range disjoint.Elements {
		window := []propositional.Element{{Low: start - g.between(0, 5), High: start + g.between(0, 4)}}
		g.Integers.Constraints = append(g.Integers.Constraints, propositional.Constraint{Kind: propositional.Domain, Variable: e.Value[0].Variable, Elements: window})
		start += e.Length - g.between(0, 1)
		for range 2 {
			bound := propositional.Constraint{Kind: propositional.Sum, Atom: g.literal(), Addends: e.Value, Relation: term.GreaterOrEqual, Bound: window[0].Low + g.between(0, 2)}
			if g.IntN(2) == 0 {
				bound.Relation, bound.Bound = term.LessOrEqual, window[0].High-g.between(0, 2)
			}
			g.Integers.Constraints = append(g.Integers.Constraints, bound)
		}
		for y, other := range disjoint.Elements[:x] {
			if g.IntN(10) == 0 {
				// These are alternatives, of which one always holds.
				l := g.literal()
				g.precedence(l, y+1, x+1, other.Length)
				g.precedence(-l, y+1, x+1, g.between(1, 4))
			} else if inPairs {
				first := g.newAtom()
				g.precedence(first, x+1, y+1, e.Length+g.between(0, 4)/4)
				g.precedence(-first, y+1, x+1, other.Length)
			}
		}
	}
	if !inPairs {
		g.Integers.Constraints = append(g.Integers.Constraints, disjoint)
	}
	if g.IntN(2) == 0 {
		g.Integers.Minimizes, g.Integers.Objective = true, g.addends(false)
	}
}

func TestSchedulesAgreeWithBruteForce(t *testing.T) {
	forRandomPrograms(t, *programs/15, func(s *subject) {
		if s.IntN(3) == 0 {
			s.schedule(4, true)
		} else {
			s.schedule(4+s.IntN(2), false)
		}
		s.start(true)
		for range 3 {
			s.runTask()
		}
	})
}

// TestEarliestValues raises the values of each connected part until they hold, as the manual describes them.
func TestEarliestValues(t *testing.T) {
	forRandomPrograms(t, *programs/5, func(s *subject) {
		const variables = 4
		s.testProgram = testProgram{Atoms: 3, Range: [2]int64{-99, 99}, Integers: propositional.Integers{Variables: variables, OnlyDifferences: true}}
		type edge struct {
			atom     literal
			from, to int
			distance int64
		}
		var edges []edge
		parts := []int{0, 1, 2, 3, 4}
		for range 1 + s.IntN(6) {
			e := edge{s.condition(2), s.IntN(variables + 1), 1 + s.IntN(variables), s.between(-5, 5)}
			if e.from == e.to {
				e.to = 0
			}
			s.precedence(e.atom, e.from, e.to, e.distance)
			c := &s.Integers.Constraints[len(edges)]
			c.Addends = slices.DeleteFunc(c.Addends, func(a propositional.Addend) bool { return a.Variable == 0 })
			for x, old, joined := 0, parts[e.from], parts[e.to]; x <= variables && old != 0 && joined != 0; x++ {
				if parts[x] == old {
					parts[x] = joined
				}
			}
			edges = append(edges, e)
		}
		s.attach(false)
		s.request.OneAssignment = true
		for s.solver.Begin(s.request); s.solver.Next(); {
			m := s.found()
			for x := 1; x <= variables; x++ {
				var times [variables + 1]int64
				used := false
				for range variables + 1 {
					for _, e := range edges {
						if m.holds(e.atom) && max(parts[e.from], parts[e.to]) == parts[x] {
							times[e.to], used = max(times[e.to], times[e.from]+e.distance), used || e.from == x || e.to == x
						}
					}
				}
				if value, has := s.values.Value(propositional.Variable(x)); has != used || has && value != times[x]-times[0] {
					s.fail("in %v variable %d should be %d, if %v", m, x, times[x]-times[0], used)
				}
			}
		}
	})
}
