package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
)

// isShared reports whether all rules of a kind fill one table, and so are stale together.
func isShared(kind core.RuleKind) bool {
	return kind == core.Weak || kind == core.Show || kind == core.Edge
}

// marking is what is stale and has yet to be followed up.
type marking struct {
	lost  []*core.Predicate
	units []*unit
}

// lose makes predicates stale.
func (v *inventory) lose(predicates ...*core.Predicate) {
	v.spread(marking{lost: slices.Clip(predicates)})
}

// invalidate makes components stale, even those that were and may have run in part since.
func (v *inventory) invalidate(units ...*unit) {
	for _, u := range units {
		u.stale = false
	}
	v.spread(marking{units: slices.Clone(units)})
}

// spread marks all that is stale with something. It spends nothing, so it is never cut short.
func (v *inventory) spread(m marking) {
	for {
		switch {
		case len(m.units) > 0:
			u := m.units[len(m.units)-1]
			m.units = m.units[:len(m.units)-1]
			v.markUnit(u, &m)
		case len(m.lost) > 0:
			p := v.of(m.lost[0])
			if m.lost = m.lost[1:]; !p.stale {
				p.stale, v.firstChanged = true, 0
				m.units = append(append(m.units, p.derivers...), p.readers...)
			}
		default:
			return
		}
	}
}

func (v *inventory) markUnit(u *unit, m *marking) {
	if u.stale {
		return
	}
	u.stale, v.firstChanged = true, min(v.firstChanged, u.step)
	m.lost = append(m.lost, u.Predicates...)
	for _, rule := range u.Rules {
		rule.EachHeadAtom(func(atom *core.Literal) { m.lost = append(m.lost, atom.Predicate) })
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
			// The rule must not see the atoms of later steps, and an implicit one must see which are its own step's.
			if v.of(atom.Predicate).isDerivedAfter(u.step) || rule.Implicit && u.step > 0 {
				m.lost = append(m.lost, atom.Predicate)
			}
		})
		if isShared(rule.Kind) && !v.voided[rule.Kind] {
			v.voided[rule.Kind], m.units = true, append(m.units, v.shared[rule.Kind]...)
		}
	}
}

func (p *keptPredicate) isDerivedAfter(step int) bool {
	return len(p.derivers) > 0 && p.derivers[len(p.derivers)-1].step > step
}

// seesOnlyFirstStep reports whether a component can be grounded again without the steps above it.
func (v *inventory) seesOnlyFirstStep(u *unit) bool {
	only := u.step == 0
	for i := 0; only && len(v.steps) > 1 && i < len(u.Rules); i++ {
		u.Rules[i].EachHeadAtom(func(atom *core.Literal) { only = only && !v.of(atom.Predicate).isDerivedAfter(0) })
		u.Rules[i].EachBodyAtom(func(atom *core.Literal, _ bool) { only = only && !v.of(atom.Predicate).isDerivedAfter(0) })
	}
	return only
}

// tryOut runs work that grounding afresh would not do, and so must not fail where that would not.
// It reports false if work ended at an error or at a limit on size.
func tryOut(work func()) (done bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil, diag.Fatal, abandoned:
		case budget.Exceeded:
			if cause.Resource == budget.Time || cause.Resource == budget.Memory {
				panic(cause)
			}
		default:
			panic(cause)
		}
	}()
	work()
	return true
}

// abandoned is the panic value that ends what tryOut runs.
type abandoned struct{}

// recover marks what a Refresh that was cut short may have left half done.
func (k *Kept) recover() {
	k.follower.recover()
	k.reviser.recover()
	u := k.running
	if u == nil {
		return
	}
	k.running, k.damaged, k.ragged, k.lazy = nil, true, true, append(k.lazy, u)
	if k.invalidate(u); u.step > 0 {
		// A later step tells its own atoms from those before it only while it runs.
		k.invalidate(k.steps[u.step].withRules()...)
	}
}

// dropStale removes from the ground program what stale components have put there.
func (k *Kept) dropStale() {
	k.lazy = slices.DeleteFunc(k.lazy, func(u *unit) bool {
		for i := 0; u.stale && i < len(u.Rules); i++ {
			k.ragged = k.Undefer(u.Rules[i]) || k.ragged
		}
		return u.stale
	})
	isStale := func(p *part) bool { return p.unit.stale }
	k.ragged = k.ragged || k.voided[core.Weak] && k.costs.hasOwnAtoms() || k.voided[core.Show] && k.shown.hasOwnAtoms() ||
		slices.ContainsFunc(k.laid, isStale)
	if k.ragged {
		k.Renumbering()
	}
	empty := newDirectives(k.budget)
	if k.voided[core.Weak] {
		k.costs, k.levelTotals = empty.costs, nil
	}
	if k.voided[core.Show] {
		k.shown, k.Symbols.ShownTerms = empty.shown, nil
	}
	if k.voided[core.Edge] {
		k.nodes, k.Symbols.Nodes = empty.nodes, nil
	}
	if clear(k.voided[:]); !k.ragged {
		return
	}
	k.laid = slices.DeleteFunc(k.laid, isStale)
	ranges := budget.Make[*propositional.Range](k.budget, 1+len(k.laid))[:0]
	if loaded := k.steps[0].Loaded; loaded != nil {
		ranges = append(ranges, &propositional.Range{To: loaded.Mark()})
	}
	for _, p := range k.laid {
		ranges = append(ranges, &p.Range)
	}
	numbers := k.Program.Keep(ranges)
	k.Symbols.Renumber(numbers)
	k.reviser.renumber(numbers)
	numbers.Apply(k.costs.literals)
	numbers.Apply(k.shown.literals)
	k.costs.closed, k.shown.closed = nil, nil
	k.ragged = false
	k.Revision++
}
