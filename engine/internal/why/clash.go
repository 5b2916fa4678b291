package why

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
)

// Problem is a ground program with what the search is to assume.
type Problem struct {
	Grounding
	// Source is the last step that was grounded.
	Source  *core.Program
	Program *propositional.Program
	Assume  []propositional.Literal
	// NewSolver returns a lasting solver of Program as it is by then.
	NewSolver func() *task.Solver
	// Large are the constraints that were left to the search for their size, and Lacks says whose atoms went into them.
	Large []diag.Span
	Lacks func(term.Symbol) bool
}

// Conflict is what cannot hold together.
type Conflict struct {
	// Assumptions are indexes into Problem.Assume.
	Assumptions []int
	// Externals are written "e" or "not e", and Facts are those of the blamed predicates.
	Externals, Facts []string
	Instances        []Instance
	// Contradiction is an atom and its strong negation that were both given as data.
	Contradiction []string
	Minimal       bool
}

// Clash is the search for a Conflict.
type Clash struct {
	// Reground must lower and ground the program again, and hand it to edit step by step before that is grounded.
	Reground func(edit func(*core.Program)) Problem
	// Blamed, if set, says of which predicates the facts may be members.
	Blamed func(term.Symbol) bool
	attempt
}

// attempt is the search on one relaxed program.
type attempt struct {
	relaxer *relaxer
	relaxed Problem
	// members are all that may be in a conflict, and best indexes those of the best so far.
	members       []member
	best          []int
	minimal       bool
	contradiction []string
	// solver is set while it shrinks the first conflict.
	solver *task.Solver
}

// Search looks for a small minimal conflict of a problem that has no answer set.
func (c *Clash) Search(original Problem) {
	if c.Blamed != nil {
		// Without a fact, atoms may be derived that otherwise are not, and those too must be marked.
		original = c.Reground((&loosener{blamed: c.Blamed}).loosen)
	}
	c.searchWith(original, original.Large)
	if !c.hasWholeStatement() {
		return
	}
	// Its instances may not fit within the limits, and then this conflict has to do.
	coarse := c.attempt
	if !call.UntilLimit(func() { c.searchWith(original, nil) }) {
		c.attempt = coarse
	}
}

// hasWholeStatement reports whether the best conflict has a member that stands for all instances of a constraint.
func (c *attempt) hasWholeStatement() bool {
	return slices.ContainsFunc(c.best, func(i int) bool { return c.members[i].selector != nil && c.members[i].selector.isWhole })
}

// searchWith takes some constraints as one member each.
func (c *Clash) searchWith(original Problem, whole []diag.Span) {
	for _, mark := range []func(*relaxer, *propositional.Program){(*relaxer).markOdd, (*relaxer).markAll} {
		l, r := &loosener{blamed: c.Blamed}, newRelaxer(original.Grounding, original.Source)
		r.lacks, r.whole = original.Lacks, whole
		mark(r, original.Program)
		relaxed := c.Reground(func(step *core.Program) {
			if c.Blamed != nil {
				l.loosen(step)
			}
			r.relax(step)
		})
		c.attempt = attempt{relaxer: r, relaxed: relaxed, contradiction: r.givenContradiction()}
		if c.minimal = c.contradiction != nil; c.minimal {
			return
		}
		// Only a disjunction or an aggregate that defeats itself can leave the first conflict empty.
		if c.listMembers(l.loose); c.minimal || c.solve() {
			return
		}
	}
}

func (c *attempt) allMembers() []int {
	all := budget.Make[int](c.relaxed.Budget, len(c.members))
	for i := range all {
		all[i] = i
	}
	return all
}

// solve finds a minimal conflict and then tries for a smaller one. It reports whether that has any members.
func (c *Clash) solve() bool {
	solver := c.relaxed.NewSolver()
	var effort int64
	among := func(candidates []int, limit *int64) []int {
		request := solve.Request{Costs: solve.Ignored, IgnoreHeuristics: true, ConflictLimit: limit}
		for _, i := range candidates {
			request.Assume = budget.Append(c.relaxed.Budget, request.Assume, c.members[i].literal)
		}
		solver.Begin(request, nil)
		var conflict []int
		if !solver.Next() && !solver.Stopped() {
			for _, i := range solver.Conflict() {
				conflict = append(conflict, candidates[i])
			}
		}
		effort += solver.Stats().Conflicts + int64(len(candidates)/32)
		return conflict
	}
	c.solver = solver
	c.best = among(c.best, nil)
	c.solver, c.minimal = nil, true

	// The first conflict is whichever the solver met. Others may lie beside it, or share some of its members.
	const allowance, besideTries, sharingTries = 20_000, 16, 6
	limit := int64(allowance / 10)
	try := func(candidates []int) []int {
		if len(c.best) <= 1 || effort > allowance {
			return nil
		}
		conflict := among(candidates, &limit)
		if len(conflict) > 0 && len(conflict) < len(c.best) {
			c.best = conflict
		}
		return conflict
	}
	for rest, last, i := c.allMembers(), c.best, 0; len(last) > 0 && i < besideTries; i++ {
		rest = without(rest, last)
		last = try(rest)
	}
	for i := 0; i < min(sharingTries, len(c.best)); i++ {
		rest := without(c.allMembers(), c.best[i*len(c.best)/min(sharingTries, len(c.best)):][:1])
		try(rest)
	}
	return len(c.best) > 0
}

// without removes from an ascending list the members of another.
func without(list, members []int) []int {
	kept := list[:0]
	for _, i := range list {
		if len(members) > 0 && members[0] == i {
			members = members[1:]
		} else {
			kept = append(kept, i)
		}
	}
	return kept
}

// manyInstances is the size from which a conflict that is not minimal names only its statements.
const manyInstances = 10_000

// Conflict returns the best conflict so far. It may be called after Search ran out of time.
func (c *Clash) Conflict() Conflict {
	conflict := Conflict{Contradiction: c.contradiction, Minimal: c.minimal && !c.hasWholeStatement()}
	best := c.best
	if c.solver != nil && c.solver.ConflictSoFar() != nil {
		best = c.solver.ConflictSoFar()
	}
	if len(best) == 0 {
		return conflict
	}
	w := newWriter(c.relaxer.program, c.relaxed.Symbols)
	var last *selector
	for _, i := range best {
		m := c.members[i]
		if m.selector == nil {
			conflict.add(m, i, &w)
			continue
		}
		rule, values := m.selector.rule, m.values
		if !c.minimal && len(best) >= manyInstances {
			if values = nil; m.selector == last {
				continue
			}
		} else if m.selector.byFacts {
			values = c.violation(m.selector)
		}
		instance := Instance{Span: rule.Span, Step: m.selector.step}
		for k, value := range values {
			instance.Bindings = append(instance.Bindings, Binding{rule.Variables[k].Name, w.termText(value)})
		}
		conflict.Instances, last = append(conflict.Instances, instance), m.selector
	}
	return conflict
}

// violation returns the values of the global variables for which facts violate a constraint.
func (c *Clash) violation(s *selector) (values []term.ID) {
	g := c.relaxer.Grounding
	x := newExplainer(g, NewRules(c.relaxer.steps, g.Budget), new(Indexes), AnswerSet{Holds: func(propositional.Literal) bool { return false }})
	search := x.newSearch(&producer{Rule: s.rule, step: s.step, head: &core.Literal{}, component: -1}, nil)
	search.run(search.body, func() choices {
		values = slices.Clone(search.values[:s.rule.Globals])
		return 0
	})
	return values
}
