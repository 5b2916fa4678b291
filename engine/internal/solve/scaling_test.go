package solve

import (
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// windows asks for a true atom among any three neighbours, and allows only so many.
func windows(length int, allowed int64) (p testProgram) {
	atoms := p.choose(length)
	for i := range length - 2 {
		p.add(nil, -atoms[i], -atoms[i+1], -atoms[i+2])
	}
	p.add(nil, p.atLeast(allowed+1, atoms))
	return p
}

func TestCountingProofsAreShort(t *testing.T) {
	s := NewLasting(windows(90, 29).build(), budget.Unlimited())
	// A bound or a consequence would put the counter in a scope, and so does a disjunction.
	for range 2 {
		s.Begin(Request{Disjunctions: [][]propositional.Literal{{1, 2, 3}}, ConflictLimit: new(int64(10_000))})
		if s.Next() || s.Stopped() {
			t.Errorf("not refuted after %+v", s.Stats())
		}
	}
}

func TestUnfoldingDuringEnumerationKeepsTheCount(t *testing.T) {
	for _, limits := range []limits{defaultLimits(), hectic} {
		// The gaps around 13 true atoms of 38 are at most 2 and sum to 25, so they are 3 short of 14 times 2;
		// those around 12 are 26, which is 13 times 2. That is C(16,3) - 14 + 1.
		s := newSolver(windows(38, 13).build(), budget.Unlimited(), limits)
		if got := countAnswerSets(s); got != 547 || s.search.counters.count == 0 {
			t.Errorf("%d answer sets, with %d gates", got, s.search.counters.count)
		}
	}
}

func TestProbingFindsForbiddenBodies(t *testing.T) {
	var p testProgram
	free, derived := p.choose(3), p.newAtoms(2)
	p.add(derived[:1], free[0], free[1])
	p.add(derived[1:], free[1])
	p.add(derived[1:], free[2])
	p.add(nil, free[0], derived[1])
	s := New(p.build(), budget.Unlimited())
	s.search.work = 1 << 20
	if s.search.prober.run(&s.search); s.search.values[s.Literal(derived[0])] != False || s.search.assigned != 2 {
		t.Errorf("the facts are %v", s.search.trail[:s.search.assigned])
	}
}

func TestCoresOfIndependentPartsTakeFewConflicts(t *testing.T) {
	const parts = 3000
	var p testProgram
	// The two atoms of a part lie far apart among the assumptions.
	first, second := p.choose(parts), p.choose(parts)
	for i := range parts {
		tie := p.choose(1)[0]
		p.add(nil, -first[i], -second[i], tie)
		p.add(nil, -first[i], -second[i], -tie)
		p.Costs = append(p.Costs, propositional.Cost{Literal: first[i], Weight: 1}, propositional.Cost{Literal: second[i], Weight: 1})
	}
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{Signs: PositiveSigns, ConflictLimit: new(int64(20 * parts))})
	for s.Improve() {
	}
	if s.Stopped() || s.Cost()[0].Weight != parts {
		t.Errorf("cost %v after %+v", s.Cost(), s.Stats())
	}
}

func TestConflictsFarBelowAreSoonReached(t *testing.T) {
	p := pigeons(4)
	assumed := p.choose(10_000)
	for i := range p.Rules {
		if r := &p.Rules[i]; len(r.Head) == 0 {
			r.Body = append(r.Body, assumed[0])
		}
	}
	s := New(p.build(), budget.Unlimited())
	if s.Begin(Request{Assume: assumed}); s.Next() || s.Stats().Conflicts > 500 {
		t.Errorf("%+v", s.Stats())
	}
}
