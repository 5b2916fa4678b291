package solve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// dice draws the parts of programs and requests.
type dice struct{ *rand.Rand }

func drawDice(t *rapid.T) dice {
	return dice{rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))}
}

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) literals(count, atoms int) (result literals) {
	for range count {
		result = append(result, propositional.Literal((1+d.IntN(atoms))*(1-2*d.IntN(2))))
	}
	return result
}

func (d dice) limits() limits { return []limits{hectic, defaultLimits()}[d.IntN(2)] }

// extension draws a program with directives, whose heads are the atoms after the known ones.
func (d dice) extension(known, added int) testProgram {
	atoms := known + added
	p := randomProgram(d.Rand, atoms, d.IntN(2*added+2), 1<<58)
	renew := func(atom propositional.Literal) propositional.Literal {
		return propositional.Literal(known + 1 + int(atom-1)%added)
	}
	for _, r := range p.Rules {
		for i, atom := range r.Head {
			r.Head[i] = renew(atom)
		}
	}
	for i := range p.Externals {
		p.Externals[i].Atom = renew(p.Externals[i].Atom)
	}
	// More answer sets give the tasks more to get wrong.
	for _, l := range d.literals(d.IntN(2*added), atoms) {
		p.Rules = append(p.Rules, testRule{Kind: propositional.Choice, Head: literals{renew(l.Atom())}})
	}
	for _, l := range d.literals(d.IntN(2)*d.IntN(12), atoms) {
		p.Heuristics = append(p.Heuristics, propositional.Heuristic{
			Atom: l.Atom(), Modifier: uint8(d.IntN(6)), Bias: d.Int64N(7) - 3, Priority: d.Int64N(3), Condition: d.literals(d.IntN(3), atoms),
		})
	}
	nodes := 2 + d.Int32N(6)
	for range d.IntN(2) * d.IntN(12) {
		edge := propositional.Edge{From: d.Int32N(nodes), To: d.Int32N(nodes), Condition: d.literals(1+d.IntN(2), atoms)}
		if d.oneIn(10) {
			edge.Condition = nil
		}
		p.Edges = append(p.Edges, edge)
	}
	if d.oneIn(5) {
		p.Costs = nil
	}
	return p
}

func (p *testProgram) extend(more testProgram) {
	p.Atoms, p.Costs = more.Atoms, more.Costs
	p.Rules, p.Externals = append(p.Rules, more.Rules...), append(p.Externals, more.Externals...)
	p.Edges = append(p.Edges, more.Edges...)
}

func (d dice) request(p testProgram, all []atomSet) Request {
	r := Request{
		Fixed: d.literals(d.IntN(3)/2, p.Atoms), Assume: d.literals(d.IntN(2)*d.IntN(8), p.Atoms),
		Project: d.literals(d.IntN(6), p.Atoms), Projects: d.oneIn(2), IgnoreHeuristics: d.oneIn(4),
		Costs: CostMode(d.IntN(4)), Signs: SignMode(d.IntN(4)), RandomFrequency: float64(d.IntN(3)) / 2,
	}
	if d.oneIn(8) {
		r.Assume, r.Project = append(r.Assume, 0), append(r.Project, 0)
	}
	if d.oneIn(2) {
		r.Seed = new(d.Uint64())
	}
	if d.oneIn(3) && len(all) > 0 {
		for _, cost := range p.cost(all[d.IntN(len(all))]) {
			r.Bound = append(r.Bound, cost.Weight+d.Int64N(3)-1)
		}
		r.Bound = append(r.Bound, 0)[:d.IntN(len(r.Bound)+2)]
	}
	if d.oneIn(10) {
		r.ConflictLimit = new(d.Int64N(4))
	} else if d.oneIn(20) {
		r.RestartLimit = new(d.Int64N(3))
	}
	r.RestartOnModel, r.Near = d.oneIn(4), d.literals(d.IntN(2)*d.IntN(8), p.Atoms)
	if d.oneIn(4) {
		r.Domain = Domain{DomainModifier(d.IntN(8)), DomainPick(d.IntN(32)), d.literals(d.IntN(8), p.Atoms)}
	}
	return r
}

// admitted returns the answer sets that meet a request's fixed literals and bound, and some assumptions.
func (p testProgram) admitted(all []atomSet, r Request, assumed literals) []atomSet {
	return slices.DeleteFunc(slices.Clone(all), func(set atomSet) bool {
		var cost []int64
		for _, c := range p.cost(set) {
			cost = append(cost, c.Weight)
		}
		levels := min(len(cost), len(r.Bound))
		return !set.holdsAll(r.Fixed) || !set.holdsAll(assumed) || r.Costs != Ignored && slices.Compare(cost[:levels], r.Bound[:levels]) > 0
	})
}

// checkTask draws a request and holds its results against the definitions. It may leave the task at any point.
func checkTask(t *rapid.T, d dice, p testProgram, s *Solver, all []atomSet) {
	r := d.request(p, all)
	t.Logf("%+v", r)
	want := p.admitted(all, r, r.Assume)
	satisfiable := len(want) > 0
	var reported []atomSet
	r.Improved = func() {
		model := modelOf(s, p.Atoms)
		if !slices.Contains(want, model) || len(reported) > 0 && compareCosts(s.Cost(), p.cost(reported[len(reported)-1])) >= 0 {
			t.Fatalf("%b is no improvement on %b", model, reported)
		}
		reported = append(reported, model)
	}
	consequences := d.oneIn(4)
	if consequences {
		r.Improved = nil
	}
	s.Begin(r)
	if r.Costs == Optimal {
		if d.oneIn(8) {
			s.Improve()
			s.Improve()
			return
		}
		if r.ConflictLimit == nil && r.RestartLimit == nil {
			checkImprovement(t, p, s, want)
		}
		for s.Improve() {
		}
		want = p.optimal(want)
	}
	if consequences {
		checkConsequences(t, s, want, append(d.literals(d.IntN(12), p.Atoms), 0), d.oneIn(2))
	} else {
		ended := checkYield(t, p, s, r, slices.Clone(want), d.IntN(4)*d.IntN(200))
		ranked := r.Costs == Ranked && len(p.Costs) > 0 && satisfiable && !s.Stopped()
		if ranked && (len(reported) == 0 || !slices.Contains(p.optimal(want), reported[len(reported)-1])) {
			t.Fatalf("the improvements %b do not end in an optimum", reported)
		}
		if !ended {
			return
		}
	}
	if s.Stopped() {
		stats := s.Stats()
		if (r.ConflictLimit == nil || stats.Conflicts != *r.ConflictLimit) && (r.RestartLimit == nil || stats.Restarts != *r.RestartLimit) || s.Exhausted() {
			t.Fatalf("stopped at %+v, exhausted: %v", stats, s.Exhausted())
		}
	} else if !satisfiable {
		checkConflict(t, p, r, all, s.Conflict())
	}
}

// checkYield calls Next until it returns false, and reports that, or until it has had enough.
func checkYield(t *rapid.T, p testProgram, s *Solver, r Request, left []atomSet, enough int) (ended bool) {
	for count, exhausted := 0, false; s.Next(); exhausted = s.Exhausted() {
		model := modelOf(s, p.Atoms)
		if exhausted || !slices.Contains(left, model) {
			t.Fatalf("found %b (exhausted: %v), want one of %b", model, exhausted, left)
		}
		cost := p.cost(model)
		if r.Costs == Ranked && compareCosts(cost, p.cost(p.optimal(left)[0])) != 0 {
			t.Fatalf("found %b at %v before %b", model, cost, p.optimal(left))
		}
		if r.Costs == Ignored {
			cost = nil
		}
		if !slices.Equal(s.Cost(), cost) {
			t.Fatalf("%b costs %v, want %v", model, s.Cost(), cost)
		}
		left = slices.DeleteFunc(left, func(set atomSet) bool {
			differs := func(l propositional.Literal) bool { return set.holds(l) != model.holds(l) }
			return set == model || r.Projects && !slices.ContainsFunc(r.Project, differs)
		})
		if count++; count > enough && len(left) > 0 {
			return false
		}
	}
	if !s.Stopped() && (len(left) > 0 || !s.Exhausted()) || s.Next() {
		t.Fatalf("ended without %b, exhausted: %v", left, s.Exhausted())
	}
	return true
}

func checkConsequences(t *rapid.T, s *Solver, sets []atomSet, candidates literals, brave bool) {
	holds, satisfiable := s.Consequences(candidates, brave)
	if s.Stopped() {
		return
	}
	if satisfiable != (len(sets) > 0) {
		t.Fatalf("satisfiable is %v for %b", satisfiable, sets)
	}
	for i, l := range candidates {
		witnessed := slices.ContainsFunc(sets, func(set atomSet) bool { return set.holds(l) == brave })
		if want := satisfiable && witnessed == brave; holds[i] != want {
			t.Fatalf("literal %d is reported %v in %b", l, holds[i], sets)
		}
	}
}

func checkConflict(t *rapid.T, p testProgram, r Request, all []atomSet, conflict []int) {
	var members literals
	for _, i := range conflict {
		members = append(members, r.Assume[i])
	}
	if sets := p.admitted(all, r, members); len(sets) > 0 || !slices.IsSorted(conflict) {
		t.Fatalf("the conflict %v holds in %b", conflict, sets)
	}
	for i := range members {
		if len(p.admitted(all, r, slices.Delete(slices.Clone(members), i, i+1))) == 0 {
			t.Fatalf("the conflict %v does not need %v", members, members[i])
		}
	}
}

func TestOneTask(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDice(t)
		p := d.extension(0, 1+d.IntN(9))
		t.Logf("%+v", p)
		checkTask(t, d, p, newSolver(p.build(), budget.Unlimited(), d.limits()), p.answerSets())
	})
}

// checkLasting grows a program up to a number of atoms, with tasks between, while an oracle can give its answer sets.
func checkLasting(t *rapid.T, atoms int, oracle func(testProgram) ([]atomSet, bool)) {
	d := drawDice(t)
	p := d.extension(0, 1+d.IntN(atoms-2))
	t.Logf("%+v", p)
	s := newSolver(p.build(), budget.Unlimited(), d.limits())
	s.lasting = true
	for all, known := oracle(p); known; all, known = oracle(p) {
		for range d.IntN(5) {
			checkTask(t, d, p, s, all)
		}
		if p.Atoms == atoms {
			return
		}
		more := d.extension(p.Atoms, 1+d.IntN(atoms-p.Atoms))
		t.Logf("extended by %+v", more)
		s.Extend(more.build())
		p.extend(more)
	}
}

func TestTasksAndExtensionsOfALastingSolver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkLasting(t, 9, func(p testProgram) ([]atomSet, bool) { return p.answerSets(), true })
	})
}

// Programs too large for brute force have real conflicts. Their oracle is plain enumeration, without edges.
func TestLastingSolverAgreesWithAFreshOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkLasting(t, 40, func(p testProgram) (sets []atomSet, known bool) {
			plain := testProgram{Atoms: p.Atoms, Rules: p.Rules, Externals: p.Externals}
			for s := New(plain.build(), budget.Unlimited()); len(sets) < 100; sets = append(sets, modelOf(s, p.Atoms)) {
				if !s.Next() {
					return slices.DeleteFunc(sets, func(set atomSet) bool { return !p.isAcyclic(set) }), true
				}
			}
			return nil, false
		})
	})
}

// Each constraint has a guard, as in an explanation, so that conflicts are long and first cores seldom minimal.
func TestConflictsAmongGuardedConstraints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDice(t)
		var p testProgram
		free := p.choose(2 + d.IntN(4))
		guards, clauses := p.choose(8*len(free)), []literals{}
		for _, guard := range guards {
			clauses = append(clauses, d.literals(2+d.IntN(2), len(free)))
			p.add(nil, append(literals{guard}, clauses[len(clauses)-1]...)...)
		}
		satisfiable := func(members []int) bool {
			for set := atomSet(0); set < 2<<len(free); set += 2 {
				if !slices.ContainsFunc(members, func(i int) bool { return set.holdsAll(clauses[i]) }) {
					return true
				}
			}
			return false
		}
		s := newSolver(p.build(), budget.Unlimited(), d.limits())
		if s.Begin(Request{Assume: guards, Signs: SignMode(d.IntN(4))}); s.Next() {
			return
		}
		conflict := s.Conflict()
		if satisfiable(conflict) {
			t.Fatalf("%v of %v is no conflict", conflict, clauses)
		}
		for i := range conflict {
			if !satisfiable(slices.Delete(slices.Clone(conflict), i, i+1)) {
				t.Fatalf("%v of %v does not need %d", conflict, clauses, conflict[i])
			}
		}
	})
}
