package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// estimate is what the answer sets that were seen say of some candidates.
type estimate struct {
	// holds is nil before the first.
	holds []bool
	// open indexes the candidates that another answer set could still change.
	open []int32
	// nextTry goes round them.
	nextTry int
}

// Consequences reports which candidates hold in some answer set if brave, and otherwise in
// every one; in the optimal ones if Improve has returned false. It is called once, instead
// of Next. Without an answer set, no candidate is reported. If the task is Stopped, the
// report covers the answer sets that were seen. Under Subsets it goes through all that Next would yield.
func (s *Solver) Consequences(candidates []propositional.Literal, brave bool) (holds []bool, satisfiable bool) {
	s.ensureBegun()
	search, b, e := &s.search, s.search.budget, &s.estimate
	holds, e.open = budget.Make[bool](b, len(candidates)), budget.Make[int32](b, len(candidates))
	for i := range e.open {
		e.open[i] = int32(i)
	}
	wanted := budget.Make[Literal](b, len(candidates))[:0]
	goal := budget.Make[Literal](b, len(candidates))
	for s.subsets == AllSets && s.findWitness(wanted) || s.subsets != AllSets && s.nextSubset() {
		s.commit()
		search.settle()
		// The budget may panic only here, while the estimate is whole.
		b.Spend(len(e.open))
		open := e.open[:0]
		wanted = wanted[:0]
		for _, i := range e.open {
			// A witness proves a brave consequence, or disproves a cautious one.
			witness := s.Literal(candidates[i])
			if !brave {
				witness = witness.Not()
			}
			if holds[i] = s.Holds(candidates[i]); holds[i] != brave && search.values[witness] != False {
				open, wanted = append(open, i), append(wanted, witness)
			}
		}
		e.holds, e.open = holds, open
		if s.improved != nil {
			s.improved()
		}
		if len(open) == 0 {
			break
		}
		if s.subsets == AllSets {
			// The next answer set must be a witness for one more candidate, and should be for many.
			search.clauses.strengthenGoal(append(goal[:0], wanted...))
			search.decisions.hints = wanted
		}
	}
	if !search.stopped {
		e.open, search.drained = nil, true
	}
	return holds, e.holds != nil
}

// findWitness is find, under a goal that one of some literals holds. A search that is free to choose may stay with
// a hard one, so it takes turns with short tries for each alone: at a limit, the easy ones should be known.
func (s *Solver) findWitness(wanted []Literal) bool {
	search, e := &s.search, &s.estimate
	if len(wanted) < 2 {
		return s.find()
	}
	var denied []Literal
	for turn := 4 * search.limits.turn; ; turn *= 2 {
		result := search.solve(search.work + turn)
		if result == undecided && denied == nil {
			denied = negations(search.budget, wanted)
		}
		deadline, each := search.work+turn/8, turn/8/int64(min(len(wanted), triesPerTurn))
		for tried := 0; result == undecided && !search.stopped && search.work <= deadline && tried < len(wanted); tried++ {
			search.settle()
			e.nextTry++
			// The others are denied first, or the saved signs would lead back to the hard one.
			search.assumptions, search.decisions.hints = wanted[e.nextTry%len(wanted):][:1], denied
			if result = search.solve(search.work + each); result != found {
				result = undecided
				search.settle()
			}
		}
		if result == found {
			s.keepModel()
		}
		if result != undecided || search.stopped {
			return result == found
		}
	}
}

// triesPerTurn is how many candidates get a share of one turn.
const triesPerTurn = 16

// ConsequencesSoFar returns what Consequences has reached, or nil before its first answer set, and how many
// candidates may yet change. It may be called after a panic of the budget.
func (s *Solver) ConsequencesSoFar() (holds []bool, open int) {
	return s.estimate.holds, len(s.estimate.open)
}
