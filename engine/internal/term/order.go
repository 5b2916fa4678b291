package term

import (
	"cmp"
	"slices"
	"strings"

	"herbrand/engine/internal/budget"
)

// Compare orders two terms as clingo does: by kind, then by sign, arity and name,
// then by the first argument that differs. It returns -1, 0 or 1.
func (s *Store) Compare(a, b ID) int {
	// Equal subterms have equal ids, so only one pair of arguments is ever entered.
	for a != b {
		s.budget.Spend(1)
		if a&b&1 != 0 {
			return cmp.Compare(int32(a), int32(b))
		}
		kind := s.Kind(a)
		if other := s.Kind(b); kind != other {
			return cmp.Compare(kind, other)
		}
		if kind == KindInteger {
			x, _ := s.IntegerValue(a)
			y, _ := s.IntegerValue(b)
			return cmp.Compare(x, y)
		}
		left, right := s.TableOf(a), s.TableOf(b)
		if left != right || left.Arity == 0 {
			return CompareSymbols(Symbol{s.Name(a), left.Arity, left.Negated}, Symbol{s.Name(b), right.Arity, right.Negated})
		}
		x, y := s.Args(a), s.Args(b)
		i := 0
		for x[i] == y[i] {
			i++
		}
		a, b = x[i], y[i]
	}
	return 0
}

// CompareTuples orders two tuples of one length.
func (s *Store) CompareTuples(a, b []ID) int {
	for i, id := range a {
		if id != b[i] {
			return s.Compare(id, b[i])
		}
	}
	return 0
}

// Symbol is the name, arity and sign of a function or a predicate.
type Symbol struct {
	Name    string
	Arity   int
	Negated bool
}

// CompareSymbols orders symbols as the terms that they head.
func CompareSymbols(a, b Symbol) int {
	switch {
	case (a.Arity == 0) != (b.Arity == 0):
		return cmp.Compare(a.Arity, b.Arity)
	case a.Negated && !b.Negated:
		return 1
	case b.Negated && !a.Negated:
		return -1
	case a.Arity != b.Arity:
		return cmp.Compare(a.Arity, b.Arity)
	}
	return strings.Compare(a.Name, b.Name)
}

// SortDistinct sorts ids in term order, in place, and drops repeats.
func (s *Store) SortDistinct(ids []ID) []ID {
	budget.Sort(s.budget, ids, s.Compare)
	return slices.Compact(ids)
}
