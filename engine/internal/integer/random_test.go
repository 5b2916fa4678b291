package integer

import (
	"math/rand/v2"
	"slices"

	"herbrand/engine/internal/propositional"
)

// generator draws programs.
type generator struct {
	*rand.Rand
	testProgram
	// kinds are those that constraints may have.
	kinds []propositional.ConstraintKind
}

var mixtures = [][]propositional.ConstraintKind{
	{propositional.Difference},
	{propositional.Sum, propositional.Difference},
	{propositional.Product, propositional.Sum, propositional.Domain},
	{propositional.Disjoint, propositional.Difference},
	{propositional.Distinct, propositional.Domain, propositional.Sum},
	{propositional.Difference, propositional.Sum, propositional.Product, propositional.Domain, propositional.Distinct, propositional.Disjoint},
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 21))}
	g.kinds = mixtures[g.IntN(len(mixtures))]
	g.Integers.OnlyDifferences = len(g.kinds) == 1 && g.IntN(4) > 0
	g.Range[0] = g.between(-3, 1)
	g.Range[1] = g.Range[0] + g.between(1, 6)
	g.extend(1+g.IntN(2), 1+g.IntN(3))
	return g
}

func (g *generator) between(least, most int64) int64 { return least + g.Int64N(most-least+1) }

func (g *generator) literal() literal { return literal((1 + g.IntN(g.Atoms)) * (1 - 2*g.IntN(2))) }

func (g *generator) literals(most int) (some literals) {
	for range g.IntN(most + 1) {
		some = append(some, g.literal())
	}
	return some
}

// condition is 0 but once in so many times.
func (g *generator) condition(rarity int) literal {
	if g.IntN(rarity) > 0 {
		return 0
	}
	return g.literal()
}

func (g *generator) variable() propositional.Variable {
	return propositional.Variable(1 + g.IntN(g.Integers.Variables))
}

func (g *generator) factor(most int64) int64 { return g.between(1, most) * int64(1-2*g.IntN(2)) }

func (g *generator) addends(withProducts bool) (addends []propositional.Addend) {
	for range 1 + g.IntN(3) {
		a := propositional.Addend{Factor: g.factor(3), Variable: g.variable(), Condition: g.condition(5)}
		if withProducts && g.IntN(2) == 0 {
			a.Times = g.variable()
		} else if g.IntN(6) == 0 {
			a.Variable, a.Condition = 0, g.literal()
		}
		addends = append(addends, a)
	}
	for options := g.IntN(12) - 7; options > 0; options-- {
		addends = append(addends, propositional.Addend{Factor: g.factor(4), Condition: g.literal()})
	}
	return addends
}

// extend adds atoms, variables and constraints, and draws the costs anew.
func (g *generator) extend(atoms, variables int) {
	g.Atoms, g.Integers.Variables = g.Atoms+atoms, g.Integers.Variables+variables
	for range max(0, g.IntN(5)-2) {
		g.Denials = append(g.Denials, literals{g.literal(), g.literal()})
	}
	for range 1 + g.IntN(3) {
		g.Integers.Constraints = append(g.Integers.Constraints, g.constraint())
	}
	if g.IntN(3) == 0 {
		g.Integers.Minimizes, g.Integers.Objective = true, g.addends(false)
	}
	if g.IntN(10) == 0 {
		g.Heuristics = []propositional.Heuristic{{Atom: g.literal().Atom(), Modifier: uint8(g.IntN(len(propositional.Modifiers))), Bias: 1}}
	}
	g.Costs = slices.Clone(g.Costs)
	for range max(0, g.IntN(6)-3) {
		g.Costs = append(g.Costs, propositional.Cost{Literal: g.literal(), Level: g.between(-1, 1), Weight: g.factor(4)})
	}
}

func (g *generator) constraint() propositional.Constraint {
	c := propositional.Constraint{Kind: g.kinds[g.IntN(len(g.kinds))]}
	if g.IntN(3) > 0 {
		c.Atom = g.literal()
	}
	switch c.Kind {
	case propositional.Domain:
		c.Variable = g.variable()
		for range 1 + g.IntN(3) {
			low := g.between(-4, 4)
			c.Elements = append(c.Elements, propositional.Element{Low: low, High: low + g.between(-1, 2), Condition: g.condition(6)})
		}
		return c
	case propositional.Distinct, propositional.Disjoint:
		for range 2 + g.IntN(3) {
			c.Elements = append(c.Elements, g.element(c.Kind))
		}
		return c
	case propositional.Difference:
		x, y := g.variable(), g.variable()
		for _, a := range []propositional.Addend{{Factor: 1, Variable: x}, {Factor: -1, Variable: y}} {
			if a.Condition = g.condition(12); g.IntN(5) > 0 && (a.Factor > 0 || x != y) {
				c.Addends = append(c.Addends, a)
			}
		}
	default:
		c.Addends = g.addends(c.Kind == propositional.Product)
	}
	c.Relation, c.Bound, c.InBody = relations[g.IntN(len(relations))], g.between(-3, 3), c.Atom != 0 && g.IntN(3) == 0
	return c
}

func (g *generator) element(kind propositional.ConstraintKind) propositional.Element {
	e := propositional.Element{Condition: g.condition(3), Value: []propositional.Addend{{Factor: 1, Variable: g.variable()}}}
	switch g.IntN(8) {
	case 0:
		e.Value[0].Factor = g.factor(2)
	case 1:
		e.Value = append(e.Value, propositional.Addend{Factor: g.factor(2), Variable: g.variable()})
	case 2:
		e.Value = nil
	}
	if g.IntN(2) == 0 {
		e.Value = append(e.Value, propositional.Addend{Factor: g.factor(3)})
	}
	if kind == propositional.Disjoint {
		e.Length = g.between(1, 3)
	}
	return e
}
