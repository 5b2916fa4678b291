// Package magic rewrites a program so that grounding derives only what a query needs.
//
// A call is a predicate with some arguments bound. Each call has a magic predicate
// that holds the values asked for. A rule is copied for each call of one of its
// head atoms, guarded by that call's magic atom, and magic rules pass the bindings
// on to the rule's other atoms. A predicate that is called with nothing bound is
// free: its rules have no guard.
//
// Answers stay the same for two reasons. First, magic predicates ground to facts.
// Their rules use only what is certain before any search, and in place of any other
// predicate a Horn over-estimate of it. So the rewriting just selects ground rules,
// stratification is kept, and the atoms asked for are a splitting set. Second, the
// rules left out have an answer set whatever the selected ones decide, since every
// rule that could remove one is a root: it is kept, with all that it calls.
//
// Guarded rules derive a part of what the whole program does. What the rewriting adds
// is kept within the size of that too, where the whole is finite: see thrift.go.
package magic

import (
	"maps"
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/termination"
)

// Rewrite returns a program restricted to what its query needs, or nil if it is to be grounded whole.
// That shares p's predicates and some of its rules; needed says of which of its predicates the facts matter.
// It runs before the safety check: a rule that stays unsafe is left for that to report.
func Rewrite(p *core.Program, b *budget.Budget) (rewritten *core.Program, needed []bool) {
	return rewrite(p, true, b)
}

// RewriteNarrowly is Rewrite, but asks for no more than is needed, whatever the asking costs.
func RewriteNarrowly(p *core.Program, b *budget.Budget) (rewritten *core.Program, needed []bool) {
	return rewrite(p, false, b)
}

func rewrite(p *core.Program, thrifty bool, b *budget.Budget) (rewritten *core.Program, needed []bool) {
	if p.Query == nil || p.Loaded != nil {
		return nil, nil
	}
	s := newSurvey(p, b)
	// Whether a bound on terms cuts something off is part of the result, and the grounding ends anyway.
	if s.safe && (p.MaxNesting != core.NoBound || p.MaxList != nil && !slices.Contains(s.tame, false)) {
		return nil, nil
	}
	free := make([]bool, len(p.Predicates))
	if thrifty {
		free = s.cheaperUnguarded()
	}
	best := s.rewriting(free, thrifty)
	if !s.finite && !best.terminates() {
		// Bindings cannot pass through an aggregate over a rewritten predicate, but can once that is free.
		if other := s.rewriting(s.tame, false); other.safe && !best.safe || other.terminates() {
			best = other
		}
	}
	rewritten, needed = &best.program, slices.Repeat([]bool{true}, len(best.program.Predicates))
	copy(needed, best.called)
	// The order of the rules is kept, since a fact that comes first spares the instances that it decides.
	position := map[*core.Rule]int{}
	for i, rule := range p.Rules {
		position[rule] = i + 1
	}
	for copied, rule := range best.copies {
		position[copied] = position[rule]
	}
	slices.SortStableFunc(rewritten.Rules, func(a, b *core.Rule) int { return position[a] - position[b] })
	return rewritten, needed
}

// choices are what passes learn about how to rewrite. They only grow, which is why the passes end.
type choices struct {
	// thrifty asks for more than is needed where that keeps magic rules cheap.
	thrifty bool
	// free predicates have no guards, whole ones depend only on free ones, and opaque ones pass no bindings on.
	free, whole, opaque []bool
	// feedback marks the predicates whose own atoms lead to more being asked of them: see feedback.go.
	feedback []bool
	// growing arguments are bound in a call only if it is unsafe otherwise.
	growing map[termination.Argument]bool
	// unsafe calls leave a rule unsafe, or force it to make such a call.
	unsafe map[callKey]bool
}

func (c *choices) clone() *choices {
	return &choices{
		c.thrifty, slices.Clone(c.free), slices.Clone(c.whole), slices.Clone(c.opaque), slices.Clone(c.feedback),
		maps.Clone(c.growing), maps.Clone(c.unsafe),
	}
}

// rewriting returns the best rewriting in which the given predicates are free.
//
// Magic rules can grow where the program does not: for p(X) :- p(f(X)) they ask for
// ever deeper terms. Such a binding is given up, unless a rule needs it to be safe.
func (s *survey) rewriting(free []bool, thrifty bool) *pass {
	n := len(free)
	best := s.settle(&choices{
		thrifty: thrifty, free: slices.Clone(free), whole: make([]bool, n), opaque: make([]bool, n), feedback: make([]bool, n),
		growing: map[termination.Argument]bool{}, unsafe: map[callKey]bool{},
	})
	tried := map[termination.Argument]bool{}
	for best.safe {
		growing := best.growing(tried)
		if len(growing) == 0 {
			break
		}
		// An over-estimate is given up for all calls or none, so a second attempt spares those that unsafe rules lean on.
		for _, spare := range [...]bool{false, true} {
			weaker := best.choices.clone()
			for _, argument := range growing {
				if tried[argument] = true; argument.Index != overEstimate {
					weaker.growing[argument] = true
				} else if !spare || !s.feedsUnsafe[argument.Predicate.Index] {
					weaker.opaque[argument.Predicate.Index] = true
				}
			}
			if next := s.settle(weaker); next.safe {
				best = next
				break
			}
		}
	}
	return best
}

// settle repeats the rewriting until a pass learns nothing new.
func (s *survey) settle(c *choices) *pass {
	for {
		if p := runPass(s, c); !p.learnt {
			return p
		}
	}
}

// growing returns what the rewriting added that may be infinite, in terms of the original predicates:
// the untried arguments in which values grow, or if there are none, those that receive such values.
func (p *pass) growing(tried map[termination.Argument]bool) []termination.Argument {
	var causes, receivers []termination.Argument
	for _, growth := range termination.Growing(&p.program, p.isAdded, p.budget) {
		origins := p.origins[growth.Predicate]
		if origins == nil || tried[origins[growth.Index]] {
			continue
		}
		if receivers = append(receivers, origins[growth.Index]); growth.IsCause {
			causes = append(causes, origins[growth.Index])
		}
	}
	if causes == nil {
		return receivers
	}
	return causes
}

func (p *pass) terminates() bool {
	return p.safe && len(termination.Growing(&p.program, everyPredicate, p.budget)) == 0
}

func everyPredicate(*core.Predicate) bool { return true }
