package value

import "slices"

// Atom is a ground atom: Term if that is set, and otherwise Text, as answer sets print it.
type Atom struct {
	Text string
	Term *Term
}

// Assumption keeps only the answer sets with an atom, or without it. One that nothing can derive is false.
// Text that starts with "not " counts as the opposite.
type Assumption struct {
	Atom
	Not bool
}

// Part names a #program part, with values for its parameters.
type Part struct {
	Name string
	Args []Term
}

// Function gives the values of a term @name(args). With none the instance is dropped; several act as a pool.
type Function func(args []Term) ([]Term, error)

// FunctionCall is a term @Name(Args) whose values are wanted.
type FunctionCall struct {
	Name string
	Args []Term
}

// Rows calls add for each row of a table, which may reuse the memory of the one before. It may be called again.
type Rows func(add func(row []Term)) error

// Tables are facts by predicate name, "-p" for strong negation.
type Tables struct {
	Held    map[string][][]Term
	Streams map[string]Rows
}

// Names returns the names of the tables, in order.
func (t Tables) Names() (names []string) {
	for name := range t.Held {
		names = append(names, name)
	}
	for name := range t.Streams {
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
