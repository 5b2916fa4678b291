package inquiry

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
	"herbrand/engine/internal/why"
)

// Why explains an atom of the first answer set, or of the cheapest that shows exactly a model if that is not nil.
// It returns nil if there is no such answer set.
func (q *Inquiry) Why(atom value.Atom, model []string) (reasons []why.Reason) {
	q.prepareToExplain()
	c, reader := q.Call, q.Program.Reader(q.Call)
	asked := reader.Shown(atom, "atom")
	q.session.Pin(value.SymbolOf(q.Program.Terms, asked))
	var outcome task.Outcome
	if model != nil {
		wanted := reader.Model(model)
		q.groundToLastStep()
		outcome = task.FindShowing(c, q.problem(), wanted)
	} else {
		outcome = q.Enumerate(task.Options{Models: 1, OptimalModels: 1, Unread: true}, false, func(task.Answer) bool { return true }).Outcome
	}
	switch outcome.Status {
	case task.Unknown:
		c.Budget.Exceed(budget.Time)
	case task.Satisfiable, task.Optimal:
		c.WithGrace(func() {
			reasons = q.session.Explain(c, why.AnswerSet{Holds: outcome.Search.Holds, Value: outcome.Search.Value}, asked)
		})
	}
	return reasons
}

// Clash is what cannot hold together.
type Clash struct {
	why.Conflict
	Status task.Status
	// Assumed has the assumptions of the conflict, printed, and then its externals.
	Assumed []string
}

// WhyUnsatisfiable returns a minimal conflict, or what it has if time runs out once it is clear that there is one.
// The facts of the blamed predicates may be members.
func (q *Inquiry) WhyUnsatisfiable(blame Patterns) Clash {
	for _, pattern := range blame {
		q.warnIfUnknown("blame", pattern.symbol())
	}
	q.prepareToExplain()
	q.groundToLastStep()
	c := q.Call
	clash := Clash{Conflict: why.Conflict{Minimal: true}, Status: task.Probe(c, q.problem(), task.Options{}).Status}
	if clash.Status != task.Unsatisfiable {
		return clash
	}
	search := why.Clash{
		Reground: func(edit func(*core.Program)) why.Problem {
			return q.problemToExplain(q.session.GroundAsWritten(c, func(step *core.Program, _ *session.Grounding) { edit(step) }))
		},
	}
	if len(blame) > 0 {
		search.Blamed = blame.cover
	}
	call.UntilTimeout(func() { search.Search(q.problemToExplain(q.Grounding)) })
	c.WithGrace(func() {
		clash.Conflict = search.Conflict()
		clash.Assumed = append(q.printAssumptions(clash.Assumptions), clash.Externals...)
	})
	return clash
}

func (q *Inquiry) problemToExplain(g *session.Grounding) why.Problem {
	p := why.Problem{Grounding: q.session.Explained(q.Call, g), Source: g.Top().Program, Program: q.session.WithExternals(g), Assume: q.assumed(g)}
	p.NewSolver = func() *task.Solver { return q.session.NewSolver(g, p.Program, true, new(diag.Log)) }
	p.Lacks = func(predicate term.Symbol) bool {
		return g.Lacks(func(p *core.Predicate) bool { return p.Symbol == predicate })
	}
	for _, constraint := range g.Lazy {
		if !constraint.Forced {
			p.Large = append(p.Large, constraint.Span)
		}
	}
	return p
}

func (q *Inquiry) prepareToExplain() {
	if loaded := q.Program.Loaded; loaded != nil {
		diag.Fail(diag.Unsupported, loaded.Span, "an explanation cites rules as they are written, and aspif has only numbers",
			"ask of the program that it was made from, or of its ground form in the format text")
	}
	q.session.RetainAtoms()
}

// PartOf names the #program part of an instance, with its parameters. It is empty for base,
// and where a step grounds the part with several.
func (q *Inquiry) PartOf(instance why.Instance) string {
	parts := []value.Part{{Name: "check", Args: []value.Term{{}}}}
	if instance.Step > 0 {
		parts = q.session.Extensions()[instance.Step-1]
	}
	terms := q.Program.Terms
	for _, block := range q.Program.Parts.Blocks() {
		if !slices.ContainsFunc(block.Statements, func(s *syntax.Statement) bool { return s.Span == instance.Span }) {
			continue
		}
		var names []string
		for _, part := range q.Program.Reader(q.Call).Parts(parts) {
			if part.Name == block.Name && len(part.Args) == len(block.Parameters) {
				names = append(names, value.Key(terms, terms.Compound(part.Name, false, part.Args)))
			}
		}
		if len(names) == 1 {
			return names[0]
		}
	}
	return ""
}
