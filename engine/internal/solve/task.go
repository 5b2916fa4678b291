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
	// Disjunctions are further atoms of this task, numbered on from the program's. Each holds if one of its literals does.
	Disjunctions [][]propositional.Literal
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
	// Improved, if set, is called under Ranked for each answer set on the way to the first, and by Consequences
	// for each that it finds, while Holds and Cost describe it.
	Improved func()
	// Bound admits only answer sets whose cost is lexicographically at most this, highest level first.
	Bound []int64
	Signs SignMode
	// Near lists literals that the first answer set should have, as far as a short search can see to that.
	// A seed and heuristics override it.
	Near   []propositional.Literal
	Domain Domain
	// Subsets applies to the answer sets that assumptions and costs leave, and overrides Project.
	Subsets SubsetMode
	Minimal []propositional.Literal
	// RestartOnModel starts afresh after each answer set, with new random signs if it has any, at the price of a clause each.
	RestartOnModel bool
	// RandomFrequency is the share of decisions that fall on a random variable.
	RandomFrequency float64
	// At either limit the task ends, and Stopped reports it.
	ConflictLimit, RestartLimit *int64
}

// task is the state of the work on one Request.
type task struct {
	begun bool
	// atoms and variables count those of the program. The task may have more.
	atoms, variables int
	costs            CostMode
	signs            SignMode
	improved         func()
	// fixed and given hold the literals that the task takes as true; those of given from firstAssumed
	// on are its Assume. The search assumes them until they are committed.
	fixed, given []Literal
	firstAssumed int
	committed    bool
	// enumerating means that the search stands on an answer set that Next has returned.
	enumerating, restartsOnModel bool
	projects, oneAssignment      bool
	projected                    []Variable
	subsets                      SubsetMode
	// unwanted are the literals of which subsets are taken.
	unwanted  []Literal
	optimiser optimiser
	ranking   ranking
	estimate  estimate
	clash     clash
}

// Begin starts a task, and ends the one before at whatever point it was left.
func (s *Solver) Begin(request Request) {
	s.endTask()
	search := &s.search
	s.begun, s.atoms, s.variables = true, len(s.literals), len(s.traits)
	s.costs, s.improved, s.ranking.improved = request.Costs, request.Improved, request.Improved
	s.oneAssignment, s.restartsOnModel = request.OneAssignment, request.RestartOnModel
	for _, disjunction := range request.Disjunctions {
		s.addDisjunction(disjunction)
	}
	s.fixed = s.appendLiterals(s.fixed, request.Fixed)
	if s.lasting {
		// This is the level of the fixed literals. Enumeration also puts what it flips on the
		// last assumption's level, which must not be that of the facts.
		s.given = append(s.given, Always)
	} else {
		s.addFacts(s.fixed)
		s.fixed = nil
	}
	s.firstAssumed = len(s.given)
	s.given = s.appendLiterals(s.given, request.Assume)
	s.project(&request)
	if len(request.Bound) > 0 && len(s.activeCostLevels()) > 0 {
		s.isolate()
		s.addBound(request.Bound)
	}
	s.steer(&request)
	if s.valued != nil {
		s.valued.BeginTask()
	}
	s.chooseSubsets(&request)
	search.limit(request.ConflictLimit, request.RestartLimit)
	search.assumptions, search.fixed = s.given, s.fixed
}

func (s *Solver) appendLiterals(to []Literal, literals []propositional.Literal) []Literal {
	s.search.budget.Spend(len(literals))
	to = budget.Grow(s.search.budget, to, len(literals))
	for _, l := range literals {
		to = append(to, s.Literal(l))
	}
	return to
}

func (s *Solver) addFacts(literals []Literal) {
	for _, l := range literals {
		s.search.clauses.addFact(l)
	}
}

// addTaskVariable returns a variable that goes with the task, and that its answer sets have a value for.
func (s *Solver) addTaskVariable() Literal {
	s.isolate()
	s.coverForeignVariables()
	s.traits = budget.Append(s.search.budget, s.traits, isAtom)
	return s.search.addVariables(1).Literal()
}

func (s *Solver) coverForeignVariables() {
	for len(s.traits) < len(s.search.variables) {
		s.traits = budget.Append(s.search.budget, s.traits, isForeign)
	}
}

func (s *Solver) addDisjunction(literals []propositional.Literal) {
	atom := Never
	if len(literals) > 0 {
		atom = s.addTaskVariable()
		s.scratch = s.appendLiterals(s.scratch[:0], literals)
		for _, l := range s.scratch {
			s.search.clauses.add([]Literal{atom, l.Not()})
		}
		s.search.clauses.add(append(s.scratch, atom.Not()))
	}
	s.literals = budget.Append(s.search.budget, s.literals, atom)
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
	s.search.clauses.endTask()
	s.literals, s.traits = s.literals[:s.atoms], s.traits[:s.variables]
	s.search.stats, s.search.stopped = Stats{}, false
	s.task, s.model = task{fixed: s.fixed[:0], given: s.given[:0], projected: s.projected[:0]}, s.model[:0]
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
	s.addFacts(s.fixed)
	s.addFacts(s.given)
	s.search.settle()
}
