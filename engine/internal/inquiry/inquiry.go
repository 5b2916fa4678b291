// Package inquiry puts one question to a session.
//
// It picks the session to ask, which may be a copy, before any work begins. It then grounds, takes the
// steps of incmode, and hands the ground program to a task, a writer or the package why.
package inquiry

import (
	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/session"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Options say which answer sets a question is about, and what they show.
type Options struct {
	View
	Assume []value.Assumption
	// Seeded says that the answers must not depend on the calls before.
	Seeded bool
}

// Inquiry is one call's question to one session.
type Inquiry struct {
	Call    *call.Call
	Program *program.Program
	// Grounding is nil until grounding has begun.
	Grounding *session.Grounding
	Printer   *value.Printer

	session     *session.Session
	view        View
	assumptions []program.Assumption
}

// New loads the program that the question is about, and checks the options before any grounding is spent on them.
func New(c *call.Call, s *session.Session, options Options) *Inquiry {
	if options.Seeded {
		s = s.ForSeed()
	} else if s.Lasts() && s.Load(c).Incremental && len(s.Extensions()) == 0 {
		// The steps of incmode are no part of a session's state.
		s = s.ForOneCall()
	}
	if len(options.Assume) > 0 {
		s.RetainAtoms()
	}
	p := s.Load(c)
	q := &Inquiry{Call: c, Program: p, Printer: value.NewPrinter(p.Terms, p.DLV, c.Budget), session: s, view: options.View}
	q.assumptions = p.Reader(c).Assumptions(options.Assume)
	for _, a := range q.assumptions {
		q.warnIfUnknown("an assumption", value.SymbolOf(p.Terms, a.Atom))
		s.Pin(value.SymbolOf(p.Terms, a.Atom))
	}
	for _, pattern := range options.Filter {
		analysis.WarnUnknownFilter(p.Whole, pattern.symbol(), &c.Log)
	}
	for i := 0; options.Filter != nil && i < len(p.Predicates); i++ {
		if predicate := p.Predicates[i].Symbol; options.Filter.cover(predicate) {
			s.Pin(predicate)
		}
	}
	return q
}

// warnIfUnknown warns of a predicate that the program lacks. It may have any arity, if its own is negative.
func (q *Inquiry) warnIfUnknown(namer string, predicate term.Symbol) {
	if !q.Program.Given.Declares(&core.Predicate{Symbol: predicate}) {
		analysis.WarnUnknownPredicate(q.Program.Mentioned, namer, predicate, &q.Call.Log)
	}
}

func (q *Inquiry) ground() { q.Grounding = q.session.Ground(q.Call, nil) }

// problem returns the grounding as it is now, with what it shows.
func (q *Inquiry) problem() *task.Problem {
	g := q.Grounding
	p := &task.Problem{
		Program: g.Program, Symbols: g.Symbols, Shows: q.view.selection(g), Assume: q.assumed(g), Searcher: q.session.Searcher,
		HasLazy: len(g.Lazy) > 0,
	}
	if q.view.EveryLevel {
		p.Levels = highestLevel(q.Program.Program, g.Program.Costs)
	}
	return p
}

// assumed returns the assumptions as literals of a grounding.
func (q *Inquiry) assumed(g *session.Grounding) (literals []propositional.Literal) {
	for _, a := range q.assumptions {
		literal, derivable := g.NumberOf(a.Atom)
		switch isGuessed := derivable && literal != symbol.Fact; {
		case isGuessed && a.Not:
			literal = -literal
		case isGuessed:
		case derivable != a.Not:
			literal = symbol.Fact
		default:
			literal = task.Never(g.Program)
		}
		literals = append(literals, literal)
	}
	return literals
}

// Summary is how a search ended.
type Summary struct {
	task.Outcome
	// Conflict is a minimal subset of the assumptions that leaves no answer set, or nil if there is one or nothing was assumed.
	Conflict []string
}

// conflict returns the assumptions that clash, if a search has found no answer set.
func (q *Inquiry) conflict(outcome task.Outcome) []string {
	if outcome.Status != task.Unsatisfiable || len(q.assumptions) == 0 {
		return nil
	}
	return q.printAssumptions(outcome.Search.Conflict())
}

func (q *Inquiry) printAssumptions(indexes []int) []string {
	return q.Printer.Each(len(indexes), func(p *term.Printer, i int) {
		a := q.assumptions[indexes[i]]
		if a.Not {
			p.String("not ")
		}
		p.Term(a.Atom)
	})
}
