package session

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Grounding is the relations and ground rules of a program's steps.
type Grounding struct {
	*ground.Grounder
	Steps []program.Step
	// kept is nil for a single call, whose steps are grounded once, as they come.
	kept *ground.Kept
	// warnings are given again to each call that uses the grounding.
	warnings []diag.Diagnostic
	// begun says that grounding has been finished once. Untried says that it may not end
	// now, since the latest attempt was cut short or the text has changed.
	begun, untried bool
	last           lastAnswer
	// prospects are those of the ground program up to a mark of a revision, if anything has asked for them.
	prospects         *maintain.Prospects
	prospectsAt       propositional.Mark
	prospectsRevision int
}

// Top is the latest step.
func (g *Grounding) Top() *program.Step { return &g.Steps[len(g.Steps)-1] }

// NumberOf returns the number of an atom, or symbol.Fact, and whether it can be derived at all.
func (g *Grounding) NumberOf(atom term.ID) (propositional.Literal, bool) {
	terms := g.Symbols.Terms
	predicate := g.Top().Lookup(value.SymbolOf(terms, atom))
	if predicate == nil {
		return 0, false
	}
	return g.Symbols.Extensions[predicate.Index].Number(terms.Args(atom))
}

func (g *Grounding) isRevisable() bool { return g.kept != nil && g.kept.IsRevisable() }

// IsDead reports whether an atom is only left over from facts that are gone. It is false in every answer set.
func (g *Grounding) IsDead(atom propositional.Literal, b *budget.Budget) bool {
	if !g.isRevisable() || atom == symbol.Fact {
		return false
	}
	if mark := g.Program.Mark(); g.prospects == nil || g.prospectsAt != mark || g.prospectsRevision != g.kept.Revision {
		g.prospects = maintain.NewProspects(g.Program, g.kept.Selectors(), false, b)
		g.prospectsAt, g.prospectsRevision = mark, g.kept.Revision
	}
	return !g.prospects.IsPossible(atom)
}

// push grounds a step of rules on top. In a lasting session it only adds the step, and refresh grounds it.
func (g *Grounding) push(c *call.Call, rules *core.Program) {
	analysis.CheckSafety(rules, c.Budget, &c.Log)
	c.StopOnError()
	next := program.Schedule(rules, g.Top(), c.Budget)
	if g.Steps = append(g.Steps, next); g.kept != nil {
		g.kept.Push(next.Program, next.Order)
	} else {
		g.Extend(next.Program, next.Order)
	}
}

// refresh finishes the grounding of a lasting session, and logs the warnings of any.
func (g *Grounding) refresh(c *call.Call) {
	if g.kept != nil {
		g.untried = true
		g.kept.Refresh()
		g.untried, g.warnings = false, g.kept.Warnings
	}
	c.LogAll(g.warnings)
	c.SendWarnings()
}

// keepSteps takes back the steps of a lasting session after the first few. The grounding may be nil.
func (g *Grounding) keepSteps(count int) {
	for ; g != nil && g.kept != nil && len(g.Steps) > count; g.Steps = g.Steps[:len(g.Steps)-1] {
		g.kept.Pop()
	}
}

// revision changes whenever the ground program does other than by growing.
func (g *Grounding) revision() int {
	if g.kept == nil {
		return 0
	}
	return g.kept.Revision
}

// IsGrounded reports whether the session has a grounding that was finished, though it may be out of date.
func (s *Session) IsGrounded() bool {
	return s.grounding != nil && s.grounding.begun && !s.grounding.untried
}

// Prepare returns the grounding, which may be yet to be done.
func (s *Session) Prepare(c *call.Call) *Grounding {
	p := s.Load(c)
	c.LogAll(p.Unsafe)
	c.StopOnError()
	if s.grounding == nil {
		first := program.Schedule(p.Program, nil, c.Budget)
		g := &Grounding{Steps: []program.Step{first}}
		if s.lasting {
			g.kept = ground.Keep(first.Program, first.Order, c.Budget)
			g.Grounder, g.kept.Muted = g.kept.Grounder, c.Log.Muted
			g.kept.Given = func(predicate *core.Predicate) *relation.Table { return s.program.GivenTo(predicate) }
			g.kept.Renumbering = func() { g.last.spellOut(g.Symbols, s.budget) }
		} else {
			g.Grounder = ground.New(first.Program, first.Order, c.Budget, &c.Log)
			g.Retain = s.retains || p.Incremental || len(s.extensions)+len(s.assignments) > 0
		}
		s.grounding = g
	}
	s.grounding.Hooks = s.hooks(c, s.grounding)
	if s.grounding.Input, s.grounding.Laziness = p.Input, s.laziness(); s.sorts {
		s.grounding.Input = p.SortedInput(s.budget)
	}
	return s.grounding
}

func (s *Session) hooks(c *call.Call, g *Grounding) ground.Hooks {
	return ground.Hooks{
		Call: c.Functions.Caller(s.program.Terms), Batcher: c.Functions.Batcher(s.program.Terms),
		Released: func(external propositional.External, before int) bool {
			return s.assignments.isReleased(g, external, before)
		},
	}
}

// Ground brings the grounding up to date with the state. A sink, if there is one, takes the rules of the first step.
func (s *Session) Ground(c *call.Call, sink ground.Sink) *Grounding {
	g, p := s.Prepare(c), s.program
	c.Enter(call.Grounding)
	first, logged := !g.begun, len(c.Log.Diagnostics)
	if first && g.kept == nil {
		g.Run(sink)
	}
	for len(g.Steps) <= len(s.extensions) {
		g.push(c, p.Parts.Step(g.Top().Program, p.Reader(c).Parts(s.extensions[len(g.Steps)-1]), &c.Log))
	}
	if first && g.kept == nil {
		g.warnings = slices.Clone(c.Log.Diagnostics[logged:])
	}
	g.refresh(c)
	if g.begun = true; first {
		s.footprint = p.Terms.Footprint()
	}
	s.numberAtoms(c)
	return g
}

// WithStep grounds further rules on top of the grounding, for as long as use runs.
func (s *Session) WithStep(c *call.Call, rules *core.Program, use func()) {
	g := s.grounding
	defer g.keepSteps(len(g.Steps))
	g.push(c, rules)
	g.refresh(c)
	s.numberAtoms(c)
	use()
}
