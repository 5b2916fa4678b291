package syntax

import (
	"strconv"
	"strings"

	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// call reads the current token and its arguments, which must be as many as one of arities, if it has any.
func (p *literalParser) call(arities ...int) []*Term {
	start, name, mark := p.start, p.spelling(), p.termLists.open()
	p.next()
	opener := p.start
	p.expect(tokenOpenParen, `"("`)
	p.addTerms(tokenComma)
	p.closing(tokenCloseParen, opener, `"," or ")"`)
	args := p.termLists.close(mark)
	if len(arities) == 0 {
		return args
	}
	var allowed []string
	for _, arity := range arities {
		if len(args) == arity {
			return args
		}
		allowed = append(allowed, strconv.Itoa(arity))
	}
	p.fail(diag.Syntax, p.since(start), name+" takes "+strings.Join(allowed, " or ")+" arguments, not "+strconv.Itoa(len(args)), "")
	return nil
}

// builtinNamed takes a name in any letter case, with its "#" or "&".
func builtinNamed(name string) (lang.Builtin, bool) {
	if strings.EqualFold(name[1:], "memberNth") {
		return lang.GetNth, true
	}
	for builtin := range lang.Builtins {
		// DLV 2 has those for lists too.
		usual := builtin.String()
		if strings.EqualFold(name[1:], usual[1:]) && (name[0] == usual[0] || name[0] == '&' && usual[0] == '#' && builtin < lang.Int) {
			return builtin, true
		}
	}
	return 0, false
}

func (p *literalParser) builtin(l *Literal) {
	start, name := p.start, strings.ToLower(p.spelling())
	builtin, known := builtinNamed(name)
	switch {
	case p.dlv && name == "#mod":
		args := p.call(3)
		p.compare(l, args[2], term.Equal, p.operation(term.Modulo, p.since(start), args[0], args[1]))
	case p.dlv && name == "#absdiff":
		args := p.call(3)
		difference := p.operation(term.Subtract, p.since(start), args[0], args[1])
		p.compare(l, args[2], term.Equal, p.operation(term.Absolute, difference.Span, difference))
	case p.dlv && name == "#int":
		p.integerBuiltin(l)
	case name == "#list", name == "#set":
		p.collection(l, name == "#list")
	case name == "#rand":
		p.fail(diag.Unsupported, p.span(), "#rand is not supported", "pass random numbers as facts")
	case known && (p.dlv || builtin < lang.Int):
		l.Kind, l.Builtin, l.Terms = BuiltinLiteral, builtin, p.call(builtin.Arity())
		if builtin == lang.Select {
			putListFirst(l.Terms)
		}
	default:
		p.unexpected("a literal")
	}
}

func (p *literalParser) integerBuiltin(l *Literal) {
	start := p.start
	switch args := p.call(1, 3); {
	case len(args) == 1:
		l.Kind, l.Builtin, l.Terms = BuiltinLiteral, lang.Int, args
	case l.Sign == lang.Not:
		// "not X = A..B" would hold as soon as one value of the range differs from X.
		l.Kind, l.Terms = ComparisonLiteral, p.termLists.of(args[0], args[2], args[1])
		l.Relations = p.relations.of(term.LessOrEqual, term.LessOrEqual)
	default:
		p.compare(l, args[2], term.Equal, p.node(RangeTerm, p.since(start), args[:2:2]))
	}
}

// putListFirst reorders the arguments of a built-in that is written with the item before the list.
func putListFirst(args []*Term) { args[0], args[1] = args[1], args[0] }

// collection reads #list(A,B,L) as L = [A,B], and #set(A,B,S) as S = {A,B}.
func (p *literalParser) collection(l *Literal, isList bool) {
	start := p.start
	args := p.call()
	last, span := len(args)-1, p.since(start)
	result := args[last]
	if args[last] = p.value(term.EmptyList, span); isList {
		p.compare(l, result, term.Equal, p.node(ListTerm, span, args))
	} else {
		p.compare(l, result, term.Equal, p.node(SetTerm, span, args[:last]))
	}
}

// ampersand reads DLV 2's "&name(inputs;outputs)", or a theory atom.
func (p *literalParser) ampersand(l *Literal, place place) {
	start := p.start
	p.next()
	name, nameSpan := "&"+p.spelling(), p.spanOf(start, p.end)
	p.next()
	builtin, known := builtinNamed(name)
	switch {
	case !p.atInputsAndOutputs():
		p.theoryAtom(l, name, nameSpan, place)
		return
	case name == "&rand":
		p.fail(diag.Unsupported, nameSpan, "&rand is not supported", "pass random numbers as facts")
	case !known:
		p.fail(diag.Unsupported, nameSpan, "there is no built-in "+name, "a function of your own is called as @name(…), through the option functions")
	}
	opener, mark := p.start, p.termLists.open()
	p.next()
	p.addTerms(tokenComma)
	inputs := p.termLists.open() - mark
	if p.accept(tokenSemicolon) && p.kind != tokenCloseParen {
		p.addTerms(tokenComma)
	}
	p.closing(tokenCloseParen, opener, `",", ";" or ")"`)
	l.Kind, l.Builtin, l.Terms = BuiltinLiteral, builtin, p.termLists.close(mark)
	wanted, after := builtin.Arity()-1, "one"
	if lang.Member <= builtin && builtin < lang.Int {
		wanted, after = builtin.Arity(), "none"
	}
	if inputs != wanted || len(l.Terms) != builtin.Arity() {
		p.fail(diag.Syntax, p.since(start), name+" takes "+strconv.Itoa(wanted)+` before the ";" and `+after+" after it", "")
	}
	switch p.program.DLV2 = true; builtin {
	case lang.Delete, lang.DeleteDeep, lang.Select, lang.SelectDeep:
		putListFirst(l.Terms)
	}
}

// atInputsAndOutputs reports whether arguments start here that no theory atom's braces follow.
func (s *scanner) atInputsAndOutputs() bool {
	return s.kind == tokenOpenParen && s.afterBrackets().kind != tokenOpenBrace
}
