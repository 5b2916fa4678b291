package lazy

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/join"
	"herbrand/engine/internal/lang"
	"herbrand/engine/internal/plan"
	"herbrand/engine/internal/term"
)

// constraint is a lazy constraint at work.
type constraint struct {
	*ground.LazyConstraint
	propagator *Propagator
	// tables has, at the position of each literal that the search decides, that of its predicate.
	tables  []*table
	guesses int
	// start is the trigger that needs no atom.
	start *trigger
	// work counts the rows that its joins have tried. At expandAt, making all its instances is tried.
	work, expandAt int64
	// target is where its instances are. If they are clauses, so many were made while so many scopes were open.
	target  target
	clauses int64
	scopes  int
}

// none is no position in a body.
const none = -1

// maxPropagating is the number of guessed literals up to which a constraint propagates. That takes
// a join for each pair of them, so a longer one only finds conflicts.
const maxPropagating = 12

// trigger is the joins that follow when one literal of a constraint has become true.
type trigger struct {
	*constraint
	position int
	frame    plan.Frame
	seed     join.Seed
	variants []variant
}

// variant is the join of the other literals, of which all but an open one are true.
type variant struct {
	open int
	join *join.Join
	// spent counts the matches of the joins before it.
	spent int64
}

func (c *constraint) prepare() {
	machine := c.propagator.machine
	if c.target == inPairs {
		c.target, c.expandAt = nowhere, 2*c.work
	}
	c.tables, c.guesses = make([]*table, len(c.Body)), 0
	for i := range c.Body {
		l := &c.Body[i]
		if l.Kind != core.Atom || machine.Planner.Extension(l).Guesses == 0 {
			continue
		}
		t := c.propagator.tableOf(machine.Planner.Extension(l))
		if c.tables[i], c.guesses = t, c.guesses+1; l.Sign == lang.Positive && t.trueRows == nil {
			t.trueRows = join.NewTrueRows(t.Len, c.propagator.budget)
		}
	}
	c.start = c.newTrigger(none)
	for i, t := range c.tables {
		if value := whenTrue; t != nil {
			if c.Body[i].Sign == lang.Not {
				value = whenFalse
			}
			t.triggers[value] = append(t.triggers[value], c.newTrigger(i))
		}
	}
}

func (c *constraint) newTrigger(position int) *trigger {
	t := &trigger{constraint: c, position: position, frame: c.propagator.machine.NewFrame(len(c.Variables))}
	if position != none {
		t.seed = join.NewSeed(c.Body[position].Args, &t.frame)
	}
	for open := range c.tables {
		if c.tables[open] != nil && open != position && c.guesses <= maxPropagating {
			t.variants = append(t.variants, variant{open: open})
		}
	}
	if t.variants == nil {
		t.variants = []variant{{open: none}}
	}
	return t
}

// matches reports whether a row is an instance of the trigger's atom, and binds its variables.
func (t *trigger) matches(row int32, tuple []term.ID) bool {
	return int(row) < t.Rows[t.position] && t.seed.Bind(t.frame.Registers, tuple)
}

// firstReplanAt is the number of matches after which a plan has paid for another.
const firstReplanAt = 20_000

// fire runs the joins, and returns false at a conflict.
func (t *trigger) fire() bool {
	p := t.propagator
	for i := 0; i < len(t.variants) && t.target == nowhere; i++ {
		v := &t.variants[i]
		if v.join != nil && v.join.Matches > max(firstReplanAt, 3*v.spent) {
			// By now it is better known how many rows are true, and what is worth building.
			v.spent, v.join = v.spent+v.join.Matches, nil
		}
		if v.join == nil {
			v.join = t.plan(v)
		}
		before := p.machine.Work
		consistent := p.machine.Run(v.join)
		t.work += p.machine.Work - before
		if p.control.Spend(int(p.machine.Work - before)); !consistent {
			return false
		}
	}
	return true
}

func (t *trigger) plan(v *variant) *join.Join {
	request := plan.Request{Frame: &t.frame, Given: t.seed.Variables, Delta: plan.NoDelta, Spent: v.spent, Repeated: t.position != none}
	var confinements []join.Confinement
	for i, l := range t.Body {
		if i == t.position {
			continue
		}
		c, share := join.Confinement{Rows: t.Rows[i], Truths: join.Any}, 1.0
		switch table := t.tables[i]; {
		case table == nil:
		case i == v.open:
			c.Truths = join.NotFalse
		case l.Sign == lang.Positive:
			c.Truths, c.TrueRows, share = join.OnlyTrue, table.trueRows, float64(table.trueRows.Len()+1)/float64(table.Len+1)
		default:
			c.Truths, share = join.OnlyTrue, 0.5
		}
		request.Body, request.Shares, confinements = append(request.Body, l), append(request.Shares, share), append(confinements, c)
	}
	j := t.propagator.machine.New(request, join.Origin{Silent: t.Forced}, t.propagator)
	j.Confine(&t.propagator.assignment, confinements)
	return j
}
