package integer

import "herbrand/engine/internal/budget"

// tally says that a view has a factor in a long linear constraint, whose least sum is kept up to date.
// A short one adds its bounds up when it runs.
type tally struct {
	linear *linear
	factor int64
}

// addTallies is called at level 0. It puts the addends with the widest reach first, so that a run can stop early.
func (n *network) addTallies(l *linear) {
	n.grow()
	n.takeEntries()
	order := budget.Make[keyed](n.budget, len(l.addends))
	for i, a := range l.addends {
		order[i] = keyed{-a.factor * (n.upper(a.view) - n.lower[a.view]), int32(i)}
		n.tallies[a.view] = budget.Append(n.budget, n.tallies[a.view], tally{l, a.factor})
		l.least += a.factor * n.lower[a.view]
	}
	sortKeyed(n.budget, order)
	addends := budget.Make[addend](n.budget, len(order))
	l.reaches = budget.Make[int64](n.budget, len(order))
	for i, o := range order {
		addends[i], l.reaches[i] = l.addends[o.item], -o.key
	}
	l.addends = addends
}

// count adds the rise of an entry to the sums that have its view, or with a sign of -1 takes it back.
func (n *network) count(e *entry, sign int64) {
	for _, t := range n.tallies[e.view] {
		t.linear.least += sign * t.factor * (e.bound - n.entries[e.previous].bound)
	}
}
