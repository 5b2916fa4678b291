package ground

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/unfold"
)

// A rule is worth leaving to the search if it has more instances than both of these say. Tests lower them.
var (
	// Below LargeFrom, grounding takes a fraction of a second, and clauses propagate many times as fast as a join.
	LargeFrom int64 = 400_000
	// A lazy constraint costs about as much for each guessed atom that it reads as InstancesPerGuess do.
	InstancesPerGuess int64 = 4
)

const (
	// matchesPerInstance is how many rows a join tries in the time that an instance takes to ground and load.
	matchesPerInstance = 16
	// factsPerInstance is how many facts take the memory of an instance in the solver.
	factsPerInstance = 4
	// Once constraints have had so many times LargeFrom together, each further one may have only such a part of it.
	crowdedFrom = 8
	// A trial comes first at so many times the allowance in estimated cost, and otherwise after such a part of it.
	surelyLarge, triedAfter = 8, 8
)

// triage grounds the rules that are not recursive, except for those that can be left to the search and are large.
//
// What decides is a trial, which matches a rule without writing anything and stops once it is too large. It
// comes first if the plan's estimate is high, and otherwise when grounding has got a good way. What has
// been written by then stays, since it follows from the rule.
type triage struct {
	*Grounder
	known *unfold.Survey
	// spent sums the sizes of the constraints that were grounded.
	spent int64

	// The rule at hand stems from source, and is too large once its size passes allowance.
	source, rule *core.Rule
	allowance    int64
	// facts is the extension of its head, if that has only facts, and rows how many it had before.
	facts *symbol.Extension
	rows  int
	// tried says that a trial has begun, and stopped that the rule is too large.
	tried, stopped bool
}

// survey returns the helpers, which only a first step has.
func (t *triage) survey(b *budget.Budget) *unfold.Survey {
	if t.known == nil && t.past.steps == 0 {
		t.known = unfold.NewSurvey(t.builder.source, t.order.Components, t.Laziness.Pinned, b)
	}
	return t.known
}

func (t *triage) ground(source *core.Rule) {
	if len(t.deferring) > 0 {
		t.Undefer(source)
	}
	if t.source = source; len(t.helpers) == 0 {
		t.groundVariant(source)
		return
	}
	variants := unfold.Variants(nil, source, t.rulesFor, t.budget)
	source.EachBodyAtom(func(atom *core.Literal, _ bool) {
		if t.rulesFor(atom.Predicate) != nil {
			t.noteDeferring()
		}
	})
	for _, variant := range variants {
		t.groundVariant(variant)
		if own := t.Traces[variant]; own != nil && variant != source {
			t.work.traceOf(source).add(own)
		}
	}
}

func (t *triage) noteDeferring() {
	if !t.Defers(t.source) {
		t.deferring = append(t.deferring, t.source)
	}
}

func (t *triage) groundVariant(variant *core.Rule) {
	w := t.work
	if t.Laziness.Mode == LazyOff || len(variant.Variables) == 0 {
		w.groundOnce(variant)
		return
	}
	if w.cannotMatch(variant.Body) {
		return
	}
	before, r := w.height(), w.newRule(variant, 0)
	j := r.planBody(plan.NoDelta, 0, 0)
	j.OpenAll()
	guesses := t.begin(r)
	forced := t.Laziness.Mode == LazyAlways && guesses > 0 && t.mayDefer()
	// The atoms that a helper rule leaves behind would give its readers a further variant, so it is tried sooner.
	suspect := j.Estimate > surelyLarge*float64(t.allowance) || len(variant.Head) > 0 && j.Estimate > float64(t.allowance)
	if j.Watcher = t; forced || suspect && !t.tried && t.mayDefer() {
		t.try(r, j)
	}
	if !forced && !t.stopped {
		r.run(j)
	}
	if forced || t.stopped {
		t.leaveOut(!t.stopped)
	} else if len(variant.Head) == 0 {
		t.spent += j.Instances
	}
	w.release(before)
}

// begin turns to a rule, and returns the most guessed atoms that one of its literals has.
func (t *triage) begin(r *rule) (guesses int) {
	for i := range r.Body {
		if l := &r.Body[i]; l.Kind == core.Atom {
			guesses = max(guesses, t.extension(l).Guesses)
		}
	}
	t.rule, t.tried, t.stopped, t.facts, t.allowance = r.Rule, false, false, nil, LargeFrom
	if t.spent > crowdedFrom*LargeFrom {
		t.allowance /= crowdedFrom
	}
	if t.allowance = max(t.allowance, InstancesPerGuess*int64(guesses)); r.DerivesFacts(t.order.Solved) {
		// A trial cannot tell new facts from repeats, and costs nearly as much as adding them.
		t.facts, t.rows, t.tried = r.head[0].Extension, r.head[0].Len, true
	} else if guesses == 0 && len(r.Head) == 0 {
		// The search has nothing to add to the first match, or to the want of one.
		t.allowance = math.MaxInt64
	}
	return guesses
}

func (t *triage) mayDefer() bool {
	var survey *unfold.Survey
	if len(t.rule.Head) > 0 {
		survey = t.survey(t.budget)
	}
	return t.Laziness.Mode >= LazyAuto && survey.Obstacle(t.source) == unfold.None
}

// try walks the instances of a rule, and writes none. If it gets through them, the join can be run again.
func (t *triage) try(r *rule, j *join.Join) {
	consumer := j.Consumer
	t.tried, j.Consumer, j.Watcher, j.IsBody = true, join.All{}, t, false
	j.OpenAll()
	r.run(j)
	j.Consumer, j.IsBody, j.Matches, j.Instances = consumer, true, 0, 0
}

// GoesOn is that of join.Watcher.
func (t *triage) GoesOn(j *join.Join) bool {
	size := j.Instances + j.Matches/matchesPerInstance
	if t.facts != nil {
		// The matches count only if few are repeats, which a constraint would have to walk each time.
		added := int64(t.facts.Len - t.rows)
		if size = added / factsPerInstance; 2*added >= j.Instances {
			size += j.Matches / matchesPerInstance
		}
	}
	switch {
	case size > t.allowance:
		if t.stopped = t.mayDefer(); !t.stopped && size > t.largestSize {
			t.largest, t.largestSize = t.source, size
		}
	case size > t.allowance/triedAfter && !t.tried && t.mayDefer():
		again := t.work.newRule(t.rule, 0)
		t.try(again, again.planBody(plan.NoDelta, 0, 0))
	}
	return !t.stopped
}

func (t *triage) leaveOut(small bool) {
	if t.noteDeferring(); t.Traces != nil {
		t.work.traceOf(t.rule).Lazy = true
	}
	if len(t.rule.Head) > 0 {
		t.helpers = append(t.helpers, helperRule{t.rule, t.source})
		return
	}
	c := &LazyConstraint{
		Rule: t.rule, Program: t.builder.source, Ground: t.Program, Rows: make([]int, len(t.rule.Body)),
		Forced: small, source: t.source,
	}
	for i := range c.Body {
		if l := &c.Body[i]; l.Kind == core.Atom {
			c.Rows[i] = t.extension(l).Len
		}
	}
	t.Lazy = append(t.Lazy, c)
}
