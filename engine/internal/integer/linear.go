package integer

import "herbrand/engine/internal/solve"

// addend is a positive factor times a view.
type addend struct {
	factor int64
	view   view
}

// linear requires that its addends, each of another variable, sum to at most limit while guard is true.
type linear struct {
	addends []addend
	limit   int64
	guard   solve.Literal
	// index is its place in bounds.linears.
	index int32
	// reaches is nil for a short one. It bounds how much each addend can rise, and least is the sum of their lower bounds.
	reaches []int64
	least   int64
}

func (l *linear) propagate(b *bounds) bool {
	guard := b.search.Value(l.guard)
	if guard == solve.False {
		return true
	}
	lower, slack, addends := b.lower, l.limit-l.least, l.addends
	if l.reaches == nil {
		for _, a := range addends {
			slack -= a.factor * lower[a.view]
		}
	} else {
		wide := 0
		for guard == solve.True && wide < len(addends) && l.reaches[wide] > slack {
			wide++
		}
		addends = addends[:wide]
	}
	b.search.Spend(1 + len(addends))
	if slack < 0 {
		return b.deduce(l.guard.Not(), cause{byViolation, l.index, int32(len(b.entries))}, 0)
	}
	if guard != solve.True {
		return true
	}
	for i, a := range addends {
		least := lower[a.view]
		if a.factor*(-lower[a.view.opposite()]-least) > slack &&
			!b.raise(a.view.opposite(), -least-slack/a.factor, cause{byLinear, l.index, int32(i)}) {
			return false
		}
	}
	return true
}

// needOthers relies on enough of the bounds at some time for the sum to exceed its limit, if one
// addend, which may be none, has a value.
func (l *linear) needOthers(b *bounds, excepted int32, value int64, time int32) {
	b.search.Spend(len(l.addends))
	slack := -l.limit - 1
	for i, a := range l.addends {
		if int32(i) == excepted {
			slack += a.factor * value
		} else {
			slack += a.factor * b.entries[b.before(a.view, time)].bound
		}
	}
	for i, a := range l.addends {
		if index := b.before(a.view, time); int32(i) != excepted && index >= b.facts {
			bound := b.entries[index].bound
			if slack >= a.factor {
				index = b.firstReaching(index, bound-slack/a.factor)
				slack -= a.factor * (bound - b.entries[index].bound)
			}
			b.need(index, b.entries[index].bound)
		}
	}
}

func (l *linear) accepts(t *trial) bool {
	if t.search.Value(l.guard) != solve.True {
		return true
	}
	t.search.Spend(len(l.addends))
	sum := int64(0)
	for _, a := range l.addends {
		sum += a.factor * t.value(a.view)
	}
	if sum <= l.limit {
		return true
	}
	for _, a := range l.addends {
		if t.value(a.view) > t.lower[a.view] {
			// What is worth most for the room that it takes gets its way first.
			t.suspectBy(a.view, t.leanings[a.view.variable()].worth/float64(a.factor))
		}
	}
	return false
}

// floorDivide rounds down. The divisor is positive.
func floorDivide(dividend, divisor int64) int64 {
	if dividend%divisor < 0 {
		return dividend/divisor - 1
	}
	return dividend / divisor
}

func ceilDivide(dividend, divisor int64) int64 { return -floorDivide(-dividend, divisor) }
