package lazy

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/solve"
)

// The values of an atom that can be watched for.
const (
	whenTrue = iota
	whenFalse
)

// watch says that a row of a table gets a value.
type watch struct {
	row   int32
	table uint32
	value uint8
}

// watches lists them by the literal of the search that gives the value. Equivalent atoms share one.
type watches struct {
	// Those of literal l are all[ends[l]:ends[l+1]].
	ends []int32
	all  []watch
}

// newWatches also pushes the rows that are always true.
func newWatches(tables []*table, a *join.Assignment, variables int, b *budget.Budget) watches {
	w := watches{ends: budget.Make[int32](b, 2*variables+2)}
	each := func(visit func(l uint32, found watch)) {
		for i, t := range tables {
			b.Spend(t.Len)
			for row := range t.Len {
				l := a.Literals[t.Word(row)]
				for value, triggers := range t.triggers {
					if len(triggers) > 0 && solve.Literal(l).Variable() != 0 {
						visit(l^uint32(value), watch{int32(row), uint32(i), uint8(value)})
					}
				}
			}
		}
	}
	each(func(l uint32, _ watch) { w.ends[l+2]++ })
	for l := 1; l < len(w.ends); l++ {
		w.ends[l] += w.ends[l-1]
	}
	w.all = budget.Make[watch](b, int(w.ends[len(w.ends)-1]))
	each(func(l uint32, found watch) {
		w.all[w.ends[l+1]] = found
		w.ends[l+1]++
	})
	for _, t := range tables {
		for row := 0; row < t.Len && t.trueRows != nil; row++ {
			if solve.Literal(a.Literals[t.Word(row)]) == solve.Always {
				t.trueRows.Push(int32(row))
			}
		}
	}
	return w
}

// of takes any literal, also that of a variable which was made later.
func (w *watches) of(l solve.Literal) []watch {
	if int(l)+2 >= len(w.ends) {
		return nil
	}
	return w.all[w.ends[l]:w.ends[l+1]]
}
