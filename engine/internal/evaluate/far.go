package evaluate

import (
	"cmp"

	"herbrand/engine/internal/term"
)

// To see that "X*X < 100" excludes a huge X, the remainder of a body computes on with numbers that are
// too large for a term. They never reach a ground rule: if the remainder matches, that is the overflow.

// Huge stands for every magnitude from its own on. Below it, numbers are exact.
const Huge = 1 << 60

// Magnitude is the absolute value.
func Magnitude(n int64) int64 { return max(n, -n) }

// ApplyFar is Apply for an operation with such a number as an operand or as its result.
func ApplyFar(op term.Operator, x, y int64) (n int64, known bool) {
	inexact := max(Magnitude(x), Magnitude(y)) == Huge
	switch op {
	case term.Subtract:
		y = -y
		fallthrough
	case term.Add:
		if n = x + y; inexact {
			return multiplyFar(n, Huge), Magnitude(n) >= Huge-term.MaxInteger
		}
		return max(-Huge, min(Huge, n)), true
	case term.Multiply:
		return multiplyFar(x, y), true
	case term.Minus:
		return -x, true
	case term.Absolute:
		return Magnitude(x), true
	case term.Divide:
		return x / y, !inexact
	case term.Power:
		if Magnitude(x) < 2 || y < 0 || Magnitude(y) == Huge {
			break
		}
		// Sixty factors are enough, and one more may change the sign.
		n = 1
		for range min(y, 60+y%2) {
			n = multiplyFar(n, x)
		}
		return n, true
	}
	n, outcome := op.Apply(x, y)
	return n, outcome == term.Defined && !inexact
}

func multiplyFar(x, y int64) int64 {
	if y == 0 || Magnitude(x) <= Huge/Magnitude(y) {
		return x * y
	}
	if x < 0 == (y < 0) {
		return Huge
	}
	return -Huge
}

// IsFar reports whether a term is such a number.
func (e *Evaluator) IsFar(id term.ID) bool {
	n, _ := e.terms.IntegerValue(id)
	return Magnitude(n) > term.MaxInteger
}

// MultiplyCapped multiplies, and cuts the magnitude off at limit.
func MultiplyCapped(a, b, limit int64) int64 {
	n, outcome := term.Multiply.Apply(a, b)
	if outcome != term.Defined {
		n = int64(cmp.Compare(a, 0)*cmp.Compare(b, 0)) * limit
	}
	return max(-limit, min(limit, n))
}
