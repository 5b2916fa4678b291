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
	if known := reserveFor(c, p, added); s.relay(slices.Concat(removed, added)) || !known {
		p = s.reread(c, s.text, added)
	}
	// From here on the change must not be cut short.
	c.LiftLimits()
	p.Given.Name(add)
	var last term.Symbol
	var receiver *core.Predicate
	p.Given.Change(removed, added, p.Terms, c.Budget, func(symbol term.Symbol, args []term.ID) {
		if receiver == nil || symbol != last {
			last, receiver = symbol, p.Receiver(symbol)
		}
		if s.changed(); s.grounding != nil {
			s.grounding.kept.Change(receiver, args)
		}
	})
	if p.Given.Changed {
		s.changed()
	}
	s.notices = notices.Diagnostics
	c.LogAll(s.notices)
	c.SendWarnings()
}

// relay notes the guessed predicates among those of some facts, and reports whether the text must be read again for that.
func (s *Session) relay(changed []*syntax.Facts) (isNew bool) {
	for i := 0; i < len(changed) && s.grounding != nil && len(s.extensions) == 0; i++ {
		symbol := changed[i].Symbol
		if p := s.program.Lookup(symbol); p != nil && p.Loaded == nil && !s.grounding.Steps[0].Solved[p.Index] && !slices.Contains(s.relayed, symbol) {
			s.relayed, isNew = append(s.relayed, symbol), true
		}
	}
	return isNew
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
