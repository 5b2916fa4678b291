package theory_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

func sources(text string) []engine.Source { return []engine.Source{{Name: "main", Text: []byte(text)}} }

func ground(text string, format engine.Format) (string, error) {
	var written strings.Builder
	_, err := engine.Ground(context.Background(), sources(text), engine.Options{}, format, &written)
	return written.String(), err
}

func TestGroundForm(t *testing.T) {
	for program, want := range map[string]string{
		"&sum { 2*(x-3); -x; +y*2**3; 7/2 } <=-3 + y.":                               "&sum{x+7*y} <= 0.",
		"#const n = 2. &diff { p(n+1) - n } >= (a,\"b\").":                           `&diff{p(3)-(a,"b")} >= 2.`,
		"v(-a). &sum { X; -X*3 } = 0 :- v(X).":                                       "&sum{2*a} = 0.",
		"&nsum { (x+1)*(y-2); y*x } != z.":                                           "&nsum{2*x*y-2*x+y-z} != 2.",
		"w(a,5; b,5). &sum { W : w(I,W) } = x. &sum { W : w(_,W) } = y.":             "&sum{-x} = -10. &sum{-y} = -5.",
		"&sum { x; x; 1,a; 1,a; x(1..2); x((1;1)) } < 0.":                            "&sum{2*x+3*x(1)+x(2)} < -2.",
		"&dom { -2..-1; 3..1; 2*3; N : N = 8..9 } = x(1..2).":                        "&dom{-2 .. -1; 6 .. 6; 8 .. 8; 9 .. 9} = x(1). &dom{-2 .. -1; 6 .. 6; 8 .. 8; 9 .. 9} = x(2).",
		"&distinct { 0; 0; x+1; 0*y }.":                                              "&distinct{0; 0; x+1; 0}. &diff{0*y} <= 0.",
		"&disjoint { x@2; y+1@1+1; z@0 }.":                                           "&disjoint{x@2; y+1@2}. &diff{0*z} <= 0.",
		"&minimize { x; 1 }. &maximize { 3*x; y }. &minimize { x }.":                 "&minimize{-x-y+1}.",
		"&sum { p(1); p(1,2); p; q(1); r } = 0. &show { p/1; r; s }. &show { p/0 }.": "&sum{p(1)+p(1,2)+p+q(1)+r} = 0. &show{p; r; p(1)}.",
		"g(1,a; 1,b; 2,c). &distinct { V : g(K,V) } :- g(K,_).":                      "&distinct{a; b}. &distinct{c}.",
		"p(1;2). q(2). h(X) :- p(X), not q(X), &diff { v(X) } > 0.":                  "&diff{v(1)} > 0 :- aux(1). &diff{v(1)} <= 0 :- not aux(1).",
		":- &sum { x } > 1. :- not &sum { y } = 2.":                                  "&sum{x} <= 1. &sum{y} = 2.",
		"{a}. &sum { x; 2 : a; y : a, not b } > 0 :- a.":                             "&sum{x; 2 : aux(3); y : aux(4)} > 0 :- aux(2).",
		"&sum { x } = 1 :- never. &diff { y } = 1.":                                  "&diff{y} = 1. &sum{} <= 0.",
		"&sum { X-3 } = x :- &sum(1,1;X).":                                           "&sum{-x} = 1.",
		"a v b. &diff { x } <= 1-3.":                                                 "&diff{x} <= -2.",
	} {
		written, err := ground(program, engine.Text)
		atoms := slices.DeleteFunc(strings.Split(written, "\n"), func(line string) bool { return !strings.HasPrefix(line, "&") })
		if got := strings.Join(atoms, " "); err != nil || got != want {
			t.Errorf("%s\ngot  %s %v\nwant %s", program, got, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for program, want := range map[string]string{
		"&sum { 1; «x*(y+1)» } <= 3.":                               "theory multiplies the integer variables x and y",
		"f(k). &minimize { «F*x» : f(F) }.":                         "theory #const",
		"&sum { «x/2» } <= 3.":                                      "theory / needs numbers",
		"&sum { «|x|» } <= 3.":                                      "theory not linear",
		"&nsum { «x*y*z» } <= 3.":                                   "theory more than two",
		"&sum { x } <= «1/0».":                                      "theory divides by zero",
		"«&diff { x+y } <= 3».":                                     "theory y is a second variable",
		"«&diff { 2*x } <= 3».":                                     "theory x has a factor",
		"{a;b}. «&diff { x : a; y : b } <= 3».":                     "theory no difference",
		"&dom { 1..«n» } = x.":                                      "theory n is none",
		"&dom { 1..2 } = «2*x».":                                    "theory one integer variable",
		"&disjoint { x@«y» }.":                                      "theory the length of an interval",
		"&show { «x+1» }.":                                          "theory signature",
		`&diff { x } <= «"1.5"».`:                                   "unsupported real numbers",
		"&sum { «9007199254740991*9007199254740991»*x } > 0.":       "overflow beyond",
		"«&sum { 9007199254740991*x; x } > 0».":                     "overflow beyond",
		"&sum { «X» } <= 3.":                                        "unsafe X",
		"&sum { x(«X») : not p(X) } <= 3.":                          "unsafe X",
		"h :- &sum { x } <= «X».":                                   "unsafe X",
		"h(«X») :- &sum { x(X) : p(X) } <= 1.":                      "unsafe X",
		"#program never(t). h :- p(X), not &diff { x(X,«_») } < 1.": "unsafe _",
	} {
		before, rest, _ := strings.Cut(program, "«")
		marked, after, _ := strings.Cut(rest, "»")
		_, err := ground(before+marked+after, engine.Aspif)
		var failure *engine.Error
		if !errors.As(err, &failure) {
			t.Errorf("%s: got %v", program, err)
			continue
		}
		code, words, _ := strings.Cut(want, " ")
		errs := slices.DeleteFunc(failure.Diagnostics, func(d engine.Diagnostic) bool { return d.Code == "undefined-predicate" })
		if d := errs[0]; len(errs) != 1 || d.Code != code || !strings.Contains(d.Message+d.Hint, words) || d.At.Column != len(before)+1 || d.At.EndColumn != len(before+marked)+1 {
			t.Errorf("%s: got %v", program, errs)
		}
	}
}

func TestOtherFormatsRefuse(t *testing.T) {
	for _, format := range []engine.Format{engine.Smodels, engine.JSON, engine.Reify} {
		written, err := ground("p(1..99999).\n&diff { x } <= 1.", format)
		var failure *engine.Error
		if !errors.As(err, &failure) || failure.Code != "unsupported" || failure.Diagnostics[0].At.Line != 2 || written != "" ||
			!strings.Contains(failure.Diagnostics[0].Message, string(format)) {
			t.Errorf("%s: got %v after %d bytes", format, err, len(written))
		}
		loaded, _ := ground("&diff { x } <= 1.", engine.Aspif)
		if _, err := ground(loaded, format); !errors.As(err, &failure) || failure.Code != "unsupported" || failure.Diagnostics[0].At == nil {
			t.Errorf("%s of aspif: got %v", format, err)
		}
		if _, err := ground("a. #program unused. &diff { x } <= 1.", format); err != nil {
			t.Errorf("%s with an unused part: got %v", format, err)
		}
	}
}

func models(t *testing.T, program string) (lines []string) {
	t.Helper()
	solution, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{})
	if err != nil {
		t.Fatalf("%s\n%v", program, err)
	}
	for _, model := range solution.Models {
		words := slices.Sorted(slices.Values(model.Atoms))
		for _, value := range model.Integers.Values {
			words = append(words, fmt.Sprint(value.Name, "=", value.Value))
		}
		lines = append(lines, strings.Join(words, " "))
	}
	slices.Sort(lines)
	return lines
}

func TestModelsSurviveWriting(t *testing.T) {
	for program, want := range map[string]string{
		"{a}. &diff { x-y } <= -2 :- a. b :- &diff { 0-y } <= -1.":                                             "a b x=0 y=2, a x=-2 y=0, b y=1, y=0",
		"{a}. &dom { 0..2 } = x. &sum { x; 1 : a } = 2. &show { x : a }.":                                      ", a x=1",
		"&dom { 0..1 } = x(-f(1),(),\"é\",[a]). &dom { 1..2 } = y. &distinct { x(-f(1),(),\"é\",[a]); y; 0 }.": `y=2 x(-f(1),(),"é",[a])=1`,
		"{a}. &dom { 0..1 } = (x;y). &disjoint { x@2; y@1 : a }. :- not a.":                                    "a x=1 y=0",
		"&dom { 2..5 } = (x;y). &nsum { x*y } = 10. &maximize { x }.":                                          "x=5 y=2",
		"&dom { 0..1 } = x. n(0). n(N+1) :- n(N), N < 2, &sum { x } > N.":                                      "n(0) n(1) x=1, n(0) x=0",
		"&dom { 0..1 } = x. a :- #count { 1 : a; 2 : b } > 0, &sum { x } = 1. b.":                              "a b x=1, b x=0",
		"&dom { 0..1 } = x. { p; q } = 1 :- not not &sum { x } = 1. :~ &sum { x } = 0. [1]":                    "p x=1, q x=1",
	} {
		if got := strings.Join(models(t, program), ", "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", program, got, want)
		}
		for _, format := range []engine.Format{engine.Text, engine.Aspif} {
			written, err := ground(program, format)
			if got := strings.Join(models(t, written), ", "); err != nil || got != want {
				t.Errorf("%s\n%s\ngot  %s %v\nwant %s", program, written, got, err, want)
			}
		}
	}
}

func TestLongSumsReadBack(t *testing.T) {
	written, _ := ground("&sum { x(1..20000) } <= 3.", engine.Text)
	if again, err := ground(written, engine.Text); err != nil || again != written || strings.Count(written, "x(") != 20000 {
		t.Errorf("got %.80s, %v", again, err)
	}
}

func TestStepsAndQueries(t *testing.T) {
	const steps = `#include <incmode>. #show. &sum { at(0) } = 1.
		#program step(t). &sum { at(S) : S = 0..t-1; 1 } = at(t).
		#program check(t). :- query(t), &sum { at(t) } < 8.`
	if got := models(t, steps); !slices.Equal(got, []string{"at(0)=1 at(1)=2 at(2)=4 at(3)=8"}) {
		t.Errorf("got %q", got)
	}
	const program = "nat(0). nat(s(X)) :- nat(X). {a}. &dom { 1..3 } = x. &sum { x; 2 : a } <= 2. low(X) :- nat(X), not a."
	result, err := engine.Query(t.Context(), sources(program), engine.QueryOptions{Query: "low(s(0)), &sum { x } < 3?"})
	if err != nil || len(result.Answers) != 1 {
		t.Errorf("got %v, %v", result.Answers, err)
	}
}

func TestUnboundedObjective(t *testing.T) {
	for program, want := range map[string]string{
		"&minimize { x }.":                                                          "x from below",
		"&maximize { x }. &diff { x } >= 0.":                                        "x from above",
		"&minimize { end }. &diff { s - end } <= -5. &diff { s } <= 9.":             "end from below",
		"&minimize { x; -y }. &sum { x } >= 0. &sum { y } <= z. &sum { z } <= y.":   "y from above",
		"&minimize { end }. &diff { s - end } <= -5. &diff { 0 - s } <= 0.":         "",
		"&maximize { z }. &sum { x; 2*y } = z. &dom { 0..9 } = x. &sum { y } <= x.": "",
		"&minimize { x }. :- &diff { x } < 0.":                                      "",
	} {
		options := engine.SolveOptions{Models: 1}
		options.Tuning.ConflictLimit = new(int64(100))
		solution, err := engine.Solve(t.Context(), sources(program), options)
		if got := fmt.Sprint(solution.Diagnostics); err != nil || !strings.Contains(got, want) || strings.Contains(got, "unbounded-objective") != (want != "") {
			t.Errorf("%s: got %s, %v", program, got, err)
		}
	}
}

func TestConstraintsOutOfTheDefaultRange(t *testing.T) {
	for program, warns := range map[string]bool{
		"&sum { t } >= 1700000000000.":                              true,
		"late :- &sum { t; -u } = -2147483647.":                     true,
		"&sum { t; -u } = -2147483646.":                             false,
		"&sum { t } <= 1700000000000. &sum { t } != 1700000000000.": false,
		"&dom { 0..2**50 } = t. &sum { t } >= 1700000000000.":       false,
		"&diff { t } >= 1700000000000.":                             false,
		"&sum { 2 } >= 1700000000000.":                              false,
	} {
		solution, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{Models: 1})
		if got := fmt.Sprint(solution.Diagnostics); err != nil || strings.Contains(got, "out-of-range") != warns {
			t.Errorf("%s: got %s, %v", program, got, err)
		}
	}
}
