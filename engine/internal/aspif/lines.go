package aspif

import (
	"strconv"
	"strings"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// lines reads the fields of a file, a line at a time.
type lines struct {
	text string
	base diag.Pos
	// lineStart is where the line starts, and start and end bound the last field that was read.
	lineStart, start, end int
}

// largest bounds every number, so that a sum of two does not overflow.
const largest = 1<<62 - 1

// nextLine passes over empty lines, and reports whether there is another.
func (l *lines) nextLine() bool {
	for l.end < len(l.text) && l.text[l.end] <= ' ' {
		l.end++
	}
	l.lineStart = l.end
	return l.end < len(l.text)
}

// nextField moves to the start of the next field, and reports whether the line has one.
func (l *lines) nextField() bool {
	for l.end < len(l.text) && (l.text[l.end] == ' ' || l.text[l.end] == '\t') {
		l.end++
	}
	l.start = l.end
	return l.end < len(l.text) && l.text[l.end] != '\n'
}

func (l *lines) word() string {
	for l.nextField(); l.end < len(l.text) && l.text[l.end] > ' '; {
		l.end++
	}
	return l.text[l.start:l.end]
}

// number reads an integer from low to high.
func (l *lines) number(what string, low, high int64) int64 {
	l.nextField()
	text, i, sign, n := l.text, l.start, int64(1), int64(0)
	if i < len(text) && text[i] == '-' {
		sign, i = -1, i+1
	}
	first := i
	for ; i < len(text) && text[i]-'0' <= 9 && n <= largest/10; i++ {
		n = 10*n + int64(text[i]-'0')
	}
	if n *= sign; i == first || i < len(text) && text[i] > ' ' || n < low || n > high {
		l.word()
		l.unexpected(what)
	}
	l.end = i
	return n
}

// count reads how many fields or bytes follow.
func (l *lines) count(what string) int { return int(l.number(what, 0, int64(len(l.text)))) }

// name reads a length, a space and that many bytes.
func (l *lines) name() string {
	length := l.count("the length of a name")
	start := min(l.end+1, len(l.text))
	if end := start + length; end > len(l.text) || end < len(l.text) && l.text[end] > ' ' || strings.Contains(l.text[l.end:end], "\n") {
		l.fail(diag.Syntax, "the name that follows does not have "+strconv.Itoa(length)+" bytes")
	}
	l.start, l.end = start, start+length
	return l.text[l.start:l.end]
}

func (l *lines) endLine() {
	if l.nextField() {
		l.word()
		l.unexpected("the end of the line")
	}
}

func (l *lines) skipLine() {
	for l.end < len(l.text) && l.text[l.end] != '\n' {
		l.end++
	}
}

// line is the span of the line, as far as it has been read.
func (l *lines) line() diag.Span {
	return diag.Span{Start: l.base + diag.Pos(l.lineStart), End: l.base + diag.Pos(l.end)}
}

func (l *lines) unexpected(expected string) {
	found := "the end of the line"
	if l.end > l.start {
		found = diag.Quote(diag.Shorten(l.text[l.start:l.end]))
	}
	l.fail(diag.Syntax, "expected "+expected+", found "+found)
}

// fail ends the run at the last field.
func (l *lines) fail(code diag.Code, message string) {
	at := diag.Span{Start: l.base + diag.Pos(l.start), End: l.base + diag.Pos(l.end)}
	diag.Fail(code, at, message, "this file is read as aspif, because of its first line")
}

// directory keeps a word for each number that a file uses. Those are mostly dense, but need not be.
type directory struct {
	// dense has the words of the numbers below limit.
	dense  []int32
	limit  int64
	sparse relation.Table
	budget *budget.Budget
}

func newDirectory(fileSize int, b *budget.Budget) directory {
	return directory{limit: int64(fileSize / 4), sparse: relation.NewTable(1, b), budget: b}
}

// get returns 0 for a number that has no word.
func (d *directory) get(number int64) int32 {
	if number < int64(len(d.dense)) && number < d.limit {
		return d.dense[number]
	}
	if row := d.sparse.Find([]term.ID{term.ID(number)}, term.Positions(1)); row != relation.Missing {
		return d.sparse.Word(row)
	}
	return 0
}

func (d *directory) set(number int64, word int32) {
	if number >= d.limit {
		row, _ := d.sparse.Insert([]term.ID{term.ID(number)}, term.Positions(1))
		d.sparse.SetWord(row, word)
		return
	}
	d.dense = budget.Grow(d.budget, d.dense, int(number)+1-len(d.dense))
	d.dense = d.dense[:cap(d.dense)]
	d.dense[number] = word
}
