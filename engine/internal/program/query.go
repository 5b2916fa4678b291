package program

import (
	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/magic"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Query is a query that a program is to answer.
type Query struct {
	// Text is used in place of the program's own query.
	Text             string
	AnonymousColumns bool
	// Assume are the query's assumptions, whose atoms it needs too.
	Assume []value.Assumption
	// Narrow forbids magic sets to ask for more than is needed, which they do where that is cheaper.
	Narrow bool
}

// restrictTo leaves only what a query needs, by magic sets.
func (p *Program) restrictTo(c *call.Call, query *Query) {
	for _, assumption := range p.Reader(c).Assumptions(query.Assume) {
		p.mention(assumption.Atom)
	}
	restrict := magic.Rewrite
	if query.Narrow {
		restrict = magic.RewriteNarrowly
	}
	if rewritten, needed := restrict(p.Program, c.Budget); rewritten != nil {
		p.Unrestricted, p.Program, p.Whole, p.needed = p.Program, rewritten, rewritten, needed
	}
}

// mention adds ":- atom, not atom.", which changes no answer set, but makes magic sets keep the atom's rules.
func (p *Program) mention(atom term.ID) {
	l := core.Literal{Predicate: p.Lookup(value.SymbolOf(p.Terms, atom))}
	if l.Predicate == nil {
		return
	}
	for _, arg := range p.Terms.Args(atom) {
		l.Args = append(l.Args, core.Constant(arg))
	}
	rule := &core.Rule{Implicit: true, Span: l.Predicate.Span, Body: []core.Literal{l, l}}
	rule.Body[1].Sign = lang.Not
	p.Rules = append(p.Rules, rule)
}

// LowerQuery returns the rules that answer a query, as a step on top of another.
// Text that the program was not read with is read now.
func (p *Program) LowerQuery(c *call.Call, top *core.Program, unread string, anonymousColumns bool) *core.Program {
	statement := p.QueryStatement
	if unread != "" {
		files := c.Files.Copy()
		parsed := p.Reader(c).parse(syntax.Options{Query: unread, Files: files}, &c.Log)
		c.Files, statement = files, parsed.Query
		c.StopOnError()
		c.Functions.Require(parsed.Calls)
	}
	c.Enter(call.Grounding)
	rules := p.Parts.Query(top, statement, anonymousColumns, &c.Log)
	analysis.WarnUndefined(rules, func(used *core.Predicate) bool { return p.Whole.Lookup(used.Symbol) != nil || p.Given.Declares(used) }, &c.Log)
	return rules
}
