package solve

import (
	"slices"

	"herbrand/engine/internal/budget"
)

// falsify makes the atoms of an unfounded set false, or reports a conflict.
func (g *loops) falsify(set []int32) bool {
	s := g.search
	start := len(s.storedReasons)
	g.explain(set)
	why := byStored.with(uint32(len(s.storedReasons)-start), uint32(start))
	// The earliest true atom gives the farthest jump.
	conflicting := Never
	for _, atom := range set {
		g.atoms[atom].state = founded
		conflicting = s.earlierTrue(conflicting, g.atoms[atom].literal)
	}
	for i := 0; i < len(set) && conflicting == Never; i++ {
		if l := g.atoms[set[i]].literal; s.values[l] == Unassigned {
			s.assign(l.Not(), why)
		} else if s.values[l] == True {
			// The set holds two atoms with opposite literals.
			conflicting = l
		}
	}
	if conflicting == Never {
		return true
	}
	if !slices.Contains(s.storedReasons[start:], conflicting.Not()) {
		s.storedReasons = budget.Append(s.budget, s.storedReasons, conflicting.Not())
	}
	s.conflict = s.storedReasons[start:]
	s.analysis.noteReason(s.conflict[0], s.conflict[1:])
	if len(set) > narrowness*len(s.conflict) && s.decisions.advisor == nil {
		g.noteThread(set)
	}
	return false
}

// explain appends to storedReasons the false literals that keep every rule from founding the set from outside.
func (g *loops) explain(set []int32) {
	s := g.search
	start := len(s.storedReasons)
	g.stamp++
	for _, head := range set {
		for i := g.atoms[head].firstSupport; i < g.atoms[head+1].firstSupport; i++ {
			s.budget.Spend(1)
			switch support := &g.supports[i]; {
			case support.extra <= 0 && g.needsSet(i):
			case support.extra < 0:
				g.blameDisjunction(support)
			case s.values[support.applies] == False:
				s.blame(support.applies)
			default:
				g.blameWeights(i)
			}
		}
	}
	s.endBlame(start)
}

// blameWeights blames enough false literals to keep a weight rule short of its bound without the set.
func (g *loops) blameWeights(support int32) {
	s, w, premises := g.search, &g.weighted[g.supports[support].extra], g.premisesOf(support)
	s.budget.Spend(len(w.others) + len(premises))
	body := append(budget.Grow(s.budget, g.outside[:0], len(w.others)+len(premises)), w.others...)
	for i, p := range premises {
		if atom := &g.atoms[p.atom]; atom.state != inSet {
			body = append(body, Term{Literal: atom.literal, Weight: w.weights[i]})
		}
	}
	g.outside = body
	lack := w.bound
	for _, t := range body {
		if s.values[t.Literal] != False {
			lack -= t.Weight
		}
	}
	for _, t := range body {
		if !s.isNews(t.Literal) {
			continue
		}
		if t.Weight < lack {
			lack -= t.Weight
		} else {
			s.blame(t.Literal)
		}
	}
}

// blameDisjunction blames what came first: that the rule fails, or that a head atom outside the set satisfies it.
func (g *loops) blameDisjunction(support *support) {
	s, key := g.search, -support.extra
	if g.rivalStamps[key] == g.stamp {
		return
	}
	g.rivalStamps[key] = g.stamp
	earliest := s.earlierTrue(Never, support.applies.Not())
	for _, rival := range g.rivals.at(key) {
		s.budget.Spend(1)
		if atom := &g.atoms[rival]; atom.state != inSet {
			earliest = s.earlierTrue(earliest, atom.literal)
		}
	}
	s.blame(earliest.Not())
}

const (
	// narrowness is how many atoms a set must have for each literal of its reason to hang by a thread.
	narrowness = 32
	// A repair is planned at the last of so many such sets, each within threadGap conflicts of the one before.
	threadsPerRepair = 4
	threadGap        = 4
)

func (g *loops) noteThread(set []int32) {
	if g.search.conflicts-g.lastThread > threadGap {
		g.threads = 0
	}
	if g.threads, g.lastThread = g.threads+1, g.search.conflicts; g.threads >= threadsPerRepair {
		g.planRepair(set)
	}
}

// planRepair proposes as the next decisions the old sources of a set, and as many of those on the way to it.
// A set that hangs by a thread, as along a chain, would otherwise be cut off again one link away, at full price.
func (g *loops) planRepair(set []int32) {
	s, atoms := g.search, g.stack[:0]
	for _, atom := range set {
		g.atoms[atom].state, atoms = inSet, append(atoms, atom)
	}
	s.decisions.repair = s.decisions.repair[:0]
	for next := 0; next < min(len(atoms), 2*len(set)); next++ {
		source := g.atoms[atoms[next]].source
		if source < 0 {
			continue
		}
		s.decisions.repair = budget.Append(s.budget, s.decisions.repair, g.supports[source].applies)
		for _, p := range g.premisesOf(source) {
			if s.budget.Spend(1); g.atoms[p.atom].state == founded {
				g.atoms[p.atom].state, atoms = inSet, append(atoms, p.atom)
			}
		}
	}
	for _, atom := range atoms {
		g.atoms[atom].state = founded
	}
}
