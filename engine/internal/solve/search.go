package solve

import (
	"math"

	"herbrand/engine/internal/budget"
)

// search is a conflict-driven search for an assignment that satisfies clauses, sums and propagators.
// It holds the mechanisms together; each of those knows only the assignment and the ones that it builds on.
type search struct {
	assignment
	watches     watchPool
	clauses     clauseStore
	sums        sumStore
	propagators propagators
	decisions   decisions
	analysis    analysis
	counters    counters
	prober      prober
	scopes      []scope

	// assumptions are the first decisions, one to a level. core indexes those that failed together.
	assumptions []Literal
	core        []int32
	// fixed literals share the level of the first assumption, which is then Always.
	fixed []Literal
	// strictDeadline means that the deadline also ends a search that has no conflicts.
	strictDeadline        bool
	skipsFalseAssumptions bool
	// lateFacts were learnt far from level 0, and wait for the next restart.
	lateFacts []Literal
	// floor is the highest level that holds a flipped decision. Only flip goes below it.
	floor int32
	// drained means that no assignment is left under the assumptions, and stopped that stats has reached allowed.
	drained, stopped bool
	stats, allowed   Stats

	// shortJumps counts those since the last decision.
	shortJumps      int
	hasLoops        bool
	nextSimplify    int64
	simplifiedFacts int
	shortConflict   [3]Literal
}

type outcome uint8

const (
	found outcome = iota
	// impossible is under the assumptions in core, unless refuted is set.
	impossible
	undecided
)

const noDeadline = math.MaxInt64

// start sets up an empty problem. The search must not be copied afterwards.
func (s *search) start(b *budget.Budget, limits limits) {
	a := &s.assignment
	*a = assignment{budget: b, limits: limits, levelStamps: []uint32{0}}
	s.watches = watchPool{assignment: a}
	s.clauses = clauseStore{assignment: a, watches: &s.watches, goal: noClause, allowance: limits.learnt}
	s.sums = sumStore{assignment: a, watches: &s.watches, clauses: &s.clauses}
	s.propagators = propagators{assignment: a}
	s.decisions = decisions{assignment: a, order: order{heap: []Variable{0}, increment: 1}, restarts: newRestarts()}
	s.analysis = analysis{assignment: a, clauses: &s.clauses, sums: &s.sums, propagators: &s.propagators, order: &s.decisions.order}
	s.limit(nil, nil)
	s.addVariables(1)
	s.assign(Always, decided)
}

// addVariables returns the first of some new variables.
func (s *search) addVariables(count int) Variable {
	b, first := s.budget, len(s.variables)
	total := first + count
	s.values = resized(b, s.values, 2*total)
	s.watches.lists = resized(b, s.watches.lists, 2*total)
	s.variables = resized(b, s.variables, total)
	s.trail = resized(b, s.trail, total)
	s.decisions.resize(total)
	return Variable(first)
}

// limit sets how many conflicts and restarts the task may have.
func (s *search) limit(conflicts, restarts *int64) {
	s.allowed = Stats{Conflicts: math.MaxInt64, Restarts: math.MaxInt64}
	if conflicts != nil {
		s.allowed.Conflicts = *conflicts
	}
	if restarts != nil {
		s.allowed.Restarts = *restarts
	}
}

func (s *search) isOver() bool { return s.refuted || s.drained }

// solve searches on from the current assignment, until s.work passes the deadline.
func (s *search) solve(deadline int64) outcome {
	for !s.isOver() {
		if s.stats.Conflicts >= s.allowed.Conflicts || s.stats.Restarts >= s.allowed.Restarts {
			s.stopped = true
			return undecided
		}
		if s.assumedLevels = min(int32(len(s.assumptions)), s.level()); !s.propagate() {
			s.decisions.renewHints()
			s.resolveConflict()
			if s.work > deadline && !s.isOver() {
				return undecided
			}
			continue
		}
		s.maintain()
		switch {
		case s.isOver() || s.propagated < s.assigned:
		case len(s.levels) == 0 && len(s.fixed) > 0:
			s.layFixed()
		case len(s.levels) < len(s.assumptions):
			assumption := s.assumptions[len(s.levels)]
			if s.values[assumption] == False && !s.skipsFalseAssumptions {
				s.core = s.analysis.explainFailure(assumption, s.core)
				s.drained = true
				return impossible
			}
			s.decide(assumption)
		case s.strictDeadline && s.work > deadline:
			return undecided
		case s.assigned < len(s.variables):
			s.stats.Choices++
			s.decide(s.decisions.choose())
		case !s.propagators.check():
			s.decisions.dropHints()
			s.resolveConflict()
		case s.propagated == len(s.variables):
			return found
		}
	}
	return impossible
}

// maintain restarts and deletes clauses when that is due. The assignment is fully propagated.
func (s *search) maintain() {
	if s.decisions.restarts.due(s.limits.restartUnit) {
		s.stats.Restarts++
		s.backtrack(max(s.floor, int32(len(s.assumptions))))
		if len(s.lateFacts) > 0 && s.floor == 0 {
			s.backtrack(0)
			if s.addLateFacts(); s.refuted {
				return
			}
		}
		if s.floor == 0 && s.prober.isDue(s) {
			s.prober.run(s)
		}
		if len(s.sums.due) > 0 && !s.refuted {
			s.unfoldSums()
		}
		if s.isOver() || s.propagated < s.assigned {
			return
		}
	}
	if len(s.levels) == 0 && len(s.scopes) == 0 && s.assigned > s.simplifiedFacts && s.work > s.nextSimplify && (s.conflicts > 0 || s.work > s.simplifyingPause()) {
		s.simplify()
	}
	if s.clauses.learntLoad >= s.clauses.allowance {
		s.clauses.forget()
	}
}

// decide opens a level. It stays empty if the literal has a value already.
func (s *search) decide(l Literal) {
	s.spend(4)
	s.shortJumps = 0
	s.levels = budget.Append(s.budget, s.levels, s.heights())
	if len(s.levelStamps) <= len(s.levels) {
		s.levelStamps = resized(s.budget, s.levelStamps, 2*len(s.levels))
	}
	if s.values[l] == Unassigned {
		s.assign(l, decided)
	}
}

func (s *search) layFixed() {
	s.decide(Always)
	s.spend(len(s.fixed))
	for _, l := range s.fixed {
		if s.values[l] == False {
			s.failFixed()
			return
		}
		if s.values[l] == Unassigned {
			s.assign(l, decided)
		}
	}
}

// failFixed ends a search whose fixed literals clash. Nothing can be learnt on a level of many decisions.
func (s *search) failFixed() {
	s.backtrack(0)
	s.core, s.drained = s.core[:0], true
}

// flip leaves for good the assignments that share the decisions up to a level: it puts the
// opposite of that level's decision on the level below, which becomes the floor.
func (s *search) flip(level int32) {
	if int(level) <= len(s.assumptions) {
		s.refuted, s.drained = level == 0, true
		return
	}
	decision := s.trail[s.levels[level-1].trail]
	s.floor = level - 1
	s.backtrack(s.floor)
	s.assign(decision.Not(), decided)
}

// settle returns to level 0 and propagates there, as is needed before constraints are added.
func (s *search) settle() {
	s.leaveLevels()
	s.addLateFacts()
}

// addLateFacts also propagates.
func (s *search) addLateFacts() {
	for _, l := range s.lateFacts {
		s.clauses.addFact(l)
	}
	s.lateFacts = s.lateFacts[:0]
	s.refuted = s.refuted || !s.propagate()
}

func (s *search) leaveLevels() {
	s.backtrack(0)
	s.decisions.dropHints()
	s.assumptions, s.fixed, s.floor, s.drained = nil, nil, 0, false
}

// backtrack undoes the levels above the given one.
func (s *search) backtrack(level int32) {
	if level >= s.level() {
		return
	}
	s.undo(s.levels[level])
	s.levels = s.levels[:level]
}

func (s *search) heights() levelStart {
	return levelStart{int32(s.assigned), int32(len(s.sums.counted)), int32(len(s.storedReasons))}
}

// undo cuts the stacks down to earlier heights.
func (s *search) undo(start levelStart) {
	s.budget.Spend(s.assigned - int(start.trail))
	s.decisions.unassign(int(start.trail))
	s.sums.undo(int(start.sumUndo))
	s.storedReasons = s.storedReasons[:start.storedReasons]
	s.propagators.undo()
}

// simplify deletes what the facts satisfy. The search is at level 0, fully propagated, and in no scope.
func (s *search) simplify() {
	s.clauses.applyFacts()
	s.watches.simplify()
	s.clauses.collect(0)
	s.simplifiedFacts, s.nextSimplify = s.assigned, s.work+s.simplifyingPause()
}

// simplifyingPause is the work beside which simplify is cheap.
func (s *search) simplifyingPause() int64 {
	return 10 * int64(len(s.watches.pool)+len(s.clauses.words)+len(s.watches.lists))
}
