package output

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
)

// Origins are the places in the text that a writer's messages point to. They are all that it knows of the text.
type Origins struct {
	// These are the first statement of each kind.
	edge, heuristic, project, theoryAtom diag.Span
	// numbers has the statement that can put a number in each place. A ground rule does
	// not say where it is from, so there is a position only where one statement fits.
	numbers [places]diag.Span
}

// OriginsOf finds the origins among a program's rules.
func OriginsOf(rules []*core.Rule) (o Origins) {
	var several [places]bool
	note := func(p place, at diag.Span) {
		if several[p] = several[p] || o.numbers[p] != at && o.numbers[p] != (diag.Span{}); several[p] {
			at = diag.Span{}
		}
		o.numbers[p] = at
	}
	for _, rule := range slices.Backward(rules) {
		switch rule.Kind {
		case core.Edge:
			o.edge = rule.Span
		case core.Project:
			o.project = rule.Span
		case core.Heuristic:
			o.heuristic = rule.Span
			note(inHeuristic, rule.Span)
		case core.Weak:
			note(inCost, rule.Span)
		}
		if len(rule.Head) == 1 && rule.Head[0].Predicate.Theory != nil {
			o.theoryAtom = rule.Head[0].Span
		}
		for i := range rule.Body {
			if a := rule.Body[i].Aggregate; a != nil && (a.Function == lang.Sum || a.Function == lang.SumPlus) {
				note(inSum, rule.Span)
			}
		}
	}
	return o
}
