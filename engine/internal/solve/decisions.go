package solve

// decisions chooses the literal with which the search goes on, and says when it starts again.
type decisions struct {
	*assignment
	order    order
	restarts restarts
	// advisor is nil unless #heuristic statements are heeded.
	advisor         *advisor
	deciders        []Decider
	random          randomSource
	randomFrequency float64
	// hints are the next decisions, until there is a conflict. Then they become repair, which that may have proposed.
	hints, repair []Literal
	// insisted are the hints for as many more conflicts as patience allows.
	insisted []Literal
	// keepsPhases is set while assignments are only tried.
	keepsPhases bool
	patience    int
}

func (d *decisions) resize(variables int) {
	b, o := d.budget, &d.order
	o.activities, o.places = resized(b, o.activities, variables), resized(b, o.places, variables)
	if d.advisor != nil {
		o.settings = resized(b, o.settings, variables)
	}
	// The heap never holds more than an entry per variable, so it need not check for room.
	o.heap = reserved(b, o.heap, variables+1-len(o.heap))
}

func (d *decisions) dropHints() { d.hints, d.repair, d.patience = nil, d.repair[:0], 0 }

// nearPatience is for how many conflicts decisions start with Request.Near.
const nearPatience = 200

func (d *decisions) stayNear(literals []Literal) {
	d.insist(literals, nearPatience)
	for _, l := range literals {
		d.variables[l.Variable()].phases[steadyPhase] = uint8(l.Sign())
	}
}

// insist makes some literals the next decisions, and again after each of a number of conflicts.
func (d *decisions) insist(literals []Literal, conflicts int) {
	if len(literals) > 0 {
		d.hints, d.insisted, d.patience = literals, literals, conflicts
	}
}

// renewHints follows a conflict.
func (d *decisions) renewHints() {
	if d.hints, d.repair = d.repair, d.repair[:0]; d.patience > 0 {
		d.hints, d.patience = d.insisted, d.patience-1
	}
}

// unassign cuts the trail down to a height, and makes its variables candidates again in the same pass.
func (d *decisions) unassign(height int) {
	o, values, variables := &d.order, d.values, d.variables
	for _, l := range d.trail[height:d.assigned] {
		values[l], values[l.Not()] = Unassigned, Unassigned
		v := l.Variable()
		if !d.keepsPhases {
			variables[v].phases[lastPhase] = uint8(l.Sign())
		}
		if place := o.places[v]; place == outsideHeap {
			o.insert(v)
		} else if place == neverBumped && v < o.next {
			o.next = v
		}
	}
	d.assigned, d.propagated = height, height
	d.restarts.targetIntact = min(d.restarts.targetIntact, height)
	if d.advisor != nil {
		d.advisor.checked = min(d.advisor.checked, height)
	}
}

// A variable has several phases, and the search takes them in turn: some programs are best
// solved by repairing the last assignment, and others only by leaving it behind.
const (
	// steadyPhase is the preferred sign, until it is part of the largest assignment without a conflict since a restart.
	steadyPhase = iota
	// preferredPhase is the sign that the variable was given at the start.
	preferredPhase
	// lastPhase is the sign that the variable had last.
	lastPhase
	// boldPhase is the preferred one, but true for a guessed atom. It is a second bit in the place of that.
	boldPhase
	storedPhases = boldPhase
)

func (v *variableState) sign(phase uint8) Literal {
	if phase == boldPhase {
		return Literal(v.phases[preferredPhase] >> 1)
	}
	return Literal(v.phases[phase] & 1)
}

// prefer makes decisions on a variable try this literal first.
func (d *decisions) prefer(l Literal) {
	sign := uint8(l.Sign())
	d.variables[l.Variable()].phases = [storedPhases]uint8{steadyPhase: sign, preferredPhase: sign | sign<<1, lastPhase: sign}
}

// Where each decision settles more than variablesPerLevel, as in planning with reachability, an assignment cannot
// be repaired in one place, and to keep its signs only leads back to its conflict. Then the first turn keeps none.
// Tight programs did better with them.
const variablesPerLevel = 100

// saveTarget takes the steady phases from the levels below a conflict, if they have never reached so far.
func (d *decisions) saveTarget(hasLoops bool) {
	if hasLoops && len(d.variables) > variablesPerLevel*len(d.levels) && d.restarts.turns == 0 {
		return
	}
	if size := int(d.levels[len(d.levels)-1].trail); d.restarts.phase() == steadyPhase && size > d.restarts.target {
		changed := d.trail[min(d.restarts.targetIntact, size):size]
		d.restarts.reach(size)
		for _, l := range changed {
			d.variables[l.Variable()].phases[steadyPhase] = uint8(l.Sign())
		}
	}
}

// choose returns the next decision. Some variable is unassigned.
func (d *decisions) choose() Literal {
	for len(d.hints) > 0 {
		d.budget.Spend(1)
		l := d.hints[0]
		if d.hints = d.hints[1:]; d.values[l] == Unassigned {
			return l
		}
	}
	if d.advisor != nil {
		d.advisor.catchUp(d)
	}
	v := d.chooseVariable()
	if d.advisor != nil {
		if sign := d.order.settings[v][modifySign].bias; sign > 0 {
			return v.Literal()
		} else if sign < 0 {
			return v.Literal().Not()
		}
	}
	l := v.Literal() | d.variables[v].sign(d.restarts.phase())
	if d.advisor == nil || d.order.settings[v][modifyLevel].bias == 0 {
		for _, decider := range d.deciders {
			l = decider.Decide(l)
		}
	}
	return l
}

// randomTries is how often a random decision looks for a variable that is unassigned.
const randomTries = 32

func (d *decisions) chooseVariable() Variable {
	if d.randomFrequency > 0 && d.random.fraction() < d.randomFrequency {
		for range randomTries {
			if v := Variable(d.random.next() % uint64(len(d.variables))); d.values[v.Literal()] == Unassigned {
				return v
			}
		}
	}
	o := &d.order
	for len(o.heap) > 1 {
		if v := o.heap[1]; d.values[v.Literal()] == Unassigned {
			return v
		}
		d.budget.Spend(4)
		o.removeFirst()
	}
	v := o.next
	for d.values[v.Literal()] != Unassigned {
		v++
	}
	d.budget.Spend(int(v-o.next) / 4)
	o.next = v
	return v
}

// steadyOn takes all the steady phases from an answer set.
func (d *decisions) steadyOn() {
	d.budget.Spend(d.assigned / 4)
	for _, l := range d.trail[:d.assigned] {
		d.variables[l.Variable()].phases[steadyPhase] = uint8(l.Sign())
	}
}
