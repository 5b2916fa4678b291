package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Consequences reports which candidates hold in some answer set if brave, and otherwise in
// every one; in the optimal ones if Improve has returned false. It is called once, instead
// of Next. Without an answer set, no candidate is reported. If the task is Stopped, the
// report covers the answer sets that were seen.
func (s *Solver) Consequences(candidates []propositional.Literal, brave bool) (holds []bool, satisfiable bool) {
	s.ensureBegun()
	search, b := &s.search, s.search.budget
	holds = budget.Make[bool](b, len(candidates))
	// A witness proves a brave consequence, or disproves a cautious one.
	witness := func(i int) Literal {
		if brave {
			return s.Literal(candidates[i])
		}
		return s.Literal(candidates[i]).Not()
	}
	open := budget.Make[int](b, len(candidates))
	for i := range open {
		open[i] = i
	}
	wanted := budget.Make[Literal](b, len(candidates))
	goal := budget.Make[Literal](b, len(candidates))
	for s.find() {
		satisfiable = true
		remaining := open[:0]
		wanted = wanted[:0]
		for _, i := range open {
			b.Spend(1)
			holds[i] = s.Holds(candidates[i])
			if holds[i] != brave {
				remaining, wanted = append(remaining, i), append(wanted, witness(i))
			}
		}
		// The next answer set must be a witness for one more candidate, and should be for many.
		open = remaining
		s.commit()
		search.settle()
		search.clauses.strengthenGoal(append(goal[:0], wanted...))
		search.decisions.hints = wanted
	}
	return holds, satisfiable
}
