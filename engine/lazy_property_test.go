package engine_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/lazy"
)

var lazyPrograms = flag.Int("lazy-programs", 80, "how many random programs are solved with and without lazy constraints")

// constrainer writes programs with few guessed atoms and many kinds of constraints over them.
type constrainer struct {
	*rand.Rand
	// helpers is how many of h0, h1 and h2 a body may read, and bound its variables so far.
	helpers int
	bound   []string
}

func (c *constrainer) oneOf(options ...string) string { return options[c.IntN(len(options))] }

// binding is an argument of a positive atom.
func (c *constrainer) binding() string {
	if c.IntN(8) == 0 {
		return c.oneOf("1", "2", "_")
	}
	variable := c.oneOf("X", "Y", "Z", "W")
	c.bound = append(c.bound, variable)
	return variable + c.oneOf("", "", "", "", "", "+1", "-1")
}

// value is a term over the variables that are bound.
func (c *constrainer) value() string {
	operand := func() string { return c.oneOf(append(c.bound, c.oneOf("1", "2", "3"))...) }
	if c.IntN(3) > 0 {
		return operand()
	}
	return fmt.Sprintf(c.oneOf("%s+%s", "%s-%s", "|%s-%s|", "%s*%s\\3+1", "(%s+%s)/2", "%s/(%s-1)"), operand(), operand())
}

func (c *constrainer) atom(argument func() string, helpers int) string {
	shapes := []string{"a(?)", "a(?)", "b(?,?)", "b(?,?)", "c(f(?))", "d(?)", "-a(?)", "e(?,?)", "n(?)", "x(?)"}
	for i := range helpers {
		shapes = append(shapes, slices.Repeat([]string{"h" + fmt.Sprint(i) + c.oneOf("(?,?)", "(?,?)", "(f(?),?)")}, 3)...)
	}
	shape := c.oneOf(shapes...)
	for strings.Contains(shape, "?") {
		shape = strings.Replace(shape, "?", argument(), 1)
	}
	return shape
}

func (c *constrainer) body() string {
	var literals []string
	c.bound = nil
	for range 1 + c.IntN(3) {
		literals = append(literals, c.atom(c.binding, c.helpers))
	}
	for range 1 + c.IntN(3) {
		switch c.IntN(12) {
		case 0, 1, 2, 3:
			literals = append(literals, c.oneOf("not ", "not ", "not not ")+c.atom(c.value, c.helpers*(c.IntN(6)/5)))
		case 4:
			literals = append(literals, "R = "+c.value()+".."+c.value())
			c.bound = append(c.bound, "R")
		case 5:
			literals = append(literals, c.oneOf("#count{V : b(V,"+c.value()+")} > 0", "f("+c.value()+") < f("+c.value()+")", "not b(_,"+c.value()+")"))
		default:
			literals = append(literals, c.value()+c.oneOf(" < ", " < ", " != ", " = ", " >= ")+c.value())
		}
	}
	return strings.Join(literals, ", ")
}

func (c *constrainer) constraints(count int) (text string) {
	for range count {
		text += ":- " + c.body() + ".\n"
	}
	return text
}

func (c *constrainer) program() string {
	text := "n(1..3). e(1,2). e(2,3). e(3,1). #external x(2). [free]\n" +
		c.oneOf("{a(1..3)}.", "{a(1..2)}. a(3).", "a(X) | -a(X) :- n(X).") + "\n" +
		c.oneOf("{b(X,1..3)} = 1 :- n(X).", "{b(X,Y)} :- e(X,Y).", "1 {b(1..2,1..2)}. b(3,3).") + "\n" +
		c.oneOf("c(f(X)) :- a(X).", "c(f(X)) :- n(X), not a(X).", "{c(f(2))}. c(g(1)).") + "\n" +
		c.oneOf("d(Y) :- d(X), b(X,Y). d(1) :- a(1).", "d(X) :- b(X,_).", "d(1).") + "\n"
	count := c.IntN(4)
	for c.helpers = 0; c.helpers < count; c.helpers++ {
		for range 1 + c.IntN(2) {
			body := c.body()
			text += fmt.Sprintf(c.oneOf("h%d(%s,%s) :- %s.\n", "h%d(%s,%s) :- %s.\n", "h%d(f(%s),%s) :- %s.\n"), c.helpers, c.value(), c.value(), body)
		}
		text += strings.ReplaceAll(c.oneOf("", "", "", "", "h(1,3).\n", ":- h(A,B).\n", ":- h(A,B).\n", "{h(2,2)}.\n"), "h", fmt.Sprint("h", c.helpers))
	}
	text += c.constraints(1+c.IntN(3)) + c.oneOf("", "#show a/1. #show b/2.\n", "#show a/1. #show b/2.\n")
	text += c.oneOf("", "", ":~ b(X,Y). [X-Y,X]\n:~ not a(X), n(X). [1@1,X]\n")
	c.helpers *= c.IntN(4) / 3
	return text + "#program more.\n{z}. b(4,1) :- z. n(4).\n" + c.constraints(1) + ":- z, " + c.body() + ".\n"
}

// answers asks a program, and then a session of it, questions of every kind.
func answers(t *testing.T, program string, options engine.Options) (all []string) {
	note := func(answer any, err error) {
		if fault := new(engine.Error); errors.As(err, &fault) {
			answer = fault.Code
		}
		all = append(all, fmt.Sprint(answer))
	}
	assume := func(texts ...string) (assumptions []engine.Assumption) {
		for _, text := range texts {
			assumptions = append(assumptions, engine.Assumption{Atom: engine.Atom{Text: text}})
		}
		return assumptions
	}
	questions := []engine.SolveOptions{
		{}, {Costs: engine.RankedCosts}, {Projection: engine.ShownProjection, Seed: new(int64(3))}, {Assume: assume("a(1)", "not b(1,2)")},
		{Assume: assume("h0(1,2)")}, {Filter: []string{"h1", "d"}}, {Subsets: engine.MinimalSubsets},
	}
	noteSolution := func(solution engine.Solution, err error) {
		var sets []string
		for _, model := range solution.Models {
			sets = append(sets, fmt.Sprint(model.Cost, model.Atoms))
		}
		slices.Sort(sets)
		note(fmt.Sprint(solution.Status, sets), err)
	}
	for _, question := range questions {
		question.Options = options
		noteSolution(engine.Solve(t.Context(), sources(program), question))
	}
	session, err := engine.NewSession(t.Context(), sources(program), options)
	if err != nil {
		t.Fatalf("%v in\n%s", err, program)
	}
	for _, change := range []func() error{
		func() error { return nil },
		func() error {
			return session.Update(t.Context(), engine.Change{Add: map[string][][]engine.Term{"e": {{{Integer: 2}, {Integer: 2}}}}}, engine.Options{})
		},
		func() error {
			return session.Extend(t.Context(), []engine.Part{{Name: "more"}}, engine.ExtendOptions{})
		},
	} {
		note(nil, change())
		for _, brave := range []bool{true, false} {
			shown, err := session.Consequences(t.Context(), engine.ConsequencesOptions{Brave: brave})
			note(fmt.Sprint(shown.Status, shown.Atoms), err)
		}
		for _, question := range questions[:5] {
			noteSolution(session.Solve(t.Context(), question))
		}
		result, err := session.Query(t.Context(), engine.QueryOptions{Query: "h2(X,Y)", Brave: true})
		note(result.Answers, err)
	}
	return all
}

// lowerThresholds makes small programs take the paths of large and hard ones until the test ends.
func lowerThresholds(t *testing.T) {
	large, perGuess, patience := ground.LargeFrom, ground.InstancesPerGuess, lazy.Patience
	t.Cleanup(func() { ground.LargeFrom, ground.InstancesPerGuess, lazy.Patience = large, perGuess, patience })
}

func TestLazyConstraintsChangeNoResult(t *testing.T) {
	lowerThresholds(t)
	var satisfiable, lazyRules int
	for seed := range *lazyPrograms {
		c := &constrainer{Rand: rand.New(rand.NewPCG(uint64(seed), 20))}
		program, options := c.program(), engine.Options{Lazy: engine.AlwaysLazy}
		if ground.LargeFrom, ground.InstancesPerGuess = 1000, 0; seed%2 == 1 {
			ground.LargeFrom, options.Lazy = c.Int64N(4), engine.AutoLazy
		}
		lazy.Patience.Work, lazy.Patience.Conflicts = 1<<c.IntN(14), 0
		want, got := answers(t, program, engine.Options{Lazy: engine.NeverLazy}), answers(t, program, options)
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("seed %d, question %d:\n%s\ngot  %.600s\nwant %.600s", seed, i, program, got[i], want[i])
			}
		}
		explanation, _ := engine.Explain(t.Context(), sources(program), options)
		if slices.ContainsFunc(explanation.Rules, func(r engine.RuleExplanation) bool { return r.Lazy }) {
			if lazyRules++; !strings.HasPrefix(want[0], "unsat") {
				satisfiable++
			}
		}
	}
	if t.Logf("%d programs had lazy rules, %d of them answer sets", lazyRules, satisfiable); satisfiable < *lazyPrograms/4 {
		t.Error("too few programs put lazy constraints to the test")
	}
}
