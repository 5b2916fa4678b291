package engine_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"herbrand/engine"
)

// Whether a body meets a value before or after what excludes it is up to the planner, and so to the order
// of the literals and the sizes of the relations. The outcome must not be.
func TestExcludedValuesCauseNoError(t *testing.T) {
	const overflow, function = "overflow", "function"
	check := func(args []engine.Term) ([]engine.Term, error) {
		if args[0].Integer > 1000 {
			return nil, errors.New("too large")
		}
		return args[:1], nil
	}
	for _, test := range []struct{ body, want string }{
		{"big(X); ok(X,_); Z = X*X; Z > 0", "r(1)"},
		{"big(X); ok(X,Y); tag(Y); Z = X**3-X*X+1", "r(1)"},
		{"big(X); any(X,Y); ok(Y,_); Z = X*X\\7", "r(1)"},
		{"big(X); Z = X*X; not any(X,0)", "r(1)"},
		{"big(X); Z = X*X; #count{Y : ok(X,Y)} > 0", "r(1)"},
		{"big(X); Z = X*X; Z < 100", "r(1)"},
		{"big(X); Z = X*X; -100 < 3-2*Z", "r(1)"},
		{"big(X); Z = X*X; |-Z|**3 < 100", "r(1)"},
		{"big(X); Z = X*X; (-X)**5 > -9", "r(1)"},
		{"big(X); Z = 1; X*5000/2 < 9000", "r(1)"},
		{"big(X); Z = X*X; ok(Z,_)", "r(1)"},
		{"big(X); Z = X*X; ok(Z+1,_)", "r(1)"},
		{"big(X); Z = X*X; Z = 1..9", "r(1)"},
		{"big(X); ok(X,_); Z = #sum{X*X : tag(_)}", "r(1)"},
		{"big(X); ok(X,_); Z = 1; #sum{X*4000,Y : tag(Y)} > 0; S = #sum{X*4000,Y : tag(Y)}", "r(1)"},
		{"ok(1,_); Z = #sum{X*X : big(X), ok(X,_)}", "r(1)"},
		{"big(X); ok(X,_); Z = 1; X*X*Y > 0 : big(Y), Y < 9", "r(1)"},
		{"edge(X); ok(Y,_); ok(Z,_); X+Y-Z = X-1", overflow},
		{"big(X); any(X,_); Z = X*X", overflow},
		{"big(X); tag(T); last(X,T); Z = X*X", overflow},
		{"big(X); Z = X*X; Z > 100; tag(_)", overflow},
		{"big(X); Z = X*X; Z < Z+1; X > 5", overflow},
		{"big(X); Z = X*X/X; big(Z); X > 5", overflow},
		{"big(X); any(X,_); Z = #sum{X*X : tag(_)}", overflow},
		{"big(X); ok(X,_); Z = @check(X)", "r(1)"},
		{"big(X); ok(X,Y); tag(Y); Z = @check(X); ok(Z,_)", "r(1)"},
		{"big(X); ok(X,_); Z = #max{@check(X) : tag(_)}", "r(1)"},
		{"big(X); tag(T); last(X,T); Z = @check(X)", function},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		for round := range 24 {
			literals := strings.Split(test.body, "; ")
			random.Shuffle(len(literals), func(i, j int) { literals[i], literals[j] = literals[j], literals[i] })
			tags := 2 + random.IntN(2)*60
			program := fmt.Sprintf(`big(2000000000000;1). big(3000000000000+(1..%d)). edge(2**52+(2**52-1)). tag(1..%d). ok(1..2,1..%[2]d).
				any(X,0) :- big(X), X > 1. any(1,1). last(2000000000000,%[2]d). r(Z) :- %s.`, random.IntN(2)*200, tags, strings.Join(literals, "; "))
			options := engine.SolveOptions{Options: engine.Options{Functions: map[string]engine.Function{"check": check}}, Filter: []string{"r"}}
			if round%2 == 1 {
				options.CallBatch = inBatches(options.Functions, new([]int))
			}
			solution, err := engine.Solve(t.Context(), sources(program), options)
			var got string
			if fault := (*engine.Error)(nil); errors.As(err, &fault) {
				got = fault.Code
			} else {
				got = strings.Join(solution.Models[0].Atoms, " ")
			}
			if got != test.want {
				t.Errorf("got %q, want %q:\n%s", got, test.want, program)
				break
			}
		}
	}
}
