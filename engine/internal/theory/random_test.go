package theory_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

var randomPrograms = flag.Int("programs", 100, "how many random programs are compared with their plain twins")

// twins writes a random program twice: with theory atoms, and with an atom val/2 for each value of a variable.
type twins struct {
	*rand.Rand
	theory, plain string
	atoms         int
}

func (g *twins) pick(options ...string) string { return options[g.IntN(len(options))] }

// atom returns a theory atom over the global variable X, and the plain atom that holds when it does.
func (g *twins) atom() (theory, plain string) {
	var elements, tuples []string
	for i := range 1 + g.IntN(3) {
		factor, index, condition := g.pick("1", "-1", "2", "X"), g.pick("0", "1", `X\2`), ""
		if g.IntN(2) == 0 {
			factor, index = g.pick(factor, "Y"), g.pick(index, `Y\2`)
			condition = "d(Y)" + g.pick("", ", Y < X", ", not not a(Y)", ", not not b(Y)", ", not b(X)", ", not not c(Y), not a(Y)")
		}
		elements = append(elements, fmt.Sprintf("%s*v(%s) : %s", factor, index, strings.ReplaceAll(condition, "not not ", "")))
		if condition != "" {
			tuples = append(tuples, fmt.Sprintf("%s*V,%d,Y : val(%s,V), %s", factor, i, index, condition))
		} else {
			tuples = append(tuples, fmt.Sprintf("%s*V,%d : val(%s,V)", factor, i, index))
		}
	}
	guard := g.pick("<", "<=", "=", "!=", ">=", ">") + g.pick(" 0", " 1", " X", " 4-X")
	g.atoms++
	plain = fmt.Sprintf("holds(%d,X)", g.atoms)
	g.plain += fmt.Sprintf("%s :- d(X), #sum { %s } %s.\n", plain, strings.Join(tuples, "; "), guard)
	return fmt.Sprintf("&sum { %s } %s", strings.Join(elements, "; "), guard), plain
}

func (g *twins) rule() {
	body := "d(X)" + g.pick("", ", a(X)", ", not b(X)", ", b(X-1)", ", c(X)", ", not d(X+1)", ", #count { Z : b(Z); Z : c(Z) } >= 1")
	theory, plain := body, body
	for range g.IntN(3) {
		sign := g.pick("", "", "not ", "not not ")
		atom, twin := g.atom()
		theory, plain = theory+", "+sign+atom, plain+", "+sign+twin
	}
	head := g.pick("b(X)", "b(X)", "c(X)", "{ b(X); c(X) } 1", "b(X) | c(X)", "", "&")
	if head == "&" {
		atom, twin := g.atom()
		g.theory, g.plain = g.theory+atom+" :- "+theory+".\n", g.plain+":- "+plain+", not "+twin+".\n"
		return
	}
	g.theory, g.plain = g.theory+head+" :- "+theory+".\n", g.plain+head+" :- "+plain+".\n"
}

func newTwins(random *rand.Rand) *twins {
	const common = "{ a(X) } :- d(X), X < 3. #show a/1. #show b/1. #show c/1.\n"
	g := &twins{Rand: random, theory: common + "&dom { 0..1 } = v(0..1).\n", plain: common + "{ val(I,0..1) } = 1 :- I = 0..1. #show val/2.\n"}
	for range 1 + g.IntN(4) {
		g.rule()
	}
	return g
}

func modelLines(t *testing.T, solution engine.Solution, err error) (lines []string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range solution.Models {
		for i := 0; model.Integers != nil && i < len(model.Integers.Values); i++ {
			model.Atoms = append(model.Atoms, fmt.Sprintf("val(%d,%d)", i, model.Integers.Values[i].Value))
		}
		lines = append(lines, strings.Join(model.Atoms, " "))
	}
	slices.Sort(lines)
	return lines
}

func TestRandomProgramsAgainstPlainTwins(t *testing.T) {
	row := func(n int) []engine.Term { return []engine.Term{{Kind: engine.IntegerTerm, Integer: int64(n)}} }
	for seed := range *randomPrograms {
		g := newTwins(rand.New(rand.NewPCG(uint64(seed), 0)))
		facts := "d(1..3)."
		compare := func(how string, solution engine.Solution, err error) {
			t.Helper()
			got := modelLines(t, solution, err)
			plain, err := engine.Solve(t.Context(), sources(g.plain+facts), engine.SolveOptions{})
			if want := modelLines(t, plain, err); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %s:\n%s%s\ngot  %q\nwant %q", seed, how, g.theory, facts, got, want)
			}
		}
		options := engine.SolveOptions{}
		options.Lazy = engine.Laziness(g.pick("always", "never"))
		solution, err := engine.Solve(t.Context(), sources(g.theory+facts), options)
		compare("one call", solution, err)

		written, _ := ground(g.theory+facts, engine.Format(g.pick("text", "aspif")))
		solution, err = engine.Solve(t.Context(), sources(written), engine.SolveOptions{})
		compare("read back", solution, err)

		query := engine.QueryOptions{Query: g.pick("b(2)?", "c(X)?")}
		got, err := engine.Query(t.Context(), sources(g.theory+facts), query)
		want, _ := engine.Query(t.Context(), sources(g.plain+facts), query)
		if err != nil || fmt.Sprint(got.Answers) != fmt.Sprint(want.Answers) {
			t.Fatalf("seed %d, %s:\n%s\ngot  %v %v\nwant %v", seed, query.Query, g.theory, got.Answers, err, want.Answers)
		}

		session, err := engine.NewSession(t.Context(), sources(g.theory), engine.Options{Facts: map[string][][]engine.Term{"d": {row(1), row(2), row(3)}}})
		present := [...]bool{false, true, true, true}
		for step := 0; step < 5; step++ {
			if err != nil {
				t.Fatal(err)
			}
			solution, failure := session.Solve(t.Context(), engine.SolveOptions{})
			compare("session", solution, failure)
			if step == 2 {
				// The rules stay as they are, and only the arithmetic of their theory atoms changes.
				g.theory, g.plain = strings.ReplaceAll(g.theory, "2*v", "-2*v"), strings.ReplaceAll(g.plain, "2*V", "-2*V")
				err = session.SetSource(t.Context(), "main", []byte(g.theory), engine.Options{})
				continue
			}
			n := 1 + g.IntN(3)
			change := engine.Change{Add: map[string][][]engine.Term{"d": {row(n)}}}
			if present[n] = !present[n]; !present[n] {
				change = engine.Change{Remove: change.Add}
			}
			facts, err = "", session.Update(t.Context(), change, engine.Options{})
			for n, isPresent := range present {
				if isPresent {
					facts += fmt.Sprintf("d(%d).", n)
				}
			}
		}
	}
}
