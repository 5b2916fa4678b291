package ground

import (
	"math/bits"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// values appends every value that an aggregate might take.
func (x *instance) values(values []term.ID) []term.ID {
	a := x.aggregate
	if a.isExtremum() {
		values = append(budget.Grow(a.budget, values, 1+len(x.uncertain)), a.eval.Value(a.Function, x.Total))
		for i := range x.uncertain {
			values = append(values, x.uncertain[i].term)
		}
		return a.terms.SortDistinct(values)
	}
	numbers := a.weights[:0]
	if a.Function == lang.Times {
		for _, p := range x.productsOf(term.MaxInteger + 1) {
			numbers = append(numbers, p.value)
		}
	} else {
		numbers = x.subsetSums(numbers)
	}
	a.weights, values = numbers, budget.Grow(a.budget, values, len(numbers))
	for _, n := range numbers {
		if evaluate.Magnitude(n) > term.MaxInteger {
			a.machine.Fault = &join.Fault{Span: a.span, What: "the value of this aggregate"}
			break
		}
		values = append(values, a.terms.Integer(n))
		a.eval.Program.CheckWrapping(values[len(values)-1], a.span, a.eval.Log)
	}
	return values
}

const maxSpanOfBits = 1 << 28

// subsetSums appends, in order, the sums of the certain tuples with any of the others.
func (x *instance) subsetSums(sums []int64) []int64 {
	a := x.aggregate
	sums = append(sums, x.Number)
	if !slices.ContainsFunc(x.uncertain, func(w weighted) bool { return w.weight != 1 }) {
		for i := range x.uncertain {
			sums = budget.Append(a.budget, sums, x.Number+int64(i)+1)
		}
		return sums
	}
	// Sums that lie close together are quicker as bits, and few that are far apart as a list.
	if span := x.gain - x.loss; span < maxSpanOfBits && span>>min(len(x.uncertain), 62) < 64 {
		return x.sumsByBits(sums[:len(sums)-1])
	}
	var merged []int64
	for _, w := range x.uncertain {
		a.budget.Spend(len(sums))
		merged = budget.Grow(a.budget, merged[:0], 2*len(sums))
		shifted := 0
		for _, sum := range sums {
			for ; shifted < len(sums) && sums[shifted]+w.weight <= sum; shifted++ {
				if sums[shifted]+w.weight < sum {
					merged = append(merged, sums[shifted]+w.weight)
				}
			}
			merged = append(merged, sum)
		}
		for _, sum := range sums[shifted:] {
			merged = append(merged, sum+w.weight)
		}
		sums, merged = merged, sums
	}
	return sums
}

func (x *instance) sumsByBits(sums []int64) []int64 {
	b := x.aggregate.budget
	// Bit n stands for the least sum plus n. To leave out a negative weight is to add its size.
	reached, span := budget.Make[uint64](b, int((x.gain-x.loss)>>6)+2), int64(0)
	reached[0] = 1
	for i := range x.uncertain {
		size := evaluate.Magnitude(x.uncertain[i].weight)
		b.Spend(int(span >> 8))
		for word := span >> 6; word >= 0; word-- {
			before := reached[word]
			reached[word+size>>6+1] |= before >> (64 - size&63)
			reached[word+size>>6] |= before << (size & 63)
		}
		span += size
	}
	for i, word := range reached {
		for ; word != 0; word &= word - 1 {
			sums = budget.Append(b, sums, x.Number+x.loss+int64(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return sums
}
