package session

import (
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// TakeStep grounds the next step of #include <incmode>, in a session that does not last. Step 0 is base with check(0),
// and step t is step(t) with check(t); the external query(t) is true for the latest step, and released for the others.
func (s *Session) TakeStep(c *call.Call, step int64) {
	terms := s.program.Terms
	query := func(step int64) term.ID { return terms.Compound("query", false, []term.ID{terms.Integer(step)}) }
	if step > 0 {
		s.assign(query(step-1), propositional.Released)
		args := []value.Term{{Integer: step}}
		s.extensions = append(s.extensions, []value.Part{{Name: "step", Args: args}, {Name: "check", Args: args}})
		s.Ground(c, nil)
	}
	s.assign(query(step), propositional.True)
}
