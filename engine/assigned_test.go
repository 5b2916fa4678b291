package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

func TestAnAssignedAggregateHasRulesOnlyForAcceptedValues(t *testing.T) {
	const items = "w(I,1+(I*37)\\60) :- I = 1..200. {pick(I)} :- w(I,_). lo(400). hi(404). allowed(7;900). "
	for _, body := range []string{
		"S = #sum{W,I : pick(I), w(I,W)}, lo(L), hi(U), L <= S, S <= U",
		"S = #sum{W,I : pick(I), w(I,W)}, S*S < 30",
		"S = #sum+{W,I : pick(I), w(I,W)}, allowed(S/2)",
		"S = #count{I : pick(I)}, S\\50 = 1",
		"S = #sum{W,I : pick(I), w(I,W)}, T = #count{I : pick(I)}, S+T = 4",
	} {
		text := groundAs(t, engine.Text, items+"total(S) :- "+body+".")
		if sums := strings.Count(text, "#sum") + strings.Count(text, "#count"); sums == 0 || sums > 14 {
			t.Errorf("%s: got %d aggregates, want a few", body, sums)
		}
	}
}

func TestAnAssignedSumTakesTheValuesOfItsSubsets(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 2))
	for range 60 {
		program, sums, scale := "t(S) :- S = #sum{5; W,I : p(I,W)}. #show t/1.", []int{5}, []int{3, 70, 300, 1 << 30}[random.IntN(4)]
		for i := range 2 + random.IntN(5) {
			weight := random.IntN(2*scale) - scale
			program += fmt.Sprintf(" {p(%d,%d)}.", i, weight)
			for _, sum := range sums {
				sums = append(sums, sum+weight)
			}
		}
		var want []string
		for _, sum := range sums {
			want = append(want, fmt.Sprintf("t(%d)", sum))
		}
		slices.Sort(want)
		if solution, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{}); err != nil || !slices.Equal(answerSets(solution), want) {
			t.Fatalf("%s\ngot %v and %v, want %v", program, answerSets(solution), err, want)
		}
	}
}
