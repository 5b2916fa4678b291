package ground

import (
	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/evaluate"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/symbol"
	"herbrand/engine/internal/term"
)

// progress is what probing knows of a recursive aggregate. It is kept up to date
// tuple by tuple, so that no instance is summed again when one more is found.
type progress struct {
	aggregate *aggregate
	// asked has a row for each of standings, with the values of the globals.
	asked, changes *symbol.Extension
	standings      []*standing
	// pool spares the standings being copied as they grow, which for millions would leave large holes.
	pool budget.Pool[standing]
	// counted holds the tuples, each followed by the number of its standing. The word of one that is certain is 1.
	counted tupleSet
}

// standing is an instance of a recursive aggregate.
type standing struct {
	summary
	// begun says that it has the tuples from before it was asked about, and changed that probes have yet to see it.
	begun, changed bool
	// attempt is nil unless the aggregate is a conditional literal.
	*attempt
}

// attempt is what is known of an instance of a conditional literal.
type attempt struct {
	// obstacles holds instances of a conditional literal that failed: for each its variables, and then its element.
	obstacles []term.ID
	// settled is the verdict of a conditional literal, once that is possible.
	settled verdict
}

// ask returns the number of the standing for the present values of the globals, which the caller is about to look at.
func (p *progress) ask(registers []term.ID) int {
	a := p.aggregate
	row, added := p.asked.Insert(registers, a.Globals)
	if added {
		a.machine.CommitIfHeld(registers, a.Globals)
		p.standings = budget.Append(a.budget, p.standings, p.pool.New())
		if a.Function == lang.Conjunction {
			p.standings[row].attempt = new(attempt)
		}
	}
	p.standings[row].changed = false
	return row
}

// probe decides a recursive aggregate as far as its tuples are known.
func (p *progress) probe(registers []term.ID, guards []int32) verdict {
	a := p.aggregate
	number := p.ask(registers)
	t := p.standings[number]
	if a.Function == lang.Conjunction {
		if !t.settled.possible && !p.isObstructed(t, registers) {
			t.settled = conjunction{a}.ground(registers, t)
		}
		return t.settled
	}
	if !t.begun {
		t.begun = true
		a.gather(registers, nil)
		for arity := range a.tuples.byArity {
			for table, row := &a.tuples.byArity[arity], 0; row < table.Len; row++ {
				p.count(number, table.Tuple(row), a.tuples.tuples[table.Word(row)].latest == certain)
			}
		}
	}
	// Probing asks only what the uncertain tuples can come to, not which they are.
	return a.judge(a.use(t.summary, number), registers, guards)
}

// count adds a tuple to a standing, and reports whether that is news.
func (p *progress) count(number int, terms []term.ID, isCertain bool) bool {
	a := p.aggregate
	a.items = append(append(a.items[:0], terms...), term.ID(number))
	table, t := p.counted.table(len(a.items)), p.standings[number]
	row, added := table.Insert(a.items, term.Positions(len(a.items)))
	if !added && (!isCertain || table.Word(row) == 1) {
		return false
	}
	var first term.ID
	if len(terms) > 0 {
		first = terms[0]
	}
	weight, counts := a.weightOf(first)
	// A sum that grows too large is reported when the rule is grounded.
	if !counts || evaluate.Magnitude(t.Number)+t.gain-t.loss >= 1<<62 {
		return false
	}
	best, uncertain := &t.best, &t.gain
	if weight < 0 {
		uncertain = &t.loss
	}
	if isCertain {
		table.SetWord(row, 1)
		if best, t.Number = &t.Extreme, t.Number+weight; !added {
			*uncertain -= weight
		}
	} else {
		*uncertain += weight
	}
	if a.isExtremum() && (*best == term.None || a.eval.Beats(a.Function, first, *best) > 0) {
		*best = first
	}
	return true
}

// rises reports whether the aggregate is a sum with one lower bound, so that a tuple concerns only the bounds that it reaches.
func (a *aggregate) rises() bool {
	return a.adds() && len(a.Guards) == 1 && a.Guards[0]&^term.Equal == term.Greater
}

// feeder is the consumer of a feeder's body, whose first registers are the globals.
type feeder struct{ *rule }

func (f feeder) Take(j *join.Join) bool {
	e, registers := f.feeds, j.Frame.Registers
	a, p := e.aggregate, e.aggregate.progress
	f.machine.KeepTerms(j)
	var possible bool
	if f.premises, possible = f.out.appendBody(f.premises[:0], j); !possible {
		return true
	}
	globals := registers[:len(a.Globals)]
	number := p.asked.Find(globals, term.Positions(len(globals)))
	f.args = f.args[:0]
	for _, register := range e.tuple {
		f.args = append(f.args, registers[register])
	}
	t := p.standings[number]
	least, most := t.Number+t.loss, t.Number+t.gain
	if a.Function != lang.Conjunction && !p.count(number, f.args, len(f.premises) == 0) || a.sign != lang.Positive {
		return true
	}
	if a.rises() {
		p.noteChange(globals, most, t.Number+t.gain)
		if least != most || t.gain != t.loss {
			p.noteChange(globals, least, t.Number+t.loss)
		}
	} else if !t.changed {
		t.changed = true
		p.noteChange(globals, 0, 1)
	}
	return true
}

func (p *progress) noteChange(globals []term.ID, from, to int64) {
	if a := p.aggregate; from < to {
		a.args = append(append(a.args[:0], globals...), term.Small(int64(p.changes.Len)), a.terms.Integer(from), a.terms.Integer(to))
		p.changes.Insert(a.args, term.Positions(len(a.args)))
	}
}

// isObstructed reports whether an instance of a conditional literal that failed still does.
func (p *progress) isObstructed(t *standing, registers []term.ID) bool {
	a := p.aggregate
	for len(t.obstacles) > 0 {
		end := len(t.obstacles) - 1
		e := a.elementOf(int(t.obstacles[end]), registers)
		start := end - len(e.frame.Variables())
		copy(e.frame.Variables(), t.obstacles[start:end])
		if !e.matchConsequences() && len(a.matches.ends) == 0 {
			return true
		}
		t.obstacles = t.obstacles[:start]
	}
	return false
}
