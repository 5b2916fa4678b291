package solve

import (
	"context"
	"slices"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

func TestMemoryStaysLevelOverManyTasks(t *testing.T) {
	p := tours(5)
	arcs := literals{6, 7, 8, 12, 14, 19, 20, 23}
	s := NewLasting(p.build(), budget.Unlimited())
	size := func() int {
		search := &s.search
		return cap(search.variables) + cap(search.clauses.words) + cap(search.sums.terms) + cap(search.watches.scoped) + cap(search.decisions.order.heap)
	}
	early := 0
	for round := range 10_000 {
		s.Begin(Request{
			Assume: arcs[round%7:][:1], Costs: CostMode(round % 4), Bound: []int64{10}[:round%3/2],
			Project: arcs, Projects: round%5 == 0, Seed: new(uint64(round)),
		})
		for round%4 == int(Optimal) && s.Improve() {
		}
		if round%11 == 0 {
			s.Consequences(arcs, true)
		} else {
			countAnswerSets(s)
		}
		if round == 1000 {
			early = size()
		}
	}
	if late, pool := size(), len(s.search.watches.pool); late > 2*early || pool > 2*defaultLimits().poolSlack {
		t.Errorf("grew from %d to %d, with %d watches", early, late, pool)
	}
}

func TestLearntClausesOutliveTasksAndExtensions(t *testing.T) {
	p := pigeons(6)
	guard := p.choose(1)[0]
	for i, r := range p.Rules {
		if len(r.Head) == 0 {
			p.Rules[i].Body = append(r.Body, guard)
		}
	}
	s := NewLasting(p.build(), budget.Unlimited())
	var conflicts []int64
	for range 2 {
		s.Begin(Request{Assume: literals{guard}})
		if s.Next() {
			t.Fatal("the pigeons fit")
		}
		conflicts = append(conflicts, s.Stats().Conflicts)
		more := testProgram{Atoms: p.Atoms}
		more.choose(3)
		s.Extend(more.build())
		p.Atoms = more.Atoms
	}
	if conflicts[0] < 100 || conflicts[1] > 0 {
		t.Errorf("%v conflicts", conflicts)
	}
}

// guardedChain has a conflict that needs every second one of the guards.
func guardedChain(length int) (p testProgram, guards literals) {
	guards = p.choose(2 * length)
	links := p.newAtoms(length + 1)
	p.add(links[:1])
	for i := range length {
		p.add(links[i+1:i+2], links[i], guards[2*i])
	}
	p.add(nil, links[length])
	return p, guards
}

func TestLongConflict(t *testing.T) {
	const length = 2000
	p, guards := guardedChain(length)
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{Assume: guards})
	s.Next()
	if conflict := s.Conflict(); len(conflict) != length || slices.ContainsFunc(conflict, func(i int) bool { return i%2 == 1 }) {
		t.Errorf("the conflict has %d members", len(conflict))
	}
	if choices := s.Stats().Choices; choices > 10*length {
		t.Errorf("%d choices", choices)
	}
}

func TestConflictSoFarSurvivesTheBudget(t *testing.T) {
	p, guards := guardedChain(2000)
	ctx, cancel := context.WithCancel(t.Context())
	s := New(p.build(), budget.New(ctx, budget.Limits{}))
	s.Begin(Request{Assume: guards})
	s.Next()
	cancel()
	defer func() {
		partial := s.ConflictSoFar()
		for i := 0; i < len(guards); i += 2 {
			if _, found := slices.BinarySearch(partial, i); !found {
				t.Fatalf("guard %d is missing", i)
			}
		}
		if recover() == nil {
			t.Error("it ran to its end")
		}
	}()
	s.Conflict()
}

func TestProjectionSkipsHiddenAnswerSets(t *testing.T) {
	var p testProgram
	atoms := p.choose(200)
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{Projects: true, Project: literals{atoms[50], atoms[120], atoms[199]}})
	if count := countAnswerSets(s); count != 8 {
		t.Errorf("%d answer sets", count)
	}
}

func TestRankingPassesAnOptimumThatNeedsCores(t *testing.T) {
	var p testProgram
	for range 100 {
		triple := p.choose(3)
		p.add(nil, -p.atLeast(2, triple))
		for i, l := range triple {
			p.Costs = append(p.Costs, propositional.Cost{Literal: l, Weight: int64(10 + i*i)})
		}
	}
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{Costs: Ranked})
	for i := range 110 {
		if want := []int64{2100, 2103, 2104}[min(i, 1)+i/101]; !s.Next() || s.Cost()[0].Weight != want {
			t.Fatalf("answer set %d costs %v, want %d", i, s.Cost(), want)
		}
	}
}

func TestCountsOfAcyclicGraphs(t *testing.T) {
	for nodes, want := range []int{2: 3, 3: 25, 4: 543, 5: 29281} {
		var p testProgram
		for i, l := range p.choose(nodes * nodes) {
			p.Edges = append(p.Edges, propositional.Edge{From: int32(i / nodes), To: int32(i % nodes), Condition: literals{l}})
		}
		for _, limits := range []limits{defaultLimits(), hectic} {
			if got := countAnswerSets(newSolver(p.build(), budget.Unlimited(), limits)); got != max(want, 1) {
				t.Errorf("%d acyclic graphs on %d nodes", got, nodes)
			}
		}
	}
}

func TestLongPathOfEdgesTakesLinearWork(t *testing.T) {
	const length = 50_000
	var p testProgram
	arcs := p.choose(length)
	for i, l := range arcs {
		p.Edges = append(p.Edges, propositional.Edge{From: int32(i), To: int32((i + 1) % length), Condition: literals{l}})
	}
	s := New(p.build(), budget.Unlimited())
	s.Begin(Request{Signs: PositiveSigns})
	if !s.Next() || s.Holds(arcs[length-1]) || !s.Holds(arcs[length-2]) || s.search.work > 2*int64(s.search.limits.lookahead)*length {
		t.Errorf("work %d, and the last edge is %v", s.search.work, s.Holds(arcs[length-1]))
	}
}
