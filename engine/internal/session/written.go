package session

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/syntax"
)

// StepsAsWritten lowers the steps once more, for an explanation. Other calls keep no place for a fact,
// and rewrite rules past recognition, since that is faster.
func (s *Session) StepsAsWritten(c *call.Call) (steps []*core.Program) {
	s.eachStepAsWritten(c, new(diag.Log), func(step *core.Program) *core.Program {
		steps = append(steps, step)
		return step
	})
	return steps
}

// GroundAsWritten returns a new grounding of those steps. Edit gets each before it is grounded, with the grounding so far.
func (s *Session) GroundAsWritten(c *call.Call, edit func(step *core.Program, below *Grounding)) *Grounding {
	// The call has the warnings already.
	g, unread := &Grounding{}, new(diag.Log)
	c.Enter(call.Grounding)
	s.eachStepAsWritten(c, unread, func(rules *core.Program) *core.Program {
		if edit(rules, g); g.Grounder != nil {
			g.push(c, rules)
		} else {
			g.Steps = []program.Step{program.Schedule(rules, nil, c.Budget)}
			g.Grounder = ground.New(g.Top().Program, g.Top().Order, c.Budget, unread)
			g.Retain, g.Hooks = true, s.hooks(c, g)
			g.Run(nil)
		}
		return g.Top().Program
	})
	c.Enter(call.Solving)
	return g
}

// eachStepAsWritten lowers the steps. Visit returns the program on top of which the next one goes.
func (s *Session) eachStepAsWritten(c *call.Call, log *diag.Log, visit func(*core.Program) *core.Program) {
	base, parts := s.text.AsWritten(c, s.program, s.factsToLower(c), log)
	top := visit(base)
	for _, extension := range s.extensions {
		top = visit(parts.Step(top, s.program.Reader(c).Parts(extension), log))
	}
	c.Budget.Blame = diag.Span{}
}

func (s *Session) factsToLower(c *call.Call) (all []*syntax.Facts) {
	p := s.program
	if !s.lasting {
		return s.facts.Intern("facts", p.Terms, p.DLV, c.Budget)
	}
	for _, predicate := range s.grounding.Top().Predicates {
		if facts := p.Given.Kept(predicate.Symbol); facts != nil {
			all = append(all, facts)
		}
	}
	return all
}
