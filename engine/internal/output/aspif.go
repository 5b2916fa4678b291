package output

import (
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

type aspif struct {
	*Stream
	// lengthWidth is how many digits the last name's length had.
	lengthWidth int
}

// Aspif returns a writer of clingo's intermediate format. A fact is only an output statement.
func Aspif(s *Stream) Writer {
	s.String("asp 1 0 0\n")
	return &aspif{Stream: s, lengthWidth: 1}
}

// literalWidth is the most that a literal and its space take.
const literalWidth = 12

func (w *aspif) Rules() {
	for rule := w.batch(); rule.Next(); w.lineEnded() {
		w.noteHead(rule.Head)
		if rule.Kind == propositional.Weighted {
			w.weighted(&rule.Rule)
			continue
		}
		w.Room(literalWidth * (len(rule.Head) + len(rule.Body) + 3))
		text, at := w.Text[:cap(w.Text)], len(w.Text)
		text[at], text[at+1], text[at+2] = '1', ' ', '0'+byte(rule.Kind)
		at += 3
		for part, literals := 0, rule.Head; ; part, literals = 1, rule.Body {
			if text[at] = ' '; len(literals) < 10 {
				text[at+1] = '0' + byte(len(literals))
				at += 2
			} else {
				at = term.PutInteger(text, at+1, int64(len(literals)))
			}
			for _, l := range literals {
				text[at], text[at+1] = ' ', '-'
				if atom := uint32(l.Atom()); atom < term.EightDigits {
					at += 1 + int(uint32(l)>>31)
					word, length := term.Digits(atom)
					term.PutWord((*[8]byte)(text[at:]), word)
					at += length
				} else {
					at = term.PutInteger(text, at+1, int64(l))
				}
			}
			if part == 1 {
				break
			}
			// The body's type: a conjunction.
			text[at], text[at+1] = ' ', '0'
			at += 2
		}
		text[at] = '\n'
		w.Text = text[:at+1]
	}
	w.rules.Drain()
}

func (w *aspif) weighted(rule *propositional.Rule) {
	w.checkSum(rule)
	w.String("1 0 1")
	w.numbers(int64(rule.Head[0]), 1, rule.Bound(), int64(len(rule.Body)))
	for i, l := range rule.Body {
		w.numbers(int64(l), rule.Weight(i))
	}
	w.String("\n")
}

func (w *aspif) Finish() {
	w.beginEnding(w)
	if w.program.Integers != nil {
		w.integers()
	}
	w.costs()
	for _, external := range w.externals() {
		w.String("5")
		w.numbers(int64(external.Atom), int64(external.Value))
		w.endLine("\n")
	}
	for _, h := range w.program.Heuristics {
		w.String("7")
		w.numbers(int64(h.Modifier), int64(h.Atom), h.Bias, h.Priority)
		w.endWithList(h.Condition)
	}
	for _, edge := range w.program.Edges {
		w.String("8")
		w.numbers(int64(edge.From), int64(edge.To))
		w.endWithList(edge.Condition)
	}
	if atoms := w.projected(w); len(atoms) > 0 {
		w.String("3")
		w.endWithList(atoms)
	}
	w.eachVisible(func(e *symbol.Extension) {
		for row := range e.Len {
			start := w.beginName()
			w.Atom(&e.Predicate.Symbol, e.Tuple(row))
			w.endName(start, literal(e.Word(row)))
		}
	})
	w.eachShownTerm(func(condition literal, print func()) {
		start := w.beginName()
		print()
		w.endName(start, condition)
	})
	w.String("0\n")
	w.checkCosts(true)
	w.checkHeuristics()
	w.checkTerms(false)
	w.flush()
}

func (w *aspif) endWithList(literals []literal) {
	w.numbers(int64(len(literals)))
	for _, l := range literals {
		w.numbers(int64(l))
	}
	w.endLine("\n")
}

func (w *aspif) costs() {
	for _, level := range w.costsByLevel(w) {
		w.String("2")
		w.numbers(level[0].Level, int64(len(level)))
		for _, cost := range level {
			w.numbers(int64(cost.Literal), cost.Weight)
		}
		w.endLine("\n")
	}
}

// beginName starts an output statement. Its name's length comes before the name, so
// room is left for as many digits as last time.
func (w *aspif) beginName() (start int) {
	w.Room(0)
	w.Text = append(w.Text, '4', ' ')
	w.Text = w.Text[:len(w.Text)+w.lengthWidth+1]
	return len(w.Text)
}

func (w *aspif) endName(start int, condition literal) {
	w.Room(literalWidth)
	text, end := w.Text[:cap(w.Text)], len(w.Text)
	length, width := end-start, 1
	for limit := 10; limit <= length; limit *= 10 {
		width++
	}
	if shift := width - w.lengthWidth; shift != 0 {
		copy(text[start+shift:], text[start:end])
		start, end, w.lengthWidth = start+shift, end+shift, width
	}
	text[start-1] = ' '
	for at := start - 2; width > 0; at, width, length = at-1, width-1, length/10 {
		text[at] = '0' + byte(length%10)
	}
	if condition == symbol.Fact {
		text[end], text[end+1], text[end+2] = ' ', '0', '\n'
		end += 3
	} else {
		text[end], text[end+1], text[end+2] = ' ', '1', ' '
		end = term.PutInteger(text, end+3, int64(condition)) + 1
		text[end-1] = '\n'
	}
	w.Text = text[:end]
	w.lineEnded()
}
