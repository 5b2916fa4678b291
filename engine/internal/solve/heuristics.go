package solve

import (
	"math"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/propositional"
)

// modifier is numbered as in propositional.Modifiers. True and false are a level and a sign.
type modifier uint8

const (
	modifyLevel modifier = iota
	modifySign
	modifyFactor
	modifyInit
	modifyTrue
	modifyFalse
)

// setting is the value of a modifier. That of a factor is one less than the factor, so zero is neutral.
type setting struct{ bias, priority int32 }

// settings holds those of one variable, by modifier.
type settings [modifyInit + 1]setting

// advice is a setting that applies while its condition is true, unless one of a higher priority does.
type advice struct {
	condition Literal
	variable  Variable
	modifier  modifier
	setting
}

// displaced is the setting that an advice replaced, when the trail reached a position.
type displaced struct {
	position, advice int32
	setting
}

// advisor applies #heuristic statements. It catches up with the trail only before a decision.
type advisor struct {
	advice []advice
	// byCondition lists the first indexed of the advice.
	byCondition multimap
	indexed     int
	// variables holds the literal that stands for each atom with advice, or always.
	variables   []Literal
	initialises bool
	// domain lists the literals that the task advises by default.
	domain         []Literal
	domainModifier DomainModifier

	// checked is how much of the trail has been looked at. starting is set until the task's first decision.
	checked  int
	starting bool
	undo     []displaced
}

func (s *Solver) readHeuristics(heuristics []propositional.Heuristic) {
	a, b := &s.advisor, s.search.budget
	clamp := func(n int64) int32 { return int32(max(-math.MaxInt32, min(n, math.MaxInt32))) }
	for _, h := range heuristics {
		b.Spend(1)
		l, condition := s.advisedLiteral(h.Atom), s.conjunction(h.Condition)
		add := func(m modifier, bias int32) {
			if m == modifySign && l.Sign() != 0 {
				bias = -bias
			}
			a.advice = budget.Append(b, a.advice, advice{condition, l.Variable(), m, setting{bias, max(0, clamp(h.Priority))}})
		}
		switch m, bias := modifier(h.Modifier), clamp(h.Bias); m {
		case modifyTrue:
			add(modifyLevel, bias)
			add(modifySign, 1)
		case modifyFalse:
			add(modifyLevel, bias)
			add(modifySign, -1)
		case modifyFactor:
			add(m, bias-1)
		default:
			add(m, bias)
			a.initialises = a.initialises || m == modifyInit
		}
	}
}

// advisedLiteral returns the literal on which an atom's advice acts. Equivalent atoms
// may be given different advice, so all but the first get a copy of their variable.
func (s *Solver) advisedLiteral(atom propositional.Literal) Literal {
	a, search := &s.advisor, &s.search
	a.variables = resized(search.budget, a.variables, len(s.literals))
	l := s.Literal(atom)
	switch {
	case search.values[l] != Unassigned:
		return Always
	case a.variables[atom] != Always:
		return a.variables[atom]
	case s.traits[l.Variable()]&isAdvised == 0:
		s.traits[l.Variable()] |= isAdvised
	default:
		original := l
		l = search.addVariables(1).Literal()
		search.clauses.equate(l, original)
		s.traits = resized(search.budget, s.traits, len(search.variables))
		s.traits[l.Variable()] = isAtom
	}
	a.variables[atom] = l
	return l
}

// follow makes decisions heed an advisor from now on, or not, and puts every variable in the heap.
func (d *decisions) follow(a *advisor, heeded bool) {
	d.advisor, d.order.settings = nil, d.order.settings[:0]
	if heeded {
		d.advisor, d.order.settings = a, resized(d.budget, d.order.settings, len(d.variables))
		a.checked, a.starting, a.undo = 0, true, a.undo[:0]
		for _, l := range a.domain {
			d.order.settings[l.Variable()] = a.domainModifier.settings(l)
		}
	}
	if heeded && a.indexed < len(a.advice) {
		a.indexed, a.byCondition = len(a.advice), newMultimap(d.budget, len(d.values), func(add func(key, item int32)) {
			for i := range a.advice {
				add(int32(a.advice[i].condition), int32(i))
			}
		})
	}
	d.order.heap = d.order.heap[:1]
	for v := range Variable(len(d.variables)) {
		d.budget.Spend(1)
		d.order.insert(v)
	}
}

// catchUp withdraws the advice whose conditions were undone, and applies that whose conditions have become true.
func (a *advisor) catchUp(s *decisions) {
	o := &s.order
	for len(a.undo) > 0 && int(a.undo[len(a.undo)-1].position) >= a.checked {
		last := a.undo[len(a.undo)-1]
		a.undo = a.undo[:len(a.undo)-1]
		o.set(&a.advice[last.advice], last.setting)
	}
	for ; a.checked < s.assigned; a.checked++ {
		for _, i := range a.byCondition.within(int32(s.trail[a.checked])) {
			s.budget.Spend(4)
			advice := &a.advice[i]
			if old := o.settings[advice.variable][advice.modifier]; advice.priority >= old.priority {
				a.undo = budget.Append(s.budget, a.undo, displaced{int32(a.checked), i, old})
				o.set(advice, advice.setting)
			}
		}
	}
	if a.starting && (a.initialises || a.domainModifier == InitModifier) {
		for v := range o.settings {
			s.budget.Spend(1)
			o.activities[v] += float64(o.settings[v][modifyInit].bias) * o.increment
			o.reposition(Variable(v))
		}
	}
	a.starting = false
}

func (o *order) set(target *advice, to setting) {
	o.settings[target.variable][target.modifier] = to
	if target.modifier == modifyLevel {
		o.reposition(target.variable)
	}
}

// precedes is the order of the heap under advice: by level, then by activity, then by number.
func (o *order) precedes(x, y Variable) bool {
	if first, second := o.settings[x][modifyLevel].bias, o.settings[y][modifyLevel].bias; first != second {
		return first > second
	}
	return o.activities[x] > o.activities[y] || o.activities[x] == o.activities[y] && x < y
}

// reposition moves a variable to its place under advice, if it is in the heap.
func (o *order) reposition(v Variable) {
	heap, place := o.heap, int(o.places[v])
	if place <= 0 {
		return
	}
	for ; place > 1 && o.precedes(v, heap[place/2]); place /= 2 {
		heap[place], o.places[heap[place/2]] = heap[place/2], int32(place)
	}
	for child := 2 * place; child < len(heap); place, child = child, 2*child {
		if child+1 < len(heap) && o.precedes(heap[child+1], heap[child]) {
			child++
		}
		if !o.precedes(heap[child], v) {
			break
		}
		heap[place], o.places[heap[child]] = heap[child], int32(place)
	}
	heap[place], o.places[v] = v, int32(place)
}
