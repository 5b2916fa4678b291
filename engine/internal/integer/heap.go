package integer

import (
	"cmp"

	"herbrand/engine/internal/budget"
)

type keyed struct {
	key  int64
	item int32
}

// heap yields its items by ascending key.
type heap []keyed

func (h *heap) push(b *budget.Budget, key int64, item int32) {
	if len(*h) == cap(*h) {
		*h = budget.Grow(b, *h, 1)
	}
	items := (*h)[:len(*h)+1]
	place := len(items) - 1
	for ; place > 0 && items[(place-1)/2].key > key; place = (place - 1) / 2 {
		items[place] = items[(place-1)/2]
	}
	items[place], *h = keyed{key, item}, items
}

func (h *heap) pop() keyed {
	items := *h
	first, last := items[0], items[len(items)-1]
	*h = items[:len(items)-1]
	place := 0
	for child := 1; child < len(items)-1; child = 2*place + 1 {
		if items[child+1].key < items[child].key {
			child++
		}
		if items[child].key >= last.key {
			break
		}
		items[place], place = items[child], child
	}
	items[place] = last
	return first
}

// movesPerInsertion is how far from sorted a list may be for insertion, which needs no calls, to finish it.
const movesPerInsertion = 8

// sortKeyed is stable, and quick for the short and nearly sorted lists of a search.
func sortKeyed(b *budget.Budget, items []keyed) {
	b.Spend(len(items))
	for i, moves := 1, 0; i < len(items); i++ {
		moved, j := items[i], i
		for ; j > 0 && items[j-1].key > moved.key; j-- {
			items[j] = items[j-1]
		}
		items[j] = moved
		if moves += i - j; moves > movesPerInsertion*len(items) {
			budget.Sort(b, items, func(x, y keyed) int { return cmp.Compare(x.key, y.key) })
			return
		}
	}
}
