package solve

import "math"

// Objective is the whole cost at level 0, as a propagator measures it. Costs lie within ±2^62.
// The propagator is Valued, and Scoped.
type Objective interface {
	// Cost is that of the answer set last kept.
	Cost() int64
	// CostRange bounds the cost, at level 0.
	CostRange() (least, most int64)
	// AtMost returns, at level 0, a literal that is true exactly when the cost is at most limit. It may have a value already.
	AtMost(limit int64) Literal
}

// placeObjective puts the objective, if there is one, among the levels of the program's costs.
func (s *Solver) placeObjective() {
	if s.objective == nil {
		return
	}
	i := 0
	for i < len(s.costLevels) && s.costLevels[i].level > 0 {
		i++
	}
	if i == len(s.costLevels) || s.costLevels[i].level < 0 {
		s.costLevels = append(s.costLevels, costLevel{})
		copy(s.costLevels[i+1:], s.costLevels[i:])
	}
	s.costLevels[i] = costLevel{objective: s.objective}
}

// lowerObjective is lower, for the level of the objective.
func (s *Solver) lowerObjective(floor int64) bool {
	search, best := &s.search, s.objective.Cost()
	if s.optimiser.gallop == nil {
		s.optimiser.gallop = newGallop(search, s.objective)
	}
	g := s.optimiser.gallop
	if best > floor && g.descend(best) {
		s.keepModel()
		return true
	}
	s.optimiser.gallop = nil
	search.closeScopes(g.depth)
	search.settle()
	search.clauses.addFact(s.objective.AtMost(best))
	if !search.stopped {
		search.clauses.addFact(s.objective.AtMost(best - 1).Not())
	}
	return false
}

// raiseObjective is raiseRank, for the level of the objective. The rank's inner scope is closed.
func (s *Solver) raiseObjective(r *rank) bool {
	search := &s.search
	search.settle()
	_, most := s.objective.CostRange()
	for above, width := r.value, max(r.gap, 1); above < most && !search.stopped; width = min(width, math.MaxInt64/4) * 4 {
		limit := above + int64(min(uint64(width), uint64(most)-uint64(above)))
		search.closeScopes(r.depth)
		search.openScope()
		search.clauses.addFact(s.objective.AtMost(above).Not())
		search.clauses.addFact(s.objective.AtMost(limit))
		if s.find() {
			for s.lowerObjective(above + 1) {
			}
			r.value, r.gap = s.objective.Cost(), s.objective.Cost()-r.value
			return true
		}
		above = limit
	}
	return false
}
