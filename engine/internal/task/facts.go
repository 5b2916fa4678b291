package task

import (
	"cmp"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/solve"
)

// onlyFacts stands in for the solver when grounding has left nothing to decide.
type onlyFacts struct {
	totals          []solve.Cost
	improved, found bool
}

func newOnlyFacts(costs []propositional.Cost, mode solve.CostMode, b *budget.Budget) *onlyFacts {
	f := &onlyFacts{}
	if mode == solve.Ignored {
		return f
	}
	costs = slices.Clone(costs)
	budget.Sort(b, costs, func(a, b propositional.Cost) int { return cmp.Compare(b.Level, a.Level) })
	for i, cost := range costs {
		if i == 0 || cost.Level != costs[i-1].Level {
			f.totals = append(f.totals, solve.Cost{Level: cost.Level})
		}
		f.totals[len(f.totals)-1].Weight += cost.Weight
	}
	return f
}

func (f *onlyFacts) Improve() bool {
	first := !f.improved
	f.improved = true
	return first
}

func (f *onlyFacts) Next() bool {
	first := !f.found
	f.found = true
	return first
}

func (f *onlyFacts) Exhausted() bool                    { return f.found }
func (f *onlyFacts) Holds(l propositional.Literal) bool { return l < 0 }

func (f *onlyFacts) Consequences([]propositional.Literal, bool) ([]bool, bool) { return nil, true }
func (f *onlyFacts) Cost() []solve.Cost                                        { return f.totals }
func (f *onlyFacts) Stopped() bool                                             { return false }
func (f *onlyFacts) Conflict() []int                                           { return nil }
func (f *onlyFacts) ConsequencesSoFar() ([]bool, int)                          { return nil, 0 }
func (f *onlyFacts) Value(propositional.Variable) (int64, bool)                { return 0, false }
