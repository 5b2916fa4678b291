package engine

import (
	"slices"
	"strings"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/program"
)

func outcomeOf(q *inquiry.Inquiry) Outcome {
	c, g := q.Call, q.Grounding
	outcome := Outcome{Dialect: dialectOf(q.Program), Truncated: g.Truncated, Diagnostics: publish(c.Log.Diagnostics, c.Files)}
	effort, solving := c.Effort(), c.SolveTime()
	outcome.Stats = Stats{
		Atoms: g.Atoms, Rules: g.Rules(), Ground: c.Budget.Elapsed() - solving, Solve: solving,
		MemoryBytes: c.Budget.Footprint(), Choices: effort.Choices, Conflicts: effort.Conflicts,
	}
	for _, table := range q.Program.Terms.FunctionTables() {
		outcome.Stats.Terms += table.Len()
	}
	return outcome
}

func dialectOf(p *program.Program) Dialect {
	if p.DLV {
		return DLV
	}
	return Clingo
}

func summaryOf(q *inquiry.Inquiry, summary inquiry.Summary) Summary {
	return Summary{Outcome: outcomeOf(q), Status: Status(summary.Status), Exhausted: summary.Exhausted, Conflict: summary.Conflict, Steps: q.Call.Steps}
}

func progressOf(c *call.Call) Progress {
	effort := c.Effort()
	progress := Progress{Phase: string(c.Phase), Models: c.Models, Steps: c.Steps, Choices: effort.Choices, Conflicts: effort.Conflicts}
	if c.BestCost != nil {
		progress.Cost = new(costsOf(c.BestCost))
	}
	if c.Subject != nil {
		progress.Atoms, progress.Rules = c.Subject.Size()
	}
	return progress
}

func errorOf(logged []diag.Diagnostic, files *diag.Files, cause error) *Error {
	diagnostics := publish(logged, files)
	return &Error{Code: diagnostics[0].Code, Diagnostics: diagnostics, cause: cause}
}

// publish locates diagnostics, and puts the errors first.
func publish(logged []diag.Diagnostic, files *diag.Files) []Diagnostic {
	var errors, warnings []Diagnostic
	for _, d := range logged {
		public := Diagnostic{
			Severity: "error", Code: string(d.Code), Message: d.Message, Hint: d.Hint, At: locate(files, d.Span), Excerpt: files.Excerpt(d.Span),
			Limit: d.Limit, Subject: d.Subject, Options: strings.Join(d.NamedOptions(), " "),
		}
		if d.Warning {
			public.Severity = "warning"
			warnings = append(warnings, public)
		} else {
			errors = append(errors, public)
		}
	}
	return slices.Concat(errors, warnings)
}

func locate(files *diag.Files, span diag.Span) *Location {
	at, found := files.Locate(span)
	if !found {
		return nil
	}
	return (*Location)(&at)
}
