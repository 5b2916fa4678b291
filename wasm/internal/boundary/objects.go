package boundary

import (
	"maps"
	"slices"

	"github.com/mailru/easyjson/jlexer"
	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// These are objects whose keys have an order, which generated code would not keep. They are never read.
type (
	// tables has rows by predicate name, in the order of the names.
	tables map[string][][]engine.Term
	// values has the integer variables, in term order.
	values []engine.Assignment
	// bindings has a rule's variables, in the order in which they appear.
	bindings []engine.Binding
)

func (t tables) MarshalEasyJSON(w *jwriter.Writer) {
	w.RawByte('{')
	for i, name := range slices.Sorted(maps.Keys(t)) {
		writeKey(w, i, name)
		rows := t[name]
		writeArray(w, "", len(rows), func(j int) { termList(rows[j]).MarshalEasyJSON(w) })
	}
	w.RawByte('}')
}

func (list values) MarshalEasyJSON(w *jwriter.Writer) {
	w.RawByte('{')
	for i, assignment := range list {
		writeKey(w, i, assignment.Name)
		w.Int64(assignment.Value)
	}
	w.RawByte('}')
}

func (list bindings) MarshalEasyJSON(w *jwriter.Writer) {
	w.RawByte('{')
	for i, binding := range list {
		writeKey(w, i, binding.Name)
		w.String(binding.Value)
	}
	w.RawByte('}')
}

func (*tables) UnmarshalEasyJSON(in *jlexer.Lexer)   { in.SkipRecursive() }
func (*values) UnmarshalEasyJSON(in *jlexer.Lexer)   { in.SkipRecursive() }
func (*bindings) UnmarshalEasyJSON(in *jlexer.Lexer) { in.SkipRecursive() }

// writeArray writes some JSON that leads up to an array, and then that.
func writeArray(w *jwriter.Writer, lead string, count int, writeElement func(index int)) {
	w.RawString(lead)
	w.RawByte('[')
	for i := range count {
		writeComma(w, i)
		writeElement(i)
	}
	w.RawByte(']')
}

func writeComma(w *jwriter.Writer, index int) {
	if index > 0 {
		w.RawByte(',')
	}
}

func writeKey(w *jwriter.Writer, index int, key string) {
	writeComma(w, index)
	w.String(key)
	w.RawByte(':')
}
