// Package output writes a ground program as it is produced, with a writer per format.
//
// A writer sees the ground program and its symbols, and of the text only the Origins for its messages.
// Rules arrive in batches while grounding runs. What is only known at the end (theory
// atoms, costs, externals, the atoms to show) follows them, which every format allows.
// A writer drains the rules of the program, and changes nothing else in it.
package output

import (
	"io"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

type literal = propositional.Literal

// Writer writes one format. It is a ground.Sink.
type Writer interface {
	Rules()
	Completed(*symbol.Extension)
	// Finish writes the rest.
	Finish()
}

// WriteFailed is the panic value of a run whose destination fails. The engine recovers it.
type WriteFailed struct{ Err error }

// chunkSize is about how many bytes are written at a time. A chunk ends with a line.
const chunkSize = 120 << 10

// Stream is what all writers share.
type Stream struct {
	*term.Printer
	// Log takes the warnings about what a format cannot say, and Origins are what they point to.
	Log     *diag.Log
	Origins Origins

	program *propositional.Program
	// rules is where the rules to write are: the program, and at its end one that takes the writer's own.
	rules   *propositional.Program
	symbols *symbol.Table
	budget  *budget.Budget
	to      io.Writer
	// settled marks the atoms on which #external has no effect, or no further one.
	settled []bool

	reader    reader
	warned    [places]bool
	unchecked []term.ID
}

// NewStream returns a stream of a program that is about to be grounded.
func NewStream(program *propositional.Program, symbols *symbol.Table, to io.Writer, b *budget.Budget) *Stream {
	return &Stream{Printer: symbols.Terms.NewPrinter(), Log: &diag.Log{}, program: program, rules: program, symbols: symbols, budget: b, to: to, reader: potassco}
}

// batch returns the rules that wait to be written.
func (s *Stream) batch() *propositional.Cursor {
	s.settled = budget.Grow(s.budget, s.settled, s.rules.Atoms+1-len(s.settled))[:s.rules.Atoms+1]
	return s.rules.Rules()
}

// noteHead must be told of the head of every rule.
func (s *Stream) noteHead(head []literal) {
	for _, atom := range head {
		s.settled[atom] = true
	}
}

// Completed does nothing, for the formats that name their atoms at the end.
func (s *Stream) Completed(*symbol.Extension) {}

// endLine ends a line with text, and passes on a full chunk.
func (s *Stream) endLine(text string) {
	s.String(text)
	s.lineEnded()
}

func (s *Stream) lineEnded() {
	if len(s.Text) >= chunkSize {
		s.flush()
	}
}

func (s *Stream) flush() {
	if _, err := s.to.Write(s.Text); err != nil {
		panic(WriteFailed{err})
	}
	s.Text = s.Text[:0]
	s.budget.Checkpoint()
}

// numbers writes each number after a space.
func (s *Stream) numbers(numbers ...int64) {
	for _, n := range numbers {
		s.Room(0)
		text := append(s.Text, ' ')
		s.Text = text[:term.PutInteger(text[:cap(text)], len(text), n)]
	}
}

// eachVisible visits the extensions that answer sets show.
func (s *Stream) eachVisible(visit func(*symbol.Extension)) {
	for _, e := range s.symbols.Extensions {
		if e.Visible {
			s.budget.Blame = e.Source
			s.symbols.CheckEachPrintable(e)
			visit(e)
		}
	}
}

// eachShownAtom calls line for every atom that answer sets may show; print writes its text.
func (s *Stream) eachShownAtom(line func(condition literal, print func())) {
	s.eachVisible(func(e *symbol.Extension) {
		row := 0
		print := func() { s.Atom(&e.Predicate.Symbol, e.Tuple(row)) }
		for ; row < e.Len; row++ {
			line(literal(e.Word(row)), print)
		}
	})
}

func (s *Stream) eachShownTerm(line func(condition literal, print func())) {
	for _, shown := range s.symbols.ShownTerms {
		s.budget.Blame = shown.Source
		line(shown.Condition, func() { s.Term(shown.Term) })
	}
}
