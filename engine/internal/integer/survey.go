package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// survey finds what a schedule that is written with differences leaves unsaid: the least distance
// between two variables whichever alternative is chosen, and the resources that pairs of differences
// stand for. All that it adds is implied, so it may stop at any point.
type survey struct {
	*loader
	// conditional lists the edges that have a literal, but for mirror images, sorted by pairKey.
	conditional []keyed
	refs        []edgeRef
	// rivals lists for each variable those that it cannot overlap.
	rivals [][]rival
	// allowance is the work that is left.
	allowance int64

	// Scratch space. Tallies and distances are indexed by variable, and zero between uses.
	literals []solve.Literal
	// alternatives has the literals of the edges from one variable to another, by weight.
	alternatives []keyed
	tallies      []int32
	distances    []int64
}

// rival is a variable that lies before or after another.
type rival struct {
	// distance is the least by which it is later, if it is. It is unreachable if it never is.
	distance int64
	variable int32
	// after is a literal that puts it later, or Never.
	after solve.Literal
	// open means that either order may be chosen, and no resource has the two yet.
	open bool
}

const (
	// workPerEdge is the allowance of a survey, and longestChain how many variables it follows from each.
	workPerEdge  = 400
	longestChain = 64
)

// pairKey sorts edges by their two variables, and then by direction.
func pairKey(from, to view) int64 {
	key := int64(min(from, to))<<32 | int64(max(from, to))<<1
	if from > to {
		key++
	}
	return key
}

func (l *loader) survey() {
	l.grow()
	s := survey{loader: l}
	for from := origin; int(from) < len(l.lower); from += 2 {
		for i, e := range l.graph.edges[from] {
			if l.budget.Spend(1); e.literal != solve.Always && (from == origin || e.to != origin && e.to&1 == 0) {
				s.conditional = budget.Append(l.budget, s.conditional, keyed{pairKey(from, e.to), int32(len(s.refs))})
				s.refs = budget.Append(l.budget, s.refs, edgeRef{from, int32(i)})
			}
		}
	}
	if len(s.refs) == 0 {
		return
	}
	sortKeyed(l.budget, s.conditional)
	variables := len(l.lower) / 2
	s.rivals, s.allowance = budget.Make[[]rival](l.budget, variables), workPerEdge*int64(len(s.refs))
	s.tallies, s.distances = budget.Make[int32](l.budget, variables), budget.Make[int64](l.budget, variables)
	s.examinePairs()
	s.addChains()
	for x := range s.rivals {
		for i := 0; i < len(s.rivals[x]) && s.allowance > 0; i++ {
			if r := s.rivals[x][i]; r.open {
				s.addClique(s.growClique(int32(x), r.variable))
			}
		}
	}
}

func (s *survey) spend(work int) {
	s.allowance -= int64(work)
	s.budget.Spend(work)
}

// examinePairs looks at all the edges between two variables together.
func (s *survey) examinePairs() {
	for rest := s.conditional; len(rest) > 0 && s.allowance > 0; {
		pair := rest[0].key &^ 1
		ends := [2]view{view(pair >> 32), view(uint32(pair) >> 1)}
		s.literals = s.literals[:0]
		var sides [2]rival
		for direction := range sides {
			side, first, to := &sides[direction], len(s.literals), ends[1-direction]
			s.alternatives = s.alternatives[:0]
			*side = rival{unreachable, int32(to.variable()), solve.Never, true}
			for ; len(rest) > 0 && rest[0].key == pair+int64(direction); rest = rest[1:] {
				ref := s.refs[rest[0].item]
				e := s.graph.edges[ref.from][ref.index]
				s.alternatives = budget.Append(s.budget, s.alternatives, keyed{e.weight, int32(e.literal)})
				s.literals, side.distance, side.after = budget.Append(s.budget, s.literals, e.literal), min(side.distance, e.weight), e.literal
			}
			if len(s.alternatives) > 1 && s.covers(s.literals[first:]) {
				s.addLadder(ends[direction], to)
			}
		}
		if forward, backward := sides[0].distance, sides[1].distance; min(forward, backward) > 0 && max(forward, backward) < unreachable && s.covers(s.literals) {
			s.addRivals(sides)
		}
	}
}

// addLadder requires the least weight of the alternatives that are left. One of them is always true.
func (s *survey) addLadder(from, to view) {
	sortKeyed(s.budget, s.alternatives)
	heaviest, lighterFalse := s.alternatives[len(s.alternatives)-1].key, solve.Always
	for i, a := range s.alternatives {
		switch {
		case i > 0 && a.key == s.alternatives[i-1].key:
		case from == origin && i > 0:
			// What is learnt about a threshold holds for all the heavier alternatives at once.
			s.clause(lighterFalse.Not(), s.atLeast(to, a.key))
		default:
			s.requireEdge(lighterFalse, from, to, a.key)
		}
		if a.key == heaviest {
			return
		}
		lighterFalse = s.both(lighterFalse, solve.Literal(a.item).Not())
	}
}

func (s *survey) covers(literals []solve.Literal) bool {
	covers, work := s.search.Covers(literals, nil)
	s.allowance -= work
	return covers
}

func (s *survey) addRivals(sides [2]rival) {
	for i, side := range sides {
		other := sides[1-i].variable
		s.rivals[other] = budget.Append(s.budget, s.rivals[other], side)
	}
}

// addChains makes rivals of those that edges without a literal keep apart, such as the steps of one job.
func (s *survey) addChains() {
	var reached []int32
	for x := range s.rivals {
		if len(s.rivals[x]) == 0 || s.allowance <= 0 {
			continue
		}
		reached = append(reached[:0], int32(x))
		for i := 0; i < len(reached) && len(reached) <= longestChain; i++ {
			edges := s.graph.edges[2*reached[i]]
			s.spend(len(edges) / 4)
			for _, e := range edges {
				if y := e.to.variable(); e.weight > 0 && e.to&1 == 0 && y != x && s.distances[y] == 0 &&
					e.weight <= largestSum-s.distances[reached[i]] && s.search.Value(e.literal) == solve.True {
					s.distances[y], reached = s.distances[reached[i]]+e.weight, budget.Append(s.budget, reached, int32(y))
				}
			}
		}
		for _, y := range reached[1:] {
			if len(s.rivals[y]) > 0 {
				s.addRivals([2]rival{{s.distances[y], y, solve.Always, false}, {unreachable, int32(x), solve.Never, false}})
			}
			s.distances[y] = 0
		}
	}
}

// growClique adds to two rivals, greedily, the variables that are rivals of all so far.
func (s *survey) growClique(x, y int32) (members []int32) {
	// A tally is how many of the members, from the first on, are its rivals.
	join := func(member int32) {
		s.spend(len(s.rivals[member]))
		for _, r := range s.rivals[member] {
			if int(s.tallies[r.variable]) == len(members) {
				s.tallies[r.variable]++
			}
		}
		members = budget.Append(s.budget, members, member)
	}
	join(x)
	join(y)
	for _, r := range s.rivals[x] {
		if int(s.tallies[r.variable]) == len(members) {
			join(r.variable)
		}
	}
	for _, r := range s.rivals[x] {
		s.tallies[r.variable] = 0
	}
	return members
}

// addClique makes a resource, in which each member is as long as its least distance to another.
func (s *survey) addClique(members []int32) {
	n := len(members)
	intervals, precedes := budget.Make[interval](s.budget, n), budget.Make[solve.Literal](s.budget, n*n)
	for i, x := range members {
		s.tallies[x] = int32(i + 1)
	}
	var lengths int64
	for i, x := range members {
		length := int64(unreachable)
		for k := range s.rivals[x] {
			if r := &s.rivals[x][k]; s.tallies[r.variable] != 0 {
				length, r.open, precedes[i*n+int(s.tallies[r.variable])-1] = min(length, r.distance), false, r.after
			}
		}
		if length == unreachable {
			length = 1
		}
		intervals[i] = interval{view: view(2 * x), length: length}
		lengths = min(lengths+min(length+s.magnitude(view(2*x)), largestSum), largestSum)
	}
	for _, x := range members {
		s.tallies[x] = 0
	}
	// A resource runs at every step of the search, so there must not be many more than a schedule has.
	if s.spend(workPerEdge * n / 2); lengths < largestSum {
		s.addResource(intervals, precedes, true)
	}
}
