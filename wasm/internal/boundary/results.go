package boundary

import (
	"strings"
	"time"

	"herbrand/engine"
)

func outcomeResult(o engine.Outcome) result {
	return result{
		Diagnostics: diagnosticsOf(o.Diagnostics),
		Outcome: &outcome{
			Dialect:   string(o.Dialect),
			Truncated: o.Truncated,
			Stats: stats{
				Atoms: o.Stats.Atoms, Rules: o.Stats.Rules, Terms: o.Stats.Terms,
				GroundMs: milliseconds(o.Stats.Ground), SolveMs: milliseconds(o.Stats.Solve),
				MemoryBytes: o.Stats.MemoryBytes,
			},
		},
	}
}

func solveResult(s engine.Summary) result {
	r := outcomeResult(s.Outcome)
	r.Solve = &search{Status: string(s.Status), Exhausted: s.Exhausted, Steps: s.Steps, Choices: s.Stats.Choices, Conflicts: s.Stats.Conflicts}
	if s.Conflict != nil {
		r.Solve.Conflict = &s.Conflict
	}
	return r
}

func consequencesResult(s engine.Shown, asked *engine.SolveOptions) result {
	r := solveResult(s.Summary)
	shown := headerOf(s.Model, asked)
	r.Solve, r.Consequences = nil, &consequences{Search: *r.Solve, Atoms: s.Atoms, Terms: shown.Terms, Rows: shown.Rows, Cost: shown.Cost}
	return r
}

func costsOf(costs []engine.Cost) []cost {
	return convert(costs, func(c engine.Cost) cost { return cost(c) })
}

func queryResult(q engine.QueryResult, withTerms bool) result {
	r := outcomeResult(q.Outcome)
	r.Query = &answers{
		Status: string(q.Status), Query: q.Query, Variables: q.Variables,
		Answers: convert(q.Answers, func(a engine.Answer) answer {
			return answer{Text: a.Text, Values: a.Values, Terms: optionalTerms(a.Terms, withTerms)}
		}),
	}
	return r
}

func checkResult(r engine.Report) result {
	return result{Diagnostics: diagnosticsOf(r.Diagnostics), Check: &report{Terminates: r.Terminates, HasQuery: r.HasQuery, Dialect: string(r.Dialect)}}
}

func explainResult(e engine.Explanation) result {
	r := outcomeResult(e.Outcome)
	r.Explain = &explanation{
		Rules: convert(e.Rules, func(rule engine.RuleExplanation) ruleExplanation {
			return ruleExplanation{
				Source: rule.Source, At: (*location)(rule.At), Flattened: rule.Flattened,
				Instances: rule.Instances, Matches: rule.Matches, Ms: milliseconds(rule.Time), Lazy: rule.Lazy,
			}
		}),
		Tables: convert(e.Tables, func(table engine.FunctionTable) functionTable {
			rows := convert(table.Rows, func(row engine.FunctionRow) functionRow { return functionRow(row) })
			return functionTable{Name: table.Name, Arity: table.Arity, Size: table.Size, Rows: rows}
		}),
		Components: e.Components,
		Arcs:       convert(e.Arcs, func(a engine.Arc) arc { return arc(a) }),
	}
	return r
}

func diagnosticsOf(list []engine.Diagnostic) []diagnostic {
	return convert(list, func(d engine.Diagnostic) diagnostic {
		return diagnostic{
			Severity: d.Severity, Code: d.Code, Message: d.Message, Hint: d.Hint, At: (*location)(d.At), Excerpt: d.Excerpt,
			Limit: d.Limit, Subject: d.Subject, Options: strings.Fields(d.Options),
		}
	})
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func convert[From, To any](list []From, each func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = each(element)
	}
	return converted
}
