package why

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// Rules are the rules of a program's steps, by the predicates that they derive. They hold nothing
// of the given facts or an answer set, so they serve for as long as the text and the steps stay.
type Rules struct {
	// program has the predicates of all steps.
	program     *core.Program
	definitions []definition
	// shown stands for the shown terms, as a predicate that the #show statements derive.
	shown definition
}

// definition is a predicate with the rules that derive it.
type definition struct {
	*core.Predicate
	// component is that of the dependency graph.
	component int
	// producers are in the order of the text. Indexing moves those with a ground head to byHead.
	producers   []*producer
	hasRules    bool
	indexed     bool
	groundHeads relation.Table
	byHead      [][]*producer
}

// NewRules takes steps that were lowered as they are written.
func NewRules(steps []*core.Program, b *budget.Budget) *Rules {
	whole := *steps[len(steps)-1]
	whole.Rules = nil
	r := &Rules{program: &whole, definitions: budget.Make[definition](b, len(whole.Predicates))}
	for i, p := range whole.Predicates {
		r.definitions[i].Predicate = p
	}
	r.shown = definition{Predicate: &core.Predicate{Symbol: term.Symbol{Arity: 1}}, component: -1}
	var producers budget.Pool[producer]
	number := 0
	for step, program := range steps {
		for _, rule := range program.Rules {
			b.Spend(4)
			add := func(to *definition, head *core.Literal, element *core.Element, consequence *core.Consequence) {
				p := producers.New()
				p.Rule, p.step, p.number, p.head, p.element, p.consequence = rule, step, number, head, element, consequence
				to.producers, to.hasRules = append(to.producers, p), true
				number++
			}
			if rule.Kind == core.Show {
				add(&r.shown, &core.Literal{Args: rule.Terms[:1]}, nil, nil)
			}
			eachHead(rule, func(head *core.Literal, element *core.Element, consequence *core.Consequence) {
				add(&r.definitions[head.Predicate.Index], head, element, consequence)
			})
			if len(rule.Body)+len(rule.Conditional) > 0 {
				whole.Rules = append(whole.Rules, rule)
			}
		}
	}
	for i, component := range analysis.Evaluation(&whole, b).Components {
		for _, p := range component.Predicates {
			r.definitions[p.Index].component = i
		}
	}
	return r
}

// eachHead visits the atoms that a rule can derive, with the conditional literal that holds them, if one does.
func eachHead(rule *core.Rule, visit func(*core.Literal, *core.Element, *core.Consequence)) {
	for i := range rule.Head {
		visit(&rule.Head[i], nil, nil)
	}
	for i := range rule.Conditional {
		element := &rule.Conditional[i]
		for k := range element.Consequences {
			if consequence := &element.Consequences[k]; consequence.Atom != nil {
				visit(consequence.Atom, element, consequence)
			}
		}
	}
}

// producersOf returns the rules that have just an atom for a head, and those whose head has a variable.
func (d *definition) producersOf(args []term.ID, b *budget.Budget) (own, open []*producer) {
	if !d.indexed {
		d.index(b)
	}
	if row := d.groundHeads.Find(args, term.Positions(d.Arity)); row != relation.Missing {
		own = d.byHead[row]
	}
	return own, d.producers
}

func (d *definition) index(b *budget.Budget) {
	d.indexed, d.groundHeads = true, relation.NewTable(d.Arity, b)
	open, args := d.producers[:0], make([]term.ID, d.Arity)
	for _, producer := range d.producers {
		b.Spend(2)
		for i, arg := range producer.head.Args {
			args[i] = arg.Value
		}
		if producer.component = d.component; slices.Contains(args, term.None) {
			open = append(open, producer)
			continue
		}
		row, isNew := d.groundHeads.Insert(args, term.Positions(d.Arity))
		if isNew {
			d.byHead = budget.Append(b, d.byHead, nil)
		}
		d.byHead[row] = append(d.byHead[row], producer)
	}
	d.producers = open
}
