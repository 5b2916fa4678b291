package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// completion translates a program to the constraints that its supported models satisfy.
type completion struct {
	*ruleSet
	program        *propositional.Program
	circuit        *circuit
	component      []int32
	componentCount int32
	// applies holds for each rule the node that is true when it supports its head:
	// the body holds and, in a disjunction, no other head atom does.
	applies []Literal
	// appliesInLoop is the same for a disjunct, but ignores the head atoms of its own component.
	appliesInLoop []Literal
	// chosen lists the atoms that have a choice rule, and so are not the output of a gate.
	chosen []int32
	// literals maps nodes, the atoms among them, to the search.
	literals []Literal
	scratch  []Literal
	shifter  shifter
}

// translate adds the rules of a program to the search, and returns the literal of each atom.
// The first atoms stand for imports, which are literals that the search has already.
func (s *Solver) translate(program *propositional.Program, imports []Literal) []Literal {
	search := &s.search
	c := completion{ruleSet: readRules(program, search.budget), program: program}
	c.component, c.componentCount = c.components()
	c.buildCircuit()
	first := c.addVariables(search, imports)
	search.refuted = search.refuted || c.circuit.contradictory
	s.traits = c.describe(resized(c.budget, s.traits, len(search.variables)), first)

	measure := clauseWriter{search: search, first: first, measuring: true}
	c.writeClauses(&measure)
	search.clauses.words = reserved(c.budget, search.clauses.words, measure.words)
	c.expectSums(search, first)
	search.watches.allot(first)
	c.writeClauses(&clauseWriter{search: search})
	for i, l := range imports {
		search.clauses.equate(l, c.literals[1+i])
	}
	c.circuit, c.chosen = nil, nil
	search.settle()
	c.addSums(search)
	if c.componentCount > 0 {
		if s.loops == nil {
			s.loops = newLoops(search)
		}
		c.addLoops(s.loops)
	}
	search.settle()
	return c.literals[:program.Atoms+1]
}

// addVariables sets literals, with a new variable for each class of nodes that has no import, and returns the first.
func (c *completion) addVariables(s *search, imports []Literal) (first Variable) {
	var highest Variable
	c.literals, highest = c.circuit.number()
	// The classes are numbered by their lowest nodes, so those of imports come first.
	imported := append(budget.Grow(c.budget, []Literal(nil), 1+len(imports)), Always)
	for i, l := range imports {
		if class := c.literals[1+i]; int(class.Variable()) == len(imported) {
			imported = append(imported, l)
		}
	}
	first = s.addVariables(int(highest) + 1 - len(imported))
	if len(imports) == 0 {
		return first
	}
	for node, l := range c.literals {
		if c.budget.Spend(1); int(l.Variable()) < len(imported) {
			c.literals[node] = imported[l.Variable()] ^ l.Sign()
		} else {
			c.literals[node] = l - Variable(len(imported)).Literal() + first.Literal()
		}
	}
	return first
}

// describe fills in the traits of the variables from first on.
func (c *completion) describe(traits []trait, first Variable) []trait {
	c.budget.Spend(c.atoms + len(c.rules)/4)
	for atom := c.atoms; atom > 0; atom-- {
		if l := c.literals[atom]; l.Variable() >= first {
			traits[l.Variable()] = isAtom | trait(l.Sign())
		}
	}
	for i := range c.rules {
		if rule := &c.rules[i]; rule.kind == choiceRule || rule.kind == disjunct {
			if v := c.literals[rule.head].Variable(); v >= first {
				traits[v] |= isGuessed
				if rule.kind == disjunct {
					traits[v] |= isDisjunct
				}
			}
		}
	}
	return traits
}

// countGates estimates the size of the circuit, from above but for long disjunctions.
func (c *completion) countGates() (gates, inputs int) {
	count := func(size int) {
		if size > 1 {
			gates, inputs = gates+1, inputs+size
		}
	}
	c.budget.Spend(len(c.rules) + c.atoms)
	for i := range c.rules {
		switch rule := &c.rules[i]; rule.kind {
		case weightRule:
			gates++
		case disjunct:
			count(3)
		default:
			count(len(c.body(rule)))
		}
	}
	for atom := range int32(c.atoms) {
		count(len(c.byHead.at(atom + 1)))
	}
	return gates, inputs
}

func (c *completion) buildCircuit() {
	b := c.budget
	gates, inputs := c.countGates()
	c.circuit = newCircuit(b, c.atoms, gates, inputs)
	c.applies = budget.Make[Literal](b, len(c.rules))
	for atom := int32(1); int(atom) <= c.atoms; atom++ {
		if b.Spend(1); len(c.byHead.at(atom)) == 0 {
			c.circuit.merge(Variable(atom).Literal(), Never)
		}
	}
	for rule := c.program.Rules(); rule.Next(); {
		if b.Spend(1); rule.Kind == propositional.Disjunctive && len(rule.Head) == 0 && len(rule.Body) == 1 {
			c.circuit.merge(atomLiteral(rule.Body[0]), Never)
		}
	}
	for i := range c.rules {
		rule := &c.rules[i]
		switch rule.kind {
		case weightRule:
			c.applies[i] = c.circuit.newNode()
		case disjunct:
			if int(rule.extra) == i {
				c.shift(rule.extra)
			}
		default:
			c.scratch = append(budget.Grow(b, c.scratch[:0], len(c.body(rule))+1), c.body(rule)...)
			c.applies[i] = c.circuit.and(c.scratch...)
		}
		if rules := c.byHead.at(rule.head); int(rules[len(rules)-1]) == i {
			c.define(rule.head, rules)
		}
	}
	c.circuit.simplify()
	c.circuit.table = nil
}

// define makes an atom equivalent to the disjunction of its rules' bodies, unless one is a choice.
func (c *completion) define(atom int32, rules []int32) {
	c.scratch = budget.Grow(c.budget, c.scratch[:0], len(rules))
	for _, i := range rules {
		if c.rules[i].kind == choiceRule {
			c.chosen = budget.Append(c.budget, c.chosen, atom)
			return
		}
		c.scratch = append(c.scratch, c.applies[i].Not())
	}
	c.circuit.merge(Variable(atom).Literal().Not(), c.circuit.and(c.scratch...))
}

// inSearch maps a literal of the circuit to the search.
func (c *completion) inSearch(node Literal) Literal { return c.literals[node.Variable()] ^ node.Sign() }

// clauseWriter adds clauses, or while it is measuring notes the room that they will need with the variables from first on.
type clauseWriter struct {
	*search
	first     Variable
	measuring bool
	// words counts those that the clause store will need.
	words int
}

// write may overwrite the clause.
func (w *clauseWriter) write(clause []Literal) {
	if !w.measuring {
		w.clauses.add(clause)
		return
	}
	for _, l := range clause {
		if l == Always {
			return
		}
	}
	if len(clause) > 3 {
		w.words += clauseHeader + len(clause)
		clause = clause[:2]
	}
	for _, l := range clause {
		w.watches.expect(l, w.first)
	}
}

func (w *clauseWriter) writePair(x, y Literal) {
	if x == Always || y == Always {
		return
	}
	if w.measuring {
		w.watches.expect(x, w.first)
		w.watches.expect(y, w.first)
	} else if w.values[x]|w.values[y] == Unassigned && x.Variable() != y.Variable() {
		w.watches.addShortClause(x, y, Never)
	} else if w.values[x] != True && w.values[y] != True {
		w.clauses.add([]Literal{x, y})
	}
}

// writeClauses writes those of gates, choices and constraints.
func (c *completion) writeClauses(w *clauseWriter) {
	b, clause := c.budget, c.scratch
	for _, g := range c.circuit.gates {
		inputs := c.circuit.inputsOf(g)
		if b.Spend(1 + len(inputs)); len(inputs) == 0 {
			continue
		}
		output := c.inSearch(g.output)
		clause = append(budget.Grow(b, clause[:0], len(inputs)+1), output)
		for _, input := range inputs {
			l := c.inSearch(input)
			if clause = append(clause, l.Not()); output != Never {
				w.writePair(output.Not(), l)
			}
		}
		w.write(clause)
	}
	for _, atom := range c.chosen {
		rules := c.byHead.at(atom)
		clause = append(budget.Grow(b, clause[:0], len(rules)+1), c.literals[atom].Not())
		for _, i := range rules {
			b.Spend(1)
			l := c.inSearch(c.applies[i])
			if clause = append(clause, l); c.rules[i].kind != choiceRule {
				w.writePair(c.literals[atom], l.Not())
			}
		}
		w.write(clause)
	}
	// A disjunction follows from its shifted rules, but propagates better as a clause.
	for rule := c.program.Rules(); rule.Next(); {
		b.Spend(1 + len(rule.Body))
		if rule.Kind != propositional.Disjunctive || len(rule.Head) == 1 {
			continue
		}
		clause = budget.Grow(b, clause[:0], len(rule.Head)+len(rule.Body))
		for _, atom := range rule.Head {
			clause = append(clause, c.literals[atom])
		}
		for _, l := range rule.Body {
			clause = append(clause, c.inSearch(atomLiteral(l)).Not())
		}
		w.write(clause)
	}
	c.scratch = clause
}

// expectSums notes the room for the watches of weight rules, in the directions that their heads leave open.
func (c *completion) expectSums(s *search, first Variable) {
	sums, terms := 0, 0
	for i := range c.rules {
		rule := &c.rules[i]
		if rule.kind != weightRule {
			continue
		}
		holds := c.inSearch(c.applies[i])
		c.budget.Spend(len(c.body(rule)))
		for _, sign := range [2]Literal{0, 1} {
			if holds^sign != Never {
				sums, terms = sums+1, terms+1+len(c.body(rule))
				s.watches.expect(holds^sign.Not(), first)
				for _, l := range c.body(rule) {
					s.watches.expect(c.inSearch(l)^sign, first)
				}
			}
		}
	}
	s.sums.expect(sums, terms)
}

func (c *completion) addSums(s *search) {
	var terms []Term
	for i := range c.rules {
		rule := &c.rules[i]
		if c.budget.Spend(1); rule.kind != weightRule {
			continue
		}
		weights := c.weights[rule.extra:]
		terms = budget.Grow(c.budget, terms[:0], len(c.body(rule)))
		for j, l := range c.body(rule) {
			terms = append(terms, Term{Literal: c.inSearch(l), Weight: weights[1+j]})
		}
		s.sums.define(c.inSearch(c.applies[i]), terms, weights[0])
	}
}
