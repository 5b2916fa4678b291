package why_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"herbrand/engine"
)

func TestConflictsOfRandomPrograms(t *testing.T) {
	sizes := map[int]int{}
	for seed := range 3 * *programs {
		g := generator{Rand: rand.New(rand.NewPCG(uint64(seed), 2)), layered: seed%3 != 0, strong: seed%3 == 1, plain: seed%2 == 0}
		rules := g.tightProgram(t)
		var options engine.WhyUnsatisfiableOptions
		if seed%5 == 0 {
			options.Lazy = engine.AlwaysLazy
		}
		whole := join(rules, "\n")
		assumed := whole
		for range g.IntN(3) {
			assumption := engine.Assumption{Atom: engine.Atom{Text: g.atom(pick(g, 0, 0, 1, 2), domain...)}, Not: g.IntN(3) > 0}
			options.Assume = append(options.Assume, assumption)
			assumed += "\n:- " + map[bool]string{false: "not "}[assumption.Not] + assumption.Text + "."
		}
		clash, err := engine.WhyUnsatisfiable(context.Background(), sources(whole), options)
		size := len(clash.Instances) + len(clash.Assumptions)
		switch satisfiable := len(answerSets(t, assumed, 1)) > 0; {
		case err != nil:
		case satisfiable != (clash.Status == engine.Satisfiable) || satisfiable != (size == 0) || !clash.Minimal:
			err = errors.New("the verdict is wrong")
		case !satisfiable:
			err = checkConflict(t, g, rules, clash)
		}
		if sizes[min(size, 4)]++; err != nil {
			t.Fatalf("seed %d: %v\n%s\n%s", seed, err, assumed, members(clash))
		}
	}
	if len(sizes) < 5 {
		t.Errorf("conflicts had only the sizes %v", sizes)
	}
	t.Log(sizes)
}

// tightProgram draws guesses and many constraints, of which few leave no answer set by themselves.
func (g generator) tightProgram(t *testing.T) []rule {
	guess := rule{choice: true, high: unbounded, body: []literal{{atom: "d(X)"}}, globals: []string{"X"}}
	for _, atom := range []string{"a", "p(X)", "e(X,1)"} {
		guess.head = append(guess.head, element{atom: &literal{atom: atom}})
	}
	rules := append(slices.DeleteFunc(g.program(), func(r rule) bool { return len(r.head) == 0 }), guess)
	base := join(rules, "\n")
	for range 70 {
		if r := g.rule(); len(r.head) == 0 && (g.IntN(40) == 0 || len(answerSets(t, base+r.String(), 1)) > 0) {
			rules = append(rules, r)
		}
	}
	return rules
}

func members(clash engine.Clash) string {
	texts := slices.Clone(clash.Assumptions)
	for _, fact := range clash.Facts {
		texts = append(texts, fact+".")
	}
	for _, instance := range clash.Instances {
		texts = append(texts, place(instance))
	}
	return strings.Join(texts, "; ")
}

func checkConflict(t *testing.T, g generator, rules []rule, clash engine.Clash) error {
	// Where rules may defeat themselves, only bounds are known for what giving up the others means.
	if text := subprogram(rules, clash, false); len(answerSets(t, text, 1)) > 0 {
		return fmt.Errorf("the conflict has an answer set:\n%s", text)
	}
	for i := range len(clash.Assumptions) + len(clash.Instances) {
		smaller := clash
		if k := i - len(clash.Assumptions); k < 0 {
			smaller.Assumptions = slices.Delete(slices.Clone(clash.Assumptions), i, i+1)
		} else if r := rules[clash.Instances[k].At.Line-1]; g.layered && !g.strong && len(r.head) > 0 && !r.isBounded() {
			return fmt.Errorf("member %d is neither a constraint nor a bound", i)
		} else {
			smaller.Instances = slices.Delete(slices.Clone(clash.Instances), k, k+1)
		}
		if text := subprogram(rules, smaller, !g.layered); len(answerSets(t, text, 1)) == 0 {
			return fmt.Errorf("member %d is not needed:\n%s", i, text)
		}
	}
	return nil
}

var strongNegation = regexp.MustCompile(`-([a-z])`)

// subprogram writes out the instances of a program, of which only the members of a conflict may rule out answer sets.
// With loose, the other rules are choices. An atom meets its strong negation only if members or choices derive both.
func subprogram(rules []rule, clash engine.Clash, loose bool) string {
	var lines []string
	for _, assumption := range clash.Assumptions {
		lines = append(lines, strings.Replace(":- not "+assumption+".", "not not ", "", 1))
	}
	for line, r := range rules {
		for _, v := range r.instances() {
			isMember := slices.ContainsFunc(clash.Instances, func(i engine.Instance) bool { return i.At.Line == line+1 && maps.Equal(valuesOf(&i), v) })
			instance := r
			for _, e := range r.head {
				if isMember || r.choice {
					kept := rule{head: []element{{atom: &literal{atom: "kept(" + e.atom.atom + ")"}}}, body: slices.Concat(r.body, e.condition, []literal{*e.atom})}
					// The head's local variable must not become global to the body's aggregates.
					for _, v := range e.locals(v) {
						local := values{"Z": v["Z"]}
						lines = append(lines, instantiate(kept, len(r.body), local, v))
					}
				}
			}
			switch {
			case isMember:
			case len(r.head) == 0:
				continue
			case r.choice || loose && line >= len(domain):
				instance.choice, instance.low, instance.high = true, 0, unbounded
			}
			lines = append(lines, v.apply(instance.String()))
		}
	}
	text := strongNegation.ReplaceAllString(strings.Join(lines, "\n"), "no$1")
	for _, shape := range slices.Concat(shapes...) {
		atom := strings.Replace(strings.Replace(shape, "#", "A", 1), "#", "B", 1)
		text += fmt.Sprintf("\n:- kept(%s), kept(no%[1]s).", atom)
	}
	return text
}

// instantiate writes an instance of a rule, with a value for Z in its head and from a place in its body on.
func instantiate(r rule, from int, local, all values) string {
	globals := maps.Clone(all)
	delete(globals, "Z")
	parts := []string{local.apply(join(r.body[from:], "; "))}
	if from > 0 {
		parts = append(parts, join(r.body[:from], "; "))
	}
	return globals.apply(local.apply(r.head[0].String()) + " :- " + strings.Join(parts, "; ") + ".")
}
