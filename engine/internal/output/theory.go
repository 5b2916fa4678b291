package output

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// constraints returns those of the program, and then trivial ones for what a reader would not learn
// from them: a variable that none has, and that the program is clingcon's.
func (s *Stream) constraints() (all []*propositional.Constraint) {
	integers := s.program.Integers
	used, onlyDifferences := budget.Make[bool](s.budget, integers.Variables+1), true
	note := func(addends []propositional.Addend, at diag.Span) {
		for _, a := range addends {
			used[a.Variable], used[a.Times] = true, true
			s.checkConstraintNumber(a.Factor, at)
		}
	}
	for i := range integers.Constraints {
		c := &integers.Constraints[i]
		all, used[c.Variable] = budget.Append(s.budget, all, c), true
		onlyDifferences = onlyDifferences && c.Kind == propositional.Difference
		note(c.Addends, c.Span)
		s.checkConstraintNumber(c.Bound, c.Span)
		for _, e := range c.Elements {
			note(e.Value, c.Span)
			s.checkConstraintNumber(max(e.Length, -e.Low, e.High), c.Span)
		}
	}
	note(integers.Objective, integers.ObjectiveSpan)
	for variable := propositional.Variable(1); int(variable) < len(used); variable++ {
		if !used[variable] {
			none := []propositional.Addend{{Variable: variable}}
			all = budget.Append(s.budget, all, &propositional.Constraint{Addends: none, Relation: term.LessOrEqual})
		}
	}
	if onlyDifferences && !integers.OnlyDifferences {
		all = append(all, &propositional.Constraint{Kind: propositional.Sum, Relation: term.LessOrEqual})
	}
	s.symbols.CheckTermsPrintable(s.symbols.Variables.Names, s.Origins.theoryAtom)
	return all
}

func (s *Stream) checkConstraintNumber(n int64, at diag.Span) {
	if !s.warned[inConstraint] && s.reader.misreads(n) {
		s.warned[inConstraint] = true
		s.warnWide(at, "in this theory atom, the number", n)
	}
}

// firstRun returns the addends, from the first on, that make one element. They have one condition, and are
// few, since readers recurse over a term.
func firstRun(addends []propositional.Addend) []propositional.Addend {
	const longest = 8
	end := 1
	for end < min(len(addends), longest) && addends[end].Condition == addends[0].Condition {
		end++
	}
	return addends[:end]
}

// refuseTheoryAtoms ends the run of a format that has no place for them.
func (s *Stream) refuseTheoryAtoms(format string) {
	at := s.Origins.theoryAtom
	// Those of an aspif source have no rule.
	if integers := s.program.Integers; integers != nil && len(integers.Constraints) > 0 {
		at = integers.Constraints[0].Span
	} else if integers != nil && integers.Minimizes {
		at = integers.ObjectiveSpan
	}
	if at != (diag.Span{}) {
		diag.Fail(diag.Unsupported, at, "the "+format+" format has no theory atoms, without which there would be other answer sets",
			"use the format aspif or text")
	}
}
