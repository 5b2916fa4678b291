package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/propositional"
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
	// clean is the size of the ground program when nothing had been withdrawn, and garbage what its user has added.
	clean, garbage int
	// outdated are components that cannot be revised, and have been passed by new atoms.
	outdated []*unit
	// most bounds the atoms, rules and keys of the present Refresh.
	most int
	// After it has given up, so many changes are grounded without selectors.
	pause, nextPause int
}

// mostRevisedRules keeps selectors from a ground input, each of whose rules would get tables of its own.
const mostRevisedRules = 1 << 12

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

// AddGarbage says that following a revision has cost the solver so many more words.
func (k *Kept) AddGarbage(words int) { k.reviser.garbage += words }

// Roles returns those of the atoms as maintain.Definitions takes them. An atom that is Fixed needs a new solver if it gets a rule.
func (k *Kept) Roles() func(atom literal) maintain.Role {
	roles := make([]maintain.Role, len(k.predicates))
	for i := range k.steps[0].Components {
		home := &k.steps[0].Components[i]
		if len(home.Predicates) == 0 || k.of(home.Predicates[0]).role != maintain.Growing {
			continue
		}
		role := maintain.Growing
		if hasLoops(home) {
			role = maintain.Recursive
		}
		// A conditional head makes loops through atoms of its own, and a disjunction on a loop needs the solver's test.
		needsClosing := func(rule *core.Rule) bool {
			return len(rule.Conditional) > 0 || role == maintain.Recursive && rule.Kind == core.Disjunctive && len(rule.Head) > 1
		}
		for _, predicate := range home.Predicates {
			if slices.ContainsFunc(k.of(predicate).derivers, func(u *unit) bool { return slices.ContainsFunc(u.Rules, needsClosing) }) {
				role = maintain.Fixed
			}
		}
		for _, predicate := range home.Predicates {
			roles[predicate.Index] = role
		}
	}
	return func(atom literal) maintain.Role {
		if e, _ := k.Symbols.Lookup(atom); e != nil {
			return roles[e.Predicate.Index]
		}
		return maintain.Fixed
	}
}

func hasLoops(c *analysis.Component) bool {
	return slices.ContainsFunc(c.Stages, func(stage analysis.Stage) bool {
		return slices.ContainsFunc(stage.Recursive, (*core.Literal).IsPositiveAtom)
	})
}

// notice tells the readers that have rules for the solver of a change of facts, or makes them stale.
func (r *reviser) notice(change maintain.Change) {
	k := r.kept
	p := k.of(change.Predicate)
	if p.role == maintain.Fixed {
		units, _ := r.enlist(p)
		k.invalidate(units...)
	}
	for _, u := range p.readers {
		if !u.stale && !k.derivesFacts(u) && (p.role == maintain.Fixed || !u.isRevisable() || !u.revision.notice(change)) {
			k.invalidate(u)
		}
	}
}

// enlist makes revisable all that depends on the facts of a predicate, and returns those components.
// It reports false, and does nothing, if one of them cannot be revised.
func (r *reviser) enlist(changing *keptPredicate) (units []*unit, done bool) {
	k := r.kept
	growing, rules := []*keptPredicate{changing}, 0
	for next := 0; next < len(growing); next++ {
		for _, u := range growing[next].readers {
			if k.derivesFacts(u) || slices.Contains(units, u) {
				continue
			}
			if units, rules = append(units, u), rules+len(u.Rules); r.pause > 0 || rules > mostRevisedRules || !k.canRevise(u) {
				return nil, false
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
		r.add(u)
	}
	return units, true
}

func (r *reviser) add(u *unit) {
	if u.revision == nil {
		u.revision, r.units = &revision{kept: r.kept, unit: u}, append(r.units, u)
	}
}

// withdraw takes out a component that the text no longer has. It reports false unless that needs only its selectors.
func (r *reviser) withdraw(u *unit) bool {
	k := r.kept
	if r.units = slices.DeleteFunc(r.units, func(other *unit) bool { return other == u }); u.stale || !u.isRevisable() || !u.revision.mayGo {
		return false
	}
	k.laid = slices.DeleteFunc(k.laid, func(p *part) bool {
		if p.unit == u {
			r.clean = max(1, r.clean-k.Program.Between(p.From, p.To).Pending()/4-(p.To.Atoms-p.From.Atoms)-1)
		}
		return p.unit == u
	})
	// A solver looks for retired selectors when the program has grown.
	k.Program.NewAtom()
	return true
}

// succeed follows the replacement of the text. Constraints that were added may well go again, so they get selectors.
func (r *reviser) succeed(added []*unit) {
	k := r.kept
	for _, u := range r.units {
		if !u.stale && u.isRevisable() {
			u.revision.succeed()
		}
	}
	// Those that are stale are enlisted again if they still depend on a change.
	r.units = slices.DeleteFunc(r.units, func(u *unit) bool {
		if u.stale && !u.revision.mayGo {
			u.revision = nil
		}
		return u.revision == nil
	})
	for _, p := range k.predicates {
		if p.role == maintain.Growing && p.stale {
			p.role = maintain.Fixed
		}
	}
	for _, p := range k.predicates {
		if p.role != maintain.Changing {
			continue
		}
		if _, done := r.enlist(p); !done || !k.steps[0].Solved[p.Predicate.Index] {
			r.dismiss()
		}
	}
	const mostConstraints = 64
	for _, u := range added {
		if rule := u.Rules[0]; len(added) <= mostConstraints && r.pause == 0 && rule.Kind == core.Disjunctive && len(rule.Head)+len(rule.Conditional) == 0 && k.canRevise(u) {
			r.add(u)
			u.revision.mayGo = true
		}
	}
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
	r.units, r.clean, r.kept.ragged = nil, 0, r.kept.ragged || r.clean > 0
}

// giveUp is dismiss, for twice as many changes as the last time.
func (r *reviser) giveUp() {
	r.dismiss()
	r.nextPause = 2*r.nextPause + 1
	r.pause = r.nextPause + 1
}

// recover has all grounded afresh if a revision was cut short.
func (r *reviser) recover() {
	if r.active {
		r.kept.invalidate(r.units...)
	}
	r.active, r.outdated = false, nil
}

func (r *reviser) size() int {
	size := r.kept.Program.Pending()/4 + r.kept.Program.Atoms + r.garbage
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
	if r.pause = max(r.pause-1, 0); len(r.units) == 0 {
		ground()
		return
	}
	if r.clean > 0 && r.size() > 2*r.clean+2*int(LeastWork) {
		k.invalidate(r.units...)
		k.ragged = true
	}
	stale, before, revision := 0, r.size(), k.Revision
	for _, u := range r.units {
		if u.stale {
			stale++
		}
	}
	if r.active = true; !tryOut(ground) {
		r.giveUp()
		return
	}
	switch r.active = false; {
	case r.clean == 0 || stale == len(r.units) && k.Revision != revision:
		r.garbage = 0
		r.clean = r.size()
	case stale == 0:
		r.nextPause /= 2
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
		case !u.revision.notice(gain):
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
