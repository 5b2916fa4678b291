package integer

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// threshold ties a literal to a bound: it is true exactly when the view is at least that.
//
// The thresholds of a view form a ring, weakest first, through a head that no bound reaches.
// They come in pairs: at index^1 lies the negation, as a threshold of the opposite view.
type threshold struct {
	bound   int64
	view    view
	next    int32
	literal solve.Literal
	// exactly, unless it is Always, is true when the view equals bound.
	exactly solve.Literal
	// borrowed means that the literal is one of the program.
	borrowed bool
}

const unreachable = math.MaxInt64

func (b *bounds) weaker(t int32) int32 { return b.thresholds[t^1].next ^ 1 }

// passed is the last threshold before those of a view that are open.
func (b *bounds) passed(v view) int32 { return b.entries[b.latest[v]].passed }

func (b *bounds) newThresholdList() int32 {
	head := int32(len(b.thresholds))
	b.thresholds = append(budget.Grow(b.budget, b.thresholds, 2),
		threshold{bound: unreachable, next: head}, threshold{bound: unreachable, next: head + 1})
	return head
}

// atLeast returns a literal that is true exactly when a view reaches a bound, and makes one if need be.
// Where the present bounds settle that, it is Always or Never, which holds only as long as they do.
func (b *bounds) atLeast(v view, bound int64) solve.Literal {
	switch {
	case bound <= b.lower[v]:
		return solve.Always
	case bound > b.upper(v):
		return solve.Never
	}
	t := b.threshold(v, bound)
	return b.thresholds[t].literal
}

func (b *bounds) atMost(v view, bound int64) solve.Literal { return b.atLeast(v, bound+1).Not() }

// threshold finds or makes the threshold for a bound that is open.
func (b *bounds) threshold(v view, bound int64) int32 {
	at := b.passed(v)
	if b.thresholds[b.finger].view == v.opposite() {
		b.finger ^= 1
	}
	if finger := &b.thresholds[b.finger]; finger.view == v && b.lower[v] < finger.bound && finger.bound <= bound {
		at = b.finger
	}
	for next := b.thresholds[at].next; b.thresholds[next].bound <= bound; next = b.thresholds[next].next {
		b.budget.Spend(1)
		at = next
	}
	if b.thresholds[at].bound != bound {
		at = b.insertThreshold(at, v, bound, b.search.NewVariable(), false)
	}
	b.finger = at
	return at
}

func (b *bounds) insertThreshold(after int32, v view, bound int64, l solve.Literal, borrowed bool) int32 {
	t, next := int32(len(b.thresholds)), b.thresholds[after].next
	b.thresholds = append(budget.Grow(b.budget, b.thresholds, 2),
		threshold{bound: bound, view: v, next: next, literal: l, borrowed: borrowed},
		threshold{bound: 1 - bound, view: v.opposite(), next: after ^ 1, literal: l.Not(), borrowed: borrowed})
	b.thresholds[after].next, b.thresholds[next^1].next = t, t^1
	b.watches.add(b.budget, l, watch{kind: reachesThreshold, view: v, index: t})
	b.watches.add(b.budget, l.Not(), watch{kind: reachesThreshold, view: v.opposite(), index: t ^ 1})
	return t
}

// dropThresholds forgets those whose literals the search has dropped with a scope. They are the newest.
func (b *bounds) dropThresholds() {
	for t := int32(len(b.thresholds)) - 2; int(b.thresholds[t].literal.Variable()) >= b.search.Variables(); t -= 2 {
		l, weaker, next := b.thresholds[t].literal, b.weaker(t), b.thresholds[t].next
		b.thresholds[weaker].next, b.thresholds[next^1].next = next, weaker^1
		b.watches.removeLast(l.Not())
		b.watches.removeLast(l)
		b.thresholds, b.finger = b.thresholds[:t], 0
	}
}

// thresholdOf returns the threshold for which a literal was made, or nil.
func (b *bounds) thresholdOf(l solve.Literal) *threshold {
	if first := b.watches.first(l); first != none && b.watches.all[first].kind == reachesThreshold {
		if t := &b.thresholds[b.watches.all[first].index]; !t.borrowed {
			return t
		}
	}
	return nil
}

// middleThreshold returns the middle one of those that are open for a view. There is one.
func (b *bounds) middleThreshold(v view) *threshold {
	low, high := b.thresholds[b.passed(v)].next, b.thresholds[b.passed(v.opposite())].next^1
	for low != high && b.thresholds[low].next != high {
		b.budget.Spend(1)
		low, high = b.thresholds[low].next, b.weaker(high)
	}
	return &b.thresholds[low]
}
