package integer

import (
	"slices"
	"testing"

	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// plant widens the ranges beyond brute force, and bends the constraints so that a solution just satisfies them.
func (g *generator) plant() solution {
	bits := 6 + g.IntN(48)
	if slices.Contains(g.kinds, propositional.Product) {
		bits = min(bits, 25)
	}
	most := int64(1)<<bits - 1
	g.Range, g.Denials = [2]int64{-most, most}, nil
	planted := solution{atoms: g.Uint64() & (2<<g.Atoms - 2), values: []int64{1}}
	for range g.Integers.Variables {
		planted.values = append(planted.values, g.between(-most, most)>>max(4, g.IntN(bits)))
	}
	var kept []propositional.Constraint
	for _, c := range g.Integers.Constraints {
		for i := range c.Elements {
			if e := &c.Elements[i]; c.Kind == propositional.Domain {
				e.Low, e.High = e.Low+planted.values[c.Variable], min(e.High+planted.values[c.Variable]+g.between(0, 1)*most, most)
			}
		}
		if c.Relation != 0 && planted.holds(c.Atom) {
			c.Bound += planted.sum(c.Addends)
			if c.Relation == term.Equal {
				c.Bound = planted.sum(c.Addends)
			}
		}
		if required := planted.holds(c.Atom); !required && !c.InBody || required == planted.satisfies(&c) {
			kept = append(kept, c)
		}
	}
	g.Integers.Constraints, g.Integers.OnlyDifferences = kept, false
	if bits > 47 {
		// The cost could overflow.
		g.Integers.Minimizes, g.Integers.Objective = false, nil
	}
	return planted
}

func TestPlantedSolutionsAreNotLost(t *testing.T) {
	finished := uint64(0)
	forRandomPrograms(t, *programs/3, func(s *subject) {
		s.extend(1, 1)
		s.extend(1, 0)
		s.extend(0, 0)
		planted := s.plant()
		s.attach(false)
		s.request.ConflictLimit = new(int64(40))
		if s.IntN(2) == 0 {
			s.request.Seed = new(s.Uint64())
		}
		s.solver.Begin(s.request)
		var best *solution
		for s.solver.Improve() {
			best = new(s.found())
		}
		if s.solver.Stopped() {
			return
		}
		if finished++; best == nil || s.compare(*best, planted) > 0 {
			s.fail("got %v, though there is %v", best, planted)
		}
	})
	if finished < *programs/5 {
		t.Errorf("only %d searches ended", finished)
	}
}
