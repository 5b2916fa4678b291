package diag

import "slices"

// Code names a kind of diagnostic. Codes are stable and listed in docs/diagnostics.md.
type Code string

// Codes of errors.
const (
	Syntax       Code = "syntax"
	Unsafe       Code = "unsafe"
	Unsupported  Code = "unsupported"
	Overflow     Code = "overflow"
	Limit        Code = "limit"
	Option       Code = "option"
	Function     Code = "function"
	Redefinition Code = "redefinition"
	Theory       Code = "theory"
)

// Codes of warnings.
const (
	Truncated          Code = "truncated"
	UndefinedOperation Code = "undefined-operation"
	UndefinedPredicate Code = "undefined-predicate"
	Termination        Code = "termination"
	Encoding           Code = "encoding"
	Omitted            Code = "omitted"
	Dialect            Code = "dialect"
	GlobalInTuple      Code = "global-in-tuple"
	AssignedSum        Code = "assigned-sum"
	UnknownName        Code = "unknown-name"
	StringForConstant  Code = "string-for-constant"
	WideNumber         Code = "wide-number"
	Unbounded          Code = "unbounded-objective"
	Script             Code = "script"
	Shadowed           Code = "shadowed-constant"
	WrappedInteger     Code = "wrapped-integer"
	NothingShown       Code = "nothing-shown"
	OutOfRange         Code = "out-of-range"
)

// Warnings are the codes that a user may turn off.
var Warnings = [...]Code{
	Truncated, UndefinedOperation, UndefinedPredicate, Termination, Encoding, Omitted, Dialect,
	GlobalInTuple, AssignedSum, UnknownName, StringForConstant, WideNumber, Unbounded, Script, Shadowed, WrappedInteger,
	NothingShown, OutOfRange,
}

// Diagnostic is an error or a warning.
type Diagnostic struct {
	Warning bool
	Code    Code
	Span    Span
	Message string
	Hint    string
	// Limit names the limit that was reached, as the option does.
	Limit string
	// Subject is the variable, predicate or function that it is about, for the codes that have one.
	Subject string
}

// maxPerSeverity keeps a file of noise from producing a report of the same size.
const maxPerSeverity = 50

// Log collects the diagnostics of one run, each once.
type Log struct {
	Diagnostics []Diagnostic
	// Muted are the codes of the warnings that are dropped.
	Muted            []Code
	errors, warnings int
}

// Error records an error; hint may be empty.
func (l *Log) Error(code Code, span Span, message, hint string) {
	l.Add(Diagnostic{Code: code, Span: span, Message: message, Hint: hint})
}

// Warn records a warning; hint may be empty.
func (l *Log) Warn(code Code, span Span, message, hint string) {
	l.Add(Diagnostic{Warning: true, Code: code, Span: span, Message: message, Hint: hint})
}

// Add records d, unless the same was already said of the same place.
func (l *Log) Add(d Diagnostic) {
	count, plural := &l.errors, "errors"
	if d.Warning {
		count, plural = &l.warnings, "warnings"
	}
	if *count > maxPerSeverity || d.Warning && slices.Contains(l.Muted, d.Code) {
		return
	}
	for _, known := range l.Diagnostics {
		if known == d {
			return
		}
	}
	if *count++; *count > maxPerSeverity {
		d = Diagnostic{Warning: true, Code: Omitted, Message: "further " + plural + " are not shown"}
		if slices.Contains(l.Muted, Omitted) {
			return
		}
	}
	l.Diagnostics = append(l.Diagnostics, d)
}

// Failed reports whether an error was recorded.
func (l *Log) Failed() bool { return l.errors > 0 }

// Saturated reports whether further errors would be left out.
func (l *Log) Saturated() bool { return l.errors > maxPerSeverity }

// WarningsSaturated reports whether further warnings would be left out.
func (l *Log) WarningsSaturated() bool { return l.warnings > maxPerSeverity }

// Fatal is the panic value that ends a run with an error from deep inside a
// stage. The engine recovers it.
type Fatal struct{ Diagnostic }

// Fail ends the run with an error.
func Fail(code Code, span Span, message, hint string) {
	panic(Fatal{Diagnostic{Code: code, Span: span, Message: message, Hint: hint}})
}

// RejectOption ends the run at a faulty option.
func RejectOption(message string) { Fail(Option, Span{}, message, "") }

// FailMissingFunction ends the run at a call of a function that was not given.
func FailMissingFunction(name string, span Span) {
	hint := "give it in the option functions (--functions FILE.mjs)"
	panic(Fatal{Diagnostic{Code: Function, Span: span, Message: "there is no function @" + name, Hint: hint, Subject: name}})
}
