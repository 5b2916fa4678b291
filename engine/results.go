package engine

import (
	"strconv"
	"time"
)

// Location is a range of source text. Lines and columns count from 1, columns in
// Unicode code points; the end is exclusive.
type Location struct {
	File               string
	Line, Column       int
	EndLine, EndColumn int
}

// Diagnostic is an error or a warning.
type Diagnostic struct {
	// Severity is "error" or "warning".
	Severity string
	// Code is stable, and listed in docs/diagnostics.md.
	Code    string
	Message string
	Hint    string
	// At is nil if no part of the text is at fault.
	At *Location
	// Excerpt is two lines: the source line, and carets under the fault.
	Excerpt string
	// Limit is the limit that was reached: "timeMs", "memoryBytes", "depth", "atoms" or "rules".
	Limit string
	// Subject is the variable that is unsafe, the predicate that is undefined, as "p/1", or the function that is missing.
	Subject string
	// Options lists, with spaces between, the options and calls that Message and Hint name, as they spell them.
	Options string
}

// String gives the position and the message, then the excerpt and the hint on lines of their own.
func (d Diagnostic) String() string {
	text := d.Severity + "[" + d.Code + "]: " + d.Message
	if d.At != nil {
		text = d.At.File + ":" + strconv.Itoa(d.At.Line) + ":" + strconv.Itoa(d.At.Column) + ": " + text + "\n" + d.Excerpt
	}
	if d.Hint != "" {
		text += "\nhint: " + d.Hint
	}
	return text
}

// Error is a faulty program or option, or a limit that was reached.
type Error struct {
	// Code is that of the first error.
	Code string
	// Diagnostics has the errors first, then the warnings.
	Diagnostics []Diagnostic

	cause error
}

func (e *Error) Error() string { return e.Diagnostics[0].String() }

// Unwrap returns the error of the Function that failed, if one did.
func (e *Error) Unwrap() error { return e.cause }

// Outcome is what every finished run reports.
type Outcome struct {
	// Dialect is Clingo or DLV.
	Dialect Dialect
	// Truncated says that MaxNesting cut something off; a warning names each such rule.
	Truncated   bool
	Diagnostics []Diagnostic
	Stats       Stats
}

// Stats measure a run.
type Stats struct {
	// Atoms and Rules include facts; Terms counts the rows of the function tables.
	Atoms, Rules, Terms int
	Ground, Solve       time.Duration
	MemoryBytes         int64
	// Choices and Conflicts measure the search.
	Choices, Conflicts int64
}

// Status is the verdict of a search.
type Status string

// The verdicts.
const (
	Satisfiable   Status = "satisfiable"
	Unsatisfiable Status = "unsatisfiable"
	Optimal       Status = "optimal"
	// Unknown says that a limit was reached before any answer set was found.
	Unknown Status = "unknown"
)

// Model is an answer set.
type Model struct {
	// Atoms are the shown atoms and terms, in term order.
	Atoms []string
	Terms []Term
	// Rows has the atoms by predicate name, in the form of Options.Facts. A shown predicate without atoms has no rows.
	Rows map[string][][]Term
	// Integers is nil unless the program has integer variables.
	Integers *Integers
	// Cost has the highest level first, and is empty without weak constraints.
	Cost []Cost
	// Unproven marks the best answer set so far, when a limit has ended the search for the optimum.
	Unproven bool
	// Step is the step of incmode that it belongs to.
	Step int
	// Open counts, in the consequences so far, the atoms that may yet come if they are brave, and go if they are cautious.
	Open int
}

// Integers is what an answer set says of the integer variables.
type Integers struct {
	// Values are those of the shown variables, in term order.
	Values []Assignment
	// OnlyDifferences says that the program is one of clingo-dl, and not of clingcon.
	OnlyDifferences bool
	// OnlyObjective says that the cost is that of &minimize and &maximize, with no weak constraint.
	OnlyObjective bool
}

// Assignment is the value of an integer variable.
type Assignment struct {
	Name  string
	Value int64
}

// Cost is the weight that an answer set pays at one level.
type Cost struct{ Level, Weight int64 }

// Summary is how a search ended.
type Summary struct {
	Outcome
	Status Status
	// Exhausted says that there are no further answer sets.
	Exhausted bool
	// Conflict is a minimal subset of the assumptions that leaves no answer set, as "p(1)" or "not p(1)".
	// It is empty if the program has none anyway, and nil if there is one or nothing was assumed.
	Conflict []string
	// Steps counts the steps of incmode.
	Steps int
}

// Shown is the result of Consequences.
type Shown struct {
	Summary
	// Model has the atoms and terms, with the cost of one of the answer sets.
	Model
}

// Solution is the result of Solve.
type Solution struct {
	Summary
	Models []Model
}

// QueryResult is the result of Query.
type QueryResult struct {
	Outcome
	// Status is Satisfiable, or Unsatisfiable, in which case there are no answers.
	Status Status
	// Query is the text of the query, without its question mark.
	Query string
	// Variables are the query's named variables, in order of appearance.
	Variables []string
	Answers   []Answer
}

// Answer is an instance of a query.
type Answer struct {
	Text string
	// Values and Terms give the value of each variable.
	Values []string
	Terms  []Term
}

// Report is the result of Check.
type Report struct {
	Diagnostics []Diagnostic
	// Terminates says that grounding is proven to end.
	Terminates bool
	// HasQuery says that the program holds a query.
	HasQuery bool
	// Dialect is Clingo or DLV, or empty if the text parses in neither.
	Dialect Dialect
}

// Explanation is the result of Explain.
type Explanation struct {
	Outcome
	Rules  []RuleExplanation
	Tables []FunctionTable
	// Components lists the predicates, as "p/2", in evaluation order.
	Components [][]string
	Arcs       []Arc
}

// RuleExplanation is how one statement was grounded.
type RuleExplanation struct {
	Source string
	At     *Location
	// Flattened has each rule that the statement became, with its body in evaluation order.
	Flattened []string
	// Instances counts the times that a whole body matched, Matches the rows tried on the way.
	Instances, Matches int64
	// Time is what its joins took, with those of the magic rules that ask on its behalf.
	Time time.Duration
	// Lazy says that it is instantiated during the search.
	Lazy bool
}

// FunctionTable is the table of one function symbol and arity. Rows may be cut short; Size is not.
type FunctionTable struct {
	Name        string
	Arity, Size int
	Rows        []FunctionRow
}

// FunctionRow is one term. Its ID is "@" and a number; an argument is such an id, or a term of level 0.
type FunctionRow struct {
	ID    string
	Args  []string
	Level int
}

// Arc says that a rule for To has From in its body.
type Arc struct {
	From, To string
	Negative bool
}
