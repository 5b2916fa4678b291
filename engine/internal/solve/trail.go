package solve

import "herbrand/engine/internal/budget"

// Variable numbers a truth value of the search. Variable 0 is always true.
type Variable uint32

// Literal is twice a variable, plus one if it is negated.
type Literal uint32

// The literals of variable 0.
const (
	Always Literal = 0
	Never  Literal = 1
)

// Literal returns the positive literal.
func (v Variable) Literal() Literal { return Literal(v << 1) }

// Variable returns the literal's variable.
func (l Literal) Variable() Variable { return Variable(l >> 1) }

// Not returns the opposite literal.
func (l Literal) Not() Literal { return l ^ 1 }

// Sign is 1 if the literal is negated, and otherwise 0.
func (l Literal) Sign() Literal { return l & 1 }

// Truth is the value of a literal.
type Truth uint8

// The values.
const (
	Unassigned Truth = iota
	True
	False
)

// reason says which false literals forced a literal: a kind in the top two bits, and two operands.
type reason uint64

const (
	// decided is the reason of decisions, and of facts.
	decided reason = 0

	byShortClause reason = 0 << 62 // the two other literals
	byClause      reason = 1 << 62 // nothing, and the place of the clause
	bySum         reason = 2 << 62 // the sum, and how many of its literals were false
	byStored      reason = 3 << 62 // a length and a place in storedReasons
	reasonKind    reason = 3 << 62
	// byPropagator is byStored with a flag: a propagator, and the place of a promise in storedReasons.
	byPropagator reason = byStored | 1<<61
)

func (r reason) with(first, second uint32) reason { return r | reason(first)<<32 | reason(second) }

// variableState is what conflict analysis needs to know of a variable.
type variableState struct {
	reason reason
	level  int32
	mark   mark
	// phases are the signs that a decision may give the variable.
	phases [storedPhases]uint8
}

// levelStart holds the heights that the stacks had before a decision.
type levelStart struct{ trail, sumUndo, storedReasons int32 }

// assignment is the values that the search has given so far, in their order and with their reasons.
// It is what all the mechanisms of a search share.
type assignment struct {
	// values is indexed by literal.
	values    []Truth
	variables []variableState
	// trail lists the assigned literals, of which the first propagated have been followed up.
	trail                []Literal
	assigned, propagated int
	levels               []levelStart
	// storedReasons is a stack of what propagators have given as reasons.
	storedReasons []Literal
	// conflict holds false literals of which one must be true, after a propagation has failed.
	conflict []Literal
	// refuted means that no assignment is left, whatever the assumptions.
	refuted bool

	budget *budget.Budget
	limits limits
	// work and conflicts are the clocks, which makes runs repeatable.
	work, conflicts int64

	// assumedLevels are those of the assumptions, which count as one in glue.
	assumedLevels int32
	levelStamps   []uint32
	stamp         uint32
}

func (s *assignment) level() int32 { return int32(len(s.levels)) }

func (s *assignment) assign(l Literal, why reason) {
	s.values[l], s.values[l.Not()] = True, False
	a := &s.variables[l.Variable()]
	a.reason, a.level = why, int32(len(s.levels))
	s.trail[s.assigned] = l
	s.assigned++
}

// earlierTrue returns l if it is true and of a lower level than best, which is true or never. Otherwise it returns best.
func (s *assignment) earlierTrue(best, l Literal) Literal {
	if s.values[l] == True && (best == Never || s.variables[l.Variable()].level < s.variables[best.Variable()].level) {
		return l
	}
	return best
}

// isNews reports whether a literal is false, and neither a fact nor blamed yet.
func (s *assignment) isNews(l Literal) bool {
	a := &s.variables[l.Variable()]
	return s.values[l] == False && a.mark == unmarked && a.level > 0
}

// blame adds a literal to the reason that is being written at the end of storedReasons.
func (s *assignment) blame(l Literal) {
	if s.isNews(l) {
		s.variables[l.Variable()].mark = seen
		s.storedReasons = budget.Append(s.budget, s.storedReasons, l)
	}
}

// endBlame finishes the reason that began at start.
func (s *assignment) endBlame(start int) {
	for _, l := range s.storedReasons[start:] {
		s.variables[l.Variable()].mark = unmarked
	}
}

// spend accounts for work of the search proper.
func (s *assignment) spend(work int) {
	s.work += int64(work)
	s.budget.Spend(work)
}

// glue counts the levels of a clause whose literals are all assigned, less one, and at least 1. The fewer, the sooner it forces again.
func (s *assignment) glue(clause []Literal) Literal {
	s.stamp++
	levels := Literal(0)
	for _, l := range clause {
		if stamp := &s.levelStamps[max(s.levelOf(l), s.assumedLevels)]; *stamp != s.stamp {
			*stamp = s.stamp
			levels++
		}
	}
	return max(levels, 2) - 1
}

// withoutRepeats rewrites a clause in place, and reports whether it has a variable with both signs.
func (s *assignment) withoutRepeats(clause []Literal) (kept []Literal, satisfied bool) {
	size := 0
	for _, l := range clause {
		if a := &s.variables[l.Variable()]; a.mark == unmarked {
			a.mark = positive + mark(l.Sign())
			clause[size] = l
			size++
		} else if a.mark != positive+mark(l.Sign()) {
			satisfied = true
		}
	}
	clause = clause[:size]
	for _, l := range clause {
		s.variables[l.Variable()].mark = unmarked
	}
	return clause, satisfied
}

func (s *assignment) levelOf(l Literal) int32 { return s.variables[l.Variable()].level }

// mark is a note on a variable. Between operations all are unmarked.
type mark uint8

const (
	unmarked mark = iota
	seen
	redundant
	essential
	// positive, and the next value for negative, mark the literals of a clause that is being compared.
	positive
)
