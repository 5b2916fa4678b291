package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Domain is advice for whole kinds of atoms, as clingo's --dom-mod gives it. Any #heuristic statement overrides it.
type Domain struct {
	Modifier DomainModifier
	// Pick is 0 for all atoms.
	Pick  DomainPick
	Shown []propositional.Literal
}

// DomainModifier is numbered as in clingo.
type DomainModifier uint8

// The modifiers. True and false are a level and a sign.
const (
	NoModifier DomainModifier = iota
	LevelModifier
	PositiveModifier
	TrueModifier
	NegativeModifier
	FalseModifier
	InitModifier
	FactorModifier
)

// DomainPick is a set of kinds of atoms, numbered as in clingo.
type DomainPick uint8

// The kinds.
const (
	PickLoops DomainPick = 1 << iota
	PickHeadCycles
	PickDisjunctions
	PickCosts
	PickShown
)

// settings returns those of a picked literal's variable.
func (m DomainModifier) settings(l Literal) (result settings) {
	positive := 1 - 2*int32(l.Sign())
	switch m {
	case PositiveModifier, TrueModifier:
		result[modifySign].bias = positive
	case NegativeModifier, FalseModifier:
		result[modifySign].bias = -positive
	case InitModifier:
		result[modifyInit].bias = 1
	case FactorModifier:
		result[modifyFactor].bias = 1
	}
	if m == LevelModifier || m == TrueModifier || m == FalseModifier {
		result[modifyLevel].bias = 1
	}
	return result
}

// pickDomain lists the literals that a Domain advises. One whose opposite is there too gets a copy of its variable.
func (s *Solver) pickDomain(domain *Domain) (picked []Literal) {
	search, b := &s.search, s.search.budget
	isPicked := budget.Make[bool](b, len(search.values))
	pick := func(l Literal) {
		if b.Spend(1); isPicked[l] || search.values[l] != Unassigned {
			return
		}
		if isPicked[l] = true; isPicked[l.Not()] {
			original := l
			l = s.addTaskVariable()
			search.clauses.equate(l, original)
		}
		picked = budget.Append(b, picked, l)
	}
	if domain.Pick == 0 {
		for _, l := range s.literals {
			pick(l)
		}
	}
	if domain.Pick&PickShown != 0 {
		for _, l := range domain.Shown {
			pick(s.Literal(l))
		}
	}
	if domain.Pick&PickCosts != 0 {
		for _, level := range s.activeCostLevels() {
			for _, t := range level.terms {
				pick(t.Literal)
			}
		}
	}
	if domain.Pick&PickDisjunctions != 0 {
		for v, t := range s.traits {
			if t&isDisjunct != 0 {
				pick(Variable(v).Literal() ^ Literal(t&negatesAtom))
			}
		}
	}
	if g := s.loops; g != nil && domain.Pick&(PickLoops|PickHeadCycles) != 0 {
		ranges := g.headCycles
		if domain.Pick&PickLoops != 0 {
			ranges = []atomRange{{0, int32(len(g.atoms) - 1)}}
		}
		for _, r := range ranges {
			for _, atom := range g.atoms[r.start:r.end] {
				pick(atom.literal)
			}
		}
	}
	return picked
}
