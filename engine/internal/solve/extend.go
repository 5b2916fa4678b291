package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Extend ends the task of a lasting solver and adds to its program. The heads and externals of more
// are atoms above those that there were; other atoms keep their definitions. Its costs replace the old.
func (s *Solver) Extend(more *propositional.Program) {
	s.endTask()
	s.search.settle()
	s.coverForeignVariables()
	m := module{solver: s, known: propositional.Literal(len(s.literals) - 1)}
	program := m.renumber(more)
	literals := s.translate(program, m.imports)[1+len(m.imports):]
	s.literals = append(budget.Grow(s.search.budget, s.literals, len(literals)), literals...)
	s.readDirectives(more)
}

// module makes an extension a program of its own, so that translating it takes time for its size alone.
// The first atoms of that are imports, which stand for literals of the search: true, and then free ones.
type module struct {
	solver *Solver
	// known is the highest old atom.
	known   propositional.Literal
	imports []Literal
	// importOf holds the atom of each variable that is imported.
	importOf []propositional.Literal
}

func (m *module) renumber(more *propositional.Program) *propositional.Program {
	b := m.solver.search.budget
	m.imports, m.importOf = []Literal{Always}, budget.Make[propositional.Literal](b, len(m.solver.traits))
	m.importOf[0] = 1
	program := propositional.NewProgram(b)
	program.Add([]propositional.Literal{1}, nil)
	for rule := more.Rules(); rule.Next(); {
		b.Spend(1 + len(rule.Body))
		for _, l := range rule.Body {
			if l.Atom() > m.known {
				continue
			}
			if v := m.current(l).Variable(); m.importOf[v] == 0 {
				m.imports = budget.Append(b, m.imports, v.Literal())
				m.importOf[v] = propositional.Literal(len(m.imports))
				program.AddChoice(m.importOf[v:v+1], nil)
			}
		}
	}
	program.Atoms = len(m.imports) + more.Atoms - int(m.known)
	var head, body []propositional.Literal
	var weights []int64
	for rule := more.Rules(); rule.Next(); {
		for _, atom := range rule.Head {
			if atom <= m.known {
				panic("solve: an extension redefines an atom")
			}
		}
		head, body = m.appendLocal(head[:0], rule.Head), m.appendLocal(body[:0], rule.Body)
		switch rule.Kind {
		case propositional.Disjunctive:
			program.Add(head, body)
		case propositional.Choice:
			program.AddChoice(head, body)
		case propositional.Weighted:
			weights = resized(b, weights, len(body))
			for i := range weights {
				weights[i] = rule.Weight(i)
			}
			program.AddWeighted(head[0], rule.Bound(), body, weights)
		}
	}
	for _, external := range more.Externals {
		if b.Spend(1); external.Atom > m.known {
			external.Atom = m.local(external.Atom)
			program.Externals = budget.Append(b, program.Externals, external)
		}
	}
	return program
}

// current returns the literal of the search for an old one of the program, or its value if that is a fact.
func (m *module) current(old propositional.Literal) Literal {
	l := m.solver.Literal(old)
	switch m.solver.search.values[l] {
	case True:
		return Always
	case False:
		return Never
	}
	return l
}

func (m *module) local(l propositional.Literal) propositional.Literal {
	atom, negative := l.Atom()-m.known+propositional.Literal(len(m.imports)), l < 0
	if l.Atom() <= m.known {
		// No loop passes through both old and new atoms, so "not" and plain negation are alike here.
		current := m.current(l)
		atom, negative = m.importOf[current.Variable()], current.Sign() != 0
	}
	if negative {
		return -atom
	}
	return atom
}

func (m *module) appendLocal(to, literals []propositional.Literal) []propositional.Literal {
	b := m.solver.search.budget
	b.Spend(1 + len(literals))
	to = budget.Grow(b, to, len(literals))
	for _, l := range literals {
		to = append(to, m.local(l))
	}
	return to
}
