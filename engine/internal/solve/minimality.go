package solve

import "herbrand/engine/internal/budget"

// tester looks for an unfounded set among the true atoms of some components with head cycles.
// Its constraints are written once, and each model switches on those that apply to it, so what
// it learns from one model serves for the next.
type tester struct {
	search
	loops      *loops
	components []atomRange
	// keys are those of the rivals in the components.
	keys []int32
	// inSet, which all testers share, holds for each loop atom the literal that puts it in the set.
	inSet []Literal
	// A guard switches on what applies when a literal of the model is true. An input is any other consequence of one.
	guards, inputs []implication
	failing        []Term
	optional       []Literal
}

// implication says that a literal of the tester holds if one of the main search does.
type implication struct{ outer, inner Literal }

// Check reports whether the total assignment is a minimal model of its reduct.
// If not, it leaves a conflict.
func (g *loops) Check() bool {
	if len(g.testers) == 0 && len(g.headCycles) > 0 {
		g.addTesters()
	}
	for range g.testers {
		t := g.testers[g.suspect]
		start := t.work
		failed := t.findSet()
		if g.search.work += t.work - start; failed {
			for _, atom := range g.set {
				g.atoms[atom].state = inSet
			}
			return g.falsify(g.set)
		}
		g.suspect = (g.suspect + 1) % len(g.testers)
	}
	return true
}

// findSet leaves an unfounded set in that of the loops, if there is one.
func (t *tester) findSet() bool {
	start := t.work
	if !t.hasTrueRivals() || !t.impose() || t.solve(noDeadline) != found {
		return false
	}
	t.readSet()
	if t.generalise(t.work - start) {
		t.readSet()
	}
	return true
}

// hasTrueRivals reports whether a disjunction has two true head atoms in one component. If none has, the sources are proof enough.
func (t *tester) hasTrueRivals() bool {
	g := t.loops
	for _, key := range t.keys {
		count := 0
		for _, rival := range g.rivals.at(key) {
			if t.spend(1); g.search.values[g.atoms[rival].literal] == True {
				count++
			}
		}
		if count > 1 {
			return true
		}
	}
	return false
}

// impose puts all that the model implies on level 1, below which the tester will not jump. It returns false if that is contradictory.
func (t *tester) impose() bool {
	if t.settle(); t.refuted {
		return false
	}
	t.maintain()
	if t.settle(); t.refuted {
		return false
	}
	t.decide(Always)
	t.optional = budget.Append(t.budget, t.optional[:0], Always)
	t.assumptions, t.floor = t.optional, 1
	model := t.loops.search.values
	for _, implications := range [2][]implication{t.guards, t.inputs} {
		t.spend(len(implications))
		for _, i := range implications {
			if model[i.outer] != True || t.values[i.inner] == True {
				continue
			}
			if t.values[i.inner] == False {
				return false
			}
			t.assign(i.inner, decided)
		}
	}
	return true
}

// readSet takes the part of the set that lies in one component, which is unfounded by itself.
func (t *tester) readSet() {
	g := t.loops
	g.set = g.set[:0]
	for i := 0; len(g.set) == 0; i++ {
		component := t.components[i]
		t.spend(int(component.end - component.start))
		for atom := component.start; atom < component.end; atom++ {
			if t.values[t.inSet[atom]] == True {
				g.set = append(g.set, atom)
			}
		}
	}
}

// generalising is the work that a better set may take, as a multiple of that of the first.
const generalising = 24

// generalise looks for a set that would be unfounded even if
// the rules that fail applied, those of late levels first. Such a set rules out many more models.
func (t *tester) generalise(effort int64) bool {
	s := t.loops.search
	t.backtrack(1)
	failing := budget.Grow(t.budget, t.failing[:0], len(t.guards))
	for _, guard := range t.guards {
		if level := s.variables[guard.outer.Variable()].level; level > 0 && t.values[guard.inner] == Unassigned {
			failing = append(failing, Term{Literal: guard.inner, Weight: int64(level)})
		}
	}
	sortTerms(t.budget, failing, heaviestFirst)
	t.failing, t.optional = failing, budget.Grow(t.budget, t.optional, len(failing))
	for _, guard := range failing {
		t.optional = append(t.optional, guard.Literal)
	}
	t.assumptions, t.skipsFalseAssumptions = t.optional, true
	return len(failing) > 0 && t.solve(t.work+generalising*effort) == found
}
