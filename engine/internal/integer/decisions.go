package integer

import "herbrand/engine/internal/solve"

// target is the value towards which the search goes.
func (t *trial) target(v view) int64 {
	if t.guided {
		return t.kept.value(v)
	}
	return t.aim(v)
}

// branch splits the range of a variable at its target, or near the bound that lies next to that.
func (t *trial) branch(v view) {
	if t.target(v) >= t.upper(v) {
		v = v.opposite()
	}
	least, bound := t.lower[v], t.target(v)
	if l := &t.leanings[v.variable()]; bound <= least {
		step := min(l.stride, (t.upper(v)-least-1)/2)
		bound, l.stride = least+step, 2*step+1
	}
	t.split = t.atMost(v, bound)
	t.search.Prefer(t.split)
}

// decide chooses the sign of a decision, or puts a related one in its place.
func (t *trial) decide(proposed solve.Literal) solve.Literal {
	if split := t.split; split != solve.Always {
		if t.split = solve.Always; int(split.Variable()) < t.search.Variables() && t.search.Value(split) == solve.Unassigned {
			return split
		}
	}
	threshold := t.thresholdOf(proposed)
	switch {
	case threshold == nil && t.search.Seeded() && !t.guided && int(proposed.Variable()) < t.firstOwn:
		// The seed has drawn its sign.
		return proposed
	case threshold == nil:
		return t.decideOrder(proposed)
	case t.enumerating:
		// Going through the thresholds in order would assign them all for each model.
		threshold = t.middleThreshold(threshold.view)
	case !t.guided && !t.search.Seeded() && t.search.Conflicts() > 0:
		return proposed
	}
	if t.target(threshold.view) < threshold.bound {
		return threshold.literal.Not()
	}
	return threshold.literal
}

// time is where a variable is expected: in the best model, where a seed has put it, or else at its lower bound.
func (t *trial) time(v view) int64 {
	switch {
	case t.guided:
		return t.kept.value(v)
	case t.search.Seeded():
		return t.value(v)
	}
	return t.lower[v]
}

// decideOrder follows the best model, and puts variables in the order of their times. It does so by making
// the edge against that order false: to make one true would also decide that its tasks share a resource.
func (t *trial) decideOrder(l solve.Literal) solve.Literal {
	if t.guided {
		if t.kept.denies(l) {
			l = l.Not()
		}
	} else if from, enabled := t.graph.enabledBy(l); enabled != nil && t.time(enabled.to) < t.time(from) {
		return l.Not()
	}
	from, disabled := t.graph.enabledBy(l.Not())
	if disabled == nil || t.time(disabled.to)-t.time(from) < disabled.weight/2 {
		return l
	}
	reverses := t.graph.edges[disabled.to]
	t.search.Spend(len(reverses) / 4)
	for _, e := range reverses {
		if e.to == from && t.search.Value(e.literal) == solve.Unassigned && (!t.guided || t.kept.denies(e.literal)) {
			return e.literal.Not()
		}
	}
	return l
}
