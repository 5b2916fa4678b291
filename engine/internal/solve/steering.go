package solve

// trait is a set of facts about a variable of the program.
type trait uint8

const (
	// negatesAtom means that the first atom of the variable is its negative literal.
	negatesAtom trait = 1 << iota
	isAtom
	// isGuessed marks the head of a choice or a disjunction.
	isGuessed
	isDisjunct
	isProjected
	isAdvised
	// isForeign marks a variable that a propagator made.
	isForeign
)

// randomSource draws random numbers by the SplitMix method.
type randomSource uint64

func (g *randomSource) next() uint64 {
	*g += 0x9E3779B97F4A7C15
	x := uint64(*g)
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// fraction is at least 0 and below 1.
func (g *randomSource) fraction() float64 { return float64(g.next()>>11) / (1 << 53) }

// steer sets the order and the signs of the task's decisions.
func (s *Solver) steer(request *Request) {
	d, a := &s.search.decisions, &s.advisor
	initialised := a.initialises || a.domainModifier == InitModifier
	a.domain, a.domainModifier = nil, NoModifier
	if request.Domain.Modifier != NoModifier && !request.IgnoreHeuristics {
		a.domain, a.domainModifier = s.pickDomain(&request.Domain), request.Domain.Modifier
	}
	s.signs, d.random, d.randomFrequency, d.restarts = request.Signs, 0, request.RandomFrequency, newRestarts()
	d.restarts.hasCosts = len(s.costLevels) > 0
	if s.shuffled || request.Seed != nil || initialised {
		d.order.forget()
	}
	if s.shuffled = request.Seed != nil; s.shuffled {
		// Neighbouring seeds must not give shifted copies of one sequence.
		d.random = randomSource(*request.Seed)
		d.random = randomSource(d.random.next())
		s.shuffle()
		if s.signs == DefaultSigns {
			s.signs = RandomSigns
		}
	}
	s.preferSigns()
	advised := len(a.advice)+len(a.domain) > 0 && !request.IgnoreHeuristics
	if advised || d.advisor != nil || s.shuffled {
		d.follow(a, advised)
	}
	if !advised && !s.shuffled {
		d.stayNear(s.appendLiterals(nil, request.Near))
	}
}

// shuffle gives the variables activities that any conflict outweighs. Guessed atoms come first:
// a toss for a derived one would favour the few answer sets in which it has its rarer value.
func (s *Solver) shuffle() {
	const scale = 1.0 / 1024
	for v, t := range s.traits {
		s.search.budget.Spend(1)
		activity := s.search.decisions.random.fraction()
		if t&isGuessed != 0 {
			activity++
		}
		s.search.decisions.order.activities[v] = activity * scale
	}
}

func (s *Solver) preferSigns() {
	search, signs := &s.search, s.signs
	search.budget.Spend(len(s.traits) / 4)
	for v, t := range s.traits {
		l := Variable(v).Literal() ^ Literal(t&negatesAtom)
		switch {
		case t&isForeign != 0:
			continue
		case signs == RandomSigns:
			l ^= Literal(search.decisions.random.next() >> 63)
		// By default an atom is tried false first, and a body true: either way, much follows.
		case signs == NegativeSigns, signs == DefaultSigns && t&isAtom != 0:
			l = l.Not()
		}
		search.decisions.prefer(l)
		if signs == DefaultSigns && t&isGuessed != 0 {
			search.variables[v].phases[preferredPhase] ^= 2
		}
	}
	if signs != DefaultSigns {
		return
	}
	for _, o := range s.activeCostLevels() {
		search.budget.Spend(len(o.terms))
		for _, t := range o.terms {
			search.decisions.prefer(t.Literal.Not())
		}
	}
}
