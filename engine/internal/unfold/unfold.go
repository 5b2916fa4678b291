package unfold

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
)

// Variants appends the rules that together do the work of one, if some rules for its positive atoms are
// not grounded. The first is the rule itself, which is left with the atoms that have other rules or are facts.
func Variants(variants []*core.Rule, rule *core.Rule, postponed func(*core.Predicate) []*core.Rule, b *budget.Budget) []*core.Rule {
	first := len(variants)
	variants = append(variants, rule)
	// Going backwards leaves the positions of the atoms that are still to come.
	for position := len(rule.Body) - 1; position >= 0; position-- {
		if !rule.Body[position].IsPositiveAtom() {
			continue
		}
		for _, variant := range variants[first:] {
			for _, definition := range postponed(rule.Body[position].Predicate) {
				b.Spend(8 * (len(variant.Body) + len(definition.Body)))
				if unfolded := replace(variant, position, definition); unfolded != nil {
					variants = append(variants, unfolded)
				}
			}
		}
	}
	return variants
}

// replace returns a rule with the body of a definition in the place of an atom, or nil if its head cannot match that.
func replace(rule *core.Rule, position int, definition *core.Rule) *core.Rule {
	shift := func(variable int32) int32 { return variable + int32(len(rule.Variables)) }
	unfolded := *rule
	unfolded.Variables = slices.Concat(rule.Variables, definition.Variables)
	unfolded.Body = slices.Clone(rule.Body[:position])
	for _, l := range definition.Body {
		unfolded.Body = append(unfolded.Body, l.Renamed(shift))
	}
	unfolded.Body = append(unfolded.Body, rule.Body[position+1:]...)

	s := newSubstitution(len(unfolded.Variables))
	if !s.unify(rule.Body[position].Args, definition.Head[0].Renamed(shift).Args) || !s.unifyFunctions(unfolded.Body) {
		return nil
	}
	unfolded.Head, unfolded.Body = s.apply(rule.Head), s.apply(unfolded.Body)
	return &unfolded
}

// substitution has for each variable what it stands for, which is itself if it is free. The planner sees
// through a shared variable, where an equation would hide keys and limits from it.
type substitution []core.Operand

func newSubstitution(variables int) substitution {
	s := make(substitution, variables)
	for variable := range s {
		s[variable] = core.Var(variable)
	}
	return s
}

func (s substitution) resolve(o core.Operand) core.Operand {
	for o.IsVariable() && s[o.Variable] != o {
		o = s[o.Variable]
	}
	return o
}

func (s substitution) unify(these, those []core.Operand) bool {
	for i := range these {
		switch this, that := s.resolve(these[i]), s.resolve(those[i]); {
		case that.IsVariable():
			s[that.Variable] = this
		case this.IsVariable():
			s[this.Variable] = that
		case this != that:
			return false
		}
	}
	return true
}

// unifyFunctions unifies the arguments of function atoms that have come to be of one term.
func (s substitution) unifyFunctions(body []core.Literal) bool {
	// A term comes after its subterms.
	for i := len(body) - 1; i >= 0; i-- {
		for k := 0; k < i && body[i].Kind == core.Function; k++ {
			this, that := &body[i], &body[k]
			if that.Kind == core.Function && s.resolve(this.Args[0]) == s.resolve(that.Args[0]) && (this.Table != that.Table || !s.unify(that.Args, this.Args)) {
				return false
			}
		}
	}
	return true
}

func (s substitution) apply(literals []core.Literal) []core.Literal {
	literals = slices.Clone(literals)
	for i := range literals {
		args := slices.Clone(literals[i].Args)
		for k := range args {
			args[k] = s.resolve(args[k])
		}
		literals[i].Args = args
	}
	return literals
}
