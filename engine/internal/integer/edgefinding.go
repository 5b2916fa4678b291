package integer

import "herbrand/engine/internal/solve"

// findEdges takes each latest end as a deadline, with the intervals that are due by then. If those from
// some start on do not fit, that is an overload. If they fit but one more does not, that one comes after them.
func (r *resource) findEdges(b *bounds) bool {
	windows, deadlines := r.windows, r.scratch[:0]
	for _, w := range windows {
		if w.present {
			deadlines = append(deadlines, keyed{key: w.end})
		}
	}
	sortKeyed(b.budget, deadlines)
	longest := int64(0)
	for _, w := range windows {
		longest = max(longest, w.length)
	}
	for d := range deadlines {
		deadline := deadlines[d].key
		if d > 0 && deadlines[d-1].key == deadline {
			continue
		}
		b.search.Spend(1 + len(windows)/2)
		// The due intervals from critical on cannot be done sooner than done.
		load, done, critical := int64(0), int64(-unreachable), 0
		for place := len(windows) - 1; place >= 0; place-- {
			w := &windows[place]
			if w.isDue(deadline) {
				if load += w.length; w.start+load > done {
					done, critical = w.start+load, place
				}
			}
			w.load = load
			if done > deadline {
				return b.deduce(solve.Never, r.crowd(b, place, place, deadline, done-1), 0)
			}
		}
		if done+longest > deadline && !r.pushBehind(b, deadline, critical) {
			return false
		}
	}
	return true
}

func (w *window) isDue(deadline int64) bool { return w.present && w.end <= deadline }

// pushBehind treats the intervals that do not fit beside those that are due.
func (r *resource) pushBehind(b *bounds, deadline int64, critical int) bool {
	windows := r.windows
	done := windows[critical].start + windows[critical].load
	// Of the starts so far, that of first leaves the least room.
	first, busy := 0, int64(-unreachable)
	for place := range windows {
		w := &windows[place]
		if w.start >= done {
			break
		}
		from, until := first, busy
		if w.start+w.load >= busy {
			from, until = place, w.start+w.load
		}
		if w.isDue(deadline) {
			first, busy = from, until
			continue
		}
		if until += w.length; until <= deadline {
			continue
		}
		moved, start := &r.current[w.index], len(b.premises)
		if w.present && done > b.lower[moved.view]+moved.offset && critical >= from {
			b.given(moved.startsFrom(windows[from].start))
			r.crowd(b, from, critical, deadline, until-1)
			if !b.raise(moved.view, done-moved.offset, b.since(start)) {
				return false
			}
		} else if !w.present && w.end < until && b.search.Value(moved.present) == solve.Unassigned {
			b.given(premise{view: moved.view, bound: windows[from].start - moved.offset})
			b.given(moved.endsBy(until - 1))
			r.crowd(b, from, from, deadline, until-1)
			b.deduce(moved.present.Not(), b.since(start), 0)
		}
	}
	return true
}

// crowd gives the premises that the due intervals from one place on lie between its start and end,
// and that those from critical on start no sooner than that one.
func (r *resource) crowd(b *bounds, from, critical int, deadline, end int64) cause {
	first, start := len(b.premises), r.windows[from].start
	for place := from; place < len(r.windows); place++ {
		if w := &r.windows[place]; w.isDue(deadline) {
			if place == critical {
				start = w.start
			}
			b.given(r.current[w.index].startsFrom(start))
			b.given(r.current[w.index].endsBy(end))
		}
	}
	return b.since(first)
}
