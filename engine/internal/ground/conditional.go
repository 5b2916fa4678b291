package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/term"
)

// alternatives is the consumer of a consequence without an atom, and implications that of the condition in a body.
type (
	alternatives struct{ *element }
	implications struct{ *element }
)

// conjunction is an aggregate that is a conditional literal.
type conjunction struct{ *aggregate }

// matches holds the ground bodies that the joins of some consequences found.
type matches struct {
	literals []literal
	ends     []int
}

// Take records a match. It stops the join at a body of facts alone.
func (e alternatives) Take(j *join.Join) bool {
	e.machine.KeepTerms(j)
	m, start := &e.matches, len(e.matches.literals)
	literals, possible := e.out.appendBody(m.literals, j)
	if possible {
		m.literals, m.ends = literals, budget.Append(e.budget, m.ends, len(literals))
	}
	return !possible || len(literals) > start
}

// matchConsequences fills the workspace's matches, and reports whether a match is all facts.
func (e *element) matchConsequences() (holds bool) {
	e.matches.literals, e.matches.ends = e.matches.literals[:0], e.matches.ends[:0]
	return slices.ContainsFunc(e.consequences, func(j *join.Join) bool { return !e.machine.Run(j) })
}

func (m *matches) bodies() (bodies [][]literal) {
	literals, start := slices.Clone(m.literals), 0
	for _, end := range m.ends {
		bodies, start = append(bodies, literals[start:end]), end
	}
	return bodies
}

// implication is one instance of a conditional literal in a body: if all of
// condition holds, so must one of alternatives.
type implication struct {
	condition    []literal
	alternatives [][]literal
}

// conjunctionWalk counts the instances of a conditional literal that have been looked at, and those that fail.
type conjunctionWalk struct {
	visited, failed int
	obstructed      *standing
}

// Take handles a match of a condition, and reports whether the conditional literal can still hold.
func (e implications) Take(j *join.Join) bool {
	e.visited++
	if e.matchConsequences() {
		return true
	}
	e.machine.KeepTerms(j)
	var possible bool
	switch e.premises, possible = e.out.appendBody(e.premises[:0], j); {
	case !possible:
	case len(e.premises) == 0 && len(e.matches.ends) == 0:
		return e.addObstacle()
	case len(e.premises) == 0 && len(e.matches.ends) == 1:
		e.required = append(budget.Grow(e.budget, e.required, len(e.matches.literals)), e.matches.literals...)
	default:
		e.implications = budget.Append(e.budget, e.implications, implication{slices.Clone(e.premises), e.matches.bodies()})
	}
	return true
}

// addObstacle handles an instance that makes a conditional literal false, and reports whether to look for more.
// Probing will ask again, so it notes as many of them as it has passed others, and passes none too often.
func (e *element) addObstacle() bool {
	if e.failed++; e.obstructed == nil {
		return false
	}
	variables := e.frame.Variables()
	obstacles := append(budget.Grow(e.budget, e.obstructed.obstacles, len(variables)+1), variables...)
	e.obstructed.obstacles = append(obstacles, term.ID(e.number))
	return 2*e.failed <= e.visited
}

// ground grounds a conditional literal in a body. It has a standing only while it is probed.
func (c conjunction) ground(registers []term.ID, t *standing) verdict {
	c.required, c.implications, c.conjunctionWalk = c.required[:0], c.implications[:0], conjunctionWalk{obstructed: t}
	for i := range c.elements {
		e := c.elementOf(i, registers)
		fails, done := e.addTotals(registers, nil)
		if !done {
			c.machine.Run(e.condition)
		}
		if fails || c.failed > 0 {
			return isFalse
		}
	}
	if c.out.probing && (c.growing || len(c.required)+len(c.implications) > 0) {
		return isUnknown
	}
	if c.out.probing {
		return isTrue
	}
	for _, each := range c.implications {
		c.required = append(c.required, c.implicationLiteral(each))
	}
	// The verdict may go into many rules.
	if len(c.required) > inlinedConjunction {
		return verdict{true, []literal{c.out.define(c.required)}}
	}
	return verdict{true, c.required}
}

// inlinedConjunction is the length up to which a conditional literal is spelled out in a body.
const inlinedConjunction = 32

func (c conjunction) implicationLiteral(each implication) literal {
	if len(each.alternatives) == 0 && len(each.condition) == 1 {
		return c.negate(each.condition[0])
	}
	head := c.out.any(each.alternatives)
	var s *saturation
	if c.recursive && c.anyRecursive(each.alternatives) {
		s = newSaturation(head)
	}
	for _, l := range each.condition {
		c.out.addRule(head, c.falsityOf(s, l))
	}
	return head
}
