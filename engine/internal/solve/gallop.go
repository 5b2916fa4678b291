package solve

import (
	"math"

	"herbrand/engine/internal/budget"
)

// Local is an Objective whose answer sets have neighbourhoods.
type Local interface {
	// Neighbourhood returns, at level 0, literals of the answer set last kept, drawn so that about a share of it
	// is left free: a connected part, or a scattered one.
	Neighbourhood(share float64, scattered bool) []Literal
}

// gallop is the descent on an objective, whose range is too wide to creep through. It has a scope, in which
// only cheaper answer sets than the best are left. Three ways of finding one take turns: a leap, which asks for
// a much cheaper one; a search near the best; and the plain search, which alone can prove that there is none.
type gallop struct {
	search    *search
	objective Objective
	// depth is how many scopes lie around its own.
	depth int
	// step and nearStep are how much cheaper a leap and a search nearby ask for. They double while that succeeds.
	step, nearStep uint64
	// credit is the work that searches nearby may take before the plain search goes on.
	credit int64
	// shares are those of connected and of scattered neighbourhoods, and kind indexes the last one used.
	shares [2]float64
	kind   int
	// activities, unless it is empty, holds those that the plain search left, relative to the increment.
	activities []float64
}

const (
	// conflictsPerTry ends a leap or a search nearby, either of which may be far harder to refute than it is worth.
	conflictsPerTry = 50
	// A neighbourhood with a cheaper answer set earns so many times the work that it took.
	nearReward = 8
	// plainTurns is how many turns of work the plain search gets at least.
	plainTurns = 4
	// A share starts at firstShare, and changes by shareFactor to where half the neighbourhoods are refuted.
	firstShare, largestShare, shareFactor = 0.2, 0.9, 1.1
)

func newGallop(s *search, objective Objective) *gallop {
	g := &gallop{search: s, objective: objective, depth: len(s.scopes), step: math.MaxInt64, shares: [2]float64{firstShare, firstShare}}
	s.openScope()
	return g
}

// descend leaves the search on an answer set that costs less than best, if there is one.
func (g *gallop) descend(best int64) bool {
	s := g.search
	s.closeScopes(g.depth + 1)
	s.settle()
	s.clauses.addFact(g.objective.AtMost(best - 1))
	s.decisions.restarts.optimising = true
	local, isLocal := g.objective.(Local)
	for s.settle(); !s.refuted && !s.stopped; s.settle() {
		least, _ := g.objective.CostRange()
		half := (uint64(best) - uint64(least)) / 2
		g.step, g.nearStep = min(g.step, half), max(1, min(g.nearStep, half))
		var result outcome
		switch {
		case g.step > 1:
			result = g.leap(g.objective.AtMost(best - int64(g.step)))
		case isLocal && g.credit > 0:
			result = g.searchNearby(local, g.objective.AtMost(best-int64(g.nearStep)))
		default:
			result = g.searchPlainly()
		}
		if result == found {
			return true
		}
	}
	return false
}

// try searches for a few conflicts.
func (g *gallop) try() outcome {
	s := g.search
	for end := s.conflicts + conflictsPerTry; ; {
		if result := s.solve(s.work); result != undecided || s.stopped || s.conflicts >= end {
			return result
		}
	}
}

func (g *gallop) leap(goal Literal) outcome {
	s, start := g.search, g.search.work
	s.assumptions = []Literal{goal}
	result := g.try()
	switch result {
	case found:
		g.step *= 2
	case impossible:
		s.settle()
		s.clauses.addFact(goal.Not())
		g.step /= 2
	default:
		g.step, g.nearStep, g.credit = 1, g.step/4, max(g.credit, s.work-start)
	}
	return result
}

// searchNearby tries one neighbourhood, in a scope that stays open if it has an answer set.
func (g *gallop) searchNearby(local Local, goal Literal) outcome {
	g.kind = 1 - g.kind
	s, start, share := g.search, g.search.work, &g.shares[g.kind]
	g.saveOrder()
	s.openScope()
	held := local.Neighbourhood(*share, g.kind == 1)
	if len(held) == 0 {
		s.closeScopes(g.depth + 1)
		g.credit = -s.work
		return undecided
	}
	s.clauses.addFact(goal)
	for _, l := range held {
		s.clauses.addFact(l)
	}
	s.settle()
	result := g.try()
	switch result {
	case found:
		g.nearStep, g.credit = 2*g.nearStep, max(g.credit, nearReward*(s.work-start))
		return found
	case impossible:
		*share = min(*share*shareFactor, largestShare)
	default:
		*share /= shareFactor
	}
	s.closeScopes(g.depth + 1)
	g.nearStep, g.credit = g.nearStep/2, g.credit-(s.work-start)-int64(len(s.variables))
	return result
}

// searchPlainly earns credit for neighbourhoods: the less the larger they have grown, since a proof is then near.
func (g *gallop) searchPlainly() outcome {
	s, start, held := g.search, g.search.work, 1-max(g.shares[0], g.shares[1])
	rate := held * held
	g.restoreOrder()
	result := s.solve(start + plainTurns*s.limits.turn + int64(float64(max(-g.credit, 0))/rate))
	if g.credit += int64(rate * float64(s.work-start)); result == found {
		g.step = 2
	}
	return result
}

// saveOrder lets the plain search go on as it was. Its learnt clauses are of little use in another order.
func (g *gallop) saveOrder() {
	if o := &g.search.decisions.order; len(g.activities) == 0 {
		g.activities = budget.Grow(g.search.budget, g.activities, len(o.activities))
		for _, activity := range o.activities {
			g.activities = append(g.activities, activity/o.increment)
		}
	}
}

func (g *gallop) restoreOrder() {
	if o := &g.search.decisions.order; len(g.activities) > 0 {
		clear(o.activities)
		for v, activity := range g.activities {
			o.activities[v] = activity * o.increment
		}
		o.truncate(len(o.activities))
		g.activities = g.activities[:0]
	}
}
