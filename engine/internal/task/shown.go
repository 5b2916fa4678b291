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

// Possible returns all that an answer set may show. An atom that is also a shown term has one entry, for either reason.
func (p *Problem) Possible() []symbol.Entry {
	entries := p.selectAll()
	kept := entries[:0]
	for _, entry := range entries {
		if len(kept) == 0 || !p.Symbols.Same(kept[len(kept)-1], entry) {
			kept = append(kept, entry)
		} else if twin := &kept[len(kept)-1]; twin.Condition == symbol.Fact || entry.Condition == symbol.Fact {
			twin.Condition = symbol.Fact
		} else {
			twin.Condition = p.Either(twin.Condition, entry.Condition)
		}
	}
	return kept
}

// conditionsOf returns the conditions of the entries that are not always shown.
func conditionsOf(entries []symbol.Entry) (conditions []propositional.Literal) {
	for _, entry := range entries {
		if entry.Condition != symbol.Fact {
			conditions = append(conditions, entry.Condition)
		}
	}
	return conditions
}

// cost returns what a search's answer set pays, highest level first.
func (p *Problem) cost(search Search, mode solve.CostMode) (costs []solve.Cost) {
	if mode == solve.Ignored {
		return nil
	}
	level := p.Levels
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
