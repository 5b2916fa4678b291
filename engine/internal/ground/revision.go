package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/symbol"
)

// revision grounds a component so that its instances can be withdrawn.
type revision struct {
	kept *Kept
	unit *unit
	// Component has the rules of groups in the place of those that need them. It is empty if the unit was grounded as it is.
	analysis.Component
	groups []*maintain.Groups
	// isDue says that it has noticed a change, and mayGo that it is a constraint all of whose instances have selectors.
	isDue, mayGo bool
}

func (u *unit) isRevisable() bool { return u.revision != nil && u.revision.Stages != nil && !u.lazy }

// canRevise reports whether a component means the same with selectors and with atoms that are false.
func (v *inventory) canRevise(u *unit) bool {
	can := v.seesOnlyFirstStep(u) && !u.hasWarnings()
	for _, rule := range u.Rules {
		// These say something of every atom that there is.
		can = can && rule.Kind != core.External && rule.Kind != core.Project && rule.Kind != core.Possible
		rule.EachHeadAtom(func(atom *core.Literal) {
			isExternal := func(deriver *unit) bool {
				return slices.ContainsFunc(deriver.Rules, func(other *core.Rule) bool { return other.Kind == core.External })
			}
			can = can && atom.Predicate.Theory == nil && !slices.ContainsFunc(v.of(atom.Predicate).derivers, isExternal)
		})
		rule.EachBodyAtom(func(atom *core.Literal, nested bool) {
			// Within a component nothing is noticed, so what it reads of itself must allow for atoms that are yet to come.
			isOwn := slices.Contains(u.Predicates, atom.Predicate)
			can = can && !(isOwn && (nested || atom.Sign != lang.Positive && !atom.Recursive))
		})
		can = can && !v.countsEveryAtom(rule)
	}
	return can
}

// countsEveryAtom reports whether an aggregate of a rule would suffer from atoms that are not exactly what they might be.
func (v *inventory) countsEveryAtom(rule *core.Rule) (counts bool) {
	first := &v.steps[0]
	for _, l := range rule.Body {
		if l.Kind != core.Aggregation {
			continue
		}
		// In DLV an extremum of no atoms is undefined, and a sum of facts with selectors may take far more values.
		needsExact := first.DLV && (l.Aggregate.Function == lang.Min || l.Aggregate.Function == lang.Max)
		assigns := l.Assigns() && l.Args[0].IsVariable() && l.Aggregate.Function != lang.Count
		(&core.Rule{Body: []core.Literal{l}}).EachBodyAtom(func(atom *core.Literal, _ bool) {
			p := v.of(atom.Predicate)
			counts = counts || !first.Solved[atom.Predicate.Index] && (needsExact || assigns && p.Guesses < p.Len)
		})
	}
	return counts
}

// prepare gives the rules their groups, which have no keys yet.
func (v *revision) prepare() {
	k, u := v.kept, v.unit
	v.Component, v.groups = analysis.Component{Predicates: u.Predicates}, nil
	roleOf := func(p *core.Predicate) maintain.Role {
		if slices.Contains(u.Predicates, p) {
			return maintain.Recursive
		}
		return k.of(p).role
	}
	stages := u.Stages
	if stages == nil {
		stages = []analysis.Stage{{Rules: u.Rules}}
	}
	for _, stage := range stages {
		stage.Rules = slices.Clone(stage.Rules)
		for i, rule := range stage.Rules {
			if g := maintain.NewGroups(rule, roleOf, v.mayGo, ^len(v.groups), k.budget); g != nil {
				v.groups, stage.Rules[i] = append(v.groups, g), g.Rule
			}
		}
		v.Stages, v.Rules = append(v.Stages, stage), append(v.Rules, stage.Rules...)
	}
}

// restart grounds the component afresh. It reports false, and grounds nothing, if that may
// leave something to the search, which matches the rules as they are written.
func (v *revision) restart(wasLazy bool) bool {
	k := v.kept
	v.Component, v.groups, v.isDue = analysis.Component{}, nil, false
	for _, rule := range v.unit.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { wasLazy = wasLazy || k.rulesFor(atom.Predicate) != nil })
	}
	if wasLazy {
		return false
	}
	v.prepare()
	for _, g := range v.groups {
		// A rule for an atom on a loop is dear to the solver, so none should be made again for its neighbour's sake.
		g.Most = k.reviser.most
		g.Restart(k.machine, k.Program, hasLoops(v.unit.Component))
	}
	if v.install(); len(v.groups) > 0 {
		defer func(mode LazyMode) { k.Laziness.Mode = mode }(k.Laziness.Mode)
		k.Laziness.Mode = LazyOff
	}
	k.groundComponent(v.Component)
	return true
}

// succeed follows the unit to another reading of its rules.
func (v *revision) succeed() {
	old := v.groups
	v.prepare()
	for i, g := range v.groups {
		g.Succeed(old[i])
	}
}

func (v *revision) install() {
	planner := &v.kept.machine.Planner
	planner.Own = nil
	for _, g := range v.groups {
		planner.Own = append(planner.Own, &g.Keys)
	}
}

// notice reports false if grounding afresh is cheaper, or there was a warning.
func (v *revision) notice(change maintain.Change) bool {
	k, noticed := v.kept, true
	var t tally
	k.count(&t, func() {
		for _, g := range v.groups {
			g.Most = k.reviser.most
			noticed = noticed && g.Notice(k.machine, change, LeastWork+v.unit.work)
		}
	})
	v.isDue = true
	return noticed && !t.hasWarnings()
}

// revise grounds the groups that are new or were touched, and the instances with new atoms.
func (v *revision) revise() {
	k, joined := v.kept, make([]int, len(v.groups))
	for i, g := range v.groups {
		joined[i] = g.Renew(k.Program)
	}
	v.install()
	k.resume(v.Component, func(e *symbol.Extension) int {
		if index := e.Predicate.Index; index < 0 {
			return joined[^index]
		}
		return k.joinedRows(e)
	})
	v.isDue = false
}
