package solve

import "herbrand/engine/internal/budget"

// Next finds an answer set that it has not returned before.
// After Improve has returned false it finds the optimal ones, all of them.
func (s *Solver) Next() bool {
	if s.ensureBegun(); s.ranks() {
		return s.nextRanked()
	}
	if s.subsets != AllSets {
		return s.nextSubset()
	}
	return s.enumerate()
}

func (s *Solver) enumerate() bool {
	if search := &s.search; s.enumerating && !search.isOver() {
		if s.projects {
			s.decideProjection()
		}
		for l := s.pin(); l != Always; l = s.pin() {
			search.decide(l)
			search.propagate()
		}
		if s.restartsOnModel {
			s.recordAndRestart()
		} else {
			search.flip(search.level())
		}
	}
	s.enumerating = s.find()
	return s.enumerating
}

// recordAndRestart rules out the decisions that stand, and forgets what would lead back to their neighbourhood.
func (s *Solver) recordAndRestart() {
	search := &s.search
	levels := search.levels[len(search.assumptions):]
	clause := budget.Make[Literal](search.budget, len(levels))
	for i, level := range levels {
		clause[i] = search.trail[level.trail].Not()
	}
	s.commit()
	search.settle()
	search.clauses.add(clause)
	search.decisions.restarts = newRestarts()
	s.preferSigns()
}

// Exhausted reports that it is known, without more search, that no answer set is left.
func (s *Solver) Exhausted() bool {
	search := &s.search
	switch root := int32(len(search.assumptions)); {
	case search.stopped:
		return false
	case s.ranks() && s.committed:
		return s.ranking.done
	case search.refuted || search.drained:
		return true
	case !s.enumerating || s.pin() != Always:
		return false
	case search.level() == root:
		return true
	default:
		// Values may be fixed by hidden atoms alone.
		return s.projects && !s.valuesCount() && len(s.projectedAbove(root)) == 0
	}
}

// valuesCount reports whether answer sets differ by the values of a propagator too.
func (s *Solver) valuesCount() bool { return s.valued != nil && !s.oneAssignment }

func (s *Solver) pin() Literal {
	if !s.valuesCount() {
		return Always
	}
	return s.valued.Pin()
}

func (s *Solver) project(request *Request) {
	s.projects = request.Projects || request.OneAssignment && s.valued != nil
	if request.Projects {
		for _, l := range request.Project {
			s.projectOn(s.Literal(l).Variable())
		}
	} else if s.projects {
		for _, l := range s.literals {
			s.projectOn(l.Variable())
		}
	}
}

func (s *Solver) projectOn(v Variable) {
	if s.search.budget.Spend(1); !s.isProjected(v) {
		s.traits[v] |= isProjected
		s.projected = budget.Append(s.search.budget, s.projected, v)
	}
}

func (s *Solver) isProjected(v Variable) bool {
	return int(v) < len(s.traits) && s.traits[v]&isProjected != 0
}

// projectedAbove lists, in scratch space, the projected literals of the levels above one that is not the last.
func (s *Solver) projectedAbove(level int32) []Literal {
	search := &s.search
	literals, trail := s.scratch[:0], search.trail[search.levels[level].trail:search.assigned]
	search.budget.Spend(len(trail))
	for _, l := range trail {
		if s.isProjected(l.Variable()) {
			literals = budget.Append(search.budget, literals, l)
		}
	}
	s.scratch = literals
	return literals
}

// decideProjection replaces the decisions of an answer set by ones that fix just its projection,
// so that flipping the last leaves all the answer sets that share it. The search for the next is
// as free as ever, and nothing is recorded.
func (s *Solver) decideProjection() {
	search := &s.search
	kept := max(search.floor, int32(len(search.assumptions)))
	for kept < search.level() && s.isProjected(search.trail[search.levels[kept].trail].Variable()) {
		kept++
	}
	if kept == search.level() {
		return
	}
	literals := s.projectedAbove(kept)
	search.backtrack(kept)
	for _, l := range literals {
		if search.values[l] == Unassigned {
			search.decide(l)
			// There is no conflict, since all this is part of an answer set.
			search.propagate()
		}
	}
}
