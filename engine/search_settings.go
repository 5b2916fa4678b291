package engine

import (
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/solve"
	"herbrand/engine/internal/task"
)

// task checks the options that say which answer sets are wanted.
func (o *SolveOptions) task() task.Options {
	tuning := &o.Tuning
	options := task.Options{
		Request: solve.Request{
			IgnoreHeuristics: tuning.IgnoreHeuristics, RandomFrequency: tuning.RandomFrequency,
			ConflictLimit: tuning.ConflictLimit, RestartLimit: tuning.RestartLimit, RestartOnModel: tuning.RestartOnModel,
			Domain: solve.Domain{Modifier: solve.DomainModifier(tuning.DomainModifier), Pick: solve.DomainPick(tuning.DomainAtoms)},
			Costs:  [...]solve.CostMode{solve.Optimal, solve.Optimal, solve.Ranked, solve.Ignored, solve.Listed}[choice("costs", o.Costs, "", OptimalCosts, RankedCosts, IgnoredCosts, ListedCosts)],
			Signs:  solve.SignMode(choice("signs", tuning.Signs, "", "positive", "negative", "random")),
		},
		Projection:  task.Projection(choice("projection", o.Projection, "", NoProjection, DeclaredProjection, ShownProjection, AutoProjection)),
		Subsets:     task.Subsets(choice("subsets", o.Subsets, "", MinimalSubsets, MaximalSubsets)),
		Assignments: task.Assignments(choice("assignments", o.Assignments, "", OneAssignment, AllAssignments)),
		Models:      o.Models, OptimalModels: o.Models, ImprovementLimit: tuning.ImprovementLimit, GoodEnough: tuning.GoodEnough,
	}
	if len(o.CostBound) > 0 {
		options.Request.Bound = o.CostBound
	}
	if o.Seed != nil {
		options.Request.Seed = new(uint64(*o.Seed))
	}
	if o.OptimalModels != nil {
		options.OptimalModels = *o.OptimalModels
	}
	if tuning.RecordDomain {
		options.Request.Subsets = solve.HeuristicSets
	}
	require(o.Subsets == "" || o.Costs != RankedCosts, `subsets cannot be ranked, since a set of shown atoms has no one cost; use the costs "optimal" or "ignored"`)
	require(uint(tuning.DomainModifier) < 8 && uint(tuning.DomainAtoms) < 32, "domainModifier must be from 0 to 7, and domainAtoms from 0 to 31")
	require(options.Models >= 0 && options.OptimalModels >= 0, "models must be 0 or more")
	require(tuning.RandomFrequency >= 0 && tuning.RandomFrequency <= 1, "randomFrequency must be from 0 to 1")
	return options
}

// inquiry checks the options that say what answer sets show, and which the search is about.
func (o *SolveOptions) inquiry() inquiry.Options {
	view := inquiry.View{Filter: inquiry.ParsePatterns("filter", o.Filter), HideNegated: o.HideNegated, HideFacts: o.HideFacts, EveryLevel: o.EveryLevel}
	return inquiry.Options{View: view, Assume: o.Assume, Seeded: o.Seed != nil}
}
