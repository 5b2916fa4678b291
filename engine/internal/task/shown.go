package task

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/symbol"
)

func (p *Problem) selectAll() []symbol.Entry {
	return p.Symbols.Selected(p.Shows, func(propositional.Literal) bool { return true })
}

// cost returns what a search's answer set pays, highest level first.
func (r *request) cost(search Search) (costs []solve.Cost) {
	if r.Costs == solve.Ignored {
		return nil
	}
	level := r.problem.Levels
	padDownTo := func(floor int64) {
		for ; level > max(floor, 0); level-- {
			costs = append(costs, solve.Cost{Level: level})
		}
	}
	for _, cost := range search.Cost() {
		padDownTo(cost.Level)
		costs, level = append(costs, cost), min(level, cost.Level-1)
	}
	padDownTo(0)
	return costs
}

// answerReader finds what answer sets show. For one, it sorts just what holds;
// once there is a second, it pays to sort all that might, once.
type answerReader struct {
	read      int
	all, held []symbol.Entry
	values    []Value
}

// shown returns what a search's answer set shows. The next call reuses the slice.
func (r *answerReader) shown(p *Problem, search Search, b *budget.Budget) []symbol.Entry {
	if r.read++; r.read == 2 {
		r.all = p.selectAll()
	}
	if r.read == 1 {
		r.held = p.Symbols.Selected(p.Shows, search.Holds)
	} else {
		// A limit may strike here, and the answer set before is then still wanted.
		b.Spend(len(r.all))
		r.held = budget.Grow(b, r.held[:0], len(r.all))
		for _, entry := range r.all {
			if entry.Condition == symbol.Fact || search.Holds(entry.Condition) {
				r.held = append(r.held, entry)
			}
		}
	}
	if len(p.Symbols.ShownTerms) > 0 {
		r.held = slices.CompactFunc(r.held, p.Symbols.Same)
	}
	return r.held
}

// shownValues returns those of a search's answer set. The next call reuses the slice.
func (r *answerReader) shownValues(p *Problem, search Search, b *budget.Budget) []Value {
	shown := p.Symbols.Variables.Shown
	b.Spend(len(shown))
	r.values = budget.Grow(b, r.values[:0], len(shown))
	for _, v := range shown {
		isRepeat := len(r.values) > 0 && r.values[len(r.values)-1].Variable == v.Variable
		if !isRepeat && (v.Condition == symbol.Fact || search.Holds(v.Condition)) {
			if number, has := search.Value(v.Variable); has {
				r.values = append(r.values, Value{v.Variable, number})
			}
		}
	}
	return r.values
}
