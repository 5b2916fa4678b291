package ground

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// compute is the general case of a Compute step.
func (g *Grounder) compute(s *step, registers []term.ID) bool {
	a, b := registers[s.A], registers[s.B]
	value, outcome := g.terms.Compute(s.operator, a, b)
	if outcome == term.Defined {
		registers[s.Out] = value
		return s.Literal.Unbounded || g.source.AllowsResult(value)
	}
	if outcome == term.Overflowed && g.source.MaxInt >= 0 || outcome == term.Undefined && s.warned {
		return false
	}
	operation := g.describe(a) + s.operator.String() + g.describe(b)
	if s.operator == term.Absolute {
		operation = "|" + g.describe(a) + "|"
	} else if s.operator.Unary() {
		operation = s.operator.String() + g.describe(a)
	}
	if outcome == term.Overflowed {
		g.overflow(s.Literal.Span, operation)
	}
	g.warnUndefined(s, operation)
	return false
}

// solve finds the operand that gives a known result.
func (g *Grounder) solve(s *step, registers []term.ID) bool {
	if g.source.DLV && !s.Literal.Unbounded && !g.source.AllowsResult(registers[s.A]) {
		return false
	}
	if s.operator == term.Minus {
		registers[s.Out], _ = g.terms.Compute(term.Minus, registers[s.A], term.None)
		return registers[s.Out] != term.None
	}
	result, isInteger := g.terms.IntegerValue(registers[s.A])
	known, knownIsInteger := g.terms.IntegerValue(registers[s.B])
	if !isInteger || !knownIsInteger {
		return false
	}
	var unknown int64
	switch {
	case s.operator == term.Add:
		unknown = result - known
	case s.operator == term.Subtract && s.Op == plan.SolveLeft:
		unknown = result + known
	case s.operator == term.Subtract:
		unknown = known - result
	case result%known == 0:
		unknown = result / known
	default:
		return false
	}
	if max(unknown, -unknown) > term.MaxInteger {
		return false
	}
	registers[s.Out] = g.terms.Integer(unknown)
	return true
}

// signs appends the integers that have an absolute value.
func (g *Grounder) signs(values []term.ID, absolute term.ID) []term.ID {
	switch n, isInteger := g.terms.IntegerValue(absolute); {
	case !isInteger || n < 0 || !g.source.AllowsResult(absolute):
		return values
	case n > 0:
		values = append(values, g.terms.Integer(-n))
	}
	return append(values, absolute)
}

func (g *Grounder) rangeOf(s *step, registers []term.ID) (low, high int64, defined bool) {
	low, lowIsInteger := g.terms.IntegerValue(registers[s.A])
	high, highIsInteger := g.terms.IntegerValue(registers[s.B])
	if defined = lowIsInteger && highIsInteger; !defined && !s.warned {
		g.warnUndefined(s, g.describe(registers[s.A])+".."+g.describe(registers[s.B]))
	}
	return low, high, defined
}

func (g *Grounder) warnUndefined(s *step, operation string) {
	s.warned = true
	g.warnOnce(s.Literal.Span, operation+" is undefined, so this instance is dropped")
}

// warnOnce gives one warning for a place, however many instances have the fault.
func (g *Grounder) warnOnce(span diag.Span, message string) {
	for _, known := range g.log.Diagnostics {
		if known.Span == span && known.Code == diag.UndefinedOperation {
			return
		}
	}
	g.log.Warn(diag.UndefinedOperation, span, message, "")
}

func (g *Grounder) overflow(span diag.Span, what string) {
	diag.Fail(diag.Overflow, span, what+" is beyond ±(2^53-1)", "")
}

// describe prints a term for a message, which a large one would drown.
func (g *Grounder) describe(id term.ID) string {
	const maxLevel, maxLength = 3, 60
	if g.terms.Level(id) > maxLevel {
		return g.terms.Name(id) + "(…)"
	}
	printer := g.terms.NewPrinter()
	printer.Term(id)
	if text := []rune(string(printer.Text)); len(text) > maxLength {
		return string(text[:maxLength]) + "…"
	}
	return string(printer.Text)
}
