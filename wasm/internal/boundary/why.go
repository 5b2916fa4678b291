package boundary

import (
	"github.com/mailru/easyjson/jlexer"
	"github.com/mailru/easyjson/jwriter"

	"herbrand/engine"
)

// bindings is an object whose keys keep the order of the rule's variables.
type bindings []engine.Binding

func (list bindings) MarshalEasyJSON(w *jwriter.Writer) {
	w.RawByte('{')
	for i, binding := range list {
		if i > 0 {
			w.RawByte(',')
		}
		w.String(binding.Name)
		w.RawByte(':')
		w.String(binding.Value)
	}
	w.RawByte('}')
}

func (list *bindings) UnmarshalEasyJSON(in *jlexer.Lexer) {
	readObject(in, func(name string) { *list = append(*list, engine.Binding{Name: name, Value: in.String()}) })
}

func instanceOf(i engine.Instance) instance {
	return instance{At: location(i.At), Source: i.Source, Bindings: i.Bindings, Part: i.Part}
}

func whyResult(found engine.Reasons) result {
	causeOf := func(c engine.Cause) cause {
		converted := cause{Kind: c.Kind, Because: c.Because, Note: c.Note}
		if c.Instance != nil {
			converted.Instance = new(instanceOf(*c.Instance))
		}
		return converted
	}
	r := outcomeResult(found.Outcome)
	r.Why = &reasons{Status: string(found.Status), Reasons: convert(found.Reasons, func(each engine.Reason) reason {
		return reason{Atom: each.Atom, Holds: each.Holds, Causes: convert(each.Causes, causeOf), Cut: each.Cut}
	})}
	return r
}

func clashResult(found engine.Clash) result {
	r := outcomeResult(found.Outcome)
	r.WhyUnsatisfiable = &clash{
		Status: string(found.Status), Assumptions: found.Assumptions, Instances: convert(found.Instances, instanceOf), Minimal: found.Minimal,
	}
	return r
}
