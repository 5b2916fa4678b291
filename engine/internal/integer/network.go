package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// constraint is anything but a difference.
type constraint interface {
	// propagate returns false at a conflict. It may leave something undone, but must fail or raise
	// a bound if accepts has refused and found no suspect that is open.
	propagate(b *bounds) bool
	// accepts is asked when every literal has a value. If the trial values violate the constraint,
	// it names suspects, on one of which the search will branch.
	accepts(t *trial) bool
}

// Cheap constraints run until nothing changes before a dear one does.
const (
	cheap = iota
	dear
	priorities
)

type scheduled struct {
	constraint
	priority int32
	// next is the one after it in its queue, or none, or idle if it is in no queue.
	next int32
}

const idle = -2

// network runs the constraints whose variables or literals have changed.
type network struct {
	bounds
	limits      limits
	graph       graph
	creep       creep
	constraints []scheduled
	// readers lists for each view the constraints that read its lower bound.
	readers [][]int32
	tallies [][]tally
	queues  [priorities]struct{ first, last int32 }
	// The entries before woken have been counted, and their readers queued.
	woken int32
}

func (n *network) start() {
	n.graph.bounds, n.creep.bounds = &n.bounds, &n.bounds
	for i := range n.queues {
		n.queues[i].first = none
	}
	n.newVariable(0, 0)
}

// add returns the index of a constraint, for the calls of addReader and wakeOn.
func (n *network) add(c constraint, priority int32) int32 {
	n.constraints = budget.Append(n.budget, n.constraints, scheduled{c, priority, idle})
	index := int32(len(n.constraints) - 1)
	n.wake(index)
	return index
}

// grow makes room for the variables that are new.
func (n *network) grow() {
	n.graph.grow()
	for len(n.readers) < len(n.lower) {
		n.readers, n.tallies = budget.Append(n.budget, n.readers, nil), budget.Append(n.budget, n.tallies, nil)
	}
}

func (n *network) addReader(v view, index int32) {
	n.grow()
	n.readers[v] = budget.Append(n.budget, n.readers[v], index)
}

func (n *network) wakeOn(l solve.Literal, index int32) {
	n.watches.add(n.budget, l, watch{kind: wakesConstraint, index: index})
}

func (n *network) wake(index int32) {
	c := &n.constraints[index]
	if c.next != idle {
		return
	}
	q := &n.queues[c.priority]
	if q.first == none {
		q.first = index
	} else {
		n.constraints[q.last].next = index
	}
	c.next, q.last = none, index
}

func (n *network) takeEntries() {
	for ; int(n.woken) < len(n.entries); n.woken++ {
		e := &n.entries[n.woken]
		if len(n.tallies[e.view]) > 0 {
			n.count(e, 1)
		}
		if n.latest[e.view] == n.woken {
			n.budget.Spend(len(n.readers[e.view]))
			for _, index := range n.readers[e.view] {
				n.wake(index)
			}
		}
	}
}

// nextWoken returns nil if the queues are empty.
func (n *network) nextWoken() constraint {
	n.takeEntries()
	for i := range n.queues {
		if q := &n.queues[i]; q.first != none {
			c := &n.constraints[q.first]
			q.first, c.next = c.next, idle
			return c.constraint
		}
	}
	return nil
}

func (n *network) emptyQueues() {
	for n.nextWoken() != nil {
	}
}

// propagate stops early when it has implied a literal, since clauses are cheaper.
func (n *network) propagate() bool {
	if !n.takeLiterals() {
		return false
	}
	first, nextCheck := len(n.entries), n.limits.firstCreepCheck
	for {
		if !n.graph.propagate() {
			return false
		}
		if n.search.Level() == 0 {
			n.facts = int32(len(n.entries))
		}
		if int(n.read) < len(n.search.Trail()) {
			return true
		}
		if len(n.entries)-first > n.limits.longestRound+n.limits.entriesPerView*len(n.lower) {
			n.emptyQueues()
		}
		for height := len(n.entries); height == len(n.entries) && int(n.read) == len(n.search.Trail()); {
			c := n.nextWoken()
			if c == nil {
				return true
			}
			if !c.propagate(&n.bounds) {
				return false
			}
		}
		if made := len(n.entries) - first; made >= nextCheck {
			if nextCheck = 2 * made; !n.creep.check(int32(first)) {
				return false
			}
		}
	}
}

func (n *network) takeLiterals() bool {
	literals := n.unread()
	n.search.Spend(len(literals))
	for _, l := range literals {
		for next := n.watches.first(l); next != none; {
			w := &n.watches.all[next]
			switch next = w.next; w.kind {
			case enablesEdge:
				n.graph.enabled = budget.Append(n.budget, n.graph.enabled, edgeRef{w.view, w.index})
			case wakesConstraint:
				n.wake(w.index)
			case reachesThreshold:
				if !n.raise(w.view, n.thresholds[w.index].bound, cause{kind: byLiteral, first: int32(l)}) {
					return false
				}
			}
		}
	}
	return true
}

// backtrack returns to a state in which nothing was left to propagate.
func (n *network) backtrack(height int) {
	if int(n.read) > height {
		kept := n.markAt(int32(height))
		for ; n.woken > n.marks[kept].entries; n.woken-- {
			if e := &n.entries[n.woken-1]; len(n.tallies[e.view]) > 0 {
				n.count(e, -1)
			}
		}
		n.undo(kept)
		n.graph.scanned, n.graph.enabled = int32(len(n.entries)), n.graph.enabled[:0]
		n.emptyQueues()
	}
}
