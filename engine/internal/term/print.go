package term

import "herbrand/engine/internal/budget"

// Printer writes terms as text, without spaces.
type Printer struct {
	// Text is what has been written; its owner may take it or cut it at any time.
	Text []byte
	// RawStrings leaves strings unescaped, as DLV does.
	RawStrings bool

	store  *Store
	open   []openTerm
	single [1]ID
}

// openTerm is a term of which some arguments are still to be printed.
type openTerm struct {
	rest   []ID
	closer byte
}

// slack is the room that is kept free for punctuation and one number.
const slack = 32

// NewPrinter returns a printer with no text.
func (s *Store) NewPrinter() *Printer { return &Printer{store: s} }

// Room makes sure that n bytes and one number can be appended to Text within the memory limit.
func (p *Printer) Room(n int) {
	if len(p.Text)+n+slack > cap(p.Text) {
		p.grow(n)
	}
}

// Inlined, grow would make Room too large to inline.
//
//go:noinline
func (p *Printer) grow(n int) { p.Text = budget.Grow(p.store.budget, p.Text, n+256) }

// String writes text as it is.
func (p *Printer) String(text string) {
	p.Room(len(text))
	p.Text = append(p.Text, text...)
}

// Integer writes a number.
func (p *Printer) Integer(n int64) {
	p.Room(0)
	p.Text = p.Text[:PutInteger(p.Text[:cap(p.Text)], len(p.Text), n)]
}

// Atom writes name(args), or just the name if there are none.
func (p *Printer) Atom(symbol *Symbol, args []ID) {
	p.Room(len(symbol.Name))
	text, at := p.Text[:cap(p.Text)], len(p.Text)
	if symbol.Negated {
		text[at] = '-'
		at++
	}
	// Names are short, and in WebAssembly copy is a call.
	for i := range len(symbol.Name) {
		text[at+i] = symbol.Name[i]
	}
	if at += len(symbol.Name); len(args) == 0 {
		p.Text = text[:at]
		return
	}
	text[at] = '('
	p.Text = text[:at+1]
	p.terms(args, ')')
}

// Term writes a term.
func (p *Printer) Term(id ID) {
	p.single[0] = id
	p.terms(p.single[:], 0)
	p.Text = p.Text[:len(p.Text)-1]
}

// closeSingleton is the closer of a tuple of one, which is written (a,).
const closeSingleton = ','

// terms writes one or more terms with commas between them, and then closer.
func (p *Printer) terms(rest []ID, closer byte) {
	s, open := p.store, p.open[:0]
	text, at, work := p.Text[:cap(p.Text)], len(p.Text), 0
	for {
		id := rest[0]
		rest = rest[1:]
		// Besides this term, there must be room to close all that are open.
		if work++; at+2*(slack+len(open)) > len(text) || work > 1<<12 {
			p.Text = text[:at]
			p.Room(2 * (slack + len(open)))
			s.budget.Spend(work)
			text, work = p.Text[:cap(p.Text)], 0
		}
		if id.IsSmall() && id < 2*EightDigits {
			word, length := Digits(uint32(id >> 1))
			PutWord((*[8]byte)(text[at:]), word)
			at += length
		} else if id.IsSmall() {
			at = PutInteger(text, at, id.SmallValue())
		} else if table := s.TableOf(id); table.Arity > 0 {
			if len(table.opener) > slack {
				p.Text = text[:at]
				p.Room(len(table.opener))
				text = p.Text[:cap(p.Text)]
			}
			for i := range len(table.opener) {
				text[at+i] = table.opener[i]
			}
			at, open = at+len(table.opener), append(open, openTerm{rest, closer})
			rest, closer = s.cells[id>>1+rowHeader:][:table.Arity], table.closer
			continue
		} else if row := s.cells[id>>1+rowHeader:]; table == s.constants && row[1]-1 < slack {
			for _, c := range s.text[row[0]:][:row[1]] {
				text[at] = c
				at++
			}
		} else {
			p.Text = text[:at]
			p.leaf(id, table)
			p.Room(2 * len(open))
			text, at = p.Text[:cap(p.Text)], len(p.Text)
		}
		for len(rest) == 0 || closer == ']' && rest[0] == EmptyList {
			if text[at] = closer; closer == closeSingleton {
				at++
				text[at] = ')'
			}
			if at++; len(open) == 0 {
				p.Text, p.open = text[:at], open
				s.budget.Spend(work)
				return
			}
			rest, closer, open = open[len(open)-1].rest, open[len(open)-1].closer, open[:len(open)-1]
		}
		// What is left of a list is its tail.
		if text[at] = ','; closer == ']' {
			if cell := s.Cons.Match(rest[0]); cell != nil {
				rest = cell
			} else {
				text[at] = '|'
			}
		}
		at++
	}
}

func (p *Printer) leaf(id ID, table *Table) {
	switch table.Kind {
	case KindConstant:
		name := p.store.leafText(id)
		if name == "" {
			name = "()"
		}
		p.Room(len(name))
		if table.Negated {
			p.Text = append(p.Text, '-')
		}
		p.Text = append(p.Text, name...)
	case KindString:
		p.quoted(p.store.leafText(id))
	case KindInteger:
		value, _ := p.store.IntegerValue(id)
		p.Integer(value)
	default:
		p.String([...]string{KindInfimum: "#inf", KindList: "[]", KindSet: "{}", KindSupremum: "#sup"}[table.Kind])
	}
}

func (p *Printer) quoted(content string) {
	p.Room(2 * len(content))
	p.store.budget.Spend(len(content) / 8)
	text := append(p.Text, '"')
	for i := range len(content) {
		switch c := content[i]; {
		case c == '\n':
			text = append(text, '\\', 'n')
		case c == '"' || c == '\\' && !p.RawStrings:
			text = append(text, '\\', c)
		default:
			text = append(text, c)
		}
	}
	p.Text = append(text, '"')
}
