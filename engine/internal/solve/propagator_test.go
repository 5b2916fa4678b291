package solve

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// lateClauses holds clauses back from the solver, and gives them in every way that there is, often later than it could.
type lateClauses struct {
	*Control
	dice
	clauses [][]Literal
}

func (p *lateClauses) Propagate() bool { return p.oneIn(2) || p.Check() }
func (p *lateClauses) Undo(int)        {}

func (p *lateClauses) Explain(implied Literal, token uint32, to []Literal) []Literal {
	return append(to, without(p.clauses[token], implied)...)
}

func without(clause []Literal, l Literal) []Literal {
	return slices.DeleteFunc(slices.Clone(clause), func(other Literal) bool { return other == l })
}

func (p *lateClauses) Check() bool {
	for i, clause := range p.clauses {
		open := slices.DeleteFunc(slices.Clone(clause), func(l Literal) bool { return p.Value(l) == False })
		implied, consistent := append(open, clause[0])[0], true
		switch way := p.IntN(6); {
		case way == 0 && (len(open) < 2 || p.oneIn(4)):
			consistent = p.Learn(slices.Clone(clause))
		case way == 1 && len(open) < 2 && p.oneIn(4):
			consistent = p.Keep(slices.Clone(clause))
		case len(open) > 1:
		case way == 2 && len(open) == 0:
			consistent = p.Fail(clause)
		case way == 3:
			consistent = p.ImplyLazily(implied, uint32(i))
		default:
			consistent = p.Imply(implied, without(clause, implied))
		}
		if !consistent {
			return false
		}
	}
	return true
}

// measuredCosts is the program's costs at level 0, as an Objective.
type measuredCosts struct {
	*Control
	StoresReasons
	terms []Term
	kept  int64
}

func (*measuredCosts) Propagate() bool { return true }
func (*measuredCosts) Undo(int)        {}
func (*measuredCosts) Check() bool     { return true }
func (*measuredCosts) BeginTask()      {}
func (*measuredCosts) Pin() Literal    { return Always }
func (*measuredCosts) Note()           {}

func (*measuredCosts) Differ(_ int, clause []Literal) []Literal { return clause }

func (m *measuredCosts) KeepModel()  { m.kept = m.search.paid(m.Values(), m.terms) }
func (m *measuredCosts) Cost() int64 { return m.kept }

func (m *measuredCosts) CostRange() (least, most int64) {
	for _, t := range m.terms {
		least, most = least+min(t.Weight, 0), most+max(t.Weight, 0)
	}
	return least, most
}

func (m *measuredCosts) AtMost(limit int64) Literal {
	above := m.NewVariable()
	m.search.sums.define(above, slices.Clone(m.terms), limit+1)
	return above.Not()
}

func TestTasksWithPropagators(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDice(t)
		p := d.extension(0, 1+d.IntN(9))
		p.Costs = append(p.Costs, propositional.Cost{Literal: 1, Weight: 1})
		s := newSolver(p.build(), budget.Unlimited(), d.limits())
		s.lasting = true
		late := &lateClauses{dice: d}
		for range d.IntN(8) {
			body := d.literals(1+d.IntN(5), p.Atoms)
			p.add(nil, body...)
			var clause []Literal
			for _, l := range body {
				clause = append(clause, s.Literal(-l))
			}
			late.clauses = append(late.clauses, clause)
		}
		late.Control = s.Attach(late)
		if d.oneIn(2) {
			m := new(measuredCosts)
			for _, cost := range p.Costs {
				if cost.Level == 0 {
					m.terms = append(m.terms, Term{Literal: s.Literal(cost.Literal), Weight: cost.Weight})
				}
			}
			m.Control = s.Attach(m)
			m.Minimise(m)
		}
		t.Logf("%+v", p)
		for all, tasks := p.answerSets(), 3; tasks > 0; tasks-- {
			checkTask(t, d, p, s, all)
		}
	})
}
