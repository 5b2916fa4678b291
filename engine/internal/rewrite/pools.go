package rewrite

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/term"
)

// product returns each way to replace every item by one of its alternatives.
// Expand returns nil for an item that stays as it is, and so does product if all do.
func product[T any](b *budget.Budget, items []T, expand func(T) []T) [][]T {
	var results [][]T
	for i, item := range items {
		alternatives := expand(item)
		if alternatives == nil {
			continue
		}
		if results == nil {
			results = [][]T{items}
		}
		var next [][]T
		for _, result := range results {
			for _, alternative := range alternatives {
				b.Spend(len(items))
				variant := append([]T(nil), result...)
				variant[i] = alternative
				next = budget.Append(b, next, variant)
			}
		}
		results = next
	}
	return results
}

// orItself turns the nil of "unchanged" into the one alternative that it stands for.
func orItself[T any](alternatives []T, item T) []T {
	if alternatives == nil {
		return []T{item}
	}
	return alternatives
}

func (r *rewriter) unpoolTerm(t *syntax.Term) []*syntax.Term { return orItself(r.expandTerm(t), t) }

func (r *rewriter) unpoolTerms(terms []*syntax.Term) [][]*syntax.Term {
	return orItself(product(r.budget, terms, r.expandTerm), terms)
}

func (r *rewriter) expandTerm(t *syntax.Term) []*syntax.Term {
	if t.Plain {
		return nil
	}
	r.descend(t)
	var alternatives []*syntax.Term
	if t.Kind == syntax.PoolTerm {
		for _, arg := range t.Args {
			alternatives = append(alternatives, r.unpoolTerm(arg)...)
		}
		return alternatives
	}
	for _, args := range product(r.budget, t.Args, r.expandTerm) {
		variant := *t
		variant.Args = args
		alternatives = append(alternatives, &variant)
	}
	return alternatives
}

// expandPools multiplies out the pools of a literal. Those inside an aggregate's
// elements are left for when the elements are lowered.
func (r *rewriter) expandPools(l *syntax.Literal) []*syntax.Literal {
	var alternatives []*syntax.Literal
	if l.Kind == syntax.AggregateLiteral {
		for _, aggregate := range r.expandGuards(l.Aggregate) {
			variant := *l
			variant.Aggregate = aggregate
			alternatives = append(alternatives, &variant)
		}
		return alternatives
	}
	for _, terms := range product(r.budget, l.Terms, r.expandTerm) {
		variant := *l
		variant.Terms = terms
		alternatives = append(alternatives, &variant)
	}
	return alternatives
}

func (r *rewriter) expandGuards(a *syntax.Aggregate) []*syntax.Aggregate {
	if hasPlainGuards(a) {
		return nil
	}
	var bounds []*syntax.Term
	for _, guard := range a.Guards {
		bounds = append(bounds, guard.Term)
	}
	var alternatives []*syntax.Aggregate
	for _, terms := range product(r.budget, bounds, r.expandTerm) {
		variant := new(*a)
		variant.Guards = nil
		for i, guard := range a.Guards {
			variant.Guards = append(variant.Guards, syntax.Guard{Relation: guard.Relation, Term: terms[i]})
		}
		alternatives = append(alternatives, variant)
	}
	return alternatives
}

func hasPlainGuards(a *syntax.Aggregate) bool {
	for _, guard := range a.Guards {
		if !guard.Term.Plain {
			return false
		}
	}
	return true
}

func arePlain(terms []*syntax.Term) bool {
	for _, t := range terms {
		if !t.Plain {
			return false
		}
	}
	return true
}

// standAlone reports whether each literal has no alternatives, which is the usual case and costs no allocation.
func standAlone(literals ...*syntax.Literal) bool {
	for _, l := range literals {
		if l != nil && (!arePlain(l.Terms) || l.Sign == lang.Not && len(l.Relations) > 1 || l.Aggregate != nil && !hasPlainGuards(l.Aggregate)) {
			return false
		}
	}
	return true
}

// expandLiteral returns the literals of which one must hold for l to hold: a
// literal per pool alternative, and per link of a negated chain "not 1 < X < 3".
func (r *rewriter) expandLiteral(l *syntax.Literal) []*syntax.Literal {
	if standAlone(l) {
		return nil
	}
	pooled := r.expandPools(l)
	if l.Kind != syntax.ComparisonLiteral || l.Sign != lang.Not || len(l.Relations) == 1 {
		return pooled
	}
	var links []*syntax.Literal
	for _, chain := range orItself(pooled, l) {
		for i, relation := range chain.Relations {
			link := *chain
			link.Terms, link.Relations = chain.Terms[i:i+2], []term.Relation{relation}
			links = append(links, &link)
		}
	}
	return links
}

func (r *rewriter) unpoolLiteral(l *syntax.Literal) []*syntax.Literal {
	return orItself(r.expandLiteral(l), l)
}

func (r *rewriter) unpoolBody(body []*syntax.Literal) [][]*syntax.Literal {
	return orItself(product(r.budget, body, r.expandLiteral), body)
}

// unpoolElements multiplies out tuples and conditions, and the literals too unless keepLiterals.
func (r *rewriter) unpoolElements(elements []syntax.Element, keepLiterals bool) []syntax.Element {
	if !slices.ContainsFunc(elements, func(e syntax.Element) bool {
		return !arePlain(e.Tuple) || !standAlone(e.Literal) || !standAlone(e.Condition...)
	}) {
		return elements
	}
	result := make([]syntax.Element, 0, len(elements))
	for _, element := range elements {
		literals := []*syntax.Literal{element.Literal}
		if element.Literal != nil && !keepLiterals {
			literals = orItself(r.expandPools(element.Literal), element.Literal)
		}
		conditions := r.unpoolBody(element.Condition)
		for _, tuple := range r.unpoolTerms(element.Tuple) {
			for _, literal := range literals {
				for _, condition := range conditions {
					result = budget.Append(r.budget, result, syntax.Element{Tuple: tuple, Literal: literal, Condition: condition})
				}
			}
		}
	}
	return result
}
