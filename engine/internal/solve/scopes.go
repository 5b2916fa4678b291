package solve

import "herbrand/engine/internal/budget"

// scope holds the sizes that the search had when it was opened. What is added or learnt in
// a scope counts as fact while that is open, and so costs nothing in the clauses learnt.
type scope struct {
	start                                levelStart
	variables, sums, terms, shortWatches int
	gates, unfolded                      int
	refuted                              bool
}

func (s *search) openScope() {
	s.settle()
	s.scopes = budget.Append(s.budget, s.scopes, scope{
		start: s.heights(), variables: len(s.variables),
		sums: len(s.sums.headers), terms: len(s.sums.terms), shortWatches: len(s.watches.scoped), refuted: s.refuted,
		gates: s.counters.count, unfolded: len(s.counters.unfolded),
	})
	s.watches.inScope = true
	s.clauses.scopeStarts = budget.Append(s.budget, s.clauses.scopeStarts, clauseRef(len(s.clauses.words)))
	for _, p := range s.propagators.scoped {
		p.OpenScope()
	}
}

// closeScopes goes to level 0, and back to the constraints that held with this many scopes open.
func (s *search) closeScopes(depth int) {
	s.leaveLevels()
	if depth == len(s.scopes) {
		return
	}
	outer := s.scopes[depth]
	s.scopes, s.refuted, s.watches.inScope = s.scopes[:depth], outer.refuted, depth > 0
	s.analysis.usedReasons, s.lateFacts = s.analysis.usedReasons[:0], s.lateFacts[:0]
	s.undo(outer.start)
	s.watches.removeScoped(outer.shortWatches)
	s.dropVariables(outer.variables)
	s.clauses.closeScopes(depth, outer.terms)
	s.sums.headers, s.sums.terms = s.sums.headers[:outer.sums], s.sums.terms[:outer.terms]
	s.refoldSums(&outer)
	for _, p := range s.propagators.scoped {
		p.CloseScopes(depth)
	}
}

// lastingFacts returns the literals that hold outside all scopes and levels.
func (s *search) lastingFacts() []Literal {
	switch {
	case len(s.scopes) > 0:
		return s.trail[:s.scopes[0].start.trail]
	case len(s.levels) > 0:
		return s.trail[:s.levels[0].trail]
	}
	return s.trail[:s.assigned]
}

// dropVariables keeps the first count variables. The others are unassigned.
func (s *search) dropVariables(count int) {
	if count < len(s.variables) {
		s.values, s.watches.lists = s.values[:2*count], s.watches.lists[:2*count]
		s.variables, s.trail = s.variables[:count], s.trail[:count]
		s.budget.Spend(len(s.decisions.order.heap))
		s.decisions.order.truncate(count)
	}
}
