package maintain

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

type literal = propositional.Literal

// Role is what may happen to a predicate that a rule reads.
type Role uint8

// The roles.
const (
	// Fixed never changes.
	Fixed Role = iota
	// Changing has only facts, which come and go.
	Changing
	// Growing has atoms for the solver. It gains some, and keeps those that have lost their rules.
	Growing
	// Recursive is Growing, and in the rule's own component.
	Recursive
)

// Groups lets the instances of a rule that goes to the solver be withdrawn.
//
// They are grouped by a key: the variables of the literals that may change what an instance says. The rule gets one
// more atom, over a relation that has each key with a selector for its atom. So every instance has a selector
// in its ground body. A group that a change touches loses its row, and its selector is false from then on.
// It then comes back with a new selector, and to the grounder that is a new row like any other.
type Groups struct {
	// Rule has the further atom, whose extension is Keys.
	Rule *core.Rule
	Keys symbol.Extension
	// Selectors are the atoms that stand in Keys, in ascending order.
	Selectors []literal

	// outer is the body without its Recursive atoms, which are not all known when the keys must be.
	outer []core.Literal
	uses  []use
	key   []core.Operand
	// noticed has the keys that must have a row. The word of those whose present instances must go is touched.
	noticed relation.Table
	// share is how many keys have one selector.
	share int
	// Most is the number of keys at which the rule has proved too costly, which ends the run as a limit does.
	Most   int
	budget *budget.Budget
}

const touched = 1

// MostSelectors is how many a rule starts with at most. Each is an assumption that learnt clauses may have
// to name. Tests lower it.
var MostSelectors = 512

// NewGroups returns nil for a rule that only ever gains instances, unless the rule itself may go.
// The predicate of its further atom gets an index.
func NewGroups(rule *core.Rule, roleOf func(*core.Predicate) Role, mayGo bool, index int, b *budget.Budget) *Groups {
	g := &Groups{budget: b}
	for _, l := range rule.Body {
		if l.Kind != core.Atom || roleOf(l.Predicate) != Recursive {
			g.outer = append(g.outer, l)
		}
	}
	bound, loses := relax(rule, &core.Literal{}, g.outer).bound, mayGo
	eachUse(rule, func(u use) {
		role := roleOf(u.atom.Predicate)
		if role == Fixed || role == Recursive {
			return
		}
		if g.uses = append(g.uses, u); role == Changing || !u.isMonotone() {
			g.key, loses = sharedVariables(g.key, append(slices.Clip(u.element), *u.atom), bound), true
		}
	})
	if !loses {
		return nil
	}
	g.Keys.Predicate = &core.Predicate{Symbol: term.Symbol{Arity: len(g.key)}, Index: index, Auxiliary: true}
	guarded := *rule
	guarded.Body = append(slices.Clip(rule.Body), core.Literal{Predicate: g.Keys.Predicate, Args: g.key, Span: rule.Span})
	g.Rule = &guarded
	return g
}

// Restart gives a row to every key that may have an instance. Each has a selector of its own if they are to be apart.
func (g *Groups) Restart(m *join.Machine, program *propositional.Program, apart bool) {
	g.Keys.Relation, g.Keys.Lasting = relation.Relation{Table: relation.NewTable(len(g.key), g.budget)}, true
	g.noticed, g.Selectors = relation.NewTable(len(g.key), g.budget), nil
	g.keyFinder(m, &core.Literal{}, nil, 0).run(m, nil)
	if g.share = 1; !apart {
		g.share += g.noticed.Len / MostSelectors
	}
	g.Renew(program)
}

// Succeed takes over the groups of the same rule in an earlier reading of the text.
func (g *Groups) Succeed(old *Groups) {
	g.Keys.Table, g.Keys.Guesses, g.Keys.Lasting = old.Keys.Table, old.Keys.Guesses, true
	g.Selectors, g.noticed, g.share = old.Selectors, old.noticed, old.share
}

// Notice takes in a change of a relation. It reports false if it has given up at so much of the machine's work.
func (g *Groups) Notice(m *join.Machine, change Change, allowed int64) bool {
	end := m.Work + allowed
	for _, u := range g.uses {
		if u.atom.Predicate != change.Predicate {
			continue
		}
		var effect int32
		if change.Lost || !u.isMonotone() {
			effect = touched
		}
		finder := g.keyFinder(m, u.atom, u.element, effect)
		for _, row := range change.Rows {
			if finder.run(m, change.Tuple(int(row))); m.Work > end {
				return false
			}
		}
	}
	return true
}

func (g *Groups) keyFinder(m *join.Machine, given *core.Literal, element []core.Literal, effect int32) (finder *seeded) {
	g.budget.Blame = g.Rule.Span
	body := relax(g.Rule, given, slices.Concat(g.outer, element))
	finder = newSeeded(m, body, given.Args, g.key, false, consumer(func(registers []term.ID) bool {
		m.CommitIfHeld(registers, finder.result)
		row, _ := g.noticed.Insert(registers, finder.result)
		if g.noticed.SetWord(row, g.noticed.Word(row)|effect); row > g.Most {
			g.budget.Exceed(budget.Atoms)
		}
		return true
	}))
	return finder
}

// Renew withdraws the groups that were touched, and adds rows for them and for new keys.
// It returns how many rows come before those.
func (g *Groups) Renew(program *propositional.Program) (kept int) {
	g.withdraw()
	kept = g.Keys.Len
	for noticed := range g.noticed.Len {
		g.budget.Spend(1)
		row, added := g.Keys.Add(g.noticed.Tuple(noticed))
		if !added {
			continue
		}
		if (row-kept)%g.share == 0 {
			g.Selectors = append(g.Selectors, program.NewAtom())
		}
		g.Keys.SetWord(row, int32(g.Selectors[len(g.Selectors)-1]))
	}
	g.Keys.Guesses, g.noticed = g.Keys.Len, relation.NewTable(len(g.key), g.budget)
	return kept
}

// withdraw removes the keys that were touched, and moves those that share their selectors to noticed.
func (g *Groups) withdraw() {
	retired := relation.NewTable(1, g.budget)
	for noticed := range g.noticed.Len {
		if row := g.Keys.Row(g.noticed.Tuple(noticed)); row != relation.Missing && g.noticed.Word(noticed) == touched {
			retired.Add([]term.ID{term.ID(g.Keys.Word(row))})
		}
	}
	if retired.Len == 0 {
		return
	}
	isRetired := func(selector literal) bool { return retired.Row([]term.ID{term.ID(selector)}) != relation.Missing }
	g.budget.Spend(g.Keys.Len)
	// Keys with one selector mostly lie together.
	var spared literal
	for row := g.Keys.Len - 1; row >= 0; row-- {
		switch selector := literal(g.Keys.Word(row)); {
		case selector == spared:
		case isRetired(selector):
			g.noticed.Add(g.Keys.Tuple(row))
			g.Keys.Remove(row)
		default:
			spared = selector
		}
	}
	g.Selectors = slices.DeleteFunc(g.Selectors, isRetired)
}

// Renumber follows the ground program.
func (g *Groups) Renumber(numbers propositional.Renumbering) {
	numbers.Apply(g.Selectors)
	for row := range g.Keys.Len {
		g.Keys.SetWord(row, int32(numbers[g.Keys.Word(row)]))
	}
}
