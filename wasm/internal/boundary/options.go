package boundary

import (
	"errors"
	"math"
	"time"

	"github.com/mailru/easyjson/jlexer"

	"herbrand/engine"
)

// options are those of a request. A field of the engine's option types crosses under its own name, through
// the generated readEngineOption. The others here stand for what cannot cross as it is, such as a function.
type options struct {
	common           engine.Options
	solve            engine.SolveOptions
	consequences     engine.ConsequencesOptions
	query            engine.QueryOptions
	why              engine.WhyOptions
	whyUnsatisfiable engine.WhyUnsatisfiableOptions
	extend           engine.ExtendOptions

	// These say which events the host wants or answers.
	functions                                        []string
	batchCalls, include, earlyWarnings, improvements bool

	format    engine.Format
	reifySccs bool

	change engine.Change
	value  engine.Value
	parts  []engine.Part
}

func (o *options) UnmarshalEasyJSON(in *jlexer.Lexer) {
	readObject(in, func(key string) {
		if in.IsNull() {
			in.Skip()
		} else if !o.readEngineOption(key, in) && !o.readOwnOption(key, in) {
			in.AddError(&jlexer.LexerError{Offset: in.GetPos(), Reason: "unknown field", Data: key})
		}
	})
}

func (o *options) readOwnOption(key string, in *jlexer.Lexer) bool {
	switch key {
	case "facts":
		o.common.Streams = readTables(in)
	case "limits":
		var l limits
		l.UnmarshalEasyJSON(in)
		o.common.Limits = engine.Limits{Time: duration(l.TimeMs), MemoryBytes: l.MemoryBytes, Depth: l.Depth, Atoms: l.Atoms, Rules: l.Rules}
	case "functions":
		o.functions = readTexts(in)
	case "batchCalls":
		o.batchCalls = in.Bool()
	case "include":
		o.include = in.Bool()
	case "earlyWarnings":
		o.earlyWarnings = in.Bool()
	case "improvements":
		o.improvements = in.Bool()
	case "format":
		o.format = engine.Format(in.String())
	case "reifySccs":
		o.reifySccs = in.Bool()
	case "add":
		o.change.AddStreams = readTables(in)
	case "remove":
		o.change.RemoveStreams = readTables(in)
	case "value":
		o.value = engine.Value(in.String())
	case "parts":
		readArray(in, func() {
			var p part
			p.UnmarshalEasyJSON(in)
			o.parts = append(o.parts, engine.Part{Name: p.Name, Args: p.Args})
		})
	default:
		return false
	}
	return true
}

func (o *options) describesProgram() bool {
	return o.setsEngineProgram() || o.include || len(o.common.Streams)+len(o.functions) > 0
}

// share gives the options of every call those that all have.
func (o *options) share() {
	o.solve.Options, o.query.Options, o.why.Options, o.whyUnsatisfiable.Options, o.extend.Options = o.common, o.common, o.common, o.common, o.common
	o.consequences.SolveOptions = o.solve
	o.why.HasModel = o.why.Model != nil
}

func readObject(in *jlexer.Lexer, readField func(key string)) {
	for in.Delim('{'); !in.IsDelim('}'); in.WantComma() {
		key := in.String()
		in.WantColon()
		readField(key)
	}
	in.Delim('}')
}

func readArray(in *jlexer.Lexer, readElement func()) {
	for in.Delim('['); !in.IsDelim(']'); in.WantComma() {
		readElement()
	}
	in.Delim(']')
}

// readTexts never returns nil, since an empty filter is not the same as none.
func readTexts(in *jlexer.Lexer) []string {
	texts := []string{}
	readArray(in, func() { texts = append(texts, in.String()) })
	return texts
}

func readIntegers(in *jlexer.Lexer) []int64 {
	integers := []int64{}
	readArray(in, func() { integers = append(integers, in.Int64()) })
	return integers
}

func readPair(in *jlexer.Lexer) *[2]int64 {
	integers := readIntegers(in)
	if len(integers) != 2 {
		in.AddError(errors.New("a range must be [min, max]"))
		return nil
	}
	return (*[2]int64)(integers)
}

func readConstants(in *jlexer.Lexer) map[string]engine.Term {
	constants := map[string]engine.Term{}
	readObject(in, func(name string) {
		var value term
		value.UnmarshalEasyJSON(in)
		constants[name] = engine.Term(value)
	})
	return constants
}

func readTables(in *jlexer.Lexer) map[string]engine.Rows {
	streams := map[string]engine.Rows{}
	readObject(in, func(name string) { streams[name] = rows(in.Raw()).each })
	return streams
}

func readAssumptions(in *jlexer.Lexer) (all []engine.Assumption) {
	readArray(in, func() {
		var a assumption
		a.UnmarshalEasyJSON(in)
		all = append(all, engine.Assumption{Atom: atomOf(a.Atom), Not: a.Not})
	})
	return all
}

func readAtom(in *jlexer.Lexer) engine.Atom {
	var t term
	t.UnmarshalEasyJSON(in)
	return atomOf(t)
}

// atomOf takes a string for the text of an atom.
func atomOf(t term) engine.Atom {
	if t.Kind == engine.StringTerm {
		return engine.Atom{Text: t.Text}
	}
	return engine.Atom{Term: (*engine.Term)(&t)}
}

// duration rounds up, since zero is no limit, and stays clear of overflow.
func duration(milliseconds float64) time.Duration {
	const century = float64(100 * 365 * 24 * time.Hour)
	return time.Duration(max(-century, min(math.Ceil(milliseconds*float64(time.Millisecond)), century)))
}
