package ground

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// verdict is the truth of an aggregate: false, or the conjunction of some literals, which may lie in scratch space.
type verdict struct {
	possible    bool
	conjunction []literal
}

// keptVerdict is a range of an aggregate's literals; it is false if start is negative.
type keptVerdict struct{ start, end int32 }

var (
	isTrue    = verdict{possible: true}
	isFalse   = verdict{}
	isUnknown = verdict{true, []literal{unknown}}
)

func (v verdict) isTrue() bool { return v.possible && len(v.conjunction) == 0 }

// Values is that of join.Aggregate.
func (a *aggregate) Values(values, registers []term.ID) []term.ID {
	return a.instanceOf(registers).values(values)
}

// Calls is that of join.Aggregate.
func (a *aggregate) Calls() bool { return a.calls }

// Decide is that of join.Aggregate.
func (a *aggregate) Decide(registers []term.ID, guards []int32, assigned bool) ([]literal, bool) {
	var v verdict
	if a.progress != nil && !assigned {
		v = a.progress.probe(registers, guards)
	} else {
		v = a.verdictOf(registers, guards)
	}
	a.out.attendIfDue()
	return v.conjunction, v.possible
}

func (a *aggregate) verdictOf(registers []term.ID, guards []int32) verdict {
	var x *instance
	if !a.fixedGuards {
		if x = a.instanceOf(registers); len(x.uncertain) == 0 {
			return a.judge(x, registers, guards)
		}
	}
	row, added := a.byGuards.Insert(registers, a.globalsAndGuards)
	if added {
		a.machine.CommitIfHeld(registers, a.globalsAndGuards)
		if a.Function == lang.Conjunction {
			a.keep(conjunction{a}.ground(registers, nil))
		} else {
			if x == nil {
				a.uncertain = a.uncertain[:0]
				x = a.use(a.summarise(registers), row)
			}
			a.keep(a.judge(x, registers, guards))
		}
	}
	if kept := a.verdicts[row]; kept.start >= 0 {
		return verdict{true, a.literals[kept.start:kept.end]}
	}
	return isFalse
}

func (a *aggregate) keep(v verdict) {
	kept := keptVerdict{start: -1}
	if v.possible {
		kept.start = int32(len(a.literals))
		a.literals = append(budget.Grow(a.budget, a.literals, len(v.conjunction)), v.conjunction...)
		kept.end = int32(len(a.literals))
	}
	a.verdicts = budget.Append(a.budget, a.verdicts, kept)
}

// judge returns the truth of an aggregate with its sign.
func (a *aggregate) judge(x *instance, registers []term.ID, guards []int32) verdict {
	// DLV drops an instance whose #min or #max has no tuple at all, even under "not".
	if a.eval.Program.DLV && a.isExtremum() && x.Extreme == term.None && x.best == term.None && !(a.out.probing && a.growing) {
		return isFalse
	}
	return a.withSign(x.evaluate(registers, guards))
}

// withSign applies the "not" before an aggregate.
func (a *aggregate) withSign(v verdict) verdict {
	switch {
	case a.sign == lang.Positive:
		return v
	case a.out.probing && !v.isTrue() && (v.possible || a.growing):
		// Under "not" the final answer set decides, and that may hold tuples not found yet.
		return isUnknown
	case len(v.conjunction) == 0:
		return verdict{possible: v.possible == (a.sign == lang.NotNot)}
	case a.sign == lang.Not:
		return verdict{true, append(a.required[:0], a.negate(a.out.all(v.conjunction)))}
	case a.recursive:
		return verdict{true, []literal{a.negate(a.negate(a.out.all(v.conjunction)))}}
	}
	return v
}

// negate returns "not l". Within a recursion, "not not x" must not turn into support by x.
func (a *aggregate) negate(l literal) literal {
	if l < 0 && a.recursive {
		return a.out.notNot(-l)
	}
	return -l
}
