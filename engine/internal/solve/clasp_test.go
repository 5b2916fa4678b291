package solve

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

var claspPrograms = flag.Int("clasp", 40, "compare this many larger random programs with clasp, if it is installed")

// aspif leaves out the costs, and the externals, which are written as the rules that they stand for.
func (p testProgram) aspif() string {
	var text strings.Builder
	list := func(items literals) string { return fmt.Sprint(len(items), " ", strings.Trim(fmt.Sprint(items), "[]")) }
	text.WriteString("asp 1 0 0\n")
	for _, r := range p.rulesWithExternals() {
		switch r.Kind {
		case propositional.Disjunctive:
			fmt.Fprintln(&text, "1 0", list(r.Head), 0, list(r.Body))
		case propositional.Choice:
			fmt.Fprintln(&text, "1 1", list(r.Head), 0, list(r.Body))
		case propositional.Weighted:
			fmt.Fprint(&text, "1 0 ", list(r.Head), " 1 ", r.Bound, len(r.Body))
			for i, l := range r.Body {
				fmt.Fprint(&text, " ", l, r.Weights[i])
			}
			text.WriteString("\n")
		}
	}
	for atom := 1; atom <= p.Atoms; atom++ {
		fmt.Fprintln(&text, 4, len(strconv.Itoa(atom)), atom, 1, atom)
	}
	return text.String() + "0\n"
}

// claspAnswerSets returns them ascending, unless there are too many.
func claspAnswerSets(t *testing.T, p testProgram) (sets []atomSet, complete bool) {
	// Some versions lose answer sets of disjunctive programs unless gamma rules are off.
	command := exec.Command("clasp", "--no-gamma", "--eq=0", "--verbose=0", "5000")
	command.Stdin = strings.NewReader(p.aspif())
	output, err := command.Output()
	if state := command.ProcessState; state != nil && !state.Exited() {
		t.Skipf("clasp crashed: %v", err)
	}
	if !strings.HasSuffix(string(output), "SATISFIABLE\n") {
		t.Fatalf("clasp: %v: %s", err, output)
	}
	lines := strings.Split(string(output), "\n")
	for _, line := range lines[:len(lines)-2] {
		set := atomSet(0)
		for _, name := range strings.Fields(line) {
			atom, err := strconv.Atoi(name)
			if err != nil {
				t.Fatal(err)
			}
			set |= 1 << atom
		}
		sets = append(sets, set)
	}
	slices.Sort(sets)
	return slices.Compact(sets), len(lines) < 5000
}

func TestAgreesWithClasp(t *testing.T) {
	if _, err := exec.LookPath("clasp"); err != nil {
		t.Skip("needs clasp")
	}
	for seed := range *claspPrograms {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			atoms := 20 + random.IntN(44)
			p := randomProgram(random, atoms, atoms+random.IntN(3*atoms), 100)
			want, complete := claspAnswerSets(t, p)
			if !complete {
				t.Skip("too many answer sets")
			}
			for _, limits := range []limits{defaultLimits(), hectic} {
				checkEnumeration(t, p, newSolver(p.build(), budget.Unlimited(), limits), want)
				s := newSolver(p.build(), budget.Unlimited(), limits)
				checkEnumeration(t, p, s, checkImprovement(t, p, s, want))
			}
		})
	}
}
