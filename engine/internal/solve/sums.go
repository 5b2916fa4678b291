package solve

import "herbrand/engine/internal/budget"

// Term is a literal with a weight.
type Term struct {
	Literal Literal
	// sum is the index of the sum that holds the term, once one does.
	sum    uint32
	Weight int64
}

// sum requires the weights of its true terms to reach a bound. The terms lie heaviest first.
type sum struct {
	// slack is how much more weight may become false.
	slack int64
	// room is the slack without any false term, and patience counts down to the unfolding of the sum.
	room, patience int64
	// The sum holds while blocker does.
	blocker    Literal
	start, end uint32
	// The terms before forced outweigh the slack, and are assigned.
	forced uint32
	// falseCount literals are listed in falsified from start on, in the order in which they were counted.
	falseCount uint32
}

// sumUndo records that a term was counted as false, and what forced was before.
type sumUndo struct{ term, forced uint32 }

// sumStore holds the sums, which it propagates by counting their false terms.
type sumStore struct {
	*assignment
	watches *watchPool
	clauses *clauseStore
	headers []sum
	// terms and falsified each have a range for every sum.
	terms     []Term
	falsified []Literal
	counted   []sumUndo
	// due lists the sums to unfold.
	due []uint32

	scratch []Term
	clause  []Literal
}

// normalise rewrites terms in place so that each has a positive weight and an unassigned
// variable of its own. It also returns the constant that the new sum is short of the old.
func (s *sumStore) normalise(terms []Term) (normal []Term, constant int64) {
	sortTerms(s.budget, terms, byLiteral)
	normal = terms[:0]
	for i := 0; i < len(terms); {
		v := terms[i].Literal.Variable()
		var weights [2]int64
		for ; i < len(terms) && terms[i].Literal.Variable() == v; i++ {
			s.budget.Spend(1)
			weights[terms[i].Literal.Sign()] += terms[i].Weight
		}
		l := v.Literal()
		if weights[0] < weights[1] {
			l = l.Not()
		}
		weight := weights[l.Sign()] - weights[l.Not().Sign()]
		constant += weights[l.Not().Sign()]
		if s.values[l] == True {
			constant += weight
		} else if s.values[l] == Unassigned && weight > 0 {
			normal = append(normal, Term{Literal: l, Weight: weight})
		}
	}
	return normal, constant
}

func totalWeight(terms []Term) (total int64) {
	for _, t := range terms {
		total += t.Weight
	}
	return total
}

// define makes holds true exactly when the weights of the true terms reach bound. It overwrites terms.
func (s *sumStore) define(holds Literal, terms []Term, bound int64) {
	terms, constant := s.normalise(terms)
	bound -= constant
	s.require(holds, terms, bound)
	for i := range terms {
		terms[i].Literal = terms[i].Literal.Not()
	}
	s.require(holds.Not(), terms, totalWeight(terms)-bound+1)
}

// require requires, at level 0, that the weights of the true terms reach bound if guard is true.
func (s *sumStore) require(guard Literal, terms []Term, bound int64) {
	if bound <= 0 || s.values[guard] == False {
		return
	}
	if bound > totalWeight(terms) {
		s.clauses.addFact(guard.Not())
		return
	}
	s.scratch = append(budget.Grow(s.budget, s.scratch[:0], len(terms)+1), terms...)
	s.scratch = append(s.scratch, Term{Literal: guard.Not(), Weight: bound})
	terms, constant := s.normalise(s.scratch)
	if bound -= constant; bound <= 0 {
		return
	}
	for i := range terms {
		terms[i].Weight = min(terms[i].Weight, bound)
	}
	sortTerms(s.budget, terms, heaviestFirst)
	if totalWeight(terms) < bound {
		s.refuted = true
	} else if !s.addAsClauses(terms, bound) {
		blocker := Never
		if terms[0].Weight == bound {
			blocker = terms[0].Literal
		}
		index := s.add(terms, totalWeight(terms)-bound, blocker)
		s.headers[index].patience = s.patienceWith(index)
	}
}

// pairwiseTerms is the most terms for which a clause per pair is better than counting.
const pairwiseTerms = 4

// addAsClauses adds a sum that says "at least one", or "all but one" of a few.
func (s *sumStore) addAsClauses(terms []Term, bound int64) bool {
	lightest := terms[len(terms)-1].Weight
	if lightest == bound {
		clause := s.clause[:0]
		for _, t := range terms {
			clause = budget.Append(s.budget, clause, t.Literal)
		}
		s.clauses.add(clause)
		s.clause = clause
		return true
	}
	slack := totalWeight(terms) - bound
	if len(terms) > pairwiseTerms || terms[0].Weight > slack || 2*lightest <= slack {
		return false
	}
	for i, x := range terms {
		for _, y := range terms[:i] {
			s.clauses.add([]Literal{x.Literal, y.Literal})
		}
	}
	return true
}

// expect makes room for sums with so many terms in all.
func (s *sumStore) expect(sums, terms int) {
	s.headers = reserved(s.budget, s.headers, sums)
	s.terms, s.falsified = reserved(s.budget, s.terms, terms), reserved(s.budget, s.falsified, terms)
}

// add adds, at level 0, normal terms that lie heaviest first. The sum holds if blocker does.
func (s *sumStore) add(terms []Term, slack int64, blocker Literal) (index uint32) {
	index, start := uint32(len(s.headers)), uint32(len(s.terms))
	s.terms = reserved(s.budget, s.terms, len(terms))
	for _, t := range terms {
		s.terms = append(s.terms, Term{t.Literal, index, t.Weight})
	}
	s.falsified = resized(s.budget, s.falsified, len(s.terms))
	s.headers = budget.Append(s.budget, s.headers, sum{
		slack: slack, room: slack, patience: neverUnfolded, blocker: blocker, start: start, end: uint32(len(s.terms)), forced: start,
	})
	s.watch(index)
	s.tighten(index, 0)
	return index
}

func (s *sumStore) watch(index uint32) {
	sum := &s.headers[index]
	for i := sum.start; i < sum.end; i++ {
		s.budget.Spend(1)
		s.watches.addLong(s.terms[i].Literal, watch{sum.blocker, sumWatch + Literal(i)})
	}
}

// remove stops the propagation of a sum.
func (s *sumStore) remove(index uint32) {
	for i := s.headers[index].start; i < s.headers[index].end; i++ {
		s.watches.remove(s.terms[i].Literal, sumWatch+Literal(i))
	}
}

// tighten raises the bound of a sum, at level 0.
func (s *sumStore) tighten(index uint32, by int64) {
	sum := &s.headers[index]
	sum.slack -= by
	s.refuted = s.refuted || sum.slack < 0
	s.force(index)
}

// countFalse takes a term that became false off the slack of its sum, and reports whether any is left.
func (s *sumStore) countFalse(index uint32) bool {
	t := &s.terms[index]
	sum := &s.headers[t.sum]
	if len(s.counted) == cap(s.counted) {
		s.counted = budget.Grow(s.budget, s.counted, 1)
	}
	s.counted = s.counted[:len(s.counted)+1]
	s.counted[len(s.counted)-1] = sumUndo{index, sum.forced}
	s.falsified[sum.start+sum.falseCount] = t.Literal
	sum.falseCount++
	if sum.slack -= t.Weight; sum.slack < 0 {
		s.conflict = s.falsified[sum.start:][:sum.falseCount]
		s.noteUse(t.sum, len(s.conflict))
		return false
	}
	if sum.forced < sum.end && s.terms[sum.forced].Weight > sum.slack {
		s.force(t.sum)
	}
	return true
}

// force makes true the unassigned terms that outweigh the slack.
func (s *sumStore) force(index uint32) {
	sum := &s.headers[index]
	why, slack := bySum.with(index, sum.falseCount), sum.slack
	terms := s.terms[sum.forced:sum.end]
	i := 0
	for ; i < len(terms) && terms[i].Weight > slack; i++ {
		if l := terms[i].Literal; s.values[l] == Unassigned {
			s.assign(l, why)
		}
	}
	sum.forced += uint32(i)
	s.budget.Spend(i)
}

func (s *sumStore) undo(height int) {
	for i := len(s.counted) - 1; i >= height; i-- {
		undo := s.counted[i]
		t := &s.terms[undo.term]
		sum := &s.headers[t.sum]
		sum.slack += t.Weight
		sum.forced = undo.forced
		sum.falseCount--
	}
	s.counted = s.counted[:height]
}

// addCeiling requires that the weights of the true terms are at most limit if guard is true,
// and returns a sum that can be tightened. The guard is always, or a new variable.
func (s *sumStore) addCeiling(guard Literal, costs []Term, limit int64) uint32 {
	terms := append(budget.Make[Term](s.budget, len(costs)+1)[:0], costs...)
	terms, constant := s.normalise(terms)
	for i := range terms {
		terms[i].Literal = terms[i].Literal.Not()
	}
	slack := limit - constant
	if guard != Always {
		// The guard must outweigh any shortfall, however far the limit is lowered.
		weight := totalWeight(terms) + constant + 1
		terms, slack = append(terms, Term{Literal: guard.Not(), Weight: weight}), slack+weight
	}
	sortTerms(s.budget, terms, heaviestFirst)
	return s.add(terms, slack, guard.Not())
}

// commonDivisor is the least step by which a sum of terms can change.
func commonDivisor(terms []Term) (divisor int64) {
	for _, t := range terms {
		for rest := t.Weight; rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return max(divisor, 1)
}
