package syntax

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// place says which form an aggregate's elements have.
type place uint8

const (
	inBody place = iota
	inHead
)

func (s *scanner) aggregateFunction() (lang.AggregateFunction, bool) {
	switch s.spelling() {
	case "{":
		return lang.Braces, true
	case "#count":
		return lang.Count, true
	case "#sum":
		return lang.Sum, true
	case "#sum+":
		return lang.SumPlus, true
	case "#min":
		return lang.Min, true
	case "#max":
		return lang.Max, true
	case "#times":
		return lang.Times, s.dlv
	}
	return 0, false
}

func (s *scanner) atAggregate() bool {
	if s.kind != tokenKeyword {
		return s.kind == tokenOpenBrace
	}
	_, ok := s.aggregateFunction()
	return ok
}

// aggregate reads an aggregate from its function on; guards holds the one on its left, if any.
func (p *literalParser) aggregate(l *Literal, guards []Guard, place place) {
	if p.inAggregate {
		p.fail(diag.Syntax, p.span(), "an aggregate cannot stand inside another", ownRuleHint)
	}
	a := p.aggregates.New()
	if a.Function, _ = p.aggregateFunction(); a.Function != lang.Braces {
		p.next()
	}
	opener, closer, expected := p.start, tokenCloseBrace, `";" or "}"`
	if p.dlv && p.accept(tokenOpenParen) {
		closer, expected = tokenCloseParen, `";" or ")"`
	} else {
		p.openElements()
	}
	mark := p.elements.open()
	p.inAggregate = true
	for more := p.kind != closer; more; more = p.accept(tokenSemicolon) {
		p.elements.add(p.element(a.Function, place))
	}
	p.inAggregate = false
	if p.kind == tokenComma {
		p.fail(diag.Syntax, p.span(), p.mismatch(expected), `";" separates elements, as in { a; b }; a set term {a,b} can only be an argument`)
	}
	p.closing(closer, opener, expected)
	if relation := p.relation; p.accept(tokenRelation) {
		guards = append(guards, Guard{relation, p.term()})
	} else if p.startsTerm() {
		guards = append(guards, Guard{term.LessOrEqual, p.term()})
	}
	switch {
	case p.kind == tokenColon:
		p.unexpectedWith(`"," or "."`, `a condition goes inside the braces, as in { p(X) : q(X) }, and a body follows ":-"`)
	case p.precedence() > 0, p.kind == tokenRelation, p.atAggregate() && !p.atLineStart():
		p.unexpectedWith(`"," or "."`, aggregateAsTermHint)
	}
	a.Elements, a.Guards = p.elements.close(mark), guards
	l.Kind, l.Aggregate = AggregateLiteral, a
}

func (p *literalParser) openElements() {
	if p.kind == tokenOpenBracket {
		p.unexpectedWith(`"{"`, bracketsHint)
	}
	p.expect(tokenOpenBrace, `"{"`)
}

func (p *literalParser) element(function lang.AggregateFunction, place place) (e Element) {
	if function != lang.Braces {
		if mark := p.termLists.open(); p.kind != tokenColon && p.kind != tokenIf {
			p.addTerms(tokenComma)
			e.Tuple = p.termLists.close(mark)
		}
		if place == inBody {
			e.Condition = p.condition()
			return e
		}
		if !p.acceptColon() {
			p.unexpected(`":" and the atom that this element derives`)
		}
	}
	if e.Literal = p.literal(); place == inHead {
		p.checkDerivable(e.Literal)
	}
	e.Condition = p.condition()
	return e
}

// acceptColon also takes the colon of ":-" or ":~" in an aggregate, as in #count{X:-p(X)}.
func (p *literalParser) acceptColon() bool {
	if p.inAggregate && (p.kind == tokenIf || p.kind == tokenWeakIf) && classes[byteAt(p.text, p.end)] > classDigit {
		p.kind, p.end = tokenColon, p.start+1
	}
	return p.accept(tokenColon)
}

// condition reads ": literal, ..." if there is one. It may be empty.
func (p *literalParser) condition() []*Literal {
	if !p.acceptColon() {
		return nil
	}
	switch p.kind {
	case tokenSemicolon, tokenCloseBrace, tokenCloseParen, tokenDot, tokenIf, tokenQueryMark:
		return nil
	}
	mark := p.bodies.open()
	for more := true; more; more = p.accept(tokenComma) {
		p.bodies.add(p.literal())
	}
	if p.kind == tokenColon {
		p.unexpectedWith(`"," or the end of the condition`, `a condition has one ":", and "," joins its literals; ":" between them is gringo 3's`)
	}
	return p.bodies.close(mark)
}
