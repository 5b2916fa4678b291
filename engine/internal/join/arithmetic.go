package join

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// compute is the general case of a Compute step. It returns the next step.
func (m *Machine) compute(j *Join, s *Step, registers []term.ID) *Step {
	a, b := registers[s.A], registers[s.B]
	value, outcome := m.Evaluator.Compute(&s.site, a, b)
	if outcome == term.Overflowed || j.isRemainder && m.computesFar(s.operator, a, b) {
		return m.computeFar(j, s, s.operator, a, b)
	}
	if outcome == term.Undefined {
		return s.fail
	}
	registers[s.Out] = value
	return s.next
}

// computesFar reports whether an operation is defined, and has an operand that is too large.
func (m *Machine) computesFar(op term.Operator, a, b term.ID) bool {
	if !m.Evaluator.IsFar(a) && !m.Evaluator.IsFar(b) {
		return false
	}
	_, outcome := m.terms.Compute(op, a, b)
	return outcome != term.Undefined
}

// solve is the general case of a step that finds the operand for a known result. It returns the next step.
func (m *Machine) solve(j *Join, s *Step, registers []term.ID) *Step {
	result, other, leftIsOpen := registers[s.A], registers[s.B], s.Op == plan.SolveLeft
	value, outcome := m.Evaluator.Solve(s.Literal, result, other, leftIsOpen)
	switch outcome {
	case term.Undefined:
		return s.fail
	case term.Overflowed:
		inverse, a, b := evaluate.Inverse(s.operator, result, other, leftIsOpen)
		return m.computeFar(j, s, inverse, a, b)
	}
	registers[s.Out] = value
	return s.next
}

// computeFar does a step whose operation involves a number that is too large, and returns the next.
func (m *Machine) computeFar(j *Join, s *Step, op term.Operator, a, b term.ID) *Step {
	x, _ := m.terms.IntegerValue(a)
	y, _ := m.terms.IntegerValue(b)
	result := term.None
	if n, known := evaluate.ApplyFar(op, x, y); known {
		result = m.terms.Integer(n)
	}
	switch {
	case m.Evaluator.Program.MaxInt != core.NoBound:
		return s.fail
	case result != term.None && s.Op == plan.Compute && !s.Literal.Unbounded && !m.Evaluator.Program.AllowsResult(result):
		return s.fail
	case result != term.None && j.isRemainder:
		j.Frame.Registers[s.Out] = result
		return s.next
	case int(s.Out) >= len(j.Frame.Variables()) && !j.isRemainder:
		// The result was to be compared with a term.
		return s.fail
	}
	return m.excuse(j, s, result, func() Fault { return Fault{s.Literal.Span, m.Evaluator.DescribeOperation(op, a, b)} })
}
