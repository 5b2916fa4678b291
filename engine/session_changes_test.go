package engine_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
	"herbrand/engine/internal/budget"
)

var updates = flag.Int("updates", 3000, "over how many updates a session's memory must be level")

type tables = map[string][][]engine.Term

func numbers(values ...int) (row []engine.Term) {
	for _, value := range values {
		row = append(row, engine.Term{Integer: int64(value)})
	}
	return row
}

func table(count int, row func(i int) []engine.Term) (rows [][]engine.Term) {
	for i := range count {
		rows = append(rows, row(i))
	}
	return rows
}

// app is a session whose calls must succeed.
type app struct {
	*testing.T
	*engine.Session
	// meter counts checkpoints, and so work.
	meter fuse
}

func newApp(t *testing.T, text string, facts tables) *app {
	a := &app{T: t, meter: fuse{context.Background(), 1 << 30}}
	var err error
	a.Session, err = engine.NewSession(&a.meter, []engine.Source{{Name: "main", Text: []byte(text)}}, engine.Options{Facts: facts})
	a.must(err)
	return a
}

func (a *app) must(err error) {
	if a.Helper(); err != nil {
		a.Fatal(err)
	}
}

func (a *app) update(remove, add tables) {
	a.must(a.Update(&a.meter, engine.Change{Remove: remove, Add: add}, engine.Options{}))
}

func (a *app) setSource(name, text string) {
	a.must(a.SetSource(&a.meter, name, []byte(text), engine.Options{}))
}

func (a *app) extend(parts ...engine.Part) error {
	return a.Extend(&a.meter, parts, engine.ExtendOptions{})
}

func (a *app) solve(assume ...string) engine.Solution {
	options := engine.SolveOptions{Models: 1}
	for _, atom := range assume {
		options.Assume = append(options.Assume, engine.Assumption{Atom: engine.Atom{Text: atom}})
	}
	solution, err := a.Solve(&a.meter, options)
	a.must(err)
	return solution
}

func (a *app) expect(want string) {
	a.Helper()
	if got := strings.Join(a.solve().Models[0].Atoms, " "); got != want {
		a.Errorf("got %q, want %q", got, want)
	}
}

// work returns that of the calls since it was last asked.
func (a *app) work() int {
	spent := 1<<30 - a.meter.left
	a.meter.left = 1 << 30
	return spent
}

func roads(side int) (rows [][]engine.Term) {
	for i := range side * side {
		if i%side > 0 {
			rows = append(rows, numbers(i, i-1), numbers(i-1, i))
		}
		if i >= side {
			rows = append(rows, numbers(i, i-side), numbers(i-side, i))
		}
	}
	return rows
}

func TestSessionsPayForWhatChanges(t *testing.T) {
	restoreThresholds(t)
	budget.WorkPerCheckpoint = 256
	lines := table(30_000, func(i int) []engine.Term { return numbers(i, i%7) })
	for _, each := range []struct {
		name, text string
		facts      tables
		step       func(a *app, i int)
		want       string
	}{
		{
			"a road with a detour", "reach(0). reach(Y) :- reach(X), road(X,Y). all :- reach(9999). #show all/0.", tables{"road": roads(100)},
			func(a *app, i int) { a.update(tables{"road": {numbers(2*i, 2*i+1)}}, nil) }, "all",
		},
		{
			"a line under one sum", "sum(S) :- S = #sum { P,L : line(L,P) }. top(M) :- M = #max { L : line(L,_) }. #show sum/1. #show top/1.", tables{"line": lines},
			func(a *app, i int) { a.update(tables{"line": {numbers(i, i)}}, tables{"line": {numbers(30_000+i, 1)}}) }, "sum(89993) top(30003)",
		},
		{
			"the first and last fact", "ok(L) :- line(L,_), not void(L). few(L) :- ok(L), L < 2. #show few/1.", tables{"line": lines},
			func(a *app, i int) {
				a.update(tables{"void": {numbers(1)}}, tables{"void": table(i%2, func(int) []engine.Term { return numbers(1) })})
			}, "few(0)",
		},
		{
			"an unmentioned predicate", "some :- line(_,_). #show some/0.", tables{"line": lines},
			func(a *app, i int) { a.update(nil, tables{fmt.Sprint("note", i): {numbers(1)}}) }, "some",
		},
		{
			"a rule", "pair(P,L) :- line(L,P). #show first/1.", tables{"line": lines},
			func(a *app, i int) { a.setSource("more", fmt.Sprintf("first(P) :- pair(P,%d).", i)) }, "first(3)",
		},
	} {
		a := newApp(t, each.text, each.facts)
		a.solve()
		first := a.work()
		// The first changes build indexes and totals.
		for i := range 4 {
			a.work()
			each.step(a, i)
			a.solve()
		}
		if spent := a.work(); 20*spent > first {
			t.Errorf("%s took %d checkpoints, and the first answer %d", each.name, spent, first)
		}
		a.expect(each.want)
	}
}

func TestSessionsKeepWhatWasLearntWhenRulesComeAndGo(t *testing.T) {
	a := newApp(t, `{ hard }. 1 { in(P,H) : hole(H) } 1 :- P = 1..7, hard. :- in(P,H), in(Q,H), P < Q.
		1 { pick(X) : item(X), not gone(X) } 1. #defined gone/1.`,
		tables{"hole": table(6, func(i int) []engine.Term { return numbers(i) }), "item": {numbers(0)}})
	step := func(i int) int64 {
		a.update(tables{"item": {numbers(i - 1)}, "pick": {numbers(i - 1)}}, tables{"item": {numbers(i)}, "gone": {numbers(i - 2)}, "pick": {numbers(i)}})
		a.setSource("more", fmt.Sprintf(":- pick(X), X > %d.", i))
		if !slices.Contains(a.solve().Models[0].Atoms, fmt.Sprintf("pick(%d)", i)) {
			t.Fatalf("step %d has not picked its item", i)
		}
		return a.solve("hard").Stats.Conflicts
	}
	a.solve()
	// A predicate's first changes bring its selectors.
	if first := step(1) + step(2); first < 50 {
		t.Fatalf("the pigeons took only %d conflicts", first)
	}
	for i := 3; i < 8; i++ {
		if conflicts := step(i); conflicts > 2 {
			t.Errorf("step %d took %d conflicts", i, conflicts)
		}
	}
}

func TestNextAnswerSetIsNearTheLast(t *testing.T) {
	a := newApp(t, "1 { works(P,D) : free(P,D) } 1 :- D = 0..29. :- works(P,D), works(P,D+1). #show works/2.",
		tables{"free": table(300, func(i int) []engine.Term { return numbers(i%10, i/10) })})
	// No solver would come to this one by itself.
	var wishes []string
	for day := range 30 {
		wishes = append(wishes, fmt.Sprintf("works(%d,%d)", day*7%10, day))
	}
	last := a.solve(wishes...).Models[0].Atoms
	for day := range 6 {
		a.update(tables{"free": {numbers(day*7%10, day)}}, nil)
		next := a.solve().Models[0].Atoms
		if moved := slices.DeleteFunc(slices.Clone(next), func(atom string) bool { return slices.Contains(last, atom) }); len(moved) != 1 {
			t.Errorf("day %d off has brought %v", day, moved)
		}
		last = next
	}
}

func TestExtensionsMayNameBase(t *testing.T) {
	const text = "p(X) :- q(X). none :- not q(1). #program data(k). q(k)."
	base, data := engine.Part{Name: "base"}, func(k int) engine.Part { return engine.Part{Name: "data", Args: numbers(k)} }
	a := newApp(t, text, nil)
	a.must(a.extend(base, data(1)))
	a.expect("p(1) q(1)")
	a.must(a.extend(data(2)))
	a.expect("p(1) q(1) q(2)")
	a.must(a.extend(base))
	a.expect("p(1) p(2) q(1) q(2)")

	a = newApp(t, "{ a }. :- not a.", nil)
	a.must(a.extend(base))
	var fault *engine.Error
	if err := a.extend(base); !errors.As(err, &fault) || fault.Code != "redefinition" {
		t.Errorf("a second base gave %v", err)
	}
	a.expect("a")
}

func TestFaultySourceChangesNothing(t *testing.T) {
	a := newApp(t, "p(1). #program more. p(2).", nil)
	a.must(a.extend(engine.Part{Name: "more"}))
	for text, code := range map[string]string{"p(": "syntax", "p(X). #program more.": "unsafe", "p(3).": "option", "p(@f()). #program more.": "function"} {
		var fault *engine.Error
		if err := a.SetSource(context.Background(), "main", []byte(text), engine.Options{}); !errors.As(err, &fault) || fault.Code != code {
			t.Errorf("%s gave %v", text, err)
		}
		a.expect("p(1) p(2)")
	}
}

func TestUpdateWarnsOfAnUnknownPredicate(t *testing.T) {
	a := newApp(t, "p(X) :- item(X).", tables{"item": {numbers(1)}})
	a.update(tables{"item": {numbers(1, 2)}}, tables{"itme": {numbers(2)}})
	var subjects []string
	for _, d := range a.solve().Diagnostics {
		subjects = append(subjects, d.Subject)
	}
	if got := fmt.Sprint(subjects, a.solve().Diagnostics); got != "[item/2 itme/1] []" {
		t.Errorf("got %s", got)
	}
}

func TestSessionMemoryIsLevel(t *testing.T) {
	const window = 20
	name := func(i int) engine.Term {
		return engine.Term{Kind: engine.StringTerm, Text: fmt.Sprint("a long name for node ", i)}
	}
	edge := func(i int) []engine.Term { return []engine.Term{name(i), name(i + 1)} }
	a := newApp(t, `path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z). size(N) :- N = #count { X,Y : path(X,Y) }.
		1 { on(X,1..3) } 1 :- edge(X,_). :- edge(X,Y), on(X,C), on(Y,C). #show size/1.`, tables{"edge": table(window, edge)})
	// What has died is cleared out from time to time, so the peaks are compared.
	var peaks [2]uint64
	for i := range *updates {
		a.update(tables{"edge": {edge(i)}}, tables{"edge": {edge(i + window)}})
		if a.expect("size(210)"); i%(*updates/60) == 0 {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			peaks[2*i / *updates] = max(peaks[2*i / *updates], stats.HeapAlloc)
		}
	}
	if t.Log(peaks); peaks[1] > peaks[0]+peaks[0]/4 {
		t.Errorf("the peak has risen from %d to %d bytes", peaks[0], peaks[1])
	}
}
