package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

// Rules that relate two cells of a board by arithmetic must find the pairs that testing all of them
// finds, and without testing all of them.
func TestArithmeticFindsTheOtherCell(t *testing.T) {
	const side = 24
	distance := func(a, b int) int { return max(a-b, b-a) }
	diagonal := func(x, y, a, b int) bool { return x < a && a-x == distance(y, b) }
	neighbours := func(x, y, a, b int) bool { return distance(x, a)+distance(y, b) == 1 }
	for _, test := range []struct {
		cell, rule string
		lowest     int
		holds      func(x, y, a, b int) bool
	}{
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), X < A, A-X = |B-Y|.", -5, diagonal},
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), |X-A| = |Y-B|. c(0,no). c(no,0).", -5, func(x, y, a, b int) bool { return distance(x, a) == distance(y, b) }},
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), X+Y = A+B.", 0, func(x, y, a, b int) bool { return x+y == a+b }},
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), X < A, A-X = |B-Y|.", 1<<30 - side/2, diagonal},
		{"c(at(%d,f(%d)),k)", "pair(X,Y,A,B) :- c(at(X,f(Y)),K), c(at(A,f(B)),K), |X-A|+|Y-B| = 1. c(at(1,2),k).", -5, neighbours},
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), #absdiff(X,A,D), #absdiff(Y,B,E), D+E = 1. #maxint = 100.", 0, neighbours},
		{"c(%d,%d)", "pair(X,Y,A,B) :- c(X,Y), c(A,B), #absdiff(X,A,D), #absdiff(Y,B,D). #maxint = 9.", 0,
			func(x, y, a, b int) bool { return distance(x, a) == distance(y, b) && distance(x, a) <= 9 }},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		var program strings.Builder
		var cells [][2]int
		for i := range side * side {
			if cell := [2]int{test.lowest + i/side, test.lowest + i%side}; random.IntN(8) > 0 {
				cells = append(cells, cell)
				fmt.Fprintf(&program, test.cell+". ", cell[0], cell[1])
			}
		}
		var want []string
		for _, p := range cells {
			for _, q := range cells {
				if test.holds(p[0], p[1], q[0], q[1]) {
					want = append(want, fmt.Sprintf("pair(%d,%d,%d,%d)", p[0], p[1], q[0], q[1]))
				}
			}
		}
		text := sources(test.rule + "\n" + program.String())
		solution, err := engine.Solve(t.Context(), text, engine.SolveOptions{Filter: []string{"pair"}})
		if err != nil {
			t.Fatalf("%s: %v", test.rule, err)
		}
		if got := slices.Sorted(slices.Values(solution.Models[0].Atoms)); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s: got %d pairs, want %d", test.rule, len(got), len(want))
		}
		explanation, err := engine.Explain(t.Context(), text, engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if matches := explanation.Rules[0].Matches; matches > int64(len(cells)*len(cells)/4) {
			t.Errorf("%s: %d matches for %d cells", test.rule, matches, len(cells))
		}
	}
}
