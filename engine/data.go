package engine

import "herbrand/engine/internal/value"

// These types are shared with the internal packages, so that large tables pass without a copy.
type (
	// Term is a ground term as data, with the fields Kind, Negated, Integer, Text and Args. It is never parsed as program text.
	// A list cell [H|T] whose tail is no list is the FunctionTerm "[|]" of H and T.
	Term = value.Term
	// TermKind classifies terms.
	TermKind = value.TermKind
	// Atom is a ground atom: its Term if that is set, and otherwise its Text, as answer sets print it.
	Atom = value.Atom
	// Assumption keeps only the answer sets with its Atom, or if Not, those without. One that nothing can derive is false.
	// A Text that starts with "not " counts as the opposite.
	Assumption = value.Assumption
	// Part has the Name of a #program part, and Args for its parameters.
	Part = value.Part
	// Rows calls add for each row of a table, which may reuse the memory of the one before. It may be called again.
	Rows = value.Rows
	// Function gives the values of a term @name(args). With none the instance is dropped; several act as a pool.
	Function = value.Function
	// FunctionCall is a term @Name(Args) whose values are wanted.
	FunctionCall = value.FunctionCall
)

// The kinds of terms, with the fields that each uses.
const (
	IntegerTerm  = value.IntegerTerm  // Integer, at most 2^53-1 in size
	StringTerm   = value.StringTerm   // Text
	FunctionTerm = value.FunctionTerm // Text(Args), maybe Negated; a constant has no Args, and a tuple no Text
	ListTerm     = value.ListTerm     // Args
	SetTerm      = value.SetTerm      // Args
	InfimumTerm  = value.InfimumTerm
	SupremumTerm = value.SupremumTerm
)
