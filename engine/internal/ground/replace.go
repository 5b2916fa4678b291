package ground

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Replacement is another reading of the text, with what a Kept has that is of use to it.
type Replacement struct {
	keptStep
	kept *Kept
	// predicates has for each new predicate the old one that is alike, and units the same for each component. Either may be nil.
	predicates []*keptPredicate
}

// Compare prepares to replace the first step by one whose terms are in the same store. It changes
// nothing, and returns nil if the rules would not mean the same in both.
func (k *Kept) Compare(source *core.Program, order analysis.Order) *Replacement {
	old := &k.steps[0]
	if old.DLV != source.DLV || old.Negatives != source.Negatives || old.MaxInt != source.MaxInt || old.MaxNesting != source.MaxNesting ||
		old.Loaded != nil || source.Loaded != nil {
		return nil
	}
	likeness := maintain.NewLikeness(k.budget)
	oldNumbers, oldUnits := likeness.Read(old.Program), make([]int, len(old.units))
	for i, u := range old.units {
		if u != nil {
			oldUnits[i] = likeness.Rules(u.Rules)
		}
	}
	// owners has for each number the position, plus one, of the old predicate or component that is still to be matched.
	owners := make([]int, likeness.Count())
	for i, number := range oldNumbers {
		owners[number] = i + 1
	}
	for i, number := range oldUnits {
		owners[number] = i + 1
	}
	take := func(number int) (position int, found bool) {
		if number < len(owners) {
			position, owners[number] = owners[number], 0
		}
		return position - 1, position > 0
	}
	r := &Replacement{keptStep{source, order, make([]*unit, len(order.Components))}, k, make([]*keptPredicate, len(source.Predicates))}
	for i, number := range likeness.Read(source) {
		if position, found := take(number); found {
			r.predicates[i] = k.predicates[position]
		}
	}
	for i, component := range order.Components {
		if len(component.Rules) == 0 {
			continue
		}
		// What may be left to the search depends on all other rules.
		if position, found := take(likeness.Rules(component.Rules)); found && !old.units[position].lazy {
			r.units[i] = old.units[position]
		}
	}
	return r
}

// Apply takes back all later steps, and replaces the first. No limit may be in force.
func (r *Replacement) Apply() {
	k := r.kept
	for k.recover(); len(k.steps) > 1; {
		k.Pop()
	}
	r.loseWhatIsGone()
	oldPredicates, extensions := make([]*core.Predicate, len(r.predicates)), make([]*symbol.Extension, len(r.predicates))
	for i, p := range r.predicates {
		if p != nil {
			oldPredicates[i], extensions[i] = p.Predicate, p.Extension
		}
	}
	k.follower.changed = slices.DeleteFunc(k.follower.changed, func(p *keptPredicate) bool { return p.stale })
	k.Symbols.Replace(r.Program, extensions)
	for i, p := range r.predicates {
		if p == nil {
			r.predicates[i] = &keptPredicate{Member: maintain.Member{Extension: k.Symbols.Extensions[i]}, stale: true}
		} else {
			p.readers, p.derivers, p.written = nil, nil, nil
			p.ForgetRules()
		}
	}
	added := r.moveUnits()
	k.steps, k.predicates, k.shared, k.Program.Projects, k.Program.Integers = nil, r.predicates, [ruleKinds][]*unit{}, false, nil
	k.enter(r.keptStep)
	k.invalidate(added...)
	k.reviser.succeed(added)
	for i, old := range oldPredicates {
		if old != nil {
			k.changeWritten(old, r.Predicates[i])
		}
	}
}

// loseWhatIsGone makes stale what has no place in the new program, or has warnings, which name their places in the old.
func (r *Replacement) loseWhatIsGone() {
	k := r.kept
	stays := make([]bool, len(k.predicates))
	for _, p := range r.predicates {
		if p != nil {
			stays[p.Predicate.Index] = !p.hasWarnings()
		}
	}
	for i, p := range k.predicates {
		if !stays[i] {
			k.lose(p.Predicate)
		}
	}
	for _, u := range r.units {
		if u != nil {
			u.isMatched = true
		}
	}
	for _, u := range k.steps[0].withRules() {
		if u.isMatched && u.hasWarnings() || !u.isMatched && !k.reviser.withdraw(u) {
			k.invalidate(u)
		}
		u.isMatched = false
	}
}

// moveUnits gives each component its unit, and returns those that are new. It moves the places that limits blame.
func (r *Replacement) moveUnits() (added []*unit) {
	moved := map[diag.Span]diag.Span{}
	for i, u := range r.units {
		switch component := &r.Components[i]; {
		case u != nil:
			for n, rule := range u.Rules {
				moved[rule.Span] = component.Rules[n].Span
			}
			u.Component = component
		case len(component.Rules) > 0:
			r.units[i] = &unit{Component: component}
			added = append(added, r.units[i])
		}
	}
	symbols := r.kept.Symbols
	for _, e := range symbols.Extensions {
		if e.Source = moved[e.Source]; e.Source.Start == 0 {
			e.Source = e.Predicate.Span
		}
	}
	for i := range symbols.ShownTerms {
		symbols.ShownTerms[i].Source = moved[symbols.ShownTerms[i].Source]
	}
	return added
}

// changeWritten notes the facts of the text that may differ between two readings of a predicate.
func (k *Kept) changeWritten(old, now *core.Predicate) {
	arity, shorter := now.Arity, min(old.FactCount, now.FactCount)
	fact := func(p *core.Predicate, i int) []term.ID { return p.Facts[i*arity : (i+1)*arity] }
	first, last := 0, 0
	for first < shorter && slices.Equal(fact(old, first), fact(now, first)) {
		first++
	}
	for first+last < shorter && slices.Equal(fact(old, old.FactCount-1-last), fact(now, now.FactCount-1-last)) {
		last++
	}
	for _, p := range [...]*core.Predicate{old, now} {
		for i := first; i < p.FactCount-last; i++ {
			k.Change(now, fact(p, i))
		}
	}
}
