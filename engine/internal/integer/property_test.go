package integer

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

var (
	programs  = flag.Uint64("programs", 3000, "how many random programs each property is tried on")
	firstSeed = flag.Uint64("first", 0, "the seed of the first")
)

// subject is a solver of a random program, beside the solutions that brute force finds.
type subject struct {
	*generator
	t         *testing.T
	seed      uint64
	solver    *solve.Solver
	values    *Values
	solutions []solution

	request       solve.Request
	distinguished []propositional.Variable
}

func (s *subject) start(lasting bool) {
	s.attach(lasting)
	s.solutions = s.testProgram.solutions()
}

func (s *subject) attach(lasting bool) {
	program := s.build(0)
	if s.solver = solve.New(program, budget.Unlimited()); lasting {
		s.solver = solve.NewLasting(program, budget.Unlimited())
	}
	limits := defaultLimits()
	if s.IntN(2) == 0 {
		limits.firstCreepCheck, limits.mostOrdered, limits.valuesPerTerm, limits.spareLiterals = 1, s.IntN(4), s.between(0, 2), s.IntN(30)
		if limits.longestShortSum = 2; s.IntN(3) == 0 {
			limits.longestRound, limits.entriesPerView = s.IntN(4), 0
		}
	}
	s.values = attach(s.solver, program, Options{Range: &s.Range}, limits)
}

func (s *subject) fail(format string, arguments ...any) {
	s.t.Helper()
	s.t.Fatalf("seed %d: %s\n%+v\n%+v, distinguished %v", s.seed, fmt.Sprintf(format, arguments...), s.testProgram, s.request, s.distinguished)
}

// begin draws a task, and returns the solutions that it admits.
func (s *subject) begin() []solution {
	r := solve.Request{Assume: s.literals(2), Fixed: s.literals(1), Costs: solve.CostMode(s.IntN(4)), OneAssignment: s.IntN(3) == 0}
	if s.IntN(3) == 0 {
		r.Seed = new(s.Uint64())
	}
	if s.IntN(4) == 0 {
		r.RestartOnModel, r.Near, r.Signs, r.RandomFrequency = s.IntN(2) == 0, s.literals(2), solve.SignMode(s.IntN(4)), s.Float64()
	}
	if r.Projects = s.IntN(4) == 0; r.Projects {
		r.Project = s.literals(2)
	}
	if r.Costs != solve.Ignored && s.IntN(4) == 0 {
		r.Bound = []int64{s.between(-4, 4), s.between(-4, 4)}[:1+s.IntN(2)]
	}
	s.request, s.distinguished = r, nil
	for x := 1; x <= s.Integers.Variables && !r.OneAssignment; x++ {
		if !r.Projects || s.IntN(2) == 0 {
			s.distinguished = append(s.distinguished, propositional.Variable(x))
		}
	}
	s.values.Distinguish(s.distinguished)
	s.solver.Begin(r)
	return s.admitted(r.Assume)
}

func (s *subject) admitted(assumed literals) []solution {
	return slices.DeleteFunc(slices.Clone(s.solutions), func(m solution) bool {
		cost := s.cost(m)
		levels := min(len(cost), len(s.request.Bound))
		return !m.holdsAll(assumed) || !m.holdsAll(s.request.Fixed) || slices.Compare(cost[:levels], s.request.Bound[:levels]) > 0
	})
}

// identity is equal for the solutions that count as one.
func (s *subject) identity(m solution) string {
	atoms := m.atoms
	if s.request.Projects {
		atoms = 0
		for _, l := range s.request.Project {
			atoms |= m.atoms & (1 << l.Atom())
		}
	}
	values := []int64{int64(atoms)}
	for _, x := range s.distinguished {
		values = append(values, m.values[x])
	}
	return fmt.Sprint(values)
}

// found returns the solver's model, once it has checked that this is a solution and has the cost that is claimed.
func (s *subject) found() solution {
	m := solution{values: []int64{1}}
	for atom := literal(1); int(atom) <= s.Atoms; atom++ {
		if s.solver.Holds(atom) {
			m.atoms |= 1 << atom
		}
	}
	for x := 1; x <= s.Integers.Variables; x++ {
		value, has := s.values.Value(propositional.Variable(x))
		if !has {
			value = s.Range[0]
		}
		m.values = append(m.values, value)
	}
	if !s.admits(m) || !m.holdsAll(s.request.Assume) || !m.holdsAll(s.request.Fixed) {
		s.fail("%v is no solution", m)
	}
	var cost []int64
	for _, c := range s.solver.Cost() {
		cost = append(cost, c.Weight)
	}
	if s.request.Costs != solve.Ignored && !slices.Equal(cost, s.cost(m)) {
		s.fail("%v costs %v, not %v", m, s.cost(m), cost)
	}
	return m
}

// optimise returns the cheapest of some solutions, and has the solver find their cost.
func (s *subject) optimise(admitted []solution) []solution {
	if s.request.Costs != solve.Optimal || len(admitted) == 0 || len(s.cost(admitted[0])) == 0 {
		return admitted
	}
	least := s.cost(slices.MinFunc(admitted, s.compare))
	var best []int64
	for s.solver.Improve() {
		cost := s.cost(s.found())
		if best != nil && slices.Compare(cost, best) >= 0 {
			s.fail("%v is no better than %v", cost, best)
		}
		best = cost
	}
	if !slices.Equal(best, least) {
		s.fail("the optimum is %v, not %v", least, best)
	}
	return slices.DeleteFunc(admitted, func(m solution) bool { return !slices.Equal(s.cost(m), least) })
}

func (s *subject) compare(x, y solution) int { return slices.Compare(s.cost(x), s.cost(y)) }

// enumerate leaves the task after most models.
func (s *subject) enumerate(admitted []solution, most int) {
	left := map[string]solution{}
	for _, m := range admitted {
		if cheapest, has := left[s.identity(m)]; !has || s.compare(m, cheapest) < 0 {
			left[s.identity(m)] = m
		}
	}
	var last []int64
	for ; most > 0 && s.solver.Next(); most-- {
		m := s.found()
		cheapest, has := left[s.identity(m)]
		if !has {
			s.fail("%v is repeated or not wanted", m)
		}
		if s.request.Costs == solve.Optimal || s.request.Costs == solve.Ranked {
			if s.compare(m, cheapest) != 0 || slices.Compare(s.cost(m), last) < 0 {
				s.fail("%v comes out of order", m)
			}
			last = s.cost(m)
		}
		if delete(left, s.identity(m)); s.IntN(2) == 0 && s.solver.Exhausted() && len(left) > 0 {
			s.fail("exhausted before %v", left)
		}
	}
	if most > 0 && len(left) > 0 {
		s.fail("missing %v", left)
	}
}

func (s *subject) checkConflict() {
	var members literals
	for _, i := range s.solver.Conflict() {
		members = append(members, s.request.Assume[i])
	}
	if len(s.admitted(members)) > 0 {
		s.fail("%v is no conflict", members)
	}
	for i := range members {
		if len(s.admitted(slices.Delete(slices.Clone(members), i, i+1))) == 0 {
			s.fail("the conflict %v is not minimal", members)
		}
	}
}

func (s *subject) checkConsequences(admitted []solution) {
	candidates, brave := s.literals(4), s.IntN(2) == 0
	holds, satisfiable := s.solver.Consequences(candidates, brave)
	for i, l := range candidates {
		if want := slices.ContainsFunc(admitted, func(m solution) bool { return m.holds(l) == brave }) == brave; !satisfiable || holds[i] != want {
			s.fail("brave %v: %d should be %v", brave, l, want)
		}
	}
}

func (s *subject) runTask() {
	admitted := s.optimise(s.begin())
	switch {
	case len(admitted) == 0:
		s.enumerate(nil, 1)
		s.checkConflict()
	case s.request.Costs != solve.Ranked && s.IntN(5) == 0:
		s.checkConsequences(admitted)
	case s.IntN(4) == 0:
		s.enumerate(admitted, 1+s.IntN(5))
	default:
		s.enumerate(admitted, len(admitted)+1)
	}
}

func forRandomPrograms(t *testing.T, count uint64, test func(s *subject)) {
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		test(&subject{generator: newGenerator(seed), t: t, seed: seed})
	}
}

func TestTasksAgreeWithBruteForce(t *testing.T) {
	forRandomPrograms(t, *programs, func(s *subject) {
		if s.IntN(2) == 0 {
			s.extend(s.IntN(3), s.IntN(2))
		}
		s.start(false)
		s.runTask()
	})
}

func TestLastingSolversAgreeWithBruteForce(t *testing.T) {
	forRandomPrograms(t, *programs/4, func(s *subject) {
		s.start(true)
		for step := range 3 {
			for range 1 + s.IntN(3) {
				s.runTask()
			}
			known := s.Atoms
			s.extend(s.IntN(2), step%2)
			more := s.build(known)
			s.solver.Extend(more)
			if s.solutions = s.testProgram.solutions(); !s.values.Extend(more) {
				s.start(true)
			}
		}
	})
}

func TestSeedsDrawValuesAndOrders(t *testing.T) {
	s := &subject{generator: newGenerator(0), t: t}
	s.testProgram = testProgram{Atoms: 1, Range: [2]int64{0, 1000}, Integers: propositional.Integers{Variables: 3}}
	disjoint := propositional.Constraint{Kind: propositional.Disjoint}
	for x := range propositional.Variable(3) {
		disjoint.Elements = append(disjoint.Elements, propositional.Element{Length: 100, Value: []propositional.Addend{{Factor: 1, Variable: x + 1}}})
	}
	s.Integers.Constraints = []propositional.Constraint{disjoint}
	values, orders := map[int64]bool{}, map[[3]bool]bool{}
	for seed := range uint64(100) {
		s.attach(false)
		s.solver.Begin(solve.Request{Seed: &seed})
		s.solver.Next()
		v := s.found().values
		values[v[1]], orders[[3]bool{v[1] < v[2], v[2] < v[3], v[1] < v[3]}] = true, true
	}
	if len(values) < 50 || len(orders) < 6 {
		t.Errorf("100 seeds gave %d values and %d orders", len(values), len(orders))
	}
}
