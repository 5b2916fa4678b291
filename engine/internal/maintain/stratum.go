package maintain

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/symbol"
)

// Member is the facts of a predicate, with what lasts of their maintenance.
//
// In a recursive stratum each row has a rank, and unless it is an input, a derivation from rows of lower rank.
// At first that is the order in which they came. Ranks are written down only when they are needed.
type Member struct {
	*symbol.Extension
	ranks  []float64
	totals totals
}

// ForgetRules says that the rules for the predicate have been read again.
func (m *Member) ForgetRules() { m.totals = totals{} }

// Clock gives out ranks.
type Clock float64

// Stamp ranks the rows that are new. In a stratum of several predicates it must follow each run of a rule.
func (c *Clock) Stamp(m *Member, b *budget.Budget) {
	for m.ranks = budget.Grow(b, m.ranks, m.Len-len(m.ranks)); len(m.ranks) < m.Len; {
		*c++
		m.ranks = append(m.ranks, float64(*c))
	}
}

// Stratum is predicates that have only facts, and depend on each other, if at all, through positive atoms.
type Stratum struct {
	// Members are in the order of their predicates' indexes.
	Members []*Member
	// Rules are all that derive them.
	Rules []*core.Rule
	Clock *Clock
}

// fact is a row of a member.
type fact struct{ member, row int32 }

// refuted is the rank of a row that is about to be removed.
const refuted = math.MaxFloat64

const outside = -1

func (s *Stratum) memberOf(p *core.Predicate) int32 {
	for low, high := 0, len(s.Members); p != nil && low < high; {
		middle := (low + high) >> 1
		switch index := s.Members[middle].Predicate.Index; {
		case index == p.Index:
			return int32(middle)
		case index < p.Index:
			low = middle + 1
		default:
			high = middle
		}
	}
	return outside
}

// ranked is a fact in a queue, or the number of something that stands for one.
type ranked struct {
	rank float64
	fact
}

// queue is a binary heap with the lowest rank first.
type queue []ranked

func (q *queue) push(b *budget.Budget, item ranked) {
	*q = budget.Append(b, *q, item)
	heap, at := *q, len(*q)-1
	for ; at > 0 && item.rank < heap[(at-1)/2].rank; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = item
}

func (q *queue) pop() ranked {
	heap := *q
	first, item, end, at := heap[0], heap[len(heap)-1], len(heap)-1, 0
	for child := 1; child < end; at, child = child, 2*child+1 {
		if child+1 < end && heap[child+1].rank < heap[child].rank {
			child++
		}
		if heap[child].rank >= item.rank {
			break
		}
		heap[at] = heap[child]
	}
	heap[at], *q = item, heap[:end]
	return first
}
