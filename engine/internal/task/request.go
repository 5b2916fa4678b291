package task

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

// Projection says which answer sets count as one.
type Projection uint8

// The projections.
const (
	// DefaultProjection is AutoProjection if the program has #project, and otherwise NoProjection.
	DefaultProjection Projection = iota
	NoProjection
	// DeclaredProjection joins those that agree on the #project atoms, and ShownProjection those that show the same.
	DeclaredProjection
	ShownProjection
	// AutoProjection is the first of those if there are #project atoms, and otherwise the second.
	AutoProjection
)

// Subsets says which end of the order by inclusion is wanted of what answer sets show.
type Subsets uint8

// The ends.
const (
	AnySubsets Subsets = iota
	MinimalSubsets
	MaximalSubsets
)

// Assignments says whether other values of the integer variables make another answer set.
type Assignments uint8

// The choices.
const (
	// DefaultAssignments is one for a program of clingo-dl, and all for one of clingcon.
	DefaultAssignments Assignments = iota
	OneAssignment
	AllAssignments
)

// Options say which answer sets are wanted.
type Options struct {
	// Request lacks all that names atoms.
	Request     solve.Request
	Projection  Projection
	Subsets     Subsets
	Assignments Assignments
	// Models is how many are wanted, where 0 is all. OptimalModels takes its place when there are costs to minimise.
	Models, OptimalModels int
	// ImprovementLimit, if not 0, ends the search for the optimum at that many better answer sets,
	// and GoodEnough at one that costs no more, level by level from the highest.
	ImprovementLimit int
	GoodEnough       []int64
	// Improve, if set, gets each better answer set on the way to the optimum, or the consequences so far.
	Improve func(Answer)
	// Unread says that nobody will look at what the answer sets show.
	Unread bool
}

// request is what the solver is asked about a problem.
type request struct {
	solve.Request
	problem *Problem
	// distinguished are the variables whose values tell answer sets apart.
	distinguished []propositional.Variable
	// staysNear asks for an answer set near the last that the user was given.
	staysNear bool
	// possible is nil until it is needed.
	possible []symbol.Entry
}

// newRequest applies the options that narrow or steer any search.
func newRequest(p *Problem, options *Options) *request {
	r := &request{Request: options.Request, problem: p}
	if options.Subsets != AnySubsets {
		r.Subsets, r.Minimal = solve.MinimalSets, conditionsOf(r.mayShow())
		for i := 0; options.Subsets == MaximalSubsets && i < len(r.Minimal); i++ {
			r.Minimal[i] = -r.Minimal[i]
		}
	}
	if r.Domain.Pick&solve.PickShown != 0 {
		r.Domain.Shown = conditionsOf(r.mayShow())
	}
	return r
}

// mayShow returns all that an answer set may show. An atom that is also a shown term has one entry, for either reason.
func (r *request) mayShow() []symbol.Entry {
	if r.possible != nil {
		return r.possible
	}
	entries := r.problem.selectAll()
	kept := entries[:0]
	for _, entry := range entries {
		if len(kept) == 0 || !r.problem.Symbols.Same(kept[len(kept)-1], entry) {
			kept = append(kept, entry)
		} else if twin := &kept[len(kept)-1]; twin.Condition == symbol.Fact || entry.Condition == symbol.Fact {
			twin.Condition = symbol.Fact
		} else {
			r.Disjunctions = append(r.Disjunctions, []propositional.Literal{twin.Condition, entry.Condition})
			twin.Condition = Never(r.problem.Program) + propositional.Literal(len(r.Disjunctions))
		}
	}
	r.possible = kept
	return kept
}

// distinguish sets the literals and the variables on which answer sets must differ.
func (r *request) distinguish(options *Options, b *budget.Budget) {
	program, projection := r.problem.Program, options.Projection
	integers, variables := program.Integers, &r.problem.Symbols.Variables
	byValues := integers != nil && r.Subsets == solve.AllSets && (options.Assignments == AllAssignments || options.Assignments == DefaultAssignments && !integers.OnlyDifferences)
	switch {
	case projection == NoProjection || projection == DefaultProjection && !program.Projects:
		for v := 1; byValues && v <= integers.Variables; v++ {
			r.distinguished = budget.Append(b, r.distinguished, propositional.Variable(v))
		}
	case projection == DeclaredProjection || projection != ShownProjection && len(program.Projected) > 0:
		r.Project, r.Projects = program.Projected, true
	default:
		r.Project, r.Projects = conditionsOf(r.mayShow()), true
		for i := 0; byValues && i < len(variables.Shown); i++ {
			shown := variables.Shown[i]
			if r.distinguished = budget.Append(b, r.distinguished, shown.Variable); shown.Condition != symbol.Fact {
				r.Project = budget.Append(b, r.Project, shown.Condition)
			}
		}
	}
}

// hasCosts reports whether answer sets have costs that the request heeds.
func (r *request) hasCosts() bool {
	p := r.problem
	return r.Costs != solve.Ignored && (len(p.Program.Costs) > 0 || p.Levels > 0 || p.Program.Integers != nil && p.Program.Integers.Minimizes)
}

// conditionsOf returns the conditions of the entries that are not always shown.
func conditionsOf(entries []symbol.Entry) (conditions []propositional.Literal) {
	for _, entry := range entries {
		if entry.Condition != symbol.Fact {
			conditions = append(conditions, entry.Condition)
		}
	}
	return conditions
}
