package evaluate

import (
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Total is the value of an aggregate function over the tuples added so far. It holds no pointer.
type Total struct {
	// Number is that of a function which adds or multiplies. Beyond the integers, a product keeps only its sign.
	Number int64
	// Extreme is that of #min or #max, and term.None until there is a tuple.
	Extreme term.ID
}

// NewTotal returns the total of no tuples.
func NewTotal(f lang.AggregateFunction) Total {
	if f == lang.Times {
		return Total{Number: 1}
	}
	return Total{}
}

// IsExtremum reports whether a function is #min or #max.
func IsExtremum(f lang.AggregateFunction) bool { return f == lang.Min || f == lang.Max }

// Weight returns what a tuple adds or multiplies by, and whether it matters at all. It takes the first
// term, or term.None for the empty tuple. A tuple that the function is not defined for never matters.
func (e *Evaluator) Weight(f lang.AggregateFunction, first term.ID) (weight int64, matters, defined bool) {
	switch {
	case f == lang.Count || f == lang.Conjunction:
		return 1, true, true
	case first == term.None:
		return 0, false, false
	case IsExtremum(f):
		return 0, true, true
	}
	weight, defined = e.terms.IntegerValue(first)
	if !defined {
		return 0, false, false
	}
	return weight, f == lang.Times || weight > 0 || weight < 0 && f == lang.Sum, true
}

// Add adds a tuple that matters, with its first term and its Weight.
func (e *Evaluator) Add(f lang.AggregateFunction, t *Total, first term.ID, weight int64) {
	switch {
	case f == lang.Times:
		t.Number = MultiplyCapped(t.Number, weight, term.MaxInteger+1)
	case !IsExtremum(f):
		t.Number += weight
	case t.Extreme == term.None || e.Beats(f, first, t.Extreme) > 0:
		t.Extreme = first
	}
}

// Beats orders two terms so that the better for #min or #max is the greater.
func (e *Evaluator) Beats(f lang.AggregateFunction, x, y term.ID) int {
	if f == lang.Min {
		return e.terms.Compare(y, x)
	}
	return e.terms.Compare(x, y)
}

// Value returns a total as a term.
func (e *Evaluator) Value(f lang.AggregateFunction, t Total) term.ID {
	switch {
	case !IsExtremum(f):
		return e.terms.Integer(t.Number)
	case t.Extreme != term.None:
		return t.Extreme
	case f == lang.Min:
		return term.Supremum
	}
	return term.Infimum
}
