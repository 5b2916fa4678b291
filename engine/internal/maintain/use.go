// Package maintain works out what a change of some relations means for the rules that read them.
//
// Relations change one at a time, and hold only their present rows. Their readers notice each change as it
// happens: a loss while the rows are still there, and a gain just after. They do so by joins that start from
// a changed row and are relaxed: they leave out negation, aggregates and calls, and so find at least all that
// is concerned. That is enough, since of the rows of an instance that is lost, one goes first, when all the
// others are still there; and of those of a new instance, one comes last.
//
// What is noticed is dealt with once all that a rule reads is final. A Stratum of facts then finds which of its
// rows have lost their last derivation. The Groups of a rule that goes to the solver get new selectors.
package maintain

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Change is some rows of a relation that are about to go, or have just come.
type Change struct {
	*symbol.Extension
	Rows []int32
	Lost bool
}

// use is a place where a rule reads a predicate.
type use struct {
	atom *core.Literal
	// element has the literals that are matched together with an atom in an aggregate or a conditional literal.
	element []core.Literal
	// In an aggregate, tuple is that of the element, and position that of the aggregate in the body.
	tuple    []core.Operand
	position int
}

func (u *use) isNested() bool { return u.element != nil }

// isMonotone reports whether a new row can only add instances.
func (u *use) isMonotone() bool { return !u.isNested() && u.atom.Sign == lang.Positive }

func eachUse(rule *core.Rule, visit func(use)) {
	among := func(literals []core.Literal, u use) {
		for i := range literals {
			if u.atom = &literals[i]; u.atom.Kind == core.Atom {
				visit(u)
			}
		}
	}
	inElements := func(elements []core.Element, position int) {
		for _, e := range elements {
			among(e.Condition, use{element: e.Condition, tuple: e.Tuple, position: position})
			for _, c := range e.Consequences {
				among(c.Body, use{element: slices.Concat(e.Condition, c.Body), position: position})
			}
		}
	}
	among(rule.Body, use{})
	for position := range rule.Body {
		if a := rule.Body[position].Aggregate; a != nil {
			inElements(a.Elements, position)
		}
	}
	inElements(rule.Conditional, 0)
}

// relaxed is what can be matched of some literals without negated atoms, aggregates and calls.
type relaxed struct {
	literals []core.Literal
	bound    core.Bound
}

// relax starts from some operands of a rule that have values. It leaves out an atom that has just those.
func relax(rule *core.Rule, given *core.Literal, literals []core.Literal) relaxed {
	r := relaxed{bound: make(core.Bound, len(rule.Variables))}
	r.bound.Bind(given.Args)
	var open []core.Literal
	for _, l := range literals {
		isLeftOut := l.Kind == core.Aggregation || join.IsCall(&l)
		if l.Kind == core.Atom {
			isLeftOut = l.Sign != lang.Positive || l.Predicate == given.Predicate && slices.Equal(l.Args, given.Args)
		}
		if !isLeftOut {
			open = append(open, l)
		}
	}
	ready := make([]bool, len(open))
	for _, i := range core.Saturate(open, r.bound) {
		ready[i] = true
	}
	// The planner relies on the written order, in which a term follows its parts.
	for i, l := range open {
		if ready[i] {
			r.literals = append(r.literals, l)
		}
	}
	return r
}

// seeded is a join that starts from a tuple. It is good until a relation that it reads loses a row.
type seeded struct {
	*join.Join
	seed join.Seed
	// result says where the operands are that the join was asked for.
	result []int32
	// deriving is set if the join derives the head of that body.
	deriving Body
}

// newSeeded plans a relaxed body. It is silent if only instances that were grounded before are of interest.
func newSeeded(m *join.Machine, body relaxed, given, result []core.Operand, silent bool, consumer join.Consumer) *seeded {
	frame := m.NewFrame(len(body.bound))
	s := &seeded{seed: join.NewSeed(given, &frame), result: m.Planner.Registers(&frame, result)}
	request := plan.Request{
		Body: body.literals, Frame: &frame, Given: s.seed.Variables, Needed: variablesOf(m, result), Delta: plan.NoDelta, Repeated: true,
	}
	s.Join = m.New(request, join.Origin{Silent: silent}, consumer)
	s.OpenAll()
	return s
}

func (s *seeded) run(m *join.Machine, tuple []term.ID) {
	if s.seed.Bind(s.Frame.Registers, tuple) {
		m.Run(s.Join)
	}
}

func variablesOf(m *join.Machine, operands []core.Operand) []int32 {
	return m.VariablesOf(&core.Element{Tuple: operands}, nil)
}

// consumer makes a function a join.Consumer.
type consumer func(registers []term.ID) (goOn bool)

func (c consumer) Take(j *join.Join) bool { return c(j.Frame.Registers) }

// sharedVariables lists once each the variables of some literals that a mark allows, after those of key.
func sharedVariables(key []core.Operand, literals []core.Literal, allowed core.Bound) []core.Operand {
	for i := range literals {
		literals[i].EachVariable(func(variable int32) {
			if operand := core.Var(int(variable)); allowed[variable] && !slices.Contains(key, operand) {
				key = append(key, operand)
			}
		})
	}
	return key
}
