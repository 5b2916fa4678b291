package maintain

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// proof is the search for a derivation of one suspect. It is the backward step of Motik, Nenov, Piro and Horrocks's
// backward/forward method, but need not go back to the inputs: all rows of a lower rank than the suspect's are
// settled. Among the others it looks at the lowest first, so a detour costs its length. Those that it proves on
// the way get ranks below the suspect's, and what rests on the suspect is never looked at.
type proof struct {
	// settledBelow is the suspect's rank, and highestSettled the highest of the settled rows that have been used.
	settledBelow, highestSettled float64
	// goals has the suspect, and then the unsettled facts that derivations have needed. Those are the rows of found.
	goals []goal
	found relation.Table
	// unexplored has the numbers of goals in the place of rows.
	unexplored  queue
	derivations []derivation
	needs       []need
	// exploring is the goal whose derivations are being matched.
	exploring int32
	// refuting is the rank of the fact whose consequences are being suspected.
	refuting float64

	// Scratch space.
	unsettled []fact
	proven    []int32
}

type goal struct {
	fact
	// height is that of its proof above the settled rows, and 0 while it has none.
	height int32
	// needed is its latest need plus one.
	needed int32
}

// derivation waits for some goals. Height is the greatest of those that are proven.
type derivation struct{ goal, missing, height int32 }

// need says that a derivation waits for a goal. Previous is the goal's need before, plus one.
type need struct{ derivation, previous int32 }

// examine proves a suspect, or else refutes it and all that it could have rested on that has no proof either.
func (u *Update) examine(suspect ranked) {
	p := &u.proof
	p.settledBelow, p.highestSettled = suspect.rank, 0
	p.goals, p.unexplored, p.derivations, p.needs = append(p.goals[:0], goal{fact: suspect.fact}), p.unexplored[:0], p.derivations[:0], p.needs[:0]
	if p.found.Len > 0 {
		p.found.Clear()
	}
	for u.explore(0); p.goals[0].height == 0 && len(p.unexplored) > 0 && !u.IsGivenUp(); {
		u.explore(p.unexplored.pop().row)
	}
	if len(p.goals) > 1 {
		u.lowerProven()
	}
	for i := 0; i < len(p.goals) && p.goals[0].height == 0; i++ {
		if p.goals[i].height == 0 {
			u.refute(p.goals[i].fact)
		}
	}
}

// explore matches the derivations of a goal until one proves it.
func (u *Update) explore(number int32) {
	p, f := &u.proof, u.proof.goals[number].fact
	tuple := u.Members[f.member].Tuple(int(f.row))
	u.budget.Spend(workPerFact)
	u.left -= workPerFact
	if p.exploring = number; u.isInput(f.member, tuple) {
		p.prove(u.budget, number, 1)
	}
	for _, r := range u.work[f.member].derivers {
		if p.goals[number].height != 0 {
			break
		}
		if r.backward == nil {
			u.planBackward(r)
		}
		u.run(r.backward, tuple)
	}
}

func (u *Update) planBackward(r *rule) {
	u.budget.Blame = r.Span
	var needed []core.Operand
	for _, l := range r.Body {
		if u.memberOf(l.Predicate) != outside {
			needed = append(needed, l.Args...)
		}
	}
	r.backward = u.wholeBody(r, r.Head[0].Args, needed, consumer(func(registers []term.ID) bool {
		u.addDerivation(r, registers)
		return u.proof.goals[u.proof.exploring].height == 0
	}))
	for _, l := range r.Body {
		if member := u.memberOf(l.Predicate); member != outside {
			r.recursive = append(r.recursive, atomAt{member, u.machine.Planner.Registers(r.backward.Frame, l.Args)})
		}
	}
}

// addDerivation takes a match of a rule for the goal that is being explored.
func (u *Update) addDerivation(r *rule, registers []term.ID) {
	p, highest := &u.proof, 0.0
	p.unsettled = p.unsettled[:0]
	for _, atom := range r.recursive {
		f := fact{atom.member, int32(u.Members[atom.member].Find(registers, atom.at))}
		switch rank := u.rank(f); {
		case rank == refuted || f == p.goals[0].fact:
			return
		case rank < p.settledBelow:
			highest = max(highest, rank)
		default:
			p.unsettled = append(p.unsettled, f)
		}
	}
	p.highestSettled = max(p.highestSettled, highest)
	d := derivation{goal: p.exploring}
	for _, f := range p.unsettled {
		g := u.goalFor(f)
		if d.height = max(d.height, g.height); g.height == 0 {
			p.needs = budget.Append(u.budget, p.needs, need{int32(len(p.derivations)), g.needed})
			d.missing, g.needed = d.missing+1, int32(len(p.needs))
		}
	}
	if d.missing == 0 {
		p.prove(u.budget, d.goal, d.height+1)
	} else {
		p.derivations = budget.Append(u.budget, p.derivations, d)
	}
}

func (u *Update) goalFor(f fact) *goal {
	p := &u.proof
	if p.found.Stride == 0 {
		p.found = relation.NewTable(2, u.budget)
	}
	row, added := p.found.Add([]term.ID{term.ID(f.member), term.ID(f.row)})
	if added {
		p.goals = budget.Append(u.budget, p.goals, goal{fact: f})
		p.unexplored.push(u.budget, ranked{u.rank(f), fact{row: int32(row + 1)}})
	}
	return &p.goals[row+1]
}

// prove notes that a goal has a proof, and so have those that waited for nothing else.
func (p *proof) prove(b *budget.Budget, number, height int32) {
	p.goals[number].height = height
	for p.proven = append(p.proven[:0], number); len(p.proven) > 0; {
		g := p.goals[p.proven[len(p.proven)-1]]
		p.proven = p.proven[:len(p.proven)-1]
		for n := g.needed; n != 0; n = p.needs[n-1].previous {
			d := &p.derivations[p.needs[n-1].derivation]
			d.missing, d.height = d.missing-1, max(d.height, g.height)
			if head := &p.goals[d.goal]; d.missing == 0 && head.height == 0 {
				head.height, p.proven = d.height+1, budget.Append(b, p.proven, d.goal)
			}
		}
	}
}

// lowerProven settles the goals that have a proof. A lower rank spoils no derivation that rests on them.
func (u *Update) lowerProven() {
	p, tallest := &u.proof, int32(0)
	for _, g := range p.goals[1:] {
		tallest = max(tallest, g.height)
	}
	step := (p.settledBelow - p.highestSettled) / float64(tallest+1)
	// A gap that has been split too often is within rounding. Grounding afresh makes new ones.
	const leastStep = 1.0 / (1 << 50)
	if tallest > 0 && step <= leastStep*p.settledBelow {
		u.left = -1
	}
	for _, g := range p.goals[1:] {
		if g.height > 0 {
			u.Members[g.member].ranks[g.row] = p.highestSettled + step*float64(g.height)
		}
	}
}
