package lazy

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// The solver makes atoms false until a bound forces one. Under a lazy constraint that takes hundreds of decisions for
// each that tells anything, and it has no clauses to learn from which atoms matter. So for two turns in three, the
// next decision makes a member true of the choice that has the fewest left, as a constraint solver would.

// turn says which member of a choice is tried.
type turn uint8

const (
	// gentlest is the one that excludes the fewest others if that is known, and otherwise the first.
	gentlest turn = iota
	random
	// solvers leaves decisions to the solver, which alone is any good at proofs.
	solvers
	turns
)

const (
	// mostCompared bounds the choices that one decision looks at.
	mostCompared = 1024
	// A turn lasts so many conflicts, and a part of all that there have been.
	shortestTurn, turnsPerDoubling = 100, 8
)

// chooser makes those decisions.
type chooser struct {
	control *solve.Control
	choices []choice
	watches watches
	// read counts the literals of the trail that the choices have seen, and seen has their watches.
	read int
	seen []entry
	// No choice before first is wanting.
	first int

	turn    turn
	turnEnd int64
	open    []solve.Literal
}

// watch turns to some choices.
func (c *chooser) watch(choices []choice) {
	c.choices, c.read, c.seen, c.first = choices, 0, nil, 0
	c.watches = newWatches(c.control.Variables(), c.control.Budget(), func(visit func(solve.Literal, watch)) {
		for i := range choices {
			for _, l := range choices[i].members {
				visit(l, newWatch(i, whenTrue, 0))
				visit(l.Not(), newWatch(i, whenFalse, 0))
			}
		}
	})
}

func (c *chooser) catchUp() {
	for trail := c.control.Trail(); c.read < len(trail); c.read++ {
		for _, w := range c.watches.of(trail[c.read]) {
			c.count(w, -1)
			c.seen = budget.Append(c.control.Budget(), c.seen, entry{int32(c.read), w})
		}
	}
}

func (c *chooser) count(w watch, change int32) {
	k := &c.choices[w.list()]
	if k.open += change; w.value() == whenTrue {
		k.missing += change
	}
}

func (c *chooser) undo(height int) {
	c.read, c.first = min(c.read, height), 0
	for last := len(c.seen) - 1; last >= 0 && int(c.seen[last].place) >= height; last-- {
		c.count(c.seen[last].watch, 1)
		c.seen = c.seen[:last]
	}
}

// isWanting reports whether one of a choice's open members must still become true.
func (c *chooser) isWanting(k *choice) bool {
	return k.missing > 0 && k.open > 0 && c.control.Value(k.demand) == solve.True
}

// openMembers is valid until the next call.
func (c *chooser) openMembers(k *choice) []solve.Literal {
	c.control.Spend(len(k.members) / 4)
	c.open = c.open[:0]
	for _, l := range k.members {
		if c.control.Value(l) == solve.Unassigned {
			c.open = append(c.open, l)
		}
	}
	return c.open
}

func (c *chooser) begin(t turn) {
	conflicts := c.control.Conflicts()
	c.turn, c.turnEnd = t, conflicts+shortestTurn+conflicts/turnsPerDoubling
}

// decide returns the next decision. The pairs may be nil.
func (c *chooser) decide(proposed solve.Literal, p *pairs) solve.Literal {
	if c.turnEnd == 0 {
		c.begin(gentlest)
	} else if c.control.Conflicts() >= c.turnEnd {
		c.begin((c.turn + 1) % turns)
	}
	if c.turn == solvers {
		return proposed
	}
	k := c.narrowest()
	if k == nil {
		return proposed
	}
	open := c.openMembers(k)
	switch {
	case p != nil && c.turn == gentlest:
		return p.gentlest(open)
	case c.turn == random || c.control.Seeded():
		return open[c.control.Random()%uint64(len(open))]
	}
	return open[0]
}

func (c *chooser) narrowest() (narrowest *choice) {
	c.catchUp()
	for c.first < len(c.choices) && !c.isWanting(&c.choices[c.first]) {
		c.first++
	}
	compared := c.choices[c.first:min(c.first+mostCompared, len(c.choices))]
	c.control.Spend(len(compared) / 4)
	for i := range compared {
		if k := &compared[i]; (narrowest == nil || k.open < narrowest.open) && c.isWanting(k) {
			narrowest = k
		}
	}
	return narrowest
}
