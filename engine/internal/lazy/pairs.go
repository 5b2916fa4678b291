package lazy

import (
	"math"
	"math/bits"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// pairs has a bit for each two literals that cannot hold together. Where constraints with two guessed
// atoms have millions of instances over thousands of atoms, that takes a hundredth of the memory of their clauses.
type pairs struct {
	control *solve.Control
	// literals are those that set off a lazy constraint, and numbers has for each literal its place there, plus one, or 0.
	literals []solve.Literal
	numbers  []int32
	// bits has a row of so many words for each of them.
	bits  []uint64
	words int
	// pruned is the choice with which prune goes on.
	pruned int
	// Scratch space.
	open, common []uint64
}

// newPairs returns a table of the pairs that a ground program forbids, or nil if that would take more than some bytes.
func newPairs(p *Propagator, room int64) *pairs {
	t := &pairs{control: p.control, numbers: budget.Make[int32](p.budget, len(p.watches.ends))}
	for l := range solve.Literal(len(t.numbers)) {
		if len(p.watches.of(l)) > 0 {
			t.literals = budget.Append(p.budget, t.literals, l)
			t.numbers[l] = int32(len(t.literals))
		}
	}
	if t.words = (len(t.literals) + 63) / 64; 8*int64(t.words)*int64(len(t.literals)) > room {
		return nil
	}
	t.bits, t.open, t.common = budget.Make[uint64](p.budget, t.words*len(t.literals)), make([]uint64, t.words), make([]uint64, t.words)
	for rule := p.ground.Rules(); rule.Next(); {
		if p.budget.Spend(1); len(rule.Head) == 0 && len(rule.Body) == 2 {
			t.add(p.solver.Literal(rule.Body[0]), p.solver.Literal(rule.Body[1]))
		}
	}
	return t
}

// row is empty for a literal that has none.
func (t *pairs) row(l solve.Literal) []uint64 {
	if int(l) >= len(t.numbers) || t.numbers[l] == 0 {
		return nil
	}
	return t.bits[int(t.numbers[l]-1)*t.words:][:t.words]
}

// add passes over a pair with a literal that has no row.
func (t *pairs) add(one, other solve.Literal) {
	if first, second := t.row(one), t.row(other); first != nil && second != nil {
		x, y := t.numbers[one]-1, t.numbers[other]-1
		first[y>>6] |= 1 << (y & 63)
		second[x>>6] |= 1 << (x & 63)
	}
}

// exclude makes the literals of a row false, and returns false at a conflict.
func (t *pairs) exclude(row []uint64, because []solve.Literal) bool {
	values := t.control.Values()
	t.control.Spend(4 * len(row))
	for i, word := range row {
		for ; word != 0; word &= word - 1 {
			if l := t.literals[i<<6+bits.TrailingZeros64(word)]; values[l] != solve.False && !t.control.Imply(l.Not(), because) {
				return false
			}
		}
	}
	return true
}

// findOpen marks the literals without a value.
func (t *pairs) findOpen() {
	values := t.control.Values()
	t.control.Spend(len(t.literals) / 4)
	clear(t.open)
	for i, l := range t.literals {
		if values[l] == solve.Unassigned {
			t.open[i>>6] |= 1 << (i & 63)
		}
	}
}

// gentlest returns the candidate that excludes the fewest open literals.
func (t *pairs) gentlest(candidates []solve.Literal) (best solve.Literal) {
	t.findOpen()
	t.control.Spend(len(candidates) * t.words / 4)
	fewest := math.MaxInt
	for _, l := range candidates {
		excluded := 0
		for i, word := range t.row(l) {
			excluded += bits.OnesCount64(word & t.open[i])
		}
		if excluded < fewest {
			best, fewest = l, excluded
		}
	}
	return best
}

// prune looks, at level 0, for a choice all of whose open members exclude the same literals, and makes those
// false. The solver would need a conflict for each. It returns false at a conflict.
func (t *pairs) prune(c *chooser) bool {
	c.catchUp()
	t.findOpen()
	for offset := range c.choices {
		i := (t.pruned + offset) % len(c.choices)
		if !c.isWanting(&c.choices[i]) {
			continue
		}
		open, left := c.openMembers(&c.choices[i]), uint64(1)
		copy(t.common, t.open)
		for k := 0; k < len(open) && left != 0; k++ {
			row := t.row(open[k])
			t.control.Spend(len(row) / 4)
			left = 0
			for w, word := range row {
				t.common[w] &= word
				left |= t.common[w]
			}
		}
		if left != 0 {
			t.pruned = i + 1
			return t.exclude(t.common, nil)
		}
	}
	return true
}
