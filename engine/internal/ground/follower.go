package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/maintain"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// follower carries changes of the inputs through the predicates that have only facts, stratum by stratum.
type follower struct {
	kept *Kept
	// changed lists the predicates whose inputs have changed, and active says that they are being followed.
	changed []*keptPredicate
	active  bool
	// updates has a place for each component of the first step.
	updates []*update
	clock   maintain.Clock
}

// update is the work on the stratum that a component completes.
type update struct {
	*maintain.Update
	predicates []*core.Predicate
	units      []*unit
}

// LeastWork is what following a change may always cost before grounding afresh is preferred. Tests lower it.
var LeastWork int64 = 1 << 15

// workPerRow is about what it costs to insert a row, in the machine's units.
const workPerRow = 8

// Change says that an atom may have become an input, or ceased to be one. No limit may be in force.
func (k *Kept) Change(predicate *core.Predicate, args []term.ID) {
	k.recover()
	p := k.of(predicate)
	switch {
	case p.stale:
		return
	case !k.steps[0].Solved[predicate.Index] || p.isDerivedAfter(0) || p.changed != nil && int64(p.changed.Len) > int64(p.Len)+LeastWork:
		k.lose(predicate)
		return
	case p.changed == nil:
		p.changed, k.follower.changed = new(relation.NewTable(predicate.Arity, k.budget)), append(k.follower.changed, p)
	}
	p.changed.Add(args)
	k.firstChanged = 0
}

// follow reports false if it has met an error. That is for grounding afresh to report, if it is one.
func (f *follower) follow() bool {
	if len(f.changed) == 0 {
		return true
	}
	k := f.kept
	k.recount()
	for _, p := range k.predicates {
		p.Lasting = !p.stale
	}
	f.active, f.updates, k.work.derived = true, make([]*update, len(k.steps[0].Components)), f.stamp
	if !tryOut(f.followAll) {
		return false
	}
	for _, p := range f.changed {
		p.changed = nil
	}
	f.changed, f.updates, f.active = f.changed[:0], nil, false
	return true
}

func (f *follower) followAll() {
	for _, p := range f.changed {
		if !p.stale && p.changed != nil {
			f.updateOf(p)
		}
	}
	for home := range f.updates {
		if u := f.updates[home]; u != nil && !f.isStale(u) {
			f.settle(u)
		}
	}
}

func (f *follower) isStale(u *update) bool { return f.kept.of(u.predicates[0]).stale }

// recover makes stale all that following can have touched, if that was cut short.
func (f *follower) recover() {
	if !f.active {
		return
	}
	for _, p := range f.changed {
		f.kept.lose(p.Predicate)
	}
	f.changed, f.updates, f.active, f.kept.damaged = f.changed[:0], nil, false, true
}

// updateOf begins the work on a predicate's stratum, or makes that stale if it cannot follow.
func (f *follower) updateOf(p *keptPredicate) *update {
	if f.updates[p.home] != nil {
		return f.updates[p.home]
	}
	k := f.kept
	u, stratum := &update{predicates: k.steps[0].Components[p.home].Predicates}, maintain.Stratum{Clock: &f.clock}
	// It may cost what grounding it afresh would, and a part of the rest, which may depend on it.
	allowed := LeastWork + int64(k.Atoms)
	recursive := k.steps[0].units[p.home]
	for _, predicate := range u.predicates {
		member := k.of(predicate)
		stratum.Members, allowed = append(stratum.Members, &member.Member), allowed+workPerRow*int64(member.Len)
		for _, deriver := range member.derivers {
			if deriver != recursive {
				u.units = append(u.units, deriver)
			}
		}
	}
	if recursive != nil {
		u.units = append(u.units, recursive)
	}
	for _, deriver := range u.units {
		if stratum.Rules, allowed = append(stratum.Rules, deriver.Rules...), allowed+deriver.work; deriver.stale || deriver.lazy || !k.seesOnlyFirstStep(deriver) {
			k.lose(u.predicates...)
		}
	}
	if f.updates[p.home] = u; !f.isStale(u) {
		u.Update = stratum.Begin(f, k.machine, k.budget, allowed)
	}
	return u
}

// quietly runs work on a stratum, and makes that stale if it gives up or warns. Which warnings there
// are depends on the plans, so only grounding afresh gives the right ones.
func (f *follower) quietly(u *update, work func()) (goesOn bool) {
	if f.isStale(u) {
		return false
	}
	var t tally
	f.kept.count(&t, work)
	if f.kept.of(u.predicates[0]).facts += t.facts; t.hasWarnings() || u.IsGivenUp() {
		f.kept.lose(u.predicates...)
	}
	return !f.isStale(u)
}

// settle brings a stratum up to date, once all that it reads is.
func (f *follower) settle(u *update) {
	k := f.kept
	var losses []maintain.Change
	if f.suspectInputs(u); f.isStale(u) || !f.quietly(u, func() { losses = u.Refute() }) {
		return
	}
	for _, loss := range losses {
		f.announce(loss)
	}
	if f.isStale(u) {
		return
	}
	u.Remove()
	for _, loss := range losses {
		p := k.of(loss.Predicate)
		p.joined, p.facts, k.Facts, k.Atoms = p.Len, p.facts-len(loss.Rows), k.Facts-len(loss.Rows), k.Atoms-len(loss.Rows)
	}
	for _, predicate := range u.predicates {
		f.addInputs(k.of(predicate))
	}
	if !f.quietly(u, u.Derive) {
		return
	}
	for _, deriver := range u.units {
		if k.readsNewRows(deriver) {
			k.count(&deriver.tally, func() { k.resume(*deriver.Component, k.joinedRows) })
		}
	}
	for _, predicate := range u.predicates {
		if gain := k.of(predicate).gain(k.budget); len(gain.Rows) > 0 {
			f.announce(gain)
		}
	}
}

// suspectInputs marks the rows that are no longer inputs. A stratum that has warnings and may lose
// anything is made stale, since nothing tells whether they would be given again.
func (f *follower) suspectInputs(u *update) {
	warned := slices.ContainsFunc(u.units, (*unit).hasWarnings)
	for _, predicate := range u.predicates {
		p := f.kept.of(predicate)
		for i := 0; p.changed != nil && i < p.changed.Len; i++ {
			f.kept.budget.Spend(workPerRow)
			tuple := p.changed.Tuple(i)
			if u.IsInput(p.Extension, tuple) {
				p.changed.SetWord(i, isInput)
			} else if row := p.Row(tuple); p.hasWarnings() {
				f.kept.lose(predicate)
			} else if row != relation.Missing {
				u.Suspect(p.Extension, row)
			}
		}
	}
	if warned && u.MayLose {
		f.kept.lose(u.predicates...)
	}
}

// isInput is the word of a changed atom that is one now.
const isInput = 1

func (f *follower) addInputs(p *keptPredicate) {
	if p.changed == nil {
		return
	}
	var args []term.ID
	count := 0
	for i := range p.changed.Len {
		if p.changed.Word(i) == isInput {
			args, count = append(budget.Grow(f.kept.budget, args, p.Predicate.Arity), p.changed.Tuple(i)...), count+1
		}
	}
	f.kept.count(&p.tally, func() { f.kept.loadRows(p.Extension, args, count) })
	f.stamp(p.Extension)
}

func (v *inventory) readsNewRows(u *unit) (reads bool) {
	for _, rule := range u.Rules {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
			reads = reads || v.of(atom.Predicate).joined < v.of(atom.Predicate).Len
		})
	}
	return reads
}

// gain returns the rows that are new in this Refresh.
func (p *keptPredicate) gain(b *budget.Budget) maintain.Change {
	rows := budget.Make[int32](b, p.Len-p.joined)
	for i := range rows {
		rows[i] = int32(p.joined + i)
	}
	return maintain.Change{Extension: p.Extension, Rows: rows}
}

// announce tells the readers of a predicate of its change.
func (f *follower) announce(change maintain.Change) {
	k := f.kept
	p := k.of(change.Predicate)
	var told []*update
	for _, reader := range p.readers {
		if reader.stale || !k.derivesFacts(reader) {
			continue
		}
		head := k.of(reader.Rules[0].Head[0].Predicate)
		if u := f.updateOf(head); head.home != p.home && !slices.Contains(told, u) {
			told = append(told, u)
			f.quietly(u, func() { u.Notice(change) })
		}
	}
	k.reviser.notice(change)
}

func (v *inventory) derivesFacts(u *unit) bool {
	return u.step == 0 && u.Rules[0].DerivesFacts(v.steps[0].Solved)
}

// stamp notes in which order the predicates of one stratum have got their rows.
func (f *follower) stamp(e *symbol.Extension) {
	first := &f.kept.steps[0]
	if index := e.Predicate.Index; index >= 0 && index < len(first.Predicates) && first.Solved[index] {
		if p := f.kept.predicates[index]; len(first.Components[p.home].Predicates) > 1 {
			f.clock.Stamp(&p.Member, f.kept.budget)
		}
	}
}

// Inputs is that of maintain.Grounder.
func (f *follower) Inputs(predicate *core.Predicate) [2]*relation.Table {
	k, p := f.kept, f.kept.of(predicate)
	if p.written == nil && predicate.FactCount > 0 {
		written := relation.NewTable(predicate.Arity, k.budget)
		for i := range predicate.FactCount {
			k.budget.Spend(1)
			written.Add(predicate.Facts[i*predicate.Arity:])
		}
		p.written = &written
	}
	return [...]*relation.Table{k.Given(predicate), p.written}
}

// Prepare is that of maintain.Grounder.
func (f *follower) Prepare(source *core.Rule) maintain.Body {
	// What its aggregates read is final, so to them all its joins may be one run.
	f.kept.work.runs++
	return wholeBody{f.kept.work.newRule(source, 0)}
}

// wholeBody is a rule as a maintain.Body.
type wholeBody struct{ rule *rule }

func (b wholeBody) Frame() *plan.Frame { return &b.rule.frame }

func (b wholeBody) Derive(j *join.Join) { b.rule.run(j) }

func (b wholeBody) Match(given, needed []int32, consumer join.Consumer) *join.Join {
	r := b.rule
	request := plan.Request{Body: r.Body, Frame: &r.frame, Given: given, Needed: needed, Delta: plan.NoDelta, Repeated: true}
	if consumer != nil {
		return r.machine.New(request, r.origin(), consumer)
	}
	request.Needed = r.needed
	return r.plan(request)
}

func (b wholeBody) Preset(position int, globals []term.ID, total evaluate.Total) {
	a := b.rule.aggregates[position].(*aggregate)
	if _, added := a.byGlobals.Add(globals); added {
		a.instances, a.fixedGuards = budget.Append(a.budget, a.instances, summary{Total: total}), false
	}
}
