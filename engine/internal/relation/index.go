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
	estimates []estimate
}

// Path leads to a term in a row: a column, and then arguments of function terms.
type Path struct {
	Column  int
	Descent []Argument
}

// Into returns the path to an argument of the term to which p leads.
func (p Path) Into(function *term.Table, position int) Path {
	return Path{p.Column, append(slices.Clip(p.Descent), Argument{function, position})}
}

// Argument selects one argument of the rows of a function table.
type Argument struct {
	Function *term.Table
	Position int
}

// Key says what an index is keyed by. Rows that lack one of its paths are not in the index.
type Key []Path

func (k Key) equal(other Key) bool {
	return slices.EqualFunc(k, other, func(a, b Path) bool { return a.Column == b.Column && slices.Equal(a.Descent, b.Descent) })
}

// extract fills values with the key of a tuple, and reports whether it has one.
func (k Key) extract(tuple, values []term.ID) bool {
	for i := range k {
		id := tuple[k[i].Column]
		for _, argument := range k[i].Descent {
			args := argument.Function.Match(id)
			if args == nil {
				return false
			}
			id = args[argument.Position]
		}
		values[i] = id
	}
	return true
}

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
}

// HasIndex reports whether Index has been asked for this key.
func (r *Relation) HasIndex(key Key) bool { return r.findIndex(key) != nil }

func (r *Relation) findIndex(key Key) *Index {
	for _, index := range r.indexes {
		if index.key.equal(key) {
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
func (r *Relation) Project(key Key) Relation {
	keys, values, at := NewTable(len(key), r.budget), make([]term.ID, len(key)), term.Positions(len(key))
	for row := range r.Len {
		if r.budget.Spend(1); key.extract(r.Tuple(row), values) {
			keys.Insert(values, at)
		}
	}
	return Relation{Table: keys, Complete: true}
}

// ReleaseSearch frees what is only needed to find rows. They can still be read by number.
func (r *Relation) ReleaseSearch() { r.indexes, r.estimates, r.slots = nil, nil, nil }

// Update enters the rows that are new since the last time.
func (x *Index) Update() {
	if len(x.Next) < x.relation.Len {
		x.enterNewRows()
	}
}

func (x *Index) enterNewRows() {
	r := x.relation
	row, end, direction := len(x.Next), r.Len, 1
	if r.Complete {
		// No join will want only some of these rows, so chain them oldest first.
		row, end, direction = end-1, row-1, -1
	}
	x.Next = budget.Grow(r.budget, x.Next, r.Len-len(x.Next))[:r.Len]
	at := term.Positions(len(x.key))
	for ; row != end; row += direction {
		r.budget.Spend(1)
		if x.key.extract(r.Tuple(row), x.values) {
			chain, _ := x.Keys.Insert(x.values, at)
			x.Next[row] = x.Keys.Word(chain)
			x.Keys.SetWord(chain, int32(row+1))
		}
	}
}
