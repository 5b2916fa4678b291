package output

import (
	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// tuples is one of the three families of numbered sets.
type tuples struct {
	name  string
	count int64
	// short has the number of each tuple of at most one literal, which most statements share.
	short relation.Table
}

type reify struct {
	*Stream
	atoms, literals, weighted tuples
	// merged and weights add up the weights of a literal that repeats, as facts are a set.
	merged  relation.Table
	weights []int64

	sccs bool
	// loops has the head and the positive body of each rule that could lie on a loop.
	loops    *propositional.Program
	positive []literal
}

// Reify returns a writer of facts that describe the program, as clingo's meta-programs read them.
// With sccs, facts also say which atoms depend positively on each other.
func Reify(s *Stream, sccs bool) Writer {
	s.RawStrings = false
	family := func(name string) tuples { return tuples{name: name, short: relation.NewTable(1, s.budget)} }
	return &reify{
		Stream: s, atoms: family("atom_tuple("), literals: family("literal_tuple("), weighted: family("weighted_literal_tuple("),
		merged: relation.NewTable(1, s.budget), sccs: sccs, loops: propositional.NewProgram(s.budget),
	}
}

// arguments writes an opening and then numbers between commas.
func (w *reify) arguments(opening string, numbers ...int64) {
	for _, n := range numbers {
		w.String(opening)
		w.Integer(n)
		opening = ","
	}
}

func (w *reify) fact(opening string, numbers ...int64) {
	w.arguments(opening, numbers...)
	w.endLine(").\n")
}

func (w *reify) newTuple(family *tuples) int64 {
	w.fact(family.name, family.count)
	family.count++
	return family.count - 1
}

func rowOf(table *relation.Table, l literal) (row int, added bool) {
	return table.Insert([]term.ID{term.ID(l)}, term.Positions(1))
}

// tuple returns the number of a set of literals, and writes it if it is new.
func (w *reify) tuple(family *tuples, members []literal) int64 {
	if len(members) <= 1 {
		var member literal
		if len(members) == 1 {
			member = members[0]
		}
		row, added := rowOf(&family.short, member)
		if !added {
			return int64(family.short.Word(row))
		}
		family.short.SetWord(row, int32(family.count))
	}
	number := w.newTuple(family)
	for _, l := range members {
		w.fact(family.name, number, int64(l))
	}
	return number
}

func (w *reify) addWeight(l literal, weight int64) {
	row, added := rowOf(&w.merged, l)
	if added {
		w.weights = budget.Append(w.budget, w.weights, 0)
	}
	w.weights[row] += weight
}

// weightedTuple writes the weights that were added since the last one.
func (w *reify) weightedTuple(p place) int64 {
	number := w.newTuple(&w.weighted)
	for row, weight := range w.weights {
		w.checkNumber(p, "a literal's total weight", weight)
		w.fact(w.weighted.name, number, int64(literal(w.merged.Tuple(row)[0])), weight)
	}
	w.merged.Clear()
	w.weights = w.weights[:0]
	return number
}

func (w *reify) Rules() {
	w.refuseTheoryAtoms("reify")
	for rule := w.batch(); rule.Next(); {
		w.noteHead(rule.Head)
		opening, head := "rule(disjunction(", w.tuple(&w.atoms, rule.Head)
		if rule.Kind == propositional.Choice {
			opening = "rule(choice("
		}
		if rule.Kind == propositional.Weighted {
			w.checkSum(&rule.Rule)
			for i, l := range rule.Body {
				w.addWeight(l, rule.Weight(i))
			}
			body := w.weightedTuple(inSum)
			w.arguments(opening, head)
			w.arguments("),sum(", body, rule.Bound())
		} else {
			body := w.tuple(&w.literals, rule.Body)
			w.arguments(opening, head)
			w.arguments("),normal(", body)
		}
		if w.endLine(")).\n"); w.sccs {
			w.keepForLoops(&rule.Rule)
		}
	}
	w.rules.Drain()
}

func (w *reify) Finish() {
	w.beginEnding(w)
	for _, level := range w.costsByLevel(w) {
		for _, cost := range level {
			w.addWeight(cost.Literal, cost.Weight)
		}
		w.fact("minimize(", level[0].Level, w.weightedTuple(inCost))
	}
	for _, external := range w.externals() {
		w.arguments("external(", int64(external.Atom))
		w.endLine("," + propositional.ExternalValues[external.Value] + ").\n")
	}
	for _, h := range w.program.Heuristics {
		condition := w.tuple(&w.literals, h.Condition)
		w.arguments("heuristic(", int64(h.Atom))
		w.fact(","+propositional.Modifiers[h.Modifier]+",", h.Bias, h.Priority, condition)
	}
	for _, edge := range w.program.Edges {
		w.fact("edge(", int64(edge.From), int64(edge.To), w.tuple(&w.literals, edge.Condition))
	}
	for _, atom := range w.projected(w) {
		w.fact("project(", int64(atom))
	}
	w.eachShownAtom(w.show)
	w.eachShownTerm(w.show)
	if w.sccs {
		w.components()
	}
	w.checkCosts(true)
	w.checkHeuristics()
	w.checkTerms(false)
	w.flush()
}

func (w *reify) show(condition literal, print func()) {
	literals := []literal{condition}
	if condition == symbol.Fact {
		literals = nil
	}
	number := w.tuple(&w.literals, literals)
	w.String("output(")
	print()
	w.fact(",", number)
}

func (w *reify) keepForLoops(rule *propositional.Rule) {
	w.positive = w.positive[:0]
	for _, l := range rule.Body {
		if l > 0 {
			w.positive = budget.Append(w.budget, w.positive, l)
		}
	}
	if len(rule.Head) > 0 && len(w.positive) > 0 {
		w.loops.Add(rule.Head, w.positive)
	}
}

// components writes the atoms of each positive loop. Rules are nodes too, so that arcs are not heads times bodies.
func (w *reify) components() {
	firstRule := int32(w.rules.Atoms + 1)
	successors := budget.Make[[]int32](w.budget, int(firstRule)+w.loops.RuleCount)
	node := firstRule
	for rule := w.loops.Rules(); rule.Next(); node++ {
		w.budget.Spend(len(rule.Head) + len(rule.Body))
		for _, atom := range rule.Head {
			successors[atom] = append(successors[atom], node)
		}
		for _, atom := range rule.Body {
			successors[node] = append(successors[node], int32(atom))
		}
	}
	const bytesToSearchNode = 64
	w.budget.Reserve(bytesToSearchNode * int64(len(successors)))
	var number int64
	for _, nodes := range analysis.StronglyConnected(successors) {
		if len(nodes) == 1 {
			continue
		}
		for _, node := range nodes {
			if node < firstRule {
				w.fact("scc(", number, int64(node))
			}
		}
		number++
	}
}
