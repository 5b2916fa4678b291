package plan

import (
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
)

// distinctMark stands in an order for a step that drops repeated bindings.
const distinctMark = -1

const (
	// searchAbove is the estimated cost up to which the greedy order is good enough.
	searchAbove = 3000
	// costPerTrial is about how many matches one trial placement takes the time of.
	costPerTrial = 150
	maxTrials    = 3000
	// maxCandidates keeps the planning of very long bodies linear.
	maxCandidates = 24
	// longBody is the length from which a body is ordered without trial placements.
	longBody = 200
)

// prefix is the beginning of an order, with its estimates.
type prefix struct {
	order  []int32
	placed []bool
	bound  core.Bound
	// readers counts for each variable its mentions in the literals that are still to come.
	readers []int32
	// values estimates for each bound variable how many values it takes.
	values []float64
	// bindings estimates how many get through the prefix, and cost the work up to there.
	bindings, cost float64
	generators     int
	// builds says that a register may hold a provisional term.
	builds bool
	// onlyDeferred says that no generator is left.
	onlyDeferred bool
	// firstOpen is a position before which everything is placed.
	firstOpen int
	// linked queues the generators that share a variable with the prefix, if there are too many to try them all.
	linked []int32
}

func (p *problem) newPrefix() prefix {
	variables := len(p.occurrences)
	return prefix{
		order: p.newNumbers(2*len(p.Body) + 1)[:0], placed: p.newFlags(len(p.Body)), bound: p.newFlags(variables),
		readers: p.newNumbers(variables), values: p.scratch.floats.Take(p.Budget, variables),
	}
}

func (x *prefix) copyFrom(other *prefix) {
	own := *x
	*x = *other
	x.order, x.linked = append(own.order[:0], other.order...), append(own.linked[:0], other.linked...)
	x.placed, x.bound, x.readers, x.values = own.placed, own.bound, own.readers, own.values
	copy(x.placed, other.placed)
	copy(x.bound, other.bound)
	copy(x.readers, other.readers)
	copy(x.values, other.values)
}

// ordering is the search for a cheap order.
type ordering struct {
	*problem
	// woken holds by urgency the literals to look at again.
	woken [urgencies][]int32
	// newlyBound lists the variables that the latest generator has led to.
	newlyBound []int32
	// spans remembers for a generator and a hash of what is bound whether its span is narrow.
	spans relation.Table
	// estimates is false when there is nothing to choose, so that no relation is sampled.
	estimates bool
	best      prefix
	trials    int
}

// chooseOrder returns a cheap order of all but the literals that go last.
func (p *problem) chooseOrder() prefix {
	o := &p.scratch.ordering
	*o = ordering{problem: p, woken: o.woken, newlyBound: o.newlyBound[:0], spans: relation.NewTable(2, p.Budget)}
	choices := 0
	for i := range p.Body {
		if l := &p.Body[i]; !p.last[i] && isGenerator(l) && slices.ContainsFunc(l.Args, core.Operand.IsVariable) {
			choices++
		}
	}
	// A join under an assignment has few generators left, and one alone may call for a domain.
	o.estimates = choices > 1 || p.Shares != nil
	o.best = o.start()
	o.finishGreedily(&o.best)
	if choices > 1 && len(p.Body) < longBody && o.best.cost > searchAbove {
		o.trials = int(min(maxTrials, o.best.cost/costPerTrial))
		start := o.start()
		o.search(&start)
	}
	return o.best
}

func (o *ordering) start() prefix {
	x := o.newPrefix()
	copy(x.placed, o.last)
	for variable, users := range o.occurrences {
		x.readers[variable] = int32(len(users))
	}
	for _, variable := range o.Given {
		x.bound[variable], x.values[variable] = true, 1
	}
	if x.bindings = 1; o.Repeated && o.Delta == NoDelta {
		x.bindings = expectedRuns
	}
	for i := range o.Body {
		o.wake(int32(i))
	}
	// What is constant comes first, so that even the new rows have a key.
	if o.placeReady(&x); o.Delta != NoDelta && !x.placed[o.Delta] {
		o.place(&x, o.Delta)
		o.placeReady(&x)
	}
	return x
}

func (o *ordering) finishGreedily(x *prefix) {
	var trial, cheapest prefix
	var room [maxCandidates]int
	for candidates := o.candidates(x, room[:0]); len(candidates) > 0; candidates = o.candidates(x, room[:0]) {
		if len(candidates) == 1 || len(o.Body) >= longBody {
			o.extend(x, o.narrowest(x, candidates))
			continue
		}
		if trial.order == nil {
			trial, cheapest = o.newPrefix(), o.newPrefix()
		}
		for i, candidate := range candidates {
			trial.copyFrom(x)
			if o.extend(&trial, candidate); i == 0 || trial.promise() < cheapest.promise() {
				trial, cheapest = cheapest, trial
			}
		}
		*x, cheapest = cheapest, *x
	}
	o.conclude(x)
}

// narrowest returns the candidate with the fewest matches.
func (o *ordering) narrowest(x *prefix, candidates []int) int {
	best, fewest := candidates[0], 0.0
	for i := 0; i < len(candidates) && len(candidates) > 1 && o.estimates; i++ {
		if fanOut, _ := o.measure(x, candidates[i]); i == 0 || fanOut < fewest {
			best, fewest = candidates[i], fanOut
		}
	}
	return best
}

// promise is a lower bound on the cost of any order that starts with x.
func (x *prefix) promise() float64 { return x.cost + probeCost*x.bindings }

// search is branch and bound. Each level gets an equal share of the trials that are
// left, so that the first choices, which matter most, are all tried.
func (o *ordering) search(x *prefix) {
	var room [maxCandidates]int
	candidates := o.candidates(x, room[:0])
	if len(candidates) == 0 {
		if o.conclude(x); x.cost < o.best.cost {
			o.best.copyFrom(x)
		}
		return
	}
	extensions := make([]prefix, len(candidates))
	for i, candidate := range candidates {
		extensions[i] = o.newPrefix()
		extensions[i].copyFrom(x)
		o.extend(&extensions[i], candidate)
		for k := i; k > 0 && extensions[k].promise() < extensions[k-1].promise(); k-- {
			extensions[k], extensions[k-1] = extensions[k-1], extensions[k]
		}
	}
	left := o.trials - len(candidates)
	for i := range extensions {
		if extensions[i].promise() >= o.best.cost || i > 0 && left <= 0 {
			break
		}
		share := left / (len(extensions) - i)
		o.trials = share
		o.search(&extensions[i])
		left -= share - o.trials
	}
	o.trials = left
}

// candidates appends the generators that can come next.
func (o *ordering) candidates(x *prefix, candidates []int) []int {
	deferred := -1
	consider := func(i int) {
		switch l := &o.Body[i]; {
		case x.placed[i] || !l.Ready(x.bound) && !(o.estimates && solvesAbsolute(l, x.bound)) || slices.Contains(candidates, i):
		case l.Kind == core.Aggregation && x.bound.HasAll(l.Args) && o.contributes(l):
			// Grounding it adds rules, so it waits until nothing else can fail.
			if deferred < 0 {
				deferred = i
			}
		default:
			candidates = append(candidates, i)
		}
	}
	for i := 0; i < len(x.linked) && len(candidates) < maxCandidates/2; i++ {
		if x.placed[x.linked[i]] {
			x.linked[i] = x.linked[0]
			x.linked, i = x.linked[1:], i-1
		} else {
			consider(int(x.linked[i]))
		}
	}
	for x.firstOpen < len(o.Body) && x.placed[x.firstOpen] {
		x.firstOpen++
	}
	for i := x.firstOpen; i < len(o.Body) && len(candidates) < maxCandidates && !(x.onlyDeferred && deferred >= 0); i++ {
		consider(i)
	}
	if x.onlyDeferred = len(candidates) == 0 && deferred >= 0; x.onlyDeferred {
		return append(candidates, deferred)
	}
	return candidates
}

func (o *ordering) extend(x *prefix, position int) {
	o.Budget.Spend(4 * min(len(o.Body), longBody))
	o.dropRepeats(x)
	bindings, cost := x.bindings, x.cost
	o.newlyBound = o.newlyBound[:0]
	o.place(x, position)
	o.placeReady(x)
	for _, variable := range o.newlyBound {
		if o.relevant[variable] || x.readers[variable] > 0 {
			return
		}
	}
	// Nothing later reads what the generator binds, so its first match that passes the tests is its last.
	if x.bindings > bindings {
		x.bindings, x.cost = bindings, cost+probeCost*bindings+(x.cost-cost)*bindings/x.bindings
	}
}

func (o *ordering) conclude(x *prefix) {
	if o.Emits {
		o.dropRepeats(x)
	}
	x.cost += yieldCost * x.bindings
}

func (o *ordering) place(x *prefix, position int) {
	l := &o.Body[position]
	if o.estimates {
		o.estimate(x, position)
	}
	x.builds = x.builds || l.Kind == core.Builtin || l.Kind == core.Function && !x.bound.Has(l.Args[0]) && !o.held[l.Args[0].Variable]
	x.placed[position], x.order = true, append(x.order, int32(position))
	l.EachVariable(func(variable int32) { x.readers[variable]-- })
	for _, arg := range l.Args {
		if !x.bound.Has(arg) {
			x.bound[arg.Variable], o.newlyBound = true, append(o.newlyBound, arg.Variable)
			for _, user := range o.occurrences[arg.Variable] {
				if !x.placed[user] {
					o.wake(user)
					o.noteLink(x, user)
				}
			}
		}
	}
}

// noteLink queues a literal that has gained a bound variable, or the atoms that hold its term.
func (o *ordering) noteLink(x *prefix, position int32) {
	switch l := &o.Body[position]; {
	case len(o.Body) <= maxCandidates:
	case l.IsPositiveAtom():
		x.linked = append(x.linked, position)
	case l.Kind == core.Function && !x.bound.Has(l.Args[0]):
		x.linked = append(x.linked, o.occurrences[l.Args[0].Variable]...)
	}
}

// The urgency of a literal that has at most one match: function atoms come at the first
// place possible, and tests before the arithmetic that they may be guarding.
const (
	urgentFunction = iota
	urgentComparison
	urgentAtom
	urgentArithmetic
	urgentBuiltin
	urgencies
)

func (o *ordering) wake(position int32) {
	urgency := urgentComparison
	switch o.Body[position].Kind {
	case core.Aggregation:
		return
	case core.Function:
		urgency = urgentFunction
	case core.Atom:
		urgency = urgentAtom
	case core.Arithmetic:
		urgency = urgentArithmetic
	case core.Builtin:
		urgency = urgentBuiltin
	}
	o.woken[urgency] = append(o.woken[urgency], position)
}

// placeReady places every literal that has at most one match, for as long as there is one.
func (o *ordering) placeReady(x *prefix) {
	var next [urgencies]int
	for urgency := 0; urgency < urgencies; {
		if next[urgency] == len(o.woken[urgency]) {
			urgency++
			continue
		}
		position := int(o.woken[urgency][next[urgency]])
		next[urgency]++
		if !x.placed[position] && isFunctional(&o.Body[position], x.bound) {
			o.place(x, position)
			urgency = 0
		}
	}
	for urgency := range o.woken {
		o.woken[urgency] = o.woken[urgency][:0]
	}
}

func isGenerator(l *core.Literal) bool {
	return l.IsPositiveAtom() || l.Kind == core.Range || l.Kind == core.Aggregation || l.Kind == core.Builtin && l.Builtin == lang.Member
}

// isFunctional reports whether the literal can be evaluated and has at most one match.
// That includes solving "Z = X + Y" for Y, which safety does not count on.
func isFunctional(l *core.Literal, bound core.Bound) bool {
	if isGenerator(l) {
		return bound.HasAll(l.Args)
	}
	return l.Ready(bound) || l.Kind == core.Arithmetic && l.Solvable(bound)
}
