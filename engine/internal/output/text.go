package output

import (
	"slices"

	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/syntax"
)

type text struct {
	*Stream
	// auxiliary is the predicate of the atoms that have no name in the source, and used says that there are some.
	auxiliary string
	used      bool
}

// Text returns a writer of rules, which read back to the same answer sets.
func Text(s *Stream) Writer {
	w := &text{Stream: s, auxiliary: "aux"}
	for slices.ContainsFunc(s.symbols.Extensions, func(e *symbol.Extension) bool { return e.Predicate.Name == w.auxiliary }) {
		w.auxiliary += "_"
	}
	// The text is read back as clingo's, with escapes, unless a name forces the dlv dialect.
	w.RawStrings = w.RawStrings && slices.ContainsFunc(s.symbols.Extensions, func(e *symbol.Extension) bool {
		return !e.Predicate.Auxiliary && !syntax.IsName(e.Predicate.Name)
	})
	return w
}

func (w *text) literal(l literal) {
	if l < 0 {
		w.String("not ")
	}
	if e, args := w.symbols.Lookup(l.Atom()); e != nil && !e.Predicate.Auxiliary {
		w.Atom(&e.Predicate.Symbol, args)
		return
	}
	w.used = true
	w.String(w.auxiliary)
	w.String("(")
	w.Integer(int64(l.Atom()))
	w.String(")")
}

func (w *text) literals(before string, literals []literal, separator string) {
	for _, l := range literals {
		w.String(before)
		w.literal(l)
		before = separator
	}
}

func (w *text) Rules() {
	for rule := w.batch(); rule.Next(); {
		w.noteHead(rule.Head)
		switch {
		case rule.Kind == propositional.Weighted:
			w.weighted(&rule.Rule)
		case rule.Kind == propositional.Choice:
			w.literals("{", rule.Head, "; ")
			w.String("}")
			w.literals(" :- ", rule.Body, ", ")
		case len(rule.Head) == 0 && len(rule.Body) == 0:
			w.String(":- #true")
		case len(rule.Head) == 0:
			w.literals(":- ", rule.Body, ", ")
		case len(rule.Head) == 1 && len(rule.Body) == 0 && w.isListedFact(rule.Head[0]):
			continue
		default:
			w.literals("", rule.Head, " | ")
			w.literals(" :- ", rule.Body, ", ")
		}
		w.endLine(".\n")
	}
	w.rules.Drain()
}

// isListedFact reports whether Completed will write the atom of a rule without a body.
func (w *text) isListedFact(atom literal) bool {
	e, _ := w.symbols.Lookup(atom)
	return e != nil && !e.Predicate.Auxiliary && e.Predicate.Loaded == nil
}

func (w *text) weighted(rule *propositional.Rule) {
	w.checkSum(rule)
	w.literal(rule.Head[0])
	w.String(" :- #sum{")
	for i, l := range rule.Body {
		if i > 0 {
			w.String("; ")
		}
		w.Integer(rule.Weight(i))
		w.String(",")
		w.Integer(int64(i + 1))
		w.String(": ")
		w.literal(l)
	}
	w.String("} >= ")
	w.Integer(rule.Bound())
}

func (w *text) Completed(e *symbol.Extension) {
	if e.Predicate.Auxiliary || e.Len == e.Guesses {
		return
	}
	w.Rules()
	w.budget.Blame = e.Source
	w.symbols.CheckEachPrintable(e)
	for row := range e.Len {
		if e.Word(row) == symbol.Fact {
			w.Atom(&e.Predicate.Symbol, e.Tuple(row))
			w.endLine(".\n")
		}
	}
}

func (w *text) Finish() {
	if w.beginEnding(w); w.program.Integers != nil {
		w.integers()
	}
	for i, cost := range w.program.Costs {
		if w.String(":~ "); cost.Literal == 0 {
			w.String("#true")
		} else {
			w.literal(cost.Literal)
		}
		w.annotation(cost.Weight, cost.Level)
		w.Integer(int64(i + 1))
		w.endLine("]\n")
	}
	for _, external := range w.externals() {
		w.literals("#external ", []literal{external.Atom}, "")
		w.endLine(". [" + propositional.ExternalValues[external.Value] + "]\n")
	}
	for _, h := range w.program.Heuristics {
		w.literals("#heuristic ", []literal{h.Atom}, "")
		w.literals(" : ", h.Condition, ", ")
		w.annotation(h.Bias, h.Priority)
		w.endLine(propositional.Modifiers[h.Modifier] + "]\n")
	}
	for _, edge := range w.program.Edges {
		w.String("#edge (")
		w.Term(w.symbols.Nodes[edge.From])
		w.String(",")
		w.Term(w.symbols.Nodes[edge.To])
		w.String(")")
		w.literals(" : ", edge.Condition, ", ")
		w.endLine(".\n")
	}
	for _, atom := range w.projected(w) {
		w.literals("#project ", []literal{atom}, "")
		w.endLine(".\n")
	}
	if w.program.Projects && len(w.program.Projected) == 0 {
		// This asks for projection on what is shown.
		w.endLine("#defined " + w.auxiliary + "/0.\n#project " + w.auxiliary + "/0.\n")
	}
	w.eachShownTerm(func(condition literal, print func()) {
		w.String("#show ")
		if print(); condition != symbol.Fact {
			w.literals(" : ", []literal{condition}, "")
		}
		w.endLine(".\n")
	})
	if w.used || w.symbols.Selective {
		w.showSignatures()
	}
	w.checkCosts(true)
	w.checkHeuristics()
	w.checkTerms(true)
	w.flush()
}

func (w *text) annotation(weight, level int64) {
	w.String(". [")
	w.Integer(weight)
	w.String("@")
	w.Integer(level)
	w.String(",")
}

func (w *text) showSignatures() {
	shown := false
	for _, e := range w.symbols.Extensions {
		if e.Visible && e.Len > 0 {
			shown = true
			w.endLine("#show " + e.Predicate.Signature() + ".\n")
		}
	}
	if !shown {
		w.String("#show.\n")
	}
}
