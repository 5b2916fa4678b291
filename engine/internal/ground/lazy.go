package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/unfold"
)

// LazyMode says which constraints are left to the search.
type LazyMode uint8

// The modes.
const (
	// LazyOff is for a ground program that is wanted whole, and LazyNever is the user's wish for that.
	LazyOff LazyMode = iota
	LazyNever
	// LazyAuto takes those that are large.
	LazyAuto
	LazyAlways
)

// Laziness says what need not be grounded.
type Laziness struct {
	Mode LazyMode
	// Pinned, if set, reports whether the atoms of a predicate are needed though the rules of the first step do not show it.
	Pinned func(*core.Predicate) bool
}

// LazyConstraint is a constraint without aggregates and calls, whose instances are not in the ground program.
type LazyConstraint struct {
	*core.Rule
	// Program is that of its step.
	Program *core.Program
	// Ground has the other rules.
	Ground *propositional.Program
	// Rows has, at the position of each atom, how many rows it may see. The others are those of later steps.
	Rows []int
	// Forced says that it is lazy though it is small. All its instances have then been walked, so its warnings and errors are known.
	Forced bool
	// source is the rule of the program from which it was unfolded, or itself.
	source *core.Rule
}

// deferrals is what has been left out of a ground program.
type deferrals struct {
	// Lazy lists the constraints that the search must match.
	Lazy []*LazyConstraint
	// helpers are the rules that were not grounded, but go into the bodies of their readers.
	helpers []helperRule
	// deferring are the rules of the program from which either stems, or which read such a helper.
	deferring []*core.Rule
	// largest is the largest rule that had to be grounded though it was too large, with its size.
	largest     *core.Rule
	largestSize int64
}

type helperRule struct{ rule, source *core.Rule }

// Defers reports whether the ground program does not simply have the instances of a rule.
func (d *deferrals) Defers(source *core.Rule) bool { return slices.Contains(d.deferring, source) }

// Undefer forgets what was left out for a rule, and reports whether a lazy constraint was among it.
func (d *deferrals) Undefer(source *core.Rule) bool {
	at := slices.Index(d.deferring, source)
	if at < 0 {
		return false
	}
	// A solver may still hold the list.
	var lazy []*LazyConstraint
	for _, c := range d.Lazy {
		if c.source != source {
			lazy = append(lazy, c)
		}
	}
	helpers, lost := d.helpers[:0], len(lazy) < len(d.Lazy)
	for _, h := range d.helpers {
		if h.source != source {
			helpers = append(helpers, h)
		}
	}
	d.Lazy, d.helpers, d.deferring = lazy, helpers, append(d.deferring[:at], d.deferring[at+1:]...)
	return lost
}

// Lacks reports whether a predicate that is needed may lack atoms, since rules for it went into their readers.
func (d *deferrals) Lacks(needed func(*core.Predicate) bool) bool {
	for _, h := range d.helpers {
		if needed(h.rule.Head[0].Predicate) {
			return true
		}
	}
	return false
}

func (d *deferrals) rulesFor(predicate *core.Predicate) (rules []*core.Rule) {
	for _, h := range d.helpers {
		if h.rule.Head[0].Predicate == predicate {
			rules = append(rules, h.rule)
		}
	}
	return rules
}

// WhyNotLazy follows a limit. It returns a clause that says why the statement to blame was grounded, or "".
// If there is none to blame, it takes the largest, and returns its place.
func (g *Grounder) WhyNotLazy(blame diag.Span) (diag.Span, string) {
	if blame.Start == 0 && g.largest != nil {
		blame = g.largest.Span
	}
	if g.Laziness.Mode == LazyOff || blame.Start == 0 {
		return blame, ""
	}
	// The limit is over, and this takes little beside what reading the rules took.
	survey, reason := g.triage.survey(budget.Unlimited()), ""
	for _, rule := range g.source.Rules {
		if rule.Span != blame {
			continue
		}
		obstacle := survey.Obstacle(rule)
		if rule.Kind == core.Choice {
			// Its bounds are no constraint that the user wrote.
			return blame, ""
		} else if obstacle == unfold.None && g.Laziness.Mode == LazyNever {
			reason = `this statement could be lazy, but lazy is "never"`
		} else if obstacle != unfold.Unrelated && obstacle != unfold.None && (len(rule.Head) == 0 || !rule.Head[0].Predicate.Auxiliary) {
			reason = obstacle.Describe(rule)
		}
	}
	return blame, reason
}
