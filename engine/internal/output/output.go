// Package output writes a ground program as it is produced, with a writer per format.
//
// Rules arrive in batches while grounding runs. What is only known at the end
// (costs, externals, the atoms to show) follows them, which every format allows.
package output

import (
	"cmp"
	"io"
	"slices"

	"herbrand/engine/internal/budget"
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
	program *propositional.Program
	symbols *symbol.Table
	budget  *budget.Budget
	to      io.Writer
}

// NewStream returns a stream of a program that is about to be grounded.
func NewStream(program *propositional.Program, symbols *symbol.Table, to io.Writer, b *budget.Budget) *Stream {
	return &Stream{Printer: symbols.Terms.NewPrinter(), program: program, symbols: symbols, budget: b, to: to}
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

// costsByLevel groups costs, lowest level first.
func costsByLevel(costs []propositional.Cost) (levels [][]propositional.Cost) {
	slices.SortStableFunc(costs, func(a, b propositional.Cost) int { return cmp.Compare(a.Level, b.Level) })
	for start, end := 0, 0; start < len(costs); start = end {
		for end < len(costs) && costs[end].Level == costs[start].Level {
			end++
		}
		levels = append(levels, costs[start:end])
	}
	return levels
}
