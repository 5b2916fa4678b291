package ground

import (
	"slices"

	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// inequality says that the weights of the uncertain tuples that count reach bound, or
// if negated that they do not. For #min and #max a tuple weighs 1 if it beats threshold
// (or equals it, if inclusive), and otherwise 0.
type inequality struct {
	bound              int64
	threshold          term.ID
	inclusive, negated bool
}

func (q inequality) not() inequality {
	q.negated = !q.negated
	return q
}

// clause is a disjunction of one inequality, or two for "!=".
type clause struct {
	parts [2]inequality
	size  int
}

func (a *aggregate) weightIn(q inequality, w *weighted) int64 {
	if !a.isExtremum() {
		return w.weight
	}
	if order := a.eval.Beats(a.Function, w.term, q.threshold); order > 0 || order == 0 && q.inclusive {
		return 1
	}
	return 0
}

// truthOf reports whether an inequality holds for some choice of tuples, and for all.
func (x *instance) truthOf(q inequality) (some, all bool) {
	a := x.aggregate
	least, most := x.loss, x.gain
	if x.best != term.None {
		most = a.weightIn(q, &weighted{term: x.best})
	}
	if q.negated {
		return least < q.bound, most < q.bound
	}
	return most >= q.bound, least >= q.bound
}

// thresholds returns the inequalities for "the value is at least that of the guard"
// and "is beyond it", where beyond means below for #min.
func (x *instance) thresholds(guard term.ID) (reaches, exceeds inequality) {
	a := x.aggregate
	if a.isExtremum() {
		reaches, exceeds = inequality{bound: 1, threshold: guard, inclusive: true}, inequality{bound: 1, threshold: guard}
		if order := a.eval.Beats(a.Function, a.eval.Value(a.Function, x.Total), guard); order > 0 {
			reaches.bound, exceeds.bound = 0, 0
		} else if order == 0 {
			reaches.bound = 0
		}
		return reaches, exceeds
	}
	value, isInteger := a.terms.IntegerValue(guard)
	if isInteger {
		return inequality{bound: value - x.Number}, inequality{bound: value - x.Number + 1}
	}
	// Every other term lies on one side of all integers.
	beyondAll := inequality{bound: int64(a.terms.Compare(guard, term.Small(0))) << 62}
	return beyondAll, beyondAll
}

// clausesOf appends the meaning of the guards.
func (x *instance) clausesOf(clauses []clause, registers []term.ID, guards []int32) []clause {
	a := x.aggregate
	require := func(q inequality) { clauses = append(clauses, clause{parts: [2]inequality{q}, size: 1}) }
	for i, relation := range a.Guards {
		reaches, exceeds := x.thresholds(registers[guards[i]])
		if a.Function == lang.Min {
			relation = relation.Converse()
		}
		switch relation {
		case term.NotEqual:
			clauses = append(clauses, clause{[2]inequality{reaches.not(), exceeds}, 2})
		case term.Greater:
			require(exceeds)
		case term.Less:
			require(reaches.not())
		default:
			if relation&term.Less == 0 {
				require(reaches)
			}
			if relation&term.Greater == 0 {
				require(exceeds.not())
			}
		}
	}
	// In DLV the greatest of no tuples meets no guard. The least is above all, but is equal to nothing.
	if a.eval.Program.DLV && x.Extreme == term.None && (a.Function == lang.Max || a.Function == lang.Min && slices.Contains(a.Guards, term.Equal)) {
		require(inequality{bound: 1, threshold: a.eval.Value(a.Function, x.Total), inclusive: true})
	}
	return clauses
}

// evaluate decides an aggregate as far as its tuples allow, and writes rules for the rest.
func (x *instance) evaluate(registers []term.ID, guards []int32) verdict {
	a := x.aggregate
	if a.Function == lang.Times {
		return x.evaluateProduct(registers, guards)
	}
	clauses := x.clausesOf(a.clauses[:0], registers, guards)
	a.clauses = clauses
	// More tuples can only help a clause that says "at least", unless weights can be negative.
	stable := true
	open := clauses[:0]
	for _, c := range clauses {
		left, holds, lasts := clause{}, false, false
		for _, q := range c.parts[:c.size] {
			some, all := x.truthOf(q)
			if holds, lasts = holds || all, lasts || all && !q.negated && a.Function != lang.Sum; some {
				left.parts[left.size] = q
				left.size++
			}
		}
		if left.size == 0 {
			return isFalse
		}
		if stable = stable && lasts; !holds {
			open = append(open, left)
		}
	}
	if a.out.probing && (len(open) > 0 || a.growing && !stable) {
		return isUnknown
	}
	a.required = a.required[:0]
	for _, c := range open {
		a.required = append(a.required, x.clauseLiteral(c))
	}
	return verdict{true, a.required}
}
