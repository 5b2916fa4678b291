package maintain

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Prospects says what a grounding without selectors would have made of the atoms of one with them.
// The atoms that have lost all their rules are false in every answer set, but it would not have had them at all.
type Prospects struct {
	// If it is strict, certain marks at least the atoms that it would have as facts, and possible only atoms that it
	// would have. Otherwise none is certain, and possible marks at least those that it would have.
	certain  []bool
	possible []bool
}

// NewProspects follows the rules of a program from the selectors that are in force.
func NewProspects(program *propositional.Program, selectors []literal, strict bool, b *budget.Budget) *Prospects {
	p := &Prospects{budget.Make[bool](b, program.Atoms+1), budget.Make[bool](b, program.Atoms+1)}
	for _, external := range program.Externals {
		p.possible[external.Atom] = true
	}
	for _, selector := range selectors {
		p.certain[selector], p.possible[selector] = strict, true
	}
	if strict {
		isCertain := func(l literal) bool { return l < 0 || p.certain[l] }
		closeUnder(program, p.certain, isCertain, func(r *propositional.Rule) bool { return r.Kind != propositional.Choice && len(r.Head) == 1 }, b)
	}
	// A disjunction with a fact in it is not grounded.
	closeUnder(program, p.possible, p.IsPossible, func(r *propositional.Rule) bool {
		return r.Kind == propositional.Choice || len(r.Head) == 1 || !slices.ContainsFunc(r.Head, func(atom literal) bool { return p.certain[atom] })
	}, b)
	return p
}

// IsPossible reports whether a grounding without selectors would let a literal hold. 0 always does.
func (p *Prospects) IsPossible(l literal) bool {
	if l <= 0 {
		return !p.certain[-l]
	}
	return p.possible[l]
}

// closeUnder marks the heads of the rules that count and whose bodies hold. Rules mostly follow those that they rest on,
// so one pass does nearly all, and further ones look only at the rules that are left.
func closeUnder(program *propositional.Program, marks []bool, holds func(literal) bool, counts func(*propositional.Rule) bool, b *budget.Budget) {
	var waiting []propositional.Rule
	apply := func(rule *propositional.Rule) (fired bool) {
		b.Spend(1 + len(rule.Body))
		if rule.Kind == propositional.Weighted {
			missing := rule.Bound()
			for i, l := range rule.Body {
				if holds(l) {
					missing -= rule.Weight(i)
				}
			}
			marks[rule.Head[0]] = marks[rule.Head[0]] || missing <= 0
			return missing <= 0
		}
		for _, l := range rule.Body {
			if !holds(l) {
				return false
			}
		}
		for _, atom := range rule.Head {
			marks[atom] = true
		}
		return true
	}
	for c := program.Rules(); c.Next(); {
		if len(c.Head) > 0 && counts(&c.Rule) && !apply(&c.Rule) {
			waiting = budget.Append(b, waiting, c.Rule)
		}
	}
	for count := -1; count != len(waiting); {
		left := waiting[:0]
		for i := range waiting {
			if !apply(&waiting[i]) {
				left = append(left, waiting[i])
			}
		}
		count, waiting = len(waiting), left
	}
}
