package integer

import "herbrand/engine/internal/solve"

// interval starts at a view plus an offset, and is there while present is true.
type interval struct {
	view           view
	present        solve.Literal
	offset, length int64
}

// mirrored is the interval with time running backwards.
func (i interval) mirrored() interval {
	return interval{i.view.opposite(), i.present, -i.offset - i.length, i.length}
}

func (i *interval) startsFrom(time int64) premise { return premise{i.present, i.view, time - i.offset} }

func (i *interval) endsBy(time int64) premise {
	return premise{view: i.view.opposite(), bound: i.offset + i.length - time}
}

// window is where an interval can lie at present.
type window struct {
	start, end, length int64
	// load is the length of this window's interval and of those after it that count.
	load    int64
	index   int32
	present bool
}

// resource requires that intervals do not overlap. Its rules push starts, and run once in each direction of time.
type resource struct {
	// intervals and orders are indexed by direction. An order is by earliest start, as of the last run.
	intervals [2][]interval
	orders    [2][]keyed
	// precedes, unless it is nil, holds at i*n+j a literal that says that interval i ends before j starts.
	// The graph then has edges for these, and clauses require one of each pair.
	precedes []solve.Literal
	// implied means that edges or clauses keep the intervals apart, so that it only finds conflicts sooner.
	implied bool
	pace    pace

	// The direction at hand: its intervals, and the windows of those that are not absent, by start.
	direction int
	current   []interval
	windows   []window
	// scratch has room for an item per interval.
	scratch []keyed
}

func (r *resource) propagate(b *bounds) bool {
	thorough := r.pace.due(b.search)
	if !thorough && r.implied {
		return true
	}
	entries, consistent := len(b.entries), true
	for direction := 0; direction < 2 && consistent && !r.implied; direction++ {
		r.look(b, direction)
		consistent = r.avoidFixedParts(b)
	}
	if !thorough || !consistent || len(b.entries) > entries {
		return consistent
	}
	for direction := 0; direction < 2 && consistent; direction++ {
		r.look(b, direction)
		consistent = r.reasonInBlocks(b)
	}
	r.pace.record(!consistent, len(r.current))
	return consistent
}

// reasonInBlocks splits the windows wherever all before could be done by the next start. No load reaches across that.
func (r *resource) reasonInBlocks(b *bounds) bool {
	all := r.windows
	consistent := true
	for rest := all; len(rest) > 0 && consistent; {
		size := 1
		for done := rest[0].start + rest[0].length; size < len(rest) && rest[size].start < done; size++ {
			done += rest[size].length
		}
		if r.windows, rest = rest[:size], rest[size:]; size > 1 {
			consistent = r.findEdges(b) && (r.precedes == nil || r.followPredecessors(b))
		}
	}
	r.windows = all
	return consistent
}

func (r *resource) look(b *bounds, direction int) {
	order, intervals := r.orders[direction], r.intervals[direction]
	for place := range order {
		i := &intervals[order[place].item]
		order[place].key = b.lower[i.view] + i.offset
	}
	sortKeyed(b.budget, order)
	b.search.Spend(len(order))
	windows, values := r.windows[:0], b.search.Values()
	for _, o := range order {
		if i := &intervals[o.item]; values[i.present] != solve.False {
			windows = append(windows, window{
				start: o.key, end: b.upper(i.view) + i.offset + i.length, length: i.length,
				index: o.item, present: values[i.present] == solve.True,
			})
		}
	}
	r.direction, r.current, r.windows = direction, intervals, windows
}

// avoidFixedParts moves intervals past the times that others take up wherever they lie.
func (r *resource) avoidFixedParts(b *bounds) bool {
	parts := r.scratch[:0]
	for place, w := range r.windows {
		if w.present && w.end-w.length < w.start+w.length {
			parts = append(parts, keyed{w.start + w.length, int32(place)})
		}
	}
	for place, w := range r.windows {
		for len(parts) > 0 && parts[0].key <= w.start {
			parts = parts[1:]
		}
		moved := &r.current[w.index]
		for _, part := range parts {
			other := &r.windows[part.item]
			latestStart := other.end - other.length
			if !w.present || latestStart >= w.start+w.length {
				break
			}
			if b.search.Spend(1); int(part.item) == place || part.key <= w.start {
				continue
			}
			fixed := &r.current[other.index]
			why := b.because(moved.startsFrom(latestStart-w.length+1), fixed.startsFrom(other.start), fixed.endsBy(other.end))
			if w.start = part.key; !b.raise(moved.view, w.start-moved.offset, why) {
				return false
			}
		}
	}
	return true
}

// followPredecessors starts each interval no sooner than all those before it can be done.
func (r *resource) followPredecessors(b *bounds) bool {
	windows, values := r.windows, b.search.Values()
	b.search.Spend(len(windows) * len(windows) / 4)
	// The literal that puts interval i before j in this direction is at i*across + j*along.
	across, along := int32(len(r.current)), int32(1)
	if r.direction == 1 {
		across, along = along, across
	}
	for place := range windows {
		w := &windows[place]
		if !w.present {
			continue
		}
		precedes := r.precedes[w.index*along:]
		first, done := 0, windows[0].start
		for i := range windows[:place] {
			if other := &windows[i]; values[precedes[other.index*across]] == solve.True && other.present {
				if other.start >= done {
					first, done = i, other.start
				}
				done += other.length
			}
		}
		moved := &r.current[w.index]
		if done <= b.lower[moved.view]+moved.offset {
			continue
		}
		start := len(b.premises)
		for _, other := range windows[first:place] {
			if l := precedes[other.index*across]; values[l] == solve.True && other.present {
				b.given(r.current[other.index].startsFrom(windows[first].start))
				b.given(premise{literal: l})
			}
		}
		if !b.raise(moved.view, done-moved.offset, b.since(start)) {
			return false
		}
	}
	return true
}

// spreadAims lines the intervals up. With one aim, each would have to pass all the others.
func (r *resource) spreadAims(t *trial) {
	next := int64(-unreachable)
	for _, i := range r.intervals[0] {
		start := max(next, t.value(i.view)+i.offset)
		t.leanings[i.view.variable()].aim, next = i.view.signed(start-i.offset), start+i.length
	}
}

func (r *resource) accepts(t *trial) bool {
	if r.implied {
		return true
	}
	starts, intervals := r.scratch[:0], r.intervals[0]
	for _, o := range r.orders[0] {
		if i := &intervals[o.item]; t.search.Value(i.present) == solve.True {
			starts = append(starts, keyed{t.value(i.view) + i.offset, o.item})
		}
	}
	sortKeyed(t.budget, starts)
	t.search.Spend(len(starts))
	accepted := true
	for place := 1; place < len(starts); place++ {
		if earlier := &intervals[starts[place-1].item]; starts[place-1].key+earlier.length > starts[place].key {
			t.suspect(earlier.view)
			t.suspect(intervals[starts[place].item].view)
			accepted = false
		}
	}
	return accepted
}
