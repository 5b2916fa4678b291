package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"herbrand/engine"
)

// The planner only searches, projects and plans again when relations have some size, which
// programs small enough to solve by brute force do not reach. So these have hundreds of facts,
// and one answer set, which trying every value of every variable finds.

const (
	joinDomain    = 7
	joinVariables = 5
)

type joinAtom struct {
	predicate string
	args      [3]int
}

// joinLiteral is an atom over variables, or with a test a comparison of the first two.
type joinLiteral struct {
	joinAtom
	negative bool
	test     func(x, y, z int) bool
	text     string
}

type joinRule struct {
	head joinLiteral
	body []joinLiteral
}

var joinTests = []struct {
	format string
	holds  func(x, y, z int) bool
}{
	{"%[1]s < %[2]s", func(x, y, _ int) bool { return x < y }},
	{"%[1]s != %[2]s", func(x, y, _ int) bool { return x != y }},
	{"%[1]s = %[2]s", func(x, y, _ int) bool { return x == y }},
	{"%[1]s = %[2]s+1", func(x, y, _ int) bool { return x == y+1 }},
	{"%[1]s-%[2]s = %[3]s", func(x, y, z int) bool { return x-y == z }},
	{"2*%[1]s = %[2]s+%[3]s", func(x, y, z int) bool { return 2*x == y+z }},
	{"|%[1]s-%[2]s| = %[3]s", func(x, y, z int) bool { return max(x-y, y-x) == z }},
	{"|%[1]s-%[2]s|+|%[3]s-3| = 2", func(x, y, z int) bool { return max(x-y, y-x)+max(z-3, 3-z) == 2 }},
	{"h(%[1]s,%[2]s) > h(%[3]s,3)", func(x, y, z int) bool { return x > z || x == z && y > 3 }},
}

// shapes gives each predicate its own nesting. Those from "r" on are derived.
var shapes = map[string]string{"a": "a(%v,%v,%v)", "b": "b(f(%v,%v),%v)", "c": "c(%v,g(f(%v,%v)))", "r": "r(%v,%v,%v)", "s": "s(f(%v,%v),g(%v))"}

func spell(predicate string, x, y, z any) string { return fmt.Sprintf(shapes[predicate], x, y, z) }

func randomJoinRule(random *rand.Rand) joinRule {
	var bound []int
	over := func(variable func() int, predicates string) joinLiteral {
		l := joinLiteral{joinAtom: joinAtom{string(predicates[random.IntN(len(predicates))]), [3]int{variable(), variable(), variable()}}}
		l.text = spell(l.predicate, name(l.args[0]), name(l.args[1]), name(l.args[2]))
		return l
	}
	fresh := func() int {
		bound = append(bound, random.IntN(joinVariables))
		return bound[len(bound)-1]
	}
	known := func() int { return bound[random.IntN(len(bound))] }
	var rule joinRule
	for range 1 + random.IntN(4) {
		rule.body = append(rule.body, over(fresh, "aabbccrs"))
	}
	for range random.IntN(3) {
		l := over(known, "abc")
		if test := joinTests[random.IntN(len(joinTests))]; random.IntN(3) > 0 {
			l.test, l.text = test.holds, fmt.Sprintf(test.format, name(l.args[0]), name(l.args[1]), name(l.args[2]))
		} else {
			l.negative, l.text = true, "not "+l.text
		}
		rule.body = slices.Insert(rule.body, random.IntN(len(rule.body)), l)
	}
	rule.head = over(known, "rs")
	return rule
}

func name(variable int) string { return string(rune('V' + variable)) }

// apply derives what follows from a rule, and reports whether any of it is new.
func (r joinRule) apply(holds map[joinAtom]bool) (grew bool) {
	var values [joinVariables]int
	instance := func(l joinLiteral) joinAtom {
		return joinAtom{l.predicate, [3]int{values[l.args[0]], values[l.args[1]], values[l.args[2]]}}
	}
	fails := func(l joinLiteral) bool {
		if atom := instance(l); l.test != nil {
			return !l.test(atom.args[0], atom.args[1], atom.args[2])
		}
		return holds[instance(l)] == l.negative
	}
	for position := 0; position < joinVariables; {
		if !slices.ContainsFunc(r.body, fails) && !holds[instance(r.head)] {
			holds[instance(r.head)], grew = true, true
		}
		for position = 0; position < joinVariables; position++ {
			if values[position] = (values[position] + 1) % joinDomain; values[position] > 0 {
				break
			}
		}
	}
	return grew
}

func TestJoinsAgreeWithTryingEveryValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var program strings.Builder
		holds := map[joinAtom]bool{}
		for _, predicate := range []string{"a", "b", "c"} {
			guessed, spread := random.IntN(3) == 0, 1+random.IntN(joinDomain)
			chosen := map[joinAtom]bool{}
			for range 2 << random.IntN(8) {
				atom := joinAtom{predicate, [3]int{random.IntN(spread), random.IntN(joinDomain), random.IntN(joinDomain)}}
				text := spell(predicate, atom.args[0], atom.args[1], atom.args[2])
				switch {
				case chosen[atom]:
				case guessed && random.IntN(3) == 0:
					fmt.Fprintf(&program, "{%s}. :- %[1]s. ", text)
				case guessed:
					holds[atom] = true
					fmt.Fprintf(&program, "{%s}. :- not %[1]s. ", text)
				default:
					holds[atom] = true
					fmt.Fprintf(&program, "%s. ", text)
				}
				chosen[atom] = true
			}
		}
		var rules []joinRule
		for range 1 + random.IntN(5) {
			rule := randomJoinRule(random)
			var body []string
			for _, l := range rule.body {
				body = append(body, l.text)
			}
			rules = append(rules, rule)
			fmt.Fprintf(&program, "\n%s :- %s.", rule.head.text, strings.Join(body, ", "))
		}
		for grew := true; grew; {
			grew = false
			for _, rule := range rules {
				grew = rule.apply(holds) || grew
			}
		}
		var want []string
		for atom := range holds {
			want = append(want, spell(atom.predicate, atom.args[0], atom.args[1], atom.args[2]))
		}
		solution, err := engine.Solve(t.Context(), sources(program.String()), engine.SolveOptions{})
		if err != nil || len(solution.Models) != 1 {
			t.Fatalf("%d answer sets, %v\n%s", len(solution.Models), err, &program)
		}
		got := slices.Sorted(slices.Values(solution.Models[0].Atoms))
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("got %v\nwant %v\n%s", got, want, &program)
		}
	})
}
