package syntax

import (
	"slices"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// theoryAtom continues "&name { elements } relation term" after its name.
func (p *literalParser) theoryAtom(l *Literal, name string, nameSpan diag.Span, place place) {
	a := p.aggregates.New()
	a.Function, a.Atom = lang.Theory, p.theoryAtomNamed(name, nameSpan)
	switch {
	case p.kind == tokenOpenParen:
		p.fail(diag.Unsupported, nameSpan, name+" takes no arguments before its braces", "")
	case p.inAggregate:
		p.misplacedTheoryAtom(nameSpan)
	case place == inBody && a.Atom.IsDirective():
		p.fail(diag.Theory, nameSpan, name+" is a statement of its own", aloneHint)
	case place == inBody && !a.Atom.IsComparison():
		p.fail(diag.Theory, nameSpan, name+" can only be the head of a rule", "only &diff, &sum and &nsum can stand in a body")
	}
	opener, mark := p.start, p.elements.open()
	p.openElements()
	p.inAggregate = true
	for more := p.kind != tokenCloseBrace; more; more = p.accept(tokenSemicolon) {
		p.elements.add(Element{Tuple: p.theoryTuple(a.Atom), Condition: p.condition()})
	}
	p.inAggregate = false
	p.closing(tokenCloseBrace, opener, `";" or "}"`)
	a.Elements, a.Guards = p.elements.close(mark), p.theoryGuard(a.Atom)
	if a.Span = nameSpan.To(p.since(opener)); a.Atom.IsDirective() && p.kind == tokenIf {
		p.fail(diag.Theory, nameSpan, name+" cannot have a body", aloneHint)
	}
	l.Kind, l.Aggregate = AggregateLiteral, a
	p.program.Logic = max(p.program.Logic, a.Atom.Logic())
}

const aloneHint = "give its elements conditions, as in &minimize { x(I) : item(I) }."

func (p *literalParser) theoryAtomNamed(name string, span diag.Span) lang.TheoryAtom {
	index := slices.Index(lang.TheoryAtoms[:], name)
	if index >= 0 {
		return lang.TheoryAtom(index)
	}
	hint := diag.Suggest(name, lang.TheoryAtoms[:])
	if _, isBuiltin := builtinNamed(name); isBuiltin {
		hint = "a built-in of DLV 2 is written &name(inputs;outputs)"
	} else if hint == "" {
		hint = lang.TheoryAtomsHint
	}
	p.fail(diag.Unsupported, span, "there is no theory atom "+name, hint)
	return 0
}

func (p *literalParser) misplacedTheoryAtom(span diag.Span) {
	p.fail(diag.Theory, span, "a theory atom can only be the whole head of a rule, or a literal of its body", ownRuleHint)
}

// theoryTuple reads the terms of an element. A range of &dom and an interval of &disjoint are two.
func (p *literalParser) theoryTuple(atom lang.TheoryAtom) []*Term {
	mark, first := p.termLists.open(), p.theoryTerm()
	switch {
	case atom == lang.DomAtom && first.Kind == RangeTerm:
		p.termLists.add(first.Args[0])
		p.termLists.add(first.Args[1])
	case atom == lang.DisjointAtom:
		p.termLists.add(first)
		p.expect(tokenAt, `"@" and the length of the interval`)
		p.termLists.add(p.theoryTerm())
	default:
		p.termLists.add(first)
	}
	isObjective := atom == lang.MinimizeAtom || atom == lang.MaximizeAtom
	// Further terms tell the elements of a sum apart, as in an aggregate.
	if p.kind == tokenComma && !isObjective && !atom.IsComparison() {
		p.unexpectedWith(`";" or "}"`, `";" separates elements`)
	}
	if p.kind == tokenAt && isObjective {
		p.unexpectedWith(`";" or "}"`, "this cost is always at level 0; weak constraints can have other levels")
	}
	if p.accept(tokenComma) {
		p.addTerms(tokenComma)
	}
	return p.termLists.close(mark)
}

func (p *literalParser) theoryGuard(atom lang.TheoryAtom) []Guard {
	switch {
	case !atom.HasGuard() && p.kind == tokenRelation:
		p.fail(diag.Theory, p.span(), atom.String()+" has no value to compare", "")
	case !atom.HasGuard():
		return nil
	case atom == lang.DomAtom && (p.kind != tokenRelation || p.relation != term.Equal):
		p.unexpectedWith(`"=" and a variable`, "write it as in &dom { 1..9 } = x")
	case p.kind != tokenRelation:
		p.unexpectedWith("a comparison", "write it as in "+atom.String()+" { x - y } <= 3")
	}
	relation := p.relation
	p.next()
	return []Guard{{relation, p.theoryTerm()}}
}
