package solve

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// CostMode says which answer sets a program with costs yields.
type CostMode uint8

// The modes. With Optimal the caller runs Improve to its end first; with the others it calls only Next.
const (
	// Optimal yields the cheapest.
	Optimal CostMode = iota
	// Ranked yields all, cheapest first.
	Ranked
	// Ignored yields all, as if there were no costs and no bound.
	Ignored
	// Listed yields all, in any order.
	Listed
)

// SignMode says which value a decision tries first.
type SignMode uint8

// The modes.
const (
	DefaultSigns SignMode = iota
	PositiveSigns
	NegativeSigns
	RandomSigns
)

// Request describes a task. Begin keeps none of its slices.
type Request struct {
	// Fixed literals hold, and are never part of a conflict.
	Fixed []propositional.Literal
	// Assume may repeat or contradict itself. 0 is true.
	Assume []propositional.Literal
	// Seed, if set, draws the signs and the order of decisions. What a lasting solver
	// has learnt also bears on which answer set comes first.
	Seed *uint64
	// If Projects is set, answer sets that agree on Project count as one.
	Project  []propositional.Literal
	Projects bool
	// OneAssignment means that the values of a propagator do not tell answer sets apart.
	OneAssignment    bool
	IgnoreHeuristics bool
	Costs            CostMode
	// Improved, if set, is called under Ranked for each answer set on the way to the first, while Holds and Cost describe it.
	Improved func()
	// Bound admits only answer sets whose cost is lexicographically at most this, highest level first.
	Bound []int64
	Signs SignMode
	// RandomFrequency is the share of decisions that fall on a random variable.
	RandomFrequency float64
	// At either limit the task ends, and Stopped reports it.
	ConflictLimit, RestartLimit *int64
}

// task is the state of the work on one Request.
type task struct {
	begun bool
	costs CostMode
	// given holds the literals that the task takes as true; those from firstAssumed on are its Assume.
	// They are the assumptions of the search until they are committed.
	given        []Literal
	firstAssumed int
	committed    bool
	// enumerating means that the search stands on an answer set that Next has returned.
	enumerating             bool
	projects, oneAssignment bool
	projected               []Variable
	optimiser               optimiser
	ranking                 ranking
	clash                   clash
}

// Begin starts a task, and ends the one before at whatever point it was left.
func (s *Solver) Begin(request Request) {
	s.endTask()
	search, b := &s.search, s.search.budget
	s.begun, s.costs, s.ranking.improved = true, request.Costs, request.Improved
	given := budget.Grow(b, s.given, 1+len(request.Fixed)+len(request.Assume))
	if s.lasting {
		// Enumeration puts what it flips on the last assumption's level, which must not be that of the facts.
		given = append(given, Always)
	}
	for _, l := range request.Fixed {
		if b.Spend(1); s.lasting {
			given = append(given, s.Literal(l))
		} else {
			search.clauses.addFact(s.Literal(l))
		}
	}
	s.firstAssumed = len(given)
	for _, l := range request.Assume {
		b.Spend(1)
		given = append(given, s.Literal(l))
	}
	s.given = given
	s.oneAssignment = request.OneAssignment
	s.project(&request)
	if s.valued != nil {
		s.valued.BeginTask()
	}
	if len(request.Bound) > 0 && len(s.activeCostLevels()) > 0 {
		s.isolate()
		s.addBound(request.Bound)
	}
	s.steer(&request)
	search.limit(request.ConflictLimit, request.RestartLimit)
	search.assumptions = given
}

func (s *Solver) ensureBegun() {
	if !s.begun {
		s.Begin(Request{})
	}
}

// endTask leaves the search with the program's constraints alone.
func (s *Solver) endTask() {
	if !s.begun {
		return
	}
	if !s.lasting {
		panic("solve: a second task needs NewLasting")
	}
	for _, v := range s.projected {
		s.traits[v] &^= isProjected
	}
	s.search.closeScopes(0)
	s.search.stats, s.search.stopped = Stats{}, false
	s.task, s.model = task{given: s.given[:0], projected: s.projected[:0]}, s.model[:0]
}

// isolate goes to level 0, where the task may then add constraints that do not follow from the program.
func (s *Solver) isolate() {
	if s.search.settle(); s.lasting && len(s.search.scopes) == 0 {
		s.search.openScope()
	}
}

// commit turns the given literals into facts. There is an answer set with them, so no conflict is wanted.
func (s *Solver) commit() {
	if s.committed {
		return
	}
	s.committed = true
	s.isolate()
	for _, l := range s.given {
		s.search.clauses.addFact(l)
	}
	s.search.settle()
}
