package value

import (
	"unsafe"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/term"
)

// Printer makes texts that share blocks of memory, since there may be millions.
type Printer struct {
	terms  *term.Printer
	budget *budget.Budget
	// batches counts the calls of Each. Blocks grow with it.
	batches int
}

// NewPrinter returns a printer for the terms of a program in either dialect.
func NewPrinter(terms *term.Store, dlv bool, b *budget.Budget) *Printer {
	p := &Printer{terms: terms.NewPrinter(), budget: b}
	p.terms.RawStrings = dlv
	return p
}

// Each returns count texts.
func (p *Printer) Each(count int, print func(p *term.Printer, i int)) []string {
	const blockSize = 64 << 10
	out, texts := p.terms, budget.Make[string](p.budget, count)
	for i := range texts {
		// Text that was handed out stays where it is; the printer goes on in what is left of the block.
		if out.Text = out.Text[len(out.Text):]; cap(out.Text) < 512 {
			out.Text = make([]byte, 0, min(blockSize, 1024+32*(count+p.batches)))
		}
		print(out, i)
		texts[i] = unsafe.String(unsafe.SliceData(out.Text), len(out.Text))
	}
	p.batches++
	return texts
}

// Key returns a text that is the same for equal terms, in whatever store they lie.
func Key(terms *term.Store, id term.ID) string {
	printer := terms.NewPrinter()
	printer.Term(id)
	return string(printer.Text)
}
