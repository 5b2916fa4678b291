package boundary

import (
	"github.com/mailru/easyjson/jlexer"
	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// description is written by hand: generated code would need a copy of each of its types, at twice the size.
type description engine.Description

func (d *description) MarshalEasyJSON(w *jwriter.Writer) {
	w.RawString(`{"dialect":`)
	w.String(string(d.Dialect))
	writeArray(w, `,"sources":`, len(d.Sources), func(i int) {
		writeName(w, d.Sources[i].Name)
		w.RawString(`,"text":`)
		w.String(string(d.Sources[i].Text))
		w.RawByte('}')
	})
	writeSignatures(w, `,"predicates":`, d.Predicates)
	writeSignatures(w, `,"functions":`, d.Functions)
	writeSignatures(w, `,"parts":`, d.Parts)
	writeArray(w, `,"constants":`, len(d.Constants), func(i int) {
		writeName(w, d.Constants[i].Name)
		writeFlag(w, `,"required":true`, d.Constants[i].Required)
		writeSort(w, `,"sort":`, d.Constants[i].Sort)
		w.RawByte('}')
	})
	writeSort(w, `,"shownTerms":`, d.ShownTerms)
	w.RawByte('}')
}

func (*description) UnmarshalEasyJSON(in *jlexer.Lexer) { in.SkipRecursive() }

func writeSignatures(w *jwriter.Writer, lead string, signatures []engine.Signature) {
	writeArray(w, lead, len(signatures), func(i int) {
		s := &signatures[i]
		writeName(w, s.Name)
		writeFlag(w, `,"negated":true`, s.Negated)
		writeFlag(w, `,"shown":true`, s.Shown)
		writeFlag(w, `,"external":true`, s.External)
		if writeSorts(w, `,"columns":`, s.Columns); s.Input != nil {
			writeSorts(w, `,"input":`, s.Input)
		}
		w.RawByte('}')
	})
}

func writeSorts(w *jwriter.Writer, lead string, sorts []engine.Sort) {
	writeArray(w, lead, len(sorts), func(i int) { writeSort(w, "", sorts[i]) })
}

func writeSort(w *jwriter.Writer, lead string, sort engine.Sort) {
	writeArray(w, lead, len(sort), func(i int) {
		writeName(w, sort[i].Name)
		w.RawString(`,"kind":`)
		w.String(string(sort[i].Kind))
		writeFlag(w, `,"negated":true`, sort[i].Negated)
		writeSorts(w, `,"args":`, sort[i].Args)
		w.RawByte('}')
	})
}

// writeName opens an object with its name.
func writeName(w *jwriter.Writer, name string) {
	w.RawString(`{"name":`)
	w.String(name)
}

func writeFlag(w *jwriter.Writer, field string, set bool) {
	if set {
		w.RawString(field)
	}
}
