package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// intervalsOf reads the elements of a Disjoint, or those of a Distinct as intervals of length 1.
func (l *loader) intervalsOf(c *propositional.Constraint) []interval {
	intervals := budget.Make[interval](l.budget, len(c.Elements))[:0]
	var lengths, farthest int64
	for _, e := range c.Elements {
		if present := l.literal(e.Condition); present != solve.Never {
			s := l.sumOf(e.Value, 0)
			i := interval{l.viewOf(s), present, s.constant, max(e.Length, 1)}
			lengths, farthest = l.magnitudeAfter(lengths, i.length, 1), max(farthest, l.magnitude(i.view)+max(i.offset, -i.offset))
			intervals = append(intervals, i)
		}
	}
	l.magnitudeAfter(lengths, farthest, 1)
	return intervals
}

func (l *loader) addDisjoint(guard solve.Literal, intervals []interval) {
	n := len(intervals)
	if n > l.limits.mostOrdered || !l.limits.spare(n, n*n/2) {
		l.addResource(l.guarded(guard, intervals), nil, false)
		return
	}
	intervals = l.guarded(guard, intervals)
	precedes := budget.Make[solve.Literal](l.budget, n*n)
	order := func(i, j int, literal solve.Literal) {
		precedes[i*n+j] = literal
		l.requireEdge(literal, intervals[i].view, intervals[j].view, intervals[i].offset+intervals[i].length-intervals[j].offset)
	}
	for i := range intervals {
		for j := range i {
			l.budget.Spend(4)
			first, second := l.either(intervals[j].present, intervals[i].present)
			order(j, i, first)
			order(i, j, second)
		}
	}
	l.addResource(intervals, precedes, true)
}

// guarded makes intervals present only while guard is true.
func (l *loader) guarded(guard solve.Literal, intervals []interval) []interval {
	for i := range intervals {
		intervals[i].present = l.both(guard, intervals[i].present)
	}
	return intervals
}

func (l *loader) addResource(intervals []interval, precedes []solve.Literal, implied bool) {
	n := len(intervals)
	if n < 2 || n == 2 && implied {
		return
	}
	r := &resource{
		intervals: [2][]interval{intervals, budget.Make[interval](l.budget, n)},
		orders:    [2][]keyed{budget.Make[keyed](l.budget, n), budget.Make[keyed](l.budget, n)},
		precedes:  precedes, implied: implied, windows: budget.Make[window](l.budget, n), scratch: budget.Make[keyed](l.budget, n),
	}
	index := l.add(r, dear)
	for place, i := range intervals {
		r.intervals[1][place] = i.mirrored()
		r.orders[0][place].item, r.orders[1][place].item = int32(place), int32(place)
		l.addReader(i.view, index)
		l.addReader(i.view.opposite(), index)
		l.wakeOn(l.settled(i.present), index)
	}
}

func (l *loader) addDistinct(guard solve.Literal, intervals []interval) {
	if guard == solve.Never {
		return
	}
	if len(intervals) == 2 {
		l.addDisjoint(guard, intervals)
		return
	}
	separated := l.separateValues(guard, intervals)
	l.addResource(l.guarded(guard, intervals), nil, separated)
}

// separateValues requires that no value is taken twice by the terms that have few. Bounds alone
// cannot say that a value between them is taken. It reports whether that is all of the terms.
func (l *loader) separateValues(guard solve.Literal, intervals []interval) bool {
	hasFew := func(i interval) bool {
		return l.upper(i.view)-l.lower[i.view] < l.limits.valuesPerTerm*int64(len(intervals))
	}
	var count int64
	for _, i := range intervals {
		if hasFew(i) {
			count += l.upper(i.view) - l.lower[i.view] + 1
		}
	}
	if !l.limits.spare(len(intervals), int(count)) {
		return false
	}
	takers, terms, certain := budget.Make[keyed](l.budget, int(count))[:0], 0, 0
	for place, i := range intervals {
		if hasFew(i) {
			for value := l.lower[i.view]; value <= l.upper(i.view); value++ {
				takers = append(takers, keyed{value + i.offset, int32(place)})
			}
			if terms++; i.present == solve.Always {
				certain++
			}
		}
	}
	for place := range takers {
		i := &intervals[takers[place].item]
		takers[place].item = int32(l.both(i.present, l.equals(i.view, takers[place].key-i.offset)))
	}
	sortKeyed(l.budget, takers)
	values := 0
	for place := range takers {
		if place == 0 || takers[place].key != takers[place-1].key {
			values++
		}
	}
	for len(takers) > 0 {
		var others []solve.Term
		some := []solve.Literal{guard.Not()}
		for value := takers[0].key; len(takers) > 0 && takers[0].key == value; takers = takers[1:] {
			taken := solve.Literal(takers[0].item)
			others, some = append(others, solve.Term{Literal: taken.Not(), Weight: 1}), append(some, taken)
		}
		l.search.AddSum(guard, others, int64(len(others)-1))
		if values <= certain {
			l.clause(some...)
		}
	}
	return terms == len(intervals)
}

// equals returns a literal that is true exactly when a view has a value within its bounds.
func (l *loader) equals(v view, value int64) solve.Literal {
	if value <= l.lower[v] || value >= l.upper(v) {
		return l.within(v, extent{value, value})
	}
	t := l.threshold(v&^1, v.signed(value))
	if l.thresholds[t].exactly == solve.Always {
		exactly := l.within(v, extent{value, value})
		l.thresholds[t].exactly = exactly
	}
	return l.thresholds[t].exactly
}
