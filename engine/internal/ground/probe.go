package ground

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// A rule with an aggregate that depends on the rule itself is first only probed, by three kinds of task.
// A probe is the rule with one head atom or all plain ones, and finds what it might derive. A feeder
// matches an element against new rows, for the instances that probes have asked about, and notes which
// have changed (progress.go). And a copy of each probe runs for just those.

// needsProbing reports whether an aggregate or a conditional literal depends on the rule that holds it.
func needsProbing(source *core.Rule) (found bool) {
	source.EachBodyAtom(func(atom *core.Literal, nested bool) { found = found || nested && atom.Recursive })
	return found
}

// changeColumns follow the globals in a row of changes: its number, and the least and greatest guard that it concerns.
const changeColumns = 3

// addProbes adds the tasks that together find all that a rule might derive.
func (f *fixpoint) addProbes(source *core.Rule) {
	base := f.newRule(source, changeColumns)
	var triggers [][]core.Literal
	for position, each := range base.aggregates {
		if a, _ := each.(*aggregate); a != nil && a.recursive {
			f.addFeeders(base, a)
			if a.sign == lang.Positive {
				triggers = append(triggers, a.trigger(len(source.Variables), source.Body[position].Args))
			}
		}
	}
	addProbe := func(kind core.RuleKind, head, body []core.Literal) {
		f.addTask(f.probeOf(base, kind, head, body), 0, probeTask)
		for _, trigger := range triggers {
			f.addTask(f.probeOf(base, kind, head, slices.Concat(body, trigger)), len(body), probeTask)
		}
	}
	if len(source.Head) > 0 && len(source.Conditional) == 0 && source.Kind == core.Disjunctive || source.Kind == core.Possible {
		addProbe(source.Kind, source.Head, source.Body)
	} else if len(source.Head) > 0 {
		addProbe(core.Choice, source.Head, source.Body)
	}
	// A head's conditional literals become plain conditions.
	for _, element := range source.Conditional {
		for _, c := range element.Consequences {
			if c.Atom != nil {
				addProbe(core.Choice, []core.Literal{*c.Atom}, slices.Concat(source.Body, element.Condition, c.Body))
			}
		}
	}
}

// probeOf returns a rule whose body begins as that of base, and which shares its aggregates.
func (f *fixpoint) probeOf(base *rule, kind core.RuleKind, head, body []core.Literal) *rule {
	source := &core.Rule{Kind: kind, Head: head, Body: body, Span: base.Span}
	r := &rule{Rule: source, workspace: f.workspace, frame: base.frame.Fork(), aggregates: base.aggregates, trace: base.trace}
	r.prepareHead()
	return r
}

// trigger returns the literals that pick the instances of a rule for which an aggregate has changed.
// They use the variables from first on.
func (a *aggregate) trigger(first int, guards []core.Operand) []core.Literal {
	change := ownAtom(a.progress.changes, a.Globals)
	least, greatest := core.Var(first+1), core.Var(first+2)
	change.Args = append(change.Args, core.Var(first), least, greatest)
	if !a.rises() {
		return []core.Literal{change}
	}
	atMost := func(small, large core.Operand) core.Literal {
		return core.Literal{Kind: core.Comparison, Relation: term.LessOrEqual, Args: []core.Operand{small, large}}
	}
	return []core.Literal{change, atMost(least, guards[0]), atMost(guards[0], greatest)}
}

func ownAtom(e *symbol.Extension, variables []int32) core.Literal {
	atom := core.Literal{Predicate: e.Predicate, Recursive: true}
	for _, variable := range variables {
		atom.Args = append(atom.Args, core.Var(int(variable)))
	}
	return atom
}

// newOwnExtension makes up a predicate that lasts as long as the stage.
func (f *fixpoint) newOwnExtension(arity int) *symbol.Extension {
	e := &symbol.Extension{Predicate: &core.Predicate{Index: ^len(f.machine.Planner.Own)}}
	e.Table, f.machine.Planner.Own = relation.NewTable(arity, f.budget), append(f.machine.Planner.Own, e)
	return e
}

func (f *fixpoint) addFeeders(base *rule, a *aggregate) {
	globals := len(a.Globals)
	a.progress = &progress{aggregate: a, asked: f.newOwnExtension(globals), changes: f.newOwnExtension(globals + changeColumns), counted: tupleSet{budget: f.budget}}
	f.channels[a.progress.changes.Predicate] = &channel{Extension: a.progress.changes}
	head, asked := []core.Literal{{Predicate: a.progress.changes.Predicate}}, ownAtom(a.progress.asked, term.Positions(globals))
	addFeeder := func(tuple []core.Operand, condition []core.Literal) {
		if !slices.ContainsFunc(condition, isRecursiveAtom) {
			return
		}
		e := base.newElement(&core.Element{Tuple: tuple, Condition: condition}, a.Globals)
		e.aggregate = a
		source := &core.Rule{Kind: core.Choice, Head: head, Body: slices.Concat([]core.Literal{asked}, e.Condition), Span: base.Span}
		needed := f.machine.VariablesOf(&core.Element{Tuple: e.Tuple, Condition: source.Body[:1]}, nil)
		f.addTask(&rule{Rule: source, workspace: f.workspace, frame: e.frame, needed: needed, feeds: e, trace: base.trace}, 1, feederTask)
	}
	for _, element := range a.Elements {
		if len(element.Consequences) == 0 {
			addFeeder(element.Tuple, element.Condition)
		}
		for _, c := range element.Consequences {
			addFeeder(nil, slices.Concat(element.Condition, c.Body))
		}
	}
}
