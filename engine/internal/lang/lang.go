// Package lang names what the syntax tree and the core language have in common: signs,
// aggregate functions and built-ins. So no stage after rewriting needs the parser.
package lang

// Sign is the number of times that a literal is under "not".
type Sign uint8

// The signs.
const (
	Positive Sign = iota
	Not
	NotNot
)

// Negated is the sign with one more "not".
func (s Sign) Negated() Sign {
	if s == Not {
		return NotNot
	}
	return Not
}

// Prefix is how the sign is written.
func (s Sign) Prefix() string { return [...]string{"", "not ", "not not "}[s] }

// AggregateFunction says how the elements of an aggregate combine.
type AggregateFunction uint8

// The aggregate functions.
const (
	Count AggregateFunction = iota
	Sum
	SumPlus
	Min
	Max
	Times
	// Braces is { Literal : Condition; ... }: a choice in a head, a count of literals in a body.
	Braces
	// Conjunction is a conditional literal in a body: one element, no guards.
	Conjunction
	// Disjunction is every head that is not an aggregate: an element per disjunct,
	// none for a constraint, no guards.
	Disjunction
	// Theory is a theory atom, such as &sum { x; y } <= 3.
	Theory
)
