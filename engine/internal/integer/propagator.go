package integer

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/solve"
)

// propagator is the side of Values that the search sees.
type propagator Values

func (p *propagator) Propagate() bool { return p.network.propagate() }

func (p *propagator) Explain(_ solve.Literal, token uint32, to []solve.Literal) []solve.Literal {
	b := &p.network.bounds
	b.needDeduction(b.deductions[token])
	reason := b.trace()
	return append(budget.Grow(b.budget, to, len(reason)), reason...)
}

func (p *propagator) Undo(height int) {
	p.network.backtrack(height)
	p.pinned = 0
}

func (p *propagator) Check() bool { return p.trial.check() }

func (p *propagator) Decide(proposed solve.Literal) solve.Literal { return p.trial.decide(proposed) }

func (p *propagator) OpenScope() {}

func (p *propagator) CloseScopes(int) { p.network.dropThresholds() }

func (p *propagator) BeginTask() {
	p.noted = p.noted[:0]
	p.trial.begin(&p.objective, (*Values)(p).showsEarliest())
}

func (p *propagator) KeepModel() {
	p.trial.keep()
	if p.pinned = 0; p.earliest != nil {
		p.earliest.known = false
	}
}

// Pin narrows the distinguished variables to their kept values, a bound at a time.
func (p *propagator) Pin() solve.Literal {
	n := &p.network
	for ; p.pinned < len(p.distinguished); p.pinned++ {
		n.budget.Spend(1)
		v := p.distinguished[p.pinned]
		for _, side := range [2]view{v, v.opposite()} {
			if value := p.trial.kept.value(side); value > n.lower[side] {
				p.trial.enumerating = true
				return n.atLeast(side, value)
			}
		}
	}
	return solve.Always
}

func (p *propagator) Note() {
	for _, v := range p.distinguished {
		p.noted = budget.Append(p.network.budget, p.noted, p.trial.kept.value(v))
	}
}

func (p *propagator) Differ(note int, clause []solve.Literal) []solve.Literal {
	n := &p.network
	clause = budget.Grow(n.budget, clause, 2*len(p.distinguished))
	for i, v := range p.distinguished {
		value := p.noted[note*len(p.distinguished)+i]
		clause = append(clause, n.atMost(v, value-1), n.atLeast(v, value+1))
	}
	return clause
}
