package plan

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Planner plans the joins of one program.
type Planner struct {
	Symbols *symbol.Table
	// Solved says for each predicate that it is known beforehand to ground to facts alone.
	Solved []bool
	// Growing says that the Recursive atoms are still being derived.
	Growing bool
	Budget  *budget.Budget

	// Own are the extensions of the predicates that the grounder makes up. Their Index is the complement of a position here.
	Own []*symbol.Extension
	// Numbers and Moves hold the arrays of steps, for as long as the planner's user leaves them.
	Numbers budget.Stack[int32]
	Moves   budget.Stack[Move]

	scratch scratch
}

// Extension returns the rows of an atom's predicate.
func (p *Planner) Extension(atom *core.Literal) *symbol.Extension {
	if index := atom.Predicate.Index; index < 0 {
		return p.Own[^index]
	}
	return p.Symbols.Extensions[atom.Predicate.Index]
}

func (p *Planner) grows(atom *core.Literal) bool { return atom.Recursive && p.Growing }

// NoDelta is the Delta of a join that is not semi-naive.
const NoDelta = -1

// Request is a safe body to plan.
type Request struct {
	Body  []core.Literal
	Frame *Frame
	// Given are the variables that have a value when the join starts.
	Given []int32
	// Needed are the variables that are read when the body has matched.
	Needed []int32
	// Wanted is arithmetic and then a comparison. Matches that have no fault in the first and
	// fail the second may be left out. It is not evaluated, and serves only to set limits.
	Wanted []core.Literal
	// Delta is the position of the atom that matches only new rows, DeltaRows of them.
	Delta, DeltaRows int
	// Spent is the number of matches that earlier plans for the same join have had.
	Spent int64
	// Shares, if not nil, has for each literal the part of its rows that will be admitted.
	Shares []float64
	// Repeated says that the join will run many times, so that an index always pays.
	Repeated bool
	// Emits says that each match adds to the ground program even if it repeats another.
	Emits bool
}

// problem is what is known of a request before any order is chosen.
type problem struct {
	*Planner
	Request
	// domain, if there is one, is the body's last atom.
	domain *domain
	// occurrences lists for each variable the literals that mention it, once per mention.
	occurrences [][]int32
	// definition is for each variable the position, plus one, of a function atom of which it is the id.
	definition []int32
	// relevant marks the variables on which the result depends.
	relevant []bool
	// held marks the variables whose value some atom must hold, so that it has a row already.
	held []bool
	// headOnly lists the literals that go last, in order.
	headOnly []int32
	last     []bool
	// inequalities lists the literals that can set limits. Limited, once it is needed, marks the variables that they bear on.
	inequalities []int32
	limited      core.Bound
}

// Plan orders and compiles a body. The result is valid until the next call.
func (p *Planner) Plan(request Request) *Plan {
	p.scratch.release()
	pr := p.newProblem(request, nil)
	pr, best := pr.withDomain(pr.chooseOrder())
	plan := pr.compile(append(best.order, pr.headOnly...))
	plan.Cost = best.cost
	return plan
}

func (p *Planner) newProblem(request Request, domain *domain) *problem {
	pr := &p.scratch.problem
	if domain != nil {
		pr = &problem{}
	}
	*pr = problem{Planner: p, Request: request, domain: domain}
	pr.index()
	pr.findHeadOnly()
	pr.findHeld()
	return pr
}

func (p *problem) index() {
	variables := p.Frame.variables
	p.Budget.Spend(variables + 16*len(p.Body))
	p.occurrences, p.definition = p.scratch.lists.Take(p.Budget, variables), p.newNumbers(variables)
	p.relevant, p.held, p.inequalities = p.newFlags(variables), p.newFlags(variables), p.newNumbers(len(p.Body))[:0]
	for _, variable := range p.Needed {
		p.relevant[variable] = true
	}
	mentions := p.newNumbers(variables)
	for i := range p.Body {
		p.Body[i].EachVariable(func(variable int32) { mentions[variable]++ })
	}
	for i := range p.Body {
		l := &p.Body[i]
		contributes := p.contributes(l)
		l.EachVariable(func(variable int32) {
			if p.occurrences[variable] == nil {
				p.occurrences[variable] = p.newNumbers(int(mentions[variable]))[:0]
			}
			p.occurrences[variable] = append(p.occurrences[variable], int32(i))
			p.relevant[variable] = p.relevant[variable] || contributes
		})
		if l.Kind == core.Function && l.Args[0].IsVariable() {
			p.definition[l.Args[0].Variable] = int32(i + 1)
		} else if isInequality(l) {
			p.inequalities = append(p.inequalities, int32(i))
		}
	}
}

// functionOf returns a function atom of which the operand is the id, or nil.
func (p *problem) functionOf(o core.Operand) *core.Literal {
	if !o.IsVariable() || p.definition[o.Variable] == 0 {
		return nil
	}
	return &p.Body[p.definition[o.Variable]-1]
}

func (p *problem) extension(atom *core.Literal) *symbol.Extension {
	if isDomain(atom) {
		return &p.domain.Extension
	}
	return p.Extension(atom)
}

// contributes reports whether grounding may leave the literal undecided.
func (p *problem) contributes(l *core.Literal) bool {
	switch l.Kind {
	case core.Atom:
		return p.extension(l).Guesses > 0 || p.grows(l) && l.Predicate.Index >= 0 && !p.Solved[l.Predicate.Index]
	case core.Aggregation:
		undecided := false
		for i := 0; i < len(l.Aggregate.Elements) && !undecided; i++ {
			l.Aggregate.Elements[i].EachLiteral(func(inner *core.Literal) { undecided = undecided || p.contributes(inner) })
		}
		return undecided
	}
	return false
}

// result returns the variable that a literal computes from its other arguments, or -1.
func result(l *core.Literal) int32 {
	var operand core.Operand
	switch {
	case l.Kind == core.Function || l.Kind == core.Arithmetic || l.Kind == core.Range:
		operand = l.Args[0]
	case l.Kind == core.Builtin && l.Builtin == lang.MakeSet:
		operand = l.Args[len(l.Args)-1]
	default:
		return -1
	}
	if !operand.IsVariable() {
		return -1
	}
	return operand.Variable
}

// findHeadOnly finds the literals whose result no other part of the body reads.
func (p *problem) findHeadOnly() {
	p.last, p.headOnly = p.newFlags(len(p.Body)), p.newNumbers(len(p.Body))[:0]
	mentions := p.newNumbers(len(p.occurrences))
	for variable, literals := range p.occurrences {
		mentions[variable] = int32(len(literals))
	}
	for _, variable := range p.Given {
		mentions[variable] += 2
	}
	// Flattening puts a term after its subterms, so one pass backwards finds them all.
	for i := len(p.Body) - 1; i >= 0; i-- {
		if variable := result(&p.Body[i]); variable >= 0 && mentions[variable] == 1 {
			p.last[i] = true
			p.Body[i].EachVariable(func(variable int32) { mentions[variable]-- })
		}
	}
	for i, last := range p.last {
		if last {
			p.headOnly = append(p.headOnly, int32(i))
		}
	}
}

func (p *problem) findHeld() {
	pending := p.newNumbers(len(p.held))[:0]
	hold := func(variable int32) {
		if !p.held[variable] {
			p.held[variable] = true
			pending = append(pending, variable)
		}
	}
	for i := range p.Body {
		if p.Body[i].IsPositiveAtom() {
			p.Body[i].EachVariable(hold)
		}
	}
	for next := 0; next < len(pending); next++ {
		for _, i := range p.occurrences[pending[next]] {
			l := &p.Body[i]
			if l.Kind == core.Function && result(l) == pending[next] || l.Kind == core.Comparison && l.Relation == term.Equal {
				l.EachVariable(hold)
			}
		}
	}
}

// onlyDenied reports for each variable whether it serves only to look up atoms under "not"
// that can gain no instance. Such a term needs no row: without one, the atom is false.
func (p *problem) onlyDenied() []bool {
	denied, needed := p.newFlags(len(p.occurrences)), p.newFlags(len(p.occurrences))
	for _, variable := range p.Needed {
		needed[variable] = true
	}
	for i := len(p.Body) - 1; i >= 0; i-- {
		variable := result(&p.Body[i])
		if variable < 0 || p.Body[i].Kind != core.Function || needed[variable] {
			continue
		}
		all := len(p.occurrences[variable]) > 1
		for _, user := range p.occurrences[variable] {
			switch l := &p.Body[user]; {
			case int(user) == i:
			case l.Kind == core.Atom:
				all = all && l.Sign != lang.Positive && !p.grows(l)
			default:
				all = all && l.Kind == core.Function && result(l) >= 0 && result(l) != variable && denied[result(l)]
			}
		}
		denied[variable] = all
	}
	return denied
}
