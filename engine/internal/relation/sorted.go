package relation

import (
	"math/bits"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Sorted orders the rows by some paths that are only tested for equality, and then by others in term order.
//
// New rows make a run of their own, which is merged with those before it that are not much longer. So
// there are few runs, and a row is seldom moved. Only a removal changes a run, so a join may hold on to it.
type Sorted struct {
	Runs []Run
	// Keyed is the number of paths for equality.
	Keyed int
	// Integers says that the other paths lead to nothing but integers.
	Integers bool
	// Tried counts the rows that joins have tried for want of this index.
	Tried int64

	relation *Relation
	key      Key
	terms    *term.Store
	// values holds the key of each of the entered rows, and removed those of the rows that are gone.
	values, removed []term.ID
	entered         int
}

// Run is some rows in order.
type Run struct {
	Rows []int32
	// boxes is a binary tree, laid out as a heap, whose leaves are the blocks of rows. A node holds
	// the least value of each ordered path below it, and then the greatest. One path needs none.
	boxes  []term.ID
	leaves int
}

// Block is the number of rows in a leaf of the tree of boxes.
const Block = 8

// Sorted returns the index by a key whose first paths are for equality. It holds no rows until Update.
func (r *Relation) Sorted(key Key, keyed int, terms *term.Store) *Sorted {
	for _, s := range r.sorted {
		if s.Keyed == keyed && s.key.Equal(key) {
			return s
		}
	}
	s := &Sorted{Keyed: keyed, Integers: true, relation: r, key: slices.Clone(key), terms: terms}
	r.sorted = append(r.sorted, s)
	return s
}

// Pays reports whether joins have by now spent about as much as it takes to sort the rows.
func (s *Sorted) Pays() bool { return s.Tried > 16*int64(s.relation.Len-s.entered)+1024 }

// Key returns the values of a row's paths.
func (s *Sorted) Key(row int32) []term.ID {
	values := s.values
	if row >= firstRemoved {
		values, row = s.removed, row-firstRemoved
	}
	return values[int(row)*len(s.key):][:len(s.key)]
}

// Update enters the rows that are new since the last time.
func (s *Sorted) Update() {
	r := s.relation
	if s.entered == r.Len {
		return
	}
	rows := budget.Make[int32](r.budget, r.Len-s.entered)[:0]
	s.values = budget.Grow(r.budget, s.values[:s.entered*len(s.key)], cap(rows)*len(s.key))[:r.Len*len(s.key)]
	for row := s.entered; row < r.Len; row++ {
		r.budget.Spend(1)
		if values := s.Key(int32(row)); s.key.Extract(r.Tuple(row), values) {
			rows = append(rows, int32(row))
			for _, id := range values[s.Keyed:] {
				s.Integers = s.Integers && s.terms.Kind(id) == term.KindInteger
			}
		}
	}
	if len(rows) > 0 {
		s.addRun(rows)
	}
	// Until here, an Update that is cut short has changed nothing.
	s.entered = r.Len
}

func (s *Sorted) addRun(rows []int32) {
	r := s.relation
	rows, kept := s.sort(rows), len(s.Runs)
	for ; kept > 0 && len(s.Runs[kept-1].Rows) <= 2*len(rows); kept-- {
		earlier := s.Runs[kept-1].Rows
		merged := budget.Make[int32](r.budget, len(earlier)+len(rows))
		s.merge(merged, earlier, rows)
		rows = merged
	}
	s.Runs = append(s.Runs[:kept:kept], s.newRun(rows))
}

func (s *Sorted) sort(rows []int32) []int32 {
	spare := budget.Make[int32](s.relation.budget, len(rows))
	for width := 1; width < len(rows); width *= 2 {
		for start := 0; start < len(rows); start += 2 * width {
			middle, end := min(start+width, len(rows)), min(start+2*width, len(rows))
			s.merge(spare[start:end], rows[start:middle], rows[middle:end])
		}
		rows, spare = spare, rows
	}
	return rows
}

func (s *Sorted) merge(into, left, right []int32) {
	s.relation.budget.Spend(len(into))
	// Rows are often derived in order.
	mixed := len(right) > 0 && s.precedes(right[0], left[len(left)-1])
	for ; mixed && len(left) > 0 && len(right) > 0; into = into[1:] {
		if s.precedes(right[0], left[0]) {
			into[0], right = right[0], right[1:]
		} else {
			into[0], left = left[0], left[1:]
		}
	}
	copy(into[copy(into, left):], right)
}

func (s *Sorted) precedes(row, other int32) bool {
	others := s.Key(other)
	for i, a := range s.Key(row) {
		switch b := others[i]; {
		case a == b:
		case i < s.Keyed || a&b&1 != 0:
			return int32(a) < int32(b)
		default:
			return s.terms.Compare(a, b) < 0
		}
	}
	return false
}

func (s *Sorted) newRun(rows []int32) Run {
	run, width := Run{Rows: rows}, len(s.key)-s.Keyed
	if width == 1 {
		return run
	}
	run.leaves = 1 << bits.Len(uint((len(rows)-1)/Block))
	run.boxes = budget.Make[term.ID](s.relation.budget, 4*run.leaves*width)
	widen := func(node int, least, greatest []term.ID) {
		low, high := run.box(node, width)
		for i := range low {
			if low[i] == term.None || s.terms.Compare(least[i], low[i]) < 0 {
				low[i] = least[i]
			}
			if high[i] == term.None || s.terms.Compare(greatest[i], high[i]) > 0 {
				high[i] = greatest[i]
			}
		}
	}
	for position, row := range rows {
		values := s.Key(row)[s.Keyed:]
		widen(run.leaves+position/Block, values, values)
	}
	for node := 2*run.leaves - 1; node > 1; node-- {
		if low, high := run.box(node, width); low[0] != term.None {
			widen(node/2, low, high)
		}
	}
	return run
}

func (r *Run) box(node, width int) (low, high []term.ID) {
	box := r.boxes[2*node*width:]
	return box[:width], box[width : 2*width]
}

// Region is a set of values of the ordered paths.
type Region interface {
	// Side tells whether the first of some values lies before the region (-1), after it (1) or neither.
	Side(values []term.ID) int
	// Meets is false only if the region has nothing between the least and the greatest values.
	Meets(least, greatest []term.ID) bool
}

// Stretch returns the positions in a run of the rows whose key is what terms holds at the positions at,
// and whose first ordered value lies on neither side of a region.
func (s *Sorted) Stretch(run *Run, terms []term.ID, at []int32, region Region) (first, end int) {
	search := func(low, side int) int {
		for high := len(run.Rows); low < high; {
			middle := (low + high) >> 1
			if s.sideOf(run.Rows[middle], terms, at, region) < side {
				low = middle + 1
			} else {
				high = middle
			}
		}
		return low
	}
	first = search(0, 0)
	return first, search(first, 1)
}

func (s *Sorted) sideOf(row int32, terms []term.ID, at []int32, region Region) int {
	values := s.Key(row)
	for i, position := range at {
		if int32(values[i]) < int32(terms[position]) {
			return -1
		} else if values[i] != terms[position] {
			return 1
		}
	}
	return region.Side(values[s.Keyed:])
}

// Skip moves on from the start of a block to the first block that may meet a region, or to end or beyond.
func (s *Sorted) Skip(run *Run, position, end int, region Region) int {
	for width := len(s.key) - s.Keyed; width > 1 && position < end; {
		leaf := run.leaves + position/Block
		level := bits.TrailingZeros(uint(leaf))
		for level >= 0 && region.Meets(run.box(leaf>>level, width)) {
			level--
		}
		if level < 0 {
			break
		}
		position += Block << level
	}
	return position
}
