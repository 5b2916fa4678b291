package engine_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/lazy"
)

// These have joins that are long enough for indexes, windows, domains and new plans, and searches with conflicts.
var lazyPuzzles = []string{
	"{q(R,1..7)} = 1 :- R = 1..7. :- q(R,C), q(S,C), R < S. :- q(R,C), q(S,D), R < S, S-R = |D-C|.",
	"len(1,40;2,35;3,41). {at(M,0..120-L)} = 1 :- len(M,L). :- at(M,S), at(N,T), M != N, len(M,L), S <= T, T < S+L.",
	"{before(X,Y); before(Y,X)} = 1 :- X = 1..5, Y = X+1..5. :- before(X,Y), before(Y,Z), not before(X,Z).",
	"size(1,3;2,2;3,2). {at(I,p(0..5-S,0..4-S))} = 1 :- size(I,S). #show at/2." +
		"clash(I,J) :- at(I,p(X,Y)), at(J,p(U,V)), I < J, size(I,S), size(J,T), X < U+T, U < X+S, Y < V+T, V < Y+S. :- clash(_,_).",
	"{in(1..13,1..3)}. placed(X) :- in(X,_). :- X = 1..13, not placed(X). :- in(X,P), in(X,Q), P < Q. :- in(X,P), in(Y,P), in(X+Y,P).",
	"{m(1..60)}. :- X = 1..59, not m(X), not m(X+1). :- m(X), m(Y), X < Y, Y < X+40, (Y-X)\\2 = 1. :~ m(X). [X]",
	"{p(1..15)}. :- p(X), p(X+1), p(X+2), p(X+3), p(X+4), p(X+5), p(X+6), p(X+7), p(X+8), p(X+9), p(X+10), p(X+11), p(X+12). :- not 13 {p(X)}.",
	"#include <incmode>. #program step(t). {at(1..4,t)} = 1. :- at(X,t), at(Y,U), U < t, X <= Y. #program check(t). :- query(t), t < 3.",
	// The head of the count has a second rule, so that it may hold without any p.
	"{p(1..3); q}. h :- #count{X : p(X); 9 : r} != 1. r :- h, z. {z}. :- not h. :- z. :- p(X), q.",
}

func TestLazyPuzzlesHaveTheSameAnswerSets(t *testing.T) {
	lowerThresholds(t)
	for _, program := range lazyPuzzles {
		solve := func(mode engine.Laziness) []string {
			solution, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{Options: engine.Options{Lazy: mode}})
			if err != nil {
				t.Fatal(program, err)
			}
			return answerSets(solution)
		}
		want := solve(engine.NeverLazy)
		for _, work := range []int64{1, 3000, 1 << 40} {
			lazy.Patience.Work, lazy.Patience.Conflicts = work, 0
			if got := solve(engine.AlwaysLazy); len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("%s\ngot %d answer sets with a patience of %d, want %d", program, len(got), work, len(want))
			}
		}
	}
}

func TestOnlyLargeRulesAreLazy(t *testing.T) {
	lowerThresholds(t)
	ground.LargeFrom = 4000
	// The planner takes a range between variables to be short, so the last constraint is found out while it is grounded.
	explanation, err := engine.Explain(t.Context(), sources(`{p(1..200)}. {r(1..3)}. #show p/1.
		:- p(X), p(X+1).
		small(X) :- p(X), p(X+2).
		:- small(X), X > 9.
		:- p(X), p(Y), p(Z), X+Y < Z.
		large(X,Y) :- p(X), p(Y).
		:- large(X,Y), X*Y = 77.
		:- r(N), X = N..N*60, p(X), Y = N..X, p(Y).`), engine.Options{})
	var got []bool
	for _, rule := range explanation.Rules {
		got = append(got, rule.Lazy)
	}
	if want := []bool{false, false, false, false, false, true, true, false, true}; err != nil || !slices.Equal(got, want) || explanation.Stats.Rules > 3000 {
		t.Errorf("got %v with %d rules and error %v, want %v", got, explanation.Stats.Rules, err, want)
	}
}

func TestTheHintSaysWhyARuleIsNotLazy(t *testing.T) {
	lowerThresholds(t)
	ground.LargeFrom = 100
	const helper = "h(X,Y) :- p(X), p(Y). "
	for program, want := range map[string]string{
		":- p(X), p(Y), #count{Z : p(Z), Z < X} > Y/50.":         "it has an aggregate",
		":- p(X), p(Y), @f(X) < Y.":                              "it calls a function",
		helper + ":- h(X,X).":                                    "h/2 is shown",
		helper + ":- p(X), not h(X,X). #show.":                   `h/2 is read under "not"`,
		helper + ":- #count{X : h(X,X)} > 2. #show.":             "h/2 is read in an aggregate",
		helper + ":- h(X,X). {q(X)} :- h(X,1). #show.":           "h/2 is read by a statement",
		helper + ":- h(X,X). {h(0,0)}. #show.":                   "h/2 is also guessed",
		helper + "h(X,Z) :- h(X,Y), h(Y,Z). :- h(X,X+1). #show.": "h/2 is recursive",
	} {
		program = "{p(1..200)}. " + program
		options := engine.Options{Limits: engine.Limits{Rules: 5000}, Functions: map[string]engine.Function{"f": func(args []engine.Term) ([]engine.Term, error) { return args, nil }}}
		_, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{Options: options, Models: 1})
		if fault := new(engine.Error); !errors.As(err, &fault) || !strings.Contains(fault.Diagnostics[0].Hint, want) {
			t.Errorf("%s\ngot %v, want a hint with %q", program, err, want)
		}
	}
}

func TestTheSearchReportsTheFaultsThatItMeets(t *testing.T) {
	lowerThresholds(t)
	ground.LargeFrom = 100
	const program = "{p(1..300)}. :- p(X), p(Y), X < Y, "
	assume := []engine.Assumption{{Atom: engine.Atom{Text: "p(299)"}}}
	solution, err := engine.Solve(t.Context(), sources(program+"9/(X+Y-599) < 99."), engine.SolveOptions{Models: 1, Assume: assume})
	if err != nil || len(solution.Diagnostics) != 1 || solution.Diagnostics[0].Code != "undefined-operation" {
		t.Errorf("got %v and %v, want a warning", solution.Diagnostics, err)
	}
	_, err = engine.Solve(t.Context(), sources(program+"2**((X+Y)/599*60) > 0."), engine.SolveOptions{Models: 1, Assume: assume})
	if fault := new(engine.Error); !errors.As(err, &fault) || fault.Code != "overflow" {
		t.Errorf("got %v, want an overflow", err)
	}
}
