package engine_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"herbrand/engine"
	"herbrand/engine/internal/schema"
)

func describe(t *testing.T, program string) engine.Description {
	t.Helper()
	described, err := engine.Describe(t.Context(), sources(program), engine.Options{})
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	return described
}

func sortText(sort engine.Sort) string {
	var shapes []string
	for _, shape := range sort {
		switch shape.Kind {
		case schema.Function:
			shapes = append(shapes, signatureText(shape.Name, shape.Negated, shape.Args))
		case schema.Text:
			shapes = append(shapes, strconv.Quote(shape.Name))
		case schema.Bound:
			shapes = append(shapes, "#"+shape.Name)
		default:
			shapes = append(shapes, signatureText(strings.ToUpper(string(shape.Kind)), false, shape.Args))
		}
	}
	slices.Sort(shapes)
	return strings.Join(shapes, "|")
}

func signatureText(name string, negated bool, sorts []engine.Sort) string {
	var args []string
	for _, sort := range sorts {
		args = append(args, sortText(sort))
	}
	if negated {
		name = "-" + name
	}
	if args == nil {
		return name
	}
	return name + "(" + strings.Join(args, ",") + ")"
}

// schemaText has what is shown, then "<" before each input, "@" before a function, "#" before a part and "=" in a constant.
func schemaText(s engine.Schema) string {
	var words []string
	for _, p := range s.Predicates {
		if p.Shown && p.Input == nil {
			words = append(words, signatureText(p.Name, p.Negated, p.Columns))
		}
	}
	if len(s.ShownTerms) > 0 {
		words = append(words, "show:"+sortText(s.ShownTerms))
	}
	for _, p := range s.Predicates {
		if p.Input != nil {
			words = append(words, "<"+signatureText(p.Name, p.Negated, p.Input))
		}
	}
	for _, f := range s.Functions {
		words = append(words, "@"+signatureText(f.Name, false, f.Columns))
	}
	for _, part := range s.Parts {
		words = append(words, "#"+signatureText(part.Name, false, part.Columns))
	}
	for _, c := range s.Constants {
		words = append(words, c.Name+map[bool]string{true: "!"}[c.Required]+"="+sortText(c.Sort))
	}
	return strings.Join(words, " ")
}

func TestDescribeGivesTheNarrowestSorts(t *testing.T) {
	for _, test := range []struct{ program, want string }{
		{`p(1;a;"s";#inf). -q(f(1),(a,2)). r.`, `p("s"|#inf|INTEGER|a) -q(f(INTEGER),(a,INTEGER)) r`},
		{`c(red;green;blue). w(red;black). p(C) :- c(C), w(C). q(C) :- c(C), C != red. #show p/1. #show q/1.`, `p(red) q(blue|green)`},
		{`{ p(X,C) : c(C) } = 1 :- n(X). c(a;b). #show p/2.`, `p(ANY,a|b) <n(ANY)`},
		{`p(Z) :- Z = Y, Y = X, q(X). q(a). #show p/1.`, `p(a)`},
		{`h(at(1);on(a,b)). p(X) :- h(at(X)). q(Y) :- h(on(_,Y)). r(X) :- h(up(X)). #show p/1. #show q/1. #show r/1.`, `p(INTEGER) q(b) r()`},
		{`p(1;a). q(-X) :- p(X). r(X) :- p(X), X+1 > 0. #show q/1. #show r/1.`, `q(-a|INTEGER) r(INTEGER)`},
		// What only one alternative computes with says nothing of the others.
		{`n(1;a). p(X;X+1) :- n(X). { q(X); r(X+1) } :- n(X). #show p/1. #show q/1.`, `p(INTEGER|a) q(INTEGER|a)`},
		{`n(1;a). p(X) :- n(X), not q(X). q(1). #show p/1.`, `p(INTEGER|a)`},
		{`n(a). p(C,M) :- C = #count { X : n(X) }, M = #max { X : n(X) }. #show p/2.`, `p(INTEGER,#inf|a)`},
		{`l([a,b];[]). h(H) :- l([H|_]). t(T) :- l([_|T]). s({1}). m(X) :- s(S), #member(X,S). x([1|a]).`,
			`l(LIST(a|b)) h(a|b) t(LIST(a|b)) s(SET(INTEGER)) m(INTEGER) x(ANY)`},
		{`n(0). n(s(X)) :- n(X).`, `n(INTEGER|s(INTEGER|s(INTEGER|s(ANY))))`},
		{`p(1,a). #show. #show at(X) : p(X,_). #show Y : p(_,Y).`, `show:a|at(INTEGER)`},

		{`t(S) :- S = #sum { W,I : w(I,W) }. u(T+1) :- time(T).`, `t(INTEGER) u(INTEGER) <w(ANY,INTEGER) <time(INTEGER)`},
		{`big(N*2) :- attribute(size,N).`, `big(INTEGER) <attribute(ANY,ANY)`},
		{`e(X,Y) :- e(Y,X). p(1). #defined p/1. :- not q.`, `<e(ANY,ANY) <p(ANY) <q`},
		{`#external e(1..2). #show e/1. #show p/2.`, `e(INTEGER) <p(ANY,ANY)`},

		{`#const n = 2. #const s = "x". #const c = red. p(n,s,c).`, `p(INTEGER,STRING,ANY) n=INTEGER s=STRING c=ANY`},
		{`p(1..n). { q(X) : p(X) } k. r(high). :- r(L), L < high.`, `p(INTEGER) q(INTEGER) r(high) n!=INTEGER k=ANY`},
		{`#const n = @two(). w("a"). p(@up(W,1)) :- w(W). #show p/1.`, `p(ANY) @two @up("a",INTEGER) n=ANY`},
		{`#program step(t,u). p(t-1,u). q(t).`, `p(INTEGER,ANY) q(INTEGER) #step(INTEGER,ANY)`},
		{`#include <incmode>. #program check(t). p(t) :- query(t).`, `p(INTEGER) query(INTEGER) #check(INTEGER) imin=INTEGER imax=INTEGER istop=STRING`},
		{`&dom { 0..h } = x. &sum { 2*x; -y } <= end :- job(J).`, `<job(ANY) h!=INTEGER`},
	} {
		if got := schemaText(describe(t, test.program).Schema); got != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.program, got, test.want)
		}
	}
}

func TestDescribeBoundsItsSorts(t *testing.T) {
	var many, chain strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&many, "p(c%d,\"s%d\",f%d(1)).", i, i, i)
	}
	if got, want := schemaText(describe(t, many.String()).Schema), "p(CONSTANT,STRING,ANY)"; got != want {
		t.Errorf("got %.200s, want %s", got, want)
	}
	for i := range 60 {
		fmt.Fprintf(&chain, ", X%d = f(X%d,X%d)", i+1, i, i)
	}
	if got := schemaText(describe(t, "p(X60) :- X0 = 1, q"+chain.String()+".").Schema); len(got) > 100 {
		t.Errorf("got %.200s", got)
	}
}

func TestDescribeRejectsOnlyTheProgramsOwnFaults(t *testing.T) {
	if got := describe(t, "p(1..n, @f(X)) :- q(X).").Diagnostics; len(got) > 0 {
		t.Errorf("got %v", got)
	}
	for program, code := range map[string]string{"p(X) :- not q(X).": "unsafe", "#program s. p(X).": "unsafe", "p(.": "syntax"} {
		_, err := engine.Describe(t.Context(), sources(program), engine.Options{})
		if fault, ok := errors.AsType[*engine.Error](err); !ok || fault.Code != code || fault.Diagnostics[0].At == nil {
			t.Errorf("%s: got %v", program, err)
		}
	}
}

func fits(value engine.Term, sort engine.Sort) bool {
	return slices.ContainsFunc(sort, func(shape schema.Shape) bool {
		switch shape.Kind {
		case schema.AnyInteger:
			return value.Kind == engine.IntegerTerm
		case schema.AnyString, schema.Text:
			return value.Kind == engine.StringTerm && (shape.Kind == schema.AnyString || value.Text == shape.Name)
		case schema.AnyConstant:
			return value.Kind == engine.FunctionTerm && len(value.Args) == 0 && !value.Negated
		case schema.Function:
			return value.Kind == engine.FunctionTerm && value.Text == shape.Name && value.Negated == shape.Negated &&
				slices.EqualFunc(value.Args, shape.Args, fits)
		case schema.List, schema.Set:
			return (value.Kind == engine.ListTerm && shape.Kind == schema.List || value.Kind == engine.SetTerm && shape.Kind == schema.Set) &&
				!slices.ContainsFunc(value.Args, func(member engine.Term) bool { return !fits(member, shape.Args[0]) })
		case schema.Bound:
			return value.Kind == engine.InfimumTerm && shape.Name == "inf" || value.Kind == engine.SupremumTerm && shape.Name == "sup"
		}
		return true
	})
}

// misfits returns the atoms of some answer sets that the schema does not allow, and how many it looked at.
func misfits(t *testing.T, program string, s engine.Schema) (atoms []string, checked int) {
	allowed := slices.Clone(s.ShownTerms)
	for _, p := range s.Predicates {
		if p.Shown {
			allowed = append(allowed, schema.Shape{Kind: schema.Function, Name: p.Name, Negated: p.Negated, Args: p.Columns})
		}
	}
	options := engine.SolveOptions{Models: 3, Terms: true, Costs: engine.IgnoredCosts}
	options.MaxNesting, options.Limits.Time = new(8), time.Second
	options.Constants = map[string]engine.Term{}
	for _, constant := range s.Constants {
		if constant.Required {
			options.Constants[constant.Name] = engine.Term{Integer: 2}
		}
	}
	solution, _ := engine.Solve(t.Context(), sources(program), options)
	for _, model := range solution.Models {
		for i, atom := range model.Terms {
			if checked++; !fits(atom, allowed) {
				atoms = append(atoms, model.Atoms[i])
			}
		}
	}
	return atoms, checked
}

func TestAnswerSetsFitTheirSchema(t *testing.T) {
	programs, _ := filepath.Glob("../tests/programs/*.lp")
	examples, _ := filepath.Glob("../docs/examples/*.lp")
	total := 0
	for _, name := range append(programs, examples...) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		described, err := engine.Describe(t.Context(), sources(string(text)), engine.Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
		atoms, checked := misfits(t, string(text), described.Schema)
		if total += checked; len(atoms) > 0 {
			t.Errorf("%s: %v do not fit %s", name, atoms, schemaText(described.Schema))
		}
	}
	if total < 500 {
		t.Errorf("only %d atoms were checked", total)
	}
}
