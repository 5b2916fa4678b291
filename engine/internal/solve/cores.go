package solve

import "herbrand/engine/internal/budget"

// relaxation raises a lower bound on the cost at one level from unsatisfiable cores, by the OLL method.
//
// It assumes that no penalty is paid. When some of these assumptions fail together, one of
// their penalties is due: the least weight moves from each of them to the bound, and a new
// penalty stands for "two of them", later one for "three of them", and so on.
// In every answer set the cost is at least lower plus the true penalties.
type relaxation struct {
	// found counts the cores, also those of one literal.
	lower, found int64
	// penalties have in their sum field the index, plus one, of the core whose highest count they are.
	penalties []Term
	cores     []core
	// pending lists the cores whose next count is due. Putting that off until
	// the assumptions hold yields disjoint cores, and answer sets on the way.
	pending []uint32
	// Only penalties of at least threshold are assumed, so that heavy cores come first.
	threshold   int64
	assumptions []Literal
	// fruitful means that this threshold has given a core, and waited counts the conflicts since the last.
	fruitful bool
	waited   int64
	// frugal are the first decisions after the assumptions, so that an answer set is cheap in what is not assumed yet.
	frugal []Literal
	// general means that it must hold for answer sets dearer than the best, too.
	general bool
}

type core struct {
	literals []Literal
	weight   int64
	// count is the highest number of true literals that is paid for or has a penalty.
	count int
}

// frugalPatience is for how many conflicts a search starts with the frugal decisions.
const frugalPatience = 20

func newRelaxation(b *budget.Budget, terms []Term) relaxation {
	r := relaxation{penalties: append(budget.Grow(b, []Term(nil), len(terms)), terms...), threshold: 1 << 62}
	r.lowerThreshold()
	return r
}

// relaxTowards returns a general relaxation that has come as near to a known optimum as a deadline allows.
func relaxTowards(s *search, terms []Term, optimum, deadline int64) relaxation {
	r := newRelaxation(s.budget, terms)
	for r.general = true; r.raise(s, Always, optimum, deadline) == found && s.work < deadline; {
	}
	s.settle()
	r.addCounts(s)
	return r
}

func (r *relaxation) lowerThreshold() {
	next := int64(0)
	for _, p := range r.penalties {
		if p.Weight < r.threshold {
			next = max(next, p.Weight)
		}
	}
	r.threshold, r.fruitful = next/2+1, false
}

// assumeMore ends a round that has more to add: its counts, or lighter penalties if the heavy ones are in no core.
func (r *relaxation) assumeMore() bool {
	if len(r.pending) == 0 {
		if r.fruitful || r.threshold == 1 {
			return false
		}
		r.threshold = r.threshold/4 + 1
		r.lowerThreshold()
	}
	r.assumptions, r.waited = nil, 0
	return true
}

// raise works until the bound reaches best, which is impossible to improve on then,
// or it finds an answer set, which need not be cheaper, or the deadline passes.
// The first assumption, bystander, takes no part in cores.
func (r *relaxation) raise(s *search, bystander Literal, best, deadline int64) outcome {
	r.assume(s, bystander, best)
	s.decisions.restarts.optimising, s.decisions.restarts.relaxing = true, true
	defer func() { s.decisions.restarts.relaxing = false }()
	conflicts := s.conflicts
	for r.lower < best {
		switch s.solve(min(deadline, s.work+s.limits.turn)) {
		case undecided:
			if s.work > deadline || s.stopped {
				return undecided
			}
			if r.waited += s.conflicts - conflicts; r.waited > s.limits.conflictsPerRound && r.assumeMore() {
				r.assume(s, bystander, best)
			}
			conflicts = s.conflicts
			continue
		case found:
			if !r.assumeMore() {
				r.lowerThreshold()
			}
			r.assumptions = nil
			return found
		}
		r.relax(s, deadline)
		s.decisions.insist(r.frugal, frugalPatience)
		r.waited, r.fruitful, conflicts = 0, true, s.conflicts
		s.drained = false
		if s.work > deadline && r.lower < best {
			return undecided
		}
	}
	return impossible
}

// assume lays out one assumption per penalty, heaviest first, after the bystander.
func (r *relaxation) assume(s *search, bystander Literal, best int64) {
	s.settle()
	if r.assumptions == nil {
		r.addCounts(s)
	}
	kept := r.penalties[:0]
	for _, p := range r.penalties {
		s.budget.Spend(1)
		if p.Weight > best-r.lower && !r.general {
			s.clauses.addFact(p.Literal.Not())
		} else if p.Weight > 0 {
			kept = append(kept, p)
		}
	}
	r.penalties = kept
	sortTerms(s.budget, kept, heaviestFirst)
	s.work += 8 * int64(len(kept))
	r.assumptions = append(budget.Grow(s.budget, r.assumptions[:0], len(kept)+1), bystander)
	for _, p := range kept {
		if p.Weight >= r.threshold {
			r.assumptions = append(r.assumptions, p.Literal.Not())
		}
	}
	s.assumptions = r.assumptions
	s.decisions.insist(r.frugal, frugalPatience)
}

// weightOf is the least weight of the penalties that some assumptions deny.
func (r *relaxation) weightOf(assumptions []int32) int64 {
	least := int64(1 << 62)
	for _, i := range assumptions {
		least = min(least, r.penalties[i-1].Weight)
	}
	return least
}

// relax pays for the core that the search has found.
func (r *relaxation) relax(s *search, deadline int64) {
	if r.weightOf(s.core) < r.threshold {
		// It involves an assumption that is withdrawn but not undone, so the one that failed waits a round.
		r.assumptions[s.level()] = Always
		return
	}
	// Trimming undoes all the assumptions.
	if len(s.core) > 2 && len(r.assumptions) <= 2*int(s.limits.undonePerCore) {
		r.trim(s, deadline)
	}
	found := core{weight: r.weightOf(s.core), count: 1, literals: budget.Make[Literal](s.budget, len(s.core))}
	r.lower, r.found = r.lower+found.weight, r.found+1
	resume := s.level()
	for j, i := range s.core {
		p := &r.penalties[i-1]
		found.literals[j] = p.Literal
		if p.sum != 0 {
			r.pending, p.sum = budget.Append(s.budget, r.pending, p.sum-1), 0
		}
		if p.Weight -= found.weight; p.Weight < r.threshold {
			r.assumptions[i], resume = Always, min(resume, i)
		}
	}
	if len(found.literals) > 1 {
		r.pending = budget.Append(s.budget, r.pending, uint32(len(r.cores)))
		r.cores = budget.Append(s.budget, r.cores, found)
	}
	// Undoing many assumptions for every core would take quadratic time.
	if s.level()-resume <= s.limits.undonePerCore {
		s.backtrack(resume)
	}
}

// addCounts gives each pending core a penalty for one more true literal.
func (r *relaxation) addCounts(s *search) {
	var terms []Term
	for _, index := range r.pending {
		c := &r.cores[index]
		if c.count++; c.count > len(c.literals) {
			continue
		}
		terms = budget.Grow(s.budget, terms[:0], len(c.literals))
		for _, l := range c.literals {
			terms = append(terms, Term{Literal: l, Weight: 1})
		}
		reached := s.addVariables(1).Literal()
		first := len(s.sums.headers)
		s.sums.define(reached, terms, int64(c.count))
		s.sums.postponeUnfolding(first)
		r.penalties = budget.Append(s.budget, r.penalties, Term{reached, index + 1, c.weight})
	}
	r.pending = r.pending[:0]
}

// workPerTrim is what a search may take to show that a core does not need one of its assumptions.
const workPerTrim = 50_000

// trim drops from the core, lightest first, the assumptions that it is quickly seen not to need.
func (r *relaxation) trim(s *search, deadline int64) {
	members := budget.Make[Literal](s.budget, len(s.core))
	for i, index := range s.core {
		members[i] = Literal(index)
	}
	sortLiterals(s.budget, members)
	others := budget.Make[Literal](s.budget, len(members))
	s.strictDeadline = true
	for i := len(members) - 1; i >= 0 && len(members) > 1 && s.work < deadline; i-- {
		others = append(others[:0], r.assumptions[0])
		for j, member := range members {
			if j != i {
				others = append(others, r.penalties[member-1].Literal.Not())
			}
		}
		s.settle()
		if s.assumptions = others; s.solve(s.work+workPerTrim) == impossible {
			members = append(members[:i], members[i+1:]...)
		}
	}
	s.settle()
	s.core, s.assumptions, s.strictDeadline = s.core[:0], r.assumptions, false
	for _, member := range members {
		s.core = append(s.core, int32(member))
	}
}
