package relation

import (
	"math"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Spread describes how a relation's rows are spread over the values of a key.
type Spread struct {
	// Keys is the number of different keys, and Rows the number that a typical one has.
	Keys, Rows float64
}

type estimate struct {
	key    Key
	size   int
	spread Spread
}

// exactBelow is the size up to which every row is looked at.
const exactBelow = 128

// Spread estimates from a sample. It counts the pairs of rows that share a key, which
// weights a key by its rows, as a join does: one crowded key is not averaged away.
func (r *Relation) Spread(key Key) Spread {
	known := slices.IndexFunc(r.estimates, func(e estimate) bool { return e.key.Equal(key) })
	if known < 0 {
		known = len(r.estimates)
		r.estimates = append(r.estimates, estimate{key: slices.Clone(key), size: -1})
	}
	e := &r.estimates[known]
	if r.Len > e.size+e.size/2 || r.Len < e.size/2 {
		e.spread = r.sample(key)
		e.size = r.Len
	}
	return e.spread
}

func (r *Relation) sample(key Key) Spread {
	if r.Len <= 1 {
		return Spread{1, 1}
	}
	samples := r.Len
	if r.Len > exactBelow {
		samples = int(6 * math.Sqrt(float64(r.Len)))
	}
	r.budget.Spend(samples)
	// A slot has the high half of a key's hash, and how often it was met. Most relations are small enough for the stack.
	var fewSlots [2 * exactBelow]uint64
	var fewValues [8]term.ID
	slots, values := fewSlots[:], append(fewValues[:0], make([]term.ID, len(key))...)
	if samples > exactBelow {
		slots = budget.Make[uint64](r.budget, 2*samples)
	}
	var kept, pairs float64
	random := uint64(r.Len)
	for i := range samples {
		row := i
		if samples < r.Len {
			random = random*6364136223846793005 + 1442695040888963407
			row = int(random >> 32 * uint64(r.Len) >> 32)
		}
		if key.Extract(r.Tuple(row), values) {
			hash := term.Hash(values) >> 32
			at := hash * uint64(len(slots)) >> 32
			for slots[at] != 0 && slots[at]>>32 != hash {
				at = (at + 1) % uint64(len(slots))
			}
			pairs += float64(uint32(slots[at]))
			slots[at] = (hash<<32 | slots[at]) + 1
			kept++
		}
	}
	if kept < 2 {
		return Spread{1, 1}
	}
	total := kept * float64(r.Len) / float64(samples)
	rows := 1 + 2*pairs/kept
	if samples < r.Len {
		// A row drawn twice pairs with itself, which stands for the 1 above.
		rows = max(1, total*2*pairs/(kept*(kept-1)))
	}
	return Spread{Keys: total / rows, Rows: rows}
}
