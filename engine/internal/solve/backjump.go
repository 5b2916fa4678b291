package solve

import "herbrand/engine/internal/budget"

// resolveConflict learns from s.conflict and backjumps.
func (s *search) resolveConflict() {
	s.conflicts++
	s.stats.Conflicts++
	level := s.conflictLevel()
	if level <= s.floor || level == 1 && len(s.fixed) > 0 {
		s.analysis.usedReasons, s.clauses.resolved = s.analysis.usedReasons[:0], s.clauses.resolved[:0]
		if level > s.floor {
			s.failFixed()
		} else {
			s.flip(level)
		}
		return
	}
	s.backtrack(level)
	s.analysis.analyse()
	s.analysis.minimise()
	// This shortens proofs, but leads a search for paths and tours astray.
	if !s.hasLoops || s.decisions.restarts.optimising {
		s.analysis.bumpReasons()
	}
	clause := s.analysis.learnt
	glue := s.glue(clause)
	s.decisions.restarts.conflicts++
	s.decisions.saveTarget(s.hasLoops)
	s.decisions.order.decay()

	target := int32(0)
	for i := 1; i < len(clause); i++ {
		if level := s.variables[clause[i].Variable()].level; level > target {
			target = level
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	if level-target > s.limits.longestJump {
		// Such a jump mostly undoes work on unrelated parts, which would be quadratic for a program of many.
		// If the cause does lie far below, the conflict comes back at once, so the steps double until there is a decision.
		target = max(target, level-1<<min(s.shortJumps, 30))
		s.shortJumps++
		if len(clause) == 1 && s.floor == 0 {
			s.lateFacts = budget.Append(s.budget, s.lateFacts, clause[0])
		}
	}
	s.backtrack(max(target, s.floor))
	s.analysis.learnReasons(glue)
	s.clauses.dropSubsumed(clause)
	switch len(clause) {
	case 1:
		s.assign(clause[0], byShortClause.with(uint32(Never), uint32(Never)))
	case 2:
		s.watches.addShortClause(clause[0], clause[1], Never)
		s.assign(clause[0], byShortClause.with(uint32(clause[1]), uint32(Never)))
	default:
		s.assign(clause[0], byClause|reason(s.clauses.store(clause, s.clauses.now(), glue)))
	}
}

// conflictLevel is the highest in the conflict. That of a propagator need not involve the last levels.
func (s *assignment) conflictLevel() (level int32) {
	for _, l := range s.conflict {
		level = max(level, s.levelOf(l))
	}
	return level
}
