package inquiry

import (
	"math"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
)

// incmode is the loop of #include <incmode>: from least to most steps, until one has a verdict.
type incmode struct {
	least, most int64
	until       task.Status
}

const endless = math.MaxInt64

// readIncmode reads the constants imin, imax and istop. As in clingo, the value none lifts a bound, or the stop.
func readIncmode(p *program.Program) incmode {
	isNone := func(id term.ID) bool { return p.Terms.Kind(id) == term.KindConstant && p.Terms.Name(id) == "none" }
	count := func(name string, otherwise int64) int64 {
		id := p.Parts.Constant(name)
		if id == term.None || isNone(id) {
			return otherwise
		}
		n, isInteger := p.Terms.IntegerValue(id)
		if !isInteger {
			diag.RejectOption("the constant " + name + " must be an integer")
		}
		return n
	}
	loop := incmode{least: count("imin", 0), most: count("imax", endless), until: task.Satisfiable}
	if id := p.Parts.Constant("istop"); id != term.None && isNone(id) {
		loop.least = loop.most
	} else if id != term.None {
		name := ""
		if p.Terms.Kind(id) == term.KindString {
			name = p.Terms.Name(id)
		}
		switch name {
		case "SAT":
		case "UNSAT":
			loop.until = task.Unsatisfiable
		case "UNKNOWN":
			loop.until = task.Unknown
		default:
			diag.RejectOption(`the constant istop must be "SAT", "UNSAT", "UNKNOWN" or none`)
		}
	}
	return loop
}

// What a visit to a step returns in place of a verdict: to end the loop, and to go on.
const (
	stop     task.Status = "stop"
	unsolved task.Status = "unsolved"
)

// takeSteps grounds step after step, from a first that is grounded already. For each it calls visit, which
// is told whether the step is the last if it has an answer set, and whether it can be the last at all.
func (q *Inquiry) takeSteps(loop incmode, visit func(lastIfSatisfiable, mayBeLast bool) task.Status) {
	for steps := int64(1); steps <= loop.most; steps++ {
		q.Call.Steps = int(steps)
		q.session.TakeStep(q.Call, steps-1)
		isLast, mayStop := steps == loop.most, steps >= loop.least
		if verdict := visit(isLast || mayStop && loop.until == task.Satisfiable, isLast || mayStop); verdict == stop || mayStop && verdict == loop.until {
			return
		}
	}
}

// groundToLastStep grounds the program, and takes the steps of incmode if it has them.
func (q *Inquiry) groundToLastStep() {
	if q.ground(); q.Program.TakesSteps {
		q.stepToLast(readIncmode(q.Program), true)
	}
}

// stepToLast takes the steps, which end at a verdict only if they are solved.
func (q *Inquiry) stepToLast(loop incmode, solves bool) {
	q.takeSteps(loop, func(_, mayBeLast bool) task.Status {
		if !mayBeLast || !solves {
			return unsolved
		}
		return task.Probe(q.Call, q.problem(), task.Options{}).Status
	})
	if q.Call.Steps == 0 {
		diag.RejectOption("the constant imax allows no step")
	}
}
