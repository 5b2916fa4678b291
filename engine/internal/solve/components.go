package solve

import "herbrand/engine/internal/budget"

// visit is an atom on the depth-first path, and how far its dependencies have been followed.
type visit struct {
	atom, number int32
	// rule indexes the items of byHead, and next and end the bodies.
	rule, next, end int32
}

// components numbers from 1 the strongly connected components of the positive dependency
// graph that have a cycle, and returns the number of each atom's, or 0. It is Tarjan's algorithm.
func (r *ruleSet) components() (component []int32, count int32) {
	const finished = 1<<31 - 1
	b := r.budget
	component = budget.Make[int32](b, r.atoms+1)
	low := budget.Make[int32](b, r.atoms+1)
	var path []visit
	var open []int32
	visited := int32(0)
	enter := func(atom int32) {
		visited++
		low[atom] = visited
		open = budget.Append(b, open, atom)
		path = budget.Append(b, path, visit{atom: atom, number: visited, rule: r.byHead.starts[atom]})
	}
	for root := int32(1); int(root) <= r.atoms; root++ {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			b.Spend(1)
			top := &path[len(path)-1]
			if top.next < top.end {
				l := r.bodies[top.next]
				if atom := int32(l.Variable()); l.Sign() != 0 {
					top.next++
				} else if low[atom] == 0 {
					enter(atom)
				} else {
					low[top.atom] = min(low[top.atom], low[atom])
					top.next++
				}
				continue
			}
			if top.rule < r.byHead.starts[top.atom+1] {
				rule := &r.rules[r.byHead.items[top.rule]]
				top.rule, top.next, top.end = top.rule+1, rule.start, rule.end
				continue
			}
			path = path[:len(path)-1]
			if low[top.atom] < top.number {
				continue
			}
			number := int32(0)
			if open[len(open)-1] != top.atom {
				count++
				number = count
			}
			for member := int32(0); member != top.atom; open = open[:len(open)-1] {
				member = open[len(open)-1]
				low[member], component[member] = finished, number
			}
		}
	}
	return component, count
}
