package solve

import "herbrand/engine/internal/budget"

// Propagator is reasoning inside the search, beyond clauses and sums. What it implies must follow from
// the program. It may also be a Decider, Scoped or Valued.
//
// Nothing that it calls on its Control backjumps. So a literal that it implies at a later level than
// that of the reason is undone with that level, and it must still find the conflict if the opposite appears.
type Propagator interface {
	// Propagate is called whenever clauses, sums and the earlier propagators have nothing more to assign,
	// so it may return as soon as it has assigned something. It returns false at a conflict.
	Propagate() bool
	// Explain appends the false literals that forced one given to ImplyLazily, all of which came before it.
	// It must not change the search.
	Explain(implied Literal, token uint32, to []Literal) []Literal
	// Undo says that the trail has been cut to a height. A scope that closes takes back facts too.
	Undo(trailHeight int)
	// Check is called when every variable has a value, and returns false at a conflict.
	// If it has made a variable the search goes on. Otherwise the assignment is an answer set.
	Check() bool
}

// StoresReasons is embedded by a propagator that never calls ImplyLazily.
type StoresReasons struct{}

// Explain is never called.
func (StoresReasons) Explain(Literal, uint32, []Literal) []Literal {
	panic("solve: a lazy reason that nobody explains")
}

// Decider is a propagator that has a say in decisions, unless #heuristic has given the variable a level or a sign.
type Decider interface {
	// Decide returns the proposed literal, or another that is unassigned and may be new.
	Decide(proposed Literal) Literal
}

// Scoped is a propagator that makes variables or constraints, which last as long as the scope that they were made in.
type Scoped interface {
	OpenScope()
	// CloseScopes leaves so many open. Undo has been called, and the variables from Control.Variables on are gone.
	CloseScopes(depth int)
}

// Valued is a propagator whose answer sets have values beside their atoms. A solver has at most one.
type Valued interface {
	// BeginTask is called by Begin, at level 0. It forgets the notes.
	BeginTask()
	// KeepModel says that the assignment at hand is the answer set to be described. To pass Check does not mean that.
	KeepModel()
	// Pin returns an unassigned literal, which may be new, that holds in the kept answer set,
	// or Always if the assignment fixes all the values that tell answer sets apart.
	Pin() Literal
	// Note remembers the kept values.
	Note()
	// Differ appends, at level 0, literals of which one is true exactly when the values are not those of a note.
	Differ(note int, clause []Literal) []Literal
}

// Attach adds a propagator for good, between tasks. It comes after those that are there.
func (s *Solver) Attach(p Propagator) *Control {
	search := &s.search
	s.endTask()
	search.settle()
	if decider, is := p.(Decider); is {
		search.decisions.deciders = append(search.decisions.deciders, decider)
	}
	if scoped, is := p.(Scoped); is {
		search.propagators.scoped = append(search.propagators.scoped, scoped)
	}
	if valued, is := p.(Valued); is {
		s.valued = valued
	}
	all := &search.propagators
	all.all = append(all.all, p)
	return &Control{solver: s, search: search, index: uint32(len(all.all) - 1 - all.builtIn)}
}

// propagators holds those of a search, and keeps the reasons that they have promised.
type propagators struct {
	*assignment
	// all starts with builtIn of the solver's own.
	all     []Propagator
	builtIn int
	scoped  []Scoped
	// explained holds the reasons that were asked for since the last undo, which epoch counts.
	explained []Literal
	epoch     Literal
}

// The words of a promise in storedReasons. Its range of explained is good in the epoch that it names.
const (
	impliedWord = iota
	tokenWord
	epochWord
	startWord
	endWord
	promiseSize
)

// insert adds one of the solver's own propagators.
func (p *propagators) insert(place int, added Propagator) {
	p.all = append(p.all, nil)
	copy(p.all[place+1:], p.all[place:])
	p.all[place] = added
	p.builtIn++
}

// promise returns a reason that an attached propagator will give when it is asked.
func (p *propagators) promise(attached uint32, implied Literal, token uint32) reason {
	place := len(p.storedReasons)
	p.storedReasons = append(budget.Grow(p.budget, p.storedReasons, promiseSize), implied, Literal(token), p.epoch-1, 0, 0)
	return byPropagator.with(attached, uint32(place))
}

func (p *propagators) explain(why reason) []Literal {
	promise := p.storedReasons[uint32(why):][:promiseSize]
	if promise[epochWord] != p.epoch {
		start := len(p.explained)
		p.explained = p.all[p.builtIn+int((why-byPropagator)>>32)].Explain(promise[impliedWord], uint32(promise[tokenWord]), p.explained)
		promise[epochWord], promise[startWord], promise[endWord] = p.epoch, Literal(start), Literal(len(p.explained))
	}
	return p.explained[promise[startWord]:promise[endWord]]
}

func (p *propagators) undo() {
	if len(p.explained) > 0 {
		p.explained, p.epoch = p.explained[:0], p.epoch+1
	}
	for _, each := range p.all {
		each.Undo(p.assigned)
	}
}

// check stops at the first propagator that fails or makes a variable.
func (p *propagators) check() bool {
	for _, each := range p.all {
		if !each.Check() {
			return false
		}
		if p.propagated < len(p.variables) {
			break
		}
	}
	return true
}
