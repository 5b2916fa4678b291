package engine_test

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"herbrand/engine"
)

// TestMain makes the random tests repeatable. Flags on the command line still win.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "400"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

func sources(program string) []engine.Source {
	return []engine.Source{{Name: "test.lp", Text: []byte(program)}}
}

func answerSets(solution engine.Solution) []string {
	var sets []string
	for _, model := range solution.Models {
		sets = append(sets, strings.Join(model.Atoms, " "))
	}
	slices.Sort(sets)
	return sets
}

func groundAs(t *testing.T, format engine.Format, program string) string {
	t.Helper()
	var output strings.Builder
	if _, err := engine.Ground(t.Context(), sources(program), engine.Options{}, format, &output); err != nil {
		t.Fatal(err)
	}
	return output.String()
}

func ExampleModels() {
	program := []engine.Source{{Name: "colours.lp", Text: []byte("node(n(1)). red(X) | blue(X) :- node(X). :- blue(n(1)).")}}
	for model, err := range engine.Models(context.Background(), program, engine.SolveOptions{}, nil) {
		fmt.Println(model.Atoms, err)
	}
	// Output: [node(n(1)) red(n(1))] <nil>
}

func TestFormats(t *testing.T) {
	const program = `f("é"). {a; b}. c :- 3 #sum{2: a; 1: not b}. :- a, b. :~ c. [-4@2]`
	for format, want := range map[engine.Format]string{
		engine.Text: "f(\"é\").\n{a; b}.\naux(3) :- #sum{2,1: a; 1,2: not b} >= 3.\nc :- aux(3).\n:- a, b.\n:~ c. [-4@2,1]\n" +
			"#show f/1.\n#show a/0.\n#show b/0.\n#show c/0.\n",
		engine.Aspif: "asp 1 0 0\n1 1 2 1 2 0 0\n1 0 1 3 1 3 2 1 2 -2 1\n1 0 1 4 0 1 3\n1 0 0 0 2 1 2\n2 2 1 4 -4\n" +
			"4 7 f(\"é\") 0\n4 1 a 1 1\n4 1 b 1 2\n4 1 c 1 4\n0\n",
		engine.Smodels: "3 2 2 3 0 0\n5 4 3 2 1 3 2 1 2\n1 5 1 0 4\n1 1 2 0 2 3\n6 0 1 1 5 4\n1 6 0 0\n0\n" +
			"6 f(\"é\")\n2 a\n3 b\n5 c\n0\nB+\n0\nB-\n1\n0\n1\n",
	} {
		if got := groundAs(t, format, program); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
	var got, want any
	if err := json.Unmarshal([]byte(groundAs(t, engine.JSON, program)), &got); err != nil {
		t.Fatal(err)
	}
	_ = json.Unmarshal([]byte(`{"version":1,"atoms":4,"externals":[],"heuristics":[],"costs":[{"weight":-4,"level":2,"condition":[4]}],
		"rules":[{"head":[1,2],"body":[],"choice":true},{"head":[3],"body":[1,-2],"weights":[2,1],"bound":3},{"head":[4],"body":[3]},{"head":[],"body":[1,2]}],
		"show":[{"text":"f(\"é\")","condition":[]},{"text":"a","condition":[1]},{"text":"b","condition":[2]},{"text":"c","condition":[4]}]}`), &want)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("json: %v\nwant: %v", got, want)
	}
}

func TestAspifGivesTheLengthOfEveryName(t *testing.T) {
	var program strings.Builder
	for _, length := range []int{1, 5, 200, 4, 5000, 94, 95, 0} {
		fmt.Fprintf(&program, "p(%q). ", strings.Repeat("x", length))
	}
	lines := strings.Split(groundAs(t, engine.Aspif, program.String()), "\n")
	if lines = lines[1 : len(lines)-2]; len(lines) != 8 {
		t.Fatalf("%d output statements, want 8", len(lines))
	}
	for _, line := range lines {
		if fields := strings.Split(line, " "); len(fields) != 4 || fields[1] != fmt.Sprint(len(fields[2])) {
			t.Errorf("wrong length in %.40q", line)
		}
	}
}

func TestStratifiedProgramsGroundToFacts(t *testing.T) {
	output := groundAs(t, engine.Text, `n(1..9). e(X,X*2) :- n(X), n(X*2). r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), r(Y,Z).
		leaf(X) :- n(X), not r(X,_). size(X,N) :- n(X), N = #count{Y : r(X,Y)}. top(X) :- n(X), not r(Y,X) : n(Y).`)
	if strings.Contains(output, ":-") || !strings.Contains(output, "size(1,3).") || !strings.Contains(output, "top(9).") {
		t.Errorf("want facts alone:\n%s", output)
	}
}

func TestAChoiceIsOneRuleForEachBody(t *testing.T) {
	output := groundAs(t, engine.Text, "d(1..2). {on(1..30)}. {a(X,T) : d(X)} :- on(T).")
	if rules := strings.Count(output, ":-"); rules != 30 || !strings.Contains(output, "{a(1,7); a(2,7)} :- on(7).") {
		t.Errorf("%d rules with a body:\n%s", rules, output)
	}
}

func TestAVariableOfOneFactRepeatsNoRule(t *testing.T) {
	for _, rule := range []string{"a(X) | b(X) :- p(X,_).", ":- p(X,Y), not q(X).", "a(X) :- p(X,_), not q(X).", ":- p(X,_), #count{Y : q(Y)} > X-1."} {
		lines := strings.Split(groundAs(t, engine.Text, "p(1..3,1..4). {q(1..3)}. "+rule), "\n")
		if slices.Sort(lines); len(slices.Compact(slices.Clone(lines))) < len(lines) {
			t.Errorf("%s gives\n%s", rule, strings.Join(lines, "\n"))
		}
	}
}

func TestTermsCanStratifyOnePredicate(t *testing.T) {
	output := groundAs(t, engine.Text, `val(item(1..40,1..3),7). val(sum(G),S) :- G = 1..40, S = #sum{V*G,K : val(item(G,K),V)}.
		val(total,T) :- T = #sum{S,G : val(sum(G),S)}. val(small,1) :- not val(big,1). val(big,1) :- val(total,T), T > 99999.`)
	if strings.Contains(output, ":-") || !strings.Contains(output, "val(total,17220).") || !strings.Contains(output, "val(small,1).") {
		t.Errorf("want facts alone:\n%s", output)
	}
}

// Rows tried are counted, not timed, so these hold on any machine.
func TestJoinsDoLinearWork(t *testing.T) {
	const n = 2000
	for name, program := range map[string]string{
		"a bad written order":      "a(1..n). b(1..n). e(X,X+1) :- a(X). p(X,Y) :- a(X), b(Y), e(X,Y).",
		"an equation":              "a(1..n). b(1..n). p(X,Y) :- a(X), b(Y), X+Y = n.",
		"a key inside a term":      "a(1..n). b(f(X,X)) :- a(X). p(X,N) :- a(X), N = #count{Y : b(f(X,Y))}.",
		"an unread variable":       "a(1..n). b(1..n). p(X) :- a(X), b(Y).",
		"a failure far back":       "a(1..n). b(1..n). c(0,0). p(X,Y) :- a(X), b(Y), c(X,Z).",
		"an unread guess":          "{a(1..n)}. {b(1..n)}. :- a(X), b(_).",
		"an unread fact":           "{a(1..2)}. e(1..n,1..2). :- a(X), a(Y), e(Z,X), Z > X.",
		"a long recursion":         "e(X,X+1) :- X = 1..n. r(1). r(Y) :- r(X), e(X,Y).",
		"a recursive aggregate":    "v(1..n). e(X,X+1) :- v(X). r(1). r(Y) :- v(Y), #count{X : r(X), e(X,Y)} >= 1.",
		"a recursive condition":    "v(1..n). e(X,X+1) :- v(X). r(Y) :- v(Y), r(X) : e(X,Y).",
		"an aggregate, many times": "a(1..n). p(X) :- a(X), X < #sum{Y : a(Y)}.",
	} {
		explanation, err := engine.Explain(t.Context(), sources(program), engine.Options{Definitions: []string{fmt.Sprint("n=", n)}})
		if err != nil {
			t.Fatal(err)
		}
		var matches int64
		for _, rule := range explanation.Rules {
			matches += rule.Matches
		}
		if matches < n || matches > 20*n {
			t.Errorf("%s: %d rows tried for n = %d", name, matches, n)
		}
	}
}

func TestLimitsNameTheStatement(t *testing.T) {
	for _, test := range []struct {
		limits           engine.Limits
		program, message string
	}{
		{engine.Limits{Depth: 50}, "n(0).\nn(s(X)) :- n(X).", "depth limit of 50"},
		{engine.Limits{Atoms: 100}, "n(0).\nn(X+1) :- n(X).", "limit of 100 atoms"},
		{engine.Limits{Rules: 100}, "{n(1..20)}.\n:- n(X), n(Y), X < Y.", "limit of 100 rules"},
		{engine.Limits{MemoryBytes: 16 << 20}, "n(1..999).\nt(X,Y,Z) :- n(X), n(Y), n(Z).", "memory limit of 16 MiB"},
		{engine.Limits{Time: 50 * time.Millisecond}, "n(1..999).\nno :- n(A), n(B), n(C), n(D), (A*B+C*D)\\7 = 8.", "time limit of 50 ms"},
		{engine.Limits{}, "t(0,a).\nt(N+1,f(X,X)) :- t(N,X), N < 60.", "while printing"},
	} {
		for _, format := range []engine.Format{engine.Text, engine.Aspif} {
			_, err := engine.Ground(t.Context(), sources(test.program), engine.Options{Limits: test.limits}, format, io.Discard)
			var fault *engine.Error
			if !errors.As(err, &fault) || fault.Code != "limit" || fault.Diagnostics[0].At.Line != 2 || !strings.Contains(err.Error(), test.message) {
				t.Errorf("%s: got %v, want %q on line 2", test.program, err, test.message)
			}
		}
	}
}

func TestTimeLimitKeepsTheBestSoFar(t *testing.T) {
	const pigeons = "{in(P,1..14)} 1 :- P = 0..14. :- in(P,H), in(Q,H), P < Q. :~ P = 0..14, not in(P,_). [1,P]"
	options := engine.SolveOptions{Options: engine.Options{Limits: engine.Limits{Time: time.Second}}}
	solution, err := engine.Solve(t.Context(), sources(pigeons), options)
	if err != nil || solution.Status != engine.Satisfiable || solution.Exhausted || len(solution.Models) != 1 {
		t.Errorf("got %s with %d answer sets (exhausted: %t), %v", solution.Status, len(solution.Models), solution.Exhausted, err)
	}
}

func TestTimeLimitHoldsWhilePrintingAnAnswerSet(t *testing.T) {
	options := engine.SolveOptions{Options: engine.Options{Limits: engine.Limits{Time: 100 * time.Millisecond, MemoryBytes: 1 << 40}}}
	_, err := engine.Solve(t.Context(), sources("t(0,a). t(N+1,f(X,X)) :- t(N,X), N < 32."), options)
	if err == nil || !strings.Contains(err.Error(), "time limit of 100 ms was reached while printing") {
		t.Errorf("got %v", err)
	}
}

func TestCancelling(t *testing.T) {
	reason := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	options := engine.Options{Progress: func(engine.Progress) { cancel(reason) }}
	if _, err := engine.Ground(ctx, sources("n(0). n(X+1) :- n(X)."), options, engine.Text, io.Discard); err != reason {
		t.Errorf("got %v, want the context's cause", err)
	}
}

func TestTermsGoInAndComeOut(t *testing.T) {
	one := engine.Term{Integer: 1}
	terms := []engine.Term{
		{Kind: engine.InfimumTerm},
		{Integer: -1 << 50},
		{Kind: engine.StringTerm, Text: `"). evil. p("`},
		{Kind: engine.FunctionTerm, Text: "f", Negated: true, Args: []engine.Term{{Kind: engine.FunctionTerm, Args: []engine.Term{one}}}},
		{Kind: engine.ListTerm, Args: []engine.Term{one, {Kind: engine.ListTerm}}},
		{Kind: engine.FunctionTerm, Text: "[|]", Args: []engine.Term{one, one}},
		{Kind: engine.SetTerm, Args: []engine.Term{one}},
		{Kind: engine.SupremumTerm},
	}
	options := engine.SolveOptions{Terms: true, Options: engine.Options{Facts: map[string][][]engine.Term{"p": {terms}}}}
	solution, err := engine.Solve(t.Context(), nil, options)
	if err != nil {
		t.Fatal(err)
	}
	model := solution.Models[0]
	if want := `p(#inf,-1125899906842624,"\"). evil. p(\"",-f((1,)),[1,[]],[1|1],{1},#sup)`; !slices.Equal(model.Atoms, []string{want}) {
		t.Errorf("got %q, want %s", model.Atoms, want)
	}
	if !reflect.DeepEqual(model.Terms[0].Args, terms) {
		t.Errorf("got %v, want %v", model.Terms[0].Args, terms)
	}
}

func TestLargeAnswerSetsAreInTermOrder(t *testing.T) {
	solution, err := engine.Solve(t.Context(), sources("p(f(-X),C,Y) :- Y = (3;-1;10), C = (b;a), X = 1..50."), engine.SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var want []string
	for x := -50; x < 0; x++ {
		for _, rest := range []string{"a,-1", "a,3", "a,10", "b,-1", "b,3", "b,10"} {
			want = append(want, fmt.Sprintf("p(f(%d),%s)", x, rest))
		}
	}
	if got := solution.Models[0].Atoms; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
