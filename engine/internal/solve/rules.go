package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

type ruleKind uint8

const (
	normalRule ruleKind = iota
	choiceRule
	weightRule
	// disjunct is one head atom of a disjunction. Those of one disjunction are adjacent.
	disjunct
)

// rule has one head atom. Its body is a range of bodies.
type rule struct {
	head       int32
	start, end int32
	// extra is the place of a weight rule's bound in weights, which its weights follow,
	// or the index of a disjunction's first rule.
	extra int32
	kind  ruleKind
}

// ruleSet is a program without its constraints, in a form with few cases. No atom depends
// positively on itself in one step, and rules that share a body have at most one literal in it.
// Its literals have an atom in the place of the variable.
type ruleSet struct {
	budget  *budget.Budget
	atoms   int
	rules   []rule
	bodies  []Literal
	weights []int64
	byHead  multimap
	// marks holds the stamp of the last rule that had the atom in its head or positive body.
	marks []int32
	stamp int32
	heads []int32
}

func atomLiteral(l propositional.Literal) Literal {
	if l < 0 {
		return Variable(-l).Literal().Not()
	}
	return Variable(l).Literal()
}

func readRules(program *propositional.Program, b *budget.Budget) *ruleSet {
	r := &ruleSet{budget: b, atoms: program.Atoms, marks: budget.Make[int32](b, program.Atoms+1)}
	rules, literals, weights := len(program.Externals), 0, 0
	for c := program.Rules(); c.Next(); {
		if b.Spend(1); len(c.Head) > 0 {
			rules, literals = rules+len(c.Head), literals+len(c.Body)
		}
		if c.Kind == propositional.Weighted {
			if weights += 1 + len(c.Body); c.Bound() == 1 {
				rules += len(c.Body)
			}
		} else if len(c.Head) > 1 && len(c.Body) > 1 {
			rules, literals = rules+1, literals+1
		}
	}
	r.rules, r.bodies, r.weights = budget.Grow(b, r.rules, rules+rules/64), budget.Grow(b, r.bodies, literals), budget.Grow(b, r.weights, weights)
	for c := program.Rules(); c.Next(); {
		b.Spend(1 + len(c.Head) + len(c.Body))
		if c.Kind == propositional.Weighted {
			r.addWeighted(&c.Rule)
		} else if len(c.Head) > 0 {
			r.addRule(&c.Rule)
		}
	}
	r.addExternals(program)
	r.indexHeads()
	return r
}

func (r *ruleSet) indexHeads() {
	r.byHead = newMultimap(r.budget, r.atoms+1, func(add func(key, item int32)) {
		for i := range r.rules {
			add(r.rules[i].head, int32(i))
		}
	})
}

func (r *ruleSet) body(rule *rule) []Literal { return r.bodies[rule.start:rule.end] }

// add adds a rule whose body runs from start to the end of bodies.
func (r *ruleSet) add(kind ruleKind, head int32, start, extra int) {
	r.rules = append(reserved(r.budget, r.rules, 1), rule{head, int32(start), int32(len(r.bodies)), int32(extra), kind})
}

func (r *ruleSet) push(l Literal) { r.bodies = budget.Append(r.budget, r.bodies, l) }

func (r *ruleSet) addRule(source *propositional.Rule) {
	r.stamp += 2
	inBody, inHead := r.stamp, r.stamp+1
	for _, l := range source.Body {
		if l > 0 {
			r.marks[l] = inBody
		}
	}
	r.heads = r.heads[:0]
	for _, atom := range source.Head {
		if r.marks[atom] < inBody {
			r.marks[atom] = inHead
			r.heads = budget.Append(r.budget, r.heads, int32(atom))
		} else if r.marks[atom] == inBody && source.Kind == propositional.Disjunctive {
			return
		}
	}
	start := len(r.bodies)
	for _, l := range source.Body {
		r.push(atomLiteral(l))
	}
	if len(r.heads) > 1 && len(source.Body) > 1 {
		r.atoms++
		r.add(normalRule, int32(r.atoms), start, 0)
		start = len(r.bodies)
		r.push(Variable(r.atoms).Literal())
	}
	kind, first := normalRule, len(r.rules)
	if source.Kind == propositional.Choice {
		kind = choiceRule
	} else if len(r.heads) > 1 {
		kind = disjunct
	}
	for _, atom := range r.heads {
		r.add(kind, atom, start, first)
	}
}

// addWeighted turns a weight rule that needs any or all of its literals into normal rules.
func (r *ruleSet) addWeighted(source *propositional.Rule) {
	head, bound, start := source.Head[0], source.Bound(), len(r.bodies)
	total, lightest := int64(0), bound
	for i, l := range source.Body {
		if l != head {
			total, lightest = total+source.Weight(i), min(lightest, source.Weight(i))
		}
	}
	if bound <= 0 {
		r.add(normalRule, int32(head), start, 0)
		return
	}
	if total < bound {
		return
	}
	needsAny, needsAll := lightest == bound, total-lightest < bound
	place := len(r.weights)
	r.weights = budget.Append(r.budget, r.weights, bound)
	for i, l := range source.Body {
		if l == head {
			continue
		}
		r.push(atomLiteral(l))
		if needsAny {
			r.add(normalRule, int32(head), len(r.bodies)-1, 0)
		} else if !needsAll {
			r.weights = budget.Append(r.budget, r.weights, source.Weight(i))
		}
	}
	if !needsAny && !needsAll {
		r.add(weightRule, int32(head), start, place)
	} else if !needsAny {
		r.add(normalRule, int32(head), start, 0)
	}
}

func (r *ruleSet) addExternals(program *propositional.Program) {
	if len(program.Externals) == 0 {
		return
	}
	settled := r.stamp + 2
	for c := program.Rules(); c.Next(); {
		r.budget.Spend(1 + len(c.Head))
		for _, atom := range c.Head {
			r.marks[atom] = settled
		}
	}
	for i := len(program.Externals) - 1; i >= 0; i-- {
		r.budget.Spend(1)
		external := program.Externals[i]
		if r.marks[external.Atom] == settled {
			continue
		}
		r.marks[external.Atom] = settled
		switch external.Value {
		case propositional.Free:
			r.add(choiceRule, int32(external.Atom), len(r.bodies), 0)
		case propositional.True:
			r.add(normalRule, int32(external.Atom), len(r.bodies), 0)
		}
	}
}

// disjunction returns the rules of the disjunction that starts at first.
func (r *ruleSet) disjunction(first int32) []rule {
	end := first + 1
	for int(end) < len(r.rules) && r.rules[end].kind == disjunct && r.rules[end].extra == first {
		end++
	}
	return r.rules[first:end]
}
