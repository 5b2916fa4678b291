package ground

import (
	"math"

	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// join is a plan with the state of its steps.
type join struct {
	rule  *rule
	steps []step
	order []int
	// atoms are the steps that match rows, contributors those that may leave a literal in the ground body.
	atoms, contributors []*step
	// seen are the tables of the Distinct steps.
	seen []*relation.Table
	// yield is called for each match of the whole body, and returns whether to go on.
	yield yield
	// isBody is false for a join inside an aggregate; keeps says that the result holds terms built on the way.
	isBody, keeps bool
	matches       int64
	// start is the state of the function tables when the run began.
	start term.Mark
}

// yield takes the grounder as an argument, since a bound method would cost a second call.
type yield func(*Grounder, *join) bool

// step is a plan.Step at work. A generator keeps its state in its second step.
type step struct {
	plan.Step
	next, fail *step
	operator   term.Operator
	warned     bool
	// literal is what the match leaves in the ground body: one literal, symbol.Fact for none, or undecided.
	literal literal
	// cursor is the generator's next match. An atom matches the rows from low up to high.
	cursor, low, high int64
	// built is the state of the function tables after this step, and earlier the one before it.
	built   term.Mark
	earlier *term.Mark

	aggregate *aggregate
	// conjunction is what an aggregate leaves in the ground body.
	conjunction []literal
	values      []term.ID
	seen        *relation.Table
	watched     *watchedAtom
}

// undecided stands for a literal that gets its number only if the whole body matches.
const undecided literal = math.MinInt32

// done is the operation of the step that ends a run.
const done = plan.Yield + 1

// collect replaces Yield where the head's predicate has only facts: they are inserted in batches.
const collect = done + 1

func (g *Grounder) newJoin(r *rule, request plan.Request) *join {
	p := g.planner.Plan(request)
	j := &join{rule: r, steps: make([]step, len(p.Steps)+1), order: p.Order, keeps: p.Keeps}
	stop := &j.steps[len(p.Steps)]
	stop.Op = done
	earlier := &j.start
	for i := range p.Steps {
		s := &j.steps[i]
		s.Step, s.next, s.fail = p.Steps[i], &j.steps[i+1], stop
		if s.Fail != plan.Stop {
			s.fail = &j.steps[s.Fail]
		}
		if s.Contributes {
			j.contributors = append(j.contributors, s)
		}
		switch s.Op {
		case plan.ScanNext, plan.LookupNext, plan.Contains:
			j.atoms = append(j.atoms, s)
		case plan.BuildTerm, plan.Call:
			s.earlier, earlier = earlier, &s.built
		case plan.AssignNext, plan.CheckAggregate:
			s.aggregate = r.aggregates[s.Position]
		case plan.Compute, plan.SolveLeft, plan.SolveRight:
			s.operator = s.Literal.Operator
		case plan.Distinct:
			seen := relation.NewTable(len(s.In), g.budget)
			s.seen, j.seen = &seen, append(j.seen, &seen)
		}
	}
	return j
}

// openAll lets every atom match all rows that there are now.
func (j *join) openAll() {
	for _, s := range j.atoms {
		s.low, s.high = 0, int64(s.Extension.Len)
		if s.Index != nil {
			s.Index.Update()
		}
	}
}
