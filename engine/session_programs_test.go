package engine_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"herbrand/engine"
)

// author writes random programs for sessions. Later predicates mostly depend on earlier ones, so
// that many programs have components of facts alone, which is where an update resumes a fixpoint.
type author struct {
	*rand.Rand
	// tame is the share, out of ten, of the rules that are plain Horn rules.
	tame int
	// integers says that some rules have theory atoms.
	integers bool
}

var (
	predicates = []string{"a", "b", "c", "-c", "d", "e", "g"}
	arities    = map[string]int{"a": 1, "b": 2, "c": 1, "-c": 1, "d": 2, "e": 1, "g": 0, "unused": 1}
)

func pick[T any](a author, items ...T) T { return items[a.IntN(len(items))] }

func (a author) atom(name string, terms ...string) string {
	args := make([]string, arities[name])
	for i := range args {
		args[i] = pick(a, terms...)
	}
	return strings.TrimSuffix(name+"("+strings.Join(args, ",")+")", "()")
}

func (a author) upTo(level int) string {
	if a.IntN(8) == 0 {
		return pick(a, predicates...)
	}
	return predicates[a.IntN(level+1)]
}

// body binds X and Y.
func (a author) body(level int, horn bool, more ...string) string {
	literals := []string{pick(a, "a(X), Y = X", "b(X,Y)", "b(X,Z), b(Z,Y)", "X = 1..2, Y = 2", "a(X), a(Y), X < Y")}
	if level >= 4 && a.IntN(2) == 0 {
		literals[0] = pick(a, "d(X,Y)", "d(X,Z), b(Z,Y)", "d(X,Z), d(Z,Y)", "c(X), Y = 1", "d(f(X),Y)")
	}
	for range a.IntN(3) {
		atom := a.atom(a.upTo(level), "X", "Y", "1")
		if len(more) > 0 && a.IntN(2) == 0 {
			atom = pick(a, more...)
		}
		local := a.atom(a.upTo(level), "V", "V", "X")
		if !horn {
			atom = pick(a, atom, "not "+atom, "not "+atom, "not not "+atom, "not "+a.atom(a.upTo(level), "_", "X"), "on(X)", "not on(1)",
				fmt.Sprintf("#count { V : a(V), %s } %s %d", local, pick(a, ">", "<", "!="), a.IntN(3)),
				fmt.Sprintf("#sum { V-2,V : V = 1..3, %s } >= 0", local), local+" : a(V)")
		}
		literals = append(literals, atom)
	}
	return strings.Join(literals, "; ")
}

func (a author) statement(heads func(level int) string, more ...string) string {
	level := 1 + a.IntN(len(predicates)-1)
	if a.integers && a.IntN(3) == 0 {
		body := a.body(level, false, more...)
		return pick(a, "&sum { v(1) } >= X :- "+body+"; X < 4.", "&sum { v(1); v(2) } != 3 :- "+body+".", "g :- &sum { v(2) } > 1; "+body+".",
			"&sum { v(X) : a(X), X < 3 } <= 3.", "&minimize { v(X) : c(X), X < 3 }.")
	}
	if a.IntN(10) < a.tame {
		return heads(level) + " :- " + a.body(level, true, more...) + "."
	}
	head, body := heads(level), a.body(level, false, more...)
	return pick(a, head+" :- "+body+".", head+" :- "+body+".", "{ "+head+" } :- "+body+".", "{ "+head+" } :- "+body+".",
		head+" | "+heads(level)+" :- "+body+".", ":- "+body+"; X = 2; Y = 3.",
		":~ "+body+". [X@"+pick(a, "1", "2")+pick(a, "", ",Y")+"]", "#show "+pick(a, "t(X)", "c(X)", "t(@twice(X))")+" : "+body+".",
		"#edge (X,Y) : "+body+"; X != Y.", "#project "+head+" : "+body+".", "#heuristic "+head+" : "+body+". [1,true]")
}

func (a author) baseHead(level int) string {
	return a.atom(predicates[level], "X", "X", "Y", "Y", "1", "f(X)")
}

// addition is a statement for the part base.
func (a author) addition() string {
	return pick(a, a.statement(a.baseHead), a.statement(a.baseHead), a.statement(a.baseHead), "a(2). b(2,3).", "a(2). a(3).", "#show d/2.", "fresh(X) :- a(X).")
}

func (a author) program() string {
	lines := []string{pick(a, "#external on(1..2).", "#external on(X) : a(X). [true]", "#external on(1). [free]"), pick(a, "", "a(1).", "b(1,2).")}
	if a.integers {
		lines[0] += " &dom { 1..2 } = v(1..2)."
	}
	for range 2 + a.IntN(7) {
		lines = append(lines, a.statement(a.baseHead))
	}
	lines = append(lines, "#program step(t).", pick(a, "", "#external x(t).", "#external x(t). [true]", "#external on(2). [true]"))
	inStep := func(level int) string {
		return pick(a, "s(X,t)", "s(Y,t)", "s(X,t)", "u(X,t)", "-s(X,t)", "u(Y,t)", pick(a, "x(t-1)", "a(t+1)", "b(X,t+3)", a.baseHead(level)))
	}
	for range 1 + a.IntN(4) {
		lines = append(lines, a.statement(inStep, "s(X,t-1)", "s(Y,t)", "u(X,t)", "u(X,t+1)", "x(t)", "s(X,1)"))
	}
	return strings.Join(append(lines, "#program check(t).", a.statement(inStep, "s(X,t)", "u(Y,t)")), "\n")
}

func (a author) term() engine.Term {
	number := engine.Term{Integer: int64(1 + a.IntN(3))}
	if a.IntN(8) == 0 {
		return engine.Term{Kind: engine.FunctionTerm, Text: "f", Args: []engine.Term{number}}
	}
	return number
}

func (a author) facts(count int) map[string][][]engine.Term {
	facts := map[string][][]engine.Term{}
	for range count {
		name := pick(a, "a", "a", "b", "b", "b", "b", pick(a, predicates...), pick(a, "a", "b", "d", "unused"))
		row := make([]engine.Term, arities[name])
		for i := range row {
			row[i] = a.term()
		}
		facts[name] = append(facts[name], row)
	}
	return facts
}

// someOf adds a few of some facts to others.
func (a author) someOf(facts, others map[string][][]engine.Term) map[string][][]engine.Term {
	for _, name := range slices.Sorted(maps.Keys(facts)) {
		for rows := facts[name]; a.IntN(len(rows)+6) < len(rows)/2+1 && len(rows) > 0; {
			others[name] = append(others[name], rows[a.IntN(len(rows))])
		}
	}
	return others
}

func (a author) assumptions() (all []engine.Assumption) {
	for a.IntN(3) == 0 {
		atom := pick(a, a.atom(pick(a, predicates...), "1", "2"), "s(1,1)", "on(1)")
		all = append(all, engine.Assumption{Atom: engine.Atom{Text: atom}, Not: a.IntN(2) == 0})
	}
	return all
}

// appAuthor writes programs in layers, each of which reads those below it.
type appAuthor struct {
	author
	// size is the number of values, and guesses says that there are rules for the solver.
	size    int
	guesses bool
}

// appLayers derive facts from node/1, edge/2, start/1 and off/1.
var appLayers = [][]string{
	{
		"link(X,Y) :- edge(X,Y).", "link(X,Y) :- edge(X,Y). link(Y,X) :- edge(X,Y).", "link(X,Y) :- edge(X,Y), not off(Y).",
		"link(X,Y) :- edge(X,Y). link(X,X+1) :- node(X), not off(X), X < 12.", "link(X,Y) :- node(X), node(Y), X < Y, Y < X+3. link(X,Y) :- edge(X,Y).",
		"link(X,Y) :- edge(X,Y). link(Y,X) :- link(X,Y).", "w(f(X,g(Y))) :- edge(X,Y). link(X,Y) :- w(f(X,g(Y))), not w(f(Y,g(X))).",
	},
	{
		"reach(X) :- start(X). reach(Y) :- reach(X), link(X,Y).", "reach(1). reach(Y) :- reach(X), link(X,Y), not off(X).",
		"path(X,Y) :- link(X,Y). path(X,Z) :- path(X,Y), link(Y,Z). reach(Y) :- start(X), path(X,Y).",
		"path(X,Y) :- link(X,Y). path(X,Z) :- path(X,Y), path(Y,Z). reach(X) :- path(X,X).",
		"even(X) :- start(X). odd(Y) :- even(X), link(X,Y). even(Y) :- odd(X), link(X,Y). reach(X) :- even(X).",
		"at(X,0) :- start(X). at(Y,T+1) :- at(X,T), link(X,Y), T < 3. reach(X) :- at(X,_).",
		"reach(X) :- start(X). reach(Z) :- reach(X), reach(Y), link(X,Z), link(Y,Z), X != Y. reach(Y) :- reach(X), edge(X,Y), #count { Z : edge(X,Z) } = 1.",
		"has(1,X) :- start(X). has(2,Y) :- has(1,X), link(X,Y). has(2,Y) :- has(2,X), link(X,Y). reach(X) :- has(2,X).",
	},
	{
		"value(X,N) :- node(X), N = #count { Y : link(X,Y), reach(Y) }.", "value(X,N) :- reach(X), N = #sum { Y,a : link(X,Y); -1,Y : off(Y), not reach(Y) }.",
		"value(X,N) :- node(X), N = #max { Y : reach(Y), Y < X; 0 }.", "value(X,1) :- node(X), reach(Y) : link(X,Y).", "value(X,@twice(Y)) :- link(X,Y), not not reach(X).",
		"value(X,N) :- node(X), N = #min { Y : edge(Y,X), not off(Y); 9 }, node(N).", "value(X/2,X\\2) :- reach(X), not link(X,_).",
		"value(X,2) :- node(X), not 1 < #count { Y : link(Y,Z), link(Z,X) } < 4.", "value(X,6/(X-2)) :- reach(X).",
		"value(1,N) :- N = #sum+ { X-2,Y : link(X,Y), not off(X); 1 : start(_) }.", "value(X,N) :- start(X), N = #min { Y,Z : link(X,Z), link(Z,Y) }, N < 99.",
	},
	{
		"top(M) :- M = #max { N : value(_,N) }.", "lonely(X) :- node(X), not reach(X).", "#show reach/1. #show (X,N) : value(X,N), not off(X).",
		":- start(X), off(X), not reach(X).", ":~ value(X,N), not start(X). [N,X]", "-reach(X) :- off(X), node(X), X > 3.",
	},
}

// guessLayers go on top of those.
var guessLayers = [][]string{
	{
		"{ in(X) } :- node(X).", "{ in(X) : reach(X) } = 1.", "in(X) | out(X) :- node(X), not off(X).", "in(X) :- node(X), not out(X). out(X) :- node(X), not in(X).",
		"{ in(X) : node(X) } N :- value(1,N).", "{ in(1..3) }. in(X) :- start(X).", "in(Y) : link(X,Y) :- start(X).", "1 { in(Y) : edge(X,Y) } 1 :- start(X).",
	},
	{
		"up(Y) :- in(X), link(X,Y).", "up(X) :- in(X), start(X). up(Y) :- up(X), edge(X,Y), in(Y).", "up(X) :- node(X), not in(X).", "{ up(X) } :- in(X), not off(X).",
		"up(N) :- N = #count { X : in(X) }.", "up(X) :- node(X), in(Y) : edge(X,Y).", "up(X) | down(X) :- in(X). up(Y) :- up(X), link(X,Y).", "up(1) :- in(1). up(2) :- not in(2).",
		"up(X) :- in(X). up(X) :- node(X), #count { Y : up(Y), link(Y,X) } > 0.", "up(N) :- N = #sum { X : in(X), not off(X) }.",
		"up(X) | down(X) :- in(X). up(Y) :- down(X), edge(X,Y). down(Y) :- up(X), link(X,Y).", "{ pre(X) } :- start(X). #external up(X) : pre(X). [free]",
		"up(X) : in(X); down(Y) :- edge(Y,Y).", "up(X) :- in(X), start(X). { up(Y) } :- up(X), link(X,Y).", "up(X) :- in(X). up(Z) :- up(X), up(Y), edge(X,Z), edge(Y,Z), not down(Z). down(X) :- off(X), not up(X).",
		"step(X,0) :- in(X). { step(Y,T+1) : edge(X,Y) } 1 :- step(X,T), T < 1. up(X) :- step(X,1).", "up(X) :- in(X). down(Y) :- up(X), edge(X,Y). up(X) :- down(X), not off(X).",
	},
	{
		":- in(X), in(Y), edge(X,Y), X < Y.", ":- up(X), off(X).", ":- start(X), not up(X), not in(X).", ":- #count { X : up(X) } > 2.", ":~ in(X), link(X,Y). [Y@1,X]",
		":~ node(X), not up(X). [1@X]", "#show X : up(X), not in(X). #show in/1.", "#edge (X,Y) : in(X), link(X,Y).", "#heuristic in(X) : start(X). [1,true]",
		"clash :- in(X), up(Y), link(X,Y), X != Y. :- clash. #show in/1.", "#maximize { X : up(X) }.", "-in(X) :- off(X).", "#project in/1.",
	},
}

func (a appAuthor) layer(level int) string { return pick(a.author, appLayers[level]...) }

func (a appAuthor) addition() string {
	if a.guesses && a.IntN(4) > 0 {
		return pick(a.author, guessLayers[pick(a.author, 0, 1, 2, 2, 2)]...)
	}
	return pick(a.author, "", a.layer(a.IntN(len(appLayers))), ":- start(X), off(X), edge(X,X).")
}

func (a appAuthor) program() string {
	var lines []string
	for level := range appLayers {
		lines = append(lines, a.layer(level))
	}
	for level := 0; a.guesses && level <= len(guessLayers); level++ {
		lines = append(lines, pick(a.author, guessLayers[min(level, len(guessLayers)-1)]...))
	}
	return strings.Join(lines, "\n")
}

func (a appAuthor) facts(count int) map[string][][]engine.Term {
	facts := map[string][][]engine.Term{}
	for range count {
		name := pick(a.author, "edge", "edge", "edge", "edge", "node", "node", "start", "off", pick(a.author, "edge", "edge", "node", "reach", "link", "in", "up"))
		row := []engine.Term{{Integer: int64(1 + a.IntN(a.size))}}
		if name == "edge" || name == "link" {
			row = append(row, engine.Term{Integer: int64(1 + a.IntN(a.size))})
		}
		facts[name] = append(facts[name], row)
	}
	return facts
}
