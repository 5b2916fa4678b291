package ground

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// workspace is what the rules that are being grounded share. One rule reuses what the one before has left.
type workspace struct {
	out     *builder
	machine *join.Machine
	eval    *evaluate.Evaluator
	terms   *term.Store
	budget  *budget.Budget
	// traces is Grounder.Traces.
	traces map[*core.Rule]*Trace
	// isFinal reports whether an earlier step has all the rules for an atom.
	isFinal func(atom literal) bool
	// derived, if set, hears of each run of a rule that has added atoms to its first head.
	derived func(*symbol.Extension)

	memory struct {
		rules    budget.Stack[rule]
		elements budget.Stack[element]
		literals budget.Stack[core.Literal]
		operands budget.Stack[core.Operand]
	}
	// runs counts the runs of rules' bodies.
	runs  int
	batch join.Batch
	conjunctionWalk
	// localNumbers is 0 for each variable, except while an element is renumbered.
	localNumbers []int32

	// Scratch space.
	plain                                    *plainJoin
	body, heads, premises, required, weighed []literal
	weights                                  []int64
	clauses                                  []clause
	matches                                  matches
	implications                             []implication
	disjuncts                                []disjunct
	args, items                              []term.ID
	tuples                                   tupleSet
}

func newWorkspace(out *builder) *workspace {
	return &workspace{
		out: out, machine: out.machine, eval: out.eval, terms: out.terms, budget: out.budget,
		batch: join.Batch{Insert: out.addFacts, MaxLevel: out.maxLevel}, tuples: tupleSet{budget: out.budget},
	}
}

func (w *workspace) setProbing(probing bool) { w.out.probing, w.machine.Tentative = probing, probing }

// height is how much of a workspace is in use.
type height struct {
	joins                               join.Height
	rules, elements, literals, operands int
}

func (w *workspace) height() height {
	m := &w.memory
	return height{w.machine.Height(), m.rules.Height(), m.elements.Height(), m.literals.Height(), m.operands.Height()}
}

// release ends the life of every rule, element and join that was made above a height.
func (w *workspace) release(h height) {
	m := &w.memory
	w.machine.Release(h.joins)
	m.rules.Release(h.rules)
	m.elements.Release(h.elements)
	m.literals.Release(h.literals)
	m.operands.Release(h.operands)
}
