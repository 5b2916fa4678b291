// Package plan orders a body and compiles it to the steps of a join.
//
// Tests and functional literals (function atoms, arithmetic) go at the first place
// where they have their inputs, and those that only the head needs go last. What
// is left to choose is the order of the generators, which is searched by estimated
// cost, also with one more that the body implies (domain.go). Each step then gets the
// place to jump back to: a step that finds nothing returns to the latest generator that
// feeds it, and one that is exhausted skips the generators whose variables nothing from
// there on reads. Inequalities give a generator a window on its values (limit.go).
//
// Steps work on registers: one per variable of the rule, then constants and temporaries.
package plan

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Op is what a step does. A generator is two steps: one starts it, and the one
// after that, which is where jumps return to, moves it to its next match.
type Op uint8

// The operations, with the fields that each uses.
const (
	Scan           Op = iota // every row of Extension, into Moves
	ScanNext                 //
	Lookup                   // the rows that Index has for In, into Moves
	LookupNext               //
	Search                   // the same from Window, which the grounder turns to once that pays
	SearchNext               //
	Enumerate                // Out from A to B
	EnumerateNext            //
	Members                  // Out from the list or set A
	MembersNext              //
	Signs                    // each Out for which A = |Out|
	SignsNext                //
	Assign                   // each value of an aggregate, into Out
	AssignNext               //
	Contains                 // Extension has In
	Negative                 // In, under "not" or "not not"
	TakeApart                // A is a row of Function, into Moves
	FindTerm                 // Out = Function(In), if that has a row
	FindOrAbsent             // the same, or term.Absent
	BuildTerm                // the same, adding a provisional row
	Compute                  // Out = A operator B
	SolveLeft                // the Out for which A = Out operator B
	SolveRight               // the Out for which A = B operator Out
	Equal                    // A = B
	Compare                  // A Relation B
	Copy                     // Out = A
	Within                   // Out is from A to B
	Call                     // a built-in on In, with its result, if any, in Out
	CheckAggregate           // the guards In hold
	Distinct                 // In has not been seen in this run
	Yield                    // the whole body has matched
)

// Stop is the jump target that ends a join.
const Stop = -1

// Move copies a column of a row, or an argument of a term, to a register.
type Move struct{ From, To int32 }

// Step is one step of a join.
type Step struct {
	Op        Op
	Relation  term.Relation
	A, B, Out int32
	In        []int32
	Moves     []Move
	Extension *symbol.Extension
	Index     *relation.Index
	Function  *term.Table
	// Window, if a generator has one, holds all its values that can lead to a match.
	Window *Window
	// Literal is what the step stems from, at Position in the body; Distinct and Yield have none.
	Literal  *core.Literal
	Position int
	// Fail is where to go on when the step has no match, or no further one.
	Fail int32
	// Contributes says that a match may leave a literal in the ground rule.
	Contributes bool
}

// Plan is a compiled body.
type Plan struct {
	Steps []Step
	// Order lists the positions of the body's literals in evaluation order.
	Order []int32
	// Keeps says that terms built on the way end up in the result.
	Keeps bool
	// Cost is the estimate in rows read, or 0 if there was no order to choose.
	Cost float64
}

// Frame assigns the registers of a rule or of one of its elements, which all its joins share.
type Frame struct {
	Registers []term.ID
	variables int
}

// NewFrame returns a frame with the given registers, one for each variable.
func NewFrame(registers []term.ID) Frame { return Frame{registers, len(registers)} }

// Fork returns a copy, to which other joins can add.
func (f *Frame) Fork() Frame { return Frame{slices.Clone(f.Registers), f.variables} }

// Variables returns the registers of the variables.
func (f *Frame) Variables() []term.ID { return f.Registers[:f.variables] }

// Register returns where an operand's value is.
func (f *Frame) Register(o core.Operand) int32 {
	if o.IsVariable() {
		return o.Variable
	}
	return f.add(o.Value)
}

func (f *Frame) add(value term.ID) int32 {
	f.Registers = append(f.Registers, value)
	return int32(len(f.Registers) - 1)
}
