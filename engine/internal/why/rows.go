package why

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Indexes are what explanations have worked out about the rows of a grounding. They serve for as long as that stays as it is.
type Indexes struct {
	byExtension map[*symbol.Extension]*rows
}

// rows are the atoms of a predicate that grounding met.
type rows struct {
	extension *symbol.Extension
	// Relation shares the extension's table, and has indexes of its own.
	relation.Relation
	groups map[chain]*group
	// given has the facts that were given as data, once that has been asked.
	given *relation.Table
}

// chain names the rows with one key, by the first. The zero chain is all rows.
type chain struct {
	index *relation.Index
	first int32
}

// group is the rows of a chain.
type group struct {
	entries []symbol.Entry
	sorted  bool
	// held are the entries that hold in the answer set of heldBy.
	held       []symbol.Entry
	heldBy     *AnswerSet
	heldSorted bool
}

func (x *Indexes) rowsOf(e *symbol.Extension) *rows {
	if x.byExtension == nil {
		x.byExtension = map[*symbol.Extension]*rows{}
	}
	r := x.byExtension[e]
	if r == nil {
		r = &rows{extension: e, Relation: relation.Relation{Table: e.Table, Complete: true}, groups: map[chain]*group{}}
		x.byExtension[e] = r
	}
	return r
}

// groupOf returns the rows of a predicate that have a key.
func (x *explainer) groupOf(p *predicate, k *key) *group {
	r := p.rows
	if r == nil || r.Len == 0 {
		return &group{}
	}
	var c chain
	if len(k.paths) > 0 {
		c.index = r.Index(k.paths)
		c.index.Update()
		c.first = c.index.First(k.values, term.Positions(len(k.values)))
	}
	g := r.groups[c]
	if g == nil {
		g = &group{}
		add := func(row int) {
			if entry := r.extension.Entry(row); !x.IsDead(entry.Condition) {
				g.entries = budget.Append(x.Budget, g.entries, entry)
			}
		}
		for row := 0; c.index == nil && row < r.Len; row++ {
			add(row)
		}
		for next := c.first; next != 0; next = c.index.Next[next-1] {
			add(int(next - 1))
		}
		x.Budget.Spend(len(g.entries))
		r.groups[c] = g
	}
	return g
}

// heldIn returns the true atoms of a group, in any order.
func (x *explainer) heldIn(p *predicate, g *group) []symbol.Entry {
	if len(g.entries) == 0 || p.rows.extension.Guesses == 0 {
		return g.entries
	}
	if g.heldBy != x.answerSet {
		x.Budget.Spend(len(g.entries))
		g.held, g.heldBy, g.heldSorted = g.held[:0], x.answerSet, g.sorted
		for _, entry := range g.entries {
			if x.answerSet.has(entry.Condition) {
				g.held = budget.Append(x.Budget, g.held, entry)
			}
		}
	}
	return g.held
}

// orderedHeld is heldIn, in term order.
func (x *explainer) orderedHeld(p *predicate, g *group) []symbol.Entry {
	held := x.heldIn(p, g)
	if len(held) == len(g.entries) {
		return x.ordered(p, g)
	}
	if !g.heldSorted {
		x.sort(p.rows.extension, held)
		g.heldSorted = true
	}
	return held
}

// ordered returns all atoms of a group in term order.
func (x *explainer) ordered(p *predicate, g *group) []symbol.Entry {
	if !g.sorted && len(g.entries) > 1 {
		x.sort(p.rows.extension, g.entries)
		g.sorted = true
	}
	return g.entries
}

// sort puts atoms in term order, so that ties do not fall by the order of grounding.
// That is not worth comparing deep terms for.
func (g *Grounding) sort(e *symbol.Extension, entries []symbol.Entry) {
	const deep = 100
	if g.Symbols.Terms.MaxLevel() <= deep {
		g.Symbols.SortRows(e, entries)
		g.Budget.Blame = diag.Span{}
	}
}

// entriesOf returns all atoms of an extension in term order.
func (g *Grounding) entriesOf(e *symbol.Extension) []symbol.Entry {
	entries := budget.Make[symbol.Entry](g.Budget, e.Len)
	for row := range entries {
		entries[row] = e.Entry(row)
	}
	g.sort(e, entries)
	return entries
}

// isGiven reports whether a true atom is a fact that was given as data.
func (x *explainer) isGiven(a *atom) bool {
	p, at := a.predicate, term.Positions(a.predicate.Arity)
	if p.rows == nil || !p.hasRules {
		return p.rows != nil
	}
	if p.rows.given == nil {
		given := relation.NewTable(p.Arity, x.Budget)
		args, count := x.Given(p.Symbol)
		for i := range count {
			x.Budget.Spend(1)
			given.Insert(args[i*p.Arity:], at)
		}
		p.rows.given = &given
	}
	return p.rows.given.Find(a.args(), at) != relation.Missing
}
