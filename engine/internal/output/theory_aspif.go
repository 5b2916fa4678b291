package output

import (
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// theoryWriter writes aspif's theory statements, as clingo-dl and clingcon get them from their grounder.
// Its methods for terms and elements write a statement, and return its number.
type theoryWriter struct {
	*aspif
	terms, elements int64
	// written has the number of each term of the store that has been written, and names that of each name.
	written relation.Table
	names   map[string]int64
}

func (w *aspif) integers() {
	t := &theoryWriter{aspif: w, written: relation.NewTable(1, w.budget), names: map[string]int64{}}
	for _, c := range w.constraints() {
		t.constraint(c)
	}
	if integers := w.program.Integers; integers.Minimizes {
		t.atom(0, "minimize", t.addends(integers.Objective))
	}
	if variables := &w.symbols.Variables; variables.Selective {
		var elements []int64
		for _, shown := range variables.Shown {
			elements = append(elements, t.element(shown.Condition, t.variable(shown.Variable)))
		}
		t.atom(0, "show", elements)
	}
}

func (w *theoryWriter) constraint(c *propositional.Constraint) {
	name, atom := lang.TheoryAtom(c.Kind).String()[1:], w.atomOf(c)
	var elements []int64
	for i, e := range c.Elements {
		var tuple []int64
		// The index keeps equal elements apart.
		switch c.Kind {
		case propositional.Domain:
			tuple = []int64{w.compound("..", w.number(e.Low), w.number(e.High))}
		case propositional.Distinct:
			tuple = []int64{w.sum(e.Value), w.number(int64(i))}
		default:
			tuple = []int64{w.compound("@", w.sum(e.Value), w.number(e.Length)), w.number(int64(i))}
		}
		elements = append(elements, w.element(e.Condition, tuple...))
	}
	switch {
	case c.Kind == propositional.Domain:
		w.atom(atom, name, elements, w.name("="), w.variable(c.Variable))
	case c.Kind > propositional.Domain:
		w.atom(atom, name, elements)
	case c.InBody:
		w.atom(atom, "__"+name+"_b", w.addends(c.Addends), w.name(c.Relation.String()), w.number(c.Bound))
	default:
		w.atom(atom, "__"+name+"_h", w.addends(c.Addends), w.name(c.Relation.String()), w.number(c.Bound))
	}
}

// atomOf returns an atom for a constraint that is its alone, and that a reader does not take for free unless it is.
func (w *theoryWriter) atomOf(c *propositional.Constraint) literal {
	if c.Atom == symbol.Fact || !w.settled[c.Atom] {
		return w.define(w.aspif, c.Atom)
	}
	return c.Atom
}

func (w *theoryWriter) atom(atom literal, name string, elements []int64, guard ...int64) {
	w.statement(5+int64(len(guard)/2), int64(atom), w.name(name), int64(len(elements)))
	w.numbers(elements...)
	w.numbers(guard...)
	w.endLine("\n")
}

func (w *theoryWriter) statement(numbers ...int64) {
	w.String("9")
	w.numbers(numbers...)
}

func (w *theoryWriter) element(condition literal, tuple ...int64) int64 {
	w.statement(4, w.elements, int64(len(tuple)))
	if w.numbers(tuple...); condition == symbol.Fact {
		w.endWithList(nil)
	} else {
		w.endWithList([]literal{condition})
	}
	w.elements++
	return w.elements - 1
}

// addends writes an element for each run of addends with one condition. clingo-dl wants one even for none.
func (w *theoryWriter) addends(addends []propositional.Addend) (elements []int64) {
	if len(addends) == 0 {
		return []int64{w.element(symbol.Fact, w.number(0))}
	}
	for len(addends) > 0 {
		run := firstRun(addends)
		elements, addends = append(elements, w.element(run[0].Condition, w.sum(run))), addends[len(run):]
	}
	return elements
}

func (w *theoryWriter) sum(addends []propositional.Addend) (sum int64) {
	if len(addends) == 0 {
		return w.number(0)
	}
	for i, a := range addends {
		switch {
		case i == 0:
			sum = w.product(a.Factor, a)
		case a.Factor < 0:
			sum = w.compound("-", sum, w.product(-a.Factor, a))
		default:
			sum = w.compound("+", sum, w.product(a.Factor, a))
		}
	}
	return sum
}

func (w *theoryWriter) product(factor int64, a propositional.Addend) int64 {
	if a.Variable == 0 {
		return w.number(factor)
	}
	product := w.variable(a.Variable)
	if a.Times != 0 {
		product = w.compound("*", w.variable(a.Times), product)
	}
	if factor != 1 {
		product = w.compound("*", w.number(factor), product)
	}
	return product
}

func (w *theoryWriter) variable(v propositional.Variable) int64 {
	return w.term(w.symbols.Variables.Name(v))
}

func (w *theoryWriter) term(id term.ID) (number int64) {
	row, added := w.written.Insert([]term.ID{id}, term.Positions(1))
	if !added {
		return int64(w.written.Word(row))
	}
	store := w.symbols.Terms
	switch kind := store.Kind(id); kind {
	case term.KindInteger:
		n, _ := store.IntegerValue(id)
		number = w.newTerm(0, n)
	case term.KindConstant, term.KindFunction:
		w.budget.Descend()
		var args []int64
		for _, arg := range store.Args(id) {
			args = append(args, w.term(arg))
		}
		if number = w.compound(store.Name(id), args...); store.TableOf(id).Negated {
			number = w.compound("-", number)
		}
	default:
		printer := store.NewPrinter()
		printer.Term(id)
		number = w.name(string(printer.Text))
	}
	w.written.SetWord(row, int32(number))
	return number
}

func (w *theoryWriter) number(n int64) int64 {
	if term.FitsSmall(n) {
		return w.term(term.Small(n))
	}
	return w.newTerm(0, n)
}

func (w *theoryWriter) name(text string) int64 {
	number, known := w.names[text]
	if !known {
		number, w.names[text] = w.terms, w.terms
		w.terms++
		w.statement(1, number, int64(len(text)))
		w.endLine(" " + text + "\n")
	}
	return number
}

// compound writes a constant, a function or, without a name, a tuple.
func (w *theoryWriter) compound(name string, args ...int64) int64 {
	function := int64(-1)
	if name != "" {
		if function = w.name(name); len(args) == 0 {
			return function
		}
	}
	return w.newTerm(2, append([]int64{function, int64(len(args))}, args...)...)
}

func (w *theoryWriter) newTerm(kind int64, rest ...int64) int64 {
	w.statement(kind, w.terms)
	w.numbers(rest...)
	w.endLine("\n")
	w.terms++
	return w.terms - 1
}
