package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"herbrand/engine/internal/diag"
)

// quote shows a piece of the text in a message.
func quote(text string) string {
	const longest = 40
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	if strings.HasPrefix(text, `"`) {
		return text
	}
	return `"` + text + `"`
}

// found describes the current token.
func (p *cursor) found() string {
	switch r, _ := utf8.DecodeRuneInString(p.spelling()); {
	case p.kind == tokenEnd:
		return "the end of the text"
	case p.kind == tokenVariable:
		return "the variable " + quote(p.spelling())
	case p.kind == tokenString:
		return "the string " + quote(p.spelling())
	case r < ' ' || '\x7F' <= r && r < '\u00A0':
		return "the control character " + codePoint(r)
	case r >= utf8.RuneSelf:
		return quote(p.spelling()) + " (" + codePoint(r) + ")"
	}
	return quote(p.spelling())
}

func codePoint(r rune) string {
	digits := strings.ToUpper(strconv.FormatInt(int64(r), 16))
	return "U+" + strings.Repeat("0", max(0, 4-len(digits))) + digits
}

func (p *cursor) mismatch(expected string) string {
	return "expected " + expected + ", found " + p.found()
}

// unexpected fails at the current token.
func (p *cursor) unexpected(expected string) { p.unexpectedWith(expected, "") }

// unexpectedWith gives the fallback hint unless the token is a known slip.
func (p *cursor) unexpectedWith(expected, fallback string) {
	span, message, hint := p.span(), p.mismatch(expected), fallback
	switch p.kind {
	case tokenEnd:
		span = p.spanOf(p.previousEnd, p.previousEnd)
	case tokenOpenString:
		message, hint = "this string is not closed", `a string ends with " on the line where it starts`
	case tokenOpenComment:
		span, message = p.spanOf(p.start, p.start+len("%*")), "this comment is not closed"
		hint = `"%*" needs a "*%"; such comments nest, and a "%" inside one hides the rest of its line`
	default:
		if slip, start, end := p.slip(); slip != "" {
			if hint = slip; start != p.start || end != p.end {
				span, message = p.spanOf(start, end), "expected "+expected+", found "+quote(p.text[start:end])
			}
		}
	}
	p.fail(diag.Syntax, span, message, hint)
}

// closing expects the bracket that matches the one at opener.
func (p *cursor) closing(kind tokenKind, opener int, expected string) {
	if p.accept(kind) {
		return
	}
	hint := ""
	if p.kind == tokenDot || p.kind == tokenIf || p.kind == tokenEnd || p.nesting() < 0 {
		at, _ := p.files.Locate(p.spanOf(opener, opener))
		hint = "the " + quote(p.text[opener:opener+1]) + " at line " + strconv.Itoa(at.Line) + ", column " + strconv.Itoa(at.Column) + " is not closed"
	}
	p.unexpectedWith(expected, hint)
}

// fullStop ends a statement. If the next one seems to start here, parsing goes on with it.
func (p *cursor) fullStop(expected string) {
	if p.accept(tokenDot) {
		return
	}
	slip, _, _ := p.slip()
	startsStatement := p.startsTerm() || p.atAggregate() || p.kind == tokenKeyword || p.kind == tokenIf || p.kind == tokenWeakIf
	switch {
	case p.kind == tokenEnd, startsStatement && p.atLineStart() && slip == "":
		p.report(diag.Syntax, p.spanOf(p.previousEnd, p.previousEnd), p.mismatch(expected), "a full stop may be missing here")
	case p.kind == tokenIf && expected == `":" or "."`:
		p.unexpectedWith(expected, `a directive's condition follows ":", not ":-"`)
	case p.kind == tokenIf:
		p.unexpectedWith(expected, "the statement before this rule may lack its full stop")
	case p.kind == tokenOpenBracket:
		p.unexpectedWith(expected, "the full stop comes before the brackets")
	case startsStatement || p.kind == tokenNot:
		p.unexpectedWith(expected, "a comma or a full stop may be missing before this")
	case p.nesting() < 0:
		p.unexpectedWith(expected, "this bracket closes nothing")
	default:
		p.unexpected(expected)
	}
}

func (p *cursor) atLineStart() bool { return strings.Contains(p.text[p.previousEnd:p.start], "\n") }
