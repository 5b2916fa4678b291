package ground

import (
	"time"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// atomRef is an atom whose arguments are at some positions of an array of terms.
type atomRef struct {
	*symbol.Extension
	at []int32
}

// rule is a core rule with its registers.
type rule struct {
	*core.Rule
	*workspace
	frame plan.Frame
	head  []atomRef
	// oneHead is the memory of the usual head.
	oneHead [1]atomRef
	// operands says where the Terms are.
	operands []int32
	// needed are the variables that are read once the body has matched.
	needed []int32
	// aggregates is indexed by position in the body, and nil if there are none.
	aggregates []join.Aggregate
	// conditional has a place for each of Conditional.
	conditional []*element
	// outer marks the variables of the body, if the rule has elements.
	outer core.Bound
	// feeds is the element for which the rule is a feeder.
	feeds *element
	trace *Trace
	// cut says that the warning about maxNesting has been given.
	cut bool
}

// newRule prepares a rule, with registers for some more variables than it has.
func (w *workspace) newRule(source *core.Rule, spare int) *rule {
	w.budget.Blame = source.Span
	r := &w.memory.rules.Take(w.budget, 1)[0]
	r.Rule, r.workspace, r.frame = source, w, w.machine.NewFrame(len(source.Variables)+spare)
	r.prepareHead()
	if w.traces != nil {
		r.trace = w.traceOf(source)
	}
	for i := range source.Body {
		if l := &source.Body[i]; l.Kind == core.Aggregation {
			if r.aggregates == nil {
				r.aggregates = make([]join.Aggregate, len(source.Body))
			}
			r.aggregates[i] = r.newAggregate(l)
		}
	}
	if r.aggregates != nil || len(source.Conditional) > 0 {
		r.conditional, r.outer = make([]*element, len(source.Conditional)), make(core.Bound, len(source.Variables))
		for i := range source.Body {
			r.outer.Bind(source.Body[i].Args)
		}
	}
	return r
}

func (r *rule) prepareHead() {
	r.head = r.oneHead[:0]
	for i := range r.Head {
		r.head = append(r.head, r.atomRef(&r.frame, &r.Head[i]))
	}
	r.operands = r.machine.Planner.Registers(&r.frame, r.Terms)
	mentions := 0
	r.EachHeadVariable(func(int32) { mentions++ })
	r.needed = r.machine.NewNumbers(mentions)
	r.EachHeadVariable(func(variable int32) { r.needed = append(r.needed, variable) })
}

func (w *workspace) atomRef(frame *plan.Frame, atom *core.Literal) atomRef {
	return atomRef{w.out.extension(atom), w.machine.Planner.Registers(frame, atom.Args)}
}

// groundOnce grounds a rule all of whose positive body atoms are known.
func (w *workspace) groundOnce(source *core.Rule) {
	if w.traces == nil && source.IsPlain() {
		w.groundPlain(source)
		return
	}
	if w.cannotMatch(source.Body) {
		return
	}
	before := w.height()
	w.newRule(source, 0).runAll()
	w.release(before)
}

func (w *workspace) cannotMatch(body []core.Literal) bool {
	return w.hasEmptyAtom(body) || w.lacksGroundAtom(body)
}

func (w *workspace) hasEmptyAtom(body []core.Literal) bool {
	for i := range body {
		if body[i].IsPositiveAtom() && w.machine.Planner.Extension(&body[i]).Len == 0 {
			return true
		}
	}
	return false
}

// lacksGroundAtom spares a rule its plan if it needs an atom without variables that is not there.
func (w *workspace) lacksGroundAtom(body []core.Literal) bool {
	for i := range body {
		l := &body[i]
		w.args = w.args[:0]
		for k := 0; k < len(l.Args) && !l.Args[k].IsVariable(); k++ {
			w.args = append(w.args, l.Args[k].Value)
		}
		if l.IsPositiveAtom() && len(w.args) == len(l.Args) && w.out.extension(l).Find(w.args, term.Positions(len(w.args))) == relation.Missing {
			return true
		}
	}
	return false
}

func (r *rule) planBody(delta, deltaRows int, spent int64) *join.Join {
	return r.plan(plan.Request{Body: r.Body, Frame: &r.frame, Needed: r.needed, Delta: delta, DeltaRows: deltaRows, Spent: spent, Repeated: delta != plan.NoDelta})
}

// plan returns a join whose matches are instances of the rule.
func (r *rule) plan(request plan.Request) *join.Join {
	request.Emits = !r.out.probing && !r.DerivesFacts(r.machine.Planner.Solved)
	j := r.machine.New(request, r.origin(), r.consumer())
	if j.IsBody = !r.out.probing; r.Kind == core.Disjunctive && len(r.head) == 1 && len(r.Conditional) == 0 && len(j.Contributors) == 0 {
		if j.Consumer = (factHead{r}); r.DerivesFacts(r.machine.Planner.Solved) {
			j.Collect(&r.batch, r.head[0].Extension, r.head[0].at)
		}
	}
	return j
}

func (r *rule) origin() join.Origin {
	// What a rule of magic sets meets, the rule that it asks for will meet again.
	origin := join.Origin{Aggregates: r.aggregates, Silent: r.Implicit && len(r.Head) > 0}
	if r.trace != nil {
		origin.Counts = &r.trace.Counts
	}
	return origin
}

// runAll matches the body against all rows that there are.
func (r *rule) runAll() {
	j := r.planBody(plan.NoDelta, 0, 0)
	j.OpenAll()
	r.run(j)
}

// run runs a join of a rule's body, whose windows are open.
func (r *rule) run(j *join.Join) {
	r.budget.Blame = r.Span
	if r.runs++; r.trace != nil {
		defer r.trace.close(j, time.Now())
	}
	atoms := r.out.Atoms
	r.machine.Run(j)
	r.finish(atoms)
}

// finish follows the last match of a body; atoms is how many there were before the first.
func (r *rule) finish(atoms int) {
	if len(r.out.choices.tuples) > 0 {
		r.out.flushChoices()
	}
	if r.out.Atoms > atoms && len(r.head) > 0 {
		if r.head[0].Source = r.Span; r.derived != nil {
			r.derived(r.head[0].Extension)
		}
	}
}
