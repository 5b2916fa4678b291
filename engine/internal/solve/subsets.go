package solve

import "herbrand/engine/internal/budget"

// SubsetMode says whether an answer set is left out for the sake of one with fewer true literals.
type SubsetMode uint8

// The modes. Under the last two, Ranked is Listed.
const (
	AllSets SubsetMode = iota
	// MinimalSets yields an answer set for each subset-minimal set of true literals among Request.Minimal.
	MinimalSets
	// HeuristicSets is clingo's domRec. The atoms with an unconditional level above 0 are decided first, and each
	// answer set rules out those that depart from the advised signs wherever it does. Without such atoms it is AllSets.
	HeuristicSets
)

// chooseSubsets notes the literals that the task wants false. The decisions are steered already.
func (s *Solver) chooseSubsets(request *Request) {
	search, b := &s.search, s.search.budget
	switch s.subsets = request.Subsets; s.subsets {
	case MinimalSets:
		s.unwanted = budget.Make[Literal](b, len(request.Minimal))
		for i, l := range request.Minimal {
			b.Spend(1)
			s.unwanted[i] = s.Literal(l)
		}
	case HeuristicSets:
		if search.settle(); search.decisions.advisor != nil {
			s.advisor.catchUp(&search.decisions)
		}
		for v, settings := range search.decisions.order.settings {
			if b.Spend(1); settings[modifyLevel].bias <= 0 || v == 0 {
				continue
			}
			// An atom without a sign departs with either value.
			l, sign := Variable(v).Literal(), settings[modifySign].bias
			if sign <= 0 {
				s.unwanted = budget.Append(b, s.unwanted, l)
			}
			if sign >= 0 {
				s.unwanted = budget.Append(b, s.unwanted, l.Not())
			}
		}
		if len(s.unwanted) == 0 {
			s.subsets = AllSets
		}
	}
}

// nextSubset finds an answer set, and rules out all whose unwanted literals include its own.
// For MinimalSets it then looks for one with only some of them, until there is none.
func (s *Solver) nextSubset() bool {
	search := &s.search
	var absent, departures []Literal
	if search.decisions.hints = nil; s.subsets == MinimalSets {
		search.decisions.hints = negations(search.budget, s.unwanted)
	}
	if !s.find() {
		return false
	}
	s.commit()
	for {
		absent, departures = absent[:0], departures[:0]
		for _, l := range s.unwanted {
			if search.budget.Spend(1); s.model[l] == True {
				departures = budget.Append(search.budget, departures, l.Not())
			} else {
				absent = budget.Append(search.budget, absent, l.Not())
			}
		}
		search.settle()
		s.scratch = append(budget.Grow(search.budget, s.scratch[:0], len(departures)), departures...)
		if search.clauses.strengthenGoal(s.scratch); s.subsets == HeuristicSets {
			break
		}
		search.assumptions, search.fixed, search.decisions.hints = []Literal{Always}, absent, departures
		if !s.find() {
			break
		}
	}
	search.clauses.keepGoal()
	search.settle()
	return !search.stopped
}

func negations(b *budget.Budget, literals []Literal) []Literal {
	negated := budget.Make[Literal](b, len(literals))
	for i, l := range literals {
		negated[i] = l.Not()
	}
	return negated
}
