package solve

import (
	"context"
	"errors"
	"math"
	"runtime/debug"
	"slices"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

type literals = []propositional.Literal

func (p *testProgram) newAtoms(count int) (atoms literals) {
	for range count {
		p.Atoms++
		atoms = append(atoms, propositional.Literal(p.Atoms))
	}
	return atoms
}

func (p *testProgram) add(head literals, body ...propositional.Literal) {
	p.Rules = append(p.Rules, testRule{Head: head, Body: body})
}

func (p *testProgram) choose(count int) literals {
	atoms := p.newAtoms(count)
	p.Rules = append(p.Rules, testRule{Kind: propositional.Choice, Head: atoms})
	return atoms
}

func (p *testProgram) atLeast(bound int64, body literals) propositional.Literal {
	head := p.newAtoms(1)
	p.Rules = append(p.Rules, testRule{propositional.Weighted, head, body, bound, slices.Repeat([]int64{1}, len(body))})
	return head[0]
}

// matching pairs each row with a column of its own, and returns the atoms row by row.
func (p *testProgram) matching(rows, columns int) literals {
	pairs := p.choose(rows * columns)
	for row := range slices.Chunk(pairs, columns) {
		p.add(nil, -p.atLeast(1, row))
		p.add(nil, p.atLeast(2, row))
	}
	for c := range columns {
		var column literals
		for r := range rows {
			column = append(column, pairs[r*columns+c])
		}
		p.add(nil, p.atLeast(2, column))
	}
	return pairs
}

func pigeons(holes int) (p testProgram) {
	p.matching(holes+1, holes)
	return p
}

func queens(n int) (p testProgram) {
	diagonals := make([]literals, 4*n)
	for i, queen := range p.matching(n, n) {
		for _, d := range []int{i/n + i%n, 3*n + i/n - i%n} {
			diagonals[d] = append(diagonals[d], queen)
		}
	}
	for _, diagonal := range diagonals {
		p.add(nil, p.atLeast(2, diagonal))
	}
	return p
}

// tours has the Hamiltonian cycles of a complete graph, and pays for distances between cities on a line.
func tours(n int) (p testProgram) {
	reached := p.newAtoms(n)
	for i, arc := range p.matching(n, n) {
		from, to := i/n, i%n
		if from == 0 {
			p.add(reached[to:to+1], arc)
		}
		p.add(reached[to:to+1], reached[from], arc)
		p.Costs = append(p.Costs, propositional.Cost{Literal: arc, Weight: int64(max(from-to, to-from))})
	}
	for _, city := range reached {
		p.add(nil, -city)
	}
	return p
}

// subsetsNeverSumming guesses x so that no y makes |x| + |y| equal to target, by saturation.
func subsetsNeverSumming(xs, ys int, target int64) (p testProgram) {
	x, in, out, saturated := p.choose(xs), p.newAtoms(ys), p.newAtoms(ys), p.newAtoms(1)
	for i := range ys {
		p.add(literals{in[i], out[i]})
		p.add(in[i:i+1], saturated...)
		p.add(out[i:i+1], saturated...)
	}
	for _, l := range x {
		in, out = append(in, l), append(out, -l)
	}
	p.add(saturated, p.atLeast(target+1, in))
	p.add(saturated, p.atLeast(int64(xs+ys)-target+1, out))
	p.add(nil, -saturated[0])
	return p
}

// ring is a positive loop that either of two choices can found.
func ring(length int) (p testProgram) {
	entries, atoms := p.choose(2), p.newAtoms(length)
	for i := range atoms {
		p.add(atoms[i:i+1], atoms[(i+1)%length])
	}
	p.add(atoms[:1], entries[0])
	p.add(atoms[length/2:][:1], entries[1])
	p.add(nil, -atoms[1])
	return p
}

func disjunction(length int) (p testProgram) {
	p.add(p.newAtoms(length))
	return p
}

func countAnswerSets(s *Solver) (count int) {
	for s.Next() {
		count++
	}
	return count
}

func TestCountsOfKnownProblems(t *testing.T) {
	// A recursion over the long loop would overflow this.
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for name, c := range map[string]struct {
		program testProgram
		want    int
	}{
		"empty":       {testProgram{}, 1},
		"pigeons":     {pigeons(6), 0},
		"queens":      {queens(9), 352},
		"tours":       {tours(8), 5040},
		"saturation":  {subsetsNeverSumming(9, 4, 7), 1 + 9 + 36 + 9 + 1},
		"long loop":   {ring(200_000), 3},
		"disjunction": {disjunction(500), 500},
	} {
		for _, limits := range []limits{defaultLimits(), hectic} {
			if got := countAnswerSets(newSolver(c.program.build(), budget.Unlimited(), limits)); got != c.want {
				t.Errorf("%s has %d answer sets with %+v, want %d", name, got, limits, c.want)
			}
		}
	}
}

func TestShortestTours(t *testing.T) {
	const cities = 9
	for _, limits := range []limits{defaultLimits(), hectic} {
		s := newSolver(tours(cities).build(), budget.Unlimited(), limits)
		for s.Improve() {
		}
		// A shortest tour goes to the far end and back, and visits each other city on one of the two legs.
		if cost, count := s.Cost()[0].Weight, countAnswerSets(s); cost != 2*(cities-1) || count != 1<<(cities-2) {
			t.Errorf("%d tours of length %d with %+v", count, cost, limits)
		}
	}
}

func TestCoresProveWhatDescentCannot(t *testing.T) {
	// Descent alone would need to refute a pigeonhole problem with 300 holes.
	var p testProgram
	for range 300 {
		triple := p.choose(3)
		p.add(nil, -p.atLeast(2, triple))
		for _, l := range triple {
			p.Costs = append(p.Costs, propositional.Cost{Literal: l, Weight: 1})
		}
	}
	s := New(p.build(), budget.Unlimited())
	for s.Improve() {
	}
	for range 10 {
		if !s.Next() || s.Cost()[0].Weight != 600 {
			t.Fatalf("ended at %v, want many answer sets at 600", s.Cost())
		}
	}
}

func TestLongDisjunctionHasLinearSize(t *testing.T) {
	const length = 20_000
	if size := len(New(disjunction(length).build(), budget.Unlimited()).search.watches.pool); size > 50*length {
		t.Errorf("%d watches for %d atoms", size, length)
	}
}

func TestEnumerationDoesNotAllocate(t *testing.T) {
	var p testProgram
	p.choose(30)
	// The count is that of the whole process, so a try may be charged with one of the runtime's.
	least := math.Inf(1)
	for range 3 {
		s := New(p.build(), budget.Unlimited())
		least = min(least, testing.AllocsPerRun(1, func() {
			for range 100_000 {
				s.Next()
			}
		}))
		if s.Exhausted() {
			t.Fatal("the answer sets ran out")
		}
	}
	if least > 0 {
		t.Errorf("%v allocations", least)
	}
}

func TestExhaustedWithoutChoices(t *testing.T) {
	var p testProgram
	atoms := p.choose(2)
	p.add(nil, -p.atLeast(2, atoms))
	if s := New(p.build(), budget.Unlimited()); s.Exhausted() || !s.Next() || !s.Exhausted() {
		t.Error("want one answer set that is known to be the last")
	}
}

func TestCancellationStopsEachPhase(t *testing.T) {
	for name, run := range map[string]func(b *budget.Budget, cancel func()){
		"preparation": func(b *budget.Budget, cancel func()) { cancel(); New(ring(50_000).build(), b) },
		"search":      func(b *budget.Budget, cancel func()) { s := New(pigeons(9).build(), b); cancel(); s.Next() },
		"enumeration": func(b *budget.Budget, cancel func()) { s := New(queens(9).build(), b); cancel(); countAnswerSets(s) },
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer func() {
				if stop, ok := recover().(budget.Cancelled); !ok || !errors.Is(stop.Cause, context.Canceled) {
					t.Error("it ran to its end")
				}
			}()
			run(budget.New(ctx, budget.Limits{}), cancel)
		})
	}
}

func TestSaturationLearnsFromRivals(t *testing.T) {
	// A guess stands unless it can be enlarged. A check that blamed the guessed atoms would take one for each subset.
	const size = 60
	var p testProgram
	in, up, down, same, spoilt := p.choose(size), p.newAtoms(size), p.newAtoms(size), p.newAtoms(size+1), p.newAtoms(1)
	p.add(same[:1])
	for i := range size {
		p.add(up[i:i+1], in[i])
		p.add(literals{up[i], down[i]}, -in[i])
		p.add(same[i+1:i+2], same[i], in[i], up[i])
		p.add(same[i+1:i+2], same[i], -in[i], down[i])
		p.add(up[i:i+1], spoilt...)
		p.add(down[i:i+1], spoilt...)
	}
	p.add(spoilt, same[size])
	p.add(nil, -spoilt[0])
	s := New(p.build(), budget.Unlimited())
	if count := countAnswerSets(s); count != 1 || s.Stats().Conflicts > 2*size {
		t.Errorf("%d answer sets after %+v", count, s.Stats())
	}
}

func TestGuessedChainIsNotCutAtEveryLink(t *testing.T) {
	const length = 3000
	var p testProgram
	arcs, reached := p.choose(2*length), p.newAtoms(length+1)
	p.add(reached[:1])
	for i := range length {
		p.add(reached[i+1:i+2], reached[i], arcs[2*i])
		p.add(reached[i:i+1], reached[i+1], arcs[2*i+1])
	}
	p.add(nil, -reached[length])
	if s := New(p.build(), budget.Unlimited()); !s.Next() || s.Stats().Conflicts > 10 {
		t.Errorf("%+v", s.Stats())
	}
}

func TestHubsAndIndependentPartsTakeLinearWork(t *testing.T) {
	for name, build := range map[string]func(p *testProgram, n int){
		"hub": func(p *testProgram, n int) {
			hub, spokes, root := p.newAtoms(1), p.newAtoms(n), p.choose(1)
			for i, link := range p.choose(n) {
				p.add(spokes[i:i+1], root...)
				p.add(spokes[i:i+1], hub...)
				p.add(hub, spokes[i], link)
			}
			p.add(nil, -hub[0])
		},
		"count": func(p *testProgram, n int) {
			spokes, roots, links := p.newAtoms(n), p.choose(n), p.choose(n)
			hub := p.atLeast(3, spokes)
			for i := range n {
				p.add(spokes[i:i+1], roots[i])
				p.add(spokes[i:i+1], hub, links[i])
			}
			p.add(nil, -hub)
		},
		"small loops": func(p *testProgram, n int) {
			roots, atoms := p.choose(2*n), p.newAtoms(2*n)
			for i := range atoms {
				p.add(atoms[i:i+1], roots[i])
				p.add(atoms[i:i+1], atoms[(i+n)%(2*n)])
				p.add(nil, -atoms[i])
			}
		},
	} {
		work := func(n int) int64 {
			var p testProgram
			build(&p, n)
			s := New(p.build(), budget.Unlimited())
			if !s.Next() {
				t.Fatalf("%s has no answer set", name)
			}
			return s.search.work
		}
		if small, large := work(2000), work(8000); large > 10*small {
			t.Errorf("%s takes %d, and at four times the size %d", name, small, large)
		}
	}
}
