package maintain

import (
	"slices"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Grounder is what an Update asks of the grounder.
type Grounder interface {
	// Prepare returns a rule at work. All that its aggregates read must be final.
	Prepare(*core.Rule) Body
	// Inputs returns the facts that a predicate has in the data and in the text. Either may be nil.
	Inputs(*core.Predicate) [2]*relation.Table
}

// Body is the whole body of a rule. Its joins share the frame, and what they work out of its aggregates.
type Body interface {
	Frame() *plan.Frame
	// Match plans a join for many runs. One without a consumer derives the rule's head, and is run by Derive.
	Match(given, needed []int32, consumer join.Consumer) *join.Join
	Derive(*join.Join)
	// Preset gives the aggregate at a position its total for some values of its global variables.
	Preset(position int, globals []term.ID, total evaluate.Total)
}

// Update is one change of a Stratum. It is told of changes by Notice and Suspect; then come Refute, Remove and Derive.
// What new rows of monotone uses derive is left to the grounder, for which that is one more round of its fixpoint.
type Update struct {
	Stratum
	// MayLose says that more has changed than new rows for monotone uses.
	MayLose   bool
	recursive bool
	grounder  Grounder
	machine   *join.Machine
	budget    *budget.Budget
	// left is the work that may still be done. Below 0 the update is given up, and the stratum must be grounded afresh.
	left int64

	uses []*watch
	// work has an entry for each member.
	work []memberWork
	// suspects may have lost the derivation that their rank stands for.
	suspects queue
	heads    heads
	proof    proof
}

type memberWork struct {
	derivers []*rule
	// readers are its uses in the stratum.
	readers []*watch
	lost    []int32
	// inputs are set if hasInputs is.
	inputs    [2]*relation.Table
	hasInputs bool
}

// rule is a rule of the stratum, with what has been planned for it.
type rule struct {
	*core.Rule
	member int32
	body   Body
	// backward finds the derivations of a head, and recursive says where their atoms of the stratum are.
	backward  *seeded
	recursive []atomAt
}

type atomAt struct {
	member int32
	at     []int32
}

// What is not counted by the machine costs about so many of its units.
const (
	workPerPlan = 100
	workPerFact = 32
)

// Begin starts an update that may take so much of the machine's work.
func (s Stratum) Begin(g Grounder, m *join.Machine, b *budget.Budget, allowed int64) *Update {
	u := &Update{Stratum: s, grounder: g, machine: m, budget: b, left: allowed, work: make([]memberWork, len(s.Members))}
	for _, source := range s.Rules {
		b.Spend(len(source.Body))
		r := &rule{Rule: source, member: s.memberOf(source.Head[0].Predicate)}
		u.work[r.member].derivers = append(u.work[r.member].derivers, r)
		eachUse(source, func(place use) {
			w := &watch{use: place, rule: r}
			if member := s.memberOf(place.atom.Predicate); member != outside {
				u.work[member].readers, u.recursive = append(u.work[member].readers, w), true
			} else {
				u.uses = append(u.uses, w)
			}
		})
	}
	return u
}

// IsGivenUp reports whether grounding the stratum afresh has turned out to be cheaper.
func (u *Update) IsGivenUp() bool { return u.left < 0 }

func (u *Update) rank(f fact) float64 {
	if !u.recursive {
		// Any order will do in which the repeats of a suspect follow each other.
		return float64(f.row)
	}
	return u.Members[f.member].ranks[f.row]
}

// run runs a join from a tuple, unless the update is given up.
func (u *Update) run(s *seeded, tuple []term.ID) {
	if u.left--; u.left < 0 || !s.seed.Bind(s.Frame.Registers, tuple) {
		return
	}
	before := u.machine.Work
	if s.deriving != nil {
		s.deriving.Derive(s.Join)
	} else if u.machine.Run(s.Join); u.heads.count > 0 {
		u.suspectHeads()
	}
	u.left -= u.machine.Work - before
}

// eachTouched runs a join for each value of a watch's key with an effect. It is planned only if there is one.
func (u *Update) eachTouched(w *watch, effect int32, newJoin func() *seeded) {
	var s *seeded
	for row := range w.touched.Len {
		if w.touched.Word(row)&effect == 0 {
			continue
		}
		if s == nil {
			s = newJoin()
		}
		u.run(s, w.touched.Tuple(row))
	}
}

// Refute finds the rows that no longer follow, unless it gives up. All that the stratum reads must be final.
func (u *Update) Refute() (losses []Change) {
	var settled *running
	for _, w := range u.uses {
		// The uses in one aggregate follow each other.
		if w.running != nil && w.running != settled {
			settled = w.running
			settled.settle(u, w.rule, w.position)
		}
		u.eachTouched(w, mayLose, func() *seeded { return u.headFinder(w.rule, &core.Literal{Args: w.key}, nil) })
	}
	// All rows of a lower rank than the suspect at hand are known to stay.
	for last := (ranked{rank: -1}); len(u.suspects) > 0 && !u.IsGivenUp(); {
		if next := u.suspects.pop(); next != last && next.rank == u.rank(next.fact) {
			last = next
			u.examine(next)
		}
	}
	for i := 0; i < len(u.Members) && !u.IsGivenUp(); i++ {
		if lost := u.work[i].lost; len(lost) > 0 {
			losses = append(losses, Change{u.Members[i].Extension, lost, true})
		}
	}
	return losses
}

// refute notes that a fact goes, and suspects what may rest on it.
func (u *Update) refute(f fact) {
	m, work := u.Members[f.member], &u.work[f.member]
	if work.lost = budget.Append(u.budget, work.lost, f.row); !u.recursive {
		return
	}
	u.proof.refuting, m.ranks[f.row] = m.ranks[f.row], refuted
	for _, w := range work.readers {
		if w.forward == nil {
			w.forward = u.headFinder(w.rule, w.atom, &u.proof.refuting)
		}
		u.run(w.forward, m.Tuple(int(f.row)))
	}
}

// Remove takes out the rows that Refute has found.
func (u *Update) Remove() {
	for i := range u.Members {
		m, lost := u.Members[i], u.work[i].lost
		// From the end, so that no row that is yet to go changes its number.
		slices.Sort(lost)
		for len(lost) > 0 {
			batch := lost[max(0, len(lost)-relation.Batch):]
			lost = lost[:len(lost)-len(batch)]
			u.budget.Spend(workPerFact * len(batch))
			m.RemoveAll(batch)
			for k := len(batch) - 1; k >= 0 && u.recursive; k-- {
				last := len(m.ranks) - 1
				m.ranks[batch[k]], m.ranks = m.ranks[last], m.ranks[:last]
			}
		}
	}
}

// Derive adds the heads of the instances that a literal which is not monotone has let in.
func (u *Update) Derive() {
	for _, w := range u.uses {
		u.eachTouched(w, mayGain, func() *seeded { return u.wholeBody(w.rule, w.key, nil, nil) })
	}
}

// IsInput reports whether an atom of the stratum is a fact of the data or of the text.
func (u *Update) IsInput(e *symbol.Extension, tuple []term.ID) bool {
	return u.isInput(u.memberOf(e.Predicate), tuple)
}

func (u *Update) isInput(member int32, tuple []term.ID) bool {
	work := &u.work[member]
	if !work.hasInputs {
		work.inputs, work.hasInputs = u.grounder.Inputs(u.Members[member].Predicate), true
	}
	for _, inputs := range work.inputs {
		if inputs != nil && inputs.Row(tuple) != relation.Missing {
			return true
		}
	}
	return false
}

func (u *Update) bodyOf(r *rule) Body {
	if r.body == nil {
		r.body = u.grounder.Prepare(r.Rule)
	}
	return r.body
}

func (u *Update) wholeBody(r *rule, given, needed []core.Operand, consumer join.Consumer) *seeded {
	s := &seeded{seed: join.NewSeed(given, u.bodyOf(r).Frame())}
	if consumer == nil {
		s.deriving = r.body
	}
	s.Join = r.body.Match(s.seed.Variables, variablesOf(u.machine, needed), consumer)
	s.OpenAll()
	u.left -= workPerPlan
	return s
}
