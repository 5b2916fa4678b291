package engine

import (
	"context"
	"iter"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/call"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/task"
)

// Solve is the function of that name, for the session's state.
func (s *Session) Solve(ctx context.Context, options SolveOptions) (solution Solution, err error) {
	err = s.do(ctx, options.Options, func(c *call.Call) {
		var models []Model
		summary := s.enumerate(c, &options, func(model Model) bool {
			models = budget.Append(c.Budget, models, model)
			return true
		})
		solution = Solution{Summary: summary, Models: models}
	})
	return solution, err
}

// Models is the function of that name, for the session's state. The loop's body cannot call the session.
func (s *Session) Models(ctx context.Context, options SolveOptions, summary *Summary) iter.Seq2[Model, error] {
	return func(yield func(Model, error) bool) {
		listening := true
		err := s.do(ctx, options.Options, func(c *call.Call) {
			ended := s.enumerate(c, &options, func(model Model) bool {
				listening = yield(model, nil)
				return listening
			})
			if summary != nil {
				*summary = ended
			}
		})
		if err != nil && listening {
			yield(Model{}, err)
		}
	}
}

// inquire checks the options of a search, and loads the program for it.
func (s *Session) inquire(c *call.Call, options *SolveOptions) (*inquiry.Inquiry, task.Options) {
	wanted := options.task()
	q := inquiry.New(c, s.inner, options.inquiry())
	if options.Improve != nil {
		wanted.Improve = func(answer task.Answer) { options.Improve(modelOf(q, answer, options)) }
	}
	return q, wanted
}

func (s *Session) enumerate(c *call.Call, options *SolveOptions, yield func(Model) bool) Summary {
	q, wanted := s.inquire(c, options)
	return summaryOf(q, q.Enumerate(wanted, options.EveryStep, func(answer task.Answer) bool { return yield(modelOf(q, answer, options)) }))
}

// Consequences is the function of that name, for the session's state.
func (s *Session) Consequences(ctx context.Context, options ConsequencesOptions) (shown Shown, err error) {
	if options.Seed = nil; options.Costs == RankedCosts {
		options.Costs = ListedCosts
	}
	err = s.do(ctx, options.Options, func(c *call.Call) {
		q, wanted := s.inquire(c, &options.SolveOptions)
		answer, summary := q.Consequences(wanted, options.Brave)
		var model Model
		if summary.Status == task.Satisfiable {
			model = modelOf(q, answer, &options.SolveOptions)
		} else if options.Rows {
			model.Rows = rowsOf(nil, q.ShownPredicates(), c.Budget)
		}
		shown = Shown{summaryOf(q, summary), model}
	})
	return shown, err
}
