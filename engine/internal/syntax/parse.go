// Package syntax reads program text: it decodes bytes, scans and parses them, and
// gives a tree that says what was written and nothing of what it means.
//
// One recursive-descent parser reads both dialects. The dlv dialect takes all of
// the clingo dialect's constructs, and differs where comments, strings, names and
// built-ins do. A faulty statement is reported and skipped, so one run finds
// several errors.
//
// The grammar is in layers, each of which holds the one below and knows nothing of those above:
// scanner, cursor, termParser, literalParser, statementParser, and parser, which has the files.
//
// Plain ground facts and rules are most of a large input. They go from bytes to the term
// store without tokens or a tree; anything else about a statement sends it back to
// the parser, which alone reports errors.
package syntax

import (
	"errors"
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

const (
	// MaxDepth bounds the nesting of terms in the text. Each operator of a chain such as 1+2+3 is a level.
	MaxDepth = 10000
	// MaxSize bounds the bytes of all sources together, before and after decoding.
	MaxSize = 1 << 30
)

var errNoSuchSource = errors.New("no source has this name")

// Source is one file, in any encoding that decode knows.
type Source struct {
	Name string
	Text []byte
}

// Options say how sources are read.
type Options struct {
	Dialect Dialect
	// PreferDLV makes Auto try the dlv dialect first.
	PreferDLV bool
	// KeepTrees gives every fact and ground rule a statement.
	KeepTrees bool
	// MaxNesting is -1 for none. A fact that passes it is left in the tree.
	MaxNesting int
	// Definitions such as "n=2*4" become overriding #const statements, placed last.
	Definitions []string
	// Constants are the names of the other constants that are given beside the program.
	Constants []string
	// Query wins over the program's own. Its "?" is optional.
	Query string
	// Include, if set, finds the file that an #include in the file from names.
	Include func(name, from string) (Source, error)
	// Files, if set, receives the decoded files, so that a limit that ends Parse can still be located.
	Files *diag.Files
	// Terms, if set, is the store that the text's terms go to.
	Terms *term.Store
}

// Parse reads sources as one program. If it logs an error, the program is incomplete.
func Parse(sources []Source, options Options, b *budget.Budget, log *diag.Log) *Program {
	if options.Files == nil {
		options.Files = &diag.Files{}
	}
	in := &input{Options: options, budget: b, log: log, byName: map[string]*diag.File{}, included: map[inclusion]included{}}
	for _, source := range sources {
		if file := in.add(source); file != nil {
			in.sources = append(in.sources, file)
		}
	}
	if options.Query != "" {
		in.query = in.Files.Add("<query>", normalizeLineEnds(options.Query))
	}
	p := in.parse()
	written := len(p.program.Statements)
	for _, definition := range options.Definitions {
		p.definitionOption(in.Files.Add("<constant>", normalizeLineEnds(definition)))
	}
	p.warnOfUnusedConstants(written)
	for _, diagnostic := range p.log.Diagnostics {
		log.Add(diagnostic)
	}
	p.program.Terms.Commit()
	return p.program
}

// input is what the attempts at each dialect share: every file is read and decoded once.
type input struct {
	Options
	budget   *budget.Budget
	log      *diag.Log
	sources  []*diag.File
	query    *diag.File
	byName   map[string]*diag.File
	included map[inclusion]included
	size     int
}

type inclusion struct{ name, from string }

type included struct {
	file *diag.File
	err  error
}

// parse returns the finished parser of the dialect that fits best.
func (in *input) parse() *parser {
	if in.Dialect != Auto {
		return newParser(in, in.Dialect).run()
	}
	preferred, other := Clingo, DLV
	if in.PreferDLV {
		preferred, other = DLV, Clingo
	}
	trial := newParser(in, preferred)
	trial.onTrial = true
	if trial.run().reach == wholeText {
		return trial
	}
	second := newParser(in, other).run()
	if second.reach == wholeText && !second.plainlyDLV {
		second.warnOfDialect(trial.firstFault)
	}
	if second.reach > trial.reach {
		return second
	}
	first := newParser(in, preferred).run()
	if second.reach == trial.reach && len(second.log.Diagnostics) < len(first.log.Diagnostics) {
		return second
	}
	return first
}

// warnOfDialect says where the dialect that was tried first failed: a slip there changes what the rest means.
func (p *parser) warnOfDialect(fault diag.Diagnostic) {
	chosen, other, change := "dlv", "clingo", "in dlv, 1-3 has no result and strings have no escapes"
	if !p.dlv {
		chosen, other, change = other, chosen, "in clingo, arithmetic can be negative and strings have escapes"
	}
	hint := change + "; if that is meant, set the dialect to " + chosen
	if fault.Hint != "" {
		hint = fault.Hint + ". As it is: " + hint
	}
	p.log.Warn(diag.Dialect, fault.Span, "the whole program is read as "+chosen+", because "+other+" cannot read this: "+fault.Message, hint)
}

// add decodes a source. It logs an error and returns nil for one that is too large or is not text.
func (in *input) add(source Source) *diag.File {
	if in.size+len(source.Text) > MaxSize {
		return in.refuseSize(source)
	}
	if format := foreignFormat(source.Text); format != "" {
		return in.refuse(source, diag.Syntax, "this file is "+format+", not plain text", "save or unpack the program as plain text")
	}
	text, guess := decode(source.Text, in.budget)
	if in.size+len(text) > MaxSize {
		return in.refuseSize(source)
	}
	if what, hint := toolOutput(text); what != "" {
		return in.refuse(source, diag.Syntax, "this file is "+what+", not a program's text", hint)
	}
	in.size += len(text)
	file := in.Files.Add(source.Name, text)
	in.byName[source.Name] = file
	if guess.message != "" {
		at := file.Base + diag.Pos(guess.offset)
		in.log.Warn(diag.Encoding, diag.Span{Start: at, End: at}, guess.message, "save the file as UTF-8")
	}
	return file
}

func (in *input) refuseSize(source Source) *diag.File {
	return in.refuse(source, diag.Limit, "the program text is larger than "+strconv.Itoa(MaxSize>>20)+" MiB", "")
}

func (in *input) refuse(source Source, code diag.Code, message, hint string) *diag.File {
	at := in.Files.Add(source.Name, "").Base
	in.log.Error(code, diag.Span{Start: at, End: at}, message, hint)
	return nil
}

// resolve finds the file of an #include. It returns neither file nor error for one that add refused.
func (in *input) resolve(name, from string) (*diag.File, error) {
	if file := in.byName[name]; file != nil {
		return file, nil
	}
	if in.Include == nil {
		return nil, errNoSuchSource
	}
	key := inclusion{name, from}
	found, known := in.included[key]
	if !known {
		var source Source
		if source, found.err = in.Include(name, from); found.err == nil {
			if found.file = in.byName[source.Name]; found.file == nil {
				found.file = in.add(source)
			}
		}
		in.included[key] = found
	}
	return found.file, found.err
}
