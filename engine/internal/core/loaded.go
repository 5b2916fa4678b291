package core

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// Loaded is a program that was given in ground form. Grounding starts from it, so its atoms keep
// their numbers. The rules of the text may read those that have names, and derive none.
type Loaded struct {
	*propositional.Program
	TheoryAtoms []LoadedTheoryAtom
	// Span is the first line.
	Span diag.Span
}

// LoadedAtoms are all the atoms of one predicate.
type LoadedAtoms struct {
	// Args holds the arguments of each of Numbers, which is 0 for a fact. Of the
	// predicates that are not auxiliary, no two atoms have one number.
	Args    []term.ID
	Numbers []propositional.Literal
}

// LoadedTheoryAtom is a theory atom whose leaves are all terms.
type LoadedTheoryAtom struct {
	Theory
	Number propositional.Literal
	// Conditions has a literal, or 0, for each element.
	Conditions []propositional.Literal
}

// FailRedefinition ends the run at a fact or a rule for a predicate that is Loaded.
func (p *Predicate) FailRedefinition(at diag.Span) {
	diag.Fail(diag.Redefinition, at, "the aspif file has all the atoms of "+p.Signature()+", so no fact or rule can add to them",
		"its rules are ground already; constrain its atoms, assume them, or assign its externals")
}
