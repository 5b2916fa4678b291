package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// disjunct is one instance of a conditional literal in a head.
type disjunct struct {
	// conditions is empty if one of them is all facts.
	conditions [][]literal
	// atoms must all be derived, and none of violations may hold.
	atoms      []groundAtom
	violations [][]literal
	violated   bool
}

// disjuncts is the consumer of the condition of an element in a head.
type disjuncts struct{ *element }

// consequence is the consumer of the body of an atom in such an element.
type consequence struct {
	*workspace
	atomRef atomRef
}

type groundAtom struct {
	atomRef
	args []term.ID
}

// Take handles a match of a rule with conditional literals in its head.
func (h conditionalHead) Take(j *join.Join) bool {
	r := h.rule
	if r.headIsFact() || !h.commit(j) {
		return true
	}
	disjuncts := r.groundHead()
	for _, d := range disjuncts {
		if len(d.conditions)+len(d.atoms)+len(d.violations) == 0 ||
			slices.ContainsFunc(d.atoms, func(atom groundAtom) bool { return !h.out.fits(r, atom.args, atom.at) }) {
			return true
		}
	}
	body, possible := h.out.appendBody(nil, j)
	if !possible {
		return true
	}
	if len(disjuncts) == 1 && len(body)+len(disjuncts[0].conditions)+len(disjuncts[0].violations) == 0 {
		for _, atom := range disjuncts[0].atoms {
			h.out.addFact(atom.atomRef, atom.args)
		}
		h.out.attendIfDue()
		return true
	}
	var head []literal
	for _, d := range disjuncts {
		head = append(head, h.disjunctAtom(d))
	}
	h.out.Program.Add(head, body)
	h.out.attendIfDue()
	return true
}

func (e disjuncts) Take(j *join.Join) bool {
	if e.out.addTuple(&e.tuples, j, e.tuple) {
		e.disjuncts = budget.Append(e.budget, e.disjuncts, disjunct{})
		violated := e.matchConsequences()
		d := &e.disjuncts[len(e.disjuncts)-1]
		d.violated, d.violations = violated, e.matches.bodies()
	}
	return true
}

// Take adds an atom to the latest disjunct.
func (c *consequence) Take(j *join.Join) bool {
	atom, registers := c.atomRef, j.Frame.Registers
	if c.terms.Commit(); isFact(atom, registers) {
		return true
	}
	ground := groundAtom{atomRef{atom.Extension, term.Positions(len(atom.at))}, make([]term.ID, len(atom.at))}
	for i, position := range atom.at {
		ground.args[i] = registers[position]
	}
	d := &c.disjuncts[len(c.disjuncts)-1]
	d.atoms = budget.Append(c.budget, d.atoms, ground)
	return true
}

// groundHead grounds a head for the present match of its body.
func (r *rule) groundHead() []disjunct {
	r.disjuncts = r.disjuncts[:0]
	for _, atom := range r.head {
		r.disjuncts = append(r.disjuncts, disjunct{atoms: []groundAtom{{atom, r.frame.Registers}}})
	}
	isOnlyInstance := !slices.Contains(r.outer, true)
	for i := range r.conditional {
		first := len(r.disjuncts)
		r.tuples.clear()
		before := r.height()
		if r.conditional[i] == nil {
			r.conditional[i] = r.newElement(&r.Conditional[i], nil)
		}
		r.conditional[i].enter(r.frame.Registers)
		// With one instance, thousands of elements need no more memory than one.
		if r.machine.Run(r.conditional[i].condition); isOnlyInstance {
			r.conditional[i] = nil
			r.release(before)
		}
		for k, t := range r.tuples.tuples {
			r.disjuncts[first+k].conditions = r.tuples.alternatives(t)
		}
	}
	return slices.DeleteFunc(r.disjuncts, func(d disjunct) bool { return d.violated })
}

// disjunctAtom returns the atom that stands for a disjunct in the head. A new one is
// true exactly when the condition and the consequences are, and derives the latter.
func (r *rule) disjunctAtom(d disjunct) literal {
	var consequences, condition []literal
	for _, atom := range d.atoms {
		if number := r.out.addPossible(atom.atomRef, atom.args); number != symbol.Fact {
			consequences = append(consequences, number)
		}
	}
	if len(consequences) == 1 && len(d.conditions) == 0 {
		return consequences[0]
	}
	chosen := r.out.Program.NewAtom()
	if len(d.conditions) > 0 {
		condition = d.conditions[0]
		if len(d.conditions) > 1 || len(condition) > 1 {
			condition = []literal{r.out.any(d.conditions)}
		}
		// In a constraint a sign can be flipped freely.
		r.out.Program.Add(nil, []literal{chosen, -condition[0]})
	}
	for _, atom := range consequences {
		r.out.addRule(atom, append([]literal{chosen}, condition...)...)
	}
	if len(d.violations) > 0 {
		violation := r.out.any(d.violations)
		r.out.Program.Add(nil, []literal{chosen, violation})
		consequences = append(consequences, -violation)
	}
	r.out.addRule(chosen, append(consequences, condition...)...)
	return chosen
}
