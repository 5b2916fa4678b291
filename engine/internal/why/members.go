package why

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// member is something that a conflict may hold, which the solver keeps by assuming a literal.
type member struct {
	literal propositional.Literal
	// An instance has a selector, an external or a fact has a predicate, and an assumption has neither.
	selector   *selector
	predicate  *core.Predicate
	values     []term.ID
	isExternal bool
}

// listMembers starts from the conflict of everything, unless facts alone violate a constraint.
func (c *attempt) listMembers(loose []looseFacts) {
	for _, literal := range c.relaxed.Assume {
		c.add(member{literal: literal})
	}
	c.listExternals()
	symbols := c.relaxed.Symbols
	for _, l := range loose {
		for _, fact := range c.relaxed.entriesOf(symbols.Extensions[l.facts.Index]) {
			args := symbols.Args(fact)
			if atom, derivable := symbols.Extensions[l.of.Index].Number(args); derivable {
				c.add(member{literal: atom, predicate: l.of, values: args})
			}
		}
	}
	for _, s := range c.relaxer.selectors {
		for _, off := range c.relaxed.entriesOf(symbols.Extensions[s.predicate.Index]) {
			if c.add(member{literal: -off.Condition, selector: s, values: symbols.Args(off)}); off.Condition == symbol.Fact {
				c.best, c.minimal = []int{len(c.members) - 1}, true
				return
			}
		}
	}
	c.best = c.allMembers()
}

func (c *attempt) add(m member) {
	c.relaxed.Budget.Spend(1)
	c.members = budget.Append(c.relaxed.Budget, c.members, m)
}

// listExternals sets the externals free, and makes members of their values.
func (c *attempt) listExternals() {
	program, symbols, first := c.relaxed.Program, c.relaxed.Symbols, len(c.members)
	program.Externals = program.OpenExternals()
	for i := range program.Externals {
		external := &program.Externals[i]
		e, args := symbols.Lookup(external.Atom)
		if external.Value == propositional.Free || e == nil {
			continue
		}
		m := member{literal: -external.Atom, predicate: e.Predicate, values: args, isExternal: true}
		if external.Value == propositional.True {
			m.literal = external.Atom
		}
		external.Value = propositional.Free
		c.add(m)
	}
	budget.Sort(c.relaxed.Budget, c.members[first:], func(a, b member) int {
		if c.relaxed.Budget.Spend(1); a.predicate != b.predicate {
			return term.CompareSymbols(a.predicate.Symbol, b.predicate.Symbol)
		}
		return symbols.Terms.CompareTuples(a.values, b.values)
	})
}

// add adds a member that is no instance. The assumptions are the first members.
func (c *Conflict) add(m member, index int, w *writer) {
	if m.predicate == nil {
		c.Assumptions = append(c.Assumptions, index)
		return
	}
	switch text := w.symbolText(m.predicate.Symbol, m.values); {
	case !m.isExternal:
		c.Facts = append(c.Facts, text)
	case m.literal < 0:
		c.Externals = append(c.Externals, "not "+text)
	default:
		c.Externals = append(c.Externals, text)
	}
}
