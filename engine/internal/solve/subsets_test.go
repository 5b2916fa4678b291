package solve

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// among has bit i set if the set holds literal i.
func (s atomSet) among(listed literals) (bits uint64) {
	for i, l := range listed {
		if s.holds(l) {
			bits |= 1 << i
		}
	}
	return bits
}

func minimalAmong(sets []atomSet, listed literals) (minimal []uint64) {
	for _, set := range sets {
		own := set.among(listed)
		if !slices.ContainsFunc(sets, func(other atomSet) bool { return other.among(listed)&^own == 0 && other.among(listed) != own }) {
			minimal = append(minimal, own)
		}
	}
	slices.Sort(minimal)
	return slices.Compact(minimal)
}

func checkMinimalSets(t *rapid.T, p testProgram, s *Solver, sets []atomSet, listed literals) {
	var got []uint64
	for exhausted := false; s.Next(); exhausted = s.Exhausted() {
		model := modelOf(s, p.Atoms)
		if got = append(got, model.among(listed)); exhausted || !slices.Contains(sets, model) || len(got) > len(sets) {
			t.Fatalf("found %b (exhausted: %v), want one of %b", model, exhausted, sets)
		}
	}
	if slices.Sort(got); !slices.Equal(got, minimalAmong(sets, listed)) || !s.Exhausted() {
		t.Fatalf("found %b of %v, want %b", got, listed, minimalAmong(sets, listed))
	}
}

func TestMinimalSets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDice(t)
		p := d.extension(0, 1+d.IntN(9))
		s, all := newSolver(p.build(), budget.Unlimited(), d.limits()), p.answerSets()
		s.lasting = true
		for range 3 {
			r := d.request(p, all)
			r.Subsets, r.Minimal, r.ConflictLimit, r.RestartLimit = MinimalSets, d.literals(d.IntN(10), p.Atoms), nil, nil
			t.Logf("%+v %+v", p, r)
			want := p.admitted(all, r, r.Assume)
			if s.Begin(r); r.Costs == Optimal {
				want = checkImprovement(t, p, s, want)
			}
			if d.oneIn(3) {
				minimal := minimalAmong(want, r.Minimal)
				want = slices.DeleteFunc(want, func(set atomSet) bool { return !slices.Contains(minimal, set.among(r.Minimal)) })
				checkConsequences(t, s, want, r.Minimal, d.oneIn(2))
			} else if checkMinimalSets(t, p, s, want, r.Minimal); len(want) == 0 {
				checkConflict(t, p, r, all, s.Conflict())
			}
		}
	})
}

func TestHeuristicSetsAreMinimal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDice(t)
		p := d.extension(0, 1+d.IntN(9))
		p.Heuristics = nil
		r := Request{Subsets: HeuristicSets, Costs: Ignored}
		// A free atom makes sure that some atom is advised.
		listed := p.choose(1)
		for _, atom := range d.Perm(p.Atoms - 1)[:d.IntN(p.Atoms)] {
			listed = append(listed, propositional.Literal((atom+1)*(1-2*d.IntN(2))))
		}
		if d.oneIn(2) {
			r.Domain = Domain{FalseModifier, PickShown, listed}
		} else {
			for _, l := range listed {
				modifier := map[bool]modifier{true: modifyFalse, false: modifyTrue}[l > 0]
				p.Heuristics = append(p.Heuristics, propositional.Heuristic{Atom: l.Atom(), Modifier: uint8(modifier), Bias: 1 + d.Int64N(3)})
			}
		}
		t.Logf("%+v %+v", p, r)
		s := newSolver(p.build(), budget.Unlimited(), d.limits())
		s.Begin(r)
		checkMinimalSets(t, p, s, p.answerSets(), listed)
	})
}

func TestMinimalSetsAreNotFilteredFromAll(t *testing.T) {
	var p testProgram
	atoms := p.choose(200)
	p.add(nil, -atoms[3], -atoms[150])
	s, count := New(p.build(), budget.Unlimited()), 0
	for s.Begin(Request{Subsets: MinimalSets, Minimal: atoms, Signs: PositiveSigns}); s.Next(); {
		count++
	}
	if count != 2 || s.Stats().Choices > 1000 {
		t.Errorf("%d sets after %+v", count, s.Stats())
	}
}

func TestConsequencesSoFarBoundTheResult(t *testing.T) {
	var p testProgram
	atoms := p.choose(5)
	for i, x := range atoms {
		for _, y := range atoms[:i] {
			p.add(nil, x, y)
		}
	}
	s, steps := New(p.build(), budget.Unlimited()), 0
	s.Begin(Request{Improved: func() {
		holds, open := s.ConsequencesSoFar()
		if steps++; open+len(slices.DeleteFunc(slices.Clone(holds), func(h bool) bool { return !h })) != len(atoms) {
			t.Errorf("%v with %d open", holds, open)
		}
	}})
	if holds, _ := s.Consequences(atoms, true); steps < len(atoms) || slices.Contains(holds, false) {
		t.Errorf("%v in %d steps", holds, steps)
	}
}

func TestDisjunctionsLastForOneTask(t *testing.T) {
	var p testProgram
	atoms := p.choose(3)
	s := NewLasting(p.build(), budget.Unlimited())
	for _, c := range []struct {
		disjunction literals
		want        int
	}{{atoms, 7}, {nil, 0}, {atoms[:2], 6}} {
		s.Begin(Request{Disjunctions: [][]propositional.Literal{c.disjunction}, Assume: literals{4}})
		if got := countAnswerSets(s); got != c.want {
			t.Errorf("%d answer sets with one of %v, want %d", got, c.disjunction, c.want)
		}
	}
}

func TestFirstAnswerSetIsNear(t *testing.T) {
	var p testProgram
	atoms := p.choose(50)
	p.add(nil, atoms[10], atoms[20])
	s, kept := New(p.build(), budget.Unlimited()), 0
	s.Begin(Request{Near: atoms})
	s.Next()
	for _, atom := range atoms {
		if s.Holds(atom) {
			kept++
		}
	}
	if kept != len(atoms)-1 {
		t.Errorf("%d of %d atoms are kept", kept, len(atoms))
	}
}

func TestRestartOnModelMovesFar(t *testing.T) {
	var p testProgram
	atoms := p.choose(60)
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{RestartOnModel: true, Signs: RandomSigns})
	s.Next()
	first := modelOf(s, p.Atoms)
	s.Next()
	if same := slices.DeleteFunc(atoms, func(l propositional.Literal) bool { return s.Holds(l) != first.holds(l) }); len(same) > 45 {
		t.Errorf("%d atoms keep their values", len(same))
	}
}

func TestEasyConsequencesComeBeforeHardOnes(t *testing.T) {
	p := pigeons(13)
	switches := p.choose(2)
	for i := range p.Rules {
		if r := &p.Rules[i]; len(r.Head) == 0 {
			r.Body = append(r.Body, switches[0])
		}
	}
	limits := defaultLimits()
	limits.turn = 1 << 14
	s := newSolver(p.build(), budget.Unlimited(), limits)
	s.Begin(Request{Signs: NegativeSigns, ConflictLimit: new(int64(1000))})
	if holds, _ := s.Consequences(switches, true); holds[0] || !holds[1] || !s.Stopped() {
		t.Errorf("%v after %+v", holds, s.Stats())
	}
}
