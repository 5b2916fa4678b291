package solve

import "herbrand/engine/internal/budget"

// addMidway adds a clause at any level, and follows it up there. It returns false at a conflict.
func (s *search) addMidway(clause []Literal, lasts bool) bool {
	s.budget.Spend(1 + len(clause))
	kept := clause[:0]
	for _, l := range clause {
		if s.values[l] == Unassigned || s.levelOf(l) > 0 {
			kept = append(kept, l)
		} else if s.values[l] == True {
			return true
		}
	}
	clause, satisfied := s.withoutRepeats(kept)
	if satisfied {
		return true
	}
	s.putLastFalsifiedFirst(clause)
	padded := [3]Literal{Never, Never, Never}
	copy(padded[:], clause)
	why := byShortClause.with(uint32(padded[1]), uint32(padded[2]))
	switch size := len(clause); {
	case size == 0 || size == 1 && len(s.levels) == 0:
	case size == 1:
		if lasts {
			s.watches.addShort(clause[0], Never, Never)
		}
		if s.floor == 0 {
			s.lateFacts = budget.Append(s.budget, s.lateFacts, clause[0])
		}
	case !lasts:
		// Its glue is not known until it takes part in a conflict.
		why = byClause | reason(s.clauses.store(clause, s.clauses.now(), Literal(max(size-1, tightGlue+1))))
	case size <= 3:
		s.watches.addShortClause(padded[0], padded[1], padded[2])
	default:
		why = byClause | reason(s.clauses.store(clause, permanent, 0))
	}
	if s.values[padded[0]] == False {
		return s.failWith(Never, clause)
	}
	if s.values[padded[0]] == Unassigned && s.values[padded[1]] == False {
		s.assign(clause[0], why)
	}
	return true
}

// putLastFalsifiedFirst starts a clause with the two literals to watch: those that are not false, or became so last.
func (s *assignment) putLastFalsifiedFirst(clause []Literal) {
	for first := range min(len(clause), 2) {
		for i := first + 1; i < len(clause) && s.values[clause[first]] == False; i++ {
			if l := clause[i]; s.values[l] != False || s.levelOf(l) > s.levelOf(clause[first]) {
				clause[first], clause[i] = l, clause[first]
			}
		}
	}
}

// store puts false literals on storedReasons, without facts and repeats, and returns where they start.
func (s *assignment) store(first Literal, others []Literal) (start int) {
	start = len(s.storedReasons)
	s.blame(first)
	for _, l := range others {
		s.blame(l)
	}
	s.endBlame(start)
	return start
}

// failWith makes a conflict of false literals, and returns false.
func (s *assignment) failWith(first Literal, others []Literal) bool {
	start := s.store(first, others)
	s.conflict = s.storedReasons[start:]
	return false
}
