package ground

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// builder writes the ground program and the rows of its atoms, within the limits on their size.
type builder struct {
	Result
	// Retain keeps what is needed to extend the result, or to look up its atoms.
	Retain bool

	source  *core.Program
	terms   *term.Store
	budget  *budget.Budget
	log     *diag.Log
	sink    Sink
	eval    *evaluate.Evaluator
	machine *join.Machine
	// past is what the steps before the present one left.
	past past

	// recursive marks the predicates of the recursive atoms of the stage being grounded.
	recursive []bool
	// probing says that rules only find out what they might derive.
	probing bool

	maxAtoms, maxRules, maxPending, maxLevel int

	choices tupleSet
	// negations maps an atom to the one that is true when it is not.
	negations map[literal]literal

	// Scratch space.
	premises []literal
	args     []term.ID
}

// begin turns to the rules of a step, under the budget's present limits, and forgets all work in progress.
func (b *builder) begin(source *core.Program, solved []bool) {
	orUnlimited := func(limit int) int {
		if limit <= 0 {
			return math.MaxInt
		}
		return limit
	}
	limits, eval := b.budget, evaluate.New(source, b.budget, b.log)
	*b = builder{
		Result: b.Result, Retain: b.Retain, past: b.past, source: source, terms: source.Terms, budget: limits, log: b.log,
		eval: eval, machine: join.NewMachine(eval, b.Symbols, solved, limits),
		recursive: make([]bool, len(source.Predicates)), choices: tupleSet{budget: limits},
		maxAtoms: orUnlimited(limits.Atoms), maxRules: orUnlimited(limits.Rules), maxLevel: orUnlimited(limits.Depth), maxPending: math.MaxInt,
	}
	if source.MaxNesting != core.NoBound {
		b.maxLevel = min(b.maxLevel, source.MaxNesting)
	}
	if source.MaxList != nil {
		// A list of n items has a level of n or more.
		b.maxLevel = min(b.maxLevel, *source.MaxList)
	}
	b.Program.Projects = b.Program.Projects || source.Projects
	b.terms.Commit()
}

func (b *builder) attendIfDue() {
	if b.Program.Pending() > b.maxPending || b.Atoms > b.maxAtoms || b.Program.RuleCount+b.Facts > b.maxRules {
		b.attend()
	}
}

// attend enforces the limits on size, and hands the rules so far to the sink.
func (b *builder) attend() {
	switch {
	case b.Atoms > b.maxAtoms:
		b.budget.Exceed(budget.Atoms)
	case b.Rules() > b.maxRules:
		b.budget.Exceed(budget.Rules)
	case b.sink != nil:
		b.sink.Rules()
	}
}

// Rules is the size of the ground program so far, facts included.
func (b *builder) Rules() int { return b.Program.RuleCount + b.Facts }

func (b *builder) extension(atom *core.Literal) *symbol.Extension {
	return b.machine.Planner.Extension(atom)
}
