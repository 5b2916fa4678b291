package maintain

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// watch is a use, with what it has noticed.
type watch struct {
	use
	rule *rule
	// touched has values of key for which a literal that is not monotone may have changed. Its words say how.
	key     []core.Operand
	touched relation.Table
	// forward finds the heads that may rest on a row of the stratum.
	forward *seeded
	// running is that of its aggregate, once that has been touched, if there is one.
	running *running
}

// The bits of a word of touched.
const (
	mayLose = 1 << iota
	mayGain
)

// Notice takes in a change of a relation outside the stratum.
func (u *Update) Notice(change Change) {
	for _, w := range u.uses {
		if w.atom.Predicate != change.Predicate || w.isMonotone() && !change.Lost || u.IsGivenUp() {
			continue
		}
		u.budget.Blame, u.MayLose = w.rule.Span, true
		var finder *seeded
		switch {
		case w.isMonotone():
			finder = u.headFinder(w.rule, w.atom, nil)
		case w.isNested():
			finder = u.instanceFinder(w)
		default:
			u.touchNegated(w, change)
			continue
		}
		for _, row := range change.Rows {
			u.run(finder, change.Tuple(int(row)))
		}
	}
}

func (u *Update) touchNegated(w *watch, change Change) {
	if w.touched.Stride == 0 {
		w.key, w.touched = w.atom.Args, relation.NewTable(len(w.atom.Args), u.budget)
	}
	effect := int32(mayLose)
	if change.Lost == (w.atom.Sign == lang.Not) {
		effect = mayGain
	}
	for _, changed := range change.Rows {
		u.budget.Spend(1)
		row, _ := w.touched.Add(change.Tuple(int(changed)))
		w.touched.SetWord(row, w.touched.Word(row)|effect)
	}
}

// instanceFinder returns the join from a row in an element to the values of the element's global variables.
func (u *Update) instanceFinder(w *watch) *seeded {
	r, outer := w.rule, make(core.Bound, len(w.rule.Variables))
	for i := range r.Body {
		outer.Bind(r.Body[i].Args)
	}
	globals := sharedVariables(nil, w.element, outer)
	if w.running = u.Members[r.member].totals.of(r.Rule, r.Body[w.position].Aggregate, u); w.running != nil {
		globals = slices.Clone(w.running.globals)
	}
	body := relax(r.Rule, w.atom, w.element)
	if !body.bound.HasAll(globals) {
		body = relax(r.Rule, w.atom, slices.Concat(r.Body, w.element))
	}
	if w.touched.Stride == 0 {
		w.key = slices.DeleteFunc(globals, func(o core.Operand) bool { return !body.bound.Has(o) })
		w.touched = relation.NewTable(len(w.key), u.budget)
	}
	var finder *seeded
	result := w.key
	if w.running != nil {
		result = w.running.padded(w.tuple)
	}
	finder = newSeeded(u.machine, body, w.atom.Args, result, false, consumer(func(registers []term.ID) bool {
		u.machine.CommitIfHeld(registers, finder.result)
		row, _ := w.touched.Insert(registers, finder.result[:len(w.key)])
		if w.touched.SetWord(row, mayLose|mayGain); w.running != nil {
			w.running.touch(u, registers, finder.result)
		}
		u.left--
		return !u.IsGivenUp()
	}))
	u.left -= workPerPlan
	return finder
}

// headFinder returns the join that makes suspects of the heads that a rule may have derived with some
// values. If above is set, it passes over those whose rank is no higher.
func (u *Update) headFinder(r *rule, given *core.Literal, above *float64) *seeded {
	head, body := r.Head[0], relax(r.Rule, given, r.Body)
	if !body.bound.HasAll(head.Args) {
		// What an aggregate or a call gave is known from the head alone.
		body = relax(r.Rule, &core.Literal{Args: given.Args}, append(slices.Clip(r.Body), head))
	}
	var finder *seeded
	finder = newSeeded(u.machine, body, given.Args, head.Args, true, consumer(func(registers []term.ID) bool {
		h := &u.heads
		for _, at := range finder.result {
			h.tuples = append(h.tuples, registers[at])
		}
		if h.count, h.member, h.above = h.count+1, r.member, above; h.count == relation.Batch {
			u.suspectHeads()
		}
		return !u.IsGivenUp()
	}))
	u.left -= workPerPlan
	return finder
}

// heads are tuples of a member that a headFinder has found, and that are looked up together.
type heads struct {
	tuples []term.ID
	count  int
	member int32
	above  *float64
}

func (u *Update) suspectHeads() {
	var rows [relation.Batch]int32
	var ranks [relation.Batch]float64
	h, m := &u.heads, u.Members[u.heads.member]
	m.FindAll(h.tuples, rows[:h.count])
	u.stamp(m)
	for i, row := range rows[:h.count] {
		if row != relation.Missing {
			ranks[i] = u.rank(fact{h.member, row})
		}
	}
	for i, row := range rows[:h.count] {
		if row != relation.Missing && ranks[i] != refuted && (h.above == nil || ranks[i] > *h.above) {
			u.suspect(ranked{ranks[i], fact{h.member, row}})
		}
	}
	h.tuples, h.count = h.tuples[:0], 0
}

// Suspect says that a row may have ceased to be an input.
func (u *Update) Suspect(e *symbol.Extension, row int) {
	u.MayLose = true
	f := fact{u.memberOf(e.Predicate), int32(row)}
	u.stamp(u.Members[f.member])
	u.suspect(ranked{u.rank(f), f})
}

func (u *Update) stamp(m *Member) {
	if u.recursive && len(m.ranks) < m.Len {
		u.Clock.Stamp(m, u.budget)
	}
}

func (u *Update) suspect(f ranked) {
	u.suspects.push(u.budget, f)
	u.left -= workPerFact
}
