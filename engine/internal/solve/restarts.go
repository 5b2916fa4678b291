package solve

const (
	// unitsPerPhase is how long decisions follow one of the phases.
	unitsPerPhase = 20
	// The first round is short, so that a program which only one phase suits soon gets that.
	firstUnitsPerPhase = 2
	// lastPhaseStretch makes runs longer under lastPhase, which suits proofs that there is no answer.
	lastPhaseStretch = 8
)

// The phases that take turns. A descent needs answer sets unlike the best, and a relaxation does well by repairing the last.
var (
	plainPhases      = [4]uint8{steadyPhase, boldPhase, preferredPhase, lastPhase}
	descentPhases    = [4]uint8{preferredPhase, lastPhase, preferredPhase, steadyPhase}
	relaxationPhases = [4]uint8{steadyPhase, steadyPhase, lastPhase, boldPhase}
)

// restarts decides when to start again from the top, and which phase decisions then follow.
type restarts struct {
	// conflicts counts those since the last restart, units the earlier runs in this turn, and turns those of phases.
	conflicts, units, turns int
	// index and length generate the Luby sequence by Knuth's reluctant doubling.
	index, length int
	// optimising is set by any search under a limit on costs, and relaxing while that is a relaxation.
	optimising, relaxing bool
	// target is the size of the assignment that the steady phases were last taken from,
	// and targetIntact how much of it is still on the trail.
	target, targetIntact int
}

func newRestarts() restarts { return restarts{index: 1, length: 1} }

func (r *restarts) phase() uint8 {
	phases := &plainPhases
	if r.relaxing {
		phases = &relaxationPhases
	} else if r.optimising {
		phases = &descentPhases
	}
	return phases[r.turns%len(phases)]
}

// due reports whether to restart now.
func (r *restarts) due(unit int) bool {
	length, turn := r.length, unitsPerPhase
	if r.turns < len(plainPhases) {
		turn = firstUnitsPerPhase
	} else if r.phase() == lastPhase {
		length *= lastPhaseStretch
	} else if r.phase() == boldPhase {
		// Where this helps, it does so at once.
		turn /= 4
	}
	if r.conflicts < length*unit {
		return false
	}
	r.conflicts, r.target, r.units = 0, 0, r.units+length
	if r.units >= turn {
		r.units, r.turns = 0, r.turns+1
	}
	if r.index&-r.index == r.length {
		r.index, r.length = r.index+1, 1
	} else {
		r.length *= 2
	}
	return true
}
