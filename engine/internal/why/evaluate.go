package why

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/term"
)

func (s *search) function(l *core.Literal, inputs choices) bool {
	if !s.bound.Has(l.Args[0]) {
		id := l.Table.Add(s.valuesOf(l.Args[1:]))
		s.terms.Commit()
		return s.bind(l.Args[0], id, inputs)
	}
	parts, mark := l.Table.Match(s.value(l.Args[0])), len(s.trail)
	for i, part := range parts {
		if !s.bind(l.Args[i+1], part, inputs) {
			s.undo(mark)
			return false
		}
	}
	return parts != nil
}

func (s *search) compare(l *core.Literal, inputs choices) bool {
	switch left, right := s.value(l.Args[0]), s.value(l.Args[1]); {
	case left == term.None:
		return s.bind(l.Args[0], right, inputs)
	case right == term.None:
		return s.bind(l.Args[1], left, inputs)
	default:
		return l.Relation.Holds(s.terms.Compare(left, right))
	}
}

// compute evaluates arithmetic. An open operand gets the one value that might fit, which is then tested.
func (s *search) compute(l *core.Literal, inputs choices) bool {
	left, right, mark := l.Args[1], l.Args[len(l.Args)-1], len(s.trail)
	if !s.bound.HasAll(l.Args[1:]) {
		open, known := left, right
		if s.bound.Has(left) {
			open, known = right, left
		}
		value, outcome := s.evaluator.Solve(l, s.value(l.Args[0]), s.value(known), open == left)
		if outcome != term.Defined {
			return false
		}
		s.bind(open, value, inputs)
	}
	value, outcome := s.evaluator.Compute(quietly(l), s.value(left), s.value(right))
	if s.terms.Commit(); outcome == term.Defined && s.bind(l.Args[0], value, inputs) {
		return true
	}
	s.undo(mark)
	return false
}

// quietly returns a literal as a site that gets no warning.
func quietly(l *core.Literal) *evaluate.Site { return &evaluate.Site{Literal: l, Warned: true} }

// ends returns those of a range, which is empty unless both are integers.
func (s *search) ends(l *core.Literal) (low, high int64) {
	low, high, defined := s.evaluator.Range(quietly(l), s.value(l.Args[1]), s.value(l.Args[2]))
	if !defined {
		return 1, 0
	}
	return low, high
}

func (s *search) enumerate(l *core.Literal, rest []*core.Literal, inputs choices) choices {
	next, high := s.ends(l)
	if s.bound.Has(l.Args[0]) {
		if value, isInteger := s.terms.IntegerValue(s.value(l.Args[0])); isInteger && next <= value && value <= high {
			return s.extend(rest)
		}
	} else if next <= high {
		return s.branch(l, inputs, func(own choices) (choices, bool) {
			if next > high {
				return 0, false
			}
			s.bind(l.Args[0], s.terms.Integer(next), own)
			s.terms.Commit()
			next++
			return s.extend(rest), true
		})
	}
	return s.fail(l, inputs)
}

// call evaluates a built-in.
func (s *search) call(l *core.Literal, rest []*core.Literal, inputs choices) choices {
	solutions := s.evaluator.Solutions(quietly(l), nil, s.valuesOf(l.Args))
	if len(solutions) == 0 {
		return s.fail(l, inputs)
	}
	return s.branch(l, inputs, func(own choices) (choices, bool) {
		if len(solutions) == 0 {
			return 0, false
		}
		solution := solutions[:len(l.Args)]
		solutions = solutions[len(solution):]
		for i, value := range solution {
			if !s.bind(l.Args[i], value, own|inputs) {
				return own, true
			}
		}
		return s.extend(rest), true
	})
}
