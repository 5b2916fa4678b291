package syntax

import (
	"math"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// wholeText is the reach of a parser that met no syntax error.
const wholeText = math.MaxInt

// parser is one attempt to read all files in one dialect.
type parser struct {
	scanner
	input   *input
	budget  *budget.Budget
	program *Program
	log     diag.Log

	// queue holds the files to read, each once; #include adds to it.
	queue  []queuedFile
	queued map[*diag.File]bool
	file   *diag.File
	// part takes the statements that are read, and is nil in base.
	part   *Part
	called map[string]bool
	// previousEnd is where the last token that was taken ends.
	previousEnd int
	// nextQuestion is the offset of the next "?", if it is not behind the statement being read.
	nextQuestion int
	// noQueryBefore is where the last vain search for a query's "?" ended.
	noQueryBefore int
	depth         int
	inAggregate   bool
	inTheoryTerm  bool

	// onTrial makes the first syntax error the last.
	onTrial, stopped bool
	// reach counts the bytes before the first syntax error, and done those of the files already read.
	reach, done int
	firstFault  diag.Diagnostic
	// plainlyDLV says that the text has something of DLV's that is no slip of a clingo user.
	plainlyDLV bool
	// constants are those in the trees, repeats included. They are kept only if some are given beside the program.
	constants []string

	facts      factReader
	terms      budget.Pool[Term]
	literals   budget.Pool[Literal]
	aggregates budget.Pool[Aggregate]
	statements budget.Pool[Statement]
	termLists  listPool[*Term]
	bodies     listPool[*Literal]
	elements   listPool[Element]
	relations  listPool[term.Relation]
}

// queuedFile starts in the part of its #include.
type queuedFile struct {
	file *diag.File
	part *Part
}

// abandon is the panic value that leaves a statement whose error is logged.
type abandon struct{}

func newParser(in *input, dialect Dialect) *parser {
	p := &parser{input: in, budget: in.budget, reach: wholeText, queued: map[*diag.File]bool{}, called: map[string]bool{}}
	p.dlv, p.log.Muted = dialect == DLV, in.log.Muted
	p.program = &Program{Dialect: dialect, Files: in.Files, Terms: in.Terms}
	if in.Terms == nil {
		p.program.Terms = term.NewStore(in.budget)
	}
	p.facts = newFactReader(p.program, in.MaxNesting, in.budget)
	for _, file := range in.sources {
		p.enqueue(file)
	}
	return p
}

func (p *parser) enqueue(file *diag.File) {
	switch {
	case p.queued[file]:
	case isAspif(file.Text):
		if p.queued[file] = true; p.program.Aspif != nil {
			at := diag.Span{Start: file.Base, End: file.Base + diag.Pos(lineEnd(file.Text, 0))}
			p.log.Error(diag.Unsupported, at, "only one source can be aspif, since each numbers its atoms in its own way", "ground the programs together")
		}
		p.program.Aspif = file
	default:
		p.queued[file] = true
		p.queue = append(p.queue, queuedFile{file, p.part})
		// As in clingo, the end of a file is a return to base.
		p.part = nil
	}
}

func (p *parser) run() *parser {
	for i := 0; i < len(p.queue) && !p.stopped; i++ {
		p.open(p.queue[i].file)
		p.part = p.queue[i].part
		for !p.attempt(p.readStatements) && !p.stopped {
			p.skipStatement()
		}
		p.done += len(p.text) + 1
	}
	if p.input.query != nil && !p.stopped {
		p.open(p.input.query)
		p.attempt(p.queryOption)
	}
	return p
}

func (p *parser) open(file *diag.File) {
	p.file, p.nextQuestion, p.noQueryBefore = file, -1, 0
	p.scanner = scanner{text: file.Text, dlv: p.dlv, queryMark: -1}
	p.next()
}

// attempt reports whether read ended without abandoning a statement.
func (p *parser) attempt(read func()) (finished bool) {
	defer func() {
		if !finished {
			if cause := recover(); cause != (abandon{}) {
				panic(cause)
			}
		}
	}()
	p.depth, p.inAggregate, p.inTheoryTerm = 0, false, false
	read()
	return true
}

func (p *parser) readStatements() {
	for p.kind != tokenEnd && !p.stopped {
		if p.part == nil && !p.input.KeepTrees {
			if end := p.facts.read(&p.scanner, p.file.Base); end > p.start {
				p.end = end
				if p.next(); p.kind == tokenEnd {
					return
				}
			}
		}
		p.budget.Blame = p.span()
		p.statement()
	}
}

// skipStatement moves past the full stop of a faulty statement, and the brackets that may follow it.
// What is meant as a comment ends with its line.
func (p *parser) skipStatement() {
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

func (p *parser) next() {
	if p.dlv && p.kind == tokenKeyword && !p.plainlyDLV {
		p.plainlyDLV = listed(strings.ToLower(p.spelling()), dlvKeywords)
	}
	p.previousEnd = p.end
	p.scan()
	p.budget.Spend(1 + (p.end-p.previousEnd)>>4)
}

func (p *parser) accept(kind tokenKind) bool {
	if p.kind != kind {
		return false
	}
	p.next()
	return true
}

// expect takes a token, or fails saying what was expected.
func (p *parser) expect(kind tokenKind, expected string) {
	if !p.accept(kind) {
		p.unexpected(expected)
	}
}

// take returns the spelling of the token that it expects.
func (p *parser) take(kind tokenKind, expected string) string {
	spelling := p.spelling()
	p.expect(kind, expected)
	return spelling
}

func (p *parser) spanOf(start, end int) diag.Span {
	return diag.Span{Start: p.file.Base + diag.Pos(start), End: p.file.Base + diag.Pos(end)}
}

// span is that of the current token.
func (p *parser) span() diag.Span { return p.spanOf(p.start, p.end) }

// since is the span from start to the end of the last token taken.
func (p *parser) since(start int) diag.Span { return p.spanOf(start, p.previousEnd) }

// report logs an error. Only a syntax error counts against the dialect.
func (p *parser) report(code diag.Code, span diag.Span, message, hint string) {
	p.log.Error(code, span, message, hint)
	if code == diag.Syntax && p.reach == wholeText {
		p.reach, p.firstFault = p.done+p.start, diag.Diagnostic{Span: span, Message: message, Hint: hint}
	}
	if p.log.Saturated() || code == diag.Limit || code == diag.Syntax && p.onTrial {
		p.stopped = true
	}
}

// fail logs an error and abandons the statement.
func (p *parser) fail(code diag.Code, span diag.Span, message, hint string) {
	p.report(code, span, message, hint)
	panic(abandon{})
}
