package integer

import (
	"fmt"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

type (
	literal  = propositional.Literal
	literals = []literal
)

// testProgram has free atoms, constraints on them, and integers. It is plain data, so that a failing case prints legibly.
type testProgram struct {
	Atoms      int
	Denials    []literals
	Costs      []propositional.Cost
	Heuristics []propositional.Heuristic
	Integers   propositional.Integers
	Range      [2]int64
}

// build leaves out the rules of the atoms up to known, and the denials among those.
func (p *testProgram) build(known int) *propositional.Program {
	program := propositional.NewProgram(budget.Unlimited())
	program.Atoms, program.Costs, program.Integers = p.Atoms, p.Costs, &p.Integers
	program.Heuristics = p.Heuristics
	for atom := known + 1; atom <= p.Atoms; atom++ {
		program.AddChoice(literals{literal(atom)}, nil)
	}
	for _, body := range p.Denials {
		program.Add(nil, body)
	}
	return program
}

// solution has bit n of atoms set if it holds atom n. The first of values is 1, for the addends without a variable.
type solution struct {
	atoms  uint64
	values []int64
}

func (s solution) holds(l literal) bool { return l == 0 || (s.atoms>>l.Atom()&1 == 1) == (l > 0) }

func (s solution) holdsAll(all literals) bool {
	return !slices.ContainsFunc(all, func(l literal) bool { return !s.holds(l) })
}

func (s solution) String() string { return fmt.Sprintf("%b%v", s.atoms, s.values[1:]) }

func (s solution) sum(addends []propositional.Addend) (total int64) {
	for _, a := range addends {
		if s.holds(a.Condition) {
			total += a.Factor * s.values[a.Variable] * s.values[a.Times]
		}
	}
	return total
}

func (s solution) satisfies(c *propositional.Constraint) bool {
	switch c.Kind {
	case propositional.Domain:
		return slices.ContainsFunc(c.Elements, func(e propositional.Element) bool {
			return s.holds(e.Condition) && e.Low <= s.values[c.Variable] && s.values[c.Variable] <= e.High
		})
	case propositional.Distinct, propositional.Disjoint:
		for i, x := range c.Elements {
			for _, y := range c.Elements[:i] {
				if a, b := s.sum(x.Value), s.sum(y.Value); s.holds(x.Condition) && s.holds(y.Condition) &&
					a < b+max(y.Length, 1) && b < a+max(x.Length, 1) {
					return false
				}
			}
		}
		return true
	}
	return c.Relation.Holds(int(max(-1, min(s.sum(c.Addends)-c.Bound, 1))))
}

func (p *testProgram) admits(s solution) bool {
	hasDomain := uint64(0)
	for i := range p.Integers.Constraints {
		c := &p.Integers.Constraints[i]
		if required := s.holds(c.Atom); (required || c.InBody) && required != s.satisfies(c) {
			return false
		} else if required && c.Kind == propositional.Domain {
			hasDomain |= 1 << c.Variable
		}
	}
	for x := 1; x < len(s.values); x++ {
		if hasDomain>>x&1 == 0 && (s.values[x] < p.Range[0] || s.values[x] > p.Range[1]) {
			return false
		}
	}
	return !slices.ContainsFunc(p.Denials, s.holdsAll)
}

// solutions tries all atoms, with all values in the range or a domain. It tries a variable only once
// those before it satisfy the constraints, and the parts of a Distinct or Disjoint, that have no later one.
func (p *testProgram) solutions() (all []solution) {
	s := solution{values: make([]int64, p.Integers.Variables+1)}
	s.values[0] = 1
	spans, due := make([][2]int64, len(s.values)), make([][]propositional.Constraint, len(s.values))
	for x := range spans {
		spans[x] = p.Range
		for _, c := range p.Integers.Constraints {
			for _, e := range c.Elements {
				if int(c.Variable) == x {
					spans[x] = [2]int64{min(spans[x][0], e.Low), max(spans[x][1], e.High)}
				}
			}
			c.Elements = slices.DeleteFunc(slices.Clone(c.Elements), func(e propositional.Element) bool { return lastVariable(e.Value) > x })
			if last := max(lastVariable(c.Addends), int(c.Variable)); last == x || last < x && len(c.Elements) > 0 {
				due[x] = append(due[x], c)
			}
		}
	}
	var try func(x int)
	try = func(x int) {
		for i := range due[x] {
			if c := &due[x][i]; s.holds(c.Atom) && !s.satisfies(c) {
				return
			}
		}
		if x++; x < len(s.values) {
			for s.values[x] = spans[x][0]; s.values[x] <= spans[x][1]; s.values[x]++ {
				try(x)
			}
		} else if p.admits(s) {
			all = append(all, solution{s.atoms, slices.Clone(s.values)})
		}
	}
	for s.atoms = 0; s.atoms < 2<<p.Atoms; s.atoms += 2 {
		try(0)
	}
	return all
}

func lastVariable(addends []propositional.Addend) (last int) {
	for _, a := range addends {
		last = max(last, int(a.Variable), int(a.Times))
	}
	return last
}

// cost has the levels of the program, highest first.
func (p *testProgram) cost(s solution) (cost []int64) {
	for level := int64(1); level >= -1; level-- {
		total, exists := int64(0), level == 0 && p.Integers.Minimizes
		if exists {
			total = s.sum(p.Integers.Objective)
		}
		for _, c := range p.Costs {
			if exists = exists || c.Level == level; c.Level == level && s.holds(c.Literal) {
				total += c.Weight
			}
		}
		if exists {
			cost = append(cost, total)
		}
	}
	return cost
}

var relations = []term.Relation{term.Less, term.LessOrEqual, term.Equal, term.NotEqual, term.GreaterOrEqual, term.Greater}
