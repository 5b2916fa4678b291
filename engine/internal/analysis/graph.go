// Package analysis answers questions about a core program without grounding it:
// whether its rules are safe and likely meant, and in which order they are evaluated.
package analysis

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/term"
)

// Component is a strongly connected part of the dependency graph, whose nodes are
// rules and predicates. Function atoms and other built-ins add no arc.
type Component struct {
	Rules []*core.Rule
	// Predicates are complete once Rules are grounded.
	Predicates []*core.Predicate
	// Stages is nil unless Schedule has found the component recursive.
	Stages []Stage
}

// Order is the order of evaluation.
type Order struct {
	Components []Component
	// Solved says for each predicate that it grounds to facts alone.
	Solved []bool
}

// Evaluation orders the components so that each follows those that it depends on.
func Evaluation(p *core.Program, b *budget.Budget) Order { return evaluation(p, p.Predicates, nil, b) }

// EvaluationAfter is Evaluation for a step on top of others, and lists only the predicates that the step derives.
// It takes over their Solved, in which a predicate only ever turns from solved to not, so that steps can share it.
func EvaluationAfter(solved []bool, p *core.Program, b *budget.Budget) Order {
	var derived []*core.Predicate
	listed := make([]bool, len(p.Predicates))
	for _, rule := range p.Rules {
		rule.EachHeadAtom(func(atom *core.Literal) {
			if !listed[atom.Predicate.Index] {
				listed[atom.Predicate.Index], derived = true, append(derived, atom.Predicate)
			}
		})
	}
	return evaluation(p, derived, solved, b)
}

// Schedule finishes the order of a program that is to be grounded: it splits the recursive components
// into stages, and marks their recursive atoms. From then on nothing writes to the program.
func (o Order) Schedule(terms *term.Store, b *budget.Budget) {
	for i := range o.Components {
		if c := &o.Components[i]; len(c.Predicates) > 0 && len(c.Rules) > 0 {
			c.Stages = c.stages(terms, b)
			for _, stage := range c.Stages {
				for _, atom := range stage.Recursive {
					atom.Recursive = true
				}
			}
		}
	}
}

// evaluation orders the rules and some predicates, among them all that the rules derive.
func evaluation(p *core.Program, subjects []*core.Predicate, solved []bool, b *budget.Budget) Order {
	components := StronglyConnected(dependencies(p, subjects, b))
	for len(solved) < len(p.Predicates) {
		solved = append(solved, p.Predicates[len(solved)].Loaded == nil)
	}
	order := Order{Components: budget.Make[Component](b, len(components)), Solved: solved}
	// Each component has a stretch of these.
	rules, predicates := budget.Make[*core.Rule](b, len(p.Rules))[:0], budget.Make[*core.Predicate](b, len(subjects))[:0]
	inside := make([]bool, len(p.Predicates))
	for i, nodes := range components {
		b.Spend(len(nodes))
		rules, predicates = rules[len(rules):], predicates[len(predicates):]
		onlyFacts := true
		for _, node := range nodes {
			if int(node) >= len(subjects) {
				rules = append(rules, p.Rules[int(node)-len(subjects)])
				continue
			}
			predicate := subjects[node]
			predicates, inside[predicate.Index], onlyFacts = append(predicates, predicate), true, onlyFacts && solved[predicate.Index]
		}
		order.Components[i] = Component{Rules: slices.Clip(rules), Predicates: slices.Clip(predicates)}
		for _, rule := range rules {
			onlyFacts = onlyFacts && derivesOnlyFacts(rule, solved, inside)
		}
		for _, rule := range rules {
			rule.EachHeadAtom(func(atom *core.Literal) { solved[atom.Predicate.Index] = solved[atom.Predicate.Index] && onlyFacts })
		}
		for _, predicate := range predicates {
			inside[predicate.Index] = false
		}
	}
	return order
}

// dependencies returns the graph whose nodes are the subjects and then the rules.
func dependencies(p *core.Program, subjects []*core.Predicate, b *budget.Budget) [][]int32 {
	// nodes has for each predicate its node plus one.
	nodes := make([]int32, len(p.Predicates))
	for i, predicate := range subjects {
		nodes[predicate.Index] = int32(i + 1)
	}
	graph := budget.Make[[]int32](b, len(subjects)+len(p.Rules))
	var arcs []int32
	var pool budget.Pool[int32]
	for i, rule := range p.Rules {
		b.Spend(1 + len(rule.Body))
		node := int32(len(subjects) + i)
		rule.EachHeadAtom(func(atom *core.Literal) {
			head := nodes[atom.Predicate.Index] - 1
			graph[head] = append(graph[head], node)
		})
		arcs = arcs[:0]
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
			if body := nodes[atom.Predicate.Index]; body != 0 {
				arcs = append(arcs, body-1)
			}
		})
		graph[node] = append(pool.Take(len(arcs))[:0], arcs...)
	}
	return graph
}

func derivesOnlyFacts(rule *core.Rule, solved, recursive []bool) bool {
	stratified := rule.Kind == core.Disjunctive && len(rule.Head) == 1 && len(rule.Conditional) == 0
	rule.EachBodyAtom(func(atom *core.Literal, nested bool) {
		index := atom.Predicate.Index
		stratified = stratified && solved[index] && (!recursive[index] || !nested && atom.Sign == lang.Positive)
	})
	return stratified
}
