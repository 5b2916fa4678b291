package propositional

import (
	"slices"

	"herbrand/engine/internal/budget"
)

// Mark is a point in the growth of a program that is not drained.
type Mark struct {
	Atoms, RuleCount                               int
	words, externals, heuristics, edges, projected int
}

// Mark returns the present point. No rule from before it is extended afterwards.
func (p *Program) Mark() Mark {
	p.lastChoice = -1
	return Mark{p.Atoms, p.RuleCount, len(p.words), len(p.Externals), len(p.Heuristics), len(p.Edges), len(p.Projected)}
}

// Since returns a view of what was added after a mark. Its atoms and costs are those of the whole program.
func (p *Program) Since(from Mark) *Program { return p.Between(from, p.Mark()) }

// Between is Since, up to a second mark.
func (p *Program) Between(from, to Mark) *Program {
	return &Program{
		Atoms: to.Atoms, RuleCount: to.RuleCount - from.RuleCount, Costs: p.Costs, Integers: p.Integers, Projects: p.Projects,
		Externals:  p.Externals[from.externals:to.externals:to.externals],
		Heuristics: p.Heuristics[from.heuristics:to.heuristics:to.heuristics],
		Edges:      p.Edges[from.edges:to.edges:to.edges],
		Projected:  p.Projected[from.projected:to.projected:to.projected],
		words:      p.words[from.words:to.words:to.words], lastChoice: -1, budget: p.budget,
	}
}

// WithoutRules returns a program that has all of this one but its rules.
func (p *Program) WithoutRules() *Program {
	bare := *p
	bare.words, bare.RuleCount, bare.lastChoice = nil, 0, -1
	return &bare
}

// Range is what was added to a program between two marks.
type Range struct{ From, To Mark }

// Renumbering gives each atom its new number, or 0 if it is gone.
type Renumbering []Literal

// Apply renumbers literals in place.
func (r Renumbering) Apply(literals []Literal) {
	for i, l := range literals {
		if literals[i] = r[l.Atom()]; l < 0 {
			literals[i] = -literals[i]
		}
	}
}

// Keep drops all but some ranges, which are in order and mention no atom from outside them, and
// closes the gaps. It moves the ranges along, and leaves the costs to the caller.
func (p *Program) Keep(ranges []*Range) Renumbering {
	numbers := Renumbering(budget.Make[Literal](p.budget, p.Atoms+1))
	kept := Program{
		Projects: p.Projects, budget: p.budget, words: p.words[:0],
		Externals: p.Externals[:0], Heuristics: p.Heuristics[:0], Edges: p.Edges[:0], Projected: p.Projected[:0],
	}
	var count Literal
	for _, r := range ranges {
		for atom := r.From.Atoms + 1; atom <= r.To.Atoms; atom++ {
			count++
			numbers[atom] = count
		}
	}
	for _, r := range ranges {
		part, from := p.Between(r.From, r.To), kept.Mark()
		part.renumber(numbers)
		kept.Atoms, kept.RuleCount = kept.Atoms+r.To.Atoms-r.From.Atoms, kept.RuleCount+part.RuleCount
		kept.words, kept.Externals = append(kept.words, part.words...), append(kept.Externals, part.Externals...)
		kept.Heuristics, kept.Edges = append(kept.Heuristics, part.Heuristics...), append(kept.Edges, part.Edges...)
		kept.Projected = append(kept.Projected, part.Projected...)
		*r = Range{from, kept.Mark()}
	}
	kept.lastChoice = -1
	*p = kept
	return numbers
}

func (p *Program) renumber(numbers Renumbering) {
	for rule := p.Rules(); rule.Next(); {
		numbers.Apply(rule.Head)
		numbers.Apply(rule.Body)
	}
	for i := range p.Externals {
		p.Externals[i].Atom = numbers[p.Externals[i].Atom]
	}
	for i := range p.Heuristics {
		p.Heuristics[i].Atom = numbers[p.Heuristics[i].Atom]
		numbers.Apply(p.Heuristics[i].Condition)
	}
	for _, edge := range p.Edges {
		numbers.Apply(edge.Condition)
	}
	numbers.Apply(p.Projected)
}

// OpenExternals returns the declarations of the atoms that no rule has in its head. No rule may have been drained.
func (p *Program) OpenExternals() []External {
	if len(p.Externals) == 0 {
		return nil
	}
	defined := budget.Make[bool](p.budget, p.Atoms+1)
	for rule := p.Rules(); rule.Next(); {
		p.budget.Spend(1)
		for _, atom := range rule.Head {
			defined[atom] = true
		}
	}
	var open []External
	for _, external := range p.Externals {
		if !defined[external.Atom] {
			open = budget.Append(p.budget, open, external)
		}
	}
	return open
}

// Continues reports whether these integers have all variables and constraints of earlier ones, in the same places. Either may be nil.
func (i *Integers) Continues(earlier *Integers) bool {
	if earlier == nil || i == earlier {
		return true
	}
	if i == nil || i.Variables < earlier.Variables || len(i.Constraints) < len(earlier.Constraints) || earlier.Minimizes && !i.Minimizes {
		return false
	}
	for k := range earlier.Constraints {
		a, b := &earlier.Constraints[k], &i.Constraints[k]
		if a.Kind != b.Kind || a.Atom != b.Atom || a.InBody != b.InBody || a.Relation != b.Relation || a.Variable != b.Variable || a.Bound != b.Bound ||
			!slices.Equal(a.Addends, b.Addends) || len(a.Elements) != len(b.Elements) {
			return false
		}
		for n, x := range a.Elements {
			if y := &b.Elements[n]; x.Condition != y.Condition || x.Length != y.Length || x.Low != y.Low || x.High != y.High || !slices.Equal(x.Value, y.Value) {
				return false
			}
		}
	}
	return true
}
