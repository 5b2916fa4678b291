package solve

import "herbrand/engine/internal/budget"

// ranking yields answer sets cheapest first. Each level of costs has a rank, nested in that of the one
// before, which holds it to one value. When the answer sets of a cost are used up, the innermost
// level that can rise takes its next value.
type ranking struct {
	ranks []rank
	// seen holds, under projection, a clause against each answer set that was returned,
	// since a dearer one may have the same projection.
	seen     []Literal
	returned int
	done     bool
	// improved is nil once the least cost is known.
	improved func()
}

// rank has two scopes. The inner holds a level to value, and the outer lasts over all its values.
type rank struct {
	// depth is how many scopes lie around the inner one.
	depth int
	// gap is how far value rose last time, and effort the work that its first took.
	value, gap, effort int64
	// relaxation is made in the outer scope: a floor on the cost would spoil its cores.
	relaxation relaxation
	// excluded is how many clauses of seen hold in the outer scope.
	excluded int
}

func (s *Solver) ranks() bool {
	return s.costs == Ranked && s.subsets == AllSets && len(s.costLevels) > 0
}

func (s *Solver) nextRanked() bool {
	r, b := &s.ranking, s.search.budget
	if !s.committed {
		if !s.find() {
			return false
		}
		r.report()
		s.commit()
		r.ranks = budget.Make[rank](b, len(s.costLevels))
		s.openRanks(0, 0)
		r.improved = nil
	}
	for !r.done && !s.enumerate() {
		i := len(r.ranks) - 1
		for i >= 0 && !s.search.stopped && !s.raiseRank(i) {
			i--
		}
		if s.search.stopped {
			return false
		}
		if r.done = i < 0; !r.done {
			s.openRanks(i+1, r.returned)
		}
	}
	if r.done {
		return false
	}
	if s.projects {
		r.done, r.returned = len(s.projected) == 0 && !s.valuesCount(), r.returned+1
		if s.valuesCount() {
			s.valued.Note()
		}
		r.seen = budget.Grow(b, r.seen, len(s.projected))
		for _, v := range s.projected {
			l := v.Literal()
			if s.model[l] == True {
				l = l.Not()
			}
			r.seen = append(r.seen, l)
		}
	}
	return true
}

func (r *ranking) report() {
	if r.improved != nil {
		r.improved()
	}
}

// openRanks holds the levels from first on to their least values.
func (s *Solver) openRanks(first, excluded int) {
	search := &s.search
	for i := first; i < len(s.costLevels) && !search.stopped; i++ {
		search.openScope()
		depth, start, level := len(search.scopes), search.work, &s.costLevels[i]
		search.openScope()
		for s.lower(level, noFloor) {
			s.ranking.report()
		}
		s.ranking.ranks[i] = rank{depth: depth, value: s.paidAt(level), effort: search.work - start, excluded: excluded}
	}
	s.hintModel()
}

// raiseRank holds a level to the next value that an answer set has, if there is one.
// That is usually near, so it looks in ever wider windows above the last.
func (s *Solver) raiseRank(i int) bool {
	search, r, terms := &s.search, &s.ranking.ranks[i], s.costLevels[i].terms
	search.closeScopes(r.depth)
	if s.costLevels[i].objective != nil {
		s.excludeSeen(r)
		return s.raiseObjective(r)
	}
	step, most := commonDivisor(terms), totalWeight(terms)
	if r.gap == 0 {
		r.gap, r.relaxation = step, relaxTowards(search, terms, r.value, search.work+2*r.effort+search.limits.turn)
	}
	s.excludeSeen(r)
	for least, width := r.value+step, r.gap; least <= most && !search.stopped; least, width = least+width, 4*width {
		search.closeScopes(r.depth)
		search.openScope()
		search.sums.require(Always, terms, least)
		search.capCost(terms, &r.relaxation, least+width-step)
		if !s.find() {
			continue
		}
		descent := newAttempt(search, terms, search.paid(s.model, terms))
		descent.relaxation, descent.relaxing, descent.deadline, s.optimiser.attempt = r.relaxation, false, noDeadline, descent
		for s.lower(&s.costLevels[i], least) {
		}
		value := search.paid(s.model, terms)
		r.value, r.gap = value, value-r.value
		return true
	}
	return false
}

// excludeSeen rules out, in a rank's outer scope, the projections that were returned since it last did.
func (s *Solver) excludeSeen(r *rank) {
	for size := len(s.projected); r.excluded < s.ranking.returned; r.excluded++ {
		s.scratch = append(budget.Grow(s.search.budget, s.scratch[:0], size), s.ranking.seen[r.excluded*size:][:size]...)
		if s.valuesCount() {
			s.scratch = s.valued.Differ(r.excluded, s.scratch)
		}
		s.search.clauses.add(s.scratch)
	}
}
