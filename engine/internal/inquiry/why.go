package inquiry

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
	"herbrand/engine/internal/why"
)

// Why explains an atom of the first answer set, or of the cheapest that shows exactly a model if that is not nil.
// It returns nil if there is no such answer set.
func (q *Inquiry) Why(atom value.Atom, model []string) (reasons []why.Reason) {
	q.session.RetainAtoms()
	c, reader := q.Call, q.Program.Reader(q.Call)
	asked := reader.Shown(atom, "atom")
	var outcome task.Outcome
	if model != nil {
		wanted := reader.Model(model)
		q.groundToLastStep()
		outcome = task.FindShowing(c, q.problem(), wanted)
	} else {
		outcome = q.Enumerate(task.Options{Models: 1, OptimalModels: 1}, false, func(task.Answer) bool { return true }).Outcome
	}
	switch outcome.Status {
	case task.Unknown:
		c.Budget.Exceed(budget.Time)
	case task.Satisfiable, task.Optimal:
		c.WithGrace(func() { reasons = why.Atom(q.explained(), q.session.StepsAsWritten(c), outcome.Search.Holds, asked) })
	}
	return reasons
}

// Clash is what cannot hold together.
type Clash struct {
	why.Conflict
	Status task.Status
	// Assumed has the assumptions of the conflict, printed.
	Assumed []string
}

// WhyUnsatisfiable returns a minimal conflict, or what it has if time runs out once it is clear that there is one.
func (q *Inquiry) WhyUnsatisfiable() Clash {
	q.session.RetainAtoms()
	q.groundToLastStep()
	c := q.Call
	clash := Clash{Conflict: why.Conflict{Minimal: true}, Status: task.Probe(c, q.problem(), solve.Request{}).Status}
	if clash.Status != task.Unsatisfiable {
		return clash
	}
	var search why.Clash
	call.UntilTimeout(func() {
		explained := q.explained()
		search.Search(why.Problem{Grounding: explained, Program: q.Grounding.Program}, q.Grounding.Top().Program, func(edit func(*core.Program)) why.Problem {
			g := q.session.GroundAsWritten(c, func(step *core.Program, _ *session.Grounding) { edit(step) })
			relaxed := why.Problem{Grounding: explained, Assume: q.assumed(g)}
			relaxed.Symbols, relaxed.Program = g.Symbols, q.session.WithExternals(g)
			return relaxed
		})
	})
	c.WithGrace(func() {
		clash.Conflict = search.Conflict()
		clash.Assumed = q.printAssumptions(clash.Assumptions)
	})
	return clash
}

func (q *Inquiry) explained() why.Grounding {
	c, steps := q.Call, &stepIndex{inquiry: q}
	return why.Grounding{Symbols: q.Grounding.Symbols, StepOf: steps.stepOf, Call: c.Functions.Caller(q.Program.Terms), Files: c.Files, Budget: c.Budget}
}

// stepIndex says which step first had an atom. A grounding does not keep that, so it is done again.
type stepIndex struct {
	inquiry   *Inquiry
	grounding *session.Grounding
	// ends has, for each step but the last, how many atoms each predicate then had.
	ends [][]int
}

func (x *stepIndex) stepOf(predicate term.Symbol, args []term.ID) int {
	q := x.inquiry
	if len(q.session.Extensions()) == 0 {
		return 0
	}
	if x.grounding == nil {
		x.grounding = q.session.GroundAsWritten(q.Call, x.noteEnds)
	}
	index := x.grounding.Top().Lookup(predicate).Index
	row := x.grounding.Symbols.Extensions[index].Find(args, term.Positions(len(args)))
	step := len(x.ends)
	for ; step > 0 && index < len(x.ends[step-1]) && row < x.ends[step-1][index]; step-- {
		q.Call.Budget.Spend(1)
	}
	return step
}

func (x *stepIndex) noteEnds(_ *core.Program, below *session.Grounding) {
	if len(below.Steps) == 0 {
		return
	}
	var lengths []int
	for _, e := range below.Symbols.Extensions {
		lengths = append(lengths, e.Len)
	}
	x.ends = append(x.ends, lengths)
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
