package solve

import (
	"unsafe"

	"herbrand/engine/internal/budget"
)

// multimap lists numbers under dense keys, in two flat arrays.
type multimap struct{ starts, items []int32 }

// newMultimap collects the pairs that each gives to add. It calls each twice.
func newMultimap(b *budget.Budget, keys int, each func(add func(key, item int32))) multimap {
	starts := budget.Make[int32](b, keys+2)
	each(func(key, _ int32) {
		b.Spend(1)
		starts[key+2]++
	})
	for key := 2; key < len(starts); key++ {
		starts[key] += starts[key-1]
	}
	items := budget.Make[int32](b, int(starts[keys+1]))
	each(func(key, item int32) {
		b.Spend(1)
		items[starts[key+1]] = item
		starts[key+1]++
	})
	return multimap{starts[:keys+1], items}
}

func (m *multimap) at(key int32) []int32 { return m.items[m.starts[key]:m.starts[key+1]] }

// within is at, for a key that may be newer than the map.
func (m *multimap) within(key int32) []int32 {
	if int(key)+1 >= len(m.starts) {
		return nil
	}
	return m.at(key)
}

// reserved returns s with room for extra more elements. The solver's arrays are large and most grow little once
// they are filled, so doubling would waste memory: the first filling gets an eighth to spare, and later ones a half.
func reserved[T any](b *budget.Budget, s []T, extra int) []T {
	if len(s)+extra <= cap(s) {
		return s
	}
	var element T
	needed := len(s) + extra
	grown := make([]T, b.Afford(needed, needed+len(s)/2+extra/8+min(extra, 1<<10)/2+8, int(unsafe.Sizeof(element))))
	return grown[:copy(grown, s)]
}

// resized returns s with the given length. Elements beyond the old length are zero.
func resized[T any](b *budget.Budget, s []T, length int) []T {
	old := len(s)
	if length > cap(s) {
		return reserved(b, s, length-old)[:length]
	}
	s = s[:length]
	clear(s[min(old, length):])
	return s
}

// The sorts below use insertion, which needs no calls, for as long as the input looks short or nearly sorted.
const movesPerInsertion = 8

func sortLiterals(b *budget.Budget, literals []Literal) {
	for i, moves := 1, 0; i < len(literals); i++ {
		l, j := literals[i], i
		for ; j > 0 && literals[j-1] > l; j-- {
			literals[j] = literals[j-1]
		}
		literals[j] = l
		if moves += i - j; moves > movesPerInsertion*i {
			budget.Sort(b, literals, func(x, y Literal) int {
				b.Spend(1)
				return int(x) - int(y)
			})
			return
		}
	}
}

// termOrder is a mask on the weights by which terms are sorted, descending, before their literals.
type termOrder int64

const (
	byLiteral     termOrder = 0
	heaviestFirst termOrder = -1
)

func (o termOrder) before(x, y Term) bool {
	first, second := x.Weight&int64(o), y.Weight&int64(o)
	return first > second || first == second && x.Literal < y.Literal
}

func sortTerms(b *budget.Budget, terms []Term, order termOrder) {
	for i, moves := 1, 0; i < len(terms); i++ {
		b.Spend(1)
		t, j := terms[i], i
		for ; j > 0 && order.before(t, terms[j-1]); j-- {
			terms[j] = terms[j-1]
		}
		terms[j] = t
		if moves += i - j; moves > movesPerInsertion*i {
			budget.Sort(b, terms, func(x, y Term) int {
				if b.Spend(1); order.before(x, y) {
					return -1
				} else if order.before(y, x) {
					return 1
				}
				return 0
			})
			return
		}
	}
}

func hashLiterals(literals []Literal) (hash uint64) {
	for _, l := range literals {
		hash = (hash + uint64(l)) * 0x9E3779B97F4A7C15
		hash ^= hash >> 32
	}
	return hash
}
