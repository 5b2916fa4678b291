package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// model is a full assignment.
type model struct {
	// values is indexed by variable, and truths by literal.
	values []int64
	truths []solve.Truth
}

func (m *model) value(v view) int64 { return v.signed(m.values[v.variable()]) }

func (m *model) denies(l solve.Literal) bool {
	return int(l) < len(m.truths) && m.truths[l] == solve.False
}

// leaning is how a variable is given a value.
type leaning struct {
	// aim is the value that it takes if it can, and otherwise it takes the nearest.
	aim int64
	// stride is how far from a bound the next split lies. It doubles, so that no range is walked through.
	stride int64
	// worth is the size of its factor in the objective.
	worth float64
}

// trial gives each variable a value within its bounds, and branches where these are no solution.
type trial struct {
	*network
	// The variables of the search before firstOwn are the program's.
	firstOwn int
	leanings []leaning
	kept     model
	// guided means that decisions follow the kept model, which is the best so far.
	guided, minimises bool
	// enumerating means that values have been pinned.
	enumerating bool
	// cursor is where the last check was refused: at a view's edges, or after those at a constraint.
	cursor int
	// culprit is the suspect with the greatest claim, and then with the fewest values, or origin if none is open.
	culprit view
	claim   float64
	// split is the decision that the last check asked for.
	split solve.Literal
}

// begin sets the aims of a task.
func (t *trial) begin(o *objective, onlyDifferences bool) {
	t.guided, t.minimises, t.enumerating, t.split, t.cursor = false, o.trial != nil, false, solve.Always, 0
	t.leanings = budget.Grow(t.budget, t.leanings[:0], len(t.lower)/2)
	t.budget.Spend(len(t.lower))
	for v := origin; int(v) < len(t.lower); v += 2 {
		var aim int64
		if onlyDifferences {
			// The lower bounds satisfy all differences.
			aim = -unreachable
		} else if least, most := t.lower[v], t.upper(v); t.search.Seeded() && !t.minimises && least < most {
			aim = least + int64(t.search.Random()%uint64(most-least+1))
		}
		t.leanings = append(t.leanings, leaning{aim: aim})
	}
	for _, c := range t.constraints {
		if r, is := c.constraint.(*resource); is && !r.implied && !t.minimises && !t.search.Seeded() {
			r.spreadAims(t)
		}
	}
	for _, a := range o.lowered {
		t.leanings[a.view.variable()] = leaning{aim: a.view.signed(-unreachable), worth: float64(a.factor)}
	}
}

func (t *trial) aim(v view) int64 { return v.signed(t.leanings[v.variable()].aim) }

func (t *trial) value(v view) int64 { return max(t.lower[v], min(t.aim(v), t.upper(v))) }

func (t *trial) suspect(v view) { t.suspectBy(v, 0) }

func (t *trial) suspectBy(v view, claim float64) {
	if t.isFixed(v) {
		return
	}
	if t.culprit == origin || claim > t.claim || claim == t.claim && t.upper(v)-t.lower[v] < t.upper(t.culprit)-t.lower[t.culprit] {
		t.culprit, t.claim = v, claim
	}
}

// check makes a literal to branch on, unless the trial values are a solution. It returns false at a conflict.
func (t *trial) check() bool {
	for !t.isSolution() {
		if t.culprit != origin {
			t.branch(t.culprit)
			break
		}
		// Only a round of propagation that was given up leaves this to do.
		t.wake(int32(t.cursor - len(t.lower)))
		if !t.propagate() {
			return false
		}
	}
	return true
}

func (t *trial) isSolution() bool {
	views, total := len(t.lower), len(t.lower)+len(t.constraints)
	t.culprit = origin
	for range total {
		if t.search.Spend(1); t.cursor < views && !t.graph.accepts(t, view(t.cursor)) ||
			t.cursor >= views && !t.constraints[t.cursor-views].accepts(t) {
			return false
		}
		if t.cursor++; t.cursor == total {
			t.cursor = 0
		}
	}
	return true
}

// keep copies the trial values, which are a solution.
func (t *trial) keep() {
	m, truths := &t.kept, t.search.Values()
	t.budget.Spend(len(t.leanings) + len(truths)/32)
	m.truths = append(budget.Grow(t.budget, m.truths[:0], len(truths)), truths...)
	m.values = budget.Grow(t.budget, m.values[:0], len(t.leanings))
	for i := range t.leanings {
		m.values, t.leanings[i].stride = append(m.values, t.value(view(2*i))), 0
	}
	t.guided = t.minimises
}
