package plan

import (
	"math"
	"slices"

	"herbrand/engine/internal/core"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// Costs are in units of one row read by a generator.
const (
	testCost      = 0.5
	probeCost     = 2
	indexCost     = 4
	yieldCost     = 4
	aggregateCost = 10
)

// Guesses, for what cannot be measured before the join runs.
const (
	expectedRuns    = 50
	expectedRange   = 20
	expectedMembers = 5
)

// combinations estimates how many different values the operands take together.
func (x *prefix) combinations(operands []core.Operand) float64 {
	product := 1.0
	for _, o := range operands {
		if o.IsVariable() && x.bound[o.Variable] {
			product = min(product*x.values[o.Variable], x.bindings)
		}
	}
	return max(product, 1)
}

// measure returns how many matches a literal has for each binding that reaches it, and the work that it takes over all bindings.
func (o *ordering) measure(x *prefix, position int) (fanOut, cost float64) {
	l := &o.Body[position]
	tests := x.bound.HasAll(l.Args)
	fanOut, each := 1.0, testCost
	switch l.Kind {
	case core.Atom:
		if l.Sign == lang.Positive {
			return o.measureAtom(x, position)
		}
		if each, fanOut = probeCost, o.share(position); !o.contributes(l) {
			fanOut = 0.7
		}
	case core.Function:
		if !x.bound.Has(l.Args[0]) {
			if each = probeCost; o.held[l.Args[0].Variable] {
				fanOut = min(1, float64(l.Table.Len()+1)/x.combinations(l.Args))
			}
		}
	case core.Arithmetic:
		if tests && (o.domain == nil || !slices.Contains(o.domain.formulas, position)) {
			fanOut = 1 / max(2, x.combinations(l.Args[:1]))
		} else if solvesAbsolute(l, x.bound) {
			fanOut, each = 2, probeCost
		}
	case core.Comparison:
		switch {
		case !tests:
		case l.Relation == term.Equal:
			fanOut = 1 / max(x.combinations(l.Args[:1]), x.combinations(l.Args[1:]))
		case l.Relation != term.NotEqual:
			fanOut = 0.5
		}
	case core.Range:
		if fanOut = 0.8; !tests {
			fanOut = o.narrowed(x, position, o.rangeSize(l))
			each += fanOut
		}
	case core.Builtin:
		if each = aggregateCost; tests {
			fanOut = 0.5
		} else if l.Builtin == lang.Member {
			fanOut = expectedMembers
		}
	case core.Aggregation:
		if each = aggregateCost; tests {
			fanOut = 0.7
		} else if o.contributes(l) {
			fanOut = expectedRange
		}
	}
	return fanOut, each * x.bindings
}

// narrowed estimates how many of its values a generator reads. The comparisons halve them once more each.
func (o *ordering) narrowed(x *prefix, position int, values float64) float64 {
	if !o.mayLimit(position, values) || x.generators == 0 && !o.Repeated {
		return values
	}
	var hash uint64
	for variable, limited := range o.limited {
		if limited && x.bound[variable] {
			hash = term.HashStep(hash, term.ID(variable+1))
		}
	}
	row, added := o.spans.Insert([]term.ID{term.ID(position), term.ID(hash >> 32)}, term.Positions(2))
	if added {
		if s, leaves := o.generatorSpan(position, x.placed, x.bound); s.narrow || leaves != nil && len(s.forms) > 0 && o.closer(s.columns[0], x.bound) >= 0 {
			o.spans.SetWord(row, 1)
		}
	}
	if o.spans.Word(row) == 1 {
		return 4 * math.Sqrt(values)
	}
	return values
}

func (p *problem) rangeSize(l *core.Literal) float64 {
	if l.Args[1].IsVariable() || l.Args[2].IsVariable() {
		return expectedRange
	}
	low, _ := p.Symbols.Terms.IntegerValue(l.Args[1].Value)
	high, _ := p.Symbols.Terms.IntegerValue(l.Args[2].Value)
	return float64(max(high-low+1, 1))
}

func (o *ordering) measureAtom(x *prefix, position int) (fanOut, cost float64) {
	atom := &o.Body[position]
	e := o.extension(atom)
	rows := float64(max(e.Len, 1))
	if position == o.Delta {
		rows = float64(o.DeltaRows)
		if key, _ := o.keyOf(atom, x.bound); len(key) > 0 {
			rows = min(rows, e.Spread(key).Rows)
		}
		return rows, rows
	}
	if x.bound.HasAll(atom.Args) {
		if isDomain(atom) {
			// It rules out nothing that its source would not.
			return 1, probeCost * x.bindings
		}
		return min(1, rows/x.combinations(atom.Args)) * o.share(position), probeCost * x.bindings
	}
	key, operands := o.keyOf(atom, x.bound)
	if len(key) == 0 {
		fanOut = o.narrowed(x, position, rows) * o.share(position)
		return fanOut, fanOut * x.bindings
	}
	// A key is taken to be found whenever the relation has as many as are asked for.
	spread := e.Spread(key)
	fanOut = o.narrowed(x, position, spread.Rows) * min(1, spread.Keys/x.combinations(operands)) * o.share(position)
	cost = (probeCost + fanOut) * x.bindings
	switch {
	case e.HasIndex(key):
	case o.scans(e, x.generators):
		cost += rows
	case o.Repeated || e.Lasting || x.generators == 0:
		// The index serves every run, however many there are, so it only breaks ties.
		cost += min(rows, x.bindings)
	default:
		cost += indexCost * rows
	}
	return fanOut, cost
}

func (p *problem) share(position int) float64 {
	if position < len(p.Shares) {
		return p.Shares[position]
	}
	return 1
}

// scans reports whether an atom after so many generators is matched just once, so that an index would not pay.
func (p *problem) scans(e *symbol.Extension, generators int) bool {
	return generators == 0 && !p.Repeated && !e.Lasting && e.Scans < indexAfterScans
}

// estimate accounts for a literal that is about to be placed.
func (o *ordering) estimate(x *prefix, position int) {
	l := &o.Body[position]
	fanOut, cost := o.measure(x, position)
	derived := x.combinations(l.Args) * max(1, fanOut)
	x.cost += cost
	x.bindings = min(max(x.bindings*fanOut, 0.01), 1e100)
	if isGenerator(l) && !x.bound.HasAll(l.Args) || solvesAbsolute(l, x.bound) {
		x.generators++
	}
	for column, arg := range l.Args {
		if !arg.IsVariable() {
			continue
		}
		values := derived
		switch {
		case l.IsPositiveAtom():
			values = float64(max(1, o.extension(l).Len))
			if len(l.Args) > 1 && (len(o.occurrences[arg.Variable]) > 1 || o.relevant[arg.Variable]) {
				values = o.extension(l).Spread(relation.Key{{Column: column}}).Keys
			}
		case l.Kind == core.Range && !x.bound[arg.Variable]:
			values = fanOut
		case x.bound[arg.Variable]:
			continue
		}
		if x.bound[arg.Variable] {
			values = min(values, x.values[arg.Variable])
		}
		x.values[arg.Variable] = max(1, min(values, x.bindings))
	}
}

// dropRepeats adds a Distinct step if the variables that are still to be read take far
// fewer values than there are bindings: it projects out the variables that are done with.
func (o *ordering) dropRepeats(x *prefix) {
	if !o.estimates || x.builds || x.bindings < 8 {
		return
	}
	distinct, finished := 1.0, false
	for variable, bound := range x.bound {
		switch {
		case !bound:
		case o.relevant[variable] || x.readers[variable] > 0:
			if distinct *= x.values[variable]; 2*distinct > x.bindings {
				return
			}
		default:
			finished = true
		}
	}
	if o.Repeated && o.Delta == NoDelta {
		distinct *= expectedRuns
	}
	if finished && 2*distinct <= x.bindings {
		x.cost += probeCost * x.bindings
		x.bindings, x.order = distinct, append(x.order, distinctMark)
	}
}
