package ground

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/symbol"
)

// These are the consumers of a rule's body, by the kind of its head.
type (
	factHead        struct{ *rule }
	normalHead      struct{ *rule }
	noHead          struct{ *rule }
	severalHeads    struct{ *rule }
	conditionalHead struct{ *rule }
)

func (r *rule) consumer() join.Consumer {
	switch {
	case r.feeds != nil:
		return feeder{r}
	case len(r.Conditional) > 0:
		return conditionalHead{r}
	case r.Kind == core.Disjunctive && len(r.head) == 1:
		return normalHead{r}
	case r.Kind == core.Disjunctive && len(r.head) == 0:
		return noHead{r}
	case r.Kind == core.Disjunctive || r.Kind == core.Choice:
		return severalHeads{r}
	}
	return directive{r}
}

// commit makes the terms of a match final, unless maxNesting drops the instance.
func (r *rule) commit(j *join.Join) bool {
	if r.terms.MaxLevel() > r.out.maxLevel && !r.headFits() {
		return false
	}
	r.machine.KeepTerms(j)
	return true
}

func (r *rule) headFits() bool {
	for _, atom := range r.head {
		if !r.out.fits(r, r.frame.Registers, atom.at) {
			return false
		}
	}
	return r.Kind != core.Show || r.out.fits(r, r.frame.Registers, r.operands)
}

// Take handles a match of a rule whose body is all facts.
func (h factHead) Take(j *join.Join) bool {
	if h.commit(j) {
		h.out.addFact(h.head[0], h.frame.Registers)
	}
	h.out.attendIfDue()
	return true
}

// Take handles a match of a rule with one head atom.
func (h normalHead) Take(j *join.Join) bool {
	if !h.commit(j) {
		return true
	}
	atom, registers := h.head[0], h.frame.Registers
	body, possible := h.out.appendBody(h.body[:0], j)
	switch h.body = body; {
	case !possible:
	case len(body) == 0:
		h.out.addFact(atom, registers)
	default:
		if head := h.out.addPossible(atom, registers); head != symbol.Fact && !h.out.probing {
			h.out.addRule(head, body...)
		}
	}
	h.out.attendIfDue()
	return true
}

// Take handles a match of a constraint.
func (h noHead) Take(j *join.Join) bool {
	h.body, _ = h.out.appendBody(h.body[:0], j)
	h.out.Program.Add(nil, h.body)
	h.out.attendIfDue()
	// One constraint that always fires says it all.
	return len(h.body) > 0
}

// Take handles a match of a choice or a disjunction.
func (h severalHeads) Take(j *join.Join) bool {
	r, registers := h.rule, h.frame.Registers
	if r.headIsFact() || !h.commit(j) {
		return true
	}
	var possible bool
	if h.body, possible = h.out.appendBody(h.body[:0], j); !possible {
		return true
	}
	head := h.heads[:0]
	for _, atom := range r.head {
		if number := h.out.addPossible(atom, registers); len(head) > fewHeads || !slices.Contains(head, number) {
			head = append(head, number)
		}
	}
	switch h.heads = head; {
	case h.out.probing:
	case r.Kind == core.Choice:
		h.out.addChoice(head, h.body)
	case len(head) == 1 && len(h.body) == 0:
		h.out.addFact(r.head[0], registers)
	default:
		h.out.Program.Add(head, h.body)
	}
	h.out.attendIfDue()
	return true
}

// fewHeads is the size up to which a disjunction is searched for repeats, which do no harm.
const fewHeads = 16

// headIsFact reports whether a fact satisfies the head. A choice has one atom, so that goes for it too.
func (r *rule) headIsFact() bool {
	for _, atom := range r.head {
		if isFact(atom, r.frame.Registers) {
			return true
		}
	}
	return false
}
