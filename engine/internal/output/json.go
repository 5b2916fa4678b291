package output

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/symbol"
)

type jsonWriter struct {
	*Stream
	// separator goes before the next item of the open array.
	separator string
	name      []byte
}

// JSON returns a writer of one JSON object, with an item a line. docs/output.md gives its fields.
func JSON(s *Stream) Writer {
	s.reader = javaScript
	s.String(`{"version":1,"rules":[`)
	return &jsonWriter{Stream: s, separator: "\n"}
}

func (w *jsonWriter) item(opening string) {
	w.endLine(w.separator)
	w.String(opening)
	w.separator = ",\n"
}

func (w *jsonWriter) nextArray(name string) {
	w.String("\n],\"" + name + `":[`)
	w.separator = "\n"
}

func (w *jsonWriter) array(length int, item func(i int) int64) {
	w.String("[")
	for i := range length {
		if i > 0 {
			w.String(",")
		}
		w.Integer(item(i))
	}
	w.String("]")
}

func (w *jsonWriter) literals(literals []literal) {
	w.array(len(literals), func(i int) int64 { return int64(literals[i]) })
}

func (w *jsonWriter) field(name string, value int64) {
	w.String(name)
	w.Integer(value)
}

// condition ends an item with the literals under which it applies.
func (w *jsonWriter) condition(l literal) {
	if w.String(`,"condition":[`); l != symbol.Fact {
		w.Integer(int64(l))
	}
	w.String("]}")
}

func (w *jsonWriter) Rules() {
	w.refuseTheoryAtoms("json")
	for rule := w.batch(); rule.Next(); w.String("}") {
		w.noteHead(rule.Head)
		w.item(`{"head":`)
		w.literals(rule.Head)
		w.String(`,"body":`)
		w.literals(rule.Body)
		switch rule.Kind {
		case propositional.Choice:
			w.String(`,"choice":true`)
		case propositional.Weighted:
			for i := range rule.Body {
				w.checkNumber(inSum, "an aggregate's weight", rule.Weight(i))
			}
			w.checkNumber(inSum, "an aggregate's bound", rule.Bound())
			w.String(`,"weights":`)
			w.array(len(rule.Body), rule.Weight)
			w.field(`,"bound":`, rule.Bound())
		}
	}
	w.rules.Drain()
}

func (w *jsonWriter) Finish() {
	w.beginEnding(w)
	w.nextArray("costs")
	for _, cost := range w.program.Costs {
		w.item("{")
		w.field(`"weight":`, cost.Weight)
		w.field(`,"level":`, cost.Level)
		w.condition(cost.Literal)
	}
	w.nextArray("externals")
	for _, external := range w.externals() {
		w.item("{")
		w.field(`"atom":`, int64(external.Atom))
		w.String(`,"value":"` + propositional.ExternalValues[external.Value] + `"}`)
	}
	w.nextArray("heuristics")
	for _, h := range w.program.Heuristics {
		w.item(`{"modifier":"` + propositional.Modifiers[h.Modifier])
		w.field(`","atom":`, int64(h.Atom))
		w.field(`,"bias":`, h.Bias)
		w.field(`,"priority":`, h.Priority)
		w.String(`,"condition":`)
		w.literals(h.Condition)
		w.String("}")
	}
	w.edges()
	if len(w.program.Projected) > 0 {
		w.nextArray("projected")
		for _, atom := range w.undecidedProjected() {
			w.item("")
			w.Integer(int64(atom))
		}
	}
	w.nextArray("show")
	w.eachShownAtom(w.show)
	w.eachShownTerm(w.show)
	w.field("\n],\"atoms\":", int64(w.program.Atoms))
	w.String("}\n")
	w.flush()
}

func (w *jsonWriter) edges() {
	if len(w.program.Edges) == 0 {
		return
	}
	w.nextArray("edges")
	for _, edge := range w.program.Edges {
		w.item("{")
		w.field(`"from":`, int64(edge.From))
		w.field(`,"to":`, int64(edge.To))
		w.String(`,"condition":`)
		w.literals(edge.Condition)
		w.String("}")
	}
	w.nextArray("nodes")
	for _, node := range w.symbols.Nodes {
		w.item("")
		w.quoted(func() { w.Term(node) })
	}
}

func (w *jsonWriter) show(condition literal, print func()) {
	w.item(`{"text":`)
	w.quoted(print)
	w.condition(condition)
}

// quoted makes a JSON string of what print writes.
func (w *jsonWriter) quoted(print func()) {
	const hex = "0123456789abcdef"
	w.String(`"`)
	start := len(w.Text)
	print()
	w.name, w.Text = append(budget.Grow(w.budget, w.name[:0], len(w.Text)-start), w.Text[start:]...), w.Text[:start]
	for _, c := range w.name {
		switch w.Room(0); {
		case c == '"' || c == '\\':
			w.Text = append(w.Text, '\\', c)
		case c < ' ':
			w.Text = append(w.Text, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			w.Text = append(w.Text, c)
		}
	}
	w.String(`"`)
}
