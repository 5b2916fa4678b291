package symbol

import (
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// Variables says what the integer variables of a ground program stand for.
type Variables struct {
	// Names has the term of variable v at v-1.
	Names []term.ID
	// Shown is in the term order of the names. A variable that is shown for several reasons is repeated.
	Shown []ShownVariable
	// Selective says that the program has a &show.
	Selective bool
}

// ShownVariable is shown by the answer sets in which Condition holds, or by all if that is Fact.
type ShownVariable struct {
	Variable  propositional.Variable
	Condition propositional.Literal
}

// Name returns the term of a variable.
func (v *Variables) Name(variable propositional.Variable) term.ID { return v.Names[variable-1] }
