package lazy

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// watches lists, for each literal of the search, what has to be done when it becomes true.
type watches struct {
	// Those of literal l are all[ends[l]:ends[l+1]].
	ends []int32
	all  []watch
}

// watch says that an item of some list gets a value: a row of a table, or a member of a choice.
type watch struct {
	listAndValue, item int32
}

// The values that can be watched for.
const (
	whenTrue = iota
	whenFalse
)

func newWatch(list, value, item int) watch { return watch{int32(list<<1 | value), int32(item)} }

func (w watch) list() int32  { return w.listAndValue >> 1 }
func (w watch) value() int32 { return w.listAndValue & 1 }

// entry is a watch that has been followed up, with the place of its literal on the trail.
type entry struct {
	place int32
	watch watch
}

// newWatches takes those that each visits, which it calls twice.
func newWatches(variables int, b *budget.Budget, each func(visit func(solve.Literal, watch))) watches {
	w := watches{ends: budget.Make[int32](b, 2*variables+2)}
	each(func(l solve.Literal, _ watch) { w.ends[l+2]++ })
	for l := 1; l < len(w.ends); l++ {
		w.ends[l] += w.ends[l-1]
	}
	w.all = budget.Make[watch](b, int(w.ends[len(w.ends)-1]))
	b.Spend(len(w.ends) + len(w.all))
	each(func(l solve.Literal, found watch) {
		w.all[w.ends[l+1]] = found
		w.ends[l+1]++
	})
	return w
}

// of takes any literal, also that of a variable which was made later.
func (w *watches) of(l solve.Literal) []watch {
	if int(l)+2 >= len(w.ends) {
		return nil
	}
	return w.all[w.ends[l]:w.ends[l+1]]
}
