package join

import (
	"slices"

	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// MatchNegative evaluates "not a" or "not not a", and reports whether it can hold.
func (m *Machine) MatchNegative(s *Step, registers []term.ID) bool {
	e, once := s.Extension, s.Literal.Sign == lang.Not
	row := e.Find(registers, s.In)
	switch {
	case row == relation.Missing && s.Literal.Recursive && m.Planner.Growing && !m.Evaluator.IsCut(registers, s.In):
		s.Ground = Undecided
	case row == relation.Missing:
		s.Ground = symbol.Fact
		return once
	case e.Word(row) == symbol.Fact:
		s.Ground = symbol.Fact
		return !once
	case once:
		s.Ground = -literal(e.Word(row))
	case s.Literal.Recursive:
		s.Ground = Undecided
	default:
		s.Ground = literal(e.Word(row))
	}
	return true
}

func (m *Machine) test(s *Step, registers []term.ID) bool {
	switch s.Op {
	case plan.Within:
		low, high, defined := m.Evaluator.Range(&s.site, registers[s.A], registers[s.B])
		value, isInteger := m.terms.IntegerValue(registers[s.Out])
		return defined && isInteger && low <= value && value <= high
	case compareFar:
		// The order of two numbers that are too large is not always known.
		a, b := registers[s.A], registers[s.B]
		return m.Evaluator.IsFar(a) && m.Evaluator.IsFar(b) || s.Relation.Holds(m.terms.Compare(a, b))
	}
	_, added := s.seen.Insert(registers, s.In)
	return added
}

// perform does a step that calls a built-in or grounds an aggregate, and returns the next.
func (m *Machine) perform(j *Join, s *Step, registers []term.ID) *Step {
	if s.calls && j.isRemainder && slices.ContainsFunc(s.In, func(register int32) bool { return m.Evaluator.IsFar(registers[register]) }) {
		return m.excuse(j, s, term.None, nil)
	}
	if s.calls && !m.isCallWanted(j, s) {
		return j.latestGenerator(s)
	}
	var holds bool
	switch s.Op {
	case plan.Call:
		if m.terms.Rollback(*s.earlier); s.calls && m.Batcher != nil {
			if next := m.fetch(j, s, registers); next != nil {
				return next
			}
		}
		holds = m.call(s, registers)
		s.built = m.terms.Mark()
	case plan.Assign:
		s.next.values, s.next.cursor = s.aggregate.Values(s.next.values[:0], registers), 0
		holds = true
	default:
		holds = s.decide(registers)
	}
	if f := m.Fault; f != nil && s.aggregate != nil {
		m.Fault = nil
		s.aggregate.Forget()
		return m.excuse(j, s, term.None, func() Fault { return *f })
	}
	if holds {
		return s.next
	}
	if s.fail.Op == plan.SearchNext && s.fail.Window.Closer == s.Position {
		s.fail.window.end = 0
	}
	return s.fail
}

// call evaluates a built-in: it binds the result, or tests if there is none to bind.
func (m *Machine) call(s *Step, registers []term.ID) bool {
	args := m.argumentsAt(s, registers)
	if s.Out == plan.NoResult {
		return m.Evaluator.Holds(&s.site, args)
	}
	registers[s.Out] = m.Evaluator.Result(&s.site, args)
	return registers[s.Out] != term.None
}

// argumentsAt is valid until the next call.
func (m *Machine) argumentsAt(s *Step, registers []term.ID) []term.ID {
	m.args = m.args[:0]
	for _, register := range s.In {
		m.args = append(m.args, registers[register])
	}
	return m.args
}

// settle decides the aggregates whose values the body has accepted, and reports whether they can have them.
func (j *Join) settle(registers []term.ID) bool {
	for _, s := range j.assigning {
		if len(s.values) > 1 && !s.decide(registers) {
			return false
		}
	}
	return true
}

// decide evaluates an aggregate's step, whose guards are in the registers.
func (s *Step) decide(registers []term.ID) (possible bool) {
	s.Conjunction, possible = s.aggregate.Decide(registers, s.In, s.Op == plan.AssignNext)
	if s.Ground = Undecided; len(s.Conjunction) == 0 {
		s.Ground = symbol.Fact
	}
	return possible
}
