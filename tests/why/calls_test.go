package why_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"herbrand/engine"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func about(atom string) engine.WhyOptions { return engine.WhyOptions{Atom: engine.Atom{Text: atom}} }

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func rows(values ...int64) (all [][]engine.Term) {
	for _, value := range values {
		all = append(all, []engine.Term{{Integer: value}})
	}
	return all
}

func TestWhichAnswerSet(t *testing.T) {
	const text = "1 { a; b; c } 1. { hidden }.\nx :- a. x :- b, hidden. x :- b, not hidden. x :- c.\n:~ a. [2] :~ b. [1] :~ not hidden. [1,h]\n#show a/0. #show b/0. #show c/0. #show (b,1) : b."
	ask := func(change func(*engine.WhyOptions)) engine.Reasons {
		options := about("x")
		change(&options)
		return must(engine.Why(t.Context(), sources(text), options))(t)
	}
	showing := func(model ...string) engine.Reasons {
		return ask(func(o *engine.WhyOptions) { o.Model, o.HasModel = model, true })
	}
	expect(t, outline(ask(func(*engine.WhyOptions) {}).Reasons), "x: rule 2 <- c\nc: chosen 1")
	expect(t, outline(ask(func(o *engine.WhyOptions) { o.Assume = []engine.Assumption{{Atom: engine.Atom{Text: "a"}}} }).Reasons), "x: rule 2 <- a\na: chosen 1")
	expect(t, outline(showing("( b, 1 )", "b", "b").Reasons), "x: rule 2 <- b, hidden\nb: chosen 1\nhidden: chosen 1")
	for _, model := range [][]string{{}, {"b"}, {"a", "c"}, {"a", "hidden"}, {"a", "unknown"}} {
		if result := showing(model...); result.Status != engine.Unsatisfiable || len(result.Reasons) > 0 {
			t.Errorf("%v is taken for an answer set", model)
		}
	}
}

func TestQuotedPredicate(t *testing.T) {
	options := about(`"a b"`)
	options.Dialect, options.Model, options.HasModel = engine.DLV, []string{`"a b"`}, true
	expect(t, outline(must(engine.Why(t.Context(), sources(`"a b" v c.`), options))(t).Reasons), `"a b": chosen 1`)
}

func TestFaultyOptions(t *testing.T) {
	var faulty []engine.WhyOptions
	for _, text := range []string{"", "p(X)", "a, b", "a. b", "not a", "1), q(2", "p(1..2)"} {
		faulty = append(faulty, about(text), engine.WhyOptions{Atom: engine.Atom{Text: "a"}, Model: []string{"a", text}, HasModel: true})
	}
	for _, options := range faulty {
		var fault *engine.Error
		if _, err := engine.Why(t.Context(), sources("a."), options); !errors.As(err, &fault) || fault.Code != "option" {
			t.Errorf("%q in %q: %v", options.Atom.Text, options.Model, err)
		}
	}
}

func TestGivenFacts(t *testing.T) {
	options := about("q(1)")
	options.Facts = map[string][][]engine.Term{"p": rows(1)}
	expect(t, outline(must(engine.Why(t.Context(), sources("p(2).\nq(X) :- p(X)."), options))(t).Reasons), "q(1): rule 2 X=1 <- p(1)\np(1): fact")

	clashOf := func(text string) engine.Clash {
		return must(engine.WhyUnsatisfiable(t.Context(), sources(text), engine.WhyUnsatisfiableOptions{Options: options.Options}))(t)
	}
	expect(t, members(clashOf("n(1..2).\n-p(X) :- n(X).")), "2 X=1")
	options.Facts["-p"] = rows(2, 1)
	instances := clashOf("a.").Instances
	expect(t, fmt.Sprint(instances[0].At.File, instances[0].Source, instances[1].Source), "<facts>p(1).-p(1).")
}

func TestTruncation(t *testing.T) {
	options := about("n(s(s(z)))")
	options.MaxNesting = new(1)
	result := must(engine.Why(t.Context(), sources("n(z).\nn(s(X)) :- n(X)."), options))(t)
	expect(t, result.Reasons[0].Causes[0].Note, "the body holds, but maxNesting or maxList cuts the atom off")
	clash := must(engine.WhyUnsatisfiable(t.Context(), sources("{n(s(z))}.\n:- n(X), Y = f(X).\n:- not n(s(z))."), engine.WhyUnsatisfiableOptions{Options: options.Options}))(t)
	expect(t, members(clash), "2; 3")
}

func TestSession(t *testing.T) {
	const text = "#external on.\nok :- p(X), on.\n:- ok, p(9).\n#program more(k).\nlate(k) :- ok.\n:- late(k), p(k)."
	ctx, none := t.Context(), engine.Options{}
	session := must(engine.NewSession(ctx, sources(text), engine.Options{Facts: map[string][][]engine.Term{"p": rows(3)}}))(t)
	why := func(atom string) string { return outline(must(session.Why(ctx, about(atom)))(t).Reasons) }
	clash := func() string {
		return members(must(session.WhyUnsatisfiable(ctx, engine.WhyUnsatisfiableOptions{}))(t))
	}
	update := func(add, remove [][]engine.Term) {
		must(0, session.Update(ctx, engine.Change{Add: map[string][][]engine.Term{"p": add}, Remove: map[string][][]engine.Term{"p": remove}}, none))(t)
	}

	expect(t, why("ok"), "not ok: blocked 2 <- not on\nnot on: unchosen 1 (it is external, and not set to true)")
	must(0, session.Assign(ctx, engine.Atom{Text: "on"}, engine.True, none))(t)
	// A new session would take the least, in whatever order they came.
	update(rows(2), nil)
	expect(t, why("ok"), "ok: rule 2 X=2 <- p(2), on\np(2): fact\non: external 1")
	update(rows(9), nil)
	expect(t, why("ok")+clash(), "on; 3")
	update(nil, rows(9, 2))
	must(0, session.Extend(ctx, []engine.Part{{Name: "more", Args: rows(4)[0]}}, engine.ExtendOptions{}))(t)
	expect(t, why("late(4)")+clash(), "late(4): rule 5 more(4) <- ok\nok: rule 2 X=3 <- p(3), on\np(3): fact\non: external 1")
	before := must(session.Solve(ctx, engine.SolveOptions{}))(t).Models
	update(rows(4), nil)
	expect(t, clash(), "on; 6 more(4)")
	update(nil, rows(4))
	if after := must(session.Solve(ctx, engine.SolveOptions{}))(t).Models; !reflect.DeepEqual(before, after) {
		t.Errorf("explaining changed the session from %v to %v", before, after)
	}
}

func TestFunctionsAreCalledOnce(t *testing.T) {
	var calls []int64
	options := about("p(6)")
	options.Functions = map[string]engine.Function{"twice": func(args []engine.Term) ([]engine.Term, error) {
		calls = append(calls, args[0].Integer)
		return twice(args)
	}}
	const text = "#const n = @twice(1).\nq(n..3).\np(@twice(X)) :- q(X).\n:- p(X), @twice(X) > 99."
	must(engine.Why(t.Context(), sources(text), options))(t)
	slices.Sort(calls)
	expect(t, fmt.Sprint(calls), "[1 2 3 4 6]")
}

func TestLargeExplanationsAreCut(t *testing.T) {
	for text, atom := range map[string]string{
		"p(0). p(X+1) :- p(X), X < 50000.":                            "p(50000)",
		"p(0). p(X+1) :- p(X), X < 50000. p(X+2) :- p(X), X < 50000.": "p(50000)",
		"p(X) :- p(f(X)).": "p(a)",
		"p(1..50000). s(N) :- N = #count { X : p(X) }.":                       "s(50000)",
		"n(z,0). n(s(X),N+1) :- n(X,N), N < 50000. top :- n(X,50000). #show.": "top",
		"t(a,0). t(f(X,X),N+1) :- t(X,N), N < 60. top :- t(X,60). #show.":     "top",
	} {
		reasons := must(engine.Why(t.Context(), sources(text), about(atom)))(t).Reasons
		isCut := func(r engine.Reason) bool { return r.Cut }
		if len(reasons) > 5000 || isCut(reasons[0]) || !slices.ContainsFunc(reasons, isCut) {
			t.Errorf("%s: %d reasons, none cut", text, len(reasons))
		}
	}
}

// Here there are too many instances to compare, so the search goes depth first.
func TestDenseRecursion(t *testing.T) {
	const text = "e(X,X+1) :- X = 1..150.\nt(X,Y) :- e(X,Y).\nt(X,Y) :- t(X,Z), t(Z,Y)."
	reasons := must(engine.Why(t.Context(), sources(text), about("t(1,151)")))(t).Reasons
	edges := 0
	for _, reason := range reasons {
		if !reason.Holds || reason.Cut {
			t.Fatalf("%+v", reason)
		} else if strings.HasPrefix(reason.Atom, "e(") {
			edges++
		}
	}
	expect(t, fmt.Sprint(edges), "150")
}

func TestConflictWhenTimeRunsOut(t *testing.T) {
	// Propagation refutes it, while each of its many members takes a search to prove needed.
	const text = "{ p(0..n) }.\n:- p(X), not p(X+1), X < n.\n:- not p(0).\n:- p(n).\n#const n = 100000."
	for limit := 10 * time.Millisecond; ; limit *= 2 {
		clash, err := engine.WhyUnsatisfiable(t.Context(), sources(text), engine.WhyUnsatisfiableOptions{Options: engine.Options{Limits: engine.Limits{Time: limit}}})
		var fault *engine.Error
		switch {
		case errors.As(err, &fault) && fault.Code == "limit":
		case err != nil || clash.Status != engine.Unsatisfiable || clash.Minimal:
			t.Fatalf("after %v: %v, %s, minimal: %t", limit, err, clash.Status, clash.Minimal)
		case len(clash.Instances) > 0:
			expect(t, members(clash), "2; 3; 4")
			return
		}
	}
}
