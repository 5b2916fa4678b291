// Package session holds a program's state, and what is made from it for as long as that is of use.
//
// The state is the text, the given facts, the extensions in order, and the values of externals. From it
// come the program, its grounding and the solver on that. Each is made from the one before when a call
// needs it, and can be dropped at any time. So every call gives what a new session in that state would.
//
// A call that needs another reading of the text, or must not depend on what came before, asks for a
// copy before it begins. A copy, like the session behind a single call, does not last: it records
// nothing for later changes, and may stream its ground rules and free its tables as it goes.
package session

import (
	"context"
	"maps"
	"slices"
	"sync/atomic"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Session is a state, and what has been made from it.
type Session struct {
	state
	lasting bool
	// query is what a session for one call reads its text for, and retains says that it will look up atoms.
	query   *program.Query
	retains bool
	budget  *budget.Budget
	busy    atomic.Bool

	program   *program.Program
	grounding *Grounding
	search    *search
	// pinned are the predicates whose atoms the present call names, so that they must be grounded.
	pinned []term.Symbol
	// whole says that no constraint may be left to the search.
	whole bool
	// last has the atoms of the latest answer set.
	last []propositional.Literal
	// results are those of the user's functions, in the program's terms.
	results *call.Results
	// written is what explanations keep of the text.
	written written
	// version counts the changes of the text, the facts and the extensions.
	version int
	// footprint is that of the program's terms when none of them was litter.
	footprint int
	// seeded is a copy for the calls with a seed, whose answers must not depend on what came before.
	seeded *Session
	// copied says that the present call works on a copy.
	copied bool
}

// state is all that decides what a session answers.
type state struct {
	text program.Text
	// facts has the given facts while there is no program to keep them.
	facts       value.Tables
	extensions  [][]value.Part
	assignments assignments
}

// New returns a session that has not read its text yet.
func New(text program.Text, facts value.Tables, lasting bool) *Session {
	return &Session{state: state{text: text, facts: facts}, lasting: lasting, budget: new(budget.Budget)}
}

// Run runs work as a call. It returns a nil call if the session is in the middle of another.
func (s *Session) Run(ctx context.Context, options call.Options, work func(*call.Call)) (*call.Call, error) {
	if s.busy.Swap(true) {
		return nil, nil
	}
	defer s.busy.Store(false)
	s.copied, s.pinned = false, nil
	c, err := call.Run(ctx, s.budget, options, func(c *call.Call) {
		if s.isLittered() {
			s.unload()
		}
		work(c)
	})
	if err != nil {
		s.recoverFrom(c)
	}
	return c, err
}

// recoverFrom drops what the session can no longer trust or afford after a call has failed.
func (s *Session) recoverFrom(c *call.Call) {
	switch {
	case s.copied:
		s.seeded = nil
	case s.lasting && c.Exceeded != nil && c.Exceeded.Resource != budget.Time:
		s.unload()
	case c.Phase == call.Solving:
		s.DropSolver()
	}
}

// Open loads the program, which may also be one that is safe only under its own query.
func (s *Session) Open(c *call.Call) {
	if s.Load(c).Unsafe != nil {
		s.ForQuery(&program.Query{}).Load(c)
	}
}

// Load returns the program, and makes it the subject of the call.
func (s *Session) Load(c *call.Call) *program.Program {
	if c.Subject == s && s.program != nil {
		return s.program
	}
	c.StartOver()
	if s.program == nil {
		read := new(program.Program)
		read.Read(c, &s.text, s.facts, program.Purpose{Lasting: s.lasting, Extended: len(s.extensions) > 0, Query: s.query})
		if s.program, s.footprint = read, read.Terms.Footprint(); s.lasting {
			s.facts = value.Tables{}
		}
		s.results = c.Functions.ResultsIn(read.Terms)
	}
	c.Functions.Resume(s.results)
	s.program.LogWarnings(c)
	c.Subject = s
	return s.program
}

// Size is that of the grounding so far.
func (s *Session) Size() (atoms, rules int) {
	if s.grounding == nil {
		return 0, 0
	}
	return s.grounding.Atoms, s.grounding.Rules()
}

// Terminates reports whether grounding is proven to end, and otherwise warns of the rules in the way.
func (s *Session) Terminates(c *call.Call) bool { return s.program.Terminates(c) }

// Lasts reports whether the session serves more than one call.
func (s *Session) Lasts() bool { return s.lasting }

// Version changes whenever the grounding may, but not with the values of externals.
func (s *Session) Version() int { return s.version }

// changed follows a change of the text, the facts or the extensions.
func (s *Session) changed() { s.version, s.seeded = s.version+1, nil }

// Extensions returns the parts of each step after the first.
func (s *Session) Extensions() [][]value.Part { return s.extensions }

// RetainAtoms says that atoms will be looked up once grounding is over.
func (s *Session) RetainAtoms() { s.retains = true }

// ForOneCall returns a session in the same state that a call may use up: a copy, if this one lasts.
func (s *Session) ForOneCall() *Session {
	if !s.lasting {
		return s
	}
	return s.copy()
}

// ForQuery returns a copy that reads only the rules which a query needs.
func (s *Session) ForQuery(query *program.Query) *Session {
	copied := s.copy()
	copied.query = query
	return copied
}

// ForSeed is ForOneCall, but a copy keeps its grounding until the facts or the extensions change.
func (s *Session) ForSeed() *Session {
	switch {
	case !s.lasting:
		return s
	case s.seeded != nil && !s.seeded.isLittered():
		s.seeded.assignments, s.seeded.search, s.seeded.pinned, s.copied = s.assignments, nil, nil, true
	default:
		s.seeded = s.copy()
		s.seeded.retains = true
	}
	return s.seeded
}

func (s *Session) copy() *Session {
	s.copied = true
	return &Session{state: state{s.text, s.givenFacts(), slices.Clip(s.extensions), maps.Clone(s.assignments)}, budget: s.budget}
}

// Facts returns the facts that a lasting session has been given and still has.
func (s *Session) Facts(c *call.Call) map[string][][]value.Term {
	s.Load(c)
	return s.givenFacts().Held
}

func (s *Session) givenFacts() value.Tables {
	if s.program == nil || !s.lasting {
		return s.facts
	}
	return value.Tables{Held: s.program.Given.Export(s.program.Terms, s.budget)}
}

// unload drops everything but the state. It is the only way to be rid of terms.
func (s *Session) unload() {
	s.facts = s.givenFacts()
	s.program, s.grounding, s.search, s.results, s.written = nil, nil, nil, nil, written{}
	s.changed()
}

// isLittered reports whether so many terms have come that those which are no longer used should go.
// The slack grows with the cost of starting afresh, which spreads that over many changes.
func (s *Session) isLittered() bool {
	const leastSlack, slackPerAtom = 1 << 18, 8
	if s.program == nil {
		return false
	}
	atoms, _ := s.Size()
	return s.program.Terms.Footprint() > 2*s.footprint+leastSlack+slackPerAtom*atoms
}
