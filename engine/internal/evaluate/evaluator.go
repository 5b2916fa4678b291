// Package evaluate says what the literals mean that are no atoms: arithmetic, ranges, built-ins and aggregate functions.
//
// It works on ground terms and knows nothing of rules or relations, so grounding, the search and explanations
// share it. An operation without a result is no error: its literal is false, and its place gets one warning.
// Terms that it builds are provisional, unless a function says otherwise.
package evaluate

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// Evaluator evaluates literals of one program.
type Evaluator struct {
	// Program sets the dialect and the bounds on numbers and terms.
	Program *core.Program
	// Log takes the warnings.
	Log *diag.Log
	// Call gives the values of @name(args).
	Call func(name string, args []term.ID, at diag.Span) []term.ID

	terms  *term.Store
	budget *budget.Budget
	// Scratch space.
	items, others []term.ID
}

// New returns an evaluator that has no functions to call.
func New(program *core.Program, b *budget.Budget, log *diag.Log) *Evaluator {
	return &Evaluator{Program: program, Log: log, terms: program.Terms, budget: b}
}

// Site is a literal that is evaluated many times.
type Site struct {
	*core.Literal
	// Warned says that it has had its warning, or is to have none.
	Warned bool
}

func (e *Evaluator) warnUndefined(s *Site, operation string) {
	s.Warned = true
	e.WarnOnce(s.Span, operation+" is undefined, so this instance is dropped")
}

// WarnOnce gives one warning for a place, however many instances have the fault.
func (e *Evaluator) WarnOnce(span diag.Span, message string) {
	if !e.HasWarned(span) {
		e.Log.Warn(diag.UndefinedOperation, span, message, "")
	}
}

// HasWarned reports whether WarnOnce has given the warning for a place.
func (e *Evaluator) HasWarned(span diag.Span) bool {
	for i := range e.Log.Diagnostics {
		if known := &e.Log.Diagnostics[i]; known.Span == span && known.Code == diag.UndefinedOperation {
			return true
		}
	}
	return false
}

// Describe prints a term for a message, which a large one would drown.
func (e *Evaluator) Describe(id term.ID) string {
	const maxLevel, maxLength = 3, 60
	if e.terms.Level(id) > maxLevel {
		return e.terms.Name(id) + "(…)"
	}
	printer := e.terms.NewPrinter()
	printer.Term(id)
	if text := []rune(string(printer.Text)); len(text) > maxLength {
		return string(text[:maxLength]) + "…"
	}
	return string(printer.Text)
}
