package solve

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// TestMain fixes the seed and the count. Flags on the command line override both.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "3000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// hectic limits restart, delete clauses and change strategy at nearly every conflict.
var hectic = limits{
	restartUnit: 1, learnt: 2, learntStep: 1, maxLearnt: 50, poolSlack: -1 << 30, turn: 1,
	undonePerCore: 2, fewSupports: 1, longestJump: 2, atomsPerTester: 1, counterGates: 2000,
}

// randomProgram first draws the program's character, so that each mix of features is common.
// Uniform draws give far more programs that need search than rapid's, which favour small values.
func randomProgram(random *rand.Rand, atoms, rules int, heavy int64) testProgram {
	p := testProgram{Atoms: atoms}
	negation, disjunction, weights := random.IntN(6), random.IntN(3)*2, random.IntN(3)*2
	choices, constraints, shortest := random.IntN(3), random.IntN(4), random.IntN(3)
	literals := func(count, negation int) (result []propositional.Literal) {
		for range count {
			l := propositional.Literal(1 + random.IntN(atoms))
			if random.IntN(10) < negation {
				l = -l
			}
			result = append(result, l)
		}
		return result
	}
	if random.IntN(2) == 0 {
		p.Rules = append(p.Rules, testRule{Kind: propositional.Choice, Head: literals(1+random.IntN(atoms), 0)})
	}
	for range rules {
		r := testRule{Head: literals(1, 0), Body: literals(shortest+random.IntN(3), negation)}
		switch kind := random.IntN(disjunction + weights + choices + constraints + 3); {
		case kind < disjunction:
			r.Head, r.Body = literals(2+random.IntN(2)+random.IntN(8)/7*8, 0), literals(random.IntN(3), negation)
		case kind < disjunction+weights:
			r.Kind, r.Body = propositional.Weighted, literals(random.IntN(8), negation)
			heaviest, total := []int64{1, 1, 4, heavy}[random.IntN(4)], int64(0)
			for range r.Body {
				r.Weights = append(r.Weights, 1+random.Int64N(heaviest))
				total += r.Weights[len(r.Weights)-1]
			}
			r.Bound = random.Int64N(total + 2)
		case kind < disjunction+weights+choices:
			r.Kind, r.Head = propositional.Choice, literals(random.IntN(4), 0)
		case kind < disjunction+weights+choices+constraints:
			r.Head, r.Body = nil, literals(1+shortest+random.IntN(3), 5)
		}
		p.Rules = append(p.Rules, r)
	}
	for _, atom := range literals(random.IntN(2)*random.IntN(6), 0) {
		p.Externals = append(p.Externals, propositional.External{Atom: atom, Value: propositional.ExternalValue(random.IntN(4))})
	}
	levels, heaviest := 1+random.Int64N(3), []int64{1, 3, 20, 1 << 40}[random.IntN(4)]
	for _, l := range literals(1+random.IntN(2*atoms), 3) {
		if random.IntN(20) == 0 {
			l = 0
		}
		weight := random.Int64N(heaviest+1) - random.Int64N(heaviest+1)*int64(random.IntN(2))
		p.Costs = append(p.Costs, propositional.Cost{Literal: l, Level: random.Int64N(levels) - 1, Weight: weight})
	}
	return p
}

func drawProgram(t *rapid.T) (testProgram, *Solver) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
	atoms := 11 - rapid.IntRange(0, 10).Draw(t, "fewer atoms")
	p := randomProgram(random, atoms, random.IntN(3*atoms+2), 1<<58)
	t.Logf("%+v", p)
	return p, newSolver(p.build(), budget.Unlimited(), rapid.SampledFrom([]limits{hectic, defaultLimits()}).Draw(t, "limits"))
}

func modelOf(s *Solver, atoms int) (set atomSet) {
	for atom := propositional.Literal(1); int(atom) <= atoms; atom++ {
		if s.Holds(atom) && !s.Holds(-atom) {
			set |= 1 << atom
		}
	}
	return set
}

func checkEnumeration(t rapid.TB, p testProgram, s *Solver, want []atomSet) {
	var got []atomSet
	for exhausted := s.Exhausted(); s.Next(); exhausted = s.Exhausted() {
		model := modelOf(s, p.Atoms)
		if got = append(got, model); exhausted || len(got) > len(want) {
			t.Fatalf("found %b after the end (exhausted: %v), want %b", got, exhausted, want)
		}
		if !slices.Equal(s.Cost(), p.cost(model)) {
			t.Fatalf("%b costs %v, want %v", model, s.Cost(), p.cost(model))
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Fatalf("found %b, want %b", got, want)
	}
	if !s.Exhausted() || s.Next() {
		t.Fatal("the search goes on after its end")
	}
}

// checkImprovement runs Improve to its end, and returns the optimal answer sets.
func checkImprovement(t rapid.TB, p testProgram, s *Solver, all []atomSet) []atomSet {
	var last []Cost
	for s.Improve() {
		model := modelOf(s, p.Atoms)
		if !slices.Contains(all, model) || !slices.Equal(s.Cost(), p.cost(model)) {
			t.Fatalf("found %b at %v, want one of %b at its own cost", model, s.Cost(), all)
		}
		if last != nil && compareCosts(s.Cost(), last) >= 0 {
			t.Fatalf("cost went from %v to %v", last, s.Cost())
		}
		last = s.Cost()
	}
	best := p.optimal(all)
	if len(best) > 0 && (last == nil || !slices.Contains(best, modelOf(s, p.Atoms))) {
		t.Fatalf("ended at %v, want %v", last, p.cost(best[0]))
	}
	return best
}

func TestEnumeratesEachAnswerSetOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, s := drawProgram(t)
		checkEnumeration(t, p, s, p.answerSets())
	})
}

func TestImprovesToTheOptimumThenEnumeratesIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, s := drawProgram(t)
		checkEnumeration(t, p, s, checkImprovement(t, p, s, p.answerSets()))
	})
}

func TestConsequences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, s := drawProgram(t)
		sets := p.answerSets()
		if rapid.Bool().Draw(t, "optimise") {
			sets = checkImprovement(t, p, s, sets)
		}
		var candidates []propositional.Literal
		for _, l := range rapid.SliceOfN(rapid.IntRange(-p.Atoms, p.Atoms), 0, 30).Draw(t, "candidates") {
			candidates = append(candidates, propositional.Literal(l))
		}
		checkConsequences(t, s, sets, candidates, rapid.Bool().Draw(t, "brave"))
	})
}
