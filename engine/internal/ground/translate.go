package ground

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
)

// saturation lets a rule depend on an atom of its own component being false in the
// smaller model that would refute an answer set, where "not" only sees the answer set
// itself. Sums with both signs, "!=" and conditions need that. The method is that of
// Alviano, Faber and Gebser, "Rewriting recursive aggregates in answer set programming".
type saturation struct {
	head    literal
	falsity map[literal]literal
}

// falsityOf returns a literal that holds when l does not; s may be nil.
func (a *aggregate) falsityOf(s *saturation, l literal) literal {
	if s == nil || !a.isRecursive(l) {
		return a.negate(l)
	}
	if s.falsity[l] == 0 {
		falsity := a.out.define([]literal{-l})
		a.out.addRule(falsity, s.head)
		a.out.Program.Add([]literal{l, falsity}, []literal{a.out.notNot(s.head)})
		s.falsity[l] = falsity
	}
	return s.falsity[l]
}

func newSaturation(head literal) *saturation { return &saturation{head, map[literal]literal{}} }

func (a *aggregate) tupleCounts(w *weighted) literal {
	if w.literal == 0 {
		w.literal = a.out.any(w.alternatives)
	}
	return w.literal
}

func (a *aggregate) tupleFails(s *saturation, w *weighted) literal {
	if s == nil || !w.recursive || w.alternatives == nil {
		return a.falsityOf(s, a.tupleCounts(w))
	}
	var failures []literal
	for _, conjunction := range w.alternatives {
		var reasons [][]literal
		for _, l := range conjunction {
			reasons = append(reasons, []literal{a.falsityOf(s, l)})
		}
		failures = append(failures, a.out.any(reasons))
	}
	return a.out.all(failures)
}

// clauseLiteral writes the rules for a clause that the solver must decide.
func (x *instance) clauseLiteral(c clause) literal {
	a := x.aggregate
	// Only a positive aggregate supports its rule's head, through the tuples that help it hold.
	var helps, hinders bool
	if a.recursive && a.sign == lang.Positive {
		for _, q := range c.parts[:c.size] {
			for i := range x.uncertain {
				if weight := a.weightIn(q, &x.uncertain[i]); x.uncertain[i].recursive && weight != 0 {
					helps, hinders = helps || weight > 0 != q.negated, hinders || weight > 0 == q.negated
				}
			}
		}
	}
	if q := c.parts[0]; c.size == 1 && !(helps && hinders) {
		if q.negated && !helps {
			return a.negate(x.inequalityLiteral(q.not()))
		}
		return x.inequalityLiteral(q)
	}
	head := a.out.Program.NewAtom()
	var s *saturation
	if helps && hinders {
		s = newSaturation(head)
	}
	for _, q := range c.parts[:c.size] {
		body, weights, bound := x.weightedBody(q, s)
		a.out.Program.AddWeighted(head, bound, body, weights)
	}
	return head
}

func (x *instance) inequalityLiteral(q inequality) literal {
	a := x.aggregate
	if a.isExtremum() && !q.negated {
		if atom := x.rung(q); atom != 0 {
			return atom
		}
	}
	last := &a.lastAtLeast
	if last.literal != 0 && last.instance == x.number && last.inequality == q {
		return last.literal
	}
	body, weights, bound := x.weightedBody(q, nil)
	last.instance, last.inequality, last.literal = x.number, q, body[0]
	if len(body) > 1 {
		last.literal = a.out.Program.NewAtom()
		a.out.Program.AddWeighted(last.literal, bound, body, weights)
	}
	return last.literal
}

// weightedBody writes an undecided inequality with positive weights only. The result is valid until the next call.
func (x *instance) weightedBody(q inequality, s *saturation) (body []literal, weights []int64, bound int64) {
	a := x.aggregate
	sign := int64(1)
	if bound = q.bound; q.negated {
		sign, bound = -1, 1-q.bound
	}
	a.weighed, a.weights = budget.Grow(a.budget, a.weighed[:0], len(x.uncertain)), budget.Grow(a.budget, a.weights[:0], len(x.uncertain))
	body, weights = a.weighed, a.weights
	for i := range x.uncertain {
		w := &x.uncertain[i]
		if weight := sign * a.weightIn(q, w); weight > 0 {
			body, weights = append(body, a.tupleCounts(w)), append(weights, weight)
		} else if weight < 0 {
			body, weights, bound = append(body, a.tupleFails(s, w)), append(weights, -weight), bound-weight
		}
	}
	return body, weights, bound
}

// isRecursive reports whether a literal is a positive atom of the component being grounded.
func (w *workspace) isRecursive(l literal) bool {
	if l <= 0 || w.isFinal(l) {
		return false
	}
	e, _ := w.out.Symbols.Lookup(l)
	return e != nil && w.out.recursive[e.Predicate.Index]
}

func (w *workspace) anyRecursive(conjunctions [][]literal) bool {
	return slices.ContainsFunc(conjunctions, func(conjunction []literal) bool { return slices.ContainsFunc(conjunction, w.isRecursive) })
}
