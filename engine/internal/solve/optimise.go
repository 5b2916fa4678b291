package solve

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// costLevel is the cost at one level: a constant, plus the positive weights of the true terms.
// If it has an objective, that gives all of it instead.
type costLevel struct {
	level, constant int64
	terms           []Term
	objective       Objective
}

// optimiser minimises the levels of costs one after another, highest level first. On each, two
// methods take turns, since either can be exponentially faster than the other: descent
// demands a cheaper answer set than the best, and relaxation raises a lower bound.
type optimiser struct {
	// The levels before current are held to their optimum.
	current int
	// denials holds the opposites of all the terms of costs.
	denials []Literal
	attempt *attempt
	gallop  *gallop
}

// attempt is the state of the work on one level.
type attempt struct {
	terms []Term
	// guard, while assumed, holds the cost below limit by the sum at index ceiling.
	guard      Literal
	ceiling    uint32
	limit      int64
	relaxation relaxation
	// relaxed is a second ceiling, on the penalties as they were when the lower bound was relaxedAt.
	relaxed   uint32
	relaxedAt int64

	relaxing bool
	// turn is the work that descent gets. The present method began at started, and stops at deadline.
	turn, started, deadline int64
	// steps counts the answer sets of this turn of descent.
	steps int
	// When the present turn began, lastGap lay above lastLower, and there had been so many conflicts and cores.
	lastGap, lastLower, lastConflicts, lastCores int64
	// invested is all the work of the relaxation. creeping means that the last turn of descent hardly narrowed the gap.
	invested int64
	creeping bool
	// share is the work of the relaxation's next turn, where evenShare is that of descent.
	share int64
}

const (
	// stepsPerTurn ends a descent that only creeps. The answer sets of the relaxation are often far cheaper.
	stepsPerTurn = 3
	evenShare    = 16
	// A core is easy if it takes fewer than conflictsPerEasyCore, as those of independent parts do.
	conflictsPerEasyCore = 50
	// noFloor is below every cost.
	noFloor = math.MinInt64
)

func (s *Solver) readCosts(costs []propositional.Cost) {
	b := s.search.budget
	s.costLevels = nil
	// The weight of an entry is the level of the cost that its literal indexes.
	entries := budget.Make[Term](b, len(costs))
	for i, cost := range costs {
		b.Spend(1)
		entries[i] = Term{Literal: Literal(i), Weight: cost.Level}
	}
	sortTerms(b, entries, heaviestFirst)
	for len(entries) > 0 {
		o, count := costLevel{level: entries[0].Weight}, 0
		for ; count < len(entries) && entries[count].Weight == o.level; count++ {
			b.Spend(1)
			cost := costs[entries[count].Literal]
			entries[count] = Term{Literal: s.Literal(cost.Literal), Weight: cost.Weight}
		}
		o.terms, o.constant = s.search.sums.normalise(entries[:count])
		s.costLevels = budget.Append(b, s.costLevels, o)
		entries = entries[count:]
	}
	s.placeObjective()
}

func (s *Solver) activeCostLevels() []costLevel {
	if s.costs == Ignored {
		return nil
	}
	return s.costLevels
}

// addBound requires that the cost is lexicographically at most bound, on the levels that both have.
func (s *Solver) addBound(bound []int64) {
	search := &s.search
	bound = bound[:min(len(bound), len(s.costLevels))]
	// tied is true while the cost is at the bound on all the levels so far.
	tied := Always
	for i, limit := range bound {
		isLast := i+1 == len(bound)
		below := s.costLevels[i].bound(search, tied, limit, !isLast)
		if !isLast {
			stillTied := search.addVariables(1).Literal()
			search.clauses.add([]Literal{stillTied.Not(), tied})
			search.clauses.add([]Literal{stillTied.Not(), below.Not()})
			search.clauses.add([]Literal{stillTied, tied.Not(), below})
			tied = stillTied
		}
	}
}

// bound holds the cost to a limit while guard is true. If asked, it returns a literal that says that the cost is below.
func (o *costLevel) bound(s *search, guard Literal, limit int64, asked bool) (below Literal) {
	// No cost is beyond this, and differences from it do not overflow.
	const vast = 1<<62 + 1
	limit = max(-vast, min(limit, vast)) - o.constant
	if o.objective != nil {
		s.clauses.add([]Literal{guard.Not(), o.objective.AtMost(limit)})
		if asked {
			below = o.objective.AtMost(limit - 1)
		}
		return below
	}
	terms := append(budget.Grow(s.budget, []Term(nil), len(o.terms)), o.terms...)
	for j := range terms {
		terms[j].Literal = terms[j].Literal.Not()
	}
	spare := totalWeight(terms) - limit
	s.sums.require(guard, terms, spare)
	if asked {
		below = s.addVariables(1).Literal()
		s.sums.define(below, terms, spare+1)
	}
	return below
}

// paidAt is what the answer set last found pays at a level, beyond the constant.
func (s *Solver) paidAt(o *costLevel) int64 {
	if o.objective != nil {
		return o.objective.Cost()
	}
	return s.search.paid(s.model, o.terms)
}

// paid sums the weights of the terms that are true in an assignment.
func (s *search) paid(values []Truth, terms []Term) (total int64) {
	s.budget.Spend(len(terms))
	for _, t := range terms {
		if values[t.Literal] == True {
			total += t.Weight
		}
	}
	return total
}

// Cost returns the cost of the answer set last found at each level of the program, highest first.
func (s *Solver) Cost() []Cost {
	costs := make([]Cost, len(s.activeCostLevels()))
	for i, o := range s.activeCostLevels() {
		costs[i] = Cost{o.level, o.constant + s.paidAt(&o)}
	}
	return costs
}

// Improve finds an answer set that is cheaper than the last one it found, or at first any.
// It returns false when the last was optimal, or there is none.
func (s *Solver) Improve() bool {
	if s.ensureBegun(); len(s.model) == 0 {
		if !s.find() {
			return false
		}
		s.search.decisions.steadyOn()
		return true
	}
	s.commit()
	for o, levels := &s.optimiser, s.activeCostLevels(); o.current < len(levels) && !s.search.stopped; o.current++ {
		if s.lower(&levels[o.current], noFloor) {
			return true
		}
	}
	s.hintModel()
	return false
}

// lower finds an answer set that pays less at a level than the last, though none pays less
// than least. If there is none, it holds the search to what the last one pays.
func (s *Solver) lower(level *costLevel, least int64) bool {
	if level.objective != nil {
		return s.lowerObjective(least)
	}
	search, o, terms := &s.search, &s.optimiser, level.terms
	best := search.paid(s.model, terms)
	if o.attempt == nil {
		o.attempt = newAttempt(search, terms, best)
		if best > 0 {
			o.attempt.relaxation.frugal = s.frugalFrom(level)
		}
	}
	if best > max(least, 0) && o.attempt.improve(search, best) {
		s.keepModel()
		return true
	}
	o.attempt.conclude(search, best)
	o.attempt = nil
	return false
}

// frugalFrom denies the costs of a level and of those below it, the weightiest first.
func (s *Solver) frugalFrom(first *costLevel) []Literal {
	o, b := &s.optimiser, s.search.budget
	if o.denials == nil {
		var terms []Term
		for _, level := range s.costLevels {
			terms = append(budget.Grow(b, terms[:0], len(level.terms)), level.terms...)
			sortTerms(b, terms, heaviestFirst)
			for _, t := range terms {
				o.denials = budget.Append(b, o.denials, t.Literal.Not())
			}
		}
	}
	denials := o.denials
	for i := 0; &s.costLevels[i] != first; i++ {
		denials = denials[len(s.costLevels[i].terms):]
	}
	return denials
}

func newAttempt(s *search, terms []Term, best int64) *attempt {
	s.settle()
	turn := s.limits.turn + s.limits.turnPerVariable*int64(len(s.variables))
	a := &attempt{
		terms: terms, limit: best, relaxation: newRelaxation(s.budget, terms), relaxing: true,
		guard: s.addVariables(1).Literal(), turn: turn, started: s.work, lastConflicts: s.conflicts, deadline: s.work + turn,
	}
	a.ceiling = s.sums.addCeiling(a.guard, terms, best-1)
	a.lastGap = best
	return a
}

// improve leaves the search on an answer set that costs less than best, if there is one.
func (a *attempt) improve(s *search, best int64) bool {
	for a.relaxation.lower < best {
		if s.work > a.deadline || a.steps == stepsPerTurn && a.deadline != noDeadline {
			a.nextTurn(s, best)
		}
		var result outcome
		if a.relaxing {
			result = a.relaxation.raise(s, a.guard.Not(), best, a.deadline)
		} else {
			result = a.descend(s, best)
		}
		if result == impossible || s.stopped {
			break
		}
		if result == found {
			s.decisions.steadyOn()
		}
		if result == found && s.paid(s.values, a.terms) < best {
			if !a.relaxing {
				a.steps++
			}
			return true
		}
	}
	return false
}

func (a *attempt) nextTurn(s *search, best int64) {
	spent, gap, work := s.work-a.started, best-a.relaxation.lower, a.turn
	if a.relaxing {
		a.share = a.judgeRelaxation(gap, spent, s.conflicts-a.lastConflicts)
		if a.share > evenShare {
			work /= 2
		}
	} else {
		a.creeping = a.lastGap-gap < gap/16
		if work = a.turn * a.share / evenShare; spent >= a.turn/2 {
			a.turn *= 2
		}
	}
	a.relaxing, a.steps, a.lastGap = !a.relaxing, 0, gap
	a.lastLower, a.lastConflicts, a.lastCores = a.relaxation.lower, s.conflicts, a.relaxation.found
	a.started, a.deadline = s.work, s.work+work
}

// judgeRelaxation returns the share that it has earned by a turn.
func (a *attempt) judgeRelaxation(gap, spent, conflicts int64) int64 {
	r := &a.relaxation
	rise := r.lower - a.lastLower
	a.invested += spent
	hasEasyCores := conflicts < conflictsPerEasyCore*(r.found-a.lastCores)
	// Far from the optimum, it is the way to cheap answer sets if it has just found one or descent cannot.
	leads := gap > r.lower && (a.lastGap >= 2*gap || a.creeping)
	keepsPace := 2*float64(rise)*float64(a.invested) > float64(r.lower)*float64(spent)
	mayBeInLastSearch := rise == 0 && a.creeping && gap > r.lower/8
	switch {
	case hasEasyCores || leads:
		return 3 * evenShare
	case keepsPace || mayBeInLastSearch:
		return evenShare / 2
	}
	// Its counts are a burden on descent too.
	return 1
}

// descend searches under the ceilings, once it has brought them up to date.
func (a *attempt) descend(s *search, best int64) outcome {
	s.settle()
	r := &a.relaxation
	s.sums.tighten(a.ceiling, a.limit-best)
	if a.relaxedAt > 0 {
		s.sums.tighten(a.relaxed, a.limit-best)
	}
	a.limit = best
	if r.lower > a.relaxedAt {
		if a.relaxedAt > 0 {
			s.sums.remove(a.relaxed)
		}
		r.addCounts(s)
		if s.settle(); s.values[a.guard] == False {
			return impossible
		}
		a.relaxed, a.relaxedAt = s.sums.addCeiling(a.guard, r.penalties, best-1-r.lower), r.lower
	}
	s.assumptions, s.decisions.restarts.optimising = []Literal{a.guard}, true
	return s.solve(a.deadline)
}

// conclude holds the level to its optimum for good.
func (a *attempt) conclude(s *search, best int64) {
	s.settle()
	s.clauses.addFact(a.guard.Not())
	s.capCost(a.terms, &a.relaxation, best)
}

// capCost requires that the terms cost at most limit, also in the sharper form that their relaxation gives.
func (s *search) capCost(terms []Term, r *relaxation, limit int64) {
	s.sums.addCeiling(Always, terms, limit)
	if r.lower > 0 {
		r.addCounts(s)
		s.sums.addCeiling(Always, r.penalties, limit-r.lower)
	}
}

// hintModel leads the search straight back to the last answer set.
func (s *Solver) hintModel() {
	s.search.settle()
	hints := budget.Make[Literal](s.search.budget, len(s.model)/2)[:0]
	for l, value := range s.model {
		if s.search.budget.Spend(1); value == True {
			hints = append(hints, Literal(l))
		}
	}
	s.search.decisions.hints = hints
}
