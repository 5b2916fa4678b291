package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
)

// Kept is a grounding that lasts while its facts and rules change. A change is only noted, and Refresh does the work.
//
// It keeps what each component produced apart, and has three ways to bring one up to date. Components of facts
// alone follow the change row by row (follower.go). Those with rules for the solver withdraw and add groups of
// instances (reviser.go). And where neither works or pays, a component is marked stale and grounded afresh
// (stale.go). That is also the way out of any trouble, such as a Refresh that was cut short.
type Kept struct {
	*Grounder
	// Revision changes whenever the ground program does other than by growing. Renumbering is called before that.
	Revision    int
	Renumbering func()
	// Given returns the facts that Input has beside those of the text, or nil.
	Given func(*core.Predicate) *relation.Table
	// Warnings are those of everything that is kept, except for the codes in Muted.
	Warnings []diag.Diagnostic
	Muted    []diag.Code

	inventory
	follower follower
	reviser  reviser
}

// inventory is the components and predicates of a Kept, with what is stale.
type inventory struct {
	steps      []keptStep
	predicates []*keptPredicate
	// shared lists by kind the components of weak constraints, shown terms and edges.
	shared [ruleKinds][]*unit
	// voided says for each of those kinds that its table must be emptied.
	voided [ruleKinds]bool
	// laid lists the parts of the ground program, in its order.
	laid []*part
	// lazy lists the components that have left something to the search.
	lazy []*unit
	// firstChanged is the first step with work to do, or beyond the last.
	firstChanged int
	// running is the component that is being grounded. If it is set outside Refresh, that was cut short.
	running *unit
	// ragged says that the ground program has rules of no component that must go.
	ragged bool
	// damaged says that the tables of stale predicates may be half changed.
	damaged bool
}

const ruleKinds = core.Edge + 1

type keptStep struct {
	*core.Program
	analysis.Order
	// units has an entry for each component, which is nil if that has no rules.
	units []*unit
}

// tally is what a component, or the facts of a predicate, add to the figures and warnings of a grounding.
type tally struct {
	facts     int
	truncated bool
	log       diag.Log
}

func (t *tally) hasWarnings() bool { return len(t.log.Diagnostics) > 0 }

// unit is a component with what it produced.
type unit struct {
	*analysis.Component
	tally
	step  int
	stale bool
	// lazy says that it left something to the search when it was last grounded.
	lazy bool
	// isMatched is set while a replacement finds out which components go.
	isMatched bool
	// work is what the machine spent when it was last grounded afresh.
	work int64
	// revision is nil unless its instances can be withdrawn.
	revision *revision
}

// part is a stretch of the ground program.
type part struct {
	propositional.Range
	unit *unit
}

// keptPredicate is the state of a predicate's facts, with the components that touch it in order.
type keptPredicate struct {
	maintain.Member
	tally
	stale             bool
	readers, derivers []*unit
	// home is the position in the first step of the component that completes it.
	home int
	// joined is how many of its rows were there before the present Refresh.
	joined int
	role   maintain.Role
	// changed has the atoms that may have become inputs or ceased to be, and written the facts of the text. Both may be nil.
	changed, written *relation.Table
}

// Keep returns a grounding of a first step, all of which is still to be done.
func Keep(source *core.Program, order analysis.Order, b *budget.Budget) *Kept {
	k := &Kept{Grounder: New(source, order, b, nil)}
	k.Retain, k.follower.kept, k.reviser.kept = true, k, k
	k.Push(source, order)
	return k
}

// Push adds a step.
func (k *Kept) Push(source *core.Program, order analysis.Order) {
	k.recover()
	k.Symbols.Cover(source)
	for _, e := range k.Symbols.Extensions[len(k.predicates):] {
		k.predicates = append(k.predicates, &keptPredicate{Member: maintain.Member{Extension: e}, stale: true})
	}
	units := make([]*unit, len(order.Components))
	for i := range order.Components {
		if len(order.Components[i].Rules) > 0 {
			units[i] = &unit{Component: &order.Components[i], step: len(k.steps), stale: true}
		}
	}
	k.enter(keptStep{source, order, units})
	k.reviser.admit(units, source.Query != nil)
}

// enter adds a step whose predicates are there.
func (v *inventory) enter(step keptStep) {
	for i, u := range step.units {
		for k := 0; len(v.steps) == 0 && k < len(step.Components[i].Predicates); k++ {
			v.of(step.Components[i].Predicates[k]).home = i
		}
		if u != nil {
			v.eachList(u, func(list []*unit) []*unit {
				if len(list) > 0 && list[len(list)-1] == u {
					return list
				}
				return append(list, u)
			})
		}
	}
	v.firstChanged, v.steps = min(v.firstChanged, len(v.steps)), append(v.steps, step)
}

func (v *inventory) of(predicate *core.Predicate) *keptPredicate {
	return v.predicates[predicate.Index]
}

// Pop takes the last step back.
func (k *Kept) Pop() {
	k.recover()
	last := len(k.steps) - 1
	units := k.steps[last].withRules()
	k.invalidate(units...)
	for _, u := range units {
		k.eachList(u, func(list []*unit) []*unit {
			for len(list) > 0 && list[len(list)-1].step == last {
				list = list[:len(list)-1]
			}
			return list
		})
	}
	count := len(k.steps[last-1].Predicates)
	k.steps, k.predicates, k.Symbols.Extensions = k.steps[:last], k.predicates[:count], k.Symbols.Extensions[:count]
	k.firstChanged = min(k.firstChanged, last-1)
}

func (s *keptStep) withRules() []*unit {
	return slices.DeleteFunc(slices.Clone(s.units), func(u *unit) bool { return u == nil })
}

// eachList replaces each of the lists in which a component belongs.
func (v *inventory) eachList(u *unit, change func([]*unit) []*unit) {
	for _, rule := range u.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
			p := v.of(atom.Predicate)
			p.readers = change(p.readers)
		})
		rule.EachHeadAtom(func(atom *core.Literal) {
			p := v.of(atom.Predicate)
			p.derivers = change(p.derivers)
		})
		if isShared(rule.Kind) {
			v.shared[rule.Kind] = change(v.shared[rule.Kind])
		}
	}
}

// Refresh brings the grounding up to date, and checks its size against the budget's limits.
func (k *Kept) Refresh() {
	for k.recover(); k.firstChanged < len(k.steps); k.recover() {
		for _, p := range k.predicates {
			p.joined = p.Len
		}
		k.beginFirstStep()
		if k.reviser.begin(); k.follower.follow() {
			k.reviser.supervise(k.groundChanges)
		}
	}
	if k.beginFirstStep(); k.reviser.isOverLimit() {
		// What has been withdrawn must not count.
		k.reviser.giveUp()
		k.Refresh()
	}
	k.attend()
}

func (k *Kept) beginFirstStep() { k.beginStep(0, k.steps[0].Program, k.steps[0].Order) }

// groundChanges grounds what is stale, and revises what is not.
func (k *Kept) groundChanges() {
	k.dropStale()
	k.recount()
	k.loadStale()
	for ; k.firstChanged < len(k.steps); k.firstChanged++ {
		k.refreshStep(k.firstChanged)
	}
	// If the rest is cut short, the next Refresh finds no component to ground, and comes here again.
	k.firstChanged--
	for _, p := range k.predicates {
		p.Lasting = true
	}
	k.recount()
	k.finishDirectives()
	k.reviser.checkLevels()
	k.firstChanged = len(k.steps)
}

func (k *Kept) loadStale() {
	empty := k.Symbols.Empty
	if k.damaged {
		empty = k.Symbols.Clear
	}
	k.damaged = true
	for _, p := range k.predicates {
		if p.stale {
			empty(p.Extension)
			p.tally, p.Member, p.changed = tally{}, maintain.Member{Extension: p.Extension}, nil
			k.count(&p.tally, func() { k.loadFacts(p.Extension) })
			k.follower.stamp(p.Extension)
			p.stale, p.joined = false, p.Len
		}
	}
	k.damaged = false
}

func (k *Kept) refreshStep(number int) {
	step := &k.steps[number]
	if k.beginStep(number, step.Program, step.Order); number == 0 {
		k.work.derived = k.follower.stamp
		k.reviser.restrain()
	}
	for i, u := range step.units {
		switch {
		case u == nil:
		case u.stale:
			k.groundAfresh(u)
		case u.isRevisable() && (u.revision.isDue || k.readsNewRows(u)):
			k.lay(u, u.revision.revise)
		}
		for _, predicate := range step.Components[i].Predicates {
			k.reviser.complete(k.of(predicate))
		}
	}
}

func (k *Kept) groundAfresh(u *unit) {
	before := k.machine.Work
	u.tally = tally{}
	k.lay(u, func() {
		if u.revision == nil || !u.revision.restart(u.lazy) {
			k.groundInStep(*u.Component)
		}
	})
	if u.stale, u.work, u.lazy = false, k.machine.Work-before, slices.ContainsFunc(u.Rules, k.Defers); u.lazy {
		k.lazy = append(k.lazy, u)
	}
}

// lay grounds more of a component, as a new part of the ground program.
func (k *Kept) lay(u *unit, ground func()) {
	// No component may lean on a rule that goes with another.
	k.running, k.negations = u, nil
	from := k.Program.Mark()
	k.count(&u.tally, ground)
	k.reviser.vet(u)
	if to := k.Program.Mark(); to != from {
		k.laid = append(k.laid, &part{propositional.Range{From: from, To: to}, u})
	}
	k.running = nil
}

// resume lets the rules of a component take up the rows that are new in this Refresh.
func (k *Kept) resume(component analysis.Component, joined func(*symbol.Extension) int) {
	k.joined = joined
	k.groundComponent(component)
	k.joined = nil
}

func (v *inventory) joinedRows(e *symbol.Extension) int { return v.of(e.Predicate).joined }

// count adds to a tally what work does.
func (k *Kept) count(t *tally, work func()) {
	before := k.Facts
	k.machine.Batcher = k.Batcher
	k.log, k.eval.Log, k.eval.Call, k.work.isFinal, k.Truncated = &t.log, &t.log, k.Call, k.isFinal, false
	work()
	t.facts, t.truncated = t.facts+k.Facts-before, t.truncated || k.Truncated
}

// recount sums up what is not stale.
func (k *Kept) recount() {
	warnings := diag.Log{Muted: k.Muted}
	k.Atoms, k.Facts, k.Truncated = 0, 0, false
	add := func(t *tally) {
		k.Facts, k.Truncated = k.Facts+t.facts, k.Truncated || t.truncated
		for _, d := range t.log.Diagnostics {
			// Of the instances of one fault, the first stands for all.
			if !slices.ContainsFunc(warnings.Diagnostics, func(known diag.Diagnostic) bool { return known.Span == d.Span && known.Code == d.Code }) {
				warnings.Add(d)
			}
		}
	}
	for _, p := range k.predicates {
		if !p.stale {
			k.Atoms += p.Len
			add(&p.tally)
		}
	}
	for _, step := range k.steps {
		for _, u := range step.units {
			if u != nil && !u.stale {
				add(&u.tally)
			}
		}
	}
	k.Warnings = warnings.Diagnostics
}
