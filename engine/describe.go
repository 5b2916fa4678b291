package engine

import (
	"context"
	"slices"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/schema"
	"herbrand/engine/internal/syntax"
)

// Description is the result of Describe.
type Description struct {
	Schema
	// Dialect is Clingo or DLV.
	Dialect Dialect
	// Sources are those that were given and then those that were included, in UTF-8.
	Sources     []Source
	Diagnostics []Diagnostic
}

type (
	// Schema is what a program reads, defines and shows.
	Schema = schema.Schema
	// Signature is a predicate, a function or a part, with a sort for each argument.
	Signature = schema.Signature
	// Sort is a set of terms, as a union of shapes.
	Sort = schema.Sort
)

// Describe gives the predicates, constants, functions and parts of a program, with the terms that each can have.
// A faulty program is an error. It needs none of the facts, constants and functions that the program expects.
func Describe(ctx context.Context, sources []Source, options Options) (Description, error) {
	var described Description
	err := forOneCall(sources, options).do(ctx, options, func(c *call.Call) {
		text := options.text(sources)
		c.Files = new(diag.Files)
		text.Parsing.Files, text.Parsing.KeepTrees = c.Files, true
		parsed := syntax.Parse(text.Sources, text.Parsing, c.Budget, &c.Log)
		c.StopOnError()
		described.Schema, described.Dialect = schema.Of(parsed, c.Budget), Clingo
		if parsed.Dialect == syntax.DLV {
			described.Dialect = DLV
		}
		for _, file := range c.Files.All() {
			described.Sources = append(described.Sources, Source{Name: file.Name, Text: []byte(file.Text)})
		}
	})
	if err != nil {
		return Description{}, err
	}
	report, err := Check(ctx, sources, withStandIns(options, &described.Schema))
	if err != nil {
		return Description{}, err
	}
	if described.Diagnostics = report.Diagnostics; len(report.Diagnostics) > 0 && report.Diagnostics[0].Severity == "error" {
		return Description{}, &Error{Code: report.Diagnostics[0].Code, Diagnostics: report.Diagnostics}
	}
	return described, nil
}

// withStandIns gives a program what it expects from outside, so that the checks find only its own faults.
func withStandIns(options Options, expected *Schema) Options {
	one := Term{Integer: 1}
	options.Mute = append(slices.Clip(options.Mute), string(diag.UndefinedPredicate))
	options.Constants, options.Functions, options.CallBatch = map[string]Term{}, map[string]Function{}, nil
	for _, constant := range expected.Constants {
		if constant.Required {
			options.Constants[constant.Name] = one
		}
	}
	for _, function := range expected.Functions {
		options.Functions[function.Name] = func([]Term) ([]Term, error) { return []Term{one}, nil }
	}
	return options
}
