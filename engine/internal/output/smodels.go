package output

import (
	"slices"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
)

// The rule types of the smodels format.
const (
	basicRule       = "1"
	choiceRule      = "3"
	weightRule      = "5"
	minimizeRule    = "6"
	disjunctiveRule = "8"
)

const otherFormat = "use the format aspif, text, reify or json"

type smodels struct{ *Stream }

// Smodels returns a writer of lparse's numeric format. Its atom 1 is false, and heads
// every constraint, so all other atoms are numbered one higher than elsewhere.
// The format has no negative weights: those move to the opposite literal.
func Smodels(s *Stream) Writer { return &smodels{Stream: s} }

// body writes the literals, the negative ones first, and then their weights, if any.
func (w *smodels) body(literals []literal, weight func(i int) int64) {
	negative := 0
	for _, l := range literals {
		if l < 0 {
			negative++
		}
	}
	w.numbers(int64(len(literals)), int64(negative))
	negativeFirst := func(value func(i int) int64) {
		for _, wanted := range [...]bool{true, false} {
			for i, l := range literals {
				if l < 0 == wanted {
					w.numbers(value(i))
				}
			}
		}
	}
	if negativeFirst(func(i int) int64 { return int64(literals[i].Atom()) + 1 }); weight != nil {
		negativeFirst(weight)
	}
	w.endLine("\n")
}

func (w *smodels) Rules() {
	w.refuseTheoryAtoms("smodels")
	if len(w.program.Edges) > 0 {
		diag.Fail(diag.Unsupported, w.Origins.edge, "the smodels format has no #edge, without which there would be other answer sets", otherFormat)
	}
	for rule := w.batch(); rule.Next(); {
		w.noteHead(rule.Head)
		var weight func(int) int64
		switch {
		case rule.Kind == propositional.Weighted:
			w.String(weightRule)
		case rule.Kind == propositional.Choice:
			w.String(choiceRule)
			w.numbers(int64(len(rule.Head)))
		case len(rule.Head) > 1:
			w.String(disjunctiveRule)
			w.numbers(int64(len(rule.Head)))
		case len(rule.Head) == 1:
			w.String(basicRule)
		default:
			w.String(basicRule + " 1")
		}
		for _, atom := range rule.Head {
			w.numbers(int64(atom) + 1)
		}
		if rule.Kind == propositional.Weighted {
			w.checkSum(&rule.Rule)
			w.numbers(rule.Bound())
			weight = rule.Weight
		}
		w.body(rule.Body, weight)
	}
	w.rules.Drain()
}

func (w *smodels) Finish() {
	w.beginEnding(w)
	w.assignExternals()
	w.costs()
	// Each name needs an atom of its own, and facts and shown terms have none yet.
	next := literal(w.rules.Atoms)
	for _, e := range w.symbols.Extensions {
		for i := 0; e.Visible && i < e.Len-e.Guesses; i++ {
			w.define(w, 0)
		}
	}
	for _, shown := range w.symbols.ShownTerms {
		w.define(w, shown.Condition)
	}
	w.String("0\n")
	name := func(atom literal, print func()) {
		if atom == symbol.Fact {
			next++
			atom = next
		}
		w.Integer(int64(atom) + 1)
		w.String(" ")
		print()
		w.endLine("\n")
	}
	w.eachShownAtom(name)
	w.eachShownTerm(func(_ literal, print func()) { name(symbol.Fact, print) })
	w.String("0\nB+\n0\nB-\n1\n0\n1\n")
	if len(w.program.Heuristics) > 0 {
		w.Log.Warn(diag.Omitted, w.Origins.heuristic, "the smodels format has no #heuristic, so that is left out", otherFormat)
	}
	if w.program.Projects {
		w.Log.Warn(diag.Omitted, w.Origins.project, "the smodels format has no #project, so that is left out", otherFormat)
	}
	w.checkCosts(false)
	w.checkTerms(false)
	w.flush()
}

func (w *smodels) assignExternals() {
	for _, external := range slices.Backward(w.externals()) {
		switch external.Value {
		case propositional.True:
			w.rules.Add([]literal{external.Atom}, nil)
		case propositional.Free:
			w.rules.AddChoice([]literal{external.Atom}, nil)
		}
	}
	w.Rules()
}

func (w *smodels) costs() {
	for _, level := range w.costsByLevel(w) {
		literals := make([]literal, len(level))
		for i, cost := range level {
			if literals[i] = cost.Literal; cost.Weight < 0 {
				literals[i] = -cost.Literal
			}
		}
		w.String(minimizeRule + " 0")
		w.body(literals, func(i int) int64 { return max(level[i].Weight, -level[i].Weight) })
	}
}
