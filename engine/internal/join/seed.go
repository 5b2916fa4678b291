package join

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// Seed is an atom that is matched against one row at a time, before a join of the rest of the body is run.
type Seed struct {
	// Variables are those that it binds, to be Given to that join.
	Variables []int32
	moves     []plan.Move
	// tests pair a column with the register that it must equal.
	tests []plan.Move
}

// NewSeed prepares an atom whose variables are those of a frame.
func NewSeed(args []core.Operand, frame *plan.Frame) Seed {
	var s Seed
	for column, o := range args {
		move := plan.Move{From: int32(column), To: frame.Register(o)}
		if o.IsVariable() && !slices.Contains(s.Variables, o.Variable) {
			s.Variables, s.moves = append(s.Variables, o.Variable), append(s.moves, move)
		} else {
			s.tests = append(s.tests, move)
		}
	}
	return s
}

// Bind puts a row's terms in the frame's registers, and reports whether the atom matches it.
func (s *Seed) Bind(registers, tuple []term.ID) bool {
	for _, move := range s.moves {
		registers[move.To] = tuple[move.From]
	}
	for _, test := range s.tests {
		if registers[test.To] != tuple[test.From] {
			return false
		}
	}
	return true
}
