package why

import (
	"math"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// choices is a set of the points at which a search picked one of several values, a bit for each.
// Each part of a search returns those on which its outcome depends, and the others are not tried
// again. So the empty set ends the search.
type choices uint64

// lastChoice is shared by all points from the 64th on.
const lastChoice choices = 1 << 63

const everyChoice = ^choices(0)

// search matches literals of one rule against the answer set. It picks their order as it goes,
// since which variables have values differs from atom to atom.
type search struct {
	*explainer
	*producer
	values []term.ID
	bound  core.Bound
	// origins has for each variable the choices that gave it its value.
	origins []choices
	trail   []int32
	// generators has the literal of each choice so far.
	generators []*core.Literal
	// hopeful matches as grounding does: whatever facts do not rule out may hold.
	hopeful bool

	// found gets each match. failed, if set, gets each literal at which one fails, and may end the search.
	found  func() choices
	failed func(l *core.Literal, inputs choices) (goOn bool)
}

// newSearch starts with the given values, which may be fewer than the variables.
func (x *explainer) newSearch(p *producer, values []term.ID) *search {
	if p.body == nil {
		p.prepare()
	}
	count := len(p.Variables)
	x.Budget.Spend(8 + count)
	s := &search{explainer: x, producer: p, values: make([]term.ID, count), bound: make(core.Bound, count), origins: make([]choices, count)}
	s.trail = make([]int32, 0, count)
	for i, value := range values {
		s.values[i], s.bound[i] = value, value != term.None
	}
	return s
}

// fork returns a search for an inner scope, which starts from the present values.
func (s *search) fork() *search { return s.newSearch(s.producer, s.values) }

// each calls found for the matches of a conjunction.
func (s *search) each(literals []core.Literal, found func() choices) {
	s.run(pointers(nil, literals), found)
}

func (s *search) run(literals []*core.Literal, found func() choices) {
	s.found = found
	s.extend(append([]*core.Literal(nil), literals...))
}

// extend matches the open literals, and leaves them and the values as they were.
func (s *search) extend(open []*core.Literal) choices {
	if len(open) == 0 {
		return s.found()
	}
	s.Budget.Descend()
	next, mark := s.pick(open), len(s.trail)
	l := open[next]
	for i := next; i > 0; i-- {
		open[i], open[i-1] = open[i-1], l
	}
	outcome := s.match(l, open[1:])
	for i := range next {
		open[i], open[i+1] = open[i+1], l
	}
	s.undo(mark)
	return outcome
}

// pick returns the open literal of least rank.
func (s *search) pick(open []*core.Literal) (best int) {
	for i, l := range open {
		if s.isQuick(l) && (s.failed == nil || !s.isRecursive(l)) {
			return i
		}
	}
	s.Budget.Spend(len(open))
	least := math.MaxInt
	for i := 0; i < len(open) && len(open) > 1 && least > 0; i++ {
		if rank := s.rank(open[i]); rank < least {
			best, least = i, rank
		}
	}
	return best
}

// isQuick reports whether a literal can be evaluated now, in one step with at most one result.
func (s *search) isQuick(l *core.Literal) bool {
	switch l.Kind {
	case core.Atom, core.Range:
		return s.bound.HasAll(l.Args) && !isTheoryAtom(l)
	case core.Arithmetic:
		return l.Ready(s.bound) || l.Solvable(s.bound)
	case core.Builtin, core.Aggregation:
		return false
	}
	return l.Ready(s.bound)
}

// rank orders the other literals: by how many values they give, and then aggregates and @functions,
// which should get no values that the atoms exclude. A failure is best blamed on an atom
// outside the recursion, which cannot lead back in a circle.
func (s *search) rank(l *core.Literal) int {
	const recursive, late = 1 << 28, 1 << 30
	switch {
	case s.isQuick(l):
		return 0
	case !l.Ready(s.bound):
		return math.MaxInt
	case isTheoryAtom(l):
		// It has a truth value only where the rest of the body may hold.
		return late + 1
	case l.Kind == core.Atom:
		p := s.predicateOf(l)
		g := s.groupOf(p, s.keyOf(l))
		if s.failed == nil {
			return len(s.heldIn(p, g))
		} else if s.isRecursive(l) {
			return len(g.entries) + recursive
		}
		return len(g.entries)
	case l.Kind == core.Range:
		low, high := s.ends(l)
		return int(min(max(high-low, 0), late))
	case l.Kind == core.Builtin && l.Builtin != lang.Call:
		return 1
	}
	return late
}

// isRecursive reports whether a literal is a positive atom, or an aggregate over one, that may depend on the head.
func (s *search) isRecursive(l *core.Literal) (recursive bool) {
	if l.Kind == core.Aggregation && l.Sign == lang.Positive {
		for i := range l.Aggregate.Elements {
			l.Aggregate.Elements[i].EachLiteral(func(inner *core.Literal) { recursive = recursive || s.isRecursive(inner) })
		}
	}
	return recursive || l.IsPositiveAtom() && !isTheoryAtom(l) && s.predicateOf(l).component == s.component
}

func (s *search) match(l *core.Literal, rest []*core.Literal) choices {
	inputs, holds := s.originOf(l), false
	switch l.Kind {
	case core.Atom:
		if !s.bound.HasAll(l.Args) {
			return s.generate(l, rest)
		}
		holds = s.isTrue(l) == (l.Sign != lang.Not)
	case core.Range:
		return s.enumerate(l, rest, inputs)
	case core.Builtin:
		return s.call(l, rest, inputs)
	case core.Aggregation:
		holds = s.aggregate(l, inputs)
	case core.Function:
		holds = s.function(l, inputs)
	case core.Arithmetic:
		holds = s.compute(l, inputs)
	default:
		holds = s.compare(l, inputs)
	}
	if !holds {
		return s.fail(l, inputs)
	}
	return s.extend(rest)
}

func (s *search) fail(l *core.Literal, inputs choices) choices {
	if s.failed != nil && !s.failed(l, inputs) {
		return 0
	}
	return inputs
}

// branch makes a choice. Each call of next binds the variables for one more alternative and returns
// its outcome, until it has none.
func (s *search) branch(l *core.Literal, inputs choices, next func(own choices) (outcome choices, more bool)) choices {
	own, mark := choices(1)<<min(len(s.generators), 63), len(s.trail)
	s.generators = append(s.generators, l)
	for {
		s.Budget.Spend(2)
		outcome, more := next(own)
		if s.undo(mark); more && outcome&own == 0 {
			inputs, more = outcome, false
		}
		if !more {
			s.generators = s.generators[:len(s.generators)-1]
			return inputs
		}
		inputs |= outcome & (own - 1 | own&lastChoice)
	}
}

// generate matches an atom with open arguments.
func (s *search) generate(l *core.Literal, rest []*core.Literal) choices {
	p, key := s.predicateOf(l), s.keyOf(l)
	matched, inputs, g, backwards := false, key.inputs, s.groupOf(p, key), len(key.paths) > 0
	among := func(entries []symbol.Entry, holds bool, then func(own choices) choices) choices {
		taken := 0
		return s.branch(l, inputs, func(own choices) (choices, bool) {
			if taken == len(entries) {
				return 0, false
			}
			entry := entries[taken]
			if taken++; backwards {
				entry = entries[len(entries)-taken]
			}
			if args := s.Symbols.Args(entry); s.answerSet.has(entry.Condition) != holds || !s.sees(p, args) || !s.unify(l.Args, args, own) {
				return own, true
			}
			return then(own), true
		})
	}
	settled, held := false, s.orderedHeld(p, g)
	outcome := among(held, true, func(own choices) choices {
		outcome := s.extend(rest)
		matched, settled = true, outcome&own == 0
		return outcome
	})
	if !matched {
		outcome = s.fail(l, inputs)
	}
	if settled || !s.hopeful && s.failed == nil {
		return outcome
	} else if len(held) == len(g.entries) {
		return outcome | inputs
	}
	return outcome | among(s.ordered(p, g), false, func(own choices) choices {
		if s.hopeful {
			return s.extend(rest)
		}
		return s.fail(l, own)
	})
}

// isTrue reports whether the atom of a ground literal holds, as far as the rule can see.
func (s *search) isTrue(l *core.Literal) (holds bool) {
	if isProjection(l) {
		s.unfold(l, func(*search) { holds = true })
		return holds
	}
	p, args := s.predicateOf(l), s.valuesOf(l.Args)
	switch number, met := s.numberOf(p, args); {
	case !met || !s.sees(p, args):
		return false
	case s.hopeful:
		return l.Sign != lang.Not || number == symbol.Fact
	default:
		return s.answerSet.has(number)
	}
}

func (s *search) sees(p *predicate, args []term.ID) bool {
	return s.StepOf == nil || p.Auxiliary || s.StepOf(p.Symbol, args) <= s.step
}

func isProjection(l *core.Literal) bool {
	return l.Kind == core.Atom && l.Predicate.Auxiliary && l.Predicate.Theory == nil
}

// unfold matches the atom that "not p(X,_)" was projected from. It calls found for the
// first match, and returns a search with only the given arguments bound.
func (s *search) unfold(l *core.Literal, found func(*search)) (inner *search) {
	s.eachProducer(s.atom(s.predicateOf(l), s.valuesOf(l.Args)), func(definition *search) {
		inner = definition
		inner.run(inner.body, func() choices {
			found(inner)
			return 0
		})
	})
	return inner
}

func (s *search) value(o core.Operand) term.ID {
	if o.IsVariable() {
		return s.values[o.Variable]
	}
	return o.Value
}

// valuesOf returns a slice that the next call reuses.
func (s *search) valuesOf(operands []core.Operand) []term.ID {
	s.scratch = s.scratch[:0]
	for _, o := range operands {
		s.scratch = append(s.scratch, s.value(o))
	}
	return s.scratch
}

func (s *search) originOf(l *core.Literal) (origin choices) {
	l.EachVariable(func(variable int32) { origin |= s.origins[variable] })
	return origin
}

// bind gives an operand a value, and reports false if it has another.
func (s *search) bind(o core.Operand, value term.ID, origin choices) bool {
	if s.bound.Has(o) {
		return s.value(o) == value
	}
	s.values[o.Variable], s.bound[o.Variable], s.origins[o.Variable] = value, true, origin
	s.trail = append(s.trail, o.Variable)
	return true
}

// unify is bind for several operands, and for the parts of those that stand for function terms.
func (s *search) unify(operands []core.Operand, values []term.ID, origin choices) bool {
	for i, o := range operands {
		if definition := s.openDefinition(o); definition != nil {
			s.Budget.Descend()
			if parts := definition.Table.Match(values[i]); parts == nil || !s.unify(definition.Args[1:], parts, origin) {
				return false
			}
		}
		if !s.bind(o, values[i], origin) {
			return false
		}
	}
	return true
}

// openDefinition returns the function atom of an operand that stands for a term and has no value yet, or nil.
func (s *search) openDefinition(o core.Operand) *core.Literal {
	if s.bound.Has(o) {
		return nil
	}
	return s.definitions[o.Variable]
}

func (s *search) undo(mark int) {
	for _, variable := range s.trail[mark:] {
		s.values[variable], s.bound[variable], s.origins[variable] = term.None, false, 0
	}
	s.trail = s.trail[:mark]
}
