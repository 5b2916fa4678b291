package join

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// A call to the host costs far more than most functions do. So when a join lacks a result, a copy of it, the scout,
// runs from the start and gathers the calls that are to come, under the same conditions. It gathers a few times
// as many as have been made so far. So all scouting costs about as much as one run, and a join that
// ends early has made few calls in vain.

// Batcher makes many calls of the user's functions at once, and keeps the results for evaluate.Evaluator.Call.
type Batcher interface {
	// Lacks reports whether a call would have to go to the host.
	Lacks(name string, args []term.ID) bool
	// Add queues a call, unless it is queued, and counts those that are. It makes all terms final.
	Add(name string, args []term.ID, at diag.Span) (waiting int)
	Send()
}

// scouting is what a join knows of its calls.
type scouting struct {
	scout *Join
	// made counts them. In a scout, waiting counts those that are queued, and the run stops at wanted.
	made, waiting, wanted int
	isScout               bool
	// fruitless says that the scout has found nothing in this run.
	fruitless bool
}

const batchGrowth = 7

// fetch has the result of a step's call fetched with others, if that is still to be done. In
// a scout it only queues the call, and returns the next step; otherwise it returns nil.
func (m *Machine) fetch(j *Join, s *Step, registers []term.ID) *Step {
	inputs := m.argumentsAt(s, registers)[:len(s.Literal.Args)-1]
	name, args := m.terms.Name(inputs[0]), inputs[1:]
	if j.isRemainder || j.fruitless || !m.Batcher.Lacks(name, args) {
		return nil
	}
	if j.waiting = m.Batcher.Add(name, args, s.Literal.Span); j.isScout {
		if j.waiting >= j.wanted {
			return &stopped
		}
		return j.latestGenerator(s)
	}
	if j.made > 0 {
		scout := m.scoutOf(j)
		scout.waiting, scout.wanted = j.waiting, batchGrowth*j.made
		m.Run(scout)
		j.waiting, j.fruitless = scout.waiting, scout.waiting == j.waiting
	}
	j.made += j.waiting
	m.Batcher.Send()
	return nil
}

// scoutOf returns the scout of a join that is running, ready to start as that did.
func (m *Machine) scoutOf(j *Join) *Join {
	if j.scout == nil {
		// It needs no step after the last call, and cannot ground an aggregate that has calls of its own.
		var steps []plan.Step
		for i := 0; j.steps[i].next != nil && !(j.steps[i].calls && j.steps[i].aggregate != nil); i++ {
			steps = append(steps, j.steps[i].asPlanned())
		}
		for len(steps) > 0 && !j.steps[len(steps)-1].calls {
			steps = steps[:len(steps)-1]
		}
		last := plan.Step{Op: plan.Yield, Fail: plan.Stop}
		for i := range steps {
			if steps[i].AdvancesGenerator() {
				last.Fail = int32(i)
			}
		}
		frame := j.Frame.Fork()
		request := plan.Request{Body: j.body, Frame: &frame, Given: j.given}
		j.scout = m.assemble(request, &plan.Plan{Steps: append(steps, last), Order: j.Order}, Origin{Aggregates: j.Aggregates, Silent: true}, All{})
		j.scout.isScout, j.scout.assigning = true, nil
	}
	copy(j.scout.Frame.Registers, j.Frame.Registers)
	for i, s := range j.scout.Atoms {
		s.Low, s.High = j.Atoms[i].Low, j.Atoms[i].High
	}
	return j.scout
}

// asPlanned takes back the turn to a sorted index.
func (s *Step) asPlanned() plan.Step {
	planned, start := s.Step, plan.Lookup
	if s.Index == nil {
		start = plan.Scan
	}
	if s.Op == plan.Search || s.Op == plan.SearchNext {
		planned.Op = start + s.Op - plan.Search
	}
	return planned
}
