package solve

// Covers reports, at level 0 and outside Propagate, whether clauses and sums alone show
// that one of some literals must be true. It also returns the work that this took.
func (c *Control) Covers(literals []Literal) (covers bool, work int64) {
	s := c.search
	if s.settle(); s.refuted {
		return false, 0
	}
	start := s.work
	for i := 0; i < len(literals) && !covers; i++ {
		if covers = s.values[literals[i]] == True; !covers {
			s.decide(literals[i].Not())
			covers = !s.propagateUnits()
		}
	}
	s.backtrack(0)
	s.clauses.resolved = s.clauses.resolved[:0]
	return covers, s.work - start
}
