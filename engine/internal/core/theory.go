package core

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Theory says which theory atom each row of an auxiliary predicate stands for. The rules for such
// a predicate are ordinary ones, and package theory reads its rows once they are grounded.
type Theory struct {
	Atom lang.TheoryAtom
	// InBody says that the atom is true exactly when its constraint holds.
	InBody bool
	// IsElement marks the predicate of a TheoryElement, which has only a Span besides.
	IsElement bool
	Relation  term.Relation
	Guard     Expression
	Elements  []TheoryElement
	// Keys is how many columns, from the first on, the rows of Elements share with the atom's.
	Keys int
	Span diag.Span
}

// TheoryElement is an element of a theory atom.
type TheoryElement struct {
	// Rows has a row for each instance, which holds with its condition. If it is nil, there is
	// one instance, whose columns are among the atom's own.
	Rows *Predicate
	// Second is the end of a range in &dom, the length in &disjoint, and otherwise nil.
	First, Second Expression
}

// Expression is arithmetic over numbers and integer variables, in postfix order.
type Expression []ExpressionNode

// ExpressionNode is an operation on the one or two values before it, or else a leaf.
type ExpressionNode struct {
	IsOperation bool
	Operator    term.Operator
	// Leaf is a term, or as a variable the number of a column.
	Leaf Operand
	Span diag.Span
}
