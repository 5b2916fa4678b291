package maintain

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// totals has the running totals of the aggregates in the rules for a predicate.
//
// An instance of an aggregate that a change touches is worked out again. If it turns out to be large, its tuples are
// kept, and from then on only those that a change touches are looked at.
type totals struct{ aggregates []*running }

// LargeInstance is the number of tuples from which those of an instance are kept. Tests lower it.
var LargeInstance = 256

// running is an aggregate whose elements each bind all its global variables, so that a changed row tells its instances.
type running struct {
	*core.Aggregate
	globals []core.Operand
	// width is that of the longest tuple. The others are filled up with term.Absent.
	width int
	// keys has a row for each of instances: those that are large, and those that the present update has touched.
	keys      relation.Table
	instances []instance
}

type instance struct {
	evaluate.Total
	// magnitude is the sum of the sizes of the weights.
	magnitude int64
	// tuples is empty until the instance is known. From then on, touched has the tuples that may have come or gone.
	known           bool
	tuples, touched relation.Table
}

// of returns nil for an aggregate that is not of that kind.
func (t *totals) of(r *core.Rule, a *core.Aggregate, u *Update) *running {
	for _, known := range t.aggregates {
		if known.Aggregate == a {
			return known
		}
	}
	x := &running{Aggregate: a, keys: relation.NewTable(len(a.Globals), u.budget)}
	for _, global := range a.Globals {
		x.globals = append(x.globals, core.Var(int(global)))
	}
	// Each element is planned for each update.
	const mostElements = 16
	if a.Function == lang.Times || a.Function == lang.Conjunction || len(a.Elements) > mostElements {
		return nil
	}
	for _, e := range a.Elements {
		calls := slices.ContainsFunc(e.Condition, func(l core.Literal) bool { return join.IsCall(&l) })
		if x.width = max(x.width, len(e.Tuple)); calls || !relax(r, &core.Literal{}, e.Condition).bound.HasAll(x.globals) {
			return nil
		}
	}
	t.aggregates = append(t.aggregates, x)
	return x
}

// padded returns the globals and then the tuple of an element.
func (x *running) padded(tuple []core.Operand) []core.Operand {
	operands := slices.Concat(x.globals, tuple)
	for len(operands) < len(x.globals)+x.width {
		operands = append(operands, core.Constant(term.Absent))
	}
	return operands
}

// touch notes a tuple, whose terms follow the globals at some positions.
func (x *running) touch(u *Update, registers []term.ID, at []int32) {
	row, added := x.keys.Insert(registers, at[:len(x.globals)])
	if added {
		x.instances = append(x.instances, instance{tuples: relation.NewTable(x.width, u.budget), touched: relation.NewTable(x.width, u.budget)})
	}
	if i := &x.instances[row]; i.known {
		i.touched.Insert(registers, at[len(x.globals):])
	}
}

// settle brings the instances up to date, hands them to the rule, and forgets those that are small.
func (x *running) settle(u *Update, r *rule, position int) {
	var gather, check []*seeded
	var i *instance
	var found bool
	plan := func(given int, take func(s *seeded, registers []term.ID) bool) (joins []*seeded) {
		for _, e := range x.Elements {
			var s *seeded
			operands, body := x.padded(e.Tuple), relaxed{e.Condition, make(core.Bound, len(r.Variables))}
			s = newSeeded(u.machine, body, operands[:given], operands[given:], false, consumer(func(registers []term.ID) bool { return take(s, registers) }))
			joins = append(joins, s)
		}
		return joins
	}
	var values []term.ID
	for row := x.keys.Len - 1; row >= 0 && !u.IsGivenUp(); row-- {
		key := x.keys.Tuple(row)
		if i = &x.instances[row]; !i.known && gather == nil {
			gather = plan(len(key), func(s *seeded, registers []term.ID) bool {
				u.machine.CommitIfHeld(registers, s.result)
				if tuple, added := i.tuples.Insert(registers, s.result); added {
					x.count(u, i, i.tuples.Tuple(tuple), 1)
				}
				return true
			})
		} else if i.touched.Len > 0 && check == nil {
			check = plan(len(key)+x.width, func(*seeded, []term.ID) bool {
				found = true
				return false
			})
		}
		for k := 0; !i.known && k < len(gather); k++ {
			u.run(gather[k], key)
		}
		extreme := i.Extreme
		for k := range i.touched.Len {
			values, found = append(append(values[:0], key...), i.touched.Tuple(k)...), false
			for n := 0; !found && n < len(check); n++ {
				u.run(check[n], values)
			}
			if x.set(u, i, values[len(key):], found) {
				extreme = term.None
			}
		}
		if i.known && extreme == term.None && evaluate.IsExtremum(x.Function) {
			x.findExtreme(u, i)
		}
		i.known = true
		i.touched.Clear()
		if u.bodyOf(r).Preset(position, key, i.Total); i.tuples.Len < LargeInstance {
			x.keys.Remove(row)
			x.instances[row], x.instances[x.keys.Len] = x.instances[x.keys.Len], instance{}
			x.instances = x.instances[:x.keys.Len]
		}
	}
}

// set says whether an instance has a tuple, and reports whether it has lost one with its extreme.
func (x *running) set(u *Update, i *instance, tuple []term.ID, has bool) (lostExtreme bool) {
	switch row := i.tuples.Row(tuple); {
	case has && row == relation.Missing:
		i.tuples.Add(tuple)
		x.count(u, i, tuple, 1)
	case !has && row != relation.Missing:
		i.tuples.Remove(row)
		x.count(u, i, tuple, -1)
		return len(tuple) > 0 && tuple[0] == i.Extreme
	}
	return false
}

// count adds a tuple to a total, or with a sign of -1 takes it from a sum.
func (x *running) count(u *Update, i *instance, tuple []term.ID, sign int64) {
	first, eval := term.None, u.machine.Evaluator
	if len(tuple) > 0 && tuple[0] != term.Absent {
		first = tuple[0]
	}
	weight, matters, defined := eval.Weight(x.Function, first)
	if i.magnitude += sign * evaluate.Magnitude(weight); !defined || i.magnitude >= 1<<61 {
		// The grounder knows what to say of that.
		u.left = -1
	} else if matters && (sign > 0 || weight != 0) {
		eval.Add(x.Function, &i.Total, first, sign*weight)
	}
}

func (x *running) findExtreme(u *Update, i *instance) {
	i.Extreme = term.None
	u.budget.Spend(i.tuples.Len)
	for row := range i.tuples.Len {
		x.count(u, i, i.tuples.Tuple(row), 1)
	}
}
