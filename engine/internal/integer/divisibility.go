package integer

import "herbrand/engine/internal/solve"

// divisibility refutes an equation once the factors of its open variables have a divisor that the rest lacks.
// Bounds alone would find that out for one value after another.
type divisibility struct {
	// sum is 0 while guard is true.
	sum
	guard solve.Literal
}

func (l *loader) requireDivisible(guard solve.Literal, s sum) {
	scaled := 0
	for _, a := range s.addends {
		if a.factor > 1 {
			scaled++
		}
	}
	if scaled < 2 || guard == solve.Never {
		return
	}
	index := l.add(&divisibility{s, guard}, dear)
	l.wakeOn(guard, index)
	for _, a := range s.addends {
		l.addReader(a.view, index)
		l.addReader(a.view.opposite(), index)
	}
}

func (d *divisibility) propagate(b *bounds) bool {
	divisor, rest := int64(0), d.constant
	for _, a := range d.addends {
		if b.search.Spend(1); b.isFixed(a.view) {
			rest += a.factor * b.lower[a.view]
		} else if divisor = commonDivisor(divisor, a.factor); divisor == 1 {
			return true
		}
	}
	if divisor == 0 || rest%divisor == 0 {
		return true
	}
	start := len(b.premises)
	for _, a := range d.addends {
		if a.factor%divisor != 0 {
			b.given(b.current(a.view))
			b.given(b.current(a.view.opposite()))
		}
	}
	return b.deduce(d.guard.Not(), b.since(start), 0)
}

// accepts leaves the check to the two halves of the equation.
func (d *divisibility) accepts(*trial) bool { return true }

func commonDivisor(x, y int64) int64 {
	for y != 0 {
		x, y = y, x%y
	}
	return x
}
