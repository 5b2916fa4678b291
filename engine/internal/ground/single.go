package ground

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/term"
)

// Builtin prepares a built-in to be evaluated on its own. The result is evaluate.Evaluator.Solutions.
func (g *Grounder) Builtin(l core.Literal, _ []term.ID) func(solutions, args []term.ID) []term.ID {
	site := &evaluate.Site{Literal: &l}
	g.eval.Call = g.Call
	return func(solutions, args []term.ID) []term.ID { return g.eval.Solutions(site, solutions, args) }
}
