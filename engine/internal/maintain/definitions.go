package maintain

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// Definitions lets a solver that takes rules only for new atoms follow a ground program with selectors.
//
// An atom that may get further rules is open: to the solver it is free, and constraints say what its rules
// would. That it holds when a body does is true for good. That it holds only then is said under a guard,
// an atom that is assumed like a selector; when the atom gets another rule, the guard is retired and that
// constraint is made anew. This is the completion of the atom; loops.go adds what a positive loop needs.
// Whatever the solver has learnt stays true, since it names the selectors and guards that it rests on.
type Definitions struct {
	// atoms has an entry for each atom that the solver knows.
	atoms    []definition
	supports []support
	bundles  []bundle
	loops    loops
	// selectors are those in force.
	selectors []literal
	budget    *budget.Budget

	// The rest serves one call of Translate. Unguarded lists the open atoms that have no bundle.
	whole, out  *propositional.Program
	unguarded   []literal
	heads, body []literal
	weights     []int64
}

type definition struct {
	kind atomKind
	// latest is the last support of an open atom, bundle has its constraint, and node is its place in loops. All count from 1.
	latest, bundle, node int32
}

type atomKind uint8

const (
	closed atomKind = iota
	open
	selector
	retired
)

// support is a literal under which an open atom may hold, or 0 if it always may. It is false once its selector is retired.
type support struct {
	literal, selector literal
	previous          int32
}

// bundle is the open atoms that share a guard. It has none once that is retired.
type bundle struct {
	guard literal
	atoms []literal
}

// leastBundle is the size of a bundle, unless that would give more guards than a rule has selectors.
const leastBundle = 16

// NewDefinitions starts from a solver without open atoms.
func NewDefinitions(b *budget.Budget) *Definitions { return &Definitions{budget: b} }

// IsOpen reports whether the solver can take further rules for an atom that it knows.
func (d *Definitions) IsOpen(atom literal) bool {
	return int(atom) < len(d.atoms) && d.atoms[atom].kind == open
}

// AppendFixed appends the atoms that every task must take as true.
func (d *Definitions) AppendFixed(fixed []literal) []literal {
	if fixed = append(fixed, d.selectors...); d.loops.guard != 0 {
		fixed = append(fixed, d.loops.guard)
	}
	for _, b := range d.bundles {
		if b.atoms != nil {
			fixed = append(fixed, b.guard)
		}
	}
	return fixed
}

// Translate returns what to give the solver for more of a whole program, in which it numbers some atoms of its own.
// The solver knows the atoms up to known. Selectors are all that are in force now. Open atoms must not be on a
// loop with others that are not, nor with another in the head of one rule. Their role is Growing, or Recursive if they may be on one.
func (d *Definitions) Translate(whole, more *propositional.Program, known int, selectors []literal, roleOf func(literal) Role) *propositional.Program {
	out := more.WithoutRules()
	d.whole, d.out, d.unguarded = whole, out, nil
	d.atoms = budget.Grow(d.budget, d.atoms, more.Atoms+1-len(d.atoms))[:more.Atoms+1]
	d.switchTo(selectors)
	for atom := literal(known + 1); int(atom) <= more.Atoms; atom++ {
		role := roleOf(atom)
		if d.budget.Spend(1); role != Fixed {
			d.atoms[atom].kind, d.unguarded = open, budget.Append(d.budget, d.unguarded, atom)
		}
		if role == Recursive {
			d.loops.atoms = budget.Append(d.budget, d.loops.atoms, atom)
			d.atoms[atom].node = int32(len(d.loops.atoms))
		}
	}
	if len(d.unguarded) > 0 {
		out.AddChoice(d.unguarded, nil)
	}
	for rule := more.Rules(); rule.Next(); {
		d.budget.Spend(1 + len(rule.Head) + len(rule.Body))
		d.addRule(&rule.Rule)
	}
	for size := max(leastBundle, len(d.unguarded)/MostSelectors); len(d.unguarded) > 0; {
		count := min(size, len(d.unguarded))
		d.addBundle(d.unguarded[:count:count])
		d.unguarded = d.unguarded[count:]
	}
	d.loops.found(d)
	out.Atoms, d.whole, d.out = whole.Atoms, nil, nil
	return out
}

func (d *Definitions) switchTo(selectors []literal) {
	for _, atom := range d.selectors {
		d.atoms[atom].kind = retired
	}
	for i, atom := range selectors {
		if d.atoms[atom].kind == closed {
			d.out.AddChoice(selectors[i:i+1], nil)
		}
		d.atoms[atom].kind = selector
	}
	for i, atom := range d.selectors {
		if d.atoms[atom].kind == retired {
			d.out.Add(nil, d.selectors[i:i+1])
		}
	}
	d.selectors = selectors
}

func (d *Definitions) addRule(rule *propositional.Rule) {
	if rule.Kind == propositional.Weighted {
		// Its head is never an atom of a predicate.
		d.weights = d.weights[:0]
		for i := range rule.Body {
			d.weights = budget.Append(d.budget, d.weights, rule.Weight(i))
		}
		d.out.AddWeighted(rule.Head[0], rule.Bound(), rule.Body, d.weights)
		return
	}
	if len(rule.Head) == 0 {
		d.out.Add(nil, rule.Body)
		return
	}
	var within literal
	for _, l := range rule.Body {
		if l > 0 && d.atoms[l].kind == selector {
			within = l
		}
	}
	if rule.Kind == propositional.Choice {
		d.addChoice(rule, within)
	} else {
		d.addDisjunction(rule, within)
	}
}

func (d *Definitions) addChoice(rule *propositional.Rule, within literal) {
	d.heads = d.heads[:0]
	for _, atom := range rule.Head {
		if d.atoms[atom].kind != open {
			d.heads = budget.Append(d.budget, d.heads, atom)
		}
	}
	if len(d.heads) > 0 {
		d.out.AddChoice(d.heads, rule.Body)
	}
	if len(d.heads) == len(rule.Head) {
		return
	}
	holds := d.conjunction(rule.Body)
	for _, atom := range rule.Head {
		if d.atoms[atom].kind == open {
			d.addSupport(atom, holds, within)
			d.addToLoops(atom, rule.Body, within, true)
		}
	}
}

// addDisjunction moves the open atoms into the body, under "not". That means the same, since no two heads are on one loop.
func (d *Definitions) addDisjunction(rule *propositional.Rule, within literal) {
	d.heads, d.body = d.heads[:0], append(d.body[:0], rule.Body...)
	for _, atom := range rule.Head {
		if d.atoms[atom].kind == open {
			d.body = append(d.body, -atom)
		} else {
			d.heads = append(d.heads, atom)
		}
	}
	d.out.Add(d.heads, d.body)
	for _, atom := range rule.Head {
		if d.atoms[atom].kind != open {
			continue
		}
		d.budget.Spend(len(rule.Head))
		d.body = d.body[:len(rule.Body)]
		for _, other := range rule.Head {
			if other != atom {
				d.body = append(d.body, -other)
			}
		}
		d.addSupport(atom, d.conjunction(d.body), within)
		d.addToLoops(atom, d.body, within, false)
	}
}

func (d *Definitions) addToLoops(atom literal, body []literal, within literal, isChoice bool) {
	if node := d.nodeOf(atom); node >= 0 {
		d.loops.add(node, body, within, isChoice, d.budget)
	}
}

func (d *Definitions) newGuard() literal {
	guard := d.whole.NewAtom()
	d.out.AddChoice([]literal{guard}, nil)
	return guard
}

func (d *Definitions) conjunction(body []literal) literal {
	switch len(body) {
	case 0:
		return 0
	case 1:
		return body[0]
	}
	atom := d.whole.NewAtom()
	d.out.Add([]literal{atom}, body)
	return atom
}

func (d *Definitions) addSupport(atom, holds, within literal) {
	a := &d.atoms[atom]
	d.supports = budget.Append(d.budget, d.supports, support{holds, within, a.latest})
	if a.latest = int32(len(d.supports)); a.bundle == 0 {
		return
	}
	b := &d.bundles[a.bundle-1]
	for _, member := range b.atoms {
		d.atoms[member].bundle, d.unguarded = 0, budget.Append(d.budget, d.unguarded, member)
	}
	d.out.Add(nil, []literal{b.guard})
	b.atoms = nil
}

// addBundle says of some atoms that each holds only with one of its supports.
func (d *Definitions) addBundle(atoms []literal) {
	guard := d.newGuard()
	d.bundles = budget.Append(d.budget, d.bundles, bundle{guard, atoms})
	for _, atom := range atoms {
		a, isFree := &d.atoms[atom], false
		a.bundle, d.body = int32(len(d.bundles)), append(d.body[:0], atom, guard)
		for link := &a.latest; *link != 0; {
			d.budget.Spend(1)
			if s := &d.supports[*link-1]; d.atoms[s.selector].kind == retired {
				*link = s.previous
			} else {
				link, isFree, d.body = &s.previous, isFree || s.literal == 0, append(d.body, -s.literal)
			}
		}
		if !isFree {
			d.out.Add(nil, d.body)
		}
	}
}
