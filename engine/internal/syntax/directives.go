package syntax

import (
	"strings"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// directive reads the statement that the current keyword starts, if it starts one.
func (p *statementParser) directive() bool {
	switch keyword := p.spelling(); keyword {
	case "#const":
		p.constant()
	case "#show":
		p.show()
	case "#defined":
		p.signature(DefinedStatement)
	case "#external":
		p.external()
	case "#heuristic":
		p.heuristic()
	case "#minimize", "#minimise", "#maximize", "#maximise":
		p.optimization(strings.HasPrefix(keyword, "#max"))
	case "#include":
		p.includeDirective()
	case "#program":
		p.beginPart()
	case "#edge":
		p.edge()
	case "#project":
		p.project()
	case "#maxint":
		p.maxInt()
	case "#script":
		p.script()
	case "#theory":
		p.fail(diag.Unsupported, p.span(), "#theory is not supported", "the atoms of clingo-dl and clingcon need none: "+lang.TheoryAtomsHint)
	case "#template":
		p.fail(diag.Unsupported, p.span(), "#template is not supported", "")
	default:
		return false
	}
	return true
}

func (p *statementParser) constant() {
	start := p.start
	p.next()
	s := p.definition()
	p.fullStop(`"."`)
	if opener := p.start; p.accept(tokenOpenBracket) {
		if s.Override = p.is(tokenName, "override"); !s.Override && !p.is(tokenName, "default") {
			p.unexpected(`"default" or "override"`)
		}
		p.next()
		p.closing(tokenCloseBracket, opener, `"]"`)
	}
	p.finish(s, start)
}

// definition reads "name = term".
func (p *statementParser) definition() *Statement {
	s := p.newStatement(ConstStatement)
	s.Symbol.Name = p.take(tokenName, "a constant's name, which starts with a lower-case letter")
	s.Terms = p.assignedValue()
	return s
}

// assignedValue reads "= term" for a term that has one value.
func (p *statementParser) assignedValue() []*Term {
	if p.kind != tokenRelation || p.relation != term.Equal {
		p.unexpected(`"="`)
	}
	p.next()
	value := p.term()
	for pending := []*Term{value}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], t.Args...)
		switch t.Kind {
		case VariableTerm, AnonymousTerm:
			p.fail(diag.Syntax, t.Span, "a constant's value cannot hold a variable", "a symbol starts with a lower-case letter, and a string needs double quotes")
		case RangeTerm, PoolTerm:
			p.fail(diag.Syntax, t.Span, "a constant has one value, so it cannot be a range or a pool", "")
		}
	}
	return p.termLists.of(value)
}

func (p *statementParser) maxInt() {
	s, start := p.newStatement(MaxIntStatement), p.start
	if !p.dlv {
		p.unexpected("a statement")
	}
	p.next()
	s.Terms = p.assignedValue()
	p.fullStop(`"."`)
	p.finish(s, start)
}

func (p *statementParser) show() {
	if p.peek().atSignature() {
		p.signature(ShowPredicateStatement)
		return
	}
	s, start := p.newStatement(ShowNothingStatement), p.start
	if p.next(); !p.accept(tokenDot) {
		s.Kind, s.Terms = ShowTermStatement, p.termLists.of(p.shownTerm())
		s.Body = p.directiveBody()
	}
	p.finish(s, start)
}

// shownTerm also takes an atom with arguments whose name only a predicate may have.
func (p *statementParser) shownTerm() *Term {
	start, name := p.start, &p.scanner
	if p.atStrongNegation() {
		name = p.peek()
	}
	if name.kind == tokenName || !name.atPredicateName() || name.peek().kind != tokenOpenParen {
		return p.term()
	}
	var l Literal
	if p.atom(&l); l.StrongNegation {
		return p.negative(l.Terms[0], p.since(start))
	}
	return l.Terms[0]
}

func (s *scanner) atPredicateName() bool {
	return s.kind == tokenName || s.dlv && (s.kind == tokenVariable || s.kind == tokenString)
}

// atSignature reports whether "-p/1" is all that is left of a statement, and so is no division.
func (s *scanner) atSignature() bool {
	if s.isOperator(term.Subtract) {
		s = s.peek()
	}
	slash := s.peek()
	arity := slash.peek()
	after := arity.peek()
	return s.atPredicateName() && slash.isOperator(term.Divide) && arity.kind == tokenNumber && after.kind != tokenColon && after.precedence() == 0
}

// signature reads a directive that names a predicate.
func (p *statementParser) signature(kind StatementKind) {
	const largestArity = MaxSize / 2
	s, start := p.newStatement(kind), p.start
	p.next()
	if s.Symbol.Negated = p.isOperator(term.Subtract); s.Symbol.Negated {
		p.next()
	}
	if !p.atPredicateName() {
		p.unexpected("a predicate such as p/2")
	}
	s.Symbol.Name = p.spelling()
	if p.next(); !p.isOperator(term.Divide) {
		p.unexpected(`"/" and an arity`)
	}
	if p.next(); p.kind != tokenNumber {
		p.unexpected("an arity")
	}
	s.Symbol.Arity = int(min(p.number(), largestArity))
	if p.next(); p.kind == tokenComma {
		p.fail(diag.Syntax, p.span(), p.mismatch(`"."`), "each predicate needs a directive of its own")
	}
	p.fullStop(`"."`)
	p.finish(s, start)
}

// directiveBody reads the optional ": body" and the full stop.
func (p *statementParser) directiveBody() []*Literal {
	if p.accept(tokenColon) {
		return p.bodyAndFullStop()
	}
	p.fullStop(`":" or "."`)
	return nil
}

// aboutAtom reads "#directive atom : body."
func (p *statementParser) aboutAtom(kind StatementKind) *Statement {
	s := p.newStatement(kind)
	if p.next(); !p.atAtom() {
		p.unexpected("an atom")
	}
	start := p.start
	s.Atom = p.literals.New()
	p.atom(s.Atom)
	s.Atom.Span = p.since(start)
	s.Body = p.directiveBody()
	return s
}

func (p *statementParser) external() {
	start := p.start
	s := p.aboutAtom(ExternalStatement)
	if opener := p.start; p.accept(tokenOpenBracket) {
		s.Terms = p.termLists.of(p.term())
		p.closing(tokenCloseBracket, opener, `"]"`)
	} else {
		s.Terms = p.termLists.of(p.named(FunctionTerm, "false", s.Atom.Span, nil))
	}
	p.finish(s, start)
}

func (p *statementParser) heuristic() {
	start := p.start
	s := p.aboutAtom(HeuristicStatement)
	opener := p.start
	p.expect(tokenOpenBracket, "a value and a modifier, as in [1,level]")
	value := p.term()
	priority := p.priority(value)
	p.expect(tokenComma, `"," and a modifier`)
	s.Terms = p.termLists.of(value, priority, p.term())
	p.closing(tokenCloseBracket, opener, `"]"`)
	p.finish(s, start)
}

func (p *statementParser) edge() {
	start, mark := p.start, p.termLists.open()
	p.next()
	opener := p.start
	p.expect(tokenOpenParen, "two nodes, as in (a,b)")
	for more := true; more; more = p.accept(tokenSemicolon) {
		p.termLists.add(p.term())
		p.expect(tokenComma, `"," and the node that the edge leads to`)
		p.termLists.add(p.term())
	}
	p.closing(tokenCloseParen, opener, `";" or ")"`)
	nodes, body := p.termLists.close(mark), p.directiveBody()
	for ; len(nodes) > 0; nodes = nodes[2:] {
		s := p.newStatement(EdgeStatement)
		s.Terms, s.Body = nodes[:2:2], body
		p.finish(s, start)
	}
}

func (p *statementParser) project() {
	if start := p.start; p.peek().atSignature() {
		p.signature(ProjectPredicateStatement)
	} else {
		p.finish(p.aboutAtom(ProjectStatement), start)
	}
}

func (p *statementParser) optimization(maximize bool) {
	p.next()
	opener := p.start
	p.openElements()
	p.inAggregate = true
	for more := p.kind != tokenCloseBrace; more; more = p.accept(tokenSemicolon) {
		s, start := p.newStatement(WeakStatement), p.start
		weight := p.term()
		if maximize {
			weight = p.negative(weight, weight.Span)
		}
		s.Terms = p.costTuple(weight)
		s.Body = p.condition()
		p.finish(s, start)
	}
	p.inAggregate = false
	p.closing(tokenCloseBrace, opener, `";" or "}"`)
	p.fullStop(`"."`)
}
