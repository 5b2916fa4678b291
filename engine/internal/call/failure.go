package call

import (
	"context"
	"errors"
	"time"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/output"
)

// ErrLogged is the error of a call whose log says what went wrong.
var ErrLogged = errors.New("the call has logged an error")

// StopOnError ends the call if it has logged an error.
func (c *Call) StopOnError() {
	if c.Log.Failed() {
		panic(ErrLogged)
	}
}

// fail turns the panic by which a stage ended the call into an error.
func (c *Call) fail(cause any) error {
	switch cause := cause.(type) {
	case budget.Cancelled:
		return cause.Cause
	case output.WriteFailed:
		return cause.Err
	case budget.Exceeded:
		c.Exceeded = &cause
		if c.Log.Add(c.describeLimit(cause)); c.Phase == Grounding && c.Subject != nil {
			c.explainRunaway()
		}
	case diag.Fatal:
		c.Log.Add(cause.Diagnostic)
	default:
		if cause != ErrLogged {
			panic(cause)
		}
	}
	return ErrLogged
}

// explainRunaway adds the warning of a grounding that may not end, if that is soon found.
func (c *Call) explainRunaway() {
	c.Budget.Restart(context.Background(), budget.Limits{Time: leastGrace})
	UntilTimeout(func() { c.Subject.Terminates(c) })
}

// UntilTimeout runs work, which the time limit cuts short without an error, and reports whether it finished.
func UntilTimeout(work func()) (finished bool) { return until(false, work) }

// UntilLimit is UntilTimeout for any limit.
func UntilLimit(work func()) (finished bool) { return until(true, work) }

func until(anyLimit bool, work func()) (finished bool) {
	defer func() {
		cause := recover()
		if limit, isLimit := cause.(budget.Exceeded); cause != nil && (!isLimit || !anyLimit && limit.Resource != budget.Time) {
			panic(cause)
		}
	}()
	work()
	return true
}

// leastGrace is how long after any time limit an answer set may still be read and printed.
const leastGrace = 250 * time.Millisecond

// WithGrace gives work as long again as the time limit: what was found in time should not be lost.
func (c *Call) WithGrace(work func()) {
	b := c.Budget
	limit := b.Time
	defer func() { b.Time = limit }()
	if limit > 0 {
		b.Time = max(limit, limit+max(limit, leastGrace))
	}
	work()
	b.Blame = diag.Span{}
}
