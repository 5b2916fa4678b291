package solve

import "herbrand/engine/internal/budget"

// loopAtom is an atom on a positive cycle. Those of a component are adjacent.
type loopAtom struct {
	literal Literal
	// source is the support that founds the atom.
	source int32
	// The atom's supports run from firstSupport to that of the next atom, those without premises first.
	firstSupport int32
	state        atomState
}

// support is a rule, seen from a head atom that is on a cycle.
type support struct {
	// applies is false when the rule cannot found its head.
	applies Literal
	head    int32
	// Its premises run from firstPremise to that of the next support.
	firstPremise int32
	// extra indexes weighted if it is above 0, and below 0 it is the negated key of a head cycle in rivals.
	extra int32
	// lack is how many premises, or how much weight, the support misses while sources are sought.
	// That of a weight rule which is a source is at least the true one.
	lack int64
}

// premise is a positive body atom in the component of the head.
type premise struct{ atom, support int32 }

// weightedSupport is the rest of a support that comes from a weight rule.
type weightedSupport struct {
	bound int64
	// heaviest is the highest weight of others.
	heaviest int64
	// weights belong to the premises, and others are the remaining literals of the body.
	weights []int64
	others  []Term
	// counted says which premises went into the lack of the support.
	counted []bool
}

// loops is the cyclic part of a program, and the state of the search for unfounded sets in it.
type loops struct {
	StoresReasons
	search *search
	// atoms and supports each end with a sentinel.
	atoms    []loopAtom
	supports []support
	premises []premise
	weighted []weightedSupport
	// uses lists the premises that each atom is, and threats the supports that a true literal may end
	// or, complemented, the premises of weight rules that it makes false.
	uses, threats multimap

	// checked is how much of the trail has been looked at.
	checked int
	// lost lists the atoms that lost their source. Those before settled have one again, or are false.
	lost    []int32
	settled int
	// set is the unfounded set at hand.
	set, stack []int32
	outside    []Term
	// threads counts a run of sets that hung by a thread, and lastThread is the conflict of the last.
	threads, lastThread int64

	// rivals lists, for each disjunction with several head atoms in one component, those atoms.
	rivals multimap
	keys   int32
	// rivalStamps notes, by the same keys, which have been dealt with.
	rivalStamps []int64
	stamp       int64
	// headCycles are the components that have rivals.
	headCycles []atomRange
	// testers are made when they are first needed. suspect indexes the one that last found a set.
	testers []*tester
	suspect int
}

type atomRange struct{ start, end int32 }

func (g *loops) premisesOf(support int32) []premise {
	return g.premises[g.supports[support].firstPremise:g.supports[support+1].firstPremise]
}

// loopBuilder holds what is needed only while loops are set up.
type loopBuilder struct {
	*completion
	*loops
	// index maps an atom of the program to its loopAtom.
	index []int32
	// rivalKeys maps the first rule of a disjunction to its latest key, and the component that that is for.
	rivalKeys []struct{ key, component int32 }
}

func newLoops(s *search) *loops {
	g := &loops{search: s, weighted: make([]weightedSupport, 1), atoms: make([]loopAtom, 1), supports: make([]support, 1)}
	s.propagators.insert(s.propagators.builtIn, g)
	s.hasLoops = true
	return g
}

// addLoops adds the components of the program to those that the search has.
func (c *completion) addLoops(g *loops) {
	b := c.budget
	g.atoms, g.supports = g.atoms[:len(g.atoms)-1], g.supports[:len(g.supports)-1]
	first, oldKeys := int32(len(g.atoms)), g.keys
	members := newMultimap(b, int(c.componentCount)+1, func(add func(key, item int32)) {
		for atom, component := range c.component {
			if component != 0 {
				add(component, int32(atom))
			}
		}
	})
	builder := loopBuilder{completion: c, loops: g, index: budget.Make[int32](b, c.atoms+1)}
	supports := 0
	for i, atom := range members.items {
		builder.index[atom] = first + int32(i)
		supports += len(c.byHead.at(atom))
	}
	g.atoms = budget.Grow(b, g.atoms, len(members.items)+1)
	g.supports = budget.Grow(b, g.supports, supports+1)
	g.premises = budget.Grow(b, g.premises, supports)
	g.lost = budget.Grow(b, g.lost, int(first)+len(members.items))
	g.set = budget.Grow(b, g.set[:0], int(first)+len(members.items))
	g.stack = budget.Grow(b, g.stack[:0], int(first)+len(members.items))
	for _, atom := range members.items {
		builder.addAtom(atom)
	}
	g.atoms = append(g.atoms, loopAtom{firstSupport: int32(len(g.supports))})
	g.supports = append(g.supports, support{firstPremise: int32(len(g.premises))})
	g.indexSupports()
	if g.keys > oldKeys {
		g.findHeadCycles(first, members)
	}
}

func (lb *loopBuilder) addAtom(atom int32) {
	g := lb.loops
	g.atoms = append(g.atoms, loopAtom{literal: lb.literals[atom], source: -1, firstSupport: int32(len(g.supports))})
	if g.search.values[lb.literals[atom]] == False {
		return
	}
	g.lose(lb.index[atom])
	for _, recursive := range [2]bool{false, true} {
		for _, i := range lb.byHead.at(atom) {
			if lb.isRecursive(&lb.rules[i]) == recursive {
				lb.addSupport(i)
			}
		}
	}
}

func (lb *loopBuilder) isPremise(l Literal, head int32) bool {
	return l.Sign() == 0 && lb.component[l.Variable()] == lb.component[head]
}

func (lb *loopBuilder) isRecursive(rule *rule) bool {
	lb.budget.Spend(1 + len(lb.body(rule)))
	for _, l := range lb.body(rule) {
		if lb.isPremise(l, rule.head) {
			return true
		}
	}
	return false
}

func (lb *loopBuilder) addSupport(i int32) {
	g, b, rule := lb.loops, lb.budget, &lb.rules[i]
	added := support{applies: lb.inSearch(lb.applies[i]), head: lb.index[rule.head], firstPremise: int32(len(g.premises))}
	// The two are the same literal if no other head atom of the component can be true.
	if rule.kind == disjunct && lb.appliesInLoop[i] != lb.applies[i] {
		added.applies, added.extra = lb.inSearch(lb.appliesInLoop[i]), -lb.rivalKey(rule)
	}
	if g.search.values[added.applies] == False {
		return
	}
	for _, l := range lb.body(rule) {
		if lb.isPremise(l, rule.head) {
			g.premises = budget.Append(b, g.premises, premise{lb.index[l.Variable()], int32(len(g.supports))})
		}
	}
	if rule.kind == weightRule && len(g.premises) > int(added.firstPremise) {
		weights := lb.weights[rule.extra:]
		w := weightedSupport{bound: weights[0]}
		for j, l := range lb.body(rule) {
			if lb.isPremise(l, rule.head) {
				w.weights = budget.Append(b, w.weights, weights[1+j])
			} else {
				w.heaviest = max(w.heaviest, weights[1+j])
				w.others = budget.Append(b, w.others, Term{Literal: lb.inSearch(l), Weight: weights[1+j]})
			}
		}
		added.extra, w.counted = int32(len(g.weighted)), budget.Make[bool](b, len(w.weights))
		g.weighted = budget.Append(b, g.weighted, w)
	}
	g.supports = append(g.supports, added)
}

// rivalKey numbers, from 1, the pair of a rule's disjunction and its head's component.
func (lb *loopBuilder) rivalKey(rule *rule) int32 {
	if lb.rivalKeys == nil {
		lb.rivalKeys = budget.Make[struct{ key, component int32 }](lb.budget, len(lb.rules))
	}
	entry := &lb.rivalKeys[rule.extra]
	if entry.component != lb.component[rule.head] {
		lb.keys++
		entry.key, entry.component = lb.keys, lb.component[rule.head]
	}
	return entry.key
}

func (g *loops) indexSupports() {
	b := g.search.budget
	g.uses = newMultimap(b, len(g.atoms), func(add func(key, item int32)) {
		for i, p := range g.premises {
			add(p.atom, int32(i))
		}
	})
	g.threats = newMultimap(b, len(g.search.values), func(add func(key, item int32)) {
		for i := range int32(len(g.supports) - 1) {
			support := &g.supports[i]
			if support.applies != g.atoms[support.head].literal {
				add(int32(support.applies.Not()), i)
			}
			if support.extra > 0 {
				for j, p := range g.premisesOf(i) {
					add(int32(g.atoms[p.atom].literal.Not()), ^(support.firstPremise + int32(j)))
				}
				for _, t := range g.weighted[support.extra].others {
					add(int32(t.Literal.Not()), i)
				}
			}
		}
	})
}

func (g *loops) findHeadCycles(first int32, members multimap) {
	b, keys := g.search.budget, g.keys
	g.rivalStamps = budget.Make[int64](b, int(keys)+1)
	g.rivals = newMultimap(b, int(keys)+1, func(add func(key, item int32)) {
		for _, support := range g.supports {
			if support.extra < 0 {
				add(-support.extra, support.head)
			}
		}
	})
	for component := 1; component+1 < len(members.starts); component++ {
		atoms := atomRange{first + members.starts[component], first + members.starts[component+1]}
		for _, support := range g.supports[g.atoms[atoms.start].firstSupport:g.atoms[atoms.end].firstSupport] {
			if b.Spend(1); support.extra < 0 && len(g.rivals.at(-support.extra)) > 1 {
				g.headCycles = budget.Append(b, g.headCycles, atoms)
				break
			}
		}
	}
	g.testers, g.suspect = nil, 0
}
