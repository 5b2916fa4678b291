package solve

import "herbrand/engine/internal/budget"

// testerBuilder holds what is needed only while testers are set up.
type testerBuilder struct {
	*tester
	// facts holds the values that no task can change, and guardOf the guards made so far, by literal of the main search.
	facts   []Truth
	guardOf []Literal
	// keptOf and goneOf hold the literals made so far, by atom.
	keptOf, goneOf []Literal
	clause         []Literal
	body           []Term
}

// addTesters gives each component a tester, which small ones share.
func (g *loops) addTesters() {
	s, b := g.search, g.search.budget
	tb := testerBuilder{
		facts: budget.Make[Truth](b, len(s.values)), guardOf: budget.Make[Literal](b, len(s.values)),
		keptOf: budget.Make[Literal](b, len(g.atoms)), goneOf: budget.Make[Literal](b, len(g.atoms)),
	}
	for _, l := range s.lastingFacts() {
		tb.facts[l], tb.facts[l.Not()] = True, False
	}
	inSet := budget.Make[Literal](b, len(g.atoms))
	for rest := g.headCycles; len(rest) > 0; {
		count := 0
		for atoms := int32(0); count < len(rest) && atoms < s.limits.atomsPerTester; count++ {
			atoms += rest[count].end - rest[count].start
		}
		tb.tester, rest = &tester{loops: g, components: rest[:count], inSet: inSet}, rest[count:]
		tb.start(b, s.limits)
		tb.build()
		g.testers = budget.Append(b, g.testers, tb.tester)
	}
}

func (tb *testerBuilder) build() {
	t, g, b := tb.tester, tb.loops, tb.budget
	tb.clause = tb.clause[:0]
	for _, component := range t.components {
		first := t.addVariables(int(component.end - component.start))
		for atom := component.start; atom < component.end; atom++ {
			t.inSet[atom] = (first + Variable(atom-component.start)).Literal()
			tb.imply(g.atoms[atom].literal.Not(), t.inSet[atom].Not())
			tb.clause = budget.Append(b, tb.clause, t.inSet[atom])
		}
	}
	t.clauses.add(tb.clause)
	g.stamp++
	for _, component := range t.components {
		for i := g.atoms[component.start].firstSupport; i < g.atoms[component.end].firstSupport; i++ {
			if g.supports[i].extra > 0 {
				tb.disarmWeighted(i)
			} else {
				tb.disarm(i)
			}
		}
	}
	for _, guard := range t.guards {
		tb.guardOf[guard.outer] = Always
	}
}

func (tb *testerBuilder) imply(outer, inner Literal) {
	if tb.budget.Spend(1); tb.facts[outer] == True {
		tb.clauses.addFact(inner)
	} else if tb.facts[outer] == Unassigned {
		tb.inputs = budget.Append(tb.budget, tb.inputs, implication{outer, inner})
	}
}

func (tb *testerBuilder) guard(outer Literal) Literal {
	switch {
	case tb.facts[outer] == True:
		return Always
	case tb.facts[outer] == False:
		return Never
	case tb.guardOf[outer] == Always:
		tb.guardOf[outer] = tb.addVariables(1).Literal()
		tb.decisions.prefer(tb.guardOf[outer].Not())
		tb.guards = budget.Append(tb.budget, tb.guards, implication{outer, tb.guardOf[outer]})
	}
	return tb.guardOf[outer]
}

// kept returns a literal that can be true only if an atom is true and outside the set.
func (tb *testerBuilder) kept(atom int32) Literal {
	outer := tb.loops.atoms[atom].literal
	if tb.facts[outer] == True {
		return tb.inSet[atom].Not()
	}
	if tb.keptOf[atom] == Always {
		tb.keptOf[atom] = tb.addVariables(1).Literal()
		tb.clauses.add([]Literal{tb.keptOf[atom].Not(), tb.inSet[atom].Not()})
		tb.imply(outer.Not(), tb.keptOf[atom].Not())
	}
	return tb.keptOf[atom]
}

// gone returns a literal that can be true only if an atom is false or in the set.
func (tb *testerBuilder) gone(atom int32) Literal {
	holds := tb.guard(tb.loops.atoms[atom].literal)
	if holds == Always {
		return tb.inSet[atom]
	}
	if tb.goneOf[atom] == Always {
		tb.goneOf[atom] = tb.addVariables(1).Literal()
		tb.clauses.add([]Literal{tb.goneOf[atom].Not(), tb.inSet[atom], holds.Not()})
	}
	return tb.goneOf[atom]
}

// disarm requires that a rule which applies does not found the set: one of its true
// head atoms is outside the set, or one of its premises is inside.
func (tb *testerBuilder) disarm(i int32) {
	g, b := tb.loops, tb.budget
	support := &g.supports[i]
	tb.clause = append(tb.clause[:0], tb.guard(support.applies).Not())
	if key := -support.extra; key == 0 || len(g.rivals.at(key)) == 1 {
		tb.clause = append(tb.clause, tb.inSet[support.head].Not())
	} else if g.rivalStamps[key] == g.stamp {
		return
	} else {
		g.rivalStamps[key], tb.keys = g.stamp, budget.Append(b, tb.keys, key)
		for _, rival := range g.rivals.at(key) {
			tb.clause = budget.Append(b, tb.clause, tb.kept(rival))
		}
	}
	for _, p := range g.premisesOf(i) {
		tb.clause = budget.Append(b, tb.clause, tb.inSet[p.atom])
	}
	tb.clauses.add(tb.clause)
}

// disarmWeighted requires that a weight rule whose head is in the set falls short of its bound without the set.
func (tb *testerBuilder) disarmWeighted(i int32) {
	g := tb.loops
	w := &g.weighted[g.supports[i].extra]
	tb.body = budget.Grow(tb.budget, tb.body[:0], len(w.others)+len(w.weights))
	for _, other := range w.others {
		tb.body = append(tb.body, Term{Literal: tb.guard(other.Literal).Not(), Weight: other.Weight})
	}
	for j, p := range g.premisesOf(i) {
		tb.body = append(tb.body, Term{Literal: tb.gone(p.atom), Weight: w.weights[j]})
	}
	tb.sums.require(tb.inSet[g.supports[i].head], tb.body, totalWeight(tb.body)-w.bound+1)
}
