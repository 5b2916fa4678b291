// Package why explains atoms and unsatisfiable programs in the user's own rules.
//
// It reads core rules that were lowered with a rule for every fact of the text, and never shrunk
// or rewritten for a query. Nothing is recorded while a program is grounded or solved.
//
// An atom is explained by matching those rules against the finished answer set, from the head
// down, so what grounding simplified away is seen like all else, and only the rows that a reason
// touches are read. A true atom gets a derivation
// of least depth; a false one gets, for each statement, the literals at which its instances fail.
//
// An unsatisfiable program is grounded once more with a selector atom for each instance that can
// rule out answer sets; externals and blamed facts are their own selectors. Giving one up only ever
// adds answer sets, so the solver's minimal conflict among the selectors is a minimal set of members.
//
// Searches recurse over the literals of one rule, and never over atoms or derived terms.
package why

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Grounding is a program that has been grounded.
type Grounding struct {
	Symbols *symbol.Table
	// Integers is nil for a program without theory atoms.
	Integers *propositional.Integers
	// IsDead reports whether an atom is only left over from facts that a session has lost.
	IsDead func(propositional.Literal) bool
	// Given returns the arguments of a predicate's facts that were given as data, and their number.
	Given func(term.Symbol) (args []term.ID, count int)
	// StepOf says which step first had an atom. A rule sees none of a later step. It is nil if there is only one.
	StepOf func(predicate term.Symbol, args []term.ID) int
	// Call gives the values of @name(args).
	Call   func(name string, args []term.ID, at diag.Span) []term.ID
	Files  *diag.Files
	Budget *budget.Budget
}

// AnswerSet says which literals of a grounding hold, and what values its integer variables have.
type AnswerSet struct {
	Holds func(propositional.Literal) bool
	Value func(propositional.Variable) (value int64, has bool)
}

func (a *AnswerSet) has(condition propositional.Literal) bool {
	return condition == symbol.Fact || a.Holds(condition)
}

// Reason says why an atom is, or is not, in an answer set.
type Reason struct {
	Atom       string
	Holds, Cut bool
	Causes     []Cause
}

// Cause is what one statement does for an atom.
type Cause struct {
	Kind string
	// Instance has no Span for a fact given as data.
	Instance
	Because []int
	Note    string
}

// The kinds of causes.
const (
	fact      = "fact"
	derived   = "rule"
	chosen    = "chosen"
	external  = "external"
	blocked   = "blocked"
	unchosen  = "unchosen"
	unfounded = "unfounded"
)

// Instance is a statement with values for its global variables.
type Instance struct {
	Span     diag.Span
	Step     int
	Bindings []Binding
}

// Binding is the value of a variable.
type Binding struct{ Name, Value string }

// Atom explains an atom or a shown term. The first reason is its own.
// If a limit cuts it short, neither the rules nor the indexes may be used again.
func Atom(g Grounding, rules *Rules, indexes *Indexes, answerSet AnswerSet, asked term.ID) []Reason {
	x := newExplainer(g, rules, indexes, answerSet)
	return x.reasons(x.subject(asked))
}
