package engine

import (
	"context"
	"slices"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/value"
)

// Change is a change of the given facts, as rows by predicate name. Remove goes first; absent rows are no fault.
type Change struct {
	Add, Remove map[string][][]Term
	// These are further rows, as in Options.Streams.
	AddStreams, RemoveStreams map[string]Rows
}

// Update changes the facts that were given as data, of any predicate. Those in the text stay.
// It grounds nothing: the next call that needs the grounding does what the change calls for.
func (s *Session) Update(ctx context.Context, change Change, options Options) error {
	return s.do(ctx, options, func(c *call.Call) {
		s.inner.Update(c, value.Tables{Held: change.Remove, Streams: change.RemoveStreams}, value.Tables{Held: change.Add, Streams: change.AddStreams})
	})
}

// SetSource replaces the text of the source with a name, or adds one after the others. A nil text drops it.
// A faulty text is an error. Like Update it grounds nothing, and what it does not touch stays grounded.
func (s *Session) SetSource(ctx context.Context, name string, text []byte, options Options) error {
	return s.do(ctx, options, func(c *call.Call) { s.inner.SetSource(c, name, text) })
}

// ExtendOptions are the options of Extend.
type ExtendOptions struct {
	Options
	// Deferred leaves the grounding to the next call that needs it, and with it any error. It is for
	// restoring a state whose extensions are known to be sound.
	Deferred bool
}

// Extend grounds parts together, on top of base and the earlier extensions, as clingo does: the rules
// that are there see no atom of a later step, and a later rule for one of their atoms is an error,
// unless that is an external without a rule. If the first extension names base, its parts are
// grounded together with that; a later one grounds the rules of base again.
func (s *Session) Extend(ctx context.Context, parts []Part, options ExtendOptions) error {
	return s.do(ctx, options.Options, func(c *call.Call) { s.inner.Extend(c, parts, options.Deferred) })
}

// Value is the value of an #external atom.
type Value string

// The values.
const (
	True  Value = "true"
	False Value = "false"
	// Free lets each answer set choose.
	Free Value = "free"
	// Release makes the atom false for good.
	Release Value = "release"
)

// Assign sets an #external atom. It has no effect on one that is not declared by now, or that a rule defines.
func (s *Session) Assign(ctx context.Context, atom Atom, value Value, options Options) error {
	return s.assign(ctx, atom, value, options, false)
}

// Reassign is Assign, for restoring a state whose assignments were accepted. A source that
// has been replaced since may have been the only one with an #external statement for the atom.
func (s *Session) Reassign(ctx context.Context, atom Atom, value Value, options Options) error {
	return s.assign(ctx, atom, value, options, true)
}

func (s *Session) assign(ctx context.Context, atom Atom, value Value, options Options, restored bool) error {
	return s.do(ctx, options, func(c *call.Call) {
		number := slices.Index(propositional.ExternalValues[:], string(value))
		require(number >= 0, `the value of an external must be true, false, "free" or "release"`)
		s.inner.Assign(c, atom, propositional.ExternalValue(number), restored)
	})
}
