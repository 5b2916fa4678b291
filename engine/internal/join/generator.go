package join

import (
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// shortRange is the length up to which testing each value is as quick as applying limits.
const shortRange = 8

func (m *Machine) startGenerator(s *Step, registers []term.ID) bool {
	switch s.cursor = 0; s.Op {
	case plan.EnumerateNext:
		var defined bool
		if s.cursor, s.High, defined = m.Evaluator.Range(&s.site, registers[s.A], registers[s.B]); defined && s.window != nil && s.High-s.cursor > shortRange {
			s.cursor, s.High = s.window.clip(s.cursor, s.High, registers)
		}
		return defined && s.cursor <= s.High
	case plan.MembersNext:
		s.values = m.Evaluator.Members(&s.site, s.values[:0], registers[s.A])
	case plan.SignsNext:
		s.values = m.Evaluator.Signs(s.values[:0], registers[s.A])
	}
	return len(s.values) > 0
}

func (m *Machine) nextValue(s *Step, registers []term.ID) bool {
	for int(s.cursor) < len(s.values) {
		m.budget.Spend(1)
		registers[s.Out] = s.values[s.cursor]
		// Where an aggregate has a choice of values, the rules for one are written only if the whole body matches.
		if s.cursor++; s.aggregate == nil || len(s.values) > 1 || s.decide(registers) {
			return true
		}
	}
	return false
}
