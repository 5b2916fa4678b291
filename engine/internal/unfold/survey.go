// Package unfold finds the rules that need not be grounded, and puts the bodies of helper rules into their readers.
//
// A constraint need not be grounded if a join alone can match it. A helper is a predicate with only normal rules
// that are not recursive, which is read only without "not", and only by such constraints and by the rules of other
// helpers. Its atoms follow from the others and nothing else depends on them, so they can be left out if no answer
// set shows them. That is so if they are hidden, or if a constraint forbids them all.
package unfold

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
)

// Obstacle is why a rule must be grounded.
type Obstacle uint8

// The obstacles. Those from Shown on are faults of the predicate that the rule derives.
const (
	None Obstacle = iota
	// Unrelated is that of a rule which is no constraint, and whose head no constraint depends on through helpers.
	Unrelated
	Aggregate
	Call
	Weak
	Shown
	Pinned
	Guessed
	Recursive
	Negated
	Counted
	Read
	Bounded
	Branching
)

// maxVariants bounds the rules that one may be unfolded into.
const maxVariants = 256

// Survey knows the helpers of a program.
type Survey struct {
	// obstacles, constrained and forbidden are by predicate. The second says that a constraint depends on it.
	obstacles              []Obstacle
	constrained, forbidden []bool
}

// NewSurvey looks at the components of a first step, in their order. Pinned reports whether atoms are needed for other ends.
func NewSurvey(p *core.Program, components []analysis.Component, pinned func(*core.Predicate) bool, b *budget.Budget) *Survey {
	count := len(p.Predicates)
	s := &Survey{make([]Obstacle, count), make([]bool, count), make([]bool, count)}
	for _, component := range components {
		for _, rule := range component.Rules {
			b.Spend(1 + len(rule.Body))
			s.noteHead(rule, component.Stages != nil)
		}
	}
	for i, predicate := range p.Predicates {
		switch {
		case predicate.Theory != nil || p.Query != nil && predicate == p.Query.Answer || pinned != nil && pinned(predicate):
			s.block(predicate, Pinned)
		case p.MaxNesting != core.NoBound || p.MaxList != nil:
			s.block(predicate, Bounded)
		case !predicate.Auxiliary && (predicate.Shown || !p.Selective) && !s.forbidden[i]:
			s.block(predicate, Shown)
		}
	}
	for i := len(components) - 1; i >= 0; i-- {
		for _, rule := range components[i].Rules {
			s.noteBody(rule)
		}
	}
	s.boundVariants(components)
	return s
}

func (s *Survey) block(predicate *core.Predicate, obstacle Obstacle) {
	if s.obstacles[predicate.Index] == None {
		s.obstacles[predicate.Index] = obstacle
	}
}

func isConstraint(rule *core.Rule) bool {
	return rule.Kind == core.Disjunctive && len(rule.Head)+len(rule.Conditional) == 0
}

func isNormal(rule *core.Rule) bool {
	return rule.Kind == core.Disjunctive && len(rule.Head) == 1 && len(rule.Conditional) == 0
}

func (s *Survey) noteHead(rule *core.Rule, recursive bool) {
	rule.EachHeadAtom(func(atom *core.Literal) {
		if !isNormal(rule) {
			s.block(atom.Predicate, Guessed)
		} else if recursive {
			s.block(atom.Predicate, Recursive)
		}
	})
	if isConstraint(rule) && len(rule.Body) == 1 && rule.Body[0].IsPositiveAtom() && areDistinctVariables(rule.Body[0].Args) {
		s.forbidden[rule.Body[0].Predicate.Index] = true
	}
}

func areDistinctVariables(args []core.Operand) bool {
	for i, o := range args {
		if !o.IsVariable() || slices.Contains(args[:i], o) {
			return false
		}
	}
	return true
}

// noteBody comes after it has seen all readers of the rule's head.
func (s *Survey) noteBody(rule *core.Rule) {
	obstacle := s.Obstacle(rule)
	rule.EachBodyAtom(func(atom *core.Literal, nested bool) {
		switch {
		case nested:
			s.block(atom.Predicate, Counted)
		case atom.Sign != lang.Positive:
			s.block(atom.Predicate, Negated)
		case obstacle != None:
			s.block(atom.Predicate, Read)
		}
		if obstacle == None || isConstraint(rule) && !rule.Implicit {
			s.constrained[atom.Predicate.Index] = true
		}
	})
}

// boundVariants blocks the helpers of a body that might be unfolded in too many ways.
func (s *Survey) boundVariants(components []analysis.Component) {
	// ways counts for each helper the bodies that may stand for it.
	ways := make([]int, len(s.obstacles))
	for _, component := range components {
		for _, rule := range component.Rules {
			variants := 1
			rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
				if more := variants * (1 + ways[atom.Predicate.Index]); more > maxVariants {
					s.block(atom.Predicate, Branching)
				} else if s.obstacles[atom.Predicate.Index] == None {
					variants = more
				}
			})
			if isNormal(rule) && s.Obstacle(rule) == None {
				ways[rule.Head[0].Predicate.Index] += variants
			}
		}
	}
}

// Obstacle returns None for a constraint that can be lazy, and for a rule that can be unfolded.
// A nil survey knows of no helpers.
func (s *Survey) Obstacle(rule *core.Rule) Obstacle {
	switch {
	case rule.Kind == core.Weak:
		return Weak
	case rule.Implicit:
		return Unrelated
	case isConstraint(rule):
	case s == nil || !isNormal(rule) || !s.constrained[rule.Head[0].Predicate.Index]:
		return Unrelated
	case s.obstacles[rule.Head[0].Predicate.Index] != None:
		return s.obstacles[rule.Head[0].Predicate.Index]
	}
	for i := range rule.Body {
		if l := &rule.Body[i]; l.Kind == core.Aggregation {
			return Aggregate
		} else if l.Kind == core.Builtin && l.Builtin == lang.Call {
			return Call
		}
	}
	return None
}

// Describe returns a clause for a hint, or "" if there is nothing to say of the rule.
func (o Obstacle) Describe(rule *core.Rule) string {
	if o < Aggregate {
		return ""
	}
	cause := [...]string{
		Aggregate: "it has an aggregate or a conditional literal",
		Call:      "it calls a function",
		Weak:      "it is a weak constraint",
		Shown:     " is shown (hide it with #show)",
		Pinned:    " is needed by this call or by another part",
		Guessed:   " is also guessed or external",
		Recursive: " is recursive",
		Negated:   ` is read under "not"`,
		Counted:   " is read in an aggregate or a condition",
		Read:      " is read by a statement that must be grounded",
		Bounded:   " may be cut by maxNesting or maxList",
		Branching: " has too many rules",
	}[o]
	if o >= Shown {
		cause = rule.Head[0].Predicate.Signature() + cause
	}
	return "this statement cannot be lazy, since " + cause
}
