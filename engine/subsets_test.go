package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

// drawGuesses writes a small program in which some atoms are also shown as terms.
func drawGuesses(random *rand.Rand) string {
	atom := func() string { return fmt.Sprintf("p(%d)", random.IntN(6)) }
	literal := func() string { return []string{"", "", "not "}[random.IntN(3)] + atom() }
	lines := []string{"{ p(0..3); hidden }.", "#show p/1."}
	for range 2 + random.IntN(6) {
		lines = append(lines, []string{
			":- " + literal() + ", " + literal() + ", " + literal() + ".",
			":- not " + atom() + ", not " + atom() + ".",
			atom() + " :- " + literal() + ", not hidden.",
			atom() + " | " + atom() + " :- " + literal() + ".",
			"#show " + atom() + " : " + literal() + ".",
			":~ " + literal() + ". [1," + atom() + "]",
		}[random.IntN(6)])
	}
	return strings.Join(lines, "\n")
}

func extremeSets(models []engine.Model, subsets engine.Subsets) (sets []string) {
	within := func(a, b []string) bool {
		return len(a) < len(b) && !slices.ContainsFunc(a, func(atom string) bool { return !slices.Contains(b, atom) })
	}
	for _, model := range models {
		if !slices.ContainsFunc(models, func(other engine.Model) bool {
			return subsets == engine.MinimalSubsets && within(other.Atoms, model.Atoms) || subsets == engine.MaximalSubsets && within(model.Atoms, other.Atoms)
		}) {
			sets = append(sets, strings.Join(model.Atoms, " "))
		}
	}
	slices.Sort(sets)
	return slices.Compact(sets)
}

func TestSubsetsAreTheExtremesOfAllAnswerSets(t *testing.T) {
	for seed := range 400 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		text, subsets := drawGuesses(random), []engine.Subsets{engine.MinimalSubsets, engine.MaximalSubsets}[seed%2]
		var options engine.SolveOptions
		if seed%3 == 0 {
			options.Assume = []engine.Assumption{{Atom: engine.Atom{Text: fmt.Sprintf("not p(%d)", random.IntN(7))}}}
		}
		session, err := engine.NewSession(t.Context(), sources(text), engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		all, _ := session.Solve(t.Context(), options)
		want := extremeSets(all.Models, subsets)
		options.Subsets = subsets
		single, _ := engine.Solve(t.Context(), sources(text), options)
		kept, _ := session.Solve(t.Context(), options)
		options.Models = 1
		first, _ := engine.Solve(t.Context(), sources(text), options)
		for _, got := range []engine.Solution{single, kept} {
			if sets := slices.Sorted(slices.Values(answerSets(got))); !slices.Equal(sets, want) || got.Status != all.Status {
				t.Fatalf("%s of\n%s\nunder %v: got %s %q, want %s %q", subsets, text, options.Assume, got.Status, sets, all.Status, want)
			}
		}
		if sets := answerSets(first); len(want) > 0 && (len(sets) != 1 || !slices.Contains(want, sets[0]) || first.Models[0].Unproven) {
			t.Fatalf("the first %s of\n%s\nis %v, and not among %q", subsets, text, first.Models, want)
		}
	}
}
