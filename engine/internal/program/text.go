package program

import (
	"maps"
	"slices"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/rewrite"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Text is sources with the options that say what they mean. Every reading of it gives the same program.
type Text struct {
	Sources  []syntax.Source
	Parsing  syntax.Options
	Lowering rewrite.Options
	// Constants override #const.
	Constants map[string]value.Term
	// IntegerRange, if set, has the values of an integer variable without a domain.
	IntegerRange *[2]int64
	// Lazy says which constraints are left to the search.
	Lazy ground.LazyMode
	// WithBase are parts that are grounded together with base, and RepeatsBase says that later steps may have base too.
	WithBase    []value.Part
	RepeatsBase bool
}

// Including returns a way to fetch what #include asks for that fetches each file once, so that every reading sees the same.
func Including(fetch func(name, from string) (syntax.Source, error)) func(name, from string) (syntax.Source, error) {
	type inclusion struct {
		name, from string
		source     syntax.Source
	}
	var included []inclusion
	return func(name, from string) (syntax.Source, error) {
		for _, known := range included {
			if known.name == name && known.from == from {
				return known.source, nil
			}
		}
		source, err := fetch(name, from)
		if err == nil {
			included = append(included, inclusion{name, from, source})
		}
		return source, err
	}
}

func (t *Text) parsing() syntax.Options {
	parsing := t.Parsing
	parsing.Constants, parsing.MaxNesting = slices.Sorted(maps.Keys(t.Constants)), t.Lowering.MaxNesting
	return parsing
}

// lowering returns what every reading must agree on, or an explanation would be of another program.
func (t *Text) lowering(c *call.Call, terms *term.Store, incmode bool) rewrite.Options {
	lowering := t.Lowering
	lowering.Constants, lowering.Call = map[string]term.ID{}, c.Functions.Caller(terms)
	for _, name := range slices.Sorted(maps.Keys(t.Constants)) {
		if !syntax.IsName(name) {
			diag.RejectOption("constants: " + diag.Quote(name) + " is not a name")
		}
		constant := t.Constants[name]
		lowering.Constants[name] = value.InternerFor("constants."+name, terms, c.Budget).Term(&constant)
	}
	if incmode {
		lowering.With = []rewrite.Part{{Name: "check", Args: []term.ID{term.Small(0)}}}
	}
	for _, part := range t.WithBase {
		args := value.InternerFor("the part "+part.Name, terms, c.Budget).All(part.Args)
		lowering.With = append(lowering.With, rewrite.Part{Name: part.Name, Args: args})
	}
	return lowering
}

// repeatBase makes base a part like the others, if that is wanted. Lowering it has used up its first reading.
func (t *Text) repeatBase(c *call.Call, terms *term.Store, parts *rewrite.Parts) {
	if t.RepeatsBase {
		parts.AddBase(t.parseTrees(c, terms).Statements)
	}
}

func (t *Text) parseTrees(c *call.Call, terms *term.Store) *syntax.Program {
	parsing := t.parsing()
	parsing.Terms, parsing.KeepTrees = terms, true
	return syntax.Parse(t.Sources, parsing, c.Budget, &c.Log)
}

// AsWritten lowers the text of a program once more, into the same function tables. It has a rule for
// each fact of the text, and none of the rewritings that only save work.
func (t *Text) AsWritten(c *call.Call, p *Program, facts []*syntax.Facts, log *diag.Log) (*core.Program, *rewrite.Parts) {
	parsed := t.parseTrees(c, p.Terms)
	lowering := t.lowering(c, p.Terms, p.TakesSteps)
	lowering.Facts = facts
	base, parts := rewrite.LowerWithParts(parsed, lowering, c.Budget, log)
	t.repeatBase(c, p.Terms, parts)
	return base, parts
}
