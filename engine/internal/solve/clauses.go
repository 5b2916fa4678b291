package solve

import (
	"slices"

	"herbrand/engine/internal/budget"
)

// clauseRef is the place of a clause in the store: a header, then the literals.
// The first two are watched, and a clause that is a reason has the forced literal first.
type clauseRef uint32

// The words of a header.
const (
	sizeWord   = iota
	resumeWord // where the last search for a literal to watch ended
	useWord    // permanent or obsolete, or for a learnt clause the odd time of its last use
	glueWord   // the lowest glue that a learnt clause was seen to have
	clauseHeader
)

const (
	permanent = 0
	obsolete  = 2
	noClause  = ^clauseRef(0)

	// recentAge is added to every age, so that size decides among the clauses that were just used.
	recentAge = 200
	// Clauses with no more than tightGlue are kept, as long as there is room.
	tightGlue = 2
)

// clauseStore holds the clauses that are too long to lie in the watch lists alone, and those that may be forgotten.
type clauseStore struct {
	*assignment
	watches *watchPool
	words   []Literal
	// All clauses before firstLearnt are permanent.
	firstLearnt, goal         clauseRef
	learntLoad, obsoleteWords int
	// allowance is the load of learnt clauses at which half of them go.
	allowance int
	// scopeStarts holds the place of the first clause of each open scope.
	scopeStarts []clauseRef
	// resolved lists the learnt clauses that the present conflict has used.
	resolved []clauseRef
	ranked   []Term
}

// now is the time in conflicts, made odd. It may wrap around.
func (s *clauseStore) now() Literal { return Literal(s.conflicts<<1 | 1) }

func (s *clauseStore) isLearnt(c clauseRef) bool { return s.words[c+useWord]&1 == 1 }

// touch notes that a clause took part in a conflict.
func (s *clauseStore) touch(c clauseRef) {
	if s.isLearnt(c) {
		s.words[c+useWord] = s.now()
		if glue := &s.words[c+glueWord]; *glue > tightGlue {
			*glue = min(*glue, s.glue(s.literalsOf(c)))
		}
		s.resolved = budget.Append(s.budget, s.resolved, c)
	}
}

func (s *clauseStore) literalsOf(c clauseRef) []Literal {
	return s.words[c+clauseHeader:][:s.words[c+sizeWord]]
}

func (s *clauseStore) after(c clauseRef) clauseRef {
	return c + clauseHeader + clauseRef(s.words[c+sizeWord])
}

// add adds a permanent clause at level 0, and may overwrite its argument.
// It returns the place of the clause if that is long enough to have one.
func (s *clauseStore) add(clause []Literal) clauseRef {
	s.budget.Spend(1 + len(clause))
	size := 0
	for _, l := range clause {
		switch s.values[l] {
		case True:
			return noClause
		case Unassigned:
			clause[size] = l
			size++
		}
	}
	clause, satisfied := clause[:size], false
	if size > 3 || size > 1 && (clause[0]^clause[1] < 2 || size == 3 && (clause[0]^clause[2] < 2 || clause[1]^clause[2] < 2)) {
		clause, satisfied = s.withoutRepeats(clause)
	}
	switch size = len(clause); {
	case satisfied:
	case size == 0:
		s.refuted = true
	case size == 1:
		s.assign(clause[0], decided)
	case size == 2:
		s.watches.addShortClause(clause[0], clause[1], Never)
	case size == 3:
		s.watches.addShortClause(clause[0], clause[1], clause[2])
	default:
		return s.store(clause, permanent, 0)
	}
	return noClause
}

func (s *clauseStore) addFact(l Literal) { s.add([]Literal{l}) }

func (s *clauseStore) equate(x, y Literal) {
	s.add([]Literal{x, y.Not()})
	s.add([]Literal{x.Not(), y})
}

// strengthenGoal adds a clause that implies the one given last time, which may now be forgotten.
func (s *clauseStore) strengthenGoal(clause []Literal) {
	if s.goal != noClause {
		s.words[s.goal+useWord] = obsolete
		s.obsoleteWords += len(s.literalsOf(s.goal))
	}
	s.goal = s.add(clause)
	if s.obsoleteWords > len(s.words)/2+len(s.watches.lists) {
		s.collect(0)
	}
}

// keepGoal makes the last goal a clause like any other.
func (s *clauseStore) keepGoal() { s.goal = noClause }

func (s *clauseStore) store(clause []Literal, use, glue Literal) clauseRef {
	c := clauseRef(len(s.words))
	s.words = reserved(s.budget, s.words, clauseHeader+len(clause))
	s.words = append(append(s.words, Literal(len(clause)), 2, use, glue), clause...)
	if use != permanent {
		s.learntLoad += s.load(c)
	} else if c == s.firstLearnt {
		s.firstLearnt = clauseRef(len(s.words))
	}
	s.watch(c)
	return c
}

// load counts a very long clause as several, so that a limit on clauses is one on memory too.
func (s *clauseStore) load(c clauseRef) int { return 1 + int(s.words[c+sizeWord]/256) }

func (s *clauseStore) watch(c clauseRef) {
	first, second := s.words[c+clauseHeader], s.words[c+clauseHeader+1]
	s.watches.addLong(first, watch{second, Literal(c)})
	s.watches.addLong(second, watch{first, Literal(c)})
}

func (s *clauseStore) isReason(c clauseRef) bool {
	l := s.words[c+clauseHeader]
	return s.values[l] == True && s.variables[l.Variable()].reason == byClause|reason(c)
}

// forget deletes the less useful half of the learnt clauses.
func (s *clauseStore) forget() {
	ranked, room := s.ranked[:0], s.limits.maxLearnt
	for c := s.firstLearnt; int(c) < len(s.words); c = s.after(c) {
		if s.budget.Spend(1); !s.isLearnt(c) || s.isReason(c) {
			continue
		}
		glue, size := int64(s.words[c+glueWord]), int64(s.words[c+sizeWord])
		if glue <= tightGlue && room > 0 {
			room -= 1 + int(size/16)
			continue
		}
		age := int64(s.now()-s.words[c+useWord]) + recentAge
		ranked = budget.Append(s.budget, ranked, Term{Literal: Literal(c), Weight: age * min(glue*size, 1<<30)})
	}
	sortTerms(s.budget, ranked, heaviestFirst)
	s.ranked, s.learntLoad = ranked, 0
	for _, entry := range slices.Backward(ranked) {
		if c := clauseRef(entry.Literal); s.learntLoad < s.allowance/2 {
			s.learntLoad += s.load(c)
		} else {
			s.words[c+useWord] = obsolete
		}
	}
	s.collect(s.firstLearnt)
	s.allowance = min(s.allowance+s.limits.learntStep, s.limits.maxLearnt)
}

// endTask takes a step back in the allowance, so that it does not creep up over many easy tasks.
func (s *clauseStore) endTask() { s.allowance = max(s.allowance-s.limits.learntStep, s.limits.learnt) }

// collect closes the gaps that obsolete clauses leave from a place on.
func (s *clauseStore) collect(from clauseRef) {
	s.watches.removeFrom(from, noTerm)
	kept, scopes := from, s.scopeStarts
	// moveScopes is told where the clause at a place goes.
	moveScopes := func(c clauseRef) {
		for ; len(scopes) > 0 && scopes[0] <= c; scopes = scopes[1:] {
			scopes[0] = min(scopes[0], kept)
		}
	}
	s.firstLearnt = from
	for c, next := from, from; int(c) < len(s.words); c = next {
		next = s.after(c)
		s.budget.Spend(int(next - c))
		moveScopes(c)
		use := s.words[c+useWord]
		if use == obsolete {
			if c == s.goal {
				s.goal = noClause
			}
			continue
		}
		if s.isReason(c) {
			s.variables[s.words[c+clauseHeader].Variable()].reason = byClause | reason(kept)
		}
		if c == s.goal {
			s.goal = kept
		}
		copy(s.words[kept:], s.words[c:next])
		s.watch(kept)
		if use == permanent && kept == s.firstLearnt {
			s.firstLearnt += next - c
		}
		kept += next - c
	}
	moveScopes(noClause)
	s.words, s.obsoleteWords = s.words[:kept], 0
}

// applyFacts makes obsolete the clauses that have a true literal, and takes false ones out of the others.
func (s *clauseStore) applyFacts() {
	for c := clauseRef(0); int(c) < len(s.words); c = s.after(c) {
		clause, open := s.literalsOf(c), 2
		if s.budget.Spend(1 + len(clause)); s.words[c+useWord] == obsolete {
			continue
		}
		for i, l := range clause {
			if s.values[l] == True {
				s.words[c+useWord] = obsolete
			} else if s.values[l] == Unassigned && i >= 2 {
				clause[open], clause[i] = l, clause[open]
				open++
			}
		}
		switch use := s.words[c+useWord]; {
		case use == permanent && open <= 3 && s.values[clause[0]]|s.values[clause[1]] == Unassigned:
			s.words[c+useWord] = obsolete
			s.add(clause[:open])
		case use != obsolete && len(clause)-open >= clauseHeader:
			// The rest becomes an obsolete clause.
			s.words[c+sizeWord], s.words[c+resumeWord] = Literal(open), 2
			clause[open+sizeWord], clause[open+useWord] = Literal(len(clause)-open-clauseHeader), obsolete
		}
	}
}

// dropSubsumed deletes the learnt clauses that were resolved to get another, and contain it.
func (s *clauseStore) dropSubsumed(learnt []Literal) {
	for _, l := range learnt {
		s.variables[l.Variable()].mark = positive + mark(l.Sign())
	}
	for _, c := range s.resolved {
		clause, missing := s.literalsOf(c), len(learnt)
		if len(clause) <= missing {
			continue
		}
		s.budget.Spend(len(clause))
		for _, l := range clause {
			if s.variables[l.Variable()].mark == positive+mark(l.Sign()) {
				missing--
			}
		}
		if missing == 0 {
			s.watches.remove(clause[0], Literal(c))
			s.watches.remove(clause[1], Literal(c))
			s.words[c+useWord] = obsolete
		}
	}
	for _, l := range learnt {
		s.variables[l.Variable()].mark = unmarked
	}
	s.resolved = s.resolved[:0]
}

// closeScopes deletes the clauses of all but the first few scopes, and the watches of the terms from one on.
func (s *clauseStore) closeScopes(depth, firstTerm int) {
	start := s.scopeStarts[depth]
	for c := start; int(c) < len(s.words); c = s.after(c) {
		if s.budget.Spend(1); s.isLearnt(c) {
			s.learntLoad = max(0, s.learntLoad-s.load(c))
		}
	}
	s.watches.removeFrom(start, Literal(firstTerm))
	s.words, s.firstLearnt = s.words[:start], min(s.firstLearnt, start)
	s.scopeStarts, s.goal, s.resolved = s.scopeStarts[:depth], noClause, s.resolved[:0]
}
