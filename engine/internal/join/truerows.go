package join

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/relation"
)

// TrueRows is the rows of an extension that are true so far, as a stack. It mirrors each index that a join uses.
type TrueRows struct {
	stack   []int32
	indexes []*chains
	// rows is how many the extension had.
	rows   int
	budget *budget.Budget
}

// chains links the true rows that share a key of an index, the latest first. Links are rows plus one, as in the index.
type chains struct {
	// index is nil if all rows are one chain.
	index *relation.Index
	keys  []chain
	// keyOf has for each row its row in the index's keys, plus one, or 0 if it has no key.
	keyOf, next []int32
}

type chain struct{ first, count int32 }

// NewTrueRows returns an empty stack for so many rows.
func NewTrueRows(rows int, b *budget.Budget) *TrueRows { return &TrueRows{rows: rows, budget: b} }

// Len counts the true rows.
func (t *TrueRows) Len() int { return len(t.stack) }

// Push adds a row that has become true.
func (t *TrueRows) Push(row int32) {
	t.stack = budget.Append(t.budget, t.stack, row)
	for _, c := range t.indexes {
		c.link(row)
	}
}

// Pop takes the latest row back.
func (t *TrueRows) Pop() {
	row := t.stack[len(t.stack)-1]
	t.stack = t.stack[:len(t.stack)-1]
	for _, c := range t.indexes {
		if key := c.keyOf[row]; key != 0 {
			c.keys[key-1] = chain{c.next[row], c.keys[key-1].count - 1}
		}
	}
}

func (c *chains) link(row int32) {
	if key := c.keyOf[row]; key != 0 {
		c.next[row], c.keys[key-1] = c.keys[key-1].first, chain{row + 1, c.keys[key-1].count + 1}
	}
}

// chainedBy returns the chains for an index, which is up to date and is not built again, or for nil.
func (t *TrueRows) chainedBy(index *relation.Index) *chains {
	for _, c := range t.indexes {
		if c.index == index {
			return c
		}
	}
	t.budget.Spend(t.rows)
	c := &chains{index: index, keys: make([]chain, 1), keyOf: budget.Make[int32](t.budget, t.rows), next: budget.Make[int32](t.budget, t.rows)}
	if index == nil {
		for row := range c.keyOf {
			c.keyOf[row] = 1
		}
	} else {
		c.keys = budget.Make[chain](t.budget, index.Keys.Len)
		for key := range index.Keys.Len {
			for link := index.Keys.Word(key); link != 0; link = index.Next[link-1] {
				if int(link) <= t.rows {
					c.keyOf[link-1] = int32(key + 1)
				}
			}
		}
	}
	for _, row := range t.stack {
		c.link(row)
	}
	t.indexes = append(t.indexes, c)
	return c
}
