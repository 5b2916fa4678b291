package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
)

// reviser keeps up to date the components that have rules for the solver, by only adding to the ground program.
//
// Selectors cost the solver time, so there are none until they are needed. When the facts of a predicate first
// change, all that depends on them is grounded again with maintain.Groups. From then on the predicates that it derives
// only grow: an atom that has lost its rules stays, false, and may get new ones. Where such an atom might show in
// the results, as in a warning, the reviser gives up, and all is grounded as a single call would.
type reviser struct {
	kept  *Kept
	units []*unit
	// active says that components are being grounded or revised.
	active bool
	// clean is the size of the ground program when nothing had been withdrawn, and litter what its user has added.
	clean, litter int
	// outdated are components that cannot be revised, and have been passed by new atoms.
	outdated []*unit
	// most bounds the atoms, rules and keys of the present Refresh.
	most int
	// refusals is how many more changes are grounded afresh after it has given up, and patience how many the next time.
	refusals, patience int
}

// revision is a component whose instances can be withdrawn.
type revision struct {
	// Component has the rules of groups in the place of those that need them. It is empty if the rules are as they were.
	analysis.Component
	groups []*maintain.Groups
	// isDue says that it has noticed a change.
	isDue bool
}

func (u *unit) isRevisable() bool { return u.revision != nil && u.revision.Stages != nil && !u.lazy }

// mostRevisedRules keeps selectors from a ground input, each of whose rules would get tables of its own.
const mostRevisedRules = 1 << 13

// Selectors returns the atoms that must be true. Those that were among them before must be false.
func (k *Kept) Selectors() (selectors []literal) {
	for _, u := range k.reviser.units {
		for _, g := range u.revision.groups {
			selectors = append(selectors, g.Selectors...)
		}
	}
	return selectors
}

// IsRevisable reports whether the ground program may have selectors, and atoms without rules.
func (k *Kept) IsRevisable() bool { return len(k.reviser.units) > 0 }

// Litter says that the revisions so far have cost the solver so many more words.
func (k *Kept) Litter(words int) { k.reviser.litter += words }

// OpenAtoms returns a test for the atoms that may get further rules, and that can be on no positive loop.
func (k *Kept) OpenAtoms() func(atom literal) bool {
	open := make([]bool, len(k.predicates))
	for i, p := range k.predicates {
		open[i] = p.role == maintain.Growing && !hasLoops(&k.steps[0].Components[p.home])
	}
	return func(atom literal) bool {
		e, _ := k.Symbols.Lookup(atom)
		return e != nil && open[e.Predicate.Index]
	}
}

func hasLoops(c *analysis.Component) bool {
	return slices.ContainsFunc(c.Stages, func(stage analysis.Stage) bool {
		return slices.ContainsFunc(stage.Recursive, (*core.Literal).IsPositiveAtom)
	})
}

// notice tells a component of a change of facts, or makes it stale.
func (r *reviser) notice(u *unit, change maintain.Change) {
	k := r.kept
	switch p := k.of(change.Predicate); {
	case p.role == maintain.Fixed:
		r.enlist(p)
		k.invalidate(u)
	case !u.isRevisable() || !r.tell(u, change):
		k.invalidate(u)
	}
}

// tell reports false if grounding afresh is cheaper, or there was a warning.
func (r *reviser) tell(u *unit, change maintain.Change) bool {
	k, told := r.kept, true
	var t tally
	k.count(&t, func() {
		for _, g := range u.revision.groups {
			g.Most = r.most
			told = told && g.Notice(k.machine, change, LeastWork+u.work)
		}
	})
	u.revision.isDue = true
	return told && !t.hasWarnings()
}

// enlist makes revisable all that depends on the facts of a predicate, if that can be done.
func (r *reviser) enlist(changing *keptPredicate) {
	k := r.kept
	if r.refusals > 0 {
		return
	}
	var units []*unit
	growing, rules := []*keptPredicate{changing}, 0
	for next := 0; next < len(growing); next++ {
		for _, u := range growing[next].readers {
			if k.derivesFacts(u) || slices.Contains(units, u) {
				continue
			}
			if units, rules = append(units, u), rules+len(u.Rules); rules > mostRevisedRules || !r.canRevise(u) {
				return
			}
			for _, rule := range u.Rules {
				rule.EachHeadAtom(func(atom *core.Literal) {
					if p := k.of(atom.Predicate); !slices.Contains(growing, p) {
						growing = append(growing, p)
					}
				})
			}
		}
	}
	for _, p := range growing {
		p.role = maintain.Growing
	}
	changing.role = maintain.Changing
	for _, u := range units {
		if u.revision == nil {
			u.revision, r.units = &revision{}, append(r.units, u)
		}
	}
	k.invalidate(units...)
}

// canRevise reports whether a component means the same with selectors and with atoms that are false.
func (r *reviser) canRevise(u *unit) bool {
	k := r.kept
	can := k.seesOnlyFirstStep(u) && !u.hasWarnings()
	for _, rule := range u.Rules {
		// These say something of every atom that there is.
		can = can && rule.Kind != core.External && rule.Kind != core.Project && rule.Kind != core.Possible
		rule.EachHeadAtom(func(atom *core.Literal) {
			isExternal := func(deriver *unit) bool {
				return slices.ContainsFunc(deriver.Rules, func(other *core.Rule) bool { return other.Kind == core.External })
			}
			can = can && atom.Predicate.Theory == nil && !slices.ContainsFunc(k.of(atom.Predicate).derivers, isExternal)
		})
		rule.EachBodyAtom(func(atom *core.Literal, nested bool) {
			// Within a component nothing is noticed, so what it reads of itself must allow for atoms that are yet to come.
			isOwn := slices.Contains(u.Predicates, atom.Predicate)
			can = can && !(isOwn && (nested || atom.Sign != lang.Positive && !atom.Recursive))
		})
		can = can && !r.countsEveryAtom(rule)
	}
	return can
}

// countsEveryAtom reports whether an aggregate of a rule would suffer from atoms that are not exactly what they might be.
func (r *reviser) countsEveryAtom(rule *core.Rule) (counts bool) {
	first := &r.kept.steps[0]
	for _, l := range rule.Body {
		if l.Kind != core.Aggregation {
			continue
		}
		// In DLV an extremum of no atoms is undefined, and a sum of facts with selectors may take far more values.
		needsExact := first.DLV && (l.Aggregate.Function == lang.Min || l.Aggregate.Function == lang.Max)
		assigns := l.Assigns() && l.Args[0].IsVariable() && l.Aggregate.Function != lang.Count
		(&core.Rule{Body: []core.Literal{l}}).EachBodyAtom(func(atom *core.Literal, _ bool) {
			p := r.kept.of(atom.Predicate)
			counts = counts || !first.Solved[atom.Predicate.Index] && (needsExact || assigns && p.Guesses < p.Len)
		})
	}
	return counts
}

// admit gives up if the components of a new step bear on what is revisable. A query only reads, and does not last.
func (r *reviser) admit(units []*unit, isQuery bool) {
	k, disturbs := r.kept, false
	for i := 0; i < len(units) && len(r.units) > 0; i++ {
		for n := 0; units[i] != nil && n < len(units[i].Rules); n++ {
			rule := units[i].Rules[n]
			rule.EachHeadAtom(func(atom *core.Literal) {
				p := k.of(atom.Predicate)
				disturbs = disturbs || p.role != maintain.Fixed || slices.ContainsFunc(p.readers, func(u *unit) bool { return u.revision != nil })
			})
			rule.EachBodyAtom(func(atom *core.Literal, nested bool) {
				disturbs = disturbs || k.of(atom.Predicate).role == maintain.Growing && (nested || !isQuery)
			})
		}
	}
	if disturbs {
		r.dismiss()
	}
}

// dismiss has all that was revisable grounded afresh, without selectors.
func (r *reviser) dismiss() {
	r.kept.invalidate(r.units...)
	for _, u := range r.units {
		u.revision = nil
	}
	for _, p := range r.kept.predicates {
		p.role = maintain.Fixed
	}
	r.units = nil
}

// giveUp is dismiss, for twice as many changes as the last time.
func (r *reviser) giveUp() {
	r.dismiss()
	r.patience = 2*r.patience + 1
	r.refusals = r.patience + 1
}

// recover has all grounded afresh if a revision was cut short.
func (r *reviser) recover() {
	if r.active {
		r.kept.invalidate(r.units...)
	}
	r.active, r.outdated = false, nil
}

func (r *reviser) size() int {
	size := r.kept.Program.Pending()/4 + r.kept.Program.Atoms + r.litter
	for _, u := range r.units {
		for _, g := range u.revision.groups {
			size += g.Keys.Len
		}
	}
	return size
}

// begin sets a size that no grounding with selectors should reach from the present one.
func (r *reviser) begin() { r.most = 4*(r.kept.Atoms+r.kept.Rules()) + 2*int(LeastWork) }

func (r *reviser) isOverLimit() bool {
	k := r.kept
	return len(r.units) > 0 && (k.Atoms > k.maxAtoms || k.Rules() > k.maxRules)
}

// supervise runs the grounding of all changes. It first clears out what was withdrawn, if that is half of all.
func (r *reviser) supervise(ground func()) {
	k := r.kept
	if r.refusals = max(r.refusals-1, 0); len(r.units) == 0 {
		ground()
		return
	}
	if r.size() > 2*r.clean+2*int(LeastWork) {
		k.invalidate(r.units...)
	}
	stale, before := 0, r.size()
	for _, u := range r.units {
		if u.stale {
			stale++
		}
	}
	if r.active = true; !venture(ground) {
		r.giveUp()
		return
	}
	switch r.active = false; stale {
	case len(r.units):
		r.litter = 0
		r.clean = r.size()
	case 0:
		r.patience /= 2
	default:
		r.clean += max(r.size()-before, 0)
	}
	k.invalidate(r.outdated...)
	r.outdated = nil
}

// restrain keeps a grounding with selectors from running away where only facts have held it back.
func (r *reviser) restrain() {
	if k := r.kept; r.active {
		k.maxAtoms, k.maxRules = min(k.maxAtoms, r.most), min(k.maxRules, r.most)
	}
}

// restart grounds a stale component with selectors. It reports false for one that may leave
// something to the search, since that matches the rules as they are written.
func (r *reviser) restart(u *unit) bool {
	k, v := r.kept, u.revision
	*v = revision{Component: analysis.Component{Predicates: u.Predicates}}
	if u.lazy || k.readsLazyHelper(u) {
		return false
	}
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
			if g := maintain.NewGroups(rule, roleOf, ^len(v.groups), k.budget); g != nil {
				v.groups, stage.Rules[i], g.Most = append(v.groups, g), g.Rule, r.most
				// Rules for an atom on a loop call for a new solver, so none should be made again for its neighbour's sake.
				g.Restart(k.machine, k.Program, hasLoops(u.Component))
			}
		}
		v.Stages, v.Rules = append(v.Stages, stage), append(v.Rules, stage.Rules...)
	}
	r.install(v)
	if len(v.groups) > 0 {
		defer func(mode LazyMode) { k.Laziness.Mode = mode }(k.Laziness.Mode)
		k.Laziness.Mode = LazyOff
	}
	k.groundComponent(v.Component)
	return true
}

func (k *Kept) readsLazyHelper(u *unit) (reads bool) {
	for _, rule := range u.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { reads = reads || k.rulesFor(atom.Predicate) != nil })
	}
	return reads
}

func (r *reviser) install(v *revision) {
	planner := &r.kept.machine.Planner
	planner.Own = nil
	for _, g := range v.groups {
		planner.Own = append(planner.Own, &g.Keys)
	}
}

// revise grounds the groups that are new or were touched, and the instances with new atoms.
func (r *reviser) revise(u *unit) {
	k, v := r.kept, u.revision
	joined := make([]int, len(v.groups))
	for i, g := range v.groups {
		joined[i] = g.Renew(k.Program)
	}
	r.install(v)
	k.resume(v.Component, func(e *symbol.Extension) int {
		if index := e.Predicate.Index; index < 0 {
			return joined[^index]
		}
		return k.joinedRows(e)
	})
	v.isDue = false
}

// vet follows the grounding of a component.
func (r *reviser) vet(u *unit) {
	if u.revision != nil && u.hasWarnings() {
		panic(abandoned{})
	}
}

// complete says that a predicate has all its atoms, and tells its readers of those that are new.
func (r *reviser) complete(p *keptPredicate) {
	k := r.kept
	if p.Complete = true; p.role != maintain.Growing || p.joined == p.Len {
		return
	}
	gain := p.gain(k.budget)
	for _, u := range p.readers {
		switch {
		case u.stale || u == k.steps[0].units[p.home]:
		case !u.isRevisable():
			r.outdated = append(r.outdated, u)
		case !r.tell(u, gain):
			panic(abandoned{})
		}
	}
}

// checkLevels makes sure that each level of costs would be there without what was withdrawn.
func (r *reviser) checkLevels() {
	k := r.kept
	if !slices.ContainsFunc(k.shared[core.Weak], func(u *unit) bool { return u.revision != nil }) {
		return
	}
	prospects := maintain.NewProspects(k.Program, k.Selectors(), true, k.budget)
	var sure []int64
	for _, cost := range k.Program.Costs {
		if !slices.Contains(sure, cost.Level) && prospects.IsPossible(cost.Literal) {
			sure = append(sure, cost.Level)
		}
	}
	if len(sure) < len(k.levelTotals) {
		panic(abandoned{})
	}
}

func (r *reviser) renumber(numbers propositional.Renumbering) {
	for _, u := range r.units {
		for i := 0; !u.stale && i < len(u.revision.groups); i++ {
			u.revision.groups[i].Renumber(numbers)
		}
	}
}
