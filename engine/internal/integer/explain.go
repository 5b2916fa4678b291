package integer

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

type causeKind uint8

// The kinds of causes, with what first and second hold.
const (
	byLiteral  causeKind = iota // a true literal
	byEdge                      // the edge's literal, and the entry that it leads from
	byLinear                    // the linear constraint, and the term that was bounded
	byPremises                  // the start and the end of the premises

	// The rest are causes of literals alone.

	byEntry     // the entry that passed a threshold
	byClash     // two entries that cannot both hold if the literal is false
	byViolation // the linear constraint, and how many entries there were
)

// cause says why a bound rose or a literal was implied.
type cause struct {
	kind          causeKind
	first, second int32
}

// premise says that a literal is true and that a view is at least a bound. Either half may be left zero.
type premise struct {
	literal solve.Literal
	view    view
	bound   int64
}

// support is a premise, with the entry that its view had when it was given.
type support struct {
	literal solve.Literal
	entry   int32
	bound   int64
}

// deduction is why a literal was implied. The amount is the bound of byEntry, and the slack of byClash.
type deduction struct {
	cause  cause
	amount int64
}

const unneeded = math.MinInt64

// given adds a premise to those that the next call of since gathers.
func (b *bounds) given(p premise) {
	b.premises = budget.Append(b.budget, b.premises, support{p.literal, b.latest[p.view], p.bound})
}

// since is the cause that consists of the premises from start on.
func (b *bounds) since(start int) cause {
	return cause{byPremises, int32(start), int32(len(b.premises))}
}

// because is the cause that consists of some premises.
func (b *bounds) because(premises ...premise) cause {
	start := len(b.premises)
	for _, p := range premises {
		b.given(p)
	}
	return b.since(start)
}

// current is the premise that a view has its present lower bound.
func (b *bounds) current(v view) premise { return premise{view: v, bound: b.lower[v]} }

// deduce implies a literal, which may be Never. It returns false at a conflict.
func (b *bounds) deduce(l solve.Literal, why cause, amount int64) bool {
	switch b.search.Value(l) {
	case solve.True:
		return true
	case solve.False:
		b.needLiteral(l.Not())
		b.needDeduction(deduction{why, amount})
		return b.failAsNeeded()
	}
	b.deductions = budget.Append(b.budget, b.deductions, deduction{why, amount})
	return b.search.ImplyLazily(l, uint32(len(b.deductions)-1))
}

// An explanation is gathered by the methods that start with need, and ended by trace.

func (b *bounds) needDeduction(d deduction) {
	switch d.cause.kind {
	case byEntry:
		b.needCause(d.cause.first, d.amount)
	case byClash:
		b.needApart(d.cause.first, d.cause.second, d.amount)
	case byViolation:
		b.linears[d.cause.first].needOthers(b, none, 0, d.cause.second)
	default:
		b.needPremises(d.cause)
	}
}

func (b *bounds) needLiteral(l solve.Literal) {
	if l != solve.Always {
		b.reason = budget.Append(b.budget, b.reason, l.Not())
	}
}

func (b *bounds) needPremises(why cause) {
	for _, p := range b.premises[why.first:why.second] {
		b.needLiteral(p.literal)
		b.need(p.entry, p.bound)
	}
}

// firstReaching goes back from an entry to the first of its view that reaches a bound, or to a fact.
func (b *bounds) firstReaching(index int32, bound int64) int32 {
	for index >= b.facts {
		e := &b.entries[index]
		if b.entries[e.previous].bound < bound {
			break
		}
		if index = e.previous; b.entries[e.jump].bound >= bound {
			index = e.jump
		}
	}
	return index
}

// need relies on a bound that an entry reaches.
func (b *bounds) need(index int32, bound int64) {
	if index = b.firstReaching(index, bound); index < b.facts {
		return
	}
	e := &b.entries[index]
	if e.needed == unneeded {
		b.pending.push(b.budget, -int64(index), index)
	}
	e.needed = max(e.needed, bound)
}

// needApart relies on two entries, whose bounds may together be lower by slack.
// Weaker bounds have earlier and fewer causes.
func (b *bounds) needApart(first, second int32, slack int64) {
	if first < second {
		first, second = second, first
	}
	enough := b.entries[first].bound - slack
	first = b.firstReaching(first, enough)
	slack = b.entries[first].bound - enough
	if index := b.firstReaching(second, b.entries[second].bound-slack); first < b.facts {
		b.need(index, b.entries[second].bound-slack)
	} else {
		b.need(first, enough+b.entries[second].bound-b.entries[index].bound)
		b.need(index, b.entries[index].bound)
	}
}

// needCause relies on what made an entry reach a bound.
func (b *bounds) needCause(index int32, bound int64) {
	e := &b.entries[index]
	switch why := e.cause; why.kind {
	case byLiteral:
		b.needLiteral(solve.Literal(why.first))
	case byEdge:
		b.needLiteral(solve.Literal(why.first))
		b.need(why.second, b.entries[why.second].bound-(e.bound-bound))
	case byLinear:
		l := b.linears[why.first]
		b.needLiteral(l.guard)
		l.needOthers(b, why.second, 1-bound, index)
	default:
		b.needPremises(why)
	}
}

// trace replaces the needed bounds by literals, latest first so that each is visited once. It returns the
// negations of all that is needed, valid until the next explanation.
func (b *bounds) trace() []solve.Literal {
	steps := 1
	for ; len(b.pending) > 0; steps++ {
		index := b.pending.pop().item
		e := &b.entries[index]
		bound, t, weakest := e.needed, e.passed, int32(none)
		e.needed = unneeded
		for end := b.entries[e.previous].passed; t != end && b.thresholds[t].bound >= bound; t = b.weaker(t) {
			weakest = t
		}
		if weakest != none {
			b.needLiteral(b.thresholds[weakest].literal)
		} else {
			b.needCause(index, bound)
		}
	}
	reason := b.reason
	b.reason = reason[:0]
	b.search.Spend(2 * steps)
	return reason
}

// failAsNeeded reports that what is needed is contradictory, and returns false.
func (b *bounds) failAsNeeded() bool { return b.search.Fail(b.trace()) }
