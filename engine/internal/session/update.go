package session

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

const bytesPerGivenTerm = 32

// Update changes the given facts. It grounds nothing, and only tells the grounding what has changed.
func (s *Session) Update(c *call.Call, remove, add value.Tables) {
	p := s.Load(c)
	removed, added := remove.Intern("remove", p.Terms, p.DLV, c.Budget), add.Intern("add", p.Terms, p.DLV, c.Budget)
	p.Terms.Commit()
	notices := c.NewLog()
	for _, notice := range s.notices {
		notices.Add(notice)
	}
	for _, facts := range slices.Concat(removed, added) {
		if p.Mentioned.Lookup(facts.Symbol) == nil && !p.Given.Declares(&core.Predicate{Symbol: facts.Symbol}) {
			analysis.WarnUnknownPredicate(p.Mentioned, "an update", facts.Symbol, &notices)
		}
	}
	if !reserveFor(c, p, added) {
		p = s.reread(c, s.text, added)
	}
	// From here on the change must not be cut short.
	c.LiftLimits()
	p.Given.Name(add)
	var predicate *core.Predicate
	p.Given.Change(removed, added, p.Terms, c.Budget, func(symbol term.Symbol, args []term.ID) {
		if predicate == nil || predicate.Symbol != symbol {
			predicate = p.Lookup(symbol)
		}
		if s.changed(); s.grounding != nil {
			s.grounding.kept.Change(predicate, args)
		}
	})
	if p.Given.Changed {
		s.changed()
	}
	s.notices = notices.Diagnostics
	c.LogAll(s.notices)
	c.SendWarnings()
}

// reserveFor checks that facts can be added, and reports whether the first step has all their predicates.
func reserveFor(c *call.Call, p *program.Program, added []*syntax.Facts) (known bool) {
	known = true
	for _, facts := range added {
		c.Budget.Reserve(bytesPerGivenTerm * int64(facts.Count+len(facts.Args)))
		if predicate := p.Lookup(facts.Symbol); predicate == nil {
			known = false
		} else if predicate.Loaded != nil {
			predicate.FailRedefinition(predicate.Span)
		}
	}
	return known
}
