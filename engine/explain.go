package engine

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// explainedRows is how many rows of each function table an explanation holds.
const explainedRows = 1000

// Explain grounds the program, for its query if it has one, and tells how.
// If grounding reaches a limit, the explanation of what was done so far comes with the error.
func Explain(ctx context.Context, sources []Source, options Options) (explanation Explanation, err error) {
	s := forOneCall(sources, options)
	var traced *inquiry.Inquiry
	var elapsed time.Duration
	err = s.do(ctx, options, func(c *call.Call) {
		traced = inquiry.NewTraced(c, s.inner)
		defer func() { elapsed = c.Budget.Elapsed() }()
		traced.GroundUnread()
		explanation = explanationOf(traced)
	})
	if traced != nil && traced.Call.Exceeded != nil {
		// The limits are over with the call, and this takes little beside what grounding took.
		explanation = explanationOf(traced)
		explanation.Stats.Ground = elapsed
	}
	return explanation, err
}

func explanationOf(q *inquiry.Inquiry) Explanation {
	allSteps := *q.Grounding.Top().Program
	allSteps.Rules = nil
	for _, step := range q.Grounding.Steps {
		allSteps.Rules = append(allSteps.Rules, step.Rules...)
	}
	explanation := Explanation{Rules: explainRules(q, allSteps.Rules), Tables: explainTables(q), Arcs: explainArcs(q, allSteps.Rules)}
	for _, component := range analysis.Evaluation(&allSteps, q.Call.Budget).Components {
		var names []string
		for _, predicate := range component.Predicates {
			names = append(names, predicate.Signature())
		}
		if names != nil {
			explanation.Components = append(explanation.Components, names)
		}
	}
	explanation.Outcome = outcomeOf(q)
	return explanation
}

func explainRules(q *inquiry.Inquiry, rules []*core.Rule) []RuleExplanation {
	stepOf := map[*core.Rule]int{}
	for i, step := range q.Grounding.Steps {
		for _, rule := range step.Rules {
			stepOf[rule] = i
		}
	}
	rules = slices.Clone(rules)
	// The rules that ask on behalf of a statement come after its own, and add only their work.
	budget.Sort(q.Call.Budget, rules, func(a, b *core.Rule) int {
		if order := cmp.Compare(a.Span.Start, b.Span.Start); order != 0 || a.Implicit == b.Implicit {
			return order
		} else if a.Implicit {
			return 1
		}
		return -1
	})
	explained := []RuleExplanation{}
	var first *core.Rule
	for _, rule := range rules {
		q.Call.Budget.Spend(len(rule.Body))
		if first == nil || rule.Span != first.Span {
			if rule.Implicit || rule.Span.Start == 0 {
				continue
			}
			first, explained = rule, append(explained, RuleExplanation{Source: q.Call.Files.Text(rule.Span), At: locate(q.Call.Files, rule.Span)})
		}
		statement, trace := &explained[len(explained)-1], q.Grounding.Traces[rule]
		if trace == nil {
			trace = &ground.Trace{}
		}
		statement.Time, statement.Lazy = statement.Time+trace.Time, statement.Lazy || trace.Lazy
		if statement.Matches += trace.Matches; !rule.Implicit {
			statement.Instances += trace.Instances
		}
		if !rule.Implicit && stepOf[rule] == stepOf[first] {
			statement.Flattened = append(statement.Flattened, q.Program.Format(rule, trace.Order))
		}
	}
	return explained
}

func explainTables(q *inquiry.Inquiry) []FunctionTable {
	terms := q.Program.Terms
	// Terms are numbered in the order in which they were built.
	var all []term.ID
	var rows [][]term.ID
	tables := terms.FunctionTables()
	var latest term.ID
	for _, table := range tables {
		ids := table.Rows()
		if rows = append(rows, ids); len(ids) > 0 {
			latest = max(latest, ids[min(len(ids), explainedRows)-1])
		}
	}
	for i, ids := range rows {
		earlier, _ := slices.BinarySearch(ids, latest+1)
		all, rows[i] = append(all, ids[:earlier]...), ids[:min(len(ids), explainedRows)]
	}
	slices.Sort(all)
	name := func(p *term.Printer, id term.ID) {
		if number, isRow := slices.BinarySearch(all, id); isRow {
			p.String("@" + strconv.Itoa(number+1))
		} else {
			p.Term(id)
		}
	}
	var explained []FunctionTable
	for i, table := range tables {
		if table == terms.Cons && table.Len() == 0 {
			continue
		}
		entry := FunctionTable{Name: table.Name, Arity: table.Arity, Size: table.Len()}
		if table.Negated {
			entry.Name = "-" + entry.Name
		}
		for _, id := range rows[i] {
			cells := append([]term.ID{id}, terms.Args(id)...)
			texts := q.Printer.Each(len(cells), func(p *term.Printer, i int) { name(p, cells[i]) })
			entry.Rows = append(entry.Rows, FunctionRow{ID: texts[0], Args: texts[1:], Level: terms.Level(id)})
		}
		explained = append(explained, entry)
	}
	return explained
}

func explainArcs(q *inquiry.Inquiry, rules []*core.Rule) []Arc {
	var arcs []Arc
	known := map[Arc]bool{}
	for _, rule := range rules {
		rule.EachHeadAtom(func(head *core.Literal) {
			rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
				q.Call.Budget.Spend(4)
				arc := Arc{From: atom.Predicate.Signature(), To: head.Predicate.Signature(), Negative: atom.Sign != lang.Positive}
				if !known[arc] {
					known[arc], arcs = true, append(arcs, arc)
				}
			})
		})
	}
	return arcs
}
