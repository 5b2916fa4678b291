package join

import (
	"math"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// Join is a plan with the state of its steps.
type Join struct {
	Origin
	Consumer Consumer
	Frame    *plan.Frame
	// Order lists the positions of the body's literals in the order of the steps.
	Order []int32
	// Atoms are the steps that match rows, and Contributors those that may leave a literal in the ground body.
	Atoms, Contributors []*Step
	// IsBody says that matches count as instances of the rule.
	IsBody bool
	// Matches counts the rows that all runs have tried, and Instances the times that the whole body matched.
	Matches, Instances int64
	// Estimate is the cost of a run that the planner expects, in rows tried, or 0 if it had nothing to choose.
	Estimate float64
	// Watcher may be nil.
	Watcher Watcher

	// body and given are those of the plan's request.
	body  []core.Literal
	given []int32
	steps []Step
	// windows are the steps that start an atom with a window.
	windows []*Step
	// seen are the tables that last for one run.
	seen  []*relation.Table
	batch *Batch
	// assigning are the steps that give the values of an aggregate which the solver decides.
	assigning []*Step
	scouting
	// keeps says that the result holds terms built on the way.
	isRemainder, keeps bool
	// start is the state of the function tables when the run began.
	start term.Mark
}

// Origin is what a join knows of the rule that it serves.
type Origin struct {
	// Aggregates is indexed by position in the body, and nil if there are none.
	Aggregates []Aggregate
	// Counts may be nil.
	Counts *Counts
	// Silent says that there are no warnings or overflows, since another rule meets those that matter.
	Silent bool
	// InAggregate says that an overflow is left in Machine.Fault, for the body around the aggregate to judge.
	InAggregate bool
}

// Counts is the work of some joins: the times that a whole body matched, and the rows tried.
type Counts struct{ Instances, Matches int64 }

// Consumer takes the matches of a join. It is no func, since a bound method would cost a second call.
type Consumer interface {
	// Take is called with the registers bound, and returns whether to go on.
	Take(*Join) bool
}

// First is the consumer that stops at the first match.
type First struct{}

// Take is that of Consumer.
func (First) Take(*Join) bool { return false }

// All is the consumer that passes over every match.
type All struct{}

// Take is that of Consumer.
func (All) Take(*Join) bool { return true }

// Watcher is asked now and then, also while nothing matches, whether a run is to go on. If not, the join is of no more use.
type Watcher interface{ GoesOn(*Join) bool }

// Aggregate is an aggregate or a conditional literal in a body. The registers hold its global variables.
type Aggregate interface {
	// Values appends every value that it might take.
	Values(values, registers []term.ID) []term.ID
	// Decide returns the literals on which it depends whether the guards hold, and false if they cannot.
	// Assigned says that the guard is one of the Values.
	Decide(registers []term.ID, guards []int32, assigned bool) (conjunction []literal, possible bool)
	// Forget drops all that it has worked out.
	Forget()
	// Calls reports whether it calls a user's function.
	Calls() bool
}

// Step is a plan.Step at work. A generator keeps its state in its second step.
type Step struct {
	plan.Step
	next, fail *Step
	operator   term.Operator
	// calls says that the step calls a user's function.
	calls bool
	// Ground is what the match leaves in the ground body: one literal, symbol.Fact for none, or Undecided.
	Ground literal
	// cursor is the generator's next match. An atom matches the rows from Low up to High.
	cursor, Low, High int64
	// plannedRows is the size for which an atom was planned.
	plannedRows int
	// built is the state of the function tables after this step, and earlier the one before it.
	built   term.Mark
	earlier *term.Mark
	site    evaluate.Site

	aggregate Aggregate
	// Conjunction is what an aggregate leaves in the ground body.
	Conjunction []literal
	values      []term.ID
	seen        *relation.Table
	window      *window
	confined    *confined
	remainders  *remainders
}

// Undecided stands for the Conjunction of an aggregate, or for a literal under "not"
// that gets its number only if the whole body matches.
const Undecided literal = math.MinInt32

// The operations that the planner does not know.
const (
	// collect replaces Yield in a join with a Batch.
	collect = plan.Yield + 1 + iota
	// settle replaces Yield in a join that assigns an aggregate which the solver decides.
	settle
	// compareFar replaces Compare in a remainder.
	compareFar
	// These replace the steps of an atom under a Confinement.
	startConfined
	nextConfined
	testConfined
	end
)

// The steps that end a run: when there is no further match, and before that.
var finished, stopped = Step{Step: plan.Step{Op: end}}, Step{Step: plan.Step{Op: end}}

// New plans a join, which lasts until a Release below it. Its atoms match no rows until they are opened.
func (m *Machine) New(request plan.Request, origin Origin, consumer Consumer) *Join {
	return m.assemble(request, m.Planner.Plan(request), origin, consumer)
}

func (m *Machine) assemble(request plan.Request, p *plan.Plan, origin Origin, consumer Consumer) *Join {
	j := &m.joins.Take(m.budget, 1)[0]
	j.Origin, j.Consumer, j.Estimate = origin, consumer, p.Cost
	j.Frame, j.body, j.given, j.Order, j.keeps = request.Frame, request.Body, request.Given, p.Order, p.Keeps
	j.steps = m.steps.Take(m.budget, len(p.Steps))
	j.Atoms, j.Contributors = m.stepLists.Take(m.budget, len(p.Order)+1)[:0], m.stepLists.Take(m.budget, len(p.Order))[:0]
	earlier := &j.start
	for i := range p.Steps {
		s := &j.steps[i]
		s.Step, s.site = p.Steps[i], evaluate.Site{Literal: p.Steps[i].Literal, Warned: origin.Silent}
		if s.fail = &finished; s.Fail != plan.Stop {
			s.fail = &j.steps[s.Fail]
		}
		if s.Op != plan.Yield {
			s.next = &j.steps[i+1]
		}
		if s.Contributes {
			j.Contributors = append(j.Contributors, s)
		}
		switch s.Op {
		case plan.Scan, plan.Lookup, plan.Enumerate:
			if s.Window != nil {
				s.next.window = &window{Region: NewRegion(*s.Window, m.terms)}
				if s.Op != plan.Enumerate {
					j.windows = append(j.windows, s)
				}
			}
		case plan.ScanNext, plan.LookupNext, plan.Contains:
			j.Atoms, s.plannedRows = append(j.Atoms, s), s.Extension.Len
		case plan.BuildTerm, plan.Call:
			s.earlier, earlier, s.calls = earlier, &s.built, IsCall(s.Literal)
		case plan.Assign, plan.AssignNext, plan.CheckAggregate:
			s.aggregate = origin.Aggregates[s.Position]
			if s.calls = s.aggregate.Calls(); s.Op == plan.AssignNext && s.Contributes {
				j.assigning = append(j.assigning, s)
			}
		case plan.Yield:
			if j.assigning != nil {
				s.Op = settle
			}
		case plan.Compute, plan.SolveLeft, plan.SolveRight:
			s.operator = s.Literal.Operator
		case plan.Distinct:
			seen := relation.NewTable(len(s.In), m.budget)
			s.seen, j.seen = &seen, append(j.seen, &seen)
		}
	}
	j.chargeWindows(0)
	return j
}

// IsOutgrown reports whether a relation has grown so much that the join should be planned again.
func (j *Join) IsOutgrown() bool {
	for _, s := range j.Atoms {
		if Outgrown(s.Extension.Len, s.plannedRows) {
			return true
		}
	}
	return false
}

// Outgrown reports whether a size is too far above the one that was planned for.
func Outgrown(size, planned int) bool { return size > 4*planned+16 }

// OpenAll lets every atom match all rows that there are now.
func (j *Join) OpenAll() {
	for _, s := range j.Atoms {
		s.Low, s.High = 0, int64(s.Extension.Len)
		if s.Op == plan.LookupNext {
			s.Index.Update()
		}
	}
}

// IsCall reports whether a literal calls a user's function.
func IsCall(l *core.Literal) bool { return l.Kind == core.Builtin && l.Builtin == lang.Call }

// calls reports whether the literal at a position calls a user's function, itself or in an element.
func (j *Join) calls(position int) bool {
	l := &j.body[position]
	return IsCall(l) || l.Kind == core.Aggregation && j.Aggregates[position].Calls()
}
