package integer

import "herbrand/engine/internal/budget"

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

// sortKeyed is Shell's sort, which is plain insertion for the short and nearly sorted lists of a search.
func sortKeyed(b *budget.Budget, items []keyed) {
	gap := 1
	for gap < len(items)/16 {
		gap = 3*gap + 1
	}
	for ; gap > 0; gap /= 3 {
		b.Spend(len(items))
		for i := gap; i < len(items); i++ {
			moved, j := items[i], i
			for ; j >= gap && items[j-gap].key > moved.key; j -= gap {
				items[j] = items[j-gap]
			}
			items[j] = moved
		}
	}
}
