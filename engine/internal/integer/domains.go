package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/term"
)

// extent is the integers from least to most.
type extent struct{ least, most int64 }

// defaultRange is that of a variable while no domain of it holds.
type defaultRange struct {
	extent
	// given means that the user chose it.
	given bool
}

func (l *loader) setRange(integers *propositional.Integers, given *[2]int64) {
	if given != nil {
		l.defaults = defaultRange{extent{given[0], given[1]}, true}
		return
	}
	most := l.neededRange(integers)
	l.defaults.extent = extent{-most, most}
}

// neededRange widens the default for clingo-dl's programs, which have no domains, to hold every path of differences.
func (l *loader) neededRange(integers *propositional.Integers) int64 {
	most := int64(propositional.DefaultRange)
	if !integers.OnlyDifferences {
		return most
	}
	longest, total := budget.Make[int64](l.budget, integers.Variables+1), int64(0)
	for i := range integers.Constraints {
		c := &integers.Constraints[i]
		l.budget.Spend(1 + len(c.Addends))
		step := max(c.Bound, -c.Bound) + 1
		for _, a := range c.Addends {
			if a.Variable == 0 {
				step = min(step+max(a.Factor, -a.Factor), term.MaxInteger)
			}
		}
		for _, a := range c.Addends {
			if a.Variable != 0 && step > longest[a.Variable] {
				total, longest[a.Variable] = min(total+step-longest[a.Variable], term.MaxInteger), step
			}
		}
	}
	for most < total {
		most = 2*most + 1
	}
	return most
}

// canExtend reports whether the variables so far have all the values that they would have in a longer program.
func (l *loader) canExtend(integers *propositional.Integers) bool {
	for i := l.loaded; i < len(integers.Constraints); i++ {
		c := &integers.Constraints[i]
		if l.budget.Spend(1); c.Kind == propositional.Domain && int(c.Variable) < len(l.variables) && !l.variables[c.Variable].hasDomain {
			return false
		}
	}
	return l.defaults.given || l.neededRange(integers) == l.defaults.most
}

// addVariables makes those of the program up to highest.
func (l *loader) addVariables(highest int, constraints []propositional.Constraint) {
	first := len(l.variables)
	// Of the domains of a new variable, sure is what those leave that always hold, possible spans
	// the others and the default, and guards has the literals of those others.
	type domains struct {
		sure, possible extent
		hasSure        bool
		guards         []solve.Literal
	}
	all := budget.Make[domains](l.budget, highest+1-first)
	for i := range all {
		all[i] = domains{sure: extent{-term.MaxInteger, term.MaxInteger}, possible: l.defaults.extent}
	}
	for i := range constraints {
		c := &constraints[i]
		if l.budget.Spend(1 + len(c.Elements)); c.Kind != propositional.Domain || int(c.Variable) < first {
			continue
		}
		d, hull := &all[int(c.Variable)-first], extent{term.MaxInteger, -term.MaxInteger}
		for _, e := range c.Elements {
			hull = extent{min(hull.least, e.Low), max(hull.most, e.High)}
		}
		if guard := l.literal(c.Atom); guard == solve.Always {
			d.sure, d.hasSure = extent{max(d.sure.least, hull.least), min(d.sure.most, hull.most)}, true
		} else {
			d.possible = extent{min(d.possible.least, hull.least), max(d.possible.most, hull.most)}
			d.guards = budget.Append(l.budget, d.guards, guard)
		}
	}
	for _, d := range all {
		if d.hasSure {
			d.possible = d.sure
		}
		if d.possible.least > d.possible.most {
			l.clause()
			d.possible = extent{}
		}
		v := l.newVariable(d.possible.least, d.possible.most)
		l.variables = budget.Append(l.budget, l.variables, variable{v, d.hasSure})
		if !d.hasSure && d.possible != l.defaults.extent {
			l.clause(budget.Append(l.budget, d.guards, l.within(v, l.defaults.extent))...)
		}
	}
}

// within returns a literal that is true exactly when a view lies in an extent.
func (l *loader) within(v view, s extent) solve.Literal {
	return l.both(l.atLeast(v, s.least), l.atMost(v, s.most))
}

func (l *loader) addDomain(guard solve.Literal, c *propositional.Constraint) {
	v, guessed := l.variables[c.Variable].view, false
	var order []keyed
	for i, e := range c.Elements {
		if condition := l.literal(e.Condition); condition != solve.Never && e.Low <= e.High {
			order, guessed = budget.Append(l.budget, order, keyed{e.Low, int32(i)}), guessed || condition != solve.Always
		}
	}
	sortKeyed(l.budget, order)
	if guessed {
		clause := append(budget.Make[solve.Literal](l.budget, len(order)+1)[:0], guard.Not())
		for _, o := range order {
			e := &c.Elements[o.item]
			clause = append(clause, l.both(l.literal(e.Condition), l.within(v, extent{e.Low, e.High})))
		}
		l.clause(clause...)
		return
	}
	// No value lies between covered and the next element.
	covered := l.lower[v] - 1
	for _, o := range order {
		if o.key > covered+1 {
			l.clause(guard.Not(), l.atMost(v, covered), l.atLeast(v, o.key))
		}
		covered = max(covered, c.Elements[o.item].High)
	}
	l.clause(guard.Not(), l.atMost(v, covered))
}
