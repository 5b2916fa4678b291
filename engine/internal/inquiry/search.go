package inquiry

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/theory"
)

// Enumerate hands answer sets to yield: under incmode those of the last step, or of every one.
// If time runs out during the search, it ends with what was found.
func (q *Inquiry) Enumerate(options task.Options, everyStep bool, yield func(task.Answer) bool) (summary Summary) {
	e := task.NewEnumeration(q.Call, options, yield)
	run := func() {
		if g := q.Grounding; !q.session.HasIntegerRange() {
			theory.WarnOfDefaultRange(g.Program, g.Symbols, options.Request.Costs != solve.Ignored, q.Call.Budget, &q.Call.Log)
			q.Call.SendWarnings()
		}
		if e.Run(q.problem()); e.Status == task.Satisfiable || e.Status == task.Optimal {
			q.session.Remember(e.Search.Holds)
		}
	}
	visit := func(lastIfSatisfiable, mayBeLast bool) task.Status {
		switch e.Outcome = (task.Outcome{Status: task.Unknown}); {
		case lastIfSatisfiable || everyStep:
			if run(); e.Left {
				return stop
			} else if e.Status == task.Optimal {
				return task.Satisfiable
			}
			return e.Status
		case mayBeLast:
			probed := task.Probe(q.Call, q.problem(), options)
			if probed.Status == task.Unsatisfiable {
				e.Outcome = probed
			}
			return probed.Status
		}
		return unsolved
	}
	q.ground()
	decided := false
	finished := call.UntilTimeout(func() {
		if q.Program.TakesSteps {
			q.takeSteps(readIncmode(q.Program), visit)
		} else {
			run()
		}
		decided = true
		summary.Conflict = q.conflict(e.Outcome)
	})
	if !finished {
		q.session.DropSolver()
	}
	if !decided && e.Status == task.Unsatisfiable {
		// The verdict is that of a step before the last.
		e.Outcome = task.Outcome{Status: task.Unknown}
	}
	e.Flush()
	summary.Outcome = e.Outcome
	return summary
}

// Consequences returns what is shown in some answer set if brave, and otherwise in all.
func (q *Inquiry) Consequences(options task.Options, brave bool) (task.Answer, Summary) {
	q.groundToLastStep()
	answer, outcome := task.Consequences(q.Call, q.problem(), options, brave)
	return answer, Summary{outcome, q.conflict(outcome)}
}
