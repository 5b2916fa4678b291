package solve

import "herbrand/engine/internal/budget"

// clash is a set of assumptions without an answer set, which is being made minimal.
type clash struct {
	search *search
	// given and firstAssumed are those of the task.
	given        []Literal
	firstAssumed int
	// members are indexes into given, and inside says the same by index.
	members []int32
	inside  []bool
	// The assumptions of the search are the fixed literals, then guesses, and from base on
	// some of the members, whose indexes laid holds.
	base int
	laid []int32
	// patience is how often the guesses may still be in the way before all are given up.
	patience int
	minimal  bool
}

// Conflict returns, after the task has found no answer set, a subset of its Assume that has none
// and of which every member is needed for that, as ascending indexes.
func (s *Solver) Conflict() []int {
	search, c := &s.search, &s.clash
	if c.minimal || len(s.model) > 0 || search.stopped || !search.drained && !search.refuted {
		return s.ConflictSoFar()
	}
	search.limit(nil, nil)
	c.search, c.given, c.firstAssumed = search, s.given, s.firstAssumed
	inside := budget.Make[bool](search.budget, len(s.given))
	for i := s.firstAssumed; i < len(s.given); i++ {
		inside[i], c.members = true, budget.Append(search.budget, c.members, int32(i))
	}
	c.base, c.inside = s.firstAssumed, inside
	c.laid = append(budget.Grow(search.budget, c.laid, len(c.members)), c.members...)
	// Dropped members are overwritten in the assumptions, and given must stay.
	search.assumptions = append(budget.Grow(search.budget, []Literal(nil), len(s.given)), s.given...)
	c.keepCore()
	// Another order often fails sooner, which is far cheaper than a search for each member.
	for before := len(s.given) + 1; len(c.members) > 1 && len(c.members) < before-before/8; {
		before = len(c.members)
		for i, j := 0, before-1; i < j; i, j = i+1, j-1 {
			c.members[i], c.members[j] = c.members[j], c.members[i]
		}
		c.lay(0, c.members)
		search.solve(noDeadline)
		c.keepCore()
	}
	if len(c.members) > search.limits.fewMembers {
		c.layGuesses()
	}
	c.lay(0, nil)
	c.dropNeedless(append(budget.Grow(search.budget, []int32(nil), len(c.members)), c.members...))
	c.minimal, search.drained = true, true
	return s.ConflictSoFar()
}

// ConflictSoFar returns the smallest clashing subset that Conflict has reached, or nil if it has
// not begun. It alone may be called after a panic of the budget.
func (s *Solver) ConflictSoFar() []int {
	if s.clash.inside == nil {
		return nil
	}
	indexes := make([]int, 0, len(s.clash.members))
	for i, inside := range s.clash.inside {
		if inside {
			indexes = append(indexes, i-s.firstAssumed)
		}
	}
	return indexes
}

// lay keeps some of the laid assumptions, and follows them with the candidates that are still members.
func (c *clash) lay(kept int, candidates []int32) {
	search := c.search
	search.backtrack(int32(c.base + kept))
	search.budget.Spend(len(candidates))
	c.laid, search.assumptions, search.drained = c.laid[:kept], search.assumptions[:c.base+kept], false
	for _, i := range candidates {
		if c.inside[i] {
			c.laid, search.assumptions = append(c.laid, i), append(search.assumptions, c.given[i])
		}
	}
}

// dropNeedless tries the clash without each candidate, while all its other members are laid.
// Halving lets neighbouring tries share nearly all of their propagation. It recurses only as
// deep as the logarithm of their number.
func (c *clash) dropNeedless(candidates []int32) {
	kept, half := len(c.laid), len(candidates)/2
	switch {
	case half > 0:
		c.lay(kept, candidates[half:])
		c.dropNeedless(candidates[:half])
		c.lay(kept, candidates[:half])
		c.dropNeedless(candidates[half:])
	case len(candidates) == 1 && c.inside[candidates[0]]:
		for c.search.solve(noDeadline) == impossible {
			if !c.withdrawGuesses() {
				c.keepCore()
				break
			}
		}
	}
}

// layGuesses puts the decisions of one answer set below the members. Most have nothing to do
// with the clash, and would otherwise be made again to show that each member is needed.
func (c *clash) layGuesses() {
	search := c.search
	c.lay(0, c.members[1:])
	if search.solve(noDeadline) != found {
		c.keepCore()
		return
	}
	levels := search.levels[len(search.assumptions):]
	guesses := budget.Grow(search.budget, search.assumptions[:c.base], len(levels)+len(c.members))
	for _, level := range levels {
		guesses = append(guesses, search.trail[level.trail])
	}
	search.backtrack(int32(c.base))
	search.assumptions, c.base, c.patience = guesses, len(guesses), len(c.members)
}

// withdrawGuesses gives up the guesses that have just failed, and reports whether there were any.
func (c *clash) withdrawGuesses() bool {
	search := c.search
	lowest := c.base
	for _, level := range search.core {
		if level := int(level); c.firstAssumed <= level && level < c.base && !search.refuted {
			search.assumptions[level], lowest = Always, min(lowest, level)
		}
	}
	if lowest == c.base {
		return false
	}
	if c.patience--; c.patience == 0 {
		lowest = c.firstAssumed
		clear(search.assumptions[lowest:c.base])
	}
	search.backtrack(int32(lowest))
	search.drained = false
	return true
}

// keepCore cuts the clash down to the assumptions that have just failed together.
func (c *clash) keepCore() {
	search := c.search
	// The budget may panic only here, while the clash is whole.
	search.budget.Spend(len(c.members) + len(c.laid))
	for _, i := range c.members {
		c.inside[i] = false
	}
	for _, level := range search.core {
		if at := int(level) - c.base; at >= 0 && !search.refuted {
			c.inside[c.laid[at]] = true
		}
	}
	kept := c.members[:0]
	for _, i := range c.members {
		if c.inside[i] {
			kept = append(kept, i)
		}
	}
	c.members = kept
	for at, i := range c.laid {
		if level := c.base + at; !c.inside[i] && search.assumptions[level] != Always {
			search.backtrack(int32(level))
			search.assumptions[level] = Always
		}
	}
}
