package engine

import (
	"context"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/session"
)

// Session is a program, its given facts, its extensions in order, and the values of its externals.
// Every call gives what a new session in that state would give; only the time differs. A call that
// fails or is cancelled leaves the state as it was.
//
// A session takes one call at a time. Of the Options of a call it reads Limits, where a zero stands
// for the session's own, Progress and Warn.
type Session struct {
	inner *session.Session
	// options lacks the facts, which inner has.
	options Options
}

// NewSession reads and checks a program. It keeps the sources and options, which must not change afterwards.
func NewSession(ctx context.Context, sources []Source, options Options) (*Session, error) {
	s := newSession(sources, options, true)
	if err := s.do(ctx, options, s.inner.Open); err != nil {
		return nil, err
	}
	return s, nil
}

func forOneCall(sources []Source, options Options) *Session {
	return newSession(sources, options, false)
}

func newSession(sources []Source, options Options, lasting bool) *Session {
	inner := session.New(options.text(sources), options.facts(), lasting)
	options.Facts, options.Streams, options.Progress, options.Warn = nil, nil, nil, nil
	return &Session{inner, options}
}

// do runs work as a call, and returns what ended it early, if anything did.
func (s *Session) do(ctx context.Context, own Options, work func(*call.Call)) error {
	options := s.options.forCall(&own)
	c, err := s.inner.Run(ctx, options, func(c *call.Call) {
		limits := options.Limits
		require(min(int64(limits.Time), limits.Memory, int64(min(limits.Depth, limits.Atoms, limits.Rules))) >= 0, "limits cannot be negative")
		s.options.check()
		work(c)
	})
	switch {
	case c == nil:
		return errorOf([]diag.Diagnostic{{Code: diag.Option, Message: "the session is in the middle of another call"}}, new(diag.Files), nil)
	case err == call.ErrLogged:
		return errorOf(c.Log.Diagnostics, c.Files, c.Functions.Failure)
	}
	return err
}

// Facts returns the facts that the session has been given and still has.
func (s *Session) Facts(ctx context.Context) (facts map[string][][]Term, err error) {
	err = s.do(ctx, Options{}, func(c *call.Call) { facts = s.inner.Facts(c) })
	return facts, err
}
