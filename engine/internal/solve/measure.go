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

// gallop is the state of the descent on an objective, whose range is too wide to creep through.
// It has a scope, in which only cheaper answer sets than the best are left.
type gallop struct {
	// depth is how many scopes lie around its own.
	depth int
	// step is how much cheaper than the best the next answer set is asked to be.
	step uint64
	// started is the work that was done before it.
	started int64
}

// lowerObjective is lower, for the level of the objective.
func (s *Solver) lowerObjective(floor int64) bool {
	search, best := &s.search, s.objective.Cost()
	if s.optimiser.gallop == nil {
		s.optimiser.gallop = &gallop{depth: len(search.scopes), step: 1, started: search.work}
		search.openScope()
	}
	g := s.optimiser.gallop
	if best > floor && g.descend(search, s.objective, best) {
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

// descend leaves the search on an answer set that costs less than best, if there is one. The step doubles
// while that succeeds. A bold step gets only a share of the work so far, since it may be far harder to refute.
func (g *gallop) descend(s *search, objective Objective, best int64) bool {
	s.settle()
	s.clauses.addFact(objective.AtMost(best - 1))
	s.decisions.restarts.optimising = true
	for s.settle(); !s.refuted && !s.stopped; s.settle() {
		least, _ := objective.CostRange()
		if g.step = min(g.step, (uint64(best)-uint64(least))/2); g.step <= 1 {
			g.step = 2
			return s.solve(noDeadline) == found
		}
		bold := objective.AtMost(best - int64(g.step))
		s.assumptions = []Literal{bold}
		switch s.solve(s.work + s.limits.turn + (s.work-g.started)/8) {
		case found:
			g.step *= 2
			return true
		case impossible:
			s.settle()
			s.clauses.addFact(bold.Not())
			g.step /= 2
		default:
			g.step = 1
		}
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
