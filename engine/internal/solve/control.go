package solve

import "herbrand/engine/internal/budget"

// Control is what a propagator may see of the search, and do to it.
// The methods that return a bool return false at a conflict, and the propagator must then do the same.
type Control struct {
	solver *Solver
	search *search
	// index counts the propagators that were attached before.
	index uint32
}

// Value returns that of a literal.
func (c *Control) Value(l Literal) Truth { return c.search.values[l] }

// Values is indexed by literal. It is stale once a variable has been made.
func (c *Control) Values() []Truth { return c.search.values }

// Variables counts them.
func (c *Control) Variables() int { return len(c.search.variables) }

// Trail lists the true literals in the order of their assignment.
func (c *Control) Trail() []Literal { return c.search.trail[:c.search.assigned] }

// Level counts the decisions and assumptions that stand.
func (c *Control) Level() int { return len(c.search.levels) }

// LevelOf returns the level of a literal that has a value.
func (c *Control) LevelOf(l Literal) int { return int(c.search.levelOf(l)) }

// Conflicts counts those of all tasks.
func (c *Control) Conflicts() int64 { return c.search.conflicts }

// Budget returns that of the solver.
func (c *Control) Budget() *budget.Budget { return c.search.budget }

// Spend accounts for work, in units of about one visit to a clause.
func (c *Control) Spend(work int) { c.search.spend(work) }

// Seeded reports whether the task has a seed.
func (c *Control) Seeded() bool { return c.solver.shuffled }

// Random draws from the task's repeatable sequence.
func (c *Control) Random() uint64 { return c.search.decisions.random.next() }

// NewVariable returns the literal of one, whose value must follow from an answer set's atoms and values.
func (c *Control) NewVariable() Literal { return c.search.addVariables(1).Literal() }

// Prefer makes decisions on a variable try this literal first.
func (c *Control) Prefer(l Literal) { c.search.decisions.prefer(l) }

// Imply makes a literal true because some are false. A reason of more than two literals
// that a conflict uses is learnt as a clause; any other goes with its level.
func (c *Control) Imply(l Literal, because []Literal) bool {
	s := c.search
	switch {
	case s.values[l] == True:
	case s.values[l] == False:
		return s.failWith(l, because)
	case len(s.levels) == 0:
		s.assign(l, decided)
	case len(because) == 1:
		s.assign(l, byShortClause.with(uint32(because[0]), uint32(Never)))
	case len(because) == 2:
		s.assign(l, byShortClause.with(uint32(because[0]), uint32(because[1])))
	default:
		start := s.store(Never, because)
		s.assign(l, byStored.with(uint32(len(s.storedReasons)-start), uint32(start)))
	}
	return true
}

// ImplyLazily makes a literal true, and passes the token to Explain if the reason is needed: at once if the literal is false.
func (c *Control) ImplyLazily(l Literal, token uint32) bool {
	s := c.search
	switch {
	case s.values[l] == True:
	case s.values[l] == False:
		return s.failWith(l, s.propagators.explain(s.propagators.promise(c.index, l, token)))
	case len(s.levels) == 0:
		s.assign(l, decided)
	default:
		s.assign(l, s.propagators.promise(c.index, l, token))
	}
	return true
}

// Fail reports a clause whose literals are all false, at whatever levels.
func (c *Control) Fail(clause []Literal) bool { return c.search.failWith(Never, clause) }

// Learn adds a clause, which may be unit or false, also below the present level. It may overwrite its argument.
// The clause is forgotten like any learnt one, so the propagator must be able to find it again.
func (c *Control) Learn(clause []Literal) bool { return c.search.addMidway(clause, false) }

// Keep is Learn for a clause that lasts as long as the present scope.
func (c *Control) Keep(clause []Literal) bool { return c.search.addMidway(clause, true) }

// AddClause adds, at level 0 and outside Propagate, a clause that lasts as long as the present scope. It may overwrite its argument.
func (c *Control) AddClause(clause []Literal) { c.search.clauses.add(clause) }

// AddSum requires, like AddClause, that the positive weights of the true terms reach a bound if guard is true.
func (c *Control) AddSum(guard Literal, terms []Term, atLeast int64) {
	c.search.sums.require(guard, terms, atLeast)
}

// Minimise makes an objective the cost at level 0, in place of the program's. It is called between tasks.
func (c *Control) Minimise(objective Objective) {
	c.solver.objective = objective
	c.solver.placeObjective()
}
