package magic

import (
	"slices"

	"herbrand/engine/internal/analysis"
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/termination"
)

// mostRules is the number of rules above which a finite predicate is cheaper to ground than to guard.
const mostRules = 256

// survey is what is known of the original program. Slices are indexed by predicate.
type survey struct {
	original *core.Program
	budget   *budget.Budget
	// definitions lists each rule that derives a predicate once; users lists the rules whose bodies hold it.
	definitions, users [][]*core.Rule
	// solved predicates ground to facts. Tame ones, with all they depend on, are safe and finite without a query.
	solved, tame []bool
	// needy predicates depend on an unsafe rule, and feedsUnsafe marks all that those depend on.
	needy, feedsUnsafe []bool
	// mayHaveFacts marks the predicates of which the grounder can tell some atoms true without negation or a guess.
	mayHaveFacts []bool
	// recursion is the same number for predicates that can call each other.
	recursion     []int
	neverNegative func(termination.Argument) bool
	// roots are the rules that can remove answer sets, and rootPredicates those that such rules derive.
	roots          []*core.Rule
	rootPredicates []*core.Predicate
	// hopeless rules are unsafe under every call.
	hopeless []*core.Rule
	// safe says that every rule is, and finite that all that the query and the roots depend on is tame.
	safe, finite bool
}

func newSurvey(p *core.Program, b *budget.Budget) *survey {
	n := len(p.Predicates)
	s := &survey{original: p, budget: b, definitions: make([][]*core.Rule, n), users: make([][]*core.Rule, n), needy: make([]bool, n), safe: true}
	for _, rule := range p.Rules {
		b.Blame = rule.Span
		b.Spend(1 + len(rule.Body))
		safe := analysis.IsSafe(rule)
		rule.EachHeadAtom(func(atom *core.Literal) {
			addOnce(&s.definitions[atom.Predicate.Index], rule)
			s.needy[atom.Predicate.Index] = s.needy[atom.Predicate.Index] || !safe
		})
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { addOnce(&s.users[atom.Predicate.Index], rule) })
		if s.safe = s.safe && safe; !safe && !s.isSafeForSomeCall(rule) {
			s.hopeless = append(s.hopeless, rule)
		}
		isTheory := len(rule.Head) > 0 && rule.Head[0].Predicate.Theory != nil
		if isTheory || rule.Kind == core.Possible || rule.Kind == core.Weak || rule.Kind == core.Edge || rule.Kind == core.Disjunctive && (len(rule.Head) == 0 || len(rule.Conditional) > 0) {
			s.roots = append(s.roots, rule)
			rule.EachHeadAtom(func(atom *core.Literal) { s.rootPredicates = append(s.rootPredicates, atom.Predicate) })
		}
	}
	s.spread(s.needy)
	wild := slices.Clone(s.needy)
	for _, growth := range termination.Growing(p, everyPredicate, b) {
		wild[growth.Predicate.Index] = true
	}
	s.spread(wild)
	s.tame = negate(wild)
	order := analysis.Evaluation(p, b)
	s.solved, s.neverNegative = order.Solved, termination.NeverNegative(p, b)
	s.findVetoingCycles()
	s.findRecursions()
	s.findFacts(order)
	s.finite, s.feedsUnsafe = true, make([]bool, n)
	s.reach(make([]bool, n), append(s.usedByRoots(), p.Query.Answer), func(index int) { s.finite = s.finite && s.tame[index] })
	s.reach(s.feedsUnsafe, slices.DeleteFunc(slices.Clone(p.Predicates), func(p *core.Predicate) bool { return !s.needy[p.Index] }), func(int) {})
	return s
}

func addOnce(rules *[]*core.Rule, rule *core.Rule) {
	if n := len(*rules); n == 0 || (*rules)[n-1] != rule {
		*rules = append(*rules, rule)
	}
}

func (s *survey) isSafeForSomeCall(rule *core.Rule) bool {
	return slices.ContainsFunc(rule.Head, func(head core.Literal) bool {
		s.budget.Spend(len(rule.Body) + len(rule.Head))
		guarded := *rule
		guarded.Body = append([]core.Literal{head}, rule.Body...)
		return analysis.IsSafe(&guarded)
	})
}

// reach marks and visits the predicates that some depend on, those included, unless they are marked already.
func (s *survey) reach(marked []bool, pending []*core.Predicate, visit func(index int)) {
	seen := map[*core.Rule]bool{}
	add := func(atom *core.Literal) { pending = append(pending, atom.Predicate) }
	for ; len(pending) > 0; pending = pending[1:] {
		index := pending[0].Index
		if s.budget.Spend(1); marked[index] {
			continue
		}
		marked[index] = true
		visit(index)
		for _, rule := range s.definitions[index] {
			if !seen[rule] {
				seen[rule] = true
				rule.EachHeadAtom(add)
				rule.EachBodyAtom(func(atom *core.Literal, _ bool) { add(atom) })
			}
		}
	}
}

func (s *survey) usedByRoots() []*core.Predicate {
	used := slices.Clone(s.rootPredicates)
	for _, rule := range s.roots {
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { used = append(used, atom.Predicate) })
	}
	return used
}

// findRecursions takes the atoms of one head to call each other, as they do.
func (s *survey) findRecursions() {
	predicates := len(s.definitions)
	callees := make([][]int32, predicates+len(s.original.Rules))
	for i, rule := range s.original.Rules {
		s.budget.Spend(1 + len(rule.Body))
		node := int32(predicates + i)
		rule.EachHeadAtom(func(atom *core.Literal) {
			callees[atom.Predicate.Index] = append(callees[atom.Predicate.Index], node)
			callees[node] = append(callees[node], int32(atom.Predicate.Index))
		})
		rule.EachBodyAtom(func(atom *core.Literal, _ bool) { callees[node] = append(callees[node], int32(atom.Predicate.Index)) })
	}
	s.recursion = make([]int, len(callees))
	for i, nodes := range analysis.StronglyConnected(callees) {
		for _, node := range nodes {
			s.recursion[node] = i
		}
	}
}

func (s *survey) findFacts(order analysis.Order) {
	s.mayHaveFacts = make([]bool, len(s.definitions))
	for i, predicate := range s.original.Predicates {
		s.mayHaveFacts[i] = predicate.FactCount > 0
	}
	// The order of evaluation puts a rule after those of its body, but for recursion.
	for _, component := range order.Components {
		for _, rule := range component.Rules {
			definite := rule.Kind == core.Disjunctive && len(rule.Head) == 1
			rule.EachBodyAtom(func(atom *core.Literal, _ bool) {
				index := atom.Predicate.Index
				definite = definite && (s.solved[index] || atom.Sign == lang.Positive && s.mayHaveFacts[index])
			})
			if definite {
				s.mayHaveFacts[rule.Head[0].Predicate.Index] = true
			}
		}
	}
}

// spread marks every predicate that depends on a marked one.
func (s *survey) spread(marked []bool) {
	var pending []int
	for i := range marked {
		if marked[i] {
			pending = append(pending, i)
		}
	}
	seen := map[*core.Rule]bool{}
	for next := 0; next < len(pending); next++ {
		for _, rule := range s.users[pending[next]] {
			if s.budget.Spend(1); seen[rule] {
				continue
			}
			seen[rule] = true
			rule.EachHeadAtom(func(atom *core.Literal) {
				if i := atom.Predicate.Index; !marked[i] {
					marked[i], pending = true, append(pending, i)
				}
			})
		}
	}
}

// cheaperUnguarded returns the tame predicates that guards would only make dearer:
// those that the solver decides and roots depend on, and those in very many rules or among very many disjuncts.
func (s *survey) cheaperUnguarded() []bool {
	free := make([]bool, len(s.tame))
	reached := make([]bool, len(s.tame))
	s.reach(reached, s.usedByRoots(), func(int) {})
	for i := range free {
		bulky := max(len(s.definitions[i]), len(s.users[i])) > mostRules ||
			slices.ContainsFunc(s.definitions[i], func(r *core.Rule) bool { return len(r.Head) > horizon })
		free[i] = s.tame[i] && (reached[i] && !s.solved[i] || bulky)
	}
	return free
}
