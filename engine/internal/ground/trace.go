package ground

import (
	"time"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
)

// Trace is the work that a rule caused.
type Trace struct {
	// Order is the order of the body in the join that did the most work.
	Order []int
	join.Counts
	Time time.Duration

	// Lazy says that instances were left to the search.
	Lazy bool

	busiest int64
}

func (w *workspace) traceOf(source *core.Rule) *Trace {
	if w.traces[source] == nil {
		w.traces[source] = &Trace{}
	}
	return w.traces[source]
}

// add counts the work of a rule that was unfolded from this one.
func (t *Trace) add(other *Trace) {
	t.Instances, t.Matches, t.Time, t.Lazy = t.Instances+other.Instances, t.Matches+other.Matches, t.Time+other.Time, t.Lazy || other.Lazy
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
