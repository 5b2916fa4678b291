package engine

import (
	"cmp"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/rewrite"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

const (
	defaultMemory = 1 << 30
	defaultDepth  = 1_000_000
)

// require ends the call unless an option is sound.
func require(sound bool, message string) {
	if !sound {
		diag.RejectOption(message)
	}
}

// choice returns the place of an option's value among those that it can have, and ends the call at another.
func choice[T ~string](option string, given T, values ...T) int {
	at := slices.Index(values, given)
	if at < 0 {
		message := option + " must be "
		for i, value := range values[1:] {
			if i > 0 && i == len(values)-2 {
				message += " or "
			} else if i > 0 {
				message += ", "
			}
			message += diag.Quote(string(value))
		}
		diag.RejectOption(message)
	}
	return at
}

// check rejects faulty options of a program.
func (o *Options) check() {
	choice("dialect", o.Dialect, "", Auto, Clingo, DLV)
	choice("lazy", o.Lazy, "", AutoLazy, AlwaysLazy, NeverLazy)
	require(o.MaxNesting == nil || *o.MaxNesting >= 0, "maxNesting must be 0 or more")
	require(o.MaxInt == nil || *o.MaxInt >= 0 && *o.MaxInt <= term.MaxInteger, "maxInt must be from 0 to 2^53-1")
	require(o.MaxInt == nil || o.Dialect != Clingo, `maxInt belongs to the dialect "dlv", not "clingo"`)
	require(o.MaxList == nil || *o.MaxList >= 0, "maxList must be 0 or more")
	r := o.IntegerRange
	require(r == nil || -term.MaxInteger <= r[0] && r[0] <= r[1] && r[1] <= term.MaxInteger, "integerRange must be [min, max] with min <= max, within ±(2^53-1)")
	for _, code := range o.Mute {
		if !slices.Contains(diag.Warnings[:], diag.Code(code)) {
			known := ""
			for _, warning := range diag.Warnings {
				known += ", " + string(warning)
			}
			diag.Fail(diag.Option, diag.Span{}, "mute: "+diag.Quote(code)+" is not the code of a warning", "the codes are"+known[1:])
		}
	}
}

// text returns sources with the options that say what they mean.
func (o *Options) text(sources []Source) program.Text {
	text := program.Text{
		Parsing:   syntax.Options{Definitions: o.Definitions, PreferDLV: o.PreferDLV},
		Lowering:  rewrite.Options{MaxNesting: core.NoBound, MaxInt: core.NoBound, MaxList: o.MaxList, AsClingo: o.AsClingo},
		Constants: o.Constants, IntegerRange: o.IntegerRange,
	}
	switch text.Lazy = ground.LazyAuto; o.Lazy {
	case AlwaysLazy:
		text.Lazy = ground.LazyAlways
	case NeverLazy:
		text.Lazy = ground.LazyNever
	}
	for _, source := range sources {
		text.Sources = append(text.Sources, syntax.Source(source))
	}
	if o.Dialect == Clingo {
		text.Parsing.Dialect = syntax.Clingo
	} else if o.Dialect == DLV || o.MaxInt != nil {
		text.Parsing.Dialect = syntax.DLV
	}
	if o.MaxNesting != nil {
		text.Lowering.MaxNesting = *o.MaxNesting
	}
	if o.MaxInt != nil {
		text.Lowering.MaxInt = *o.MaxInt
	}
	if include := o.Include; include != nil {
		text.Parsing.Include = program.Including(func(name, from string) (syntax.Source, error) {
			source, err := include(name, from)
			return syntax.Source(source), err
		})
	}
	return text
}

func (o *Options) facts() value.Tables { return value.Tables{Held: o.Facts, Streams: o.Streams} }

// forCall returns what a call is given: its own limits and listeners, and the rest of its session's options.
func (o *Options) forCall(own *Options) call.Options {
	given, kept := own.Limits, o.Limits
	options := call.Options{Functions: o.Functions, CallBatch: o.CallBatch, Limits: budget.Limits{
		Time: cmp.Or(given.Time, kept.Time), Memory: cmp.Or(given.MemoryBytes, kept.MemoryBytes, defaultMemory),
		Depth: cmp.Or(given.Depth, kept.Depth, defaultDepth), Atoms: cmp.Or(given.Atoms, kept.Atoms), Rules: cmp.Or(given.Rules, kept.Rules),
	}}
	for _, code := range o.Mute {
		options.Muted = append(options.Muted, diag.Code(code))
	}
	if progress := own.Progress; progress != nil {
		options.Progress = func(c *call.Call) { progress(progressOf(c)) }
	}
	if warn := own.Warn; warn != nil {
		options.Warn = func(warnings []diag.Diagnostic, files *diag.Files) { warn(publish(warnings, files)) }
	}
	return options
}
