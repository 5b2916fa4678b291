package main

import "slices"

// region is a segment, or a loop of regions whose first is its head. Within a
// loop every jump goes forward, to the start of a region, or back to the head.
type region struct {
	head int
	loop []region
}

func (r region) each(visit func(segment int)) {
	if r.loop == nil {
		visit(r.head)
	}
	for _, inner := range r.loop {
		inner.each(visit)
	}
}

type loopFinder struct {
	successors, predecessors [][]int
}

// findLoops orders the segments that can run. It fails if a loop has two ways in, which takes a goto.
func (g *graph) findLoops() ([]region, bool) {
	finder := loopFinder{make([][]int, len(g.segments)), make([][]int, len(g.segments))}
	seen := make([]bool, len(g.segments))
	var reach func(int)
	reach = func(from int) {
		if seen[from] {
			return
		}
		seen[from] = true
		finder.successors[from] = g.segments[from].successors()
		for _, to := range finder.successors[from] {
			finder.predecessors[to] = append(finder.predecessors[to], from)
			reach(to)
		}
	}
	for i, s := range g.segments {
		if s.resumable {
			reach(i)
		}
	}
	var live []int
	for i := range g.segments {
		if seen[i] {
			live = append(live, i)
		}
	}
	regions, ok := finder.order(live)
	return regions, ok && regions[0].head == 0
}

// order sorts the strongly connected components of some segments, and makes each cyclic one a loop.
func (l loopFinder) order(segments []int) ([]region, bool) {
	var regions []region
	for _, component := range l.components(segments) {
		if only := component[0]; len(component) == 1 && !slices.Contains(l.successors[only], only) {
			regions = append(regions, region{head: only})
			continue
		}
		outside := func(segment int) bool { _, found := slices.BinarySearch(component, segment); return !found }
		heads := slices.DeleteFunc(slices.Clone(component), func(segment int) bool {
			return !slices.ContainsFunc(l.predecessors[segment], outside)
		})
		if len(heads) != 1 {
			return nil, false
		}
		body, ok := l.order(slices.DeleteFunc(component, func(segment int) bool { return segment == heads[0] }))
		if !ok {
			return nil, false
		}
		regions = append(regions, region{head: heads[0], loop: append([]region{{head: heads[0]}}, body...)})
	}
	return regions, true
}

// components is Kosaraju's algorithm, begun on the reversed graph. That yields each component
// after those it is reached from, and otherwise keeps to Go's order, which puts likely code first.
func (l loopFinder) components(segments []int) [][]int {
	waiting := map[int]bool{}
	var walk func(edges [][]int, from int, finished *[]int)
	walk = func(edges [][]int, from int, finished *[]int) {
		if waiting[from] {
			delete(waiting, from)
			for _, to := range edges[from] {
				walk(edges, to, finished)
			}
			*finished = append(*finished, from)
		}
	}
	wait := func() {
		for _, segment := range segments {
			waiting[segment] = true
		}
	}

	var finished []int
	wait()
	for _, segment := range segments {
		walk(l.predecessors, segment, &finished)
	}
	var components [][]int
	wait()
	for _, segment := range slices.Backward(finished) {
		var component []int
		if walk(l.successors, segment, &component); component != nil {
			slices.Sort(component)
			components = append(components, component)
		}
	}
	slices.Reverse(components)
	return components
}
