package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// view is twice a variable, plus one for its negation. An upper bound is the lower bound
// of the opposite view, so each rule of propagation is written for lower bounds alone.
type view int32

// origin is the variable that is always 0.
const origin view = 0

func (v view) opposite() view { return v ^ 1 }
func (v view) variable() int  { return int(v >> 1) }

// signed converts between the value of a variable and that of its view.
func (v view) signed(value int64) int64 {
	if v&1 != 0 {
		return -value
	}
	return value
}

// none stands where there is no entry or watch.
const none = -1

// entry records that a lower bound rose.
type entry struct {
	bound int64
	// needed is how much of bound the explanation at hand relies on, or else unneeded.
	needed int64
	view   view
	// previous is the entry that the view had before. jump is an earlier one, so placed that any
	// is reached in logarithmic time (Myers), and depth is how many there are.
	previous, jump, depth int32
	// passed is the strongest threshold that bound reaches, or the head of the view's list.
	passed int32
	cause  cause
}

// mark holds the heights of the stacks before some literals of the search were read.
type mark struct{ read, entries, premises, deductions int32 }

// bounds holds the bounds of the variables, with the history that explains and undoes them.
type bounds struct {
	search *solve.Control
	budget *budget.Budget
	// lower and latest are indexed by view.
	lower   []int64
	latest  []int32
	entries []entry
	// The entries before facts hold at level 0.
	facts int32
	marks []mark
	// read is how much of the search's trail has been taken in.
	read int32

	thresholds []threshold
	// finger is the threshold that was last looked up.
	finger  int32
	watches watches

	premises   []support
	deductions []deduction
	linears    []*linear

	// Scratch space for explanations.
	pending heap
	reason  []solve.Literal
}

func (b *bounds) upper(v view) int64  { return -b.lower[v.opposite()] }
func (b *bounds) isFixed(v view) bool { return b.lower[v] == b.upper(v) }

// magnitude is the largest absolute value that a variable can have.
func (b *bounds) magnitude(v view) int64 { return max(-b.lower[v], b.upper(v)) }

// newVariable is called at level 0, outside all scopes.
func (b *bounds) newVariable(least, most int64) view {
	b.budget.Spend(4)
	first, head := view(len(b.lower)), b.newThresholdList()
	for i, bound := range [2]int64{least, -most} {
		b.lower = budget.Append(b.budget, b.lower, bound)
		b.latest = budget.Append(b.budget, b.latest, int32(len(b.entries)))
		b.entries = budget.Append(b.budget, b.entries, entry{
			bound: bound, needed: unneeded, view: first + view(i), previous: none, jump: int32(len(b.entries)), passed: head + int32(i),
		})
	}
	b.facts = int32(len(b.entries))
	return first
}

// raise lifts a lower bound, unless it is that high already. To pass the upper bound is a conflict.
func (b *bounds) raise(v view, bound int64, why cause) bool {
	if bound <= b.lower[v] {
		return true
	}
	index, previous := int32(len(b.entries)), b.latest[v]
	last := &b.entries[previous]
	passed, jump, depth := last.passed, previous, last.depth+1
	if far := &b.entries[last.jump]; last.depth-far.depth == far.depth-b.entries[far.jump].depth {
		jump = far.jump
	}
	if len(b.entries) == cap(b.entries) {
		b.entries = budget.Grow(b.budget, b.entries, 1)
	}
	b.entries = append(b.entries, entry{bound, unneeded, v, previous, jump, depth, passed, why})
	if most := b.upper(v); bound > most {
		b.needApart(index, b.latest[v.opposite()], bound-most-1)
		b.failAsNeeded()
		b.entries = b.entries[:index]
		return false
	}
	b.lower[v], b.latest[v] = bound, index
	for next := b.thresholds[passed].next; b.thresholds[next].bound <= bound; next = b.thresholds[next].next {
		b.entries[index].passed = next
		t := &b.thresholds[next]
		if !b.deduce(t.literal, cause{kind: byEntry, first: index}, t.bound) {
			return false
		}
	}
	return true
}

// before returns the entry that a view had when there were this many.
func (b *bounds) before(v view, time int32) int32 {
	index := b.latest[v]
	for index >= time {
		if e := &b.entries[index]; e.jump >= time {
			index = e.jump
		} else {
			index = e.previous
		}
	}
	return index
}

// unread returns the literals that the search has assigned since the last call.
func (b *bounds) unread() []solve.Literal {
	literals := b.search.Trail()[b.read:]
	if len(literals) > 0 {
		b.marks = budget.Append(b.budget, b.marks, mark{b.read, int32(len(b.entries)), int32(len(b.premises)), int32(len(b.deductions))})
		b.read += int32(len(literals))
	}
	return literals
}

// markAt returns the mark that was made at a height of the search's trail, which is below read.
func (b *bounds) markAt(height int32) int {
	place := len(b.marks) - 1
	for b.marks[place].read > height {
		place--
	}
	return place
}

// undo takes back all that came after so many marks.
func (b *bounds) undo(kept int) {
	m := b.marks[kept]
	for i := int32(len(b.entries)) - 1; i >= m.entries; i-- {
		e := &b.entries[i]
		b.lower[e.view], b.latest[e.view] = b.entries[e.previous].bound, e.previous
	}
	b.marks, b.read, b.facts = b.marks[:kept], m.read, min(b.facts, m.entries)
	b.entries, b.premises, b.deductions = b.entries[:m.entries], b.premises[:m.premises], b.deductions[:m.deductions]
}
