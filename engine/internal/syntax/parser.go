package syntax

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// parser is one attempt to read all files in one dialect. It gives each statement to the fast reader
// of facts, or else to the grammar.
type parser struct {
	statementParser
	facts factReader
	input *input
	// queue holds the files to read, each once; #include adds to it.
	queue  []queuedFile
	queued map[*diag.File]bool
}

// queuedFile starts in the part of its #include.
type queuedFile struct {
	file *diag.File
	part *Part
}

func newParser(in *input, dialect Dialect) *parser {
	p := &parser{input: in, queued: map[*diag.File]bool{}}
	p.cursor = cursor{scanner: scanner{dlv: dialect == DLV}, budget: in.budget, files: in.Files, log: diag.Log{Muted: in.log.Muted}, reach: wholeText}
	p.called, p.notesConstants = map[string]bool{}, len(in.Constants)+len(in.Definitions) > 0
	p.solvesSums, p.onInclude = in.Dialect != Clingo, p.include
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

// definitionOption reads a definition that was given beside the program.
func (p *parser) definitionOption(file *diag.File) {
	programLog := p.log
	p.log = diag.Log{}
	p.open(file)
	p.attempt(func() {
		s := p.definition()
		s.Override = true
		p.finish(s, 0)
		p.expect(tokenEnd, "the end of the definition")
	})
	for _, fault := range p.log.Diagnostics {
		programLog.Error(diag.Option, fault.Span, "the constant "+quote(file.Text)+" is not a valid name=term: "+fault.Message, fault.Hint)
	}
	p.log = programLog
}

// include queues the file that an #include names.
func (p *parser) include(name string, at diag.Span) {
	if file, err := p.input.resolve(name, p.file.Name); err != nil {
		p.log.Error(diag.Syntax, at, "cannot include "+quote(name)+": "+err.Error(), "")
	} else if file != nil {
		p.enqueue(file)
	}
}
