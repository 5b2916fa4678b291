// Package relation stores tuples of terms and finds them again.
//
// Everything is built on Table: rows in one pointer-free array, in order of
// insertion, under an open-addressing hash. So a range of row numbers is a
// generation of tuples, which is all that semi-naive evaluation needs. A row that
// is removed leaves no trace, since the last one takes its place; that happens
// only between evaluations. A tuple is passed as positions in an array of terms,
// so that a join can probe straight from its registers.
package relation

import (
	"math/bits"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Missing is the row of a tuple that is not there.
const Missing = -1

// Table is a set of tuples, each with one word for its owner's use.
type Table struct {
	// Cells holds each row as its word and then its tuple.
	Cells []term.ID
	// Stride is the number of cells in a row.
	Stride int
	Len    int

	// A slot holds a row number plus one in the bits that index the slots, and
	// part of the row's hash in the rest, which spares most looks at the row.
	slots []uint32
	shift uint
	room  int
	// loaded keeps the compiler from dropping loads that only warm the cache.
	loaded term.ID
	budget *budget.Budget
}

// NewTable returns an empty table.
func NewTable(arity int, b *budget.Budget) Table { return Table{Stride: arity + 1, budget: b} }

// Tuple returns the terms of a row.
func (t *Table) Tuple(row int) []term.ID { return t.Cells[row*t.Stride+1 : (row+1)*t.Stride] }

// Word returns the word of a row, which starts as 0.
func (t *Table) Word(row int) int32 { return int32(t.Cells[row*t.Stride]) }

// SetWord changes the word of a row.
func (t *Table) SetWord(row int, word int32) { t.Cells[row*t.Stride] = term.ID(word) }

// Find returns the row of the tuple that terms holds at the positions at, or Missing.
func (t *Table) Find(terms []term.ID, at []int32) int {
	if t.Len == 0 {
		return Missing
	}
	var hash uint64
	for _, position := range at {
		hash = term.HashStep(hash, terms[position])
	}
	slots := t.slots
	mask := uint32(len(slots) - 1)
probing:
	for position := uint32(hash >> (t.shift & 63)); ; position = (position + 1) & mask {
		slot := slots[position]
		if slot == 0 {
			return Missing
		}
		if slot^uint32(hash) > mask {
			continue
		}
		row := int(slot&mask) - 1
		cells := t.Cells[row*t.Stride+1:]
		for i, position := range at {
			if cells[i] != terms[position] {
				continue probing
			}
		}
		return row
	}
}

// Row is Find, for a plain tuple.
func (t *Table) Row(tuple []term.ID) int { return t.Find(tuple, term.Positions(t.Stride-1)) }

// Add is Insert, for a plain tuple.
func (t *Table) Add(tuple []term.ID) (row int, added bool) {
	return t.Insert(tuple, term.Positions(t.Stride-1))
}

// Insert is Find, but adds the tuple if it is missing.
func (t *Table) Insert(terms []term.ID, at []int32) (row int, added bool) {
	if t.Len >= t.room {
		t.Reserve(t.Len + 1)
	}
	var hash uint64
	for _, position := range at {
		hash = term.HashStep(hash, terms[position])
	}
	slots := t.slots
	mask := uint32(len(slots) - 1)
	position := uint32(hash >> (t.shift & 63))
probing:
	for ; slots[position] != 0; position = (position + 1) & mask {
		slot := slots[position]
		if slot^uint32(hash) > mask {
			continue
		}
		row = int(slot&mask) - 1
		cells := t.Cells[row*t.Stride+1:]
		for i, position := range at {
			if cells[i] != terms[position] {
				continue probing
			}
		}
		return row, false
	}
	row = t.Len
	t.Len++
	slots[position] = uint32(hash)&^mask | uint32(t.Len)
	cells := t.Cells[row*t.Stride : t.Len*t.Stride]
	cells[0] = 0
	for i, position := range at {
		cells[i+1] = terms[position]
	}
	return row, true
}

// quadruplesBelow is the number of slots up to which allocating costs more than the memory does.
const quadruplesBelow = 512

// Reserve makes room for a total of rows.
func (t *Table) Reserve(rows int) {
	if rows <= t.room {
		return
	}
	size := max(8, 1<<bits.Len(uint((rows*8+4)/5-1)))
	if size < quadruplesBelow {
		size = max(size, 4*len(t.slots))
	}
	// The old slots are not needed to fill the new ones, so they can make way first.
	t.slots = nil
	// Close to the memory limit there may be room for fewer rows than the slots could take.
	const slotBytesPerRow = 7
	room := t.budget.Afford(rows, size*5/8, 4*t.Stride+slotBytesPerRow)
	cells := make([]term.ID, room*t.Stride)
	copy(cells, t.Cells[:t.Len*t.Stride])
	t.Cells, t.room = cells, room
	t.slots, t.shift = budget.Make[uint32](t.budget, size), uint(64-bits.TrailingZeros(uint(size)))
	const batch = 1 << 14
	for first := 0; first < t.Len; first += batch {
		t.enterRows(first, min(t.Len, first+batch))
		t.budget.Spend(min(t.Len, batch))
	}
}

// ReserveAtOnce is Reserve, but leaves the table as it was if a limit strikes.
func (t *Table) ReserveAtOnce(rows int) {
	if rows > t.room {
		grown := *t
		grown.Reserve(rows)
		*t = grown
	}
}

func (t *Table) enterRows(first, end int) {
	slots, shift, stride := t.slots, t.shift&63, t.Stride
	mask := uint32(len(slots) - 1)
	for row := first; row < end; row++ {
		hash := term.Hash(t.Cells[row*stride+1 : (row+1)*stride])
		position := uint32(hash >> shift)
		for slots[position] != 0 {
			position = (position + 1) & mask
		}
		slots[position] = uint32(hash)&^mask | uint32(row+1)
	}
}

// Clear removes every row, at a cost in proportion to their number.
func (t *Table) Clear() {
	if t.Len == 0 {
		return
	}
	if len(t.slots) > 64 && len(t.slots) > 64*t.Len {
		*t = NewTable(t.Stride-1, t.budget)
		return
	}
	clear(t.slots)
	t.Len = 0
}

// Batch is how many tuples InsertAll takes at most.
const Batch = 64

// InsertAll inserts count tuples that lie one after another. A large table misses the
// cache twice for each; here the loads are made first, where the misses overlap.
func (t *Table) InsertAll(tuples []term.ID, count int) {
	if t.Len+count > t.room {
		t.Reserve(t.Len + count)
	}
	var hashes [Batch]uint64
	slots, cells, shift, stride := t.slots, t.Cells, t.shift&63, t.Stride
	mask, arity := uint32(len(slots)-1), stride-1
	for i := range count {
		hashes[i] = term.Hash(tuples[i*arity : (i+1)*arity])
	}
	if len(slots) > cachedSlots {
		var rows [Batch]uint32
		for i, hash := range hashes[:count] {
			rows[i] = slots[hash>>shift] ^ uint32(hash)&^mask
		}
		for _, row := range rows[:count] {
			if row-1 < mask {
				t.loaded += cells[int(row-1)*stride]
			}
		}
	}
inserting:
	for i, hash := range hashes[:count] {
		tuple, position := tuples[i*arity:(i+1)*arity], uint32(hash>>shift)
		for ; slots[position] != 0; position = (position + 1) & mask {
			if slot := slots[position]; slot^uint32(hash) <= mask && slices.Equal(tuple, cells[int(slot&mask)*stride-arity:][:arity]) {
				continue inserting
			}
		}
		row := cells[t.Len*stride:][:stride]
		t.Len++
		slots[position], row[0] = uint32(hash)&^mask|uint32(t.Len), 0
		for k, id := range tuple {
			row[k+1] = id
		}
	}
}

// FindAll gives rows that of each of as many tuples, which lie one after another, and lets the cache misses overlap.
func (t *Table) FindAll(tuples []term.ID, rows []int32) {
	arity := t.Stride - 1
	for i := 0; i < len(rows) && len(t.slots) > cachedSlots; i++ {
		t.loaded += term.ID(t.slots[term.Hash(tuples[i*arity:][:arity])>>(t.shift&63)])
	}
	for i := range rows {
		rows[i] = int32(t.Row(tuples[i*arity:]))
	}
}

// cachedSlots is the size up to which a table stays in the processor's cache.
const cachedSlots = 1 << 15
