package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// part is an addend of a difference: a variable or its negation, or else a number.
type part struct {
	factor    int64
	variable  int32
	condition solve.Literal
}

// difference says that, while its literal is true, the parts from first to end add up to at most limit.
type difference struct {
	limit      int64
	first, end int32
	literal    solve.Literal
	// isSide marks a half of "!=". The search chose it, so it is heeded only if the two would be equal.
	isSide bool
}

// arc is a difference that is heeded, in the list of the point that it leads from.
type arc struct {
	to, next int32
	weight   int64
}

// point is a variable, or the zero of a part of the graph.
type point struct {
	// time is its value in the least solution without negative values, and found that in the model.
	time, found int64
	firstArc    int32
	// used means that a true constraint has it, and waits that it is in the queue.
	used, waits bool
}

// earliest computes clingo-dl's values from a model, when one is first asked for.
type earliest struct {
	*bounds
	differences []difference
	parts       []part
	// zeros holds for each variable the point that is 0 in its connected part, once joined differences are taken in.
	zeros  []int32
	joined int
	// known means that points describe the kept model.
	known  bool
	points []point
	arcs   []arc
	queue  heap
}

// value leaves the variables in fixed as they are in the model, and all within limits.
func (e *earliest) value(v view, m *model, fixed []view, limits extent) (value int64, has bool) {
	if !e.known {
		e.compute(m, fixed, limits)
	}
	x := int32(v.variable())
	return e.shifted(x), e.points[x].used
}

func (e *earliest) shifted(x int32) int64 { return e.points[x].time - e.points[e.zeros[x]].time }

// connect finds the connected parts. The zero of one is its least variable, plus the number of variables.
func (e *earliest) connect(count int) {
	parents := budget.Make[int32](e.budget, count)
	for x := range parents {
		parents[x] = int32(x)
	}
	root := func(x int32) int32 {
		for ; parents[x] != x; x = parents[x] {
			parents[x] = parents[parents[x]]
		}
		return x
	}
	for _, d := range e.differences {
		x := int32(0)
		for _, p := range e.parts[d.first:d.end] {
			e.budget.Spend(1)
			if y := root(p.variable); x == 0 {
				x = y
			} else if y != 0 {
				parents[max(x, y)] = min(x, y)
			}
		}
	}
	e.zeros, e.joined = budget.Make[int32](e.budget, count), len(e.differences)
	for x := range e.zeros {
		e.zeros[x] = root(int32(x)) + int32(count)
	}
	e.points = budget.Make[point](e.budget, 2*count)
}

func (e *earliest) compute(m *model, fixed []view, limits extent) {
	if len(e.zeros) != len(m.values) || e.joined != len(e.differences) {
		e.connect(len(m.values))
	}
	e.arcs = e.arcs[:0]
	for x := range e.points {
		if e.points[x] = (point{firstArc: none}); x < len(m.values) {
			e.points[x].found = m.values[x]
		}
	}
	for _, d := range e.differences {
		if e.budget.Spend(1); m.truths[d.literal] == solve.True {
			from, to, weight := e.read(d, m)
			e.points[from].used, e.points[to].used = true, true
			if !d.isSide {
				e.heed(from, to, weight)
			}
		}
	}
	for _, v := range fixed {
		x := int32(v.variable())
		e.points[x].used = true
		e.heed(0, x, m.values[x])
		e.heed(x, 0, -m.values[x])
	}
	for e.settle(); e.heedViolated(m, limits); {
		e.settle()
	}
	e.known = true
}

// read returns what a difference says in a model: that one variable exceeds another by at least weight.
func (e *earliest) read(d difference, m *model) (from, to int32, weight int64) {
	weight = -d.limit
	for _, p := range e.parts[d.first:d.end] {
		switch {
		case m.truths[p.condition] != solve.True:
		case p.variable == 0:
			weight += p.factor
		case p.factor > 0:
			from = p.variable
		default:
			to = p.variable
		}
	}
	return from, to, weight
}

// heed adds an arc that the model satisfies. Variable 0 stands for the zero of the other.
func (e *earliest) heed(from, to int32, weight int64) {
	switch {
	case from == to:
		return
	case from == 0:
		from = e.zeros[to]
	case to == 0:
		to = e.zeros[from]
	}
	p := &e.points[from]
	e.arcs = budget.Append(e.budget, e.arcs, arc{to, p.firstArc, weight})
	p.firstArc = int32(len(e.arcs) - 1)
	if !p.waits {
		p.waits = true
		e.queue.push(e.budget, p.found-p.time, from)
	}
}

// settle is Dijkstra's method. Against the model's values no arc is negative.
func (e *earliest) settle() {
	for len(e.queue) > 0 {
		e.budget.Spend(1)
		next := e.queue.pop()
		from := &e.points[next.item]
		if !from.waits {
			continue
		}
		from.waits = false
		for a := from.firstArc; a != none; a = e.arcs[a].next {
			e.budget.Spend(1)
			if arc := e.arcs[a]; from.time+arc.weight > e.points[arc.to].time {
				to := &e.points[arc.to]
				to.time, to.waits = from.time+arc.weight, true
				e.queue.push(e.budget, to.found-to.time, arc.to)
			}
		}
	}
}

// heedViolated reports whether the times break a "!=" or leave the range, and adds the arcs against that.
func (e *earliest) heedViolated(m *model, limits extent) bool {
	arcs := len(e.arcs)
	e.budget.Spend(len(e.differences) + len(e.zeros))
	for _, d := range e.differences {
		if d.isSide && m.truths[d.literal] == solve.True {
			if from, to, weight := e.read(d, m); e.shifted(to) == e.shifted(from)+weight-1 {
				e.heed(from, to, weight)
			}
		}
	}
	for x := int32(1); int(x) < len(e.zeros); x++ {
		if value := e.shifted(x); e.points[x].used && value < limits.least {
			e.heed(0, x, limits.least)
		} else if e.points[x].used && value > limits.most {
			e.heed(x, 0, -limits.most)
		}
	}
	return len(e.arcs) > arcs
}
