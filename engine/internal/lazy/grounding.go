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

// grounder makes those instances.
type grounder struct {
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
func (p *Propagator) OpenScope() { p.grounder.scopes++ }

// CloseScopes makes the constraints lazy again whose clauses have gone.
func (p *Propagator) CloseScopes(depth int) {
	p.grounder.scopes = depth
	for _, c := range p.constraints {
		if c.target == inClauses && c.scopes > depth {
			p.grounder.clauses -= c.clauses
			c.target, c.work = nowhere, 0
		}
	}
}

// groundCostly grounds the constraints for which it is time, and returns false at a conflict.
func (g *grounder) groundCostly() bool {
	if g.control.Conflicts() < Patience.Conflicts {
		return true
	}
	for _, c := range g.constraints {
		if c.target == nowhere && c.work >= c.groundAt && !g.pairUp(c) && !g.addClauses(c) {
			return false
		}
	}
	return true
}

func (g *grounder) room() int64 {
	if g.budget.Memory > 0 {
		return min(maxBytes, g.budget.Memory/partOfLimit)
	}
	return maxBytes
}

// pairUp reports whether pairs suit a constraint. It then enters all that they suit, as far as there is time.
func (g *grounder) pairUp(costly *constraint) bool {
	if costly.guesses == 2 && g.pairs == nil && g.mayPair {
		g.pairs = newPairs(g.Propagator, g.room())
		g.mayPair = g.pairs != nil
	}
	if costly.guesses != 2 || g.pairs == nil {
		return false
	}
	g.target, g.maxMade, g.maxTried, costly.groundAt = inPairs, math.MaxInt64, pairsPerWork*costly.work, 3*costly.work
	for _, c := range g.constraints {
		if c.guesses == 2 && c.target == nowhere && g.machine.Run(g.joinOf(c)) {
			c.target = inPairs
		}
	}
	return true
}

// addClauses returns false at a conflict.
func (g *grounder) addClauses(c *constraint) bool {
	room := g.room()/bytesPerClause - g.clauses
	g.target, g.maxMade, g.maxTried, c.groundAt = nowhere, min(room, c.work/workPerClause), c.work, 3*c.work
	j := g.joinOf(c)
	if !g.machine.Run(j) {
		if j.Instances > room {
			c.groundAt = math.MaxInt64
		}
		return true
	}
	g.target, c.clauses, j.Watcher = inClauses, j.Instances, nil
	if !g.machine.Run(j) {
		return false
	}
	c.target, c.scopes, c.groundAt = inClauses, g.scopes, c.work
	g.clauses += c.clauses
	return true
}

// joinOf returns the join of all instances.
func (g *grounder) joinOf(c *constraint) *join.Join {
	frame, confinements := g.machine.NewFrame(len(c.Variables)), make([]join.Confinement, len(c.Body))
	for i := range confinements {
		confinements[i] = join.Confinement{Rows: c.Rows[i], Truths: join.Any}
	}
	j := g.machine.New(plan.Request{Body: c.Body, Frame: &frame, Delta: plan.NoDelta, Emits: true}, join.Origin{Silent: c.Forced}, g)
	j.Confine(&g.assignment, confinements)
	j.Watcher = g
	return j
}

// GoesOn is that of join.Watcher.
func (g *grounder) GoesOn(j *join.Join) bool {
	return j.Instances <= g.maxMade && j.Matches <= g.maxTried
}

// Take is that of join.Consumer.
func (g *grounder) Take(j *join.Join) bool {
	if g.target == nowhere {
		return true
	}
	clause := g.because[:0]
	for _, s := range j.Contributors {
		if l := solve.Literal(g.assignment.Literal(s.Ground)); l == solve.Never {
			return true
		} else if l != solve.Always {
			clause = append(clause, l.Not())
		}
	}
	if g.because = clause; g.target == inClauses {
		return g.control.Keep(clause)
	}
	// A literal that cannot hold at all is paired with itself. An instance without any was found at the start.
	if len(clause) > 0 {
		g.pairs.add(clause[0].Not(), clause[len(clause)-1].Not())
	}
	return true
}
