package solve

import (
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

func firstAnswerSet(p testProgram, request Request) atomSet {
	s := New(p.build(), budget.Unlimited())
	s.Begin(request)
	s.Next()
	return modelOf(s, p.Atoms)
}

func TestSeedsRepeatAndSpread(t *testing.T) {
	const seeds = 2000
	for name, c := range map[string]struct {
		program testProgram
		count   int
	}{"matching": {func() (p testProgram) { p.matching(4, 4); return p }(), 24}, "tours": {tours(5), 24}, "disjunction": {disjunction(10), 10}} {
		counts := map[atomSet]int{}
		for seed := range uint64(seeds) {
			set := firstAnswerSet(c.program, Request{Seed: &seed})
			if counts[set]++; set != firstAnswerSet(c.program, Request{Seed: &seed}) {
				t.Fatalf("%s: seed %d does not repeat", name, seed)
			}
		}
		for _, count := range counts {
			if len(counts) != c.count || count < seeds/c.count*2/3 || count > seeds/c.count*3/2 {
				t.Fatalf("%s: the answer sets came first %v times", name, counts)
			}
		}
	}
}

func TestSignModes(t *testing.T) {
	var p testProgram
	p.choose(40)
	const all = 1<<41 - 2
	if firstAnswerSet(p, Request{Signs: PositiveSigns}) != all || firstAnswerSet(p, Request{Signs: NegativeSigns, Seed: new(uint64(1))}) != 0 {
		t.Error("a fixed sign is not followed")
	}
	if set := firstAnswerSet(p, Request{Signs: RandomSigns}); set == 0 || set == all {
		t.Errorf("random signs give %b", set)
	}
}

func TestHeuristicsChooseTheFirstAnswerSet(t *testing.T) {
	advise := func(atom propositional.Literal, m modifier, bias, priority int64, condition ...propositional.Literal) propositional.Heuristic {
		return propositional.Heuristic{Atom: atom, Modifier: uint8(m), Bias: bias, Priority: priority, Condition: condition}
	}
	type advice = []propositional.Heuristic
	// One of the atoms 1 to 3 may hold, 4 and 5 are free, and 6 is the opposite of 5.
	var p testProgram
	atoms := p.choose(5)
	p.add(p.newAtoms(1), -5)
	p.add(nil, p.atLeast(2, atoms[:3]))
	for name, c := range map[string]struct {
		advice advice
		want   atomSet
	}{
		"sign":            {advice{advise(2, modifySign, 1, 0), advise(3, modifySign, 1, 0)}, 1<<2 | 1<<6},
		"level":           {advice{advise(2, modifySign, 1, 0), advise(3, modifySign, 1, 0), advise(3, modifyLevel, 1, 0)}, 1<<3 | 1<<6},
		"negative level":  {advice{advise(2, modifyTrue, -1, 0), advise(3, modifySign, 1, 0)}, 1<<3 | 1<<6},
		"init":            {advice{advise(2, modifySign, 1, 0), advise(3, modifySign, 1, 0), advise(3, modifyInit, 4, 0)}, 1<<3 | 1<<6},
		"priority":        {advice{advise(4, modifyTrue, 1, 2), advise(4, modifyFalse, 1, 1)}, 1<<4 | 1<<6},
		"condition":       {advice{advise(4, modifyTrue, 2, 0), advise(1, modifyTrue, 1, 0, -4), advise(2, modifyTrue, 1, 0, 4, -3), advise(3, modifyFalse, 3, 0)}, 1<<2 | 1<<4 | 1<<6},
		"opposite atoms":  {advice{advise(5, modifyTrue, 2, 0), advise(6, modifyTrue, 1, 0)}, 1 << 5},
		"negated by name": {advice{advise(6, modifyFalse, 1, 0)}, 1 << 5},
	} {
		p.Heuristics = c.advice
		if got := firstAnswerSet(p, Request{}); got != c.want {
			t.Errorf("%s gives %b, want %b", name, got, c.want)
		}
		if got := firstAnswerSet(p, Request{IgnoreHeuristics: true}); got != 1<<6 {
			t.Errorf("%s, when ignored, gives %b", name, got)
		}
	}
}

func TestFactorScalesActivity(t *testing.T) {
	var p testProgram
	atoms := p.choose(2)
	p.Heuristics = []propositional.Heuristic{{Atom: atoms[1], Modifier: uint8(modifyFactor), Bias: 3}}
	s := New(p.build(), budget.Unlimited())
	s.Next()
	first, second, o := s.Literal(atoms[0]).Variable(), s.Literal(atoms[1]).Variable(), &s.search.decisions.order
	for _, v := range []Variable{first, first, second} {
		o.bump(v)
	}
	if !o.precedes(second, first) {
		t.Errorf("the activities are %v", o.activities)
	}
}
