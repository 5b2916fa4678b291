package lazy

import (
	"math"

	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/solve"
)

// A hard search matches the same instances over and over. So once a constraint has cost about as much as making all
// of them would, they are made after all, if they fit: as pairs, or else as clauses. Both are many times as fast.

// Patience is the work of a constraint after which that is first tried, and the conflicts that make a search hard. Tests lower it.
var Patience = struct{ Work, Conflicts int64 }{1 << 23, 50}

const (
	// An instance takes about so many bytes in the solver, and as long to add as so many rows do to try.
	bytesPerClause, workPerClause = 32, 16
	// Filling the pairs may take so many times the work of the search so far. It keeps what it has if that is too little.
	pairsPerWork = 8
	// Instances may take maxBytes, or a part of the memory limit if that is less.
	maxBytes, partOfLimit = 96 << 20, 8
)

// expander makes those instances.
type expander struct {
	*Propagator
	// scopes counts those that are open, and clauses those that stand.
	scopes  int
	clauses int64
	// mayPair is false once the pairs have turned out too large.
	mayPair bool

	// The running join puts its instances here, or only counts them, until it has made or tried too many.
	target            target
	maxMade, maxTried int64
}

type target uint8

const (
	nowhere target = iota
	inPairs
	inClauses
)

// OpenScope is that of solve.Scoped.
func (p *Propagator) OpenScope() { p.expander.scopes++ }

// CloseScopes makes the constraints lazy again whose clauses have gone.
func (p *Propagator) CloseScopes(depth int) {
	p.expander.scopes = depth
	for _, c := range p.constraints {
		if c.target == inClauses && c.scopes > depth {
			p.expander.clauses -= c.clauses
			c.target, c.work = nowhere, 0
		}
	}
}

// expandCostly makes the instances of the constraints for which it is time, and returns false at a conflict.
func (x *expander) expandCostly() bool {
	if x.control.Conflicts() < Patience.Conflicts {
		return true
	}
	for _, c := range x.constraints {
		if c.target == nowhere && c.work >= c.expandAt && !x.pairUp(c) && !x.addClauses(c) {
			return false
		}
	}
	return true
}

func (x *expander) room() int64 {
	if x.budget.Memory > 0 {
		return min(maxBytes, x.budget.Memory/partOfLimit)
	}
	return maxBytes
}

// pairUp reports whether pairs suit a constraint. It then enters all that they suit, as far as there is time.
func (x *expander) pairUp(costly *constraint) bool {
	if costly.guesses == 2 && x.pairs == nil && x.mayPair {
		x.pairs = newPairs(x.Propagator, x.room())
		x.mayPair = x.pairs != nil
	}
	if costly.guesses != 2 || x.pairs == nil {
		return false
	}
	x.target, x.maxMade, x.maxTried, costly.expandAt = inPairs, math.MaxInt64, pairsPerWork*costly.work, 3*costly.work
	for _, c := range x.constraints {
		if c.guesses == 2 && c.target == nowhere && x.machine.Run(x.joinOf(c)) {
			c.target = inPairs
		}
	}
	return true
}

// addClauses returns false at a conflict.
func (x *expander) addClauses(c *constraint) bool {
	room := x.room()/bytesPerClause - x.clauses
	x.target, x.maxMade, x.maxTried, c.expandAt = nowhere, min(room, c.work/workPerClause), c.work, 3*c.work
	j := x.joinOf(c)
	if !x.machine.Run(j) {
		if j.Instances > room {
			c.expandAt = math.MaxInt64
		}
		return true
	}
	x.target, c.clauses, j.Watcher = inClauses, j.Instances, nil
	if !x.machine.Run(j) {
		return false
	}
	c.target, c.scopes, c.expandAt = inClauses, x.scopes, c.work
	x.clauses += c.clauses
	return true
}

// joinOf returns the join of all instances.
func (x *expander) joinOf(c *constraint) *join.Join {
	frame, confinements := x.machine.NewFrame(len(c.Variables)), make([]join.Confinement, len(c.Body))
	for i := range confinements {
		confinements[i] = join.Confinement{Rows: c.Rows[i], Truths: join.Any}
	}
	j := x.machine.New(plan.Request{Body: c.Body, Frame: &frame, Delta: plan.NoDelta, Emits: true}, join.Origin{Silent: c.Forced}, x)
	j.Confine(&x.assignment, confinements)
	j.Watcher = x
	return j
}

// GoesOn is that of join.Watcher.
func (x *expander) GoesOn(j *join.Join) bool {
	return j.Instances <= x.maxMade && j.Matches <= x.maxTried
}

// Take is that of join.Consumer.
func (x *expander) Take(j *join.Join) bool {
	if x.target == nowhere {
		return true
	}
	clause := x.because[:0]
	for _, s := range j.Contributors {
		if l := solve.Literal(x.assignment.Literal(s.Ground)); l == solve.Never {
			return true
		} else if l != solve.Always {
			clause = append(clause, l.Not())
		}
	}
	if x.because = clause; x.target == inClauses {
		return x.control.Keep(clause)
	}
	// A literal that cannot hold at all is paired with itself. An instance without any was found at the start.
	if len(clause) > 0 {
		x.pairs.add(clause[0].Not(), clause[len(clause)-1].Not())
	}
	return true
}
