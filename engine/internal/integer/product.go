package integer

// product requires that x*y = z. The factors may be one variable.
type product struct{ x, y, z view }

func (p *product) propagate(b *bounds) bool {
	b.search.Spend(8)
	signKnown := false
	for _, factors := range [2][2]view{{p.x, p.y}, {p.y, p.x}} {
		x, y, z := factors[0], factors[1], p.z
		if b.lower[y] < 0 {
			y, z = y.opposite(), z.opposite()
		}
		if b.lower[y] >= 0 {
			signKnown = true
			if !scale(b, x, y, z) || !scale(b, x.opposite(), y, z.opposite()) {
				return false
			}
		}
	}
	return signKnown || straddle(b, p.x, p.y, p.z) && straddle(b, p.x.opposite(), p.y, p.z.opposite())
}

// scale raises the lower bounds of x and z from each other, where y is not negative.
func scale(b *bounds, x, y, z view) bool {
	// derive uses the lower bound of one view, and that of y or of its opposite.
	derive := func(target view, bound int64, from, extreme view) bool {
		return bound <= b.lower[target] || b.raise(target, bound, b.because(b.current(from), b.current(extreme), premise{view: y}))
	}
	extreme := y
	if b.lower[x] < 0 {
		extreme = y.opposite()
	}
	if !derive(z, b.lower[x]*max(b.lower[extreme], -b.lower[extreme]), x, extreme) {
		return false
	}
	if least := b.lower[z]; least > 0 {
		return derive(y, 1, z, origin) && derive(x, ceilDivide(least, b.upper(y)), z, y.opposite())
	} else if b.lower[y] > 0 {
		return derive(x, ceilDivide(least, b.lower[y]), z, y)
	}
	return true
}

// straddle raises the lower bound of z, where both factors can have either sign.
func straddle(b *bounds, x, y, z view) bool {
	least := min(b.lower[x]*b.upper(y), b.upper(x)*b.lower[y])
	return least <= b.lower[z] ||
		b.raise(z, least, b.because(b.current(x), b.current(y), b.current(x.opposite()), b.current(y.opposite())))
}

func (p *product) accepts(t *trial) bool {
	if t.value(p.x)*t.value(p.y) == t.value(p.z) {
		return true
	}
	t.suspect(p.x)
	t.suspect(p.y)
	return false
}
