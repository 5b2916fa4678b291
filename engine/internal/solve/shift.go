package solve

import "herbrand/engine/internal/budget"

// shortDisjunction is the most head atoms for which conjunctions are spelt out.
const shortDisjunction = 6

// shifter is the disjunction that is being shifted.
type shifter struct {
	body Literal
	// entries index its rules and are weighted by component, so that those of a component are adjacent.
	entries []Term
	// absent holds the negated head atoms in that order. Of a long disjunction, prefixes holds the
	// conjunctions of the body and the first few of them, and suffixes those from each one on.
	absent, prefixes, suffixes []Literal
}

// shift sets applies and appliesInLoop for the rules of the disjunction that starts at first.
func (c *completion) shift(first int32) {
	b, d, rules := c.budget, &c.shifter, c.disjunction(first)
	if c.appliesInLoop == nil {
		c.appliesInLoop = budget.Make[Literal](b, len(c.rules))
	}
	d.body = Always
	if body := c.body(&rules[0]); len(body) > 0 {
		d.body = body[0]
	}
	entries := budget.Grow(b, d.entries[:0], len(rules))
	for i := range rules {
		entries = append(entries, Term{Literal: Literal(i), Weight: int64(c.component[rules[i].head])})
	}
	sortTerms(b, entries, heaviestFirst)
	d.entries, d.absent = entries, budget.Grow(b, d.absent[:0], len(rules))
	for _, entry := range entries {
		d.absent = append(d.absent, Variable(rules[entry.Literal].head).Literal().Not())
	}
	if n := len(rules); n > shortDisjunction {
		d.prefixes, d.suffixes = resized(b, d.prefixes, n+1), resized(b, d.suffixes, n+1)
		d.prefixes[0], d.suffixes[n] = d.body, Always
		for i := 1; i < n; i++ {
			d.prefixes[i] = c.circuit.and(d.prefixes[i-1], d.absent[i-1])
			d.suffixes[n-i] = c.circuit.and(d.suffixes[n-i+1], d.absent[n-i])
		}
	}
	for start, end := 0, 0; start < len(entries); start = end {
		component := entries[start].Weight
		for end++; end < len(entries) && component != 0 && entries[end].Weight == component; {
			end++
		}
		inLoop := c.noneOutside(start, end)
		for i := start; i < end; i++ {
			rule := first + int32(entries[i].Literal)
			c.applies[rule], c.appliesInLoop[rule] = inLoop, inLoop
			if end-start > 1 {
				c.applies[rule] = c.noneOutside(i, i+1)
			}
		}
	}
}

// noneOutside returns the literal that says that the body holds, and no head atom outside a range of entries.
func (c *completion) noneOutside(start, end int) Literal {
	d := &c.shifter
	if len(d.absent) > shortDisjunction {
		return c.circuit.and(d.prefixes[start], d.suffixes[end])
	}
	c.scratch = append(append(append(c.scratch[:0], d.body), d.absent[:start]...), d.absent[end:]...)
	return c.circuit.and(c.scratch...)
}
