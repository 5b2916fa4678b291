package ground

import (
	"math"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// In "N = #count{Y : n(Y), Y < X}" each X has many tuples, and the next X nearly the same. So once an element
// has had many matches, and if facts decide it, its tuples for all values of the globals are listed once, in
// order. An instance is then a stretch of that list, whose sum or extreme takes no walk along it.

// firstTotalsAt is the number of matches that an element has before totals are tried.
const firstTotalsAt = 2048

// totals is that list. For a conditional literal it holds the instances that fail.
type totals struct {
	*plan.Separation
	*workspace
	element *element
	prelude *join.Join
	// rows has the keys, then Other, Ordered and the tuple; at says where those are in the registers.
	rows relation.Relation
	at   []int32
	room int
	// undecided says that facts do not decide the element.
	undecided bool
	// all orders the rows by the keys, and alike by the keys and Other.
	all, alike ledger
	// best is a binary tree, laid out as a heap, of the position in all with the best first term below each node.
	best     []int32
	smallest bool
}

// ledger is an order of the rows, with the sum and the number of the tuples before each position.
type ledger struct {
	join.Region
	run          *relation.Run
	sums, counts []int64
}

// The columns that follow the keys.
const (
	otherColumn = iota
	orderedColumn
	tupleColumn
)

// addTotals adds an element's tuples to a summary, or reports that its condition must be matched instead.
func (e *element) addTotals(registers []term.ID, x *summary) (found, done bool) {
	if e.totals == nil && e.condition.Matches < e.totalsAt || e.machine.Fault != nil {
		return false, false
	}
	if e.totals == nil {
		e.tryTotals()
		e.load(registers)
	}
	if t := e.totals; t != nil {
		if done = e.machine.Run(t.prelude); !done {
			found, done = t.lookUp(x)
		}
	}
	// Parts of a condition meet values that the whole would exclude.
	if e.machine.Fault != nil {
		e.machine.Fault, e.totals, e.totalsAt, done = nil, nil, math.MaxInt64, false
	}
	return found, done
}

// tryTotals lists an element's tuples, unless that takes more than the element has cost so far.
func (e *element) tryTotals() {
	spent := e.condition.Matches
	e.totalsAt = math.MaxInt64
	separation := e.separate()
	if separation == nil {
		return
	}
	t := &totals{Separation: separation, workspace: e.workspace, element: e, room: int(spent / 2)}
	columns := append(slices.Clone(t.Keys), core.Constant(term.Small(0)), t.Ordered)
	if columns = append(columns, t.Tuple...); t.HasUnlike {
		columns[len(t.Keys)+otherColumn] = t.Other
	}
	t.rows.Table, t.at = relation.NewTable(len(columns), e.budget), e.machine.Planner.Registers(&e.frame, columns)
	request := e.innerRequest(t.Rest, make(core.Bound, len(e.frame.Variables())), &core.Element{Tuple: columns, Consequences: e.Consequences})
	fill := e.newJoin(request, t)
	fill.OpenAll()
	complete := e.machine.Run(fill)
	if !complete && !t.undecided {
		e.totalsAt = 4 * spent
	}
	if !complete || !t.sumUp(e.aggregate) {
		return
	}
	request = e.innerRequest(t.Prelude, e.globals(), &core.Element{})
	request.Needed = t.Known
	e.totals, t.prelude = t, e.newJoin(request, prelude{e.machine})
}

// prelude is the consumer that leaves the first match in the registers.
type prelude struct{ machine *join.Machine }

func (p prelude) Take(j *join.Join) bool {
	p.machine.KeepTerms(j)
	return false
}

func (e *element) separate() *plan.Separation {
	a := e.aggregate
	if a.recursive || a.Function == lang.Times || len(a.Globals) == 0 || e.calls() || !a.hasOwnTuples(e) {
		return nil
	}
	bound := e.globals()
	request := plan.Request{Body: e.Condition, Frame: &e.frame, Given: e.machine.VariablesOf(&e.Element, bound), Delta: plan.NoDelta}
	for i := range e.Condition {
		bound.Bind(e.Condition[i].Args)
	}
	request.Needed = e.machine.VariablesOf(&core.Element{Consequences: e.Consequences}, bound)
	s := e.machine.Planner.Separate(request, e.Tuple)
	if s == nil || a.isExtremum() && len(s.Tuple) == 0 || s.Weight != nil && (e.eval.Program.DLV || a.Function == lang.SumPlus) {
		return nil
	}
	// In DLV arithmetic on integers may have no result.
	for _, limit := range s.Limits {
		if e.eval.Program.DLV && !limit.Direct {
			return nil
		}
	}
	return s
}

// hasOwnTuples reports whether no other element has a tuple of e, or that does not matter.
func (a *aggregate) hasOwnTuples(e *element) bool {
	alike := 0
	for i := range a.Elements {
		tuple := a.Elements[i].Tuple
		differs := len(tuple) != len(e.Tuple)
		for k := 0; !differs && k < len(tuple); k++ {
			differs = !tuple[k].IsVariable() && !e.Tuple[k].IsVariable() && tuple[k] != e.Tuple[k]
		}
		if !differs {
			alike++
		}
	}
	return alike == 1 || !a.adds()
}

// Take handles a match of the condition without its limits.
func (t *totals) Take(j *join.Join) bool {
	e := t.element
	if len(e.consequences) > 0 && e.matchConsequences() {
		return true
	}
	t.machine.KeepTerms(j)
	t.premises, _ = t.out.appendBody(t.premises[:0], j)
	t.undecided = len(t.premises) > 0 || len(e.consequences) > 0 && len(t.matches.ends) > 0
	t.rows.Insert(e.frame.Registers, t.at)
	return !t.undecided && t.rows.Len <= t.room
}

func (t *totals) cell(row int32, column int) term.ID {
	return t.rows.Tuple(int(row))[len(t.Keys)+column]
}

// sumUp orders the rows, and reports whether stretches of them give the aggregate's value.
func (t *totals) sumUp(a *aggregate) bool {
	for row := range int32(t.rows.Len) {
		if t.Weight != nil && t.terms.Kind(t.cell(row, tupleColumn)) != term.KindInteger {
			return false
		}
	}
	t.sortLedger(&t.all, len(t.Keys))
	if a.isExtremum() {
		t.findBest(a)
	}
	if t.HasUnlike {
		t.sortLedger(&t.alike, len(t.Keys)+1)
	}
	return !a.adds() || t.accumulate(&t.all, a) && (!t.HasUnlike || t.accumulate(&t.alike, a))
}

// sortLedger sorts the rows by so many columns, and then by Ordered.
func (t *totals) sortLedger(l *ledger, keyed int) {
	key := make(relation.Key, keyed+1)
	for i := range key {
		key[i].Column = i
	}
	key[keyed].Column = len(t.Keys) + orderedColumn
	at := append(t.at[:len(t.Keys):len(t.Keys)], t.Unlike)
	l.Region, l.run = join.NewRegion(plan.Window{Limits: t.Limits, Sorted: t.rows.Sorted(key, keyed, t.terms), Key: at[:keyed]}, t.terms), &relation.Run{}
	if l.Sorted.Update(); t.rows.Len > 0 {
		l.run = &l.Sorted.Runs[0]
	}
}

// accumulate fills in a ledger. A tuple in several rows counts in the one that is in every stretch with any.
func (t *totals) accumulate(l *ledger, a *aggregate) bool {
	var above, below bool
	for _, limit := range t.Limits {
		above, below = above || limit.Side > 0, below || limit.Side < 0
	}
	rows, keys := l.run.Rows, len(t.Keys)
	at := slices.Concat(term.Positions(keys), term.Positions(len(t.at))[keys+tupleColumn:])
	seen := relation.NewTable(len(at), t.budget)
	l.sums, l.counts = budget.Make[int64](t.budget, len(rows)+1), budget.Make[int64](t.budget, len(rows)+1)
	for position := range rows {
		if t.budget.Spend(4); below {
			position = len(rows) - 1 - position
		}
		if _, added := seen.Insert(t.rows.Tuple(int(rows[position])), at); !added {
			if above && below || t.HasUnlike {
				return false
			}
			continue
		}
		var first term.ID
		if len(t.Tuple) > 0 {
			first = t.cell(rows[position], tupleColumn)
		}
		if weight, counts := a.weightOf(first); counts {
			l.sums[position+1] = weight
		}
		l.counts[position+1] = 1
	}
	var magnitude int64
	for position := range rows {
		weight := l.sums[position+1]
		if magnitude += max(weight, -weight); magnitude >= 1<<60 {
			return false
		}
		l.sums[position+1] += l.sums[position]
		l.counts[position+1] += l.counts[position]
	}
	return true
}

func (t *totals) findBest(a *aggregate) {
	t.smallest = a.Function == lang.Min != (t.Weight != nil && t.Weight.Columns[0].Factor < 0)
	size := len(t.all.run.Rows)
	t.best = budget.Make[int32](t.budget, 2*size)
	for node := 2*size - 1; node > 0; node-- {
		if t.best[node] = int32(node - size); node < size {
			t.best[node] = t.better(t.best[2*node], t.best[2*node+1])
		}
	}
}

// none is no position.
const none = -1

func (t *totals) firstAt(position int32) term.ID {
	return t.cell(t.all.run.Rows[position], tupleColumn)
}

func (t *totals) better(position, other int32) int32 {
	if position == none || t.terms.Compare(t.firstAt(other), t.firstAt(position)) < 0 == t.smallest {
		return other
	}
	return position
}

// bestIn returns the best position from first up to end whose Other is not unlike, or none.
func (t *totals) bestIn(first, end int, unlike term.ID) int32 {
	found, size := int32(none), len(t.all.run.Rows)
	for pending := append(make([]int, 0, 8), first, end); len(pending) > 0; {
		first, end, pending = pending[len(pending)-2], pending[len(pending)-1], pending[:len(pending)-2]
		best := int32(none)
		for low, high := first+size, end+size; low < high; low, high = (low+1)/2, high/2 {
			if low%2 == 1 {
				best = t.better(best, t.best[low])
			}
			if high%2 == 1 {
				best = t.better(best, t.best[high-1])
			}
		}
		switch {
		case best == none:
		case t.cell(t.all.run.Rows[best], otherColumn) == unlike:
			pending = append(pending, first, int(best), int(best)+1, end)
		default:
			found = t.better(found, best)
		}
	}
	return found
}

// stretch returns the positions of the rows that meet the limits.
func (l *ledger) stretch(registers []term.ID) (first, end int) {
	l.Set(registers, l.Sorted.Integers)
	if first, end = l.Sorted.Stretch(l.run, registers, l.Key, &l.Region); first < end {
		// A limit from which the column has cancelled out holds of all rows or of none.
		if values := l.Sorted.Key(l.run.Rows[first])[len(l.Key):]; !l.Meets(values, values) {
			return 0, 0
		}
	}
	return first, end
}

// lookUp adds the present instance to a summary. It reports whether that has a tuple, and false if it cannot tell.
func (t *totals) lookUp(x *summary) (found, done bool) {
	a, registers := t.element.aggregate, t.element.frame.Registers
	first, end := t.all.stretch(registers)
	var firstAlike, endAlike int
	unlike := term.None
	if t.HasUnlike {
		unlike = registers[t.Unlike]
		firstAlike, endAlike = t.alike.stretch(registers)
	}
	factor, offset, isNumeric := int64(1), int64(0), true
	if t.Weight != nil {
		factor = t.Weight.Columns[0].Factor
		offset, isNumeric = t.all.SumOf(t.Weight.Known, registers)
	}
	if found = end-first > endAlike-firstAlike; t.all.Inexact || t.alike.Inexact || !isNumeric || t.machine.Fault != nil {
		return false, false
	}
	switch {
	case !found:
	case a.adds():
		sum, count := t.all.sums[end]-t.all.sums[first], t.all.counts[end]-t.all.counts[first]
		if t.HasUnlike {
			sum, count = sum-t.alike.sums[endAlike]+t.alike.sums[firstAlike], count-t.alike.counts[endAlike]+t.alike.counts[firstAlike]
		}
		if a.Function != lang.Count {
			sum, isNumeric = combine(factor, sum, offset, count)
		}
		if isNumeric {
			x.Number += sum
		}
	case a.isExtremum():
		best := t.firstAt(t.bestIn(first, end, unlike))
		if n, _ := t.terms.IntegerValue(best); t.Weight != nil {
			n, isNumeric = combine(factor, n, offset, 1)
			best = t.terms.Integer(n)
		}
		if isNumeric && (x.Extreme == term.None || a.eval.Beats(a.Function, best, x.Extreme) > 0) {
			x.Extreme = best
		}
	}
	return found, isNumeric
}

// combine returns a*x + b*y, and whether all of that is within the integers.
func combine(a, x, b, y int64) (int64, bool) {
	left, right := evaluate.MultiplyCapped(a, x, join.BeyondIntegers), evaluate.MultiplyCapped(b, y, join.BeyondIntegers)
	sum, outcome := term.Add.Apply(left, right)
	return sum, outcome == term.Defined && max(left, -left, right, -right) < join.BeyondIntegers
}
