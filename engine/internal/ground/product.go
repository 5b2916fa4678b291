package ground

import (
	"cmp"
	"slices"

	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/term"
)

// product is a value of #times, with the literal that says that it is the value, or 0 if it always is.
type product struct {
	value int64
	literal
}

// productTable is the values of #times, with magnitudes cut off at limit.
type productTable struct {
	products []product
	limit    int64
}

// productsOf writes the rules that follow the product from tuple to tuple. Magnitudes
// never shrink, so all from limit on can be taken as one.
func (x *instance) productsOf(limit int64) []product {
	a := x.aggregate
	if known := a.products[x.number]; known.limit >= limit {
		return known.products
	}
	products := []product{{value: x.Number}}
	for i := range x.uncertain {
		w := &x.uncertain[i]
		counts, atoms := a.tupleCounts(w), map[int64]literal{}
		var next []product
		follow := func(value int64, before, tuple literal) {
			if atoms[value] == 0 {
				atoms[value] = a.out.Program.NewAtom()
				next = append(next, product{value, atoms[value]})
			}
			a.out.addRule(atoms[value], slices.DeleteFunc([]literal{before, tuple}, func(l literal) bool { return l == 0 })...)
		}
		for _, p := range products {
			a.budget.Spend(8)
			follow(p.value, p.literal, a.negate(counts))
			follow(evaluate.MultiplyCapped(p.value, w.weight, limit), p.literal, counts)
		}
		products = next
	}
	if a.products == nil {
		a.products = map[int]productTable{}
	}
	a.products[x.number] = productTable{products, limit}
	return products
}

func (x *instance) evaluateProduct(registers []term.ID, guards []int32) verdict {
	a := x.aggregate
	limit := int64(1)
	for _, guard := range guards {
		value, _ := a.terms.IntegerValue(registers[guard])
		limit = max(limit, value+1, 1-value)
	}
	products := x.productsOf(limit)
	var allowed [][]literal
	for _, p := range products {
		holds := true
		for i, relation := range a.Guards {
			order := a.terms.Compare(term.Small(0), registers[guards[i]])
			if value, isInteger := a.terms.IntegerValue(registers[guards[i]]); isInteger {
				order = cmp.Compare(p.value, value)
			}
			holds = holds && relation.Holds(order)
		}
		if holds {
			allowed = append(allowed, []literal{p.literal})
		}
	}
	a.budget.Spend(len(products))
	switch len(allowed) {
	case 0:
		return isFalse
	case len(products):
		return isTrue
	}
	return verdict{true, []literal{a.out.any(allowed)}}
}
