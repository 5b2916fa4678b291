package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// Bounds creep when linear constraints raise each other in a circle, as x+z < y and y < x do for z >= 0.
// A lap that adds some amount to a bound will do so for ever if that amount passes through each
// step without rounding. Then the other premises of the lap are contradictory.

// lapsTried is how many laps may be taken as one, for the rounding to repeat.
const lapsTried = 32

// step is an entry, which rose by rise/run times the rise of the entry of the step after it.
type step struct {
	entry, source int32
	rise, run     int64
}

// creep finds such circles.
type creep struct {
	*bounds
	chain []step
}

// check looks behind the last entry, as far back as first. It returns false at a conflict.
func (c *creep) check(first int32) bool {
	c.chain = c.chain[:0]
	for index := int32(len(c.entries)) - 1; index >= first; {
		s := c.stepTo(index)
		c.chain, index = budget.Append(c.budget, c.chain, s), s.source
	}
	// The newest steps may lead away from the circle.
	chain := c.chain[len(c.chain)/2:]
	for i, laps := 1, 0; i < len(chain) && laps < lapsTried; i++ {
		if newer, older := &c.entries[chain[0].entry], &c.entries[chain[i].entry]; newer.view == older.view {
			if laps++; c.repeats(chain[:i], newer.bound-older.bound) {
				return c.fail(chain[:i])
			}
		}
	}
	return true
}

// stepTo takes the latest of an entry's premises as its source.
func (c *creep) stepTo(index int32) step {
	s := step{entry: index, source: none, rise: 1, run: 1}
	switch why := c.entries[index].cause; why.kind {
	case byEdge:
		s.source = why.second
	case byLinear:
		addends := c.linears[why.first].addends
		c.search.Spend(len(addends))
		for i, a := range addends {
			if source := c.before(a.view, index); int32(i) == why.second {
				s.run = a.factor
			} else if source > s.source {
				s.source, s.rise = source, a.factor
			}
		}
	}
	return s
}

func (c *creep) repeats(lap []step, gain int64) bool {
	c.search.Spend(len(lap))
	shift := gain
	for i := len(lap) - 1; i >= 0; i-- {
		s := lap[i]
		if shift > largestSum/s.rise || shift*s.rise%s.run != 0 {
			return false
		}
		shift = shift * s.rise / s.run
	}
	return shift == gain
}

func (c *creep) fail(lap []step) bool {
	for _, s := range lap {
		why := c.entries[s.entry].cause
		if why.kind == byEdge {
			c.needLiteral(solve.Literal(why.first))
			continue
		}
		l := c.linears[why.first]
		c.needLiteral(l.guard)
		for i, a := range l.addends {
			if index := c.before(a.view, s.entry); int32(i) != why.second && index != s.source {
				c.need(index, c.entries[index].bound)
			}
		}
	}
	return c.failAsNeeded()
}
