package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// termParser reads terms, and notes in the program what they use.
type termParser struct {
	cursor
	program *Program
	// called has the names of the program's Calls.
	called map[string]bool
	// constants are those in the trees, repeats included, if notesConstants is set.
	constants      []string
	notesConstants bool

	depth        int
	inTheoryTerm bool

	terms     budget.Pool[Term]
	termLists listPool[*Term]
}

// precedences are clingo's: unary operators bind tightest, so -2**2 is 4.
var precedences = [...]int{
	term.BitXor: 2, term.BitOr: 3, term.BitAnd: 4, term.Add: 5, term.Subtract: 5,
	term.Multiply: 6, term.Divide: 6, term.Modulo: 6, term.Power: 7,
}

const (
	rangePrecedence = 1
	unaryPrecedence = 8
	// shallow is a depth of recursion that any host's stack holds.
	shallow = 8
)

// precedence is 0 for a token that is no binary operator.
func (s *scanner) precedence() int {
	switch s.kind {
	case tokenRange:
		return rangePrecedence
	case tokenOperator:
		return precedences[s.operator]
	}
	return 0
}

// startsTerm leaves out sets, whose brace opens an aggregate wherever a term is optional.
func (s *scanner) startsTerm() bool {
	switch s.kind {
	case tokenName, tokenVariable, tokenAnonymous, tokenNumber, tokenString, tokenTilde, tokenBar, tokenAt, tokenOpenParen, tokenOpenBracket:
		return true
	case tokenKeyword:
		return s.extremum() != term.None || s.spelling() == "#maxint"
	}
	return s.isOperator(term.Subtract)
}

func (s *scanner) extremum() term.ID {
	switch s.spelling() {
	case "#inf", "#infimum":
		return term.Infimum
	case "#sup", "#supremum":
		return term.Supremum
	}
	return term.None
}

func (p *termParser) node(kind TermKind, span diag.Span, args []*Term) *Term {
	t := p.terms.New()
	t.Kind, t.Span, t.Args = kind, span, args
	t.Plain, t.Ground = kind != PoolTerm, kind != VariableTerm && kind != AnonymousTerm
	for _, arg := range args {
		t.height, t.Plain, t.Ground = max(t.height, arg.height+1), t.Plain && arg.Plain, t.Ground && arg.Ground
	}
	if t.height > MaxDepth {
		p.tooDeep(span)
	}
	return t
}

func (p *termParser) tooDeep(span diag.Span) {
	p.fail(diag.Limit, span, "this term is nested more than "+strconv.Itoa(MaxDepth)+" levels deep", "")
}

func (p *termParser) value(id term.ID, span diag.Span) *Term {
	t := p.node(ValueTerm, span, nil)
	t.Value = id
	return t
}

func (p *termParser) named(kind TermKind, name string, span diag.Span, args []*Term) *Term {
	t := p.node(kind, span, args)
	t.Name = name
	return t
}

func (p *termParser) operation(operator term.Operator, span diag.Span, operands ...*Term) *Term {
	t := p.node(OperationTerm, span, p.termLists.of(operands...))
	t.Operator = operator
	return t
}

// negative is -t. A negative number is a value, not arithmetic, which the dlv dialect would bound.
func (p *termParser) negative(t *Term, span diag.Span) *Term {
	if t.Kind == ValueTerm {
		if n, ok := p.program.Terms.IntegerValue(t.Value); ok {
			return p.value(p.program.Terms.Integer(-n), span)
		}
	}
	return p.operation(term.Minus, span, t)
}

func (p *termParser) term() *Term { return p.termAbove(0) }

// termAbove reads a term whose operators bind tighter than floor.
func (p *termParser) termAbove(floor int) *Term {
	if p.depth > MaxDepth {
		p.tooDeep(p.span())
	}
	if p.depth > shallow {
		p.budget.Descend()
	}
	p.depth++
	start := p.start
	t := p.operations(p.operand(), start, floor)
	p.depth--
	return t
}

// operations continues a term whose first operand, left, began at start.
func (p *termParser) operations(left *Term, start, floor int) *Term {
	for precedence := p.precedence(); precedence > floor; precedence = p.precedence() {
		kind, operator := p.kind, p.operator
		if p.isOperator(term.Power) {
			precedence-- // It groups to the right.
		}
		p.next()
		if right := p.termAbove(precedence); kind == tokenRange {
			left = p.node(RangeTerm, p.since(start), p.termLists.of(left, right))
		} else {
			left = p.operation(operator, p.since(start), left, right)
		}
	}
	return left
}

func (p *termParser) operand() *Term {
	start := p.start
	switch p.kind {
	case tokenName:
		t := p.function()
		p.noteConstant(t)
		return t
	case tokenOpenParen:
		return p.alternatives(start, "")
	case tokenOpenBracket:
		return p.list()
	case tokenOpenBrace:
		return p.set()
	case tokenBar:
		return p.absolute()
	case tokenTilde:
		p.next()
		operand := p.termAbove(unaryPrecedence)
		return p.operation(term.BitNot, p.since(start), operand)
	case tokenAt:
		if p.peek().kind == tokenName {
			return p.functionCall()
		}
	}
	if p.isOperator(term.Subtract) {
		p.next()
		operand := p.termAbove(unaryPrecedence)
		return p.negative(operand, p.since(start))
	}
	if p.inTheoryTerm && p.isOperator(term.Add) {
		p.next()
		return p.termAbove(unaryPrecedence)
	}
	if p.inTheoryTerm && p.kind == tokenNumber {
		p.refuseReal()
	}
	t := p.leaf()
	p.next()
	return t
}

// leaf returns the term that the current token is.
func (p *termParser) leaf() *Term {
	switch span := p.span(); {
	case p.kind == tokenVariable:
		return p.named(VariableTerm, p.spelling(), span, nil)
	case p.kind == tokenAnonymous:
		return p.node(AnonymousTerm, span, nil)
	case p.kind == tokenNumber:
		return p.value(p.program.Terms.Integer(p.number()), span)
	case p.kind == tokenString:
		return p.value(p.program.Terms.String(p.stringContent()), span)
	case p.extremum() != term.None:
		return p.value(p.extremum(), span)
	case p.dlv && p.is(tokenKeyword, "#maxint"):
		return p.node(MaxIntTerm, span, nil)
	case p.atAggregate():
		p.unexpectedWith("a term", aggregateAsTermHint)
	}
	p.unexpected("a term")
	return nil
}

// number returns the value of the current token.
func (p *termParser) number() (n int64) {
	base, i := numberBase(p.text, p.start)
	for ; i < p.end; i++ {
		if n = n*int64(base) + int64(digitValue(p.text[i])); n > term.MaxInteger {
			p.report(diag.Overflow, p.span(), "this integer is too large", "integers are exact up to "+strconv.FormatInt(term.MaxInteger, 10)+"; a longer identifier can be a string")
			return 0
		}
	}
	signed := n
	if p.start > 0 && p.text[p.start-1] == '-' {
		signed = -n
	}
	if p.program.wantsAsWide(signed) {
		p.program.WideNumbers = append(p.program.WideNumbers, p.span())
	}
	return n
}

// wantsAsWide reports whether a number belongs in WideNumbers, which holds more than a log does.
func (p *Program) wantsAsWide(n int64) bool { return n != int64(int32(n)) && len(p.WideNumbers) < 64 }

// stringContent returns what the current token stands for.
func (p *termParser) stringContent() string {
	quoted := p.text[p.start+1 : p.end-1]
	if p.dlv || !strings.Contains(quoted, `\`) {
		return quoted
	}
	content := make([]byte, 0, len(quoted))
	for i := 0; i < len(quoted); i++ {
		c := quoted[i]
		if c == '\\' {
			i++
			if c = quoted[i]; c == 'n' {
				c = '\n'
			} else if c != '"' && c != '\\' {
				_, size := utf8.DecodeRuneInString(quoted[i:])
				p.fail(diag.Syntax, p.spanOf(p.start+i, p.start+i+1+size), "unknown escape in a string", `the escapes are \n, \" and \\`)
			}
		}
		content = append(content, c)
	}
	return string(content)
}

// function reads a constant or a function term, whose name is the current token.
func (p *termParser) function() *Term {
	start, name := p.start, p.spelling()
	if p.next(); p.kind == tokenOpenParen {
		return p.alternatives(start, name)
	}
	return p.named(FunctionTerm, name, p.since(start), nil)
}

// functionCall reads "@name(arguments)".
func (p *termParser) functionCall() *Term {
	start := p.start
	p.next()
	name, t := p.spelling(), p.function()
	calls := []*Term{t}
	if t.Span = p.since(start); t.Kind == PoolTerm {
		calls = t.Args
	}
	for _, call := range calls {
		call.Kind, call.Span = CallTerm, t.Span
	}
	if !p.called[name] {
		p.called[name], p.program.Calls = true, append(p.program.Calls, Call{name, t.Span})
	}
	return t
}

// alternatives reads "(a,b;c)" after a name. Without a name, each alternative is a
// tuple, or just a term if it has one and no comma.
func (p *termParser) alternatives(start int, name string) *Term {
	opener := p.start
	p.next()
	alternatives := p.termLists.open()
	for more := true; more; {
		args, comma := p.arguments(name == "")
		if more = p.accept(tokenSemicolon); !more {
			p.closing(tokenCloseParen, opener, `"," or ")"`)
		}
		if name == "" && len(args) == 1 && !comma {
			p.termLists.add(args[0])
		} else {
			p.termLists.add(p.named(FunctionTerm, name, p.since(start), args))
		}
	}
	return p.pooled(alternatives, start)
}

// arguments reads one alternative, and reports whether a comma ends it, as it may a tuple.
func (p *termParser) arguments(tuple bool) (args []*Term, comma bool) {
	ended := func() bool { return p.kind == tokenCloseParen || p.kind == tokenSemicolon }
	if ended() || tuple && p.accept(tokenComma) {
		return nil, false
	}
	mark := p.termLists.open()
	for {
		p.termLists.add(p.argument())
		if comma = p.accept(tokenComma); !comma || tuple && ended() {
			return p.termLists.close(mark), comma
		}
	}
}

// argument is term, with a short cut for the commonest: a variable or a constant by itself.
func (p *termParser) argument() *Term {
	if after := byteAt(p.text, p.end); after != ',' && after != ')' || p.kind != tokenVariable && p.kind != tokenName {
		return p.term()
	}
	t := p.terms.New()
	t.Kind, t.Name, t.Span, t.Plain = VariableTerm, p.spelling(), p.span(), true
	if p.kind == tokenName {
		t.Kind, t.Ground = FunctionTerm, true
		p.noteConstant(t)
	}
	p.next()
	return t
}

// pooled closes a list of alternatives.
func (p *termParser) pooled(mark, start int) *Term {
	if stack := p.termLists.stack; len(stack) == mark+1 {
		p.termLists.stack = stack[:mark]
		return stack[mark]
	}
	return p.node(PoolTerm, p.since(start), p.termLists.close(mark))
}

// addTerms adds one or more terms to the open list.
func (p *termParser) addTerms(separator tokenKind) {
	for more := true; more; more = p.accept(separator) {
		p.termLists.add(p.term())
	}
}

func (p *termParser) absolute() *Term {
	start, mark := p.start, p.termLists.open()
	p.next()
	p.addTerms(tokenSemicolon)
	operand := p.pooled(mark, start)
	p.closing(tokenBar, start, `"|"`)
	return p.operation(term.Absolute, p.since(start), operand)
}

func (p *termParser) list() *Term {
	start, mark := p.start, p.termLists.open()
	if p.next(); p.accept(tokenCloseBracket) {
		return p.value(term.EmptyList, p.since(start))
	}
	if p.addTerms(tokenComma); p.accept(tokenBar) {
		p.termLists.add(p.term())
		p.closing(tokenCloseBracket, start, `"]"`)
	} else {
		p.termLists.add(p.value(term.EmptyList, p.span()))
		if p.kind == tokenRelation || p.kind == tokenColon {
			p.unexpectedWith(`",", "|" or "]"`, bracketsHint)
		}
		p.closing(tokenCloseBracket, start, `",", "|" or "]"`)
	}
	return p.node(ListTerm, p.since(start), p.termLists.close(mark))
}

func (p *termParser) set() *Term {
	start, mark := p.start, p.termLists.open()
	if p.next(); p.kind != tokenCloseBrace {
		p.addTerms(tokenComma)
	}
	if p.kind == tokenColon || p.kind == tokenSemicolon {
		p.unexpectedWith(`"," or "}"`, "these braces are a set; "+aggregateAsTermHint)
	}
	p.closing(tokenCloseBrace, start, `"," or "}"`)
	return p.node(SetTerm, p.since(start), p.termLists.close(mark))
}

func (p *termParser) theoryTerm() *Term {
	p.inTheoryTerm = true
	t := p.term()
	p.inTheoryTerm = false
	return t
}

// refuseReal fails if the current number goes on as in 1.5. Outside a theory term that is a full stop.
func (p *termParser) refuseReal() {
	if byteAt(p.text, p.end) != '.' || classes[byteAt(p.text, p.end+1)] != classDigit {
		return
	}
	after := scanner{text: p.text, token: token{end: p.end + 1}}
	if after.scan(); !after.peek().atAggregate() {
		p.fail(diag.Unsupported, p.spanOf(p.start, after.end), lang.NoReals, lang.NoRealsHint)
	}
}

func (p *termParser) noteConstant(t *Term) {
	if p.notesConstants && t.Kind == FunctionTerm && len(t.Args) == 0 {
		p.constants = append(p.constants, t.Name)
	}
}
