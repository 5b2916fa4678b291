package relation

import (
	"math"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Remove takes a row out, and gives its number to the last row.
func (t *Table) Remove(row int) {
	mask, last := uint32(len(t.slots)-1), t.Len-1
	// Later slots move up into the hole unless they would pass their home, so no tombstone is left.
	hole := t.slotOf(row)
	for position := (hole + 1) & mask; t.slots[position] != 0; position = (position + 1) & mask {
		if home := t.homeOf(int(t.slots[position]&mask) - 1); (position-home)&mask >= (position-hole)&mask {
			t.slots[hole], hole = t.slots[position], position
		}
	}
	if t.slots[hole] = 0; row != last {
		slot := &t.slots[t.slotOf(last)]
		*slot = *slot&^mask | uint32(row+1)
		copy(t.Cells[row*t.Stride:], t.Cells[last*t.Stride:t.Len*t.Stride])
	}
	t.Len = last
}

func (t *Table) homeOf(row int) uint32 { return uint32(term.Hash(t.Tuple(row)) >> (t.shift & 63)) }

func (t *Table) slotOf(row int) uint32 {
	mask, position := uint32(len(t.slots)-1), t.homeOf(row)
	for t.slots[position]&mask != uint32(row+1) {
		position = (position + 1) & mask
	}
	return position
}

// Remove is that of Table, and mends the indexes. No join may be running. From then on a range of
// rows that a join matches must not begin or end among the rows that are left now.
func (r *Relation) Remove(row int) {
	for _, index := range r.indexes {
		if len(index.Next) > 0 {
			index.remove(row)
		}
	}
	for _, sorted := range r.sorted {
		if sorted.entered > 0 {
			sorted.remove(int32(row))
		}
	}
	r.Table.Remove(row)
}

// RemoveAll removes up to Batch rows, which are in ascending order, from the last to the first.
// As in InsertAll, what each would miss in the cache is loaded first, where the misses overlap.
func (r *Relation) RemoveAll(rows []int32) {
	if mask := uint32(len(r.slots) - 1); len(r.slots) > cachedSlots {
		var homes [Batch]uint32
		var loaded uint32
		for i, row := range rows {
			homes[i] = r.homeOf(int(row))
		}
		for i, row := range rows {
			loaded += r.slots[homes[i]] + r.slots[r.homeOf(r.Len-1-i)]
			for _, index := range r.indexes {
				if int(row) < len(index.previous) {
					loaded += uint32(index.previous[row])
				}
			}
		}
		for _, position := range homes[:len(rows)] {
			for ; r.slots[position] != 0; position = (position + 1) & mask {
				loaded += uint32(r.Cells[int(r.slots[position]&mask-1)*r.Stride])
			}
		}
		r.loaded += term.ID(loaded)
	}
	for i := len(rows) - 1; i >= 0; i-- {
		r.Remove(int(rows[i]))
	}
}

func (x *Index) remove(row int) {
	if len(x.previous) < x.relation.Len {
		x.linkBack()
	}
	last := len(x.Next) - 1
	if x.relink(row, x.Next[row], x.previous[row]); row != last {
		x.relink(last, int32(row+1), int32(row+1))
		x.Next[row], x.previous[row] = x.Next[last], x.previous[last]
	}
	x.Next, x.previous = x.Next[:last], x.previous[:last]
}

// linkBack brings the chains up to date, in both directions.
func (x *Index) linkBack() {
	x.Update()
	known := len(x.previous)
	x.previous = budget.Grow(x.relation.budget, x.previous, len(x.Next)-known)[:len(x.Next)]
	clear(x.previous[known:])
	for row := known; row < len(x.Next); row++ {
		if next := x.Next[row]; next != 0 {
			x.previous[next-1] = int32(row + 1)
		}
	}
}

// relink gives new targets to the two links that lead to a row: from the front of its chain, and from the back.
func (x *Index) relink(row int, forward, backward int32) {
	if next := x.Next[row]; next != 0 {
		x.previous[next-1] = backward
	}
	if previous := x.previous[row]; previous != 0 {
		x.Next[previous-1] = forward
		return
	}
	if !x.key.Extract(x.relation.Tuple(row), x.values) {
		return
	}
	if chain := x.Keys.Row(x.values); forward != 0 {
		x.Keys.SetWord(chain, forward)
	} else {
		x.Keys.Remove(chain)
	}
}

// firstRemoved is the number that stands in a run for the first row that was removed. It is beyond
// any range of rows that a join matches, so the runs keep their shape and the joins need no test.
const firstRemoved = math.MaxInt32/2 + 1

func (s *Sorted) remove(row int32) {
	s.Update()
	width, last := len(s.key), int32(s.entered-1)
	if len(s.removed) > len(s.values) {
		s.Runs, s.values, s.removed, s.entered = nil, nil, nil, 0
		return
	}
	s.removed = append(budget.Grow(s.relation.budget, s.removed, width), s.Key(row)...)
	if s.rename(row, firstRemoved+int32(len(s.removed)/width-1)); row != last {
		s.rename(last, row)
		copy(s.Key(row), s.Key(last))
	}
	s.values, s.entered = s.values[:int(last)*width], int(last)
}

// rename changes the number of a row in the run that has it, if any does.
func (s *Sorted) rename(row, number int32) {
	if !s.key.Extract(s.relation.Tuple(int(row)), s.Key(row)) {
		return
	}
	for _, run := range s.Runs {
		search := func(isBefore func(other int32) bool) int {
			low := 0
			for high := len(run.Rows); low < high; {
				if middle := (low + high) >> 1; isBefore(run.Rows[middle]) {
					low = middle + 1
				} else {
					high = middle
				}
			}
			return low
		}
		first := search(func(other int32) bool { return s.precedes(other, row) })
		alike := run.Rows[first:search(func(other int32) bool { return !s.precedes(row, other) })]
		if at := slices.Index(alike, row); at >= 0 {
			alike[at] = number
			return
		}
	}
}
