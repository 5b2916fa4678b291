package join

import (
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Batch gathers the heads of a rule that derives only facts, which spares a call for each and lets the cache misses overlap.
type Batch struct {
	// Insert gets up to relation.Batch tuples, which lie one after another.
	Insert func(e *symbol.Extension, tuples []term.ID, count int)
	// While the store has a term above MaxLevel, matches go to the join's consumer instead.
	MaxLevel int

	tuples []term.ID
	count  int
}

// Collect has a join put the terms at some registers in a batch for an extension. The batch is empty after each run.
func (j *Join) Collect(b *Batch, e *symbol.Extension, at []int32) {
	last := &j.steps[len(j.steps)-1]
	j.batch, last.Op, last.Extension, last.In = b, collect, e, at
	if size := relation.Batch * len(at); size > len(b.tuples) {
		b.tuples = make([]term.ID, size)
	}
}

func (b *Batch) flush(e *symbol.Extension) {
	b.Insert(e, b.tuples, b.count)
	b.count = 0
}
