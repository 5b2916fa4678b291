package syntax

import (
	"slices"

	"herbrand/engine/internal/diag"
)

func (p *statementParser) includeDirective() {
	start := p.start
	if p.next(); p.is(tokenRelation, "<") {
		p.library(start)
		return
	}
	if p.kind != tokenString {
		p.unexpected("a file name in double quotes")
	}
	name, span := p.stringContent(), p.span()
	if p.next(); !p.dlv || p.kind == tokenDot {
		p.fullStop(`"."`)
	}
	p.onInclude(name, span)
}

// library continues "#include" with "<name>".
func (p *statementParser) library(start int) {
	p.next()
	name := p.spelling()
	if p.next(); !p.is(tokenRelation, ">") {
		p.unexpected(`">"`)
	}
	switch p.next(); name {
	case "incmode":
		p.program.Incremental = true
		p.fullStop(`"."`)
	case "ListAndSet":
		// DLV-Complex programs ask for the list and set built-ins, which are always there.
		p.accept(tokenDot)
		p.plainlyDLV = p.dlv
	default:
		p.fail(diag.Unsupported, p.since(start), "#include <"+name+"> is not supported", `there is <incmode>; a file's name needs double quotes`)
	}
}

func (p *statementParser) beginPart() {
	start := p.start
	p.next()
	part := &Part{Name: p.take(tokenName, "the name of a program part")}
	if opener := p.start; p.accept(tokenOpenParen) {
		for more := p.kind != tokenCloseParen; more; more = p.accept(tokenComma) {
			if slices.Contains(part.Parameters, p.spelling()) {
				p.fail(diag.Syntax, p.span(), "the parameter "+p.spelling()+" is named twice", "")
			}
			p.budget.Spend(len(part.Parameters))
			part.Parameters = append(part.Parameters, p.take(tokenName, "a parameter, which starts with a lower-case letter"))
		}
		p.closing(tokenCloseParen, opener, `"," or ")"`)
	}
	p.fullStop(`"."`)
	if part.Span, p.part = p.since(start), nil; part.Name != "base" || len(part.Parameters) > 0 {
		p.part, p.program.Parts = part, append(p.program.Parts, part)
	}
}
