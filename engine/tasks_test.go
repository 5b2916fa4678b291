package engine_test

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

func codesOf(diagnostics []engine.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return codes
}

func assuming(atoms ...string) (all []engine.Assumption) {
	for _, atom := range atoms {
		all = append(all, engine.Assumption{Atom: engine.Atom{Text: atom}})
	}
	return all
}

func TestConsequencesSoFarOutliveALimit(t *testing.T) {
	const pigeons = "{x;y}. z. :- not y. 1{in(P,1..15)}1 :- P=1..16, x. :- in(P,H), in(Q,H), P<Q. #show x/0. #show y/0. #show z/0."
	for _, limit := range []engine.SolveOptions{
		{Tuning: engine.Tuning{ConflictLimit: new(int64(200))}},
		{Options: engine.Options{Limits: engine.Limits{Time: 2 * time.Second}}},
	} {
		var last engine.Model
		limit.Improve = func(model engine.Model) { last = model }
		shown, err := engine.Consequences(t.Context(), sources(pigeons), engine.ConsequencesOptions{SolveOptions: limit, Brave: true})
		if fault := new(engine.Error); shown.Status != engine.Unknown && (!errors.As(err, &fault) || fault.Diagnostics[0].Limit != "timeMs") {
			t.Errorf("the search ended with %v and %v", shown.Status, err)
		}
		if !slices.Equal(last.Atoms, []string{"y", "z"}) || last.Open != 1 {
			t.Errorf("the set so far is %v, with %d open", last.Atoms, last.Open)
		}
	}
}

func TestAConflictCanBeAssumed(t *testing.T) {
	text := sources("{a;b;c}. :- a, not b.")
	first, _ := engine.Solve(t.Context(), text, engine.SolveOptions{Assume: assuming("c", "a", "not b")})
	again, err := engine.Solve(t.Context(), text, engine.SolveOptions{Assume: assuming(first.Conflict...)})
	if want := []string{"a", "not b"}; err != nil || !slices.Equal(first.Conflict, want) || !slices.Equal(again.Conflict, want) {
		t.Errorf("the conflicts are %v and %v (%v)", first.Conflict, again.Conflict, err)
	}
}

func TestAnAssumptionOfAnUnknownPredicateGetsAWarning(t *testing.T) {
	const text = "{pick(a)}. #program later. late."
	for atom, want := range map[string][]string{"not pik(a)": {"unknown-name"}, "pick": {"unknown-name"}, "pick(b)": nil, "late": nil, "given(1)": nil, "empty(1)": nil} {
		options := engine.Options{Facts: map[string][][]engine.Term{"given": {{{Integer: 2}}}, "empty": {}}}
		solution, err := engine.Solve(t.Context(), sources(text), engine.SolveOptions{Options: options, Assume: assuming(atom)})
		if got := codesOf(solution.Diagnostics); err != nil || !slices.Equal(got, want) {
			t.Errorf("assuming %s gives %v (%v)", atom, got, err)
		}
	}
}

func TestRowsHaveTheShapeOfFacts(t *testing.T) {
	solution, err := engine.Solve(t.Context(), sources(`p(1,"a"). p(2). -r(3). q. h. #show p/2. #show p/1. #show -r/1. #show q/0. #show none/1. #show t(1). #show 7. #show (1,2).`), engine.SolveOptions{Rows: true})
	want := map[string][][]engine.Term{
		"p": {{{Integer: 2}}, {{Integer: 1}, {Kind: engine.StringTerm, Text: "a"}}}, "-r": {{{Integer: 3}}}, "q": {nil}, "none": {}, "t": {{{Integer: 1}}},
	}
	if err != nil || !reflect.DeepEqual(solution.Models[0].Rows, want) {
		t.Errorf("got %v (%v)", solution.Models, err)
	}
}

func TestGroundTakesEveryStepUpToImax(t *testing.T) {
	const steps = "#include <incmode>. #program step(t). a(t). #program check(t). :- query(t), t < 1."
	for constants, last := range map[string]int{"#const imax=4.": 3, "": 1, "#const imax=none. #const imin=none.": 1} {
		text := groundAs(t, engine.Text, constants+steps)
		if !strings.Contains(text, fmt.Sprintf("a(%d)", last)) || strings.Contains(text, fmt.Sprintf("a(%d)", last+1)) {
			t.Errorf("with %q the last step should be %d:\n%s", constants, last, text)
		}
	}
}

func TestIstopNoneGoesOnToImax(t *testing.T) {
	solution, err := engine.Solve(t.Context(), sources("#include <incmode>. #const istop=none. #const imax=3."), engine.SolveOptions{})
	if err != nil || solution.Steps != 3 || solution.Status != engine.Satisfiable {
		t.Errorf("%s after %d steps (%v)", solution.Status, solution.Steps, err)
	}
}

func TestProjectionDecidesWhichValuesCount(t *testing.T) {
	const text = "{ a; b }. &dom { 1..2 } = x. &dom { 1..3 } = y. &show { x }. #show a/0."
	for want, options := range map[int]engine.SolveOptions{
		24: {},
		4:  {Projection: engine.ShownProjection},
		2:  {Projection: engine.ShownProjection, Assignments: engine.OneAssignment},
		1:  {Subsets: engine.MaximalSubsets},
	} {
		if solution, err := engine.Solve(t.Context(), sources(text), options); err != nil || len(solution.Models) != want {
			t.Errorf("%d models, and not %d (%v)", len(solution.Models), want, err)
		}
	}
}

func TestDiagnosticsSayInFieldsWhatTheyAreAbout(t *testing.T) {
	for text, want := range map[string]engine.Diagnostic{
		"memory(0). memory(X+1) :- memory(X).": {Limit: "atoms", Options: "check maxNesting limits.atoms"},
		"p(@missing).":                         {Subject: "missing", Options: "functions"},
		"p(Y) :- not q(Y). q(1).":              {Subject: "Y"},
	} {
		_, err := engine.Solve(t.Context(), sources(text), engine.SolveOptions{Options: engine.Options{Limits: engine.Limits{Atoms: 100}}})
		d := err.(*engine.Error).Diagnostics[0]
		if got := (engine.Diagnostic{Limit: d.Limit, Subject: d.Subject, Options: d.Options}); got != want {
			t.Errorf("%s gives %#v", text, got)
		}
	}
}
