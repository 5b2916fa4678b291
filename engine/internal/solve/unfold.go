package solve

import (
	"math"

	"herbrand/engine/internal/budget"
)

// A clause can say of a sum only which of its terms are false, so a proof that counts may need one for every
// subset. A sum that takes part in many conflicts is therefore unfolded into a counter, whose variables
// say how much the first so many terms weigh, and the search learns about those. See Abío and Stuckey.

// counters holds the variables of all unfolded sums. Sums that start with the same terms share them.
type counters struct {
	// table is a hash set. An empty slot has no output.
	table []counterGate
	count int
	// unfolded lists the sums that counters stand in for.
	unfolded []uint32
	// failedAt is the lowest level at which a clause of the present counter is false.
	failedAt int32
}

// counterGate makes output true exactly when without is, or input and with are. Without implies with.
type counterGate struct{ input, with, without, output Literal }

const neverUnfolded = math.MaxInt64

// counterShape describes the counter of a sum, in units of the common divisor of its weights.
type counterShape struct {
	// escapes are the terms that reach the bound alone, such as a guard.
	escapes, counted   []Term
	unit, bound, total int64
}

func (s *sumStore) shapeOf(index uint32) counterShape {
	sum := &s.headers[index]
	terms := s.terms[sum.start:sum.end]
	s.budget.Spend(len(terms))
	bound, escapes := totalWeight(terms)-sum.room, 0
	for escapes < len(terms) && terms[escapes].Weight >= bound {
		escapes++
	}
	unit := commonDivisor(terms[escapes:])
	return counterShape{terms[:escapes], terms[escapes:], unit, (bound + unit - 1) / unit, totalWeight(terms[escapes:]) / unit}
}

// size is about the number of gates, or more than limit.
func (c *counterShape) size(limit int) int64 {
	width := min(c.bound, c.total-c.bound+1)
	if width > int64(limit) {
		return width
	}
	return width * int64(len(c.counted))
}

// patienceWith is how many literals a sum may bring into conflicts before it is unfolded.
func (s *sumStore) patienceWith(index uint32) int64 {
	shape := s.shapeOf(index)
	size := shape.size(s.limits.counterGates)
	// The reasons of "at most one" are as short as any counter's.
	if size > int64(s.limits.counterGates) || shape.total-shape.bound < 2 {
		return neverUnfolded
	}
	return s.limits.literalsPerGate * size
}

// postponeUnfolding makes the sums from one on wait much longer. The counts of cores are many,
// and as counters they would slow down every later descent.
func (s *sumStore) postponeUnfolding(first int) {
	for i := range s.headers[first:] {
		if sum := &s.headers[first+i]; sum.patience != neverUnfolded {
			sum.patience *= 64
		}
	}
}

// noteUse says that a conflict has used a reason of a sum.
func (s *sumStore) noteUse(index uint32, length int) {
	sum := &s.headers[index]
	if sum.patience -= int64(length); sum.patience < 0 {
		sum.patience, s.due = neverUnfolded, budget.Append(s.budget, s.due, index)
	}
}

// unfoldSums replaces the sums that are due, as long as there is room.
func (s *search) unfoldSums() {
	s.backtrack(s.floor)
	c := &s.counters
	c.failedAt = math.MaxInt32
	for _, index := range s.sums.due {
		if shape := s.sums.shapeOf(index); int64(c.count)+shape.size(s.limits.counterGates) <= int64(s.limits.counterGates) {
			s.unfold(&shape)
			s.sums.remove(index)
			c.unfolded = budget.Append(s.budget, c.unfolded, index)
		}
	}
	if s.sums.due = s.sums.due[:0]; c.failedAt <= s.floor {
		s.flip(c.failedAt)
	}
}

func (s *search) unfold(shape *counterShape) {
	// After each term, reached[k-low] says that those so far weigh at least k. Only the k that matter are there.
	var reached, next []Literal
	low, before := int64(1), int64(0)
	at := func(k int64) Literal {
		if k <= 0 {
			return Always
		}
		if k > before {
			return Never
		}
		return reached[k-low]
	}
	for _, t := range shape.counted {
		weight := t.Weight / shape.unit
		nextLow := max(1, shape.bound-(shape.total-before-weight))
		next = next[:0]
		for k := nextLow; k <= min(shape.bound, before+weight); k++ {
			next = budget.Append(s.budget, next, s.counterGate(t.Literal, at(k-weight), at(k)))
		}
		reached, next, low, before = next, reached, nextLow, before+weight
	}
	clause := append(next[:0], at(shape.bound))
	for _, t := range shape.escapes {
		clause = budget.Append(s.budget, clause, t.Literal)
	}
	s.addCounterClause(clause...)
}

func (s *search) counterGate(input, with, without Literal) Literal {
	s.spend(8)
	isFact := s.values[input] != Unassigned && s.levelOf(input) == 0
	switch {
	case with == without || isFact && s.values[input] == True:
		return with
	case isFact:
		return without
	case with == Always && without == Never:
		return input
	case input.Sign() != 0:
		// So the two directions of one sum have the same gates.
		return s.counterGate(input.Not(), without.Not(), with.Not()).Not()
	}
	gate := s.counters.slot(s.budget, counterGate{input, with, without, Always})
	if gate.output == Always {
		output := s.addVariables(1).Literal()
		*gate = counterGate{input, with, without, output}
		s.counters.count++
		s.addCounterClause(output, without.Not())
		s.addCounterClause(output, input.Not(), with.Not())
		s.addCounterClause(output.Not(), with)
		s.addCounterClause(output.Not(), input, without)
	}
	return gate.output
}

func (s *search) addCounterClause(clause ...Literal) {
	if !s.addMidway(clause, true) {
		s.counters.failedAt = min(s.counters.failedAt, s.conflictLevel())
	}
}

// slot returns the entry of the table where a gate is, or belongs.
func (c *counters) slot(b *budget.Budget, wanted counterGate) *counterGate {
	if 2*c.count >= len(c.table) {
		old := c.table
		c.table = budget.Make[counterGate](b, max(64, 2*len(old)))
		for _, gate := range old {
			if b.Spend(1); gate.output != Always {
				*c.slot(b, gate) = gate
			}
		}
	}
	for hash := hashLiterals([]Literal{wanted.input, wanted.with, wanted.without}); ; hash++ {
		gate := &c.table[hash&uint64(len(c.table)-1)]
		if gate.output == Always || gate.input == wanted.input && gate.with == wanted.with && gate.without == wanted.without {
			return gate
		}
	}
}

// refoldSums brings back the sums whose counters have gone with a scope.
func (s *search) refoldSums(outer *scope) {
	c := &s.counters
	if c.count > outer.gates {
		// The outer gates are no longer shared, which only costs room.
		clear(c.table)
		c.count = outer.gates
	}
	for _, index := range c.unfolded[outer.unfolded:] {
		if int(index) < outer.sums {
			s.sums.watch(index)
			s.sums.headers[index].patience = s.sums.patienceWith(index)
		}
	}
	due := s.sums.due[:0]
	for _, index := range s.sums.due {
		if int(index) < outer.sums {
			due = append(due, index)
		}
	}
	c.unfolded, s.sums.due = c.unfolded[:outer.unfolded], due
}
