package solve

import "herbrand/engine/internal/budget"

// watch is an entry in the list of a literal, visited when that becomes false.
//
// For a clause of two or three literals it holds the others, padded with never.
// Otherwise second is the place of a clause, or sumWatch plus the index of a term,
// and first is a blocker: while that is true there is no need to look further.
type watch struct{ first, second Literal }

const (
	sumWatch = 1 << 31
	// noTerm is above the index of every term.
	noTerm = sumWatch
)

// watchList is a range of the pool: short clauses up to middle, the rest up to end, room up to limit.
type watchList struct{ start, middle, end, limit uint32 }

// watchPool holds the lists of all literals in one array without pointers.
type watchPool struct {
	*assignment
	lists []watchList
	pool  []watch
	// holes counts the entries of the pool that lists have left behind.
	holes int
	// scoped names a list for each short clause that it got within a scope.
	scoped  []Literal
	inScope bool
}

// expect notes that a list will need room, if its variable is first or later. See allot.
func (p *watchPool) expect(l Literal, first Variable) {
	if l.Variable() >= first {
		p.lists[l].limit++
	}
}

// allot gives the lists of the variables from first on, all still empty, the room that was expected.
func (p *watchPool) allot(first Variable) {
	size := uint32(len(p.pool))
	for l := int(first.Literal()); l < len(p.lists); l++ {
		p.budget.Spend(1)
		room := p.lists[l].limit
		p.lists[l] = watchList{size, size, size, size + room}
		size += room
	}
	p.pool = reserved(p.budget, p.pool, int(size)-len(p.pool))[:size]
}

func (p *watchPool) addShort(l, first, second Literal) {
	list := &p.lists[l]
	if list.end == list.limit {
		p.widen(list)
	}
	p.pool[list.end] = p.pool[list.middle]
	p.pool[list.middle] = watch{first, second}
	list.middle++
	list.end++
	if p.inScope {
		p.scoped = budget.Append(p.budget, p.scoped, l)
	}
}

func (p *watchPool) addLong(l Literal, w watch) {
	list := &p.lists[l]
	if list.end == list.limit {
		p.widen(list)
	}
	p.pool[list.end] = w
	list.end++
}

// widen moves a full list to the end of the pool. Other lists may move too.
func (p *watchPool) widen(list *watchList) {
	size := list.end - list.start
	room := size + min(size/2, 4*(list.end-list.middle)+size/16) + 3
	if len(p.pool)+int(room) > cap(p.pool) && p.holes > len(p.pool)/16+p.limits.poolSlack {
		p.pack(true)
	}
	start := uint32(len(p.pool))
	p.pool = reserved(p.budget, p.pool, int(room))[:start+room]
	p.holes += int(size)
	copy(p.pool[start:], p.pool[list.start:list.end])
	*list = watchList{start, start + list.middle - list.start, start + size, start + room}
}

// remove removes the watch of a clause or term from a list.
func (p *watchPool) remove(l, watched Literal) {
	list := &p.lists[l]
	p.budget.Spend(1 + int(list.end-list.middle))
	for i := list.end; i > list.middle; i-- {
		if p.pool[i-1].second == watched {
			list.end--
			p.pool[i-1] = p.pool[list.end]
			return
		}
	}
}

// removeFrom removes the watches of the clauses and terms from a place on, and packs the pool if it is mostly holes.
func (p *watchPool) removeFrom(clause clauseRef, term Literal) {
	needed := 0
	for l := range p.lists {
		list := &p.lists[l]
		p.budget.Spend(1 + int(list.end-list.middle))
		needed += int(list.end - list.start)
		kept := list.middle
		for _, w := range p.pool[list.middle:list.end] {
			if w.second < Literal(clause) || w.second-sumWatch < term {
				p.pool[kept] = w
				kept++
			}
		}
		list.end = kept
	}
	if len(p.pool) > 4*needed+p.limits.poolSlack {
		p.pack(false)
	}
}

// pack closes the holes of the pool in place, and takes the lists' spare room unless they are to keep it.
// To find the lists in the order in which they lie, it swaps the first entry of each for a label.
func (p *watchPool) pack(keepRoom bool) {
	const label = 1 << 31
	for l := range p.lists {
		p.budget.Spend(1)
		list := &p.lists[l]
		if !keepRoom {
			list.limit = list.end
		}
		if list.limit == list.start {
			*list = watchList{}
			continue
		}
		first := &p.pool[list.start]
		*list, *first = watchList{uint32(first.first), list.middle - list.start, list.end - list.start, uint32(first.second)},
			watch{label + Literal(list.limit-list.start), Literal(l)}
	}
	end := uint32(0)
	for at := uint32(0); int(at) < len(p.pool); at++ {
		if first := &p.pool[at]; first.first >= label {
			list, room := &p.lists[first.second], uint32(first.first-label)
			p.budget.Spend(int(room))
			*first = watch{Literal(list.start), Literal(list.limit)}
			copy(p.pool[end:], p.pool[at:at+list.end])
			*list = watchList{end, end + list.middle, end + list.end, end + room}
			at, end = at+room-1, end+room
		}
	}
	p.pool, p.holes = p.pool[:end], 0
}

// simplify drops the short clauses and sums that facts satisfy, and all watches of facts.
func (p *watchPool) simplify() {
	for l := range p.lists {
		list := &p.lists[l]
		p.budget.Spend(1 + int(list.end-list.start))
		if p.values[l] != Unassigned {
			list.middle, list.end = list.start, list.start
			continue
		}
		kept := list.start
		for _, w := range p.pool[list.start:list.middle] {
			if p.values[w.first] != True && p.values[w.second] != True {
				p.pool[kept] = w
				kept++
			}
		}
		rest := p.pool[list.middle:list.end]
		list.middle = kept
		for _, w := range rest {
			if p.values[w.first] != True {
				p.pool[kept] = w
				kept++
			}
		}
		list.end = kept
	}
}

// addShortClause watches all of a clause of two or three literals. The third may be Never.
func (p *watchPool) addShortClause(x, y, z Literal) {
	p.addShort(x, y, z)
	p.addShort(y, x, z)
	if z != Never {
		p.addShort(z, x, y)
	}
}

// removeScoped takes away all but the first few of the short clauses that came within scopes.
func (p *watchPool) removeScoped(kept int) {
	p.budget.Spend(len(p.scoped) - kept)
	for _, l := range p.scoped[kept:] {
		list := &p.lists[l]
		list.middle, list.end = list.middle-1, list.end-1
		p.pool[list.middle] = p.pool[list.end]
	}
	p.scoped = p.scoped[:kept]
}
