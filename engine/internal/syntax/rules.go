package syntax

import (
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// statementParser reads the rules and directives of one file into the program.
type statementParser struct {
	literalParser
	// part takes the statements that are read, and is nil in base.
	part      *Part
	onInclude func(name string, at diag.Span)
	// nextQuestion is the offset of the next "?", if it is not behind the statement being read.
	nextQuestion int
	// noQueryBefore is where the last vain search for a query's "?" ended.
	noQueryBefore int

	statements budget.Pool[Statement]
}

func (p *statementParser) statement() {
	start := p.start
	switch {
	case p.kind == tokenKeyword && p.directive():
	case p.kind == tokenWeakIf:
		p.weakConstraint()
	case p.findQueryMark():
		s := p.query()
		p.expect(tokenQueryMark, `"," or "?"`)
		p.accept(tokenDot)
		if s.Span = p.since(start); p.program.Query != nil {
			p.report(diag.Syntax, s.Span, "a program can have only one query", "join the queries with commas, or run them one at a time")
		}
		p.program.Query = s
	default:
		p.rule()
	}
}

func (p *statementParser) newStatement(kind StatementKind) *Statement {
	s := p.statements.New()
	s.Kind = kind
	return s
}

// finish adds a statement that began at start and has been read.
func (p *statementParser) finish(s *Statement, start int) {
	s.Span = p.since(start)
	if p.part == nil || s.Kind.isGlobal() {
		p.program.Statements = append(p.program.Statements, s)
	} else {
		p.part.Statements = append(p.part.Statements, s)
	}
}

func (p *statementParser) rule() {
	s, start := p.newStatement(RuleStatement), p.start
	if s.Head = p.head(); p.accept(tokenIf) {
		s.Body = p.bodyAndFullStop()
	} else {
		p.fullStop(`":-" or "."`)
	}
	p.finish(s, start)
}

func (p *statementParser) head() *Aggregate {
	mark := p.elements.open()
	if p.kind != tokenIf {
		l := p.literalOrAggregate(inHead)
		if l.Kind == AggregateLiteral {
			if l.Aggregate.Function == lang.Theory && (l.Sign != lang.Positive || p.atDisjunction()) {
				p.misplacedTheoryAtom(l.Span)
			}
			if l.Sign != lang.Positive {
				p.fail(diag.Syntax, l.Span, `an aggregate in a head cannot be under "not"`, "")
			}
			return l.Aggregate
		}
		for ; ; l = p.literal() {
			p.checkDerivable(l)
			if p.elements.add(Element{Literal: l, Condition: p.condition()}); !p.atDisjunction() {
				break
			}
			p.next()
		}
	}
	head := p.aggregates.New()
	head.Function, head.Elements = lang.Disjunction, p.elements.close(mark)
	return head
}

func (p *statementParser) atDisjunction() bool {
	switch p.kind {
	case tokenBar, tokenSemicolon, tokenComma:
		return true
	}
	vee := p.kind == tokenVee || p.dlv && p.is(tokenName, "v")
	p.plainlyDLV = p.plainlyDLV || vee
	return vee
}

// body reads one or more literals.
func (p *statementParser) body() []*Literal {
	mark := p.bodies.open()
	for more := true; more; more = p.accept(tokenComma) || p.accept(tokenSemicolon) {
		start := p.start
		l := p.literalOrAggregate(inBody)
		if p.kind == tokenColon && l.Kind != AggregateLiteral {
			a := p.aggregates.New()
			a.Function, a.Elements = lang.Conjunction, p.elements.of(Element{Literal: l, Condition: p.condition()})
			l = p.literals.New()
			l.Kind, l.Aggregate, l.Span = AggregateLiteral, a, p.since(start)
		}
		p.bodies.add(l)
	}
	return p.bodies.close(mark)
}

func (p *statementParser) bodyAndFullStop() (body []*Literal) {
	if p.kind != tokenDot {
		body = p.body()
	}
	p.fullStop(`"," or "."`)
	return body
}

func (p *statementParser) weakConstraint() {
	s, start := p.newStatement(WeakStatement), p.start
	p.next()
	s.Body = p.bodyAndFullStop()
	opener := p.start
	orOne := func(written bool) *Term {
		if written {
			return p.term()
		}
		return p.value(term.Small(1), p.since(start))
	}
	switch {
	case p.accept(tokenOpenBracket):
		if weight := orOne(!p.dlv || p.kind != tokenColon); p.dlv && p.accept(tokenColon) {
			s.Kind, s.Terms = WeakInstanceStatement, p.termLists.of(weight, orOne(p.kind != tokenCloseBracket))
			p.plainlyDLV = true
		} else {
			s.Terms = p.costTuple(weight)
		}
		p.closing(tokenCloseBracket, opener, `"]"`)
	case p.dlv:
		s.Kind, s.Terms = WeakInstanceStatement, p.termLists.of(orOne(false), orOne(false))
	default:
		p.report(diag.Syntax, p.spanOf(p.previousEnd, p.previousEnd), p.mismatch("the cost of this weak constraint"), "write it after the full stop, as in [1@0]")
	}
	p.finish(s, start)
}

// costTuple continues "weight@level, terms" after the weight.
func (p *statementParser) costTuple(weight *Term) []*Term {
	mark := p.termLists.open()
	p.termLists.add(weight)
	if p.termLists.add(p.priority(weight)); p.accept(tokenComma) {
		p.addTerms(tokenComma)
	}
	return p.termLists.close(mark)
}

// priority reads the optional "@level" after a weight.
func (p *statementParser) priority(weight *Term) *Term {
	if p.accept(tokenAt) {
		return p.term()
	}
	return p.value(term.Small(0), weight.Span)
}

func (p *statementParser) query() *Statement {
	s, start := p.newStatement(QueryStatement), p.start
	s.Body = p.body()
	s.Span = p.since(start)
	return s
}

func (p *statementParser) queryOption() {
	for ahead := p.peek(); ahead.kind != tokenEnd; ahead.scan() {
		if ahead.isOperator(term.BitOr) && !ahead.peek().startsTerm() {
			p.queryMark = ahead.start
		}
	}
	p.program.Query = p.query()
	p.accept(tokenQueryMark)
	p.accept(tokenDot)
	p.expect(tokenEnd, `"," or the end of the query`)
}

// findQueryMark looks ahead for a "?" that makes this statement a query. The same
// character is bitwise or, which outside brackets can come before ":-" only in a
// comparison or a guard.
func (p *statementParser) findQueryMark() bool {
	if p.nextQuestion < p.start {
		p.nextQuestion = len(p.text)
		if distance := strings.IndexByte(p.text[p.start:], '?'); distance >= 0 {
			p.nextQuestion = p.start + distance
		}
	}
	if p.nextQuestion == len(p.text) || p.start < p.noQueryBefore {
		return false
	}
	ahead, depth, compared, previous := p.scanner, 0, false, tokenEnd
	for ; ahead.kind != tokenEnd && ahead.kind != tokenDot && ahead.kind != tokenIf; ahead.scan() {
		p.budget.Spend(1)
		switch depth += ahead.nesting(); {
		case depth != 0:
		case ahead.kind == tokenRelation, ahead.kind == tokenComma:
			compared = ahead.kind == tokenRelation
		case ahead.isOperator(term.BitOr) && previous != tokenEnd:
			if !ahead.continuesTerm(!compared && (previous == tokenVariable || previous == tokenNumber)) {
				p.queryMark = ahead.start
				return true
			}
		}
		previous = ahead.kind
	}
	p.noQueryBefore = ahead.start
	return false
}

// continuesTerm reports whether what follows a "?" is its right operand and not the next statement.
func (s *scanner) continuesTerm(needsOperand bool) bool {
	next := s.peek()
	if !next.startsTerm() || strings.Contains(s.text[s.end:next.start], "\n") {
		return false
	}
	after := next.peek()
	return needsOperand || next.kind == tokenNumber || next.kind == tokenOpenParen || next.kind == tokenBar ||
		next.kind == tokenVariable && !s.dlv || after.kind == tokenRelation || after.atAggregate()
}
