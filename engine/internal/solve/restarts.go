package solve

const (
	// unitsPerPhase is how long decisions follow one of the phases.
	unitsPerPhase = 20
	// lastPhaseStretch makes runs longer under lastPhase, which suits proofs that there is no answer.
	lastPhaseStretch = 8
)

// restarts decides when to start again from the top, and which phase decisions then follow.
type restarts struct {
	// conflicts counts those since the last restart, and units the earlier runs in this phase.
	conflicts, units int
	// index and length generate the Luby sequence by Knuth's reluctant doubling.
	index, length int
	phase         int
	// optimising leaves out the steady phase, whose assignments pay no heed to costs.
	optimising bool
	// target is the size of the assignment that the steady phases were last taken from,
	// and targetIntact how much of it is still on the trail.
	target, targetIntact int
}

func (r *restarts) due(unit int) bool {
	if r.optimising && r.phase == steadyPhase {
		r.phase = preferredPhase
	}
	length := r.length
	if r.phase == lastPhase {
		length *= lastPhaseStretch
	}
	if r.conflicts < length*unit {
		return false
	}
	r.conflicts, r.target, r.units = 0, 0, r.units+length
	if r.units >= unitsPerPhase {
		r.units, r.phase = 0, (r.phase+1)%phaseCount
	}
	if r.index&-r.index == r.length {
		r.index, r.length = r.index+1, 1
	} else {
		r.length *= 2
	}
	return true
}

func newRestarts() restarts { return restarts{index: 1, length: 1} }
