package engine

import (
	"context"
	"strings"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/task"
	"herbrand/engine/internal/term"
	"herbrand/engine/internal/value"
)

// Query is the function of that name, for the session's state.
func (s *Session) Query(ctx context.Context, options QueryOptions) (result QueryResult, err error) {
	query := program.Query{Text: options.Query, AnonymousColumns: options.AnonymousColumns, Assume: options.Assume}
	err = s.do(ctx, options.Options, func(c *call.Call) {
		inquiry.Query(c, s.inner, query, options.Brave, func(found inquiry.Answers) {
			text := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(c.Files.Text(found.Query.Span)), "?"))
			var answers []Answer
			if found.Status == task.Satisfiable {
				answers = answersOf(found, text, options.Terms)
			}
			result = QueryResult{outcomeOf(found.Inquiry), Status(found.Status), text, found.Query.Variables, answers}
		})
	})
	return result, err
}

func answersOf(found inquiry.Answers, queryText string, withTerms bool) []Answer {
	symbols, entries, query := found.Grounding.Symbols, found.Rows, found.Query
	symbols.CheckPrintable(entries)
	variables := len(query.Variables)
	texts := found.Printer.Each(len(entries), func(p *term.Printer, i int) {
		args := symbols.Args(entries[i])[variables:]
		for j, atom := range query.Atoms {
			if j > 0 {
				p.String(", ")
			}
			p.String(atom.Sign.Prefix())
			p.Atom(&atom.Predicate.Symbol, args[:atom.Predicate.Arity])
			args = args[atom.Predicate.Arity:]
		}
		if len(query.Atoms) == 0 {
			p.String(queryText)
		}
	})
	values := found.Printer.Each(len(entries)*variables, func(p *term.Printer, i int) { p.Term(symbols.Args(entries[i/variables])[i%variables]) })
	answers := make([]Answer, len(entries))
	for i, entry := range entries {
		answers[i] = Answer{Text: texts[i], Values: values[i*variables : (i+1)*variables : (i+1)*variables]}
		if withTerms {
			answers[i].Terms = value.Export(symbols.Terms, symbols.Args(entry)[:variables], found.Call.Budget)
		}
	}
	return answers
}
