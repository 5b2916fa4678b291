package solve

import "herbrand/engine/internal/budget"

// prober finds facts by trying single literals. Above all these are bodies that a constraint forbids:
// as long as they seem possible, their heads have support, and they lengthen every clause that is learnt.
type prober struct {
	// next is the literal to go on with.
	next Literal
	// last is the work that was done when the last round ended. The next is due at twice that.
	last  int64
	facts []Literal
}

const (
	// A round may take one part in probingShare of the work since the last, and more for each fact that it finds.
	probingShare = 32
	// factsPerConflict is how many facts are worth the work of a conflict.
	factsPerConflict = 4
)

// isDue waits for conflicts that cost more than a pass over all variables. Where they are cheap,
// the search finds such facts itself, and plans were found later with probing than without.
func (p *prober) isDue(s *search) bool {
	return s.work >= 2*p.last && s.work >= s.limits.probingWork*s.conflicts*int64(len(s.variables))
}

func (p *prober) run(s *search) {
	s.backtrack(0)
	share := (s.work - p.last) / probingShare
	deadline, reward := s.work+share, s.work/(factsPerConflict*s.conflicts+1)
	for left := len(s.values); left > 0 && s.work < deadline && !s.refuted; left-- {
		if p.next++; int(p.next) >= len(s.values) {
			p.next = 0
		}
		if s.spend(1); s.values[p.next] != Unassigned {
			continue
		}
		if p.try(s, p.next); len(p.facts) > 0 {
			for _, l := range p.facts {
				s.clauses.addFact(l)
			}
			s.refuted = s.refuted || !s.propagate()
			deadline = min(deadline+reward*int64(len(p.facts)), s.work+2*share+reward*int64(len(p.facts)))
		}
	}
	p.last = s.work
}

// try leaves in facts the opposite of a literal that fails, or else what follows both from it and, by one clause, from its opposite.
func (p *prober) try(s *search, l Literal) {
	p.facts = p.facts[:0]
	if s.decide(l); !s.propagateUnits() {
		p.facts, s.clauses.resolved = append(p.facts, l.Not()), s.clauses.resolved[:0]
	} else {
		list := s.watches.lists[l]
		s.spend(int(list.middle - list.start))
		for _, w := range s.watches.pool[list.start:list.middle] {
			if w.second == Never && s.values[w.first] == True && s.levelOf(w.first) > 0 {
				p.facts = budget.Append(s.budget, p.facts, w.first)
			}
		}
	}
	s.decisions.keepsPhases = true
	s.backtrack(0)
	s.decisions.keepsPhases = false
}
