package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// largestSum bounds the absolute values of a sum's parts, taken together. So the difference of two sums fits in 64 bits.
const largestSum = 1<<62 - 1

const narrowerHint = "give the variables a narrower &dom, or use smaller factors"

// sum is a linear term, in which no variable is twice.
type sum struct {
	addends  []addend
	constant int64
}

func (s sum) plus(amount int64) sum { return sum{s.addends, s.constant + amount} }

func (s sum) negated(b *budget.Budget) sum {
	addends := budget.Make[addend](b, len(s.addends))
	for i, a := range s.addends {
		addends[i] = addend{a.factor, a.view.opposite()}
	}
	return sum{addends, -s.constant}
}

// divideFactors divides them in place by their greatest common divisor, and returns that.
func (s sum) divideFactors() int64 {
	divisor := int64(0)
	for _, a := range s.addends {
		divisor = commonDivisor(divisor, a.factor)
	}
	for i := range s.addends {
		s.addends[i].factor /= divisor
	}
	return max(divisor, 1)
}

// magnitudeAfter returns total + x*y, for numbers that are not negative, or fails if that is too large.
func (l *loader) magnitudeAfter(total, x, y int64) int64 {
	if y != 0 && x > (largestSum-total)/y {
		diag.Fail(diag.Overflow, l.span, "a sum of integer variables could pass 2^62", narrowerHint)
	}
	return total + x*y
}

// sumOf makes addends linear, with a variable for each product, condition and group of options.
func (l *loader) sumOf(addends []propositional.Addend, constant int64) sum {
	s, total := sum{budget.Make[addend](l.budget, len(addends))[:0], constant}, max(constant, -constant)
	var options []solve.Literal
	for _, a := range addends {
		l.budget.Spend(1)
		if condition := l.literal(a.Condition); a.Variable == 0 && condition.Variable() != solve.Always.Variable() {
			if total = l.magnitudeAfter(total, max(a.Factor, -a.Factor), 1); l.grouper.addOption(l.budget, condition, a.Factor) {
				options = budget.Append(l.budget, options, condition)
			}
			continue
		}
		v, offset := l.valueOf(a)
		total = l.magnitudeAfter(total, max(a.Factor, -a.Factor), l.magnitude(v)+max(offset, -offset))
		s.constant += a.Factor * offset
		l.collect(&s, a.Factor, v)
	}
	for _, first := range options {
		if !l.grouper.options[first].open {
			continue
		}
		if group := l.grouper.takeGroup(l.search, first); len(group) > 1 {
			l.collect(&s, 1, l.choiceOf(group))
		} else {
			l.collect(&s, group[0].key, l.indicator(first))
		}
	}
	kept := s.addends[:0]
	for _, a := range s.addends {
		if l.places[a.view.variable()] = 0; a.factor > 0 {
			kept = append(kept, a)
		} else if a.factor < 0 {
			kept = append(kept, addend{-a.factor, a.view.opposite()})
		}
	}
	return sum{kept, s.constant}
}

// collect adds to a sum that is being made, where all views are positive and the factors have signs.
func (l *loader) collect(s *sum, factor int64, v view) {
	if v == origin {
		return
	}
	for len(l.places) <= v.variable() {
		l.places = budget.Append(l.budget, l.places, 0)
	}
	place := &l.places[v.variable()]
	if *place == 0 {
		s.addends = append(s.addends, addend{view: v &^ 1})
		*place = int32(len(s.addends))
	}
	s.addends[*place-1].factor += v.signed(factor)
}

// valueOf returns an addend that is no option, without its factor, as a view plus an offset.
func (l *loader) valueOf(a propositional.Addend) (v view, offset int64) {
	condition := l.literal(a.Condition)
	switch {
	case condition == solve.Never:
		return origin, 0
	case a.Variable == 0:
		return origin, 1
	}
	if v = l.variables[a.Variable].view; a.Times != 0 {
		v = l.productOf(v, l.variables[a.Times].view)
	}
	if condition != solve.Always {
		whole := v
		v = l.productOf(whole, l.indicator(condition))
		// As edges these take part in the detection of cycles.
		l.requireEdge(condition, whole, v, 0)
		l.requireEdge(condition, v, whole, 0)
	}
	if l.isFixed(v) {
		return origin, l.lower[v]
	}
	return v, 0
}

// indicator returns a view that is 1 if a literal is true, and else 0.
func (l *loader) indicator(literal solve.Literal) view {
	for len(l.indicators) <= int(literal) {
		l.indicators = budget.Append(l.budget, l.indicators, origin)
	}
	if l.indicators[literal] == origin {
		v := l.newVariable(0, 1)
		l.insertThreshold(l.passed(v), v, 1, literal, true)
		l.indicators[literal] = v
	}
	return l.indicators[literal]
}

func (l *loader) productOf(x, y view) view {
	l.magnitudeAfter(0, l.magnitude(x), l.magnitude(y))
	corners := [4]int64{l.lower[x] * l.lower[y], l.lower[x] * l.upper(y), l.upper(x) * l.lower[y], l.upper(x) * l.upper(y)}
	least := min(corners[0], corners[1], corners[2], corners[3])
	if x == y {
		least = max(least, 0)
	}
	z := l.newVariable(least, max(corners[0], corners[1], corners[2], corners[3]))
	index := l.add(&product{x, y, z}, cheap)
	for _, v := range [3]view{x, y, z} {
		l.addReader(v, index)
		l.addReader(v.opposite(), index)
	}
	return z
}

// viewOf returns a view that equals the addends of a sum.
func (l *loader) viewOf(s sum) view {
	if len(s.addends) == 0 {
		return origin
	}
	if len(s.addends) == 1 && s.addends[0].factor == 1 {
		return s.addends[0].view
	}
	var least, most int64
	for _, a := range s.addends {
		least, most = least+a.factor*l.lower[a.view], most+a.factor*l.upper(a.view)
	}
	total := l.newVariable(least, most)
	equation := sum{addends: budget.Append(l.budget, s.addends, addend{1, total.opposite()})}
	l.require(solve.Always, equation)
	l.require(solve.Always, equation.negated(l.budget))
	return total
}
