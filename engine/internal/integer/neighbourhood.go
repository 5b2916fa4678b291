package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// neighbourhood frees some variables of the best model, and holds the others.
type neighbourhood struct {
	// ranked has the variables that an edge with a literal leads from.
	ranked []keyed
	free   []bool
	held   []solve.Literal
}

// holdOrders returns the literals of the true edges between the variables that stay. Those that do not are a share
// of all, which either lie next to each other by value, as the tasks of one stretch of time do, or are scattered.
func (n *neighbourhood) holdOrders(t *trial, share float64, scattered bool) []solve.Literal {
	edges, m := t.graph.edges, &t.kept
	n.ranked, n.held = n.ranked[:0], n.held[:0]
	for v := origin + 2; int(v) < len(edges); v += 2 {
		for _, e := range edges[v] {
			if t.budget.Spend(1); e.literal != solve.Always && e.to != origin {
				key := m.value(v)
				if scattered {
					key = int64(t.search.Random() >> 1)
				}
				n.ranked = budget.Append(t.budget, n.ranked, keyed{key, int32(v.variable())})
				break
			}
		}
	}
	if len(n.ranked) == 0 {
		return nil
	}
	sortKeyed(t.budget, n.ranked)
	n.free = budget.Grow(t.budget, n.free[:0], len(edges)/2)[:len(edges)/2]
	clear(n.free)
	count := 1 + int(share*float64(len(n.ranked)-1))
	// A stretch may begin before the first or end after the last, so that those are as often free as any.
	first := int(t.search.Random()%uint64(len(n.ranked))) - count/2
	for _, r := range n.ranked[max(0, min(first, len(n.ranked)-count)):][:count] {
		n.free[r.item] = true
	}
	for _, r := range n.ranked {
		if n.free[r.item] {
			continue
		}
		t.search.Spend(len(edges[2*r.item]) / 4)
		for _, e := range edges[2*r.item] {
			if e.literal != solve.Always && m.truths[e.literal] == solve.True && !n.free[e.to.variable()] {
				n.held = budget.Append(t.budget, n.held, e.literal)
			}
		}
	}
	return n.held
}

// holdCosts returns literals that keep the addends of the objective from rising, but for a share of them.
func (n *neighbourhood) holdCosts(t *trial, addends []addend, share float64) []solve.Literal {
	n.held = n.held[:0]
	t.search.Spend(len(addends))
	for _, a := range addends {
		if len(addends) > 2 && float64(t.search.Random()>>11) >= share*(1<<53) {
			n.held = budget.Append(t.budget, n.held, t.atMost(a.view, t.kept.value(a.view)))
		}
	}
	return n.held
}
