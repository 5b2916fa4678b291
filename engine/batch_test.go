package engine_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

// inBatches returns a CallBatch for some functions, which notes the size of each batch.
func inBatches(functions map[string]engine.Function, sizes *[]int) func([]engine.FunctionCall) ([][]engine.Term, error) {
	return func(calls []engine.FunctionCall) (results [][]engine.Term, err error) {
		*sizes = append(*sizes, len(calls))
		for _, call := range calls {
			values, err := functions[call.Name](call.Args)
			if err != nil {
				return results, err
			}
			results = append(results, values)
		}
		return results, nil
	}
}

func TestBatchesMakeTheSameCallsInFewTrips(t *testing.T) {
	for program, mostTrips := range map[string]int{
		"p(@f(X)) :- X = 1..5000.": 7,
		"n(1..900). odd(X) :- n(X), X\\2 = 1. p(g(Y)) :- n(X), Y = @f(h(X)), odd(X).": 5,
		"n(1..900). {p(@f(@f(X)*3))} :- n(X). :- p(X), p(Y), X < Y.":                  12,
		"n(1..300). p(X,Y) :- n(X), n(Y), X < Y, Y < X+4, @f(X*1000+Y)\\3 = 0.":       6,
		"n(1..900). s(S) :- S = #sum{@f(X),X : n(X)}.":                                6,
		"n(1..30). s(Y,@f(S)) :- n(Y), S = #sum{@f(X*100+Y),X : n(X)}.":               70,
		"r(1..400). r(@f(X)+400) :- r(X), X < 1200.":                                  12,
	} {
		var calls [2][]string
		var atoms [2][]string
		var trips []int
		for batched := range 2 {
			options := engine.Options{Functions: map[string]engine.Function{"f": func(args []engine.Term) ([]engine.Term, error) {
				number := args[0]
				if len(number.Args) > 0 {
					number = number.Args[0]
				}
				calls[batched] = append(calls[batched], string(rune(0x10000+number.Integer)))
				return []engine.Term{number}, nil
			}}}
			if batched == 1 {
				options.CallBatch = inBatches(options.Functions, &trips)
			}
			shown, err := engine.Consequences(t.Context(), sources(program), engine.ConsequencesOptions{SolveOptions: engine.SolveOptions{Options: options}, Brave: true})
			if err != nil {
				t.Fatal(program, err)
			}
			atoms[batched] = shown.Atoms
			slices.Sort(calls[batched])
		}
		if !slices.Equal(calls[0], calls[1]) || !slices.Equal(atoms[0], atoms[1]) || len(trips) > mostTrips {
			t.Errorf("%s\n%d calls and %d atoms one by one, %d and %d in batches of %v", program, len(calls[0]), len(atoms[0]), len(calls[1]), len(atoms[1]), trips)
		}
	}
}

func TestACallAheadOfNeedFailsOnlyIfItIsNeeded(t *testing.T) {
	tooLarge := errors.New("too large")
	functions := map[string]engine.Function{"f": func(args []engine.Term) ([]engine.Term, error) {
		if args[0].Integer > 5 {
			return nil, tooLarge
		}
		return args, nil
	}}
	options := engine.SolveOptions{Options: engine.Options{Functions: functions, CallBatch: inBatches(functions, new([]int))}}
	if solution, err := engine.Solve(t.Context(), sources("ok :- X = 1..99, @f(X) > 3."), options); err != nil || answerSets(solution)[0] != "ok" {
		t.Errorf("got %v and %v, want ok", solution.Models, err)
	}
	if _, err := engine.Solve(t.Context(), sources("p(@f(1..99))."), options); !errors.Is(err, tooLarge) || !strings.Contains(err.Error(), "@f(6) failed") {
		t.Errorf("got %v, want the failure of @f(6)", err)
	}
}
