package engine

import (
	"context"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/inquiry"
	"herbrand/engine/internal/why"
)

// WhyOptions are the options of Why.
type WhyOptions struct {
	Options
	// Atom is what to explain. It may also be any term that #show shows.
	Atom Atom
	// Model, if HasModel, is exactly what the answer set shows. Otherwise the first one is taken.
	Model    []string
	HasModel bool
	// Filter is the SolveOptions.Filter under which Model was shown.
	Filter []string
	Assume []Assumption
}

// WhyUnsatisfiableOptions are the options of WhyUnsatisfiable.
type WhyUnsatisfiableOptions struct {
	Options
	Assume []Assumption
	// Blame lists predicates, as "name" or "name/arity", whose facts may be members. To do without one means that it may be false.
	Blame []string
}

// Why is the function of that name, for the session's state.
func (s *Session) Why(ctx context.Context, options WhyOptions) (reasons Reasons, err error) {
	var model []string
	if options.HasModel {
		model = append([]string{}, options.Model...)
	}
	err = s.do(ctx, options.Options, func(c *call.Call) {
		q := inquiry.New(c, s.inner, inquiry.Options{Assume: options.Assume, View: inquiry.View{Filter: inquiry.ParsePatterns("filter", options.Filter)}})
		result := Reasons{Status: Unsatisfiable}
		if found := q.Why(options.Atom, model); found != nil {
			c.WithGrace(func() { result.Status, result.Reasons = Satisfiable, reasonsOf(q, found) })
		}
		result.Outcome = outcomeOf(q)
		reasons = result
	})
	return reasons, err
}

// givenFile is the file of the instances that stand for facts given as data.
const givenFile = "<facts>"

// WhyUnsatisfiable is the function of that name, for the session's state.
func (s *Session) WhyUnsatisfiable(ctx context.Context, options WhyUnsatisfiableOptions) (clash Clash, err error) {
	err = s.do(ctx, options.Options, func(c *call.Call) {
		q := inquiry.New(c, s.inner, inquiry.Options{Assume: options.Assume})
		found := q.WhyUnsatisfiable(inquiry.ParsePatterns("blame", options.Blame))
		result := Clash{Status: Status(found.Status), Assumptions: found.Assumed, Facts: found.Facts, Minimal: found.Minimal}
		c.WithGrace(func() {
			for _, instance := range found.Instances {
				if public := instanceOf(q, instance); public != nil {
					result.Instances = append(result.Instances, *public)
				}
			}
		})
		for _, atom := range found.Contradiction {
			result.Instances = append(result.Instances, Instance{At: Location{File: givenFile}, Source: atom + "."})
		}
		result.Outcome = outcomeOf(q)
		clash = result
	})
	return clash, err
}

func reasonsOf(q *inquiry.Inquiry, found []why.Reason) []Reason {
	reasons := make([]Reason, len(found))
	for i, reason := range found {
		reasons[i] = Reason{Atom: reason.Atom, Holds: reason.Holds, Cut: reason.Cut}
		for _, cause := range reason.Causes {
			reasons[i].Causes = append(reasons[i].Causes, Cause{cause.Kind, instanceOf(q, cause.Instance), cause.Because, cause.Note})
		}
	}
	return reasons
}

// instanceOf returns nil for a statement that is not in the text.
func instanceOf(q *inquiry.Inquiry, instance why.Instance) *Instance {
	at := locate(q.Call.Files, instance.Span)
	if at == nil {
		return nil
	}
	public := &Instance{At: *at, Source: q.Call.Files.Text(instance.Span), Part: q.PartOf(instance)}
	for _, binding := range instance.Bindings {
		public.Bindings = append(public.Bindings, Binding(binding))
	}
	return public
}
