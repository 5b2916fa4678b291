package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// aggregate is a body aggregate or a conditional literal, with what is known of its instances.
type aggregate struct {
	*core.Aggregate
	sign lang.Sign
	span diag.Span
	*workspace
	rule *rule
	// elements has a place for each of Elements.
	elements []*element
	// recursive says that it depends on its own rule, and growing that probing may find more tuples for it.
	recursive, growing bool
	// calls says that an element calls a user's function.
	calls, warned bool
	// progress is set while it is probed.
	progress *progress

	// fixedGuards says that the globals determine the guards, so that only verdicts need be kept.
	fixedGuards bool

	// byGlobals has a row for each of instances, and byGuards, keyed by globals and guards, for each of verdicts.
	byGlobals, byGuards relation.Table
	globalsAndGuards    []int32
	instances           []summary
	verdicts            []keptVerdict
	// uncertain and literals hold the tuples of all instances and the conjunctions of all verdicts.
	uncertain []weighted
	literals  []literal
	current   instance
	// products holds for the instances of #times the values that they can take.
	products map[int]productTable
	ladder   ladder
	// lastAtLeast is the last inequality that was given an atom: "= n" and "= n+1" share one.
	lastAtLeast struct {
		instance int
		inequality
		literal
	}
}

// summary is an aggregate for one value of its global variables. It holds no pointer, as there may be millions.
type summary struct {
	// Total is that of the tuples that are certain.
	evaluate.Total
	// The others can give best, or add up to gain or loss.
	gain, loss int64
	best       term.ID
	// The other tuples that matter are those of the aggregate from first up to end.
	first, end int32
}

// instance is a summary in use.
type instance struct {
	summary
	aggregate *aggregate
	number    int
	uncertain []weighted
}

// weighted is a tuple that the solver decides.
type weighted struct {
	term   term.ID
	weight int64
	// literal says that the tuple counts. It is 0 until needed if that takes the rules in alternatives.
	literal      literal
	alternatives [][]literal
	// recursive says that a condition has a positive atom of the component.
	recursive bool
}

func (r *rule) newAggregate(l *core.Literal) *aggregate {
	a := &aggregate{Aggregate: l.Aggregate, sign: l.Sign, span: l.Span, workspace: r.workspace, rule: r, elements: budget.Make[*element](r.budget, len(l.Aggregate.Elements))}
	a.fixedGuards = !slices.ContainsFunc(l.Args, func(o core.Operand) bool { return o.IsVariable() && !slices.Contains(a.Globals, o.Variable) })
	a.globalsAndGuards = append(append(r.machine.NewNumbers(len(a.Globals)+len(l.Args)), a.Globals...), r.machine.Planner.Registers(&r.frame, l.Args)...)
	a.byGlobals, a.byGuards = relation.NewTable(len(a.Globals), r.budget), relation.NewTable(len(a.globalsAndGuards), r.budget)
	for i := range a.Elements {
		a.Elements[i].EachLiteral(func(l *core.Literal) {
			a.recursive, a.calls = a.recursive || l.Recursive, a.calls || join.IsCall(l)
		})
		a.growing = a.growing || slices.ContainsFunc(a.Elements[i].Condition, isRecursiveAtom)
	}
	if a.recursive && a.Function == lang.Times {
		diag.Fail(diag.Unsupported, l.Span, "#times cannot depend on its own rule", "")
	}
	return a
}

// elementOf returns an element that is ready to be matched for the present values of the globals.
func (a *aggregate) elementOf(number int, registers []term.ID) *element {
	e := a.elements[number]
	if e == nil {
		e = a.rule.newElement(&a.Elements[number], nil)
		e.aggregate, e.number, a.elements[number] = a, number, e
	}
	e.enter(registers)
	return e
}

// gather puts an instance's tuples in the workspace's tuples, or straight into a summary where an element has totals.
func (a *aggregate) gather(registers []term.ID, x *summary) {
	a.tuples.clear()
	for i := range a.elements {
		before := a.height()
		e := a.elementOf(i, registers)
		if _, done := e.addTotals(registers, x); !done {
			a.machine.Run(e.condition)
		}
		// With one instance, thousands of elements need no more memory than one.
		if len(a.Globals) == 0 && !a.recursive {
			a.elements[i] = nil
			a.release(before)
		}
	}
}

// Forget drops what was worked out from relations that have grown since.
func (a *aggregate) Forget() {
	a.byGlobals.Clear()
	a.byGuards.Clear()
	a.instances, a.verdicts, a.uncertain, a.literals = a.instances[:0], a.verdicts[:0], a.uncertain[:0], a.literals[:0]
	a.products, a.lastAtLeast.literal, a.ladder = nil, 0, ladder{}
}

func (a *aggregate) adds() bool {
	return a.Function == lang.Count || a.Function == lang.Sum || a.Function == lang.SumPlus
}

func (a *aggregate) isExtremum() bool { return evaluate.IsExtremum(a.Function) }

// instanceOf grounds the elements for the present values of the global variables, once.
// The result is valid until the next call.
func (a *aggregate) instanceOf(registers []term.ID) *instance {
	if a.progress != nil {
		a.progress.ask(registers)
	}
	row, added := a.byGlobals.Insert(registers, a.Globals)
	if added {
		// The key must outlive this match.
		a.machine.CommitIfHeld(registers, a.Globals)
		a.instances = budget.Append(a.budget, a.instances, a.summarise(registers))
	}
	return a.use(a.instances[row], row)
}

func (a *aggregate) use(x summary, number int) *instance {
	a.current = instance{x, a, number, a.uncertain[x.first:x.end]}
	return &a.current
}

// summarise grounds the elements, folds the certain tuples into one value, and keeps the others.
func (a *aggregate) summarise(registers []term.ID) summary {
	x := summary{Total: evaluate.NewTotal(a.Function), first: int32(len(a.uncertain))}
	a.gather(registers, &x)
	total := evaluate.Magnitude(x.Number)
	for _, t := range a.tuples.tuples {
		weight, counts := a.weightOf(t.first)
		if total += evaluate.Magnitude(weight); total >= 1<<62 {
			a.machine.Fault = &join.Fault{Span: a.span, What: "the sum of the weights"}
			break
		}
		switch {
		case !counts:
		case t.latest != certain:
			a.uncertain = budget.Append(a.budget, a.uncertain, a.newWeighted(t, weight))
		default:
			a.eval.Add(a.Function, &x.Total, t.first, weight)
		}
	}
	x.end = x.first
	for i := x.first; int(i) < len(a.uncertain); i++ {
		if w := &a.uncertain[i]; x.Extreme == term.None || a.eval.Beats(a.Function, w.term, x.Extreme) > 0 {
			if a.isExtremum() && (x.best == term.None || a.eval.Beats(a.Function, w.term, x.best) > 0) {
				x.best = w.term
			}
			a.uncertain[x.end], x.gain, x.loss = *w, x.gain+max(w.weight, 0), x.loss+min(w.weight, 0)
			x.end++
		}
	}
	a.uncertain = a.uncertain[:x.end]
	return x
}

func (a *aggregate) newWeighted(t tuple, weight int64) weighted {
	w := weighted{term: t.first, weight: weight, literal: a.tuples.only(t)}
	if a.out.probing {
		return w
	}
	if w.literal == 0 {
		w.alternatives = a.tuples.alternatives(t)
	}
	w.recursive = a.recursive && (a.isRecursive(w.literal) || a.anyRecursive(w.alternatives))
	return w
}

// weightOf returns what a tuple with this first term adds or multiplies by, and whether it matters at all.
func (a *aggregate) weightOf(first term.ID) (weight int64, matters bool) {
	weight, matters, defined := a.eval.Weight(a.Function, first)
	if !defined && !a.warned {
		problem := "an empty tuple has no weight"
		if a.warned = true; first != term.None {
			problem = "the weight " + a.eval.Describe(first) + " is not an integer"
		}
		a.eval.WarnOnce(a.span, problem+", so the tuple is ignored")
	}
	return weight, matters
}

// tuples is the consumer of the condition of an aggregate's element.
type tuples struct{ *element }

func (e tuples) Take(j *join.Join) bool {
	e.out.addTuple(&e.tuples, j, e.tuple)
	return true
}
