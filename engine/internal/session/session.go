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
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Session is a state, and what has been made from it.
type Session struct {
	state
	lasting bool
	// query is what a session for one call reads its text for. Retains says that it will look up atoms,
	// and sorts that its answers must not depend on the order of the facts.
	query          *program.Query
	retains, sorts bool
	budget         *budget.Budget
	busy           atomic.Bool

	program   *program.Program
	grounding *Grounding
	search    *search
	// pinned are the predicates whose atoms the present call names, so that they must be grounded.
	pinned []term.Symbol
	// whole says that no constraint may be left to the search.
	whole bool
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
	// relayed is that of program.Purpose.
	relayed []term.Symbol
	// misread says that the program is not that of the text.
	misread bool
	// notices are the warnings of updates, which the next search passes on.
	notices []diag.Diagnostic
}

// state is all that decides what a session answers.
type state struct {
	text program.Text
	// facts has the given facts while there is no program to keep them.
	facts       value.Tables
	extensions  [][]value.Part
	assignments assignments
	// namedBase says that an extension has stood for the first step.
	namedBase bool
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
		if s.misread || s.isLittered() {
			s.unload()
		}
		work(c)
	})
	if err != nil {
		s.recoverFrom(c)
	} else if c.Phase == call.Solving {
		s.notices = nil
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
		read.Read(c, &s.text, s.facts, s.purpose())
		if s.program, s.footprint = read, read.Terms.Footprint(); s.lasting {
			s.facts = value.Tables{}
		}
		s.results = c.Functions.ResultsIn(read.Terms)
	}
	c.Functions.Resume(s.results)
	s.program.LogWarnings(c)
	c.LogAll(s.notices)
	c.Subject = s
	return s.program
}

func (s *Session) purpose() program.Purpose {
	return program.Purpose{Lasting: s.lasting, Extended: len(s.extensions) > 0, Relayed: s.relayed, Query: s.query}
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

// ForSeed is ForOneCall, for a call whose answers depend on the state alone, and not on the order of the facts.
// A copy keeps its grounding until the state changes, unless it has steps to take.
func (s *Session) ForSeed() *Session {
	seeded := s.seeded
	switch {
	case !s.lasting:
		seeded = s
	case seeded != nil && seeded.isReusable():
		seeded.assignments, seeded.notices, seeded.search, seeded.pinned, s.copied = s.assignments, s.notices, nil, nil, true
	default:
		seeded = s.copy()
		s.seeded, seeded.retains = seeded, true
	}
	seeded.sorts = true
	return seeded
}

// isReusable reports whether a session for one call is as good as new for another.
func (s *Session) isReusable() bool {
	mayBeLazy := s.text.Lazy == ground.LazyAlways || s.grounding != nil && int64(s.grounding.Rules()) > ground.LargeFrom
	return s.program != nil && !s.program.TakesSteps && !s.isLittered() && !(mayBeLazy && len(s.pinned) > 0)
}

func (s *Session) copy() *Session {
	copied := &Session{state: s.state, notices: s.notices, budget: s.budget}
	s.copied, copied.facts, copied.extensions, copied.assignments = true, s.givenFacts(), slices.Clip(s.extensions), maps.Clone(s.assignments)
	return copied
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
	s.program, s.grounding, s.search, s.results, s.written, s.misread = nil, nil, nil, nil, written{}, false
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
