package output

import (
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/term"
)

// integers writes the theory atoms. One from a body is two rules: for the constraint, and for its complement.
func (w *text) integers() {
	for _, c := range w.constraints() {
		w.constraint(c, c.Relation, c.Atom)
		if c.InBody {
			w.constraint(c, c.Relation.Complement(), -c.Atom)
		}
	}
	if integers := w.program.Integers; integers.Minimizes {
		w.String("&minimize{")
		w.addends(integers.Objective)
		w.endLine("}.\n")
	}
	if variables := &w.symbols.Variables; variables.Selective {
		w.String("&show{")
		for i, shown := range variables.Shown {
			w.separate(i)
			w.Term(variables.Name(shown.Variable))
			w.under(" : ", shown.Condition)
		}
		w.endLine("}.\n")
	}
}

func (w *text) constraint(c *propositional.Constraint, relation term.Relation, body literal) {
	w.String(lang.TheoryAtom(c.Kind).String() + "{")
	w.addends(c.Addends)
	for i, e := range c.Elements {
		if w.separate(i); c.Kind == propositional.Domain {
			w.Integer(e.Low)
			w.String(" .. ")
			w.Integer(e.High)
		} else {
			w.sum(e.Value)
		}
		if c.Kind == propositional.Disjoint {
			w.String("@")
			w.Integer(e.Length)
		}
		w.under(" : ", e.Condition)
	}
	switch w.String("}"); {
	case c.Kind == propositional.Domain:
		w.String(" = ")
		w.Term(w.symbols.Variables.Name(c.Variable))
	case c.Kind < propositional.Domain:
		w.String(" " + relation.String() + " ")
		w.Integer(c.Bound)
	}
	w.under(" :- ", body)
	w.endLine(".\n")
}

func (w *text) separate(index int) {
	if index > 0 {
		w.String("; ")
	}
}

// under writes a condition, unless it always holds.
func (w *text) under(before string, condition literal) {
	if condition != 0 {
		w.String(before)
		w.literal(condition)
	}
}

// addends writes an element for each run of addends with one condition.
func (w *text) addends(addends []propositional.Addend) {
	for i := 0; len(addends) > 0; i++ {
		run := firstRun(addends)
		w.separate(i)
		w.sum(run)
		w.under(" : ", run[0].Condition)
		addends = addends[len(run):]
	}
}

func (w *text) sum(addends []propositional.Addend) {
	if len(addends) == 0 {
		w.String("0")
	}
	for i, a := range addends {
		switch {
		case a.Factor < 0:
			w.String("-")
		case i > 0:
			w.String("+")
		}
		size, times := max(a.Factor, -a.Factor), ""
		if size != 1 || a.Variable == 0 {
			w.Integer(size)
			times = "*"
		}
		for _, variable := range [...]propositional.Variable{a.Times, a.Variable} {
			if variable != 0 {
				w.String(times)
				w.Term(w.symbols.Variables.Name(variable))
				times = "*"
			}
		}
	}
}
