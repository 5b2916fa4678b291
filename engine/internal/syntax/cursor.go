package syntax

import (
	"math"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
)

// wholeText is the reach of a cursor that met no syntax error.
const wholeText = math.MaxInt

// cursor takes the tokens of a file one by one, and reports the faults that it is told of.
type cursor struct {
	scanner
	budget *budget.Budget
	files  *diag.Files
	file   *diag.File
	// previousEnd is where the last token that was taken ends.
	previousEnd int
	// plainlyDLV says that the text has something of DLV's that is no slip of a clingo user.
	plainlyDLV bool

	log diag.Log
	// onTrial makes the first syntax error the last.
	onTrial, stopped bool
	// reach counts the bytes before the first syntax error, and done those of the files already read.
	reach, done int
	firstFault  diag.Diagnostic
}

// abandon is the panic value that leaves a statement whose error is logged.
type abandon struct{}

func (p *cursor) next() {
	if p.dlv && p.kind == tokenKeyword && !p.plainlyDLV {
		p.plainlyDLV = listed(strings.ToLower(p.spelling()), dlvKeywords)
	}
	p.previousEnd = p.end
	p.scan()
	p.budget.Spend(1 + (p.end-p.previousEnd)>>4)
}

func (p *cursor) accept(kind tokenKind) bool {
	if p.kind != kind {
		return false
	}
	p.next()
	return true
}

// expect takes a token, or fails saying what was expected.
func (p *cursor) expect(kind tokenKind, expected string) {
	if !p.accept(kind) {
		p.unexpected(expected)
	}
}

// take returns the spelling of the token that it expects.
func (p *cursor) take(kind tokenKind, expected string) string {
	spelling := p.spelling()
	p.expect(kind, expected)
	return spelling
}

func (p *cursor) spanOf(start, end int) diag.Span {
	return diag.Span{Start: p.file.Base + diag.Pos(start), End: p.file.Base + diag.Pos(end)}
}

// span is that of the current token.
func (p *cursor) span() diag.Span { return p.spanOf(p.start, p.end) }

// since is the span from start to the end of the last token taken.
func (p *cursor) since(start int) diag.Span { return p.spanOf(start, p.previousEnd) }

// report logs an error. Only a syntax error counts against the dialect.
func (p *cursor) report(code diag.Code, span diag.Span, message, hint string) {
	p.log.Error(code, span, message, hint)
	if code == diag.Syntax && p.reach == wholeText {
		p.reach, p.firstFault = p.done+p.start, diag.Diagnostic{Span: span, Message: message, Hint: hint}
	}
	if p.log.Saturated() || code == diag.Limit || code == diag.Syntax && p.onTrial {
		p.stopped = true
	}
}

// fail logs an error and abandons the statement.
func (p *cursor) fail(code diag.Code, span diag.Span, message, hint string) {
	p.report(code, span, message, hint)
	panic(abandon{})
}

// skipStatement moves past the full stop of a faulty statement, and the brackets that may follow it.
// What is meant as a comment ends with its line.
func (p *cursor) skipStatement() {
	if rest := p.text[p.start:]; strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "# ") {
		p.end = lineEnd(p.text, p.start)
		p.next()
		return
	}
	for ended := false; !ended && p.kind != tokenEnd; p.next() {
		switch p.kind {
		case tokenDot:
			// A dot that text follows at once is more likely part of 1.5 or file.name.
			ended = classes[byteAt(p.text, p.end)] < classDigit
		case tokenOpenString:
			ended = strings.HasSuffix(strings.TrimSpace(p.spelling()), ".")
		case tokenQueryMark:
			ended = true
		}
	}
	if p.kind == tokenOpenBracket {
		for end := lineEnd(p.text, p.start); p.start < end && !p.accept(tokenCloseBracket); {
			p.next()
		}
	}
}
