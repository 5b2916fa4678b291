package analysis

import "slices"

// StronglyConnected returns the components of a graph, each sorted and after those
// that it reaches. It is Tarjan's algorithm with an explicit stack.
func StronglyConnected(successors [][]int32) [][]int32 {
	const finished = 1<<31 - 1
	type frame struct{ node, next, number int32 }
	// lowest is 0 for a node not yet seen.
	lowest := make([]int32, len(successors))
	members := make([]int32, 0, len(successors))
	components := make([][]int32, 0, len(successors))
	var path []frame
	var open []int32
	enter := func(node int32) {
		open = append(open, node)
		lowest[node] = int32(len(open))
		path = append(path, frame{node: node, number: lowest[node]})
	}
	for root := range successors {
		if lowest[root] == 0 {
			enter(int32(root))
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if arcs := successors[top.node]; int(top.next) < len(arcs) {
				if next := arcs[top.next]; lowest[next] == 0 {
					enter(next)
				} else {
					lowest[top.node] = min(lowest[top.node], lowest[next])
					top.next++
				}
				continue
			}
			if lowest[top.node] == top.number {
				start := len(members)
				members, open = append(members, open[top.number-1:]...), open[:top.number-1]
				component := members[start:len(members):len(members)]
				for _, node := range component {
					lowest[node] = finished
				}
				slices.Sort(component)
				components = append(components, component)
			}
			path = path[:len(path)-1]
		}
	}
	return components
}
