package evaluate

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/term"
)

// Compute applies the operator of an Arithmetic literal. A result outside the dialect's range counts as Undefined, without a warning.
func (e *Evaluator) Compute(s *Site, a, b term.ID) (term.ID, term.Outcome) {
	value, outcome := e.terms.Compute(s.Operator, a, b)
	switch {
	case outcome == term.Undefined && !s.Warned:
		e.warnUndefined(s, e.DescribeOperation(s.Operator, a, b))
	case outcome == term.Defined && !s.Unbounded && !e.Program.AllowsResult(value):
		return term.None, term.Undefined
	case outcome == term.Defined && e.Program.AsClingo && !s.Warned:
		e.Program.CheckWrapping(value, s.Span, e.Log)
	}
	return value, outcome
}

// Inverse returns the operation that gives the open operand of an Arithmetic literal from its result and its other operand.
func Inverse(op term.Operator, result, other term.ID, leftIsOpen bool) (inverse term.Operator, a, b term.ID) {
	switch {
	case op == term.Add:
		return term.Subtract, result, other
	case op == term.Multiply:
		return term.Divide, result, other
	case op == term.Subtract && leftIsOpen:
		return term.Add, result, other
	case op == term.Subtract:
		return term.Subtract, other, result
	}
	return term.Minus, result, result
}

// Solve returns the operand for which a Solvable literal has a result. A unary operator ignores other.
// An operand or a result beyond the integers is an overflow, whether or not there is a solution.
func (e *Evaluator) Solve(l *core.Literal, result, other term.ID, leftIsOpen bool) (term.ID, term.Outcome) {
	if e.Program.DLV && !l.Unbounded && !e.Program.AllowsResult(result) {
		return term.None, term.Undefined
	}
	inverse, a, b := Inverse(l.Operator, result, other, leftIsOpen)
	value, outcome := e.terms.Compute(inverse, a, b)
	x, _ := e.terms.IntegerValue(a)
	y, _ := e.terms.IntegerValue(b)
	switch {
	case outcome == term.Undefined || inverse == term.Divide && x%y != 0 && Magnitude(x) != Huge:
		return term.None, term.Undefined
	case max(Magnitude(x), Magnitude(y)) > term.MaxInteger:
		return term.None, term.Overflowed
	}
	return value, outcome
}

// Range returns the ends of a Range literal, if both are integers.
func (e *Evaluator) Range(s *Site, from, to term.ID) (low, high int64, defined bool) {
	low, lowIsInteger := e.terms.IntegerValue(from)
	high, highIsInteger := e.terms.IntegerValue(to)
	if defined = lowIsInteger && highIsInteger; !defined && !s.Warned {
		e.warnUndefined(s, e.Describe(from)+".."+e.Describe(to))
	}
	return low, high, defined
}

// Signs appends the integers that have an absolute value.
func (e *Evaluator) Signs(values []term.ID, absolute term.ID) []term.ID {
	switch n, isInteger := e.terms.IntegerValue(absolute); {
	case !isInteger || n < 0 || !e.Program.AllowsResult(absolute):
		return values
	case n > 0:
		values = append(values, e.terms.Integer(-n))
	}
	return append(values, absolute)
}

// DescribeOperation prints an operation for a message.
func (e *Evaluator) DescribeOperation(op term.Operator, a, b term.ID) string {
	switch {
	case op == term.Absolute:
		return "|" + e.Describe(a) + "|"
	case op.Unary():
		return op.String() + e.Describe(a)
	}
	return e.Describe(a) + op.String() + e.Describe(b)
}
