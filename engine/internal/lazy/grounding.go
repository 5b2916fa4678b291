package lazy

import (
	"math"

	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/solve"
)

// A hard search matches the same instances over and over, and clauses would do that many times as fast. So once a
// constraint has cost much more than grounding it would, and if its instances fit, it is grounded after all.

// Tests lower these.
var (
	// firstGroundAt is the work after which that is first tried, and leastConflicts what makes a search hard.
	firstGroundAt  int64 = 1 << 24
	leastConflicts int64 = 500
)

const (
	// workPerInstance is how much more matching must have cost than counting the instances may.
	workPerInstance = 16
	// maxInstances bounds those of all constraints together, and so does a part of the memory limit.
	maxInstances, bytesPerInstance = 3 << 20, 256
)

// grounding is what the constraints that are grounded in the search share.
type grounding struct {
	scopes    int
	instances int64
}

// OpenScope is that of solve.Scoped.
func (p *Propagator) OpenScope() { p.scopes++ }

// CloseScopes makes the constraints lazy again whose clauses have gone.
func (p *Propagator) CloseScopes(depth int) {
	p.scopes = depth
	for _, c := range p.constraints {
		if c.groundedIn > depth+1 {
			p.instances -= c.instances
			c.groundedIn, c.work = 0, 0
		}
	}
}

// groundCostly grounds the constraints for which it is time, and returns false at a conflict.
func (p *Propagator) groundCostly() bool {
	for _, c := range p.constraints {
		if c.work >= c.groundAt && c.groundedIn == 0 && !c.Forced && p.control.Conflicts() >= leastConflicts && !c.tryGrounding() {
			return false
		}
	}
	return true
}

// instances is the consumer that counts those of a constraint, or gives them to the solver.
type instances struct {
	*Propagator
	keeps bool
	// The count ends when there is no room for more, or after so much work.
	room, work int64
}

func (c *constraint) tryGrounding() bool {
	p := c.propagator
	counter := &instances{Propagator: p, room: maxInstances, work: c.work / workPerInstance}
	if p.budget.Memory > 0 {
		counter.room = min(counter.room, p.budget.Memory/bytesPerInstance)
	}
	counter.room -= p.instances
	frame, confinements := p.machine.NewFrame(len(c.Variables)), make([]join.Confinement, len(c.Body))
	for i := range confinements {
		confinements[i] = join.Confinement{Rows: c.Rows[i], Truths: join.Any}
	}
	j := p.machine.New(plan.Request{Body: c.Body, Frame: &frame, Delta: plan.NoDelta, Emits: true}, join.Origin{Silent: c.Checked}, counter)
	j.Confine(&p.assignment, confinements)
	j.Watcher = counter
	if !p.machine.Run(j) {
		if c.groundAt = 3 * c.work; j.Instances > counter.room {
			c.groundAt = math.MaxInt64
		}
		return true
	}
	c.instances, c.groundAt, counter.keeps, j.Watcher = j.Instances, c.work, true, nil
	if !p.machine.Run(j) {
		c.groundAt *= 2
		return false
	}
	c.groundedIn, p.instances = p.scopes+1, p.instances+c.instances
	return true
}

// GoesOn is that of join.Watcher.
func (n *instances) GoesOn(j *join.Join) bool {
	return j.Instances <= n.room && j.Instances+j.Matches/4 <= n.work
}

// Take is that of join.Consumer.
func (n *instances) Take(j *join.Join) bool {
	if !n.keeps {
		return true
	}
	clause := n.because[:0]
	for _, s := range j.Contributors {
		clause = append(clause, solve.Literal(n.assignment.Literal(s.Ground)).Not())
	}
	n.because = clause
	return n.control.Keep(clause)
}
