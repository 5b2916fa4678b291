package syntax

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
)

func parse(text string, options Options) (*Program, *diag.Log) {
	var log diag.Log
	return Parse([]Source{{"main", []byte(text)}}, options, budget.Unlimited(), &log), &log
}

var defaults = Options{MaxNesting: -1}

func readData(t testing.TB, name string) string {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func eachTree(t testing.TB, visit func(source, tree string)) {
	for line := range strings.Lines(readData(t, "trees.txt")) {
		if source, tree, found := strings.Cut(strings.TrimSpace(line), " ⇒ "); found {
			visit(strings.ReplaceAll(source, "⏎", "\n"), tree)
		}
	}
}

func expectTree(t *testing.T, source string, options Options, tree string) {
	t.Helper()
	if program, log := parse(source, options); log.Failed() || render(program) != tree {
		t.Errorf("%q\n got %s %v\nwant %s", source, render(program), log.Diagnostics, tree)
	}
}

func expectError(t *testing.T, source string, options Options, code diag.Code, words string) {
	t.Helper()
	_, log := parse(source, options)
	if d := log.Diagnostics; len(d) != 1 || d[0].Warning || d[0].Code != code || !strings.Contains(d[0].Message, words) {
		t.Errorf("%.40q: got %v, want one %s error with %q", source, d, code, words)
	}
}

func TestTrees(t *testing.T) {
	eachTree(t, func(source, tree string) { expectTree(t, source, defaults, tree) })
}

func TestErrors(t *testing.T) {
	expectation := regexp.MustCompile(`%! (\S+) «(.*)» (.*)`)
	for chunk := range strings.SplitSeq(readData(t, "errors.lp"), "\n---") {
		options := defaults
		if text, found := strings.CutPrefix(chunk, " clingo"); found {
			chunk, options.Dialect = text, Clingo
		}
		program, log := parse(chunk, options)
		byLine := map[int][]diag.Diagnostic{}
		for _, d := range log.Diagnostics {
			at, _ := program.Files.Locate(d.Span)
			byLine[at.Line] = append(byLine[at.Line], d)
		}
		for i, line := range strings.Split(chunk, "\n") {
			got, want := byLine[i+1], expectation.FindStringSubmatch(line)
			if want == nil && len(got) == 0 {
				continue
			}
			if want == nil || len(got) != 1 || string(got[0].Code) != want[1] || program.Files.Text(got[0].Span) != want[2] ||
				!strings.Contains(got[0].Message+" "+got[0].Hint, want[3]) {
				t.Errorf("%s\n got %v", line, got)
			}
		}
	}
}

func TestOpenStringEndsItsStatement(t *testing.T) {
	_, log := parse("name(\"x).\nb :- , c.", defaults)
	if d := log.Diagnostics; len(d) != 2 || !strings.Contains(d[0].Message, "not closed") {
		t.Errorf("got %v", d)
	}
}

func TestFactsBypassTheTree(t *testing.T) {
	program, _ := parse(`a. -p(1, -2,"s"). q :- a. % comment
		p(f(g(a)),(b,c),[1,[]]) . -p(1,-2,"s"). p(1+1,a,b).`, defaults)
	if counts := join(program.Facts, " ", func(f *Facts) string { return fmt.Sprint(f.Symbol, f.Count) }); counts != "{a 0 false} 1 {p 3 true} 2 {p 3 false} 1" {
		t.Errorf("got %s", counts)
	}
	if len(program.Statements) != 1 || len(program.Ground.Rules) != 1 {
		t.Errorf("got %d statements and %d ground rules", len(program.Statements), len(program.Ground.Rules))
	}
}

func TestKeepTrees(t *testing.T) {
	if program, _ := parse("a. b :- a. p(1;2).", Options{MaxNesting: -1, KeepTrees: true}); len(program.Statements) != 3 {
		t.Errorf("got %s", render(program))
	}
}

func TestPartsOfFiles(t *testing.T) {
	include := func(string, string) (Source, error) { return Source{"inner", []byte("b. #program u. c.")}, nil }
	sources := []Source{{"first", []byte(`#program s(t). a. #include "inner". d. #program w. e.`)}, {"second", []byte("f.")}}
	program := Parse(sources, Options{MaxNesting: -1, Include: include}, budget.Unlimited(), &diag.Log{})
	if got := render(program); got != "d. f. s(t){a. b.} w{e.} u{c.}" {
		t.Errorf("got %s", got)
	}
}

func TestOutputOfToolsIsNamed(t *testing.T) {
	for text, name := range map[string]string{
		"asp 2 0 0\n1 1 1 1 0 0\n0\n": "aspif", "asp 2 0 0 incremental\n0\n": "aspif", "1 2 0 0\n0\n": "smodels",
		"p cnf 1 1\n1 0\n": "DIMACS", "clingo version 5.8.1\n": "solver's output",
	} {
		expectError(t, text, defaults, diag.Syntax, name)
	}
	expectTree(t, "1  \n{ a }.", defaults, "{a}>=1.")
}

func TestFactsAboveMaxNestingAddNoRow(t *testing.T) {
	program, _ := parse("p(f(f(1))). p([a,b]). p([f(a),b]). p(f(f(f(1)))). p([a,b,c]). p([a,f(b)]).", Options{MaxNesting: 2})
	if program.Facts[0].Count != 3 || len(program.Statements) != 3 || program.Terms.MaxLevel() != 2 {
		t.Errorf("got %s with level %d", render(program), program.Terms.MaxLevel())
	}
}

func TestAbandonedFactLeavesNoRow(t *testing.T) {
	program, _ := parse("p(f(1),X) :- q(X).", defaults)
	if rows := program.Terms.Function("f", 1, false).Len(); rows != 0 {
		t.Errorf("got %d rows", rows)
	}
}

func TestDepthLimit(t *testing.T) {
	for _, shape := range [][2]string{{"f(", ")"}, {"(", ")"}, {"[", "]"}, {"{", "}"}, {"|", "|"}, {"~", ""}, {"", "+1"}, {"1**", ""}} {
		nested := func(depth int) string {
			return "p(" + strings.Repeat(shape[0], depth) + "0" + strings.Repeat(shape[1], depth) + ")."
		}
		if _, log := parse(nested(MaxDepth-1), defaults); log.Failed() {
			t.Errorf("%v: %v", shape, log.Diagnostics)
		}
		expectError(t, nested(MaxDepth+2)+" a :- ,", defaults, diag.Limit, "nested")
	}
}

func TestDefinitions(t *testing.T) {
	expectTree(t, "#const n=1.", Options{Definitions: []string{"n=2*4", ` s = "x"`}}, `const n/0 1. const override n/0 <2*4>. const override s/0 "x".`)
	for _, faulty := range []string{"", "n", "n=", "N=1", "n=X", "n=1. evil", "n=99999999999999999999"} {
		expectError(t, "a.", Options{Definitions: []string{faulty}}, diag.Option, "name=term")
	}
}

func TestQueryOption(t *testing.T) {
	for _, query := range []string{"q(X)", "q(X)?", "q(X) ?\r\n", "q(X).", "q(X)?."} {
		expectTree(t, "a. a?", Options{Query: query}, "a. query :- q(X).")
	}
	expectTree(t, "a.", Options{Query: "Q(X), X = 1?2"}, "dlv: a. query :- Q(X), X = <1?2>.")
	expectError(t, "a.", Options{Query: "a. evil"}, diag.Syntax, "the end of the query")
}

func TestInclude(t *testing.T) {
	files := map[string]string{"x": `x. #include "./y". #include "main".`, "y": `y v z. #include "x".`}
	var fetched []string
	options := Options{Include: func(name, from string) (Source, error) {
		fetched = append(fetched, from+">"+name)
		if name = strings.TrimPrefix(name, "./"); files[name] == "" {
			return Source{}, errors.New("no such file")
		}
		return Source{name, []byte(files[name])}, nil
	}}
	expectTree(t, `#include "x". #include "./x". a.`, options, "dlv: a. x. y; z.")
	if got := strings.Join(fetched, " "); got != "main>x main>./x x>./y" {
		t.Errorf("fetched %s", got)
	}
	expectError(t, `#include "z".`, options, diag.Syntax, `cannot include "z": no such file`)
}

func TestIsName(t *testing.T) {
	for name, want := range map[string]bool{"a": true, "_a'B1": true, "v": true, "": false, "not": false, "A": false, "_": false, " a": false, "a.": false, "é": false} {
		if IsName(name) != want {
			t.Errorf("IsName(%q) is not %v", name, want)
		}
	}
}

// FuzzParse checks that every diagnostic has a place, and that facts and ground rules mean the same on either path.
func FuzzParse(f *testing.F) {
	eachTree(f, func(source, _ string) { f.Add([]byte(source)) })
	for line := range strings.Lines(readData(f, "errors.lp")) {
		f.Add([]byte(line))
	}
	f.Add([]byte("\xFF\xFEa\x00.\x00\x00\xD8"))
	f.Add([]byte("1,f(\"\xE9\",[a,(b,c)]),-2"))
	f.Add([]byte("-b(1) :- c, not d(f(x))"))
	f.Add([]byte(" -b(1) } :- c, not c(2)"))
	f.Fuzz(func(t *testing.T, data []byte) {
		program, log := parse(string(data), Options{MaxNesting: 3, Query: string(data[:len(data)%8])})
		for _, d := range log.Diagnostics {
			if _, located := program.Files.Locate(d.Span); d.Code != diag.Omitted && (!located || program.Files.Excerpt(d.Span) == "") {
				t.Errorf("no place for %v", d)
			}
		}
		options := Options{MaxNesting: -1, Dialect: Clingo}
		fast, fastLog := parse("p("+string(data)+").", options)
		slow, slowLog := parse("p ("+string(data)+").", options)
		if !fastLog.Failed() && len(fast.Facts) == 1 && fast.Facts[0].Count == 1 && len(fast.Statements) == 0 && (slowLog.Failed() || render(fast) != render(slow)) {
			t.Errorf("as a fact %s, as a rule %s %v", render(fast), render(slow), slowLog.Diagnostics)
		}
		for _, start := range [][2]string{{"a", "|"}, {"{a", ";"}} {
			fast, fastLog = parse(start[0]+start[1]+string(data)+".", options)
			slow, slowLog = parse(start[0]+"%**%"+start[1]+string(data)+".", options)
			if !fastLog.Failed() && len(fast.Ground.Rules) == 1 && len(fast.Facts)+len(fast.Statements) == 0 && (slowLog.Failed() || render(fast) != render(slow)) {
				t.Errorf("as a ground rule %s, as a tree %s %v", render(fast), render(slow), slowLog.Diagnostics)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for name, format := range map[string]string{
		"facts":   "edge(%d,%d).\n",
		"symbols": "at(n%[2]d,pos(%[1]d,\"x\")).\n",
		"rules":   "p(%[1]d) | q(%[2]d) :- r(%[1]d,%[2]d), not s(f(%[1]d)).\n",
	} {
		b.Run(name, func(b *testing.B) {
			var text []byte
			for i := 0; len(text) < 20e6; i++ {
				text = fmt.Appendf(text, format, i, i*7%100000)
			}
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				Parse([]Source{{"main", text}}, defaults, budget.Unlimited(), &diag.Log{})
			}
		})
	}
}
