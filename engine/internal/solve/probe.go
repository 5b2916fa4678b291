package solve

// Covers reports, between tasks, whether clauses and sums alone show that one of some literals must be true.
// If not, seen, unless it is nil, gets all that they force when those are false. It also returns the work that this took.
func (c *Control) Covers(literals []Literal, seen func(forced []Literal)) (covers bool, work int64) {
	s := c.search
	if s.refuted = s.refuted || !s.propagateUnits(); s.refuted {
		return true, 0
	}
	start, facts := s.work, s.assigned
	for i := 0; i < len(literals) && !covers; i++ {
		if covers = s.values[literals[i]] == True; !covers {
			s.decide(literals[i].Not())
			covers = !s.propagateUnits()
		}
	}
	if !covers && seen != nil {
		seen(s.trail[facts:s.assigned])
	}
	s.backtrack(0)
	s.clauses.resolved = s.clauses.resolved[:0]
	return covers, s.work - start
}
