package engine_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"herbrand/engine"
)

// These programs are hard enough for the search to leap, and to try neighbourhoods of its best model.

const (
	shopSteps = `
		{ on(J,K,M,D) : op(J,K,M,D) } = 1 :- op(J,K,_,_).
		&diff { 0 - start(J,K) } <= 0 :- op(J,K,_,_).
		&diff { start(J,K) - start(J,K+1) } <= -D :- on(J,K,_,D), op(J,K+1,_,_).
		&diff { start(J,K) - end } <= -D :- on(J,K,_,D), not op(J,K+1,_,_).
		&show { end }.`
	shopInPairs = shopSteps + `
		{ first(J,K,I,L) } :- on(J,K,M,_), on(I,L,M,_), J < I.
		&diff { start(J,K) - start(I,L) } <= -D :- first(J,K,I,L), on(J,K,_,D).
		&diff { start(I,L) - start(J,K) } <= -D :- on(J,K,M,_), on(I,L,M,D), J < I, not first(J,K,I,L).`
	shopWithMachines = shopSteps + `&disjoint { start(J,K)@D : on(J,K,M,D) } :- op(_,_,M,_).`
)

func solveIntegers(t *testing.T, program string, want engine.Status) engine.Solution {
	t.Helper()
	solution, err := engine.Solve(context.Background(), sources(program), engine.SolveOptions{Models: 1})
	if err != nil || solution.Status != want {
		t.Fatalf("got %s, %v, want %s:\n%s", solution.Status, err, want, program)
	}
	return solution
}

func TestTheOptimumOfAShopIsTheLeastEndThatTheOtherEncodingAdmits(t *testing.T) {
	for seed := range uint64(4) {
		random, facts := rand.New(rand.NewPCG(seed, 21)), ""
		for job := range 8 {
			for step, machine := range append(random.Perm(3), random.Perm(4)...) {
				if step >= 3 {
					machine += 3
				}
				facts += fmt.Sprintf("op(%d,%d,%d,%d). ", job, step, machine, 5+random.IntN(95))
				if seed >= 2 && random.IntN(8) == 0 {
					facts += fmt.Sprintf("op(%d,%d,%d,%d). ", job, step, (machine+1)%7, 50+random.IntN(50))
				}
			}
		}
		one, other := facts+shopInPairs, facts+shopWithMachines
		if seed%2 == 1 {
			one, other = other, one
		}
		end := solveIntegers(t, one+"&minimize { end }.", engine.Optimal).Models[0].Integers.Values[0].Value
		solveIntegers(t, other+fmt.Sprintf("&diff { end - 0 } <= %d.", end), engine.Satisfiable)
		solveIntegers(t, other+fmt.Sprintf("&diff { end - 0 } < %d.", end), engine.Unsatisfiable)
	}
}

func TestKnapsacksAgreeWithDynamicProgramming(t *testing.T) {
	for seed := range uint64(6) {
		const capacity, copies = 400, 3
		random, facts := rand.New(rand.NewPCG(seed, 21)), ""
		var best [capacity + 1]int64
		for item := range 9 {
			weight := 10 + random.IntN(60)
			value := int64(weight + random.IntN(20))
			facts += fmt.Sprintf("item(%d,%d,%d). ", item, weight, value)
			for range copies {
				for room := capacity; room >= weight; room-- {
					best[room] = max(best[room], best[room-weight]+value)
				}
			}
		}
		solution := solveIntegers(t, facts+fmt.Sprintf(`&dom { 0..%d } = n(I) :- item(I,_,_).
			&sum { W*n(I) : item(I,W,_) } <= %d. &maximize { V*n(I) : item(I,_,V) }.`, copies, capacity), engine.Optimal)
		if cost := solution.Models[0].Cost[0].Weight; cost != -best[capacity] {
			t.Errorf("seed %d: the cost is %d, not %d", seed, cost, -best[capacity])
		}
	}
}
