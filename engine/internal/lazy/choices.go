package lazy

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// choice is a lower bound on a count of literals that set off lazy constraints.
type choice struct {
	members []solve.Literal
	// demand is true if the bound must be reached.
	demand solve.Literal
	// open counts the members without a value, and missing how many more must be true.
	open, missing int32
}

// fewestMembers leaves out the choices in which one decision settles both members anyway.
const fewestMembers = 3

// derivation is what the rules for an atom are like.
type derivation struct {
	rules int32
	// plain says that each has just this head, and one literal for a body.
	plain bool
}

// findChoices looks for them in the ground program: "1 {p(X) : d(X)}", and an atom such as "some :- p(X)." that may be demanded.
// An atom with any other rule, or in a disjunction, can hold without the bound being reached.
func (p *Propagator) findChoices() (choices []choice) {
	derivations := budget.Make[derivation](p.budget, len(p.assignment.Literals))
	for rule := p.ground.Rules(); rule.Next(); {
		p.budget.Spend(1 + len(rule.Head))
		for _, atom := range rule.Head {
			d := &derivations[atom]
			d.plain = (d.plain || d.rules == 0) && rule.Kind == propositional.Disjunctive && len(rule.Head) == 1 && len(rule.Body) == 1
			d.rules++
		}
	}
	add := func(head propositional.Literal, members []solve.Literal, bound int64) {
		// The rule for an upper bound has a head that is false.
		demand := p.solver.Literal(head)
		if p.control.Value(demand) == solve.False && p.control.LevelOf(demand) == 0 {
			return
		}
		for _, l := range members {
			if len(p.watches.of(l)) > 0 {
				choices = budget.Append(p.budget, choices, choice{members, demand, int32(len(members)), int32(min(bound, math.MaxInt32))})
				return
			}
		}
	}
	for rule := p.ground.Rules(); rule.Next(); {
		if p.budget.Spend(1); rule.Kind != propositional.Weighted || len(rule.Body) < fewestMembers || derivations[rule.Head[0]].rules > 1 {
			continue
		}
		members := budget.Make[solve.Literal](p.budget, len(rule.Body))[:0]
		for i := 0; i < len(rule.Body) && rule.Weight(i) == 1; i++ {
			members = append(members, p.solver.Literal(rule.Body[i]))
		}
		if len(members) == len(rule.Body) {
			add(rule.Head[0], members, max(rule.Bound(), 0))
		}
	}
	// Here the lists are by atom, and an item is the body of one of its rules.
	bodies := newWatches(len(derivations)/2+1, p.budget, func(visit func(solve.Literal, watch)) {
		for rule := p.ground.Rules(); rule.Next(); {
			if len(rule.Head) == 1 && derivations[rule.Head[0]].plain && derivations[rule.Head[0]].rules >= fewestMembers {
				visit(solve.Literal(rule.Head[0]), watch{item: int32(rule.Body[0])})
			}
		}
	})
	for atom := range derivations {
		if list := bodies.of(solve.Literal(atom)); len(list) > 0 {
			members := budget.Make[solve.Literal](p.budget, len(list))
			for i, body := range list {
				members[i] = p.solver.Literal(propositional.Literal(body.item))
			}
			add(propositional.Literal(atom), members, 1)
		}
	}
	return choices
}
