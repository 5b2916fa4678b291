package solve

// Every atom on a cycle points to a source: a support whose premises have sources of their
// own, without a circle. At each fixpoint of propagation, an atom that is not false has a source
// that is not false. An atom that finds no new source keeps its old one, which is good again
// once the search has backtracked, so backtracking has nothing to repair.

type atomState uint8

const (
	founded atomState = iota
	// sourceless atoms wait to be examined.
	sourceless
	// examined atoms have found no source so far, and the lack of their supports is up to date.
	examined
	inSet
)

func (g *loops) lose(atom int32) {
	g.atoms[atom].state = sourceless
	g.lost = append(g.lost, atom)
}

func (g *loops) Propagate() bool {
	set := g.findUnfounded()
	return len(set) == 0 || g.falsify(set)
}

func (g *loops) Undo(trailHeight int) {
	g.checked = min(g.checked, trailHeight)
	g.forgetLost()
}

func (g *loops) forgetLost() {
	for _, atom := range g.lost {
		g.atoms[atom].state = founded
	}
	g.lost, g.settled = g.lost[:0], 0
}

// findUnfounded returns an unfounded set of atoms that are not false, marked inSet, if there is one.
func (g *loops) findUnfounded() []int32 {
	// The atoms left over from the last call are unfounded still.
	if g.settled > 0 {
		if set := g.nextSet(); set != nil {
			return set
		}
	}
	g.withdrawSources()
	if len(g.lost) == 0 {
		return nil
	}
	g.findSources()
	return g.nextSet()
}

// withdrawSources lists as lost the atoms whose sources the new literals of the trail undermine.
func (g *loops) withdrawSources() {
	s, atoms, supports := g.search, g.atoms, g.supports
	values := s.values
	for _, l := range s.trail[g.checked:s.assigned] {
		for _, i := range g.threats.within(int32(l)) {
			use := ^i
			if i < 0 {
				i = g.premises[use].support
			}
			head := supports[i].head
			atom := &atoms[head]
			if atom.source != i || atom.state != founded || values[atom.literal] == False {
				continue
			}
			if supports[i].extra > 0 && g.absorbsLoss(i, use) {
				continue
			}
			if !g.replaceSource(head) {
				g.lose(head)
			}
		}
	}
	g.checked = s.assigned
	for next := 0; next < len(g.lost); next++ {
		uses := g.uses.at(g.lost[next])
		s.spend(1 + 2*len(uses))
		for _, use := range uses {
			i := g.premises[use].support
			head := supports[i].head
			if atom := &atoms[head]; atom.source == i && atom.state == founded && values[atom.literal] != False {
				if supports[i].extra <= 0 || !g.absorbsLoss(i, use) {
					g.lose(head)
				}
			}
		}
	}
}

// absorbsLoss takes a premise, or if that is negative another literal, off the surplus that a weight rule had when it
// was last counted, and reports whether it is still a source. Backtracking gives nothing back, so that is never too high.
func (g *loops) absorbsLoss(i, premise int32) bool {
	support := &g.supports[i]
	if w, j := &g.weighted[support.extra], premise-support.firstPremise; premise < 0 {
		support.lack += w.heaviest
	} else if w.counted[j] {
		support.lack, w.counted[j] = support.lack+w.weights[j], false
	}
	return support.lack <= 0 && g.search.values[support.applies] != False
}

// replaceSource looks for a support that can take over with no effect on other atoms.
func (g *loops) replaceSource(head int32) bool {
	s, supports, atom := g.search, g.supports, &g.atoms[head]
	first, end := atom.firstSupport, g.atoms[head+1].firstSupport
	other, many := first, end-first > s.limits.fewSupports
	if many {
		other = atom.source
	}
	start := other
	for other < end && s.values[supports[other].applies] == False {
		other++
	}
	s.budget.Spend(1 + int(other-start))
	if other == end || supports[other].firstPremise != supports[other+1].firstPremise && !(many && g.isNearRoots(other)) {
		return false
	}
	atom.source = other
	return true
}

// isNearRoots reports whether a few sources lead from a support to ones without premises, and not through its head.
func (g *loops) isNearRoots(support int32) bool {
	var room [8]int32
	head, queue := g.supports[support].head, append(room[:0], support)
	for next := 0; next < len(queue); next++ {
		if g.supports[queue[next]].extra > 0 {
			return false
		}
		for _, p := range g.premisesOf(queue[next]) {
			atom := &g.atoms[p.atom]
			if p.atom == head || atom.state != founded || atom.source < 0 || len(queue) == cap(queue) {
				return false
			}
			queue = append(queue, atom.source)
		}
	}
	return true
}

// findSources gives new sources to as many lost atoms as possible.
func (g *loops) findSources() {
	s, atoms, supports := g.search, g.atoms, g.supports
	values := s.values
	for _, head := range g.lost {
		atom := &atoms[head]
		atom.state = examined
		first, end := atom.firstSupport, atoms[head+1].firstSupport
		i := end - 1
		if end-first > s.limits.fewSupports && atom.source >= 0 {
			i = atom.source
		}
		work := 1
		for range end - first {
			if i++; i == end {
				i = first
			}
			support := &supports[i]
			work += 1 + int(supports[i+1].firstPremise-support.firstPremise)
			if values[support.applies] == False {
				continue
			}
			lack := int64(0)
			if support.extra > 0 {
				lack = g.weightLacking(i)
			} else {
				for _, p := range g.premises[support.firstPremise:supports[i+1].firstPremise] {
					if atoms[p.atom].state != founded {
						lack++
					}
				}
			}
			if support.lack = lack; lack <= 0 {
				atom.source, atom.state = i, founded
				g.spread(head)
				break
			}
		}
		s.budget.Spend(work)
	}
}

func (g *loops) weightLacking(support int32) int64 {
	values, w := g.search.values, &g.weighted[g.supports[support].extra]
	g.search.budget.Spend(len(w.others))
	lack := w.bound
	for _, t := range w.others {
		if values[t.Literal] != False {
			lack -= t.Weight
		}
	}
	for i, p := range g.premisesOf(support) {
		atom := &g.atoms[p.atom]
		if w.counted[i] = atom.state == founded && values[atom.literal] != False; w.counted[i] {
			lack -= w.weights[i]
		}
	}
	return lack
}

// spread passes the news that an atom has a source on to the examined atoms.
func (g *loops) spread(from int32) {
	queue := append(g.stack[:0], from)
	for next := 0; next < len(queue); next++ {
		uses := g.uses.at(queue[next])
		g.search.budget.Spend(1 + len(uses))
		for _, use := range uses {
			i := g.premises[use].support
			support := &g.supports[i]
			atom := &g.atoms[support.head]
			if atom.state != examined || g.search.values[support.applies] == False {
				continue
			}
			if support.extra > 0 {
				w, j := &g.weighted[support.extra], use-support.firstPremise
				support.lack, w.counted[j] = support.lack-w.weights[j], true
			} else {
				support.lack--
			}
			if support.lack <= 0 {
				atom.source, atom.state = i, founded
				queue = append(queue, support.head)
			}
		}
	}
}

func (g *loops) isUnfounded(atom int32) bool {
	return g.atoms[atom].state == examined && g.search.values[g.atoms[atom].literal] != False
}

// nextSet returns a part of the remaining unfounded atoms that is unfounded by itself.
// A small set has a short reason.
func (g *loops) nextSet() []int32 {
	for g.settled < len(g.lost) && !g.isUnfounded(g.lost[g.settled]) {
		g.settled++
	}
	if g.settled == len(g.lost) {
		g.forgetLost()
		return nil
	}
	g.set = g.set[:0]
	g.include(g.lost[g.settled])
	g.settled++
	for next := 0; next < len(g.set); next++ {
		head := g.set[next]
		for i := g.atoms[head].firstSupport; i < g.atoms[head+1].firstSupport; i++ {
			g.search.budget.Spend(1)
			weighted := g.supports[i].extra > 0
			if g.search.values[g.supports[i].applies] == False || !weighted && g.needsSet(i) {
				continue
			}
			for _, p := range g.premisesOf(i) {
				if g.isUnfounded(p.atom) {
					if g.include(p.atom); !weighted {
						break
					}
				}
			}
		}
	}
	return g.set
}

func (g *loops) include(atom int32) {
	g.atoms[atom].state = inSet
	g.set = append(g.set, atom)
}

// needsSet reports whether a premise of a support is in the set.
func (g *loops) needsSet(support int32) bool {
	for _, p := range g.premisesOf(support) {
		if g.atoms[p.atom].state == inSet {
			return true
		}
	}
	return false
}
