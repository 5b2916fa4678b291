package aspif_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

func sources(texts ...string) (all []engine.Source) {
	for i, text := range texts {
		all = append(all, engine.Source{Name: fmt.Sprint("source", i), Text: []byte(text)})
	}
	return all
}

// file makes aspif of statements that ";" separates.
func file(statements string) string {
	return "asp 1 0 0\n" + strings.ReplaceAll(statements, "; ", "\n") + "\n0\n"
}

func describe(t *testing.T, solution engine.Solution, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, model := range solution.Models {
		line := strings.Join(slices.Sorted(slices.Values(model.Atoms)), " ")
		if len(model.Cost) > 0 {
			line += fmt.Sprint(model.Cost)
		}
		lines = append(lines, "{"+line+"}")
	}
	slices.Sort(lines)
	return strings.Join(lines, " ")
}

func answerSets(t *testing.T, texts ...string) string {
	t.Helper()
	solution, err := engine.Solve(t.Context(), sources(texts...), engine.SolveOptions{})
	return describe(t, solution, err)
}

func ground(t *testing.T, format engine.Format, text string) string {
	t.Helper()
	var written strings.Builder
	if _, err := engine.Ground(t.Context(), sources(text), engine.Options{}, format, &written); err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return written.String()
}

func programs(t *testing.T) []string {
	data, err := os.ReadFile("../output/testdata/programs.lp")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(string(data), "\n\n")[1:]
}

func TestOwnOutputReadsBack(t *testing.T) {
	for _, program := range programs(t) {
		want, written := answerSets(t, program), ground(t, engine.Aspif, program)
		for _, text := range []string{written, ground(t, engine.Aspif, written), ground(t, engine.Text, written)} {
			if got := answerSets(t, text); got != want {
				t.Errorf("%s\n%s\ngot  %s\nwant %s", program, text, got, want)
			}
		}
	}
}

func gringo(t *testing.T, program string) string {
	if _, err := exec.LookPath("gringo"); err != nil {
		t.Skip("gringo is not installed")
	}
	command := exec.CommandContext(t.Context(), "gringo")
	command.Stdin = strings.NewReader(program)
	written, err := command.Output()
	if err != nil {
		t.Fatalf("%s\n%v", program, err)
	}
	return string(written)
}

func TestGringosOutput(t *testing.T) {
	for _, program := range programs(t) {
		if got, want := answerSets(t, gringo(t, program)), answerSets(t, program); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", program, got, want)
		}
	}
}

func TestGringosTheoryAtoms(t *testing.T) {
	const theory = `#theory cp {
		t { - : 4, unary; ** : 3, binary, right; * : 2, binary, left; / : 2, binary, left; + : 1, binary, left; - : 1, binary, left;
			.. : 0, binary, left; @ : 0, binary, left };
		&sum/0 : t, {<=,=,!=,<,>,>=}, t, any; &diff/0 : t, {<=}, t, any; &dom/0 : t, {=}, t, head; &distinct/0 : t, head;
		&disjoint/0 : t, head; &maximize/0 : t, directive; &show/0 : t, directive }.`
	for _, program := range []string{
		`{a}. &dom { 1..2; 2**2 } = x(1+1,"s",(-b,)). &sum { 2*x(2,"s",(-b,)); 1 : a } > 4 :- a.`,
		"{a}. &diff { x - y } <= -3 :- a. b :- &diff { y - 0 } <= 1.",
		"&dom { 0..3 } = s(I) :- I = 1..2. &disjoint { s(I)@I : I = 1..2 }. &dom { 0..1 } = y. &distinct { s(1); y }. &maximize { -s(2); y }. &show { s/1 }.",
	} {
		if got, want := values(t, gringo(t, theory+program)), values(t, program); got != want || want == "" {
			t.Errorf("%s\ngot  %s\nwant %s", program, got, want)
		}
	}
}

func values(t *testing.T, program string) string {
	solution, err := engine.Solve(t.Context(), sources(program), engine.SolveOptions{})
	for i := 0; err == nil && i < len(solution.Models); i++ {
		model := &solution.Models[i]
		model.Atoms = append(model.Atoms, fmt.Sprint(model.Integers.Values))
	}
	return describe(t, solution, err)
}

func TestStatements(t *testing.T) {
	const abc = "1 1 3 1 2 3 0 0; 4 1 a 1 1; 4 1 b 1 2; 4 1 c 1 3; "
	for statements, want := range map[string]string{
		"10 nothing":                            "{}",
		"1 0 0 0 0":                             "",
		abc + "1 0 0 1 2 3 1 1 2 1 3 1; 6 1 -3": "{a} {b} {}",
		abc + "6 2 1 2; 1 1 1 4 1 3 3 1 1 2 0 3 2; 4 1 d 1 4":                                        "{a b c d} {a b c} {a b}",
		abc + "6 3 1 2 3; 1 0 2 4 5 1 -1 1 -1 1; 1 0 1 6 1 2 1 1 1; 4 1 d 1 4; 4 1 e 1 5; 4 1 f 1 6": "{a b c d} {a b c e}",
		abc + "2 1 2 1 -1 -2 1; 2 0 1 3 2; 2 5 0":                                                    "{a b[{5 0} {1 -1} {0 0}]}",
		abc + "6 1 3; 8 0 1 1 1; 8 1 0 2 2 3; 8 0 1 1 -2":                                            "{a c} {b c} {c}",
		"1 1 2 1 2 0 0; 3 1 1; 4 1 a 1 1":                                                            "{a} {}",
		"1 1 1 2000000000 0 0; 4 1 a 1 2000000000; 4 1 b 1 2000000000; 4 2 -b 1 -2000000000":         "{-b} {a b}",
		"1 1 2 1 2 0 0; 4 1 a 1 1; 4 1 a 1 2; 4 1 b 2 1 2; 4 1 c 0; 4 1 c 1 1":                       "{a b c} {a c} {a c} {c}",
		"5 1 0; 5 2 1; 5 3 2; 5 4 1; 5 4 3; 5 4 1; 4 1 a 2 1 2; 4 1 c 1 3; 4 1 d 1 4":                "{a} {}",
		"5 1 1; 1 0 1 1 0 1 2; 4 1 a 1 1":                                                            "{}",
		`4 3 x=3 0; 4 2 42 0; 4 7 "a \"b" 0; 4 8 p(-q(1)) 0; 4 4 (1,) 0; 4 3 a b 0; 4 4 "é" 0`:       `{"a \"b" "é" (1,) 42 a b p(-q(1)) x=3}`,
		"5 1 0; 6 1 -1; 4 1 a 1 1; 0; 1 0 1 2 0 1 1; 4 1 b 1 2":                                      "{a b} {}",
	} {
		if got := answerSets(t, file(statements)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", statements, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for statements, want := range map[string]string{
		"1 1 1 1 0 0": "nothing-shown", "1 1 1 1 0 0; 8 0 1 1 1": "nothing-shown", "1 1 1 1 0 0; 4 1 7 1 1": "", "10": "", "4 1 a 0; 0; 10": "omitted",
	} {
		report, err := engine.Check(t.Context(), sources(file(statements)), engine.Options{})
		got := ""
		for _, d := range report.Diagnostics {
			got += d.Code
		}
		if err != nil || got != want {
			t.Errorf("%s: got %v, %v", statements, report.Diagnostics, err)
		}
	}
}

func TestFaultsHavePositions(t *testing.T) {
	for text, want := range map[string]string{
		"asp 1 0 0\n1 0 1 1 0 0\n":                `syntax 3:1 the file ends before`,
		file("11"):                                `syntax 2:1 expected a statement`,
		file("1 0 1 0 0 0"):                       `syntax 2:7 expected an atom, found "0"`,
		file("1 0 1 1 0 2 3"):                     "syntax 2:14 expected a literal, found the end of the line",
		file("1 0 1 1 0 0 7"):                     `syntax 2:13 expected the end of the line, found "7"`,
		file("1 0 1 99999999999999999999999 0 0"): "syntax 2:7 expected an atom",
		file("1 0 1 1 1 1 1 2 -1"):                "syntax 2:17 expected a weight of 0 or more",
		file("4 3 ab; 4 1 a 0"):                   "syntax 2:3 the name that follows",
		file("2 0 2 1 9007199254740991 2 1"):      "overflow 2:28 the sum",
		file("9 4 0 1 7 0"):                       "syntax 2:9 no earlier line",
		file("9 1 0 4 frob; 9 5 0 0 0"):           "unsupported 3:1 there is no theory atom &frob",
		file("9 1 0 3 sum; 9 5 1 0 0"):            "theory 3:1 this is no form of &sum",
		file("9 1 0 8 minimize; 9 1 1 1 x; 9 1 2 1 *; 9 2 3 2 2 1 1; 9 4 0 1 3 0; 9 5 0 0 1 0"): "theory 7:1 this is not linear",
	} {
		_, err := engine.Solve(t.Context(), sources(text), engine.SolveOptions{})
		if got := fault(err); !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func fault(err error) string {
	var failure *engine.Error
	if !errors.As(err, &failure) || failure.Diagnostics[0].At == nil {
		return fmt.Sprint(err)
	}
	d := failure.Diagnostics[0]
	return fmt.Sprintf("%s %d:%d %s", d.Code, d.At.Line, d.At.Column, d.Message)
}

func TestTextBesideTheFile(t *testing.T) {
	written := ground(t, engine.Aspif, "{ p(1..2) }. n(2). #show 7 : p(1). :~ p(2). [-1]")
	if got := answerSets(t, written, "q(X) :- p(X), not n(X). :~ not q(1). [2] #show q/1. #show 8."); got != "{7 8 q(1)[{0 -1}]}" {
		t.Errorf("got %s", got)
	}
	for text, want := range map[string]string{"\np(3).": "redefinition 2:1", "{ q }.\nn(3) :- q.": "redefinition 2:1", written: "unsupported 1:1"} {
		if _, err := engine.Solve(t.Context(), sources(written, text), engine.SolveOptions{}); !strings.HasPrefix(fault(err), want) {
			t.Errorf("%s: got %s", text, fault(err))
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("1 1 2 1 2 0 0\n1 0 1 3 1 1 2 1 1 -2 1\n2 0 1 3 1\n4 4 p(1) 1 3\n5 4 0\n7 0 1 1 1 0\n8 0 1 1 1\n3 1 1\n6 1 1")
	f.Add("9 1 0 3 sum\n9 1 1 1 x\n9 1 2 1 -\n9 2 3 2 1 1\n9 4 0 1 3 1 2\n9 1 4 2 <=\n9 0 5 3\n9 6 1 0 1 0 4 5")
	f.Fuzz(func(t *testing.T, statements string) {
		options := engine.SolveOptions{Models: 2}
		options.Limits.MemoryBytes = 64 << 20
		var failure *engine.Error
		if _, err := engine.Solve(t.Context(), sources(file(statements)), options); errors.As(err, &failure) && failure.Code == "internal" {
			t.Fatal(err)
		}
	})
}

func TestSessionsAndQueries(t *testing.T) {
	written := ground(t, engine.Aspif, "#external on. { p(1..2) } = 1 :- on. :~ p(2). [1]")
	options := engine.Options{Facts: map[string][][]engine.Term{}}
	session, err := engine.NewSession(t.Context(), sources(written, "#defined bad/1. { q(X) } :- bad(X). :- p(X), bad(X). :- not q(X), bad(X)."), options)
	if err != nil {
		t.Fatal(err)
	}
	expect := func(err error, want string) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		solution, err := session.Solve(t.Context(), engine.SolveOptions{})
		if got := describe(t, solution, err); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	bad := map[string][][]engine.Term{"bad": {{{Kind: engine.IntegerTerm, Integer: 1}}}}
	expect(nil, "{[{0 0}]}")
	expect(session.Assign(t.Context(), engine.Atom{Text: "on"}, engine.True, engine.Options{}), "{on p(1)[{0 0}]}")
	expect(session.Update(t.Context(), engine.Change{Add: bad}, engine.Options{}), "{bad(1) on p(2) q(1)[{0 1}]}")
	expect(session.Update(t.Context(), engine.Change{Remove: bad}, engine.Options{}), "{on p(1)[{0 0}]}")
	result, err := session.Query(t.Context(), engine.QueryOptions{Query: "p(X)?"})
	if err != nil || len(result.Answers) != 1 || result.Answers[0].Text != "p(1)" {
		t.Errorf("got %v, %v", result.Answers, err)
	}
	if _, err := engine.WhyUnsatisfiable(t.Context(), sources(written), engine.WhyUnsatisfiableOptions{}); !strings.HasPrefix(fault(err), "unsupported 1:1") {
		t.Errorf("got %s", fault(err))
	}
}
