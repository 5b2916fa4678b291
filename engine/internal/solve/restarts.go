package solve

const (
	// unitsPerTurn is how long decisions follow one of the phases.
	unitsPerTurn = 20
	// lastPhaseStretch makes runs longer under lastPhase, which suits proofs that there is no answer.
	lastPhaseStretch = 8
	// Where boldPhase helps it does so at once, so it gets single runs of boldUnits: after the first
	// turn, after each round of turns, and as soon as stallingRuns have got no further than those before.
	boldUnits    = 4
	stallingRuns = 3
)

// The phases that take turns. A descent needs answer sets unlike the best. A relaxation does best by repairing
// the last, and stays with steadyPhase.
var (
	searchPhases  = []uint8{steadyPhase, preferredPhase, lastPhase}
	descentPhases = []uint8{preferredPhase, lastPhase}
)

// restarts decides when to start again from the top, and which phase decisions then follow.
type restarts struct {
	// conflicts counts those of this run, units the earlier runs in this turn, and turns the earlier turns.
	conflicts, units, turns int
	// index and length generate the Luby sequence by Knuth's reluctant doubling.
	index, length int
	// optimising is set by any search under a limit on costs, and relaxing while that is a relaxation.
	optimising, relaxing bool
	// bold marks a run that lies outside the turns and the sequence.
	bold bool
	// hasCosts allows such runs. They find a first timetable, but were seen to delay plans.
	hasCosts bool
	// target is the size of the assignment that the steady phases were last taken from,
	// and targetIntact how much of it is still on the trail.
	target, targetIntact int
	// record is the highest target until the search first stalls, and stalled counts the runs since.
	record, stalled int
}

func newRestarts() restarts { return restarts{index: 1, length: 1} }

func (r *restarts) phase() uint8 {
	phases := searchPhases
	switch {
	case r.bold:
		return boldPhase
	case r.relaxing:
		return steadyPhase
	case r.optimising:
		phases = descentPhases
	}
	return phases[r.turns%len(phases)]
}

// due reports whether to restart now, and if so begins the next run.
func (r *restarts) due(unit int) bool {
	if r.conflicts < unit {
		return false
	}
	length, phase := r.length, r.phase()
	if phase == boldPhase {
		length = boldUnits
	} else if phase == lastPhase {
		length *= lastPhaseStretch
	}
	if r.conflicts < length*unit {
		return false
	}
	if r.conflicts, r.target = 0, 0; r.bold {
		r.bold = false
		return true
	}
	r.units, r.stalled = r.units+length, r.stalled+1
	if r.bold = r.stalled == stallingRuns; r.units >= unitsPerTurn {
		r.units, r.turns, r.bold = 0, r.turns+1, r.bold || phase == lastPhase || r.turns == 0
	}
	r.bold = r.bold && r.hasCosts && !r.optimising
	if r.index&-r.index == r.length {
		r.index, r.length = r.index+1, 1
	} else {
		r.length *= 2
	}
	return true
}

// reach notes a new target.
func (r *restarts) reach(size int) {
	r.target, r.targetIntact = size, size
	if size > r.record && r.stalled < stallingRuns {
		r.record, r.stalled = size, 0
	}
}
