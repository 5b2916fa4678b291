package aspif

import (
	"math"
	"slices"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// theoryReader reads theory statements. A term or an element must come before its use.
type theoryReader struct {
	*reader
	into *core.Program
	// termIndex and elementIndex have for each id its position in terms or elements, plus one.
	termIndex, elementIndex directory
	terms                   []*theoryTerm
	elements                []theoryElement
	// untagged lists the atoms whose names do not say whether they are in a head.
	untagged []int
	nodes    core.Expression
}

type theoryTerm struct {
	// name is that of a symbol, or of the function or operator that has args.
	name string
	args []*theoryTerm
	// value is the term with its arithmetic evaluated, or term.None if that needs a variable's value.
	value term.ID
}

type theoryElement struct {
	first     *theoryTerm
	condition literal
}

func newTheoryReader(r *reader, into *core.Program) theoryReader {
	return theoryReader{reader: r, into: into, termIndex: newDirectory(len(r.text), r.budget), elementIndex: newDirectory(len(r.text), r.budget)}
}

func (r *theoryReader) statement() {
	const what = "a type of theory statement: 0, 1, 2, 4, 5 or 6"
	switch kind := r.number(what, 0, 6); kind {
	case 0, 1, 2:
		id, t := r.id(), r.newTerm(kind)
		r.terms = append(r.terms, t)
		r.termIndex.set(id, int32(len(r.terms)))
	case 4:
		id, tuple := r.id(), r.termList()
		if len(tuple) == 0 {
			r.fail(diag.Theory, "an element needs a term")
		}
		r.elements = append(r.elements, theoryElement{tuple[0], r.condition()})
		r.elementIndex.set(id, int32(len(r.elements)))
	case 5, 6:
		r.atom(kind == 6)
	default:
		r.unexpected(what)
	}
}

func (r *theoryReader) id() int64 { return r.number("an id", 0, math.MaxInt32) }

// known returns the position of what an id, the last field, stands for.
func (r *theoryReader) known(index *directory, id int64) int32 {
	if index.get(id) == 0 {
		r.fail(diag.Syntax, "no earlier line defines this id")
	}
	return index.get(id) - 1
}

func (r *theoryReader) term() *theoryTerm { return r.terms[r.known(&r.termIndex, r.id())] }

func (r *theoryReader) termList() (terms []*theoryTerm) {
	for range r.count("the length of a list") {
		terms = append(terms, r.term())
	}
	return terms
}

func (r *theoryReader) newTerm(kind int64) *theoryTerm {
	const tuple, set, list = -1, -2, -3
	store, t := r.into.Terms, &theoryTerm{}
	switch kind {
	case 0:
		t.value = store.Integer(r.integer("an integer"))
		return t
	case 1:
		t.name = r.name()
		t.value = r.names.terms.Term(t.name)
		return t
	}
	function := r.number("an id, or a type of tuple from -3 to -1", list, math.MaxInt32)
	if function >= 0 {
		t.name = r.terms[r.known(&r.termIndex, function)].name
	}
	t.args = r.termList()
	values := make([]term.ID, len(t.args))
	for i, arg := range t.args {
		values[i] = arg.value
	}
	switch op, isOperation := t.operator(); {
	case slices.Contains(values, term.None):
	case isOperation:
		if value, outcome := store.Compute(op, values[0], values[len(values)-1]); outcome == term.Defined {
			t.value = value
		}
	case function == set:
		t.value = store.Set(values)
	case function == list:
		t.value = store.List(values, term.EmptyList)
	case function == tuple || lang.IsName(t.name):
		t.value = store.Compound(t.name, false, values)
	}
	return t
}

func (t *theoryTerm) operator() (term.Operator, bool) {
	for op := term.Add; op <= term.BitNot; op++ {
		if op.String() == t.name && (len(t.args) == 1 && op.Unary() || len(t.args) == 2 && !op.Unary()) {
			return op, true
		}
	}
	return 0, false
}

func (r *theoryReader) atom(hasGuard bool) {
	var atom core.LoadedTheoryAtom
	if n := r.number("an atom or 0", 0, math.MaxInt32); n != 0 {
		atom.Number = r.atomNumbered(n)
	}
	// The grounders of clingo-dl and clingcon rename &sum to &__sum_h in a head, and to &__sum_b in a body.
	name, isTagged := strings.CutPrefix(r.term().name, "__")
	if isTagged {
		name, atom.InBody = strings.CutSuffix(strings.TrimSuffix(name, "_h"), "_b")
	}
	kind := slices.Index(lang.TheoryAtoms[:], "&"+name)
	if kind < 0 {
		diag.Fail(diag.Unsupported, r.line(), "there is no theory atom &"+diag.Shorten(name), lang.TheoryAtomsHint)
	}
	atom.Atom = lang.TheoryAtom(kind)
	var tuples []*theoryTerm
	for range r.count("the length of a list") {
		element := r.elements[r.known(&r.elementIndex, r.id())]
		tuples, atom.Conditions = append(tuples, element.first), append(atom.Conditions, element.condition)
	}
	if hasGuard {
		atom.Relation, atom.Guard = r.relation(), r.expression(r.term())
	}
	if atom.Span = r.line(); hasGuard != atom.Atom.HasGuard() || atom.Atom == lang.DomAtom && atom.Relation != term.Equal ||
		atom.InBody && (!atom.Atom.IsComparison() || atom.Number == 0) || atom.Atom.IsDirective() && atom.Number != 0 {
		diag.Fail(diag.Theory, atom.Span, "this is no form of "+atom.Atom.String(), "")
	}
	for _, t := range tuples {
		atom.Elements = append(atom.Elements, r.element(atom.Atom, t))
	}
	loaded := r.into.Loaded
	if !isTagged && atom.Atom.IsComparison() && atom.Number != 0 {
		r.untagged = append(r.untagged, len(loaded.TheoryAtoms))
	}
	loaded.TheoryAtoms, r.into.Logic = budget.Append(r.budget, loaded.TheoryAtoms, atom), max(r.into.Logic, atom.Atom.Logic())
}

func (r *theoryReader) relation() term.Relation {
	name := r.term().name
	for relation := term.Less; relation <= term.GreaterOrEqual; relation++ {
		if relation.String() == name {
			return relation
		}
	}
	r.fail(diag.Theory, "this is the id of no comparison")
	return 0
}

func (r *theoryReader) element(atom lang.TheoryAtom, t *theoryTerm) core.TheoryElement {
	if len(t.args) == 2 && (atom == lang.DomAtom && t.name == ".." || atom == lang.DisjointAtom && t.name == "@") {
		return core.TheoryElement{First: r.expression(t.args[0]), Second: r.expression(t.args[1])}
	}
	if atom == lang.DisjointAtom {
		diag.Fail(diag.Theory, r.line(), "an element of &disjoint must be start@length", "")
	}
	return core.TheoryElement{First: r.expression(t)}
}

func (r *theoryReader) expression(t *theoryTerm) core.Expression {
	r.nodes = r.appendExpression(r.nodes[:0], t)
	return slices.Clone(r.nodes)
}

func (r *theoryReader) appendExpression(e core.Expression, t *theoryTerm) core.Expression {
	node := core.ExpressionNode{Span: r.line(), Leaf: core.Constant(t.value)}
	if r.budget.Spend(1); t.value != term.None {
		return budget.Append(r.budget, e, node)
	}
	if node.Operator, node.IsOperation = t.operator(); !node.IsOperation {
		diag.Fail(diag.Theory, node.Span, "a term of this atom is neither arithmetic nor the name of a variable", "")
	}
	r.budget.Descend()
	for _, arg := range t.args {
		e = r.appendExpression(e, arg)
	}
	return budget.Append(r.budget, e, node)
}

// finish leaves the atoms of bodies free. Defined marks those that are in a head.
func (r *theoryReader) finish(defined []bool) {
	atoms := r.into.Loaded.TheoryAtoms
	for _, i := range r.untagged {
		atoms[i].InBody = !defined[atoms[i].Number]
	}
	for i := range atoms {
		if atom := &atoms[i]; atom.InBody && !defined[atom.Number] {
			r.program.AddChoice([]literal{atom.Number}, nil)
			defined[atom.Number] = true
		}
	}
}
