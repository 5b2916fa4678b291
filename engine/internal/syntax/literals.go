package syntax

import (
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// literalParser reads atoms, comparisons, aggregates, built-ins and theory atoms.
type literalParser struct {
	termParser
	// solvesSums is that of every Literal.
	solvesSums  bool
	inAggregate bool

	literals   budget.Pool[Literal]
	aggregates budget.Pool[Aggregate]
	bodies     listPool[*Literal]
	elements   listPool[Element]
	relations  listPool[term.Relation]
}

// literal reads a literal that is no aggregate.
func (p *literalParser) literal() *Literal {
	l := p.literalOrAggregate(inBody)
	if l.Kind != AggregateLiteral {
		return l
	}
	if l.Aggregate.Function == lang.Theory {
		p.misplacedTheoryAtom(l.Span)
	}
	p.fail(diag.Syntax, l.Span, "an aggregate cannot stand here", ownRuleHint)
	return nil
}

const ownRuleHint = "give it a rule of its own, and use that rule's head here"

func (p *literalParser) literalOrAggregate(place place) *Literal {
	l, start := p.literals.New(), p.start
	for l.Sign != lang.NotNot && p.atNegation() {
		l.Sign = l.Sign.Negated()
		p.next()
	}
	switch operand := p.start; {
	case p.atAtom():
		if p.atom(l); p.precedence() > 0 || p.kind == tokenRelation || p.atAggregate() {
			p.comparison(l, p.operations(p.atomAsTerm(l, operand), operand, 0), place)
		}
	case p.is(tokenKeyword, "#true"), p.is(tokenKeyword, "#false"):
		if l.Kind = TrueLiteral; p.spelling() == "#false" {
			l.Sign = l.Sign.Negated()
		}
		p.next()
	case p.atAggregate():
		p.aggregate(l, nil, place)
	case p.dlv && p.atPrefixForm():
		p.prefixForm(l)
	case p.startsTerm():
		p.comparison(l, p.term(), place)
	case p.kind == tokenKeyword:
		p.builtin(l)
	case p.isOperator(term.BitAnd) && p.peek().kind == tokenName:
		p.ampersand(l, place)
	default:
		p.unexpected("a literal")
	}
	l.Span, l.SolvesSums = p.since(start), p.solvesSums
	return l
}

func (p *literalParser) atNegation() bool {
	if p.dlv && (p.is(tokenName, "non") || p.is(tokenVariable, "NOT")) {
		// Both stay usable as names.
		next := p.peek()
		return next.kind != tokenOpenParen && next.kind != tokenBar && (next.startsTerm() || next.kind == tokenKeyword || next.kind == tokenNot) ||
			next.atPrefixForm()
	}
	return p.kind == tokenNot
}

func (p *literalParser) atStrongNegation() bool {
	return p.isOperator(term.Subtract) || p.dlv && p.kind == tokenTilde
}

// atAtom reports whether an atom starts here. One with a plain name may yet turn out to be a term.
func (p *literalParser) atAtom() bool {
	name := &p.scanner
	if p.atStrongNegation() {
		name = p.peek()
	}
	if p.dlv && (name.kind == tokenVariable || name.kind == tokenString) {
		next := name.peek()
		return next.precedence() == 0 && next.kind != tokenRelation && !next.atAggregate()
	}
	return name.kind == tokenName
}

func (p *literalParser) atom(l *Literal) {
	if l.StrongNegation = p.atStrongNegation(); l.StrongNegation {
		p.next()
	}
	l.Kind, l.Terms = AtomLiteral, p.termLists.of(p.function())
}

// atomAsTerm takes back the atom that began at start.
func (p *literalParser) atomAsTerm(l *Literal, start int) *Term {
	t := l.Terms[0]
	if name := p.text[t.Span.Start-p.file.Base:]; !IsName(name[:wordEnd(name, 0)]) {
		p.fail(diag.Syntax, t.Span, "this is an atom, so it has no value", "the name of a function starts with a lower-case letter")
	}
	p.noteConstant(t)
	switch l.StrongNegation, l.Terms = false, nil; p.text[start] {
	case '-':
		return p.negative(t, p.since(start))
	case '~':
		return p.operation(term.BitNot, p.since(start), t)
	}
	return t
}

// comparison continues a literal that began with a term: a chain of comparisons, or an aggregate's guard.
func (p *literalParser) comparison(l *Literal, first *Term, place place) {
	if p.atAggregate() {
		p.aggregate(l, []Guard{{term.GreaterOrEqual, first}}, place)
		return
	}
	if p.kind != tokenRelation {
		p.notALiteral(first)
	}
	if p.peek().atAggregate() {
		guard := Guard{p.relation.Converse(), first}
		p.next()
		p.aggregate(l, []Guard{guard}, place)
		return
	}
	terms, relations := p.termLists.open(), p.relations.open()
	for p.termLists.add(first); p.kind == tokenRelation; p.termLists.add(p.term()) {
		p.relations.add(p.relation)
		p.next()
	}
	l.Kind, l.Terms, l.Relations = ComparisonLiteral, p.termLists.close(terms), p.relations.close(relations)
}

func (p *literalParser) compare(l *Literal, left *Term, relation term.Relation, right *Term) {
	l.Kind, l.Terms, l.Relations = ComparisonLiteral, p.termLists.of(left, right), p.relations.of(relation)
}

// atPrefixForm reports whether one of DLV's +(X,Y,Z) or <(X,Y) starts here.
func (s *scanner) atPrefixForm() bool {
	if s.kind != tokenRelation && (s.kind != tokenOperator || s.operator > term.Divide) || s.peek().kind != tokenOpenParen {
		return false
	}
	if !s.isOperator(term.Subtract) {
		return true
	}
	// "-(X+Y) < Z" starts in the same way.
	ahead := s.peek().afterBrackets()
	return ahead.precedence() == 0 && ahead.kind != tokenRelation && !ahead.atAggregate()
}

// afterBrackets returns a scanner at the token after the bracket that closes the current one.
func (s *scanner) afterBrackets() *scanner {
	ahead := *s
	for depth := ahead.nesting(); depth > 0 && ahead.kind != tokenEnd && ahead.kind != tokenDot; depth += ahead.nesting() {
		ahead.scan()
	}
	return ahead.peek()
}

// nesting is 1 for an opening bracket of any kind, and -1 for a closing one.
func (s *scanner) nesting() int {
	switch s.kind {
	case tokenOpenParen, tokenOpenBracket, tokenOpenBrace:
		return 1
	case tokenCloseParen, tokenCloseBracket, tokenCloseBrace:
		return -1
	}
	return 0
}

func (p *literalParser) prefixForm(l *Literal) {
	p.plainlyDLV = true
	if form := p.token; form.kind == tokenRelation {
		args := p.call(2)
		p.compare(l, args[0], form.relation, args[1])
	} else {
		args := p.call(3)
		p.compare(l, args[2], term.Equal, p.operation(form.operator, p.since(form.start), args[0], args[1]))
	}
}

// notALiteral fails at a term that neither a comparison nor an aggregate follows.
func (p *literalParser) notALiteral(t *Term) {
	if slip, _, _ := p.slip(); slip != "" || p.kind >= tokenStray {
		p.unexpected("a comparison")
	}
	start, hint := int(t.Span.Start-p.file.Base), ""
	first := t
	for first.Kind == OperationTerm && first.Operator.Unary() {
		first = first.Args[0]
	}
	switch {
	case p.kind == tokenOpenBracket, t.Kind == ListTerm:
		hint = bracketsHint
	case p.text[start] == '~':
		hint = `strong negation is "-", and default negation is "not"; "~" belongs to the dlv dialect`
	case first.Kind == VariableTerm:
		hint = "a predicate's name starts with a lower-case letter, except in the dlv dialect"
	case start >= 2 && p.text[start-1] == '.' && classes[p.text[start-2]] == classDigit && classes[p.text[start]] == classDigit:
		hint = onlyIntegers
	case t.Kind == OperationTerm && strings.Contains(p.files.Text(t.Span), "&"):
		hint = `"," joins literals; "&" is bitwise and`
	case t.Kind == OperationTerm && t.Args[0].Kind == FunctionTerm && t.Args[0].Name != "":
		hint = `a name cannot hold an operator, and literals are joined with ","`
	case t.Kind == FunctionTerm, t.Kind == PoolTerm:
		hint = "parentheses cannot group literals"
	}
	p.fail(diag.Syntax, t.Span, "expected an atom or a comparison, found the term "+quote(p.files.Text(t.Span)), hint)
}

func (p *literalParser) checkDerivable(l *Literal) {
	if l.Kind == BuiltinLiteral {
		p.fail(diag.Syntax, l.Span, "the built-in "+l.Builtin.String()+" cannot be derived", "it belongs in the body")
	}
}
