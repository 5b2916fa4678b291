package relation

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Relation is a table with the indexes that joins have asked for.
type Relation struct {
	Table
	// Complete says that no more rows are expected.
	Complete bool

	indexes   []*Index
	sorted    []*Sorted
	estimates []estimate
	// Scans counts the joins that were planned to read all rows, although they need only some.
	Scans int
}

// Crowded reports whether so many keys have been asked for that further ones should be shared.
func (r *Relation) Crowded() bool { return len(r.indexes) > 24 || len(r.estimates) > 96 }

// Index chains the rows that share a key. Rows added by a later Update come first,
// so a join skips those that are too new for it at the front of a chain.
type Index struct {
	// Keys has a row per key, whose word is the first row of the chain plus one.
	Keys Table
	// Next gives for each row the next in its chain, plus one, or 0 at the end.
	Next []int32

	relation *Relation
	key      Key
	values   []term.ID
	// previous is Next backwards. It is made when a row is first removed.
	previous []int32
	// newestFirst says that the chains must be in that order, and reversed that some are not.
	newestFirst, reversed bool
	// entering is set during an Update, so that the next one starts again if that is cut short.
	entering bool
}

// HasIndex reports whether Index has been asked for this key.
func (r *Relation) HasIndex(key Key) bool { return r.findIndex(key) != nil }

func (r *Relation) findIndex(key Key) *Index {
	for _, index := range r.indexes {
		if index.key.Equal(key) {
			return index
		}
	}
	return nil
}

// Index returns the index by a key. It holds no rows until Update.
func (r *Relation) Index(key Key) *Index {
	index := r.findIndex(key)
	if index == nil {
		index = &Index{Keys: NewTable(len(key), r.budget), relation: r, key: slices.Clone(key), values: make([]term.ID, len(key))}
		r.indexes = append(r.indexes, index)
	}
	return index
}

// Project returns the keys that the rows have now.
func (r *Relation) Project(key Key) Table {
	keys, values, at := NewTable(len(key), r.budget), make([]term.ID, len(key)), term.Positions(len(key))
	for row := range r.Len {
		if r.budget.Spend(1); key.Extract(r.Tuple(row), values) {
			keys.Insert(values, at)
		}
	}
	return keys
}

// ReleaseSearch frees what is only needed to find rows. They can still be read by number.
func (r *Relation) ReleaseSearch() { r.indexes, r.sorted, r.estimates, r.slots = nil, nil, nil, nil }

// First returns the first row, plus one, with the key that terms holds at the positions at, or 0.
func (x *Index) First(terms []term.ID, at []int32) int32 {
	if chain := x.Keys.Find(terms, at); chain != Missing {
		return x.Keys.Word(chain)
	}
	return 0
}

// KeepNewestFirst lets joins match any range of rows, even of a relation that is or was complete.
func (x *Index) KeepNewestFirst() {
	if x.newestFirst = true; x.reversed {
		x.Keys, x.Next, x.previous, x.reversed = NewTable(len(x.key), x.relation.budget), nil, nil, false
	}
}

// Update enters the rows that are new since the last time.
func (x *Index) Update() {
	if len(x.Next) < x.relation.Len {
		x.enterNewRows()
	}
}

func (x *Index) enterNewRows() {
	r := x.relation
	if x.entering {
		x.Keys, x.Next, x.previous = NewTable(len(x.key), r.budget), nil, nil
	}
	x.entering = true
	row, end, direction := len(x.Next), r.Len, 1
	if r.Complete && !x.newestFirst {
		// No join will want only some of these rows, so chain them oldest first.
		row, end, direction, x.reversed = end-1, row-1, -1, true
	}
	next := budget.Grow(r.budget, x.Next, r.Len-len(x.Next))[:r.Len]
	at := term.Positions(len(x.key))
	for ; row != end; row += direction {
		r.budget.Spend(1)
		if next[row] = 0; x.key.Extract(r.Tuple(row), x.values) {
			chain, _ := x.Keys.Insert(x.values, at)
			next[row] = x.Keys.Word(chain)
			x.Keys.SetWord(chain, int32(row+1))
		}
	}
	x.Next, x.entering = next, false
}
