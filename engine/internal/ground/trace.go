package ground

import (
	"time"

	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
)

// Trace is the work that a rule caused.
type Trace struct {
	// Order is the order of the body in the join that did the most work.
	Order []int
	join.Counts
	Time time.Duration

	busiest int64
}

// close follows a run of a rule's body, even one that a limit ended.
func (t *Trace) close(j *join.Join, start time.Time) {
	t.Time += time.Since(start)
	if j.IsBody && (t.Order == nil || j.Matches > t.busiest) {
		t.take(j)
	}
}

func (t *Trace) take(j *join.Join) {
	t.Order, t.busiest = make([]int, len(j.Order)), j.Matches
	for i, position := range j.Order {
		t.Order[i] = int(position)
	}
}

// traceIdleRules orders the bodies that were never run, since one of their atoms has no instance.
func (g *Grounder) traceIdleRules() {
	if g.Traces == nil {
		return
	}
	g.work.traces = g.Traces
	for _, source := range g.source.Rules {
		if trace := g.Traces[source]; trace == nil || trace.Order == nil {
			before, r := g.work.height(), g.work.newRule(source, 0)
			r.trace.take(r.planBody(plan.NoDelta, 0, 0))
			g.work.release(before)
		}
	}
}
