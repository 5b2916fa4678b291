package session

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

const bytesPerGivenTerm = 16

// Update changes the given facts. It grounds nothing, and only tells the grounding what has changed.
func (s *Session) Update(c *call.Call, remove, add value.Tables) {
	p := s.Load(c)
	removed, added := remove.Intern("remove", p.Terms, p.DLV, c.Budget), add.Intern("add", p.Terms, p.DLV, c.Budget)
	p.Terms.Commit()
	known := true
	for _, facts := range added {
		c.Budget.Reserve(bytesPerGivenTerm * int64(facts.Count+len(facts.Args)))
		known = known && p.Lookup(facts.Symbol) != nil
	}
	p.Given.Changed = p.Given.Changed || p.WarnsOfStrings(c, added)
	// From here on the change must not be cut short.
	c.LiftLimits()
	s.changed()
	p.Given.Name(add)
	tells := known && s.grounding != nil
	gained := func(symbol term.Symbol, args []term.ID) {
		if tells {
			s.grounding.kept.Add(p.Lookup(symbol), args)
		}
	}
	lost := func(symbol term.Symbol) {
		if tells {
			s.grounding.kept.Reload(p.Lookup(symbol))
		}
	}
	if p.Given.Change(removed, added, c.Budget, gained, lost); !known {
		s.unload()
	}
}
