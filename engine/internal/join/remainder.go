package join

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// A step may meet values that a later one would exclude, depending on the plan. That must not show. So before
// an overflow is reported, or a user's function is called, the remainder of the body is matched, as far as
// it can be without the step. If it has no match, the instance is dropped like any other that fails.

// Fault is an overflow that has yet to be reported.
type Fault struct {
	Span diag.Span
	What string
}

// Report ends the run with the overflow.
func (f Fault) Report() { diag.Fail(diag.Overflow, f.Span, f.What+" is beyond ±(2^53-1)", "") }

// remainders holds the joins for what is left of a body after one step.
type remainders struct {
	without, with *Join
	// verdicts has a row for each value of the variables that they read, whose word is 1 if there is a match.
	verdicts relation.Table
}

// excuse follows an overflow at a step, and returns the next step unless that is an error.
// The step's literal has the value in result, or if that is None, one that is not known.
func (m *Machine) excuse(j *Join, s *Step, result term.ID, describe func() Fault) *Step {
	if m.Tentative || j.Silent || m.Fault != nil || !m.remainderMatches(j, s, result) {
		return j.latestGenerator(s)
	}
	if j.isRemainder {
		return &stopped
	}
	f := describe()
	if !j.InAggregate {
		f.Report()
	}
	// The body around the aggregate may still exclude it.
	m.Fault = &f
	return j.latestGenerator(s)
}

// latestGenerator is where to go back to when any variable may be the cause of a failure.
func (j *Join) latestGenerator(s *Step) *Step {
	latest := &finished
	for each := &j.steps[0]; each != s; each = each.next {
		if each.AdvancesGenerator() || each.Op == nextConfined {
			latest = each
		}
	}
	return latest
}

func (m *Machine) isCallWanted(j *Join, s *Step) bool {
	rest := m.remainder(j, s, false)
	if len(rest.body) == 0 {
		return true
	}
	verdicts, registers := &s.remainders.verdicts, j.Frame.Registers
	if verdicts.Stride == 0 {
		*verdicts, j.seen = relation.NewTable(len(rest.given), m.budget), append(j.seen, verdicts)
	}
	row, added := verdicts.Insert(registers, rest.given)
	if added {
		if m.CommitIfHeld(registers, rest.given); m.remainderMatches(j, s, term.None) {
			verdicts.SetWord(row, 1)
		}
	}
	return verdicts.Word(row) == 1
}

func (m *Machine) remainderMatches(j *Join, s *Step, result term.ID) bool {
	rest := m.remainder(j, s, result != term.None)
	if copy(rest.Frame.Registers, j.Frame.Variables()); result != term.None {
		rest.Frame.Registers[s.Out] = result
	}
	rest.OpenAll()
	return !m.Run(rest)
}

// remainder returns the join of the literals that come after a step and can be evaluated, with or without its result.
// Of those that call functions, it has only the ones that are written before the step's, if that calls one too.
func (m *Machine) remainder(j *Join, s *Step, withResult bool) *Join {
	if s.remainders == nil {
		s.remainders = &remainders{}
	}
	cached := &s.remainders.without
	if withResult {
		cached = &s.remainders.with
	}
	if *cached != nil {
		return *cached
	}
	bound, done := j.progressAt(s)
	if withResult {
		bound[s.Out] = true
	}
	var open []core.Literal
	var aggregates []Aggregate
	for i := range j.body {
		if l := &j.body[i]; !done[i] && !(s.calls && i > s.Position && j.calls(i)) {
			open, aggregates = append(open, *l), append(aggregates, nil)
			if l.Kind == core.Aggregation {
				aggregates[len(open)-1] = j.Aggregates[i]
			}
		}
	}
	ready := make([]bool, len(open))
	for _, i := range core.Saturate(open, slices.Clone(bound)) {
		ready[i] = true
	}
	frame, origin := j.Frame.Fork(), Origin{Counts: j.Counts, Silent: j.Silent}
	request := plan.Request{Frame: &frame, Delta: plan.NoDelta, Repeated: true}
	for i := range open {
		if ready[i] {
			request.Body, origin.Aggregates = append(request.Body, open[i]), append(origin.Aggregates, aggregates[i])
		}
	}
	request.Given = m.VariablesOf(&core.Element{Condition: request.Body}, bound)
	rest := m.New(request, origin, First{})
	rest.isRemainder = true
	for i := range rest.steps {
		// Its faults are those of instances that may never come about.
		if rest.steps[i].site.Warned = true; rest.steps[i].Op == plan.Compare {
			rest.steps[i].Op = compareFar
		}
	}
	*cached = rest
	return rest
}

// progressAt returns the variables that have a value when a join comes to a step, and the literals up to its own.
func (j *Join) progressAt(s *Step) (bound core.Bound, done []bool) {
	// The planner may have added a literal.
	bound, done = make(core.Bound, len(j.Frame.Variables())), make([]bool, len(j.body)+1)
	for _, variable := range j.given {
		bound[variable] = true
	}
	for each := &j.steps[0]; each != s; each = each.next {
		if each.Literal != nil {
			bound.Bind(each.Literal.Args)
			done[each.Position] = true
		}
	}
	done[s.Position] = true
	return bound, done
}
