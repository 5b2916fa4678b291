package rewrite_test

import (
	"fmt"
	"strings"
	"testing"

	"herbrand/engine"
)

// solved gives the first answer set, and then each warning as its code and the text that it marks.
func solved(t *testing.T, text string, asClingo bool) string {
	t.Helper()
	options := engine.SolveOptions{Models: 1}
	options.AsClingo = asClingo
	solution, err := engine.Solve(t.Context(), []engine.Source{{Text: []byte(text)}}, options)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	words := solution.Models[0].Atoms
	for _, d := range solution.Diagnostics {
		words = append(words, fmt.Sprintf("%s«%s»", d.Code, text[d.At.Column-1:d.At.EndColumn-1]))
	}
	return strings.Join(words, " ")
}

func TestConstantsAgainstParameters(t *testing.T) {
	const text = "#include <incmode>. #const t = 7. #const imin = 2. #show p/1. #program step(t). p(t)."
	if got := solved(t, text, false); got != "p(1) shadowed-constant«#program step(t).»" {
		t.Errorf("got %s", got)
	}
	if got := solved(t, text, true); got != "p(7)" {
		t.Errorf("as clingo: got %s", got)
	}
}

func TestIntegersThatClingoWraps(t *testing.T) {
	for text, want := range map[string]string{
		"p(2147483647). p(-2147483648). q(X-1) :- p(X), X > 0.": "",
		"p(1). p(f(2147483648)).":                               "2147483648",
		"a :- p(X), X < -0x80000001. p(1).":                     "0x80000001",
		"#const big = 2**31. p(big).":                           "2**31",
		"p(60000;70000). q(X*X) :- p(X).":                       "X*X",
	} {
		_, got, _ := strings.Cut(solved(t, text, true), "wrapped-integer«")
		if strings.TrimSuffix(got, "»") != want || strings.Contains(solved(t, text, false), "«") {
			t.Errorf("%s: got %s", text, got)
		}
	}
}
