// Package program reads a text into a program: parsed, lowered and checked, and ready to be grounded.
//
// It runs the stages from syntax to analysis in their order, and keeps their warnings, which each later
// call is given again. It also reads what is given beside the text, such as the atom of an assumption.
package program

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/given"
	"herbrand/engine/internal/rewrite"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/termination"
	"herbrand/engine/internal/value"
)

// Purpose is what a text is read for.
type Purpose struct {
	// Lasting says that the given facts may change, and that parts may be grounded later.
	Lasting bool
	// Extended says that parts are grounded on top of base.
	Extended bool
	// Relayed are guessed predicates whose given facts change.
	Relayed []term.Symbol
	// Query, if set, asks for the rules that answer a query, and only those that it needs.
	Query *Query
}

// Program is a text, lowered and checked.
type Program struct {
	// Program is the part base, or what of it a query needs.
	*core.Program
	Files diag.Files
	Parts *rewrite.Parts
	// Whole has the rules of base and a sample of each part that may be grounded, for the static checks.
	Whole *core.Program
	// LaterRules are those samples.
	LaterRules []*core.Rule
	// Mentioned has the predicates of all parts.
	Mentioned *core.Program
	// Unrestricted is base before magic sets, if they apply; needed then says whose facts matter.
	Unrestricted *core.Program
	needed       []bool
	// Incremental says that the text has #include <incmode>, and TakesSteps that its loop is to run.
	// A session that lasts, or has been extended, leaves the steps to its user.
	Incremental, TakesSteps bool
	// QueryStatement is the query as it is written, which may be lowered later.
	QueryStatement *syntax.Statement
	// Unsafe has the errors of a lasting program that only its query can make safe.
	Unsafe []diag.Diagnostic
	Given  given.Facts

	relays []relay
	// externals marks the predicates of DeclaresExternals, once that has been called.
	externals []bool
	// textWarnings are those of reading the text, and factWarnings those that also depend on the given facts.
	textWarnings, factWarnings []diag.Diagnostic
}

// Read reads a text, and ends the call if it has an error. The program is filled in as far as reading got.
func (p *Program) Read(c *call.Call, text *Text, facts value.Tables, purpose Purpose) {
	p.read(c, text, nil, purpose, func(parsed *syntax.Program) []*syntax.Facts {
		return p.Given.Take(facts, parsed, purpose.Lasting, c.Budget)
	})
}

// Succeed is Read, for a program that takes over the terms and the given facts of a lasting one.
// It also has the predicates of more facts.
func (p *Program) Succeed(c *call.Call, text *Text, old *Program, more []*syntax.Facts, purpose Purpose) {
	p.read(c, text, old.Terms, purpose, func(*syntax.Program) (predicates []*syntax.Facts) {
		p.Given, predicates = old.Given.Share()
		for _, facts := range more {
			predicates = append(predicates, &syntax.Facts{Symbol: facts.Symbol})
		}
		return predicates
	})
}

func (p *Program) read(c *call.Call, text *Text, terms *term.Store, purpose Purpose, facts func(*syntax.Program) []*syntax.Facts) {
	c.Files, purpose.Extended = &p.Files, purpose.Extended || len(text.WithBase) > 0
	parsing := text.parsing()
	parsing.Terms = terms
	if parsing.Files = &p.Files; purpose.Query != nil {
		parsing.Query = purpose.Query.Text
	}
	parsed := syntax.Parse(text.Sources, parsing, c.Budget, &c.Log)
	p.Incremental, p.QueryStatement = parsed.Incremental, parsed.Query
	p.TakesSteps = p.Incremental && !purpose.Lasting && !purpose.Extended
	c.StopOnError()
	c.Functions.Require(parsed.Calls)

	c.Budget.Blame = diag.Span{}
	lowering := text.lowering(c, parsed.Terms, p.TakesSteps)
	if query := purpose.Query; query != nil {
		// Magic sets know one step only, so on top of extensions a query is a step of its own.
		lowering.Query, lowering.AnonymousColumns = !p.Incremental && !purpose.Extended, query.AnonymousColumns
	}
	lowering.Changeable, lowering.Facts = purpose.Lasting, facts(parsed)
	p.Program, p.Parts = rewrite.LowerWithParts(parsed, lowering, c.Budget, &c.Log)
	text.repeatBase(c, p.Terms, p.Parts)
	p.addRelays(purpose.Relayed)
	p.checkParts(c, purpose.Lasting || purpose.Extended || p.Incremental)
	if c.Budget.Blame = (diag.Span{}); !c.Log.Failed() {
		analysis.WarnAssignedSums(p.Whole, c.Files, c.Budget, &c.Log)
	}
	p.textWarnings = slices.Clone(c.Log.Diagnostics)
	p.checkFacts(c)
	c.LogAll(p.factWarnings)
	if p.Query != nil && !c.Log.Failed() {
		p.restrictTo(c, purpose.Query)
	}
	p.checkSafety(c, purpose.Lasting)
}

// LogWarnings gives a call the warnings of reading.
func (p *Program) LogWarnings(c *call.Call) {
	if p.Given.Changed {
		p.checkFacts(c)
	}
	c.Files = &p.Files
	c.LogAll(p.textWarnings)
	c.LogAll(p.factWarnings)
}

// checkParts checks the parts other than base. As in clingo, one that is never grounded must still be safe.
func (p *Program) checkParts(c *call.Call, mayBeGrounded bool) {
	if p.Whole, p.Mentioned = p.Program, p.Program; len(p.Parts.Blocks()) == 0 {
		return
	}
	samples := p.Parts.Samples(p.Program, &c.Log)
	analysis.CheckSafety(samples, c.Budget, &c.Log)
	if p.Mentioned = samples; mayBeGrounded {
		p.LaterRules = samples.Rules
		samples.Rules = slices.Concat(p.Rules, samples.Rules)
		p.Whole = samples
	}
}

func (p *Program) checkSafety(c *call.Call, lasting bool) {
	log := &c.Log
	mayBeRescued := lasting && p.QueryStatement != nil && !log.Failed()
	if mayBeRescued {
		log = new(diag.Log)
	}
	if analysis.CheckSafety(p.Program, c.Budget, log); mayBeRescued {
		p.Unsafe = log.Diagnostics
	}
	c.StopOnError()
}

func (p *Program) checkFacts(c *call.Call) {
	log := c.NewLog()
	p.Given.Warn(p.Whole, c.Budget, &log)
	p.factWarnings = log.Diagnostics
}

// DeclaresExternals reports whether a predicate has an #external statement in any part.
func (p *Program) DeclaresExternals(symbol term.Symbol) bool {
	if p.externals == nil {
		p.externals = make([]bool, len(p.Whole.Predicates))
		for _, rule := range p.Whole.Rules {
			if rule.Kind == core.External {
				p.externals[rule.Head[0].Predicate.Index] = true
			}
		}
	}
	predicate := p.Whole.Lookup(symbol)
	return predicate != nil && (p.externals[predicate.Index] || predicate.Loaded != nil)
}

// Input gives the facts that a predicate starts from.
func (p *Program) Input(predicate *core.Predicate, load func(args []term.ID, count int)) {
	if predicate.Index >= len(p.needed) || p.needed[predicate.Index] {
		load(predicate.Facts, predicate.FactCount)
	}
	if facts := p.Given.Kept(p.givenSymbol(predicate)); facts != nil {
		load(facts.Args, facts.Count)
	}
}

// SortedInput is Input, but in an order that does not depend on that in which the facts were written or given.
func (p *Program) SortedInput(b *budget.Budget) func(*core.Predicate, func(args []term.ID, count int)) {
	return func(predicate *core.Predicate, load func(args []term.ID, count int)) {
		// Only a lasting program has facts from two places.
		p.Input(predicate, func(args []term.ID, count int) { load(given.Sorted(args, count, p.Terms, b), count) })
	}
}

// Terminates reports whether grounding is proven to end, and otherwise warns of the rules in the way.
func (p *Program) Terminates(c *call.Call) bool {
	proven := termination.Proven(p.Whole, p.Input, c.Files, c.Budget, &c.Log)
	return proven && (!p.TakesSteps || p.Parts.Constant("imax") != term.None)
}
