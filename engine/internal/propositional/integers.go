package propositional

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// Variable is an integer variable, numbered from 1.
type Variable int32

// DefaultRange is the largest size of a variable without a domain, as in clingcon.
const DefaultRange = 1<<30 - 1

// Addend is Factor * Variable * Times while Condition holds, and otherwise 0. A Variable or
// Times of 0 stands for the number 1, and a Condition of 0 always holds. Times is set only with Variable.
// The size of Factor is at most term.MaxInteger.
type Addend struct {
	Factor          int64
	Variable, Times Variable
	Condition       Literal
}

// ConstraintKind says which theory atom a constraint stems from.
type ConstraintKind uint8

// The kinds of constraints, in the order of lang.TheoryAtom, with the fields that each uses.
const (
	// Difference is a Sum with at most one variable of factor 1 and one of factor -1, each in one addend.
	// So it is a difference whichever of its conditions hold.
	Difference ConstraintKind = iota
	// Sum says that Addends add up to something in Relation to Bound.
	Sum
	// Product is a Sum whose addends may have Times.
	Product
	// Domain says that Variable lies from Low to High of one of Elements.
	Domain
	// Distinct says that the Values of Elements differ.
	Distinct
	// Disjoint says that the intervals of Elements, which start at Value and have a Length of 1 or more, do not overlap.
	Disjoint
)

// Constraint is a ground theory atom.
type Constraint struct {
	Kind ConstraintKind
	// Atom makes the constraint hold; if it is 0, the constraint always does.
	Atom Literal
	// InBody adds the converse: Atom is false unless the constraint holds. A choice rule leaves such an atom free.
	InBody   bool
	Relation term.Relation
	Variable Variable
	// Addends have like terms collected, and no Factor of 0. A number without a condition is part of Bound.
	Addends  []Addend
	Bound    int64
	Elements []Element
	Span     diag.Span
}

// Element is an element of a Domain, Distinct or Disjoint. It is there while Condition holds, or always if that is 0.
type Element struct {
	Condition Literal
	// Value is a sum without conditions or products, with like terms collected. The number, unless it is 0, comes last.
	Value             []Addend
	Length, Low, High int64
}

// Integers is what a ground program says about integer variables.
type Integers struct {
	// Variables is the highest variable. One may be in no constraint, as x of 0*x.
	Variables   int
	Constraints []Constraint
	// Objective is a cost at level 0, with like terms collected. Minimizes says that there is one, be it empty.
	Objective     []Addend
	Minimizes     bool
	ObjectiveSpan diag.Span
	// OnlyDifferences says that the program is clingo-dl's, and not clingcon's.
	OnlyDifferences bool
}
