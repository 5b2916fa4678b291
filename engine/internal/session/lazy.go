package session

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/term"
)

// GroundWhole says that the ground program is wanted for its own sake, so that no constraint may be left to the search.
func (s *Session) GroundWhole() { s.whole = true }

// Pin says that the atoms of a predicate will be looked up. It drops a grounding that has left them
// to its lazy constraints, and reports whether it did.
func (s *Session) Pin(predicate term.Symbol) (dropped bool) {
	if s.program.Mentioned.Lookup(predicate) == nil || slices.Contains(s.pinned, predicate) {
		return false
	}
	s.pinned = append(s.pinned, predicate)
	if s.grounding == nil || !s.grounding.Lacks(func(p *core.Predicate) bool { return p.Symbol == predicate }) {
		return false
	}
	s.grounding, s.search, s.written.rows = nil, nil, nil
	return true
}

func (s *Session) laziness() ground.Laziness {
	if s.whole {
		return ground.Laziness{}
	}
	return ground.Laziness{Mode: s.text.Lazy, Pinned: s.isPinned}
}

// isPinned reports whether a call names a predicate, or a part other than base does.
func (s *Session) isPinned(p *core.Predicate) bool {
	pinned := slices.Contains(s.pinned, p.Symbol)
	note := func(atom *core.Literal) { pinned = pinned || atom.Predicate.Symbol == p.Symbol }
	for _, rule := range s.program.LaterRules {
		rule.EachHeadAtom(note)
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { note(atom) })
	}
	return pinned && !p.Auxiliary
}

// WhyNotLazy follows a limit. It returns the statement to blame, and a clause that says why that was grounded, or "".
func (s *Session) WhyNotLazy(blame diag.Span) (diag.Span, string) {
	if s.grounding == nil {
		return blame, ""
	}
	return s.grounding.WhyNotLazy(blame)
}
