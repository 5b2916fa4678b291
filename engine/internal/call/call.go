// Package call holds what belongs to one call of the engine: its limits, its diagnostics, its progress,
// and the results of the user's functions.
//
// A stage ends a call by a panic, so that inner loops carry no error values. Run turns that into an error.
// A call knows nothing of sessions: it asks its Subject for the little that it reports.
package call

import (
	"context"
	"time"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/value"
)

// Options are what a call is given.
type Options struct {
	Limits    budget.Limits
	Muted     []diag.Code
	Functions map[string]value.Function
	// CallBatch, if set, is called in place of Functions.
	CallBatch func([]value.FunctionCall) ([][]value.Term, error)
	// Progress, if set, is called every few milliseconds, and Warn with each batch of new warnings.
	Progress func(*Call)
	Warn     func([]diag.Diagnostic, *diag.Files)
}

// Phase is what a call is busy with.
type Phase string

// The phases.
const (
	Parsing   Phase = "parse"
	Grounding Phase = "ground"
	Solving   Phase = "solve"
)

// Subject is the program that a call's diagnostics and progress are about.
type Subject interface {
	// Size is that of the grounding so far.
	Size() (atoms, rules int)
	// Terminates reports whether grounding is proven to end, and otherwise warns of the rules in the way.
	Terminates(*Call) bool
	// WhyNotLazy follows a limit. It returns the statement to blame, and a clause that says why that was grounded, or "".
	WhyNotLazy(blame diag.Span) (diag.Span, string)
}

// Search is a search that counts its steps.
type Search interface{ Stats() solve.Stats }

// Call is one call of the engine.
type Call struct {
	Budget *budget.Budget
	// Files locates the diagnostics of Log, also those of a program that does not get loaded.
	Log       diag.Log
	Files     *diag.Files
	Functions Functions
	// Subject is nil until a program has been loaded.
	Subject Subject

	Phase         Phase
	Models, Steps int
	BestCost      []solve.Cost
	// Meanwhile, if set, is called every few milliseconds.
	Meanwhile func()
	// Exceeded says that the call passed one of its limits.
	Exceeded *budget.Exceeded

	options Options
	// warned counts the diagnostics that Warn has had.
	warned             int
	terminationChecked bool
	// solveTime is that of the searches that are over, and phaseStart is where the present phase began.
	solveTime, phaseStart time.Duration
	// search is the present one, and effort that of the searches before it.
	search Search
	effort solve.Stats
}

// Run runs work as a call on a budget that may last, and returns what ended it early, if anything did.
func Run(ctx context.Context, b *budget.Budget, options Options, work func(*Call)) (c *Call, err error) {
	c = &Call{Budget: b, Phase: Parsing, options: options, Functions: Functions{given: options.Functions, batch: options.CallBatch, budget: b}}
	c.StartOver()
	b.Restart(ctx, options.Limits)
	b.Report = c.report
	defer func() {
		if cause := recover(); cause != nil {
			err = c.fail(cause)
		}
		// The budget lasts, and must not keep the call alive.
		c.LiftLimits()
	}()
	b.Checkpoint()
	work(c)
	return c, nil
}

// LiftLimits lets the rest of the call run to its end, whatever happens.
func (c *Call) LiftLimits() { c.Budget.Restart(context.Background(), budget.Limits{}) }

// StartOver forgets the diagnostics so far, before the text is read again.
func (c *Call) StartOver() {
	c.Log, c.Files, c.Subject, c.warned = c.NewLog(), new(diag.Files), nil, 0
}

// NewLog returns an empty log that mutes what the call does.
func (c *Call) NewLog() diag.Log { return diag.Log{Muted: c.options.Muted} }

// Enter begins a phase.
func (c *Call) Enter(phase Phase) {
	c.solveTime = c.SolveTime()
	c.Phase, c.phaseStart, c.Budget.Blame = phase, c.Budget.Elapsed(), diag.Span{}
}

// SolveTime is the part of the call's time that went into searches.
func (c *Call) SolveTime() time.Duration {
	if c.Phase != Solving {
		return c.solveTime
	}
	return c.solveTime + c.Budget.Elapsed() - c.phaseStart
}

// Count adds the steps of a search to the call's, in place of the one before. It may be nil.
func (c *Call) Count(search Search) { c.effort, c.search = c.Effort(), search }

// Effort is that of all searches so far.
func (c *Call) Effort() solve.Stats {
	total := c.effort
	if c.search != nil {
		present := c.search.Stats()
		total.Choices, total.Conflicts, total.Restarts = total.Choices+present.Choices, total.Conflicts+present.Conflicts, total.Restarts+present.Restarts
	}
	return total
}

// warnAfter is how long grounding runs before Warn hears that it may not end.
const warnAfter = 2 * time.Second

func (c *Call) report() {
	if c.options.Warn != nil && c.Phase == Grounding && !c.terminationChecked && c.Budget.Elapsed()-c.solveTime > warnAfter {
		blame := c.Budget.Blame
		c.terminationChecked = true
		c.Subject.Terminates(c)
		c.Budget.Blame = blame
		c.SendWarnings()
	}
	if c.Meanwhile != nil {
		c.Meanwhile()
	}
	if c.options.Progress != nil {
		c.options.Progress(c)
	}
}

// SendWarnings hands the user those that are new.
func (c *Call) SendWarnings() {
	if c.options.Warn != nil && c.warned < len(c.Log.Diagnostics) {
		unsent := c.Log.Diagnostics[c.warned:]
		c.warned = len(c.Log.Diagnostics)
		c.options.Warn(unsent, c.Files)
	}
}

// LogAll logs diagnostics that were found earlier.
func (c *Call) LogAll(diagnostics []diag.Diagnostic) {
	for _, d := range diagnostics {
		c.Log.Add(d)
	}
}
