package why_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"herbrand/engine"
)

func TestASessionExplainsAsASingleCallDoes(t *testing.T) {
	const text = `path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z), not closed(Y).
		out(X,N) :- X = 0..4, N = #count { Y : path(X,Y) }. edge(0,1).
		{ go(X) } :- path(0,X). :- path(0,X), not go(X), X != 3. :- go(3). far(X) :- go(Y), X = 0..4, Y > X.`
	random := rand.New(rand.NewPCG(1, 1))
	session, held := must(engine.NewSession(t.Context(), sources(text), engine.Options{}))(t), map[[2]int64]bool{}
	for range 300 {
		pair, name := [2]int64{random.Int64N(5), random.Int64N(6)}, "edge"
		row := []engine.Term{{Integer: pair[0]}, {Integer: pair[1]}}
		if pair[1] == 5 {
			name, row = "closed", row[:1]
		}
		change := engine.Change{Add: map[string][][]engine.Term{name: {row}}}
		if held[pair] = random.IntN(3) == 0; !held[pair] {
			change = engine.Change{Remove: change.Add}
		}
		must(0, session.Update(t.Context(), change, engine.Options{}))(t)
		for range 2 {
			x, y := random.IntN(5), random.IntN(5)
			options := about([]string{fmt.Sprintf("path(%d,%d)", x, y), fmt.Sprintf("out(%d,%d)", x, y), fmt.Sprintf("far(%d)", x), fmt.Sprintf("edge(%d,%d)", x, y)}[random.IntN(4)])
			kept := must(session.Why(t.Context(), options))(t)
			options.Facts = must(session.Facts(t.Context()))(t)
			expect(t, outline(kept.Reasons), outline(must(engine.Why(t.Context(), sources(text), options))(t).Reasons))
		}
	}
}

func TestASmallReasonTakesLittleOfALargeSession(t *testing.T) {
	const count = 20_000
	var text strings.Builder
	var given [][]engine.Term
	for i := range int64(count) {
		fmt.Fprintf(&text, "written(%d,%d). ", i, i+1)
		given = append(given, []engine.Term{{Integer: i}, {Integer: i + 1}})
	}
	text.WriteString("\nboth(X) :- written(X,Y), given(Y,Z).")
	session := must(engine.NewSession(t.Context(), sources(text.String()), engine.Options{Facts: map[string][][]engine.Term{"given": given}}))(t)
	must(session.Why(t.Context(), about("both(1)")))(t)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	result := must(session.Why(t.Context(), about("both(7)")))(t)
	runtime.ReadMemStats(&after)
	expect(t, outline(result.Reasons), "both(7): rule 2 X=7 Y=8 Z=9 <- written(7,8), given(8,9)\nwritten(7,8): fact 1\ngiven(8,9): fact")
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 4*count {
		t.Errorf("a reason of three atoms allocated %d bytes", bytes)
	}
}

func TestAConstraintThatCannotBeGroundedIsAMemberAsAWhole(t *testing.T) {
	const text = "{ at(1..300,1..300) }.\n:- at(A,B), at(C,D), A < C, B+D > A+C.\n:- at(1,1)."
	options := engine.WhyUnsatisfiableOptions{Options: engine.Options{Limits: engine.Limits{MemoryBytes: 128 << 20}}}
	for _, atom := range []string{"at(2,200)", "at(200,300)"} {
		options.Assume = append(options.Assume, engine.Assumption{Atom: engine.Atom{Text: atom}})
	}
	clash := must(engine.WhyUnsatisfiable(t.Context(), sources(text), options))(t)
	if expect(t, members(clash), "at(2,200); at(200,300); 2"); clash.Minimal {
		t.Error("a whole statement is taken for a minimal conflict")
	}
}
