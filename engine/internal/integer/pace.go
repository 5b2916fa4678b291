package integer

import "herbrand/engine/internal/solve"

// pace says when the dear rules of a resource run. They run ever less often while the search meets no conflict.
// Since they take quadratic time, a large resource also rests while the conflicts are not its own.
type pace struct {
	conflicts int64
	// calls counts those since the last conflict, and next is the one that is due.
	calls, next int
	// misses counts the runs since the last that failed, and rest the calls that are still to be passed over.
	misses, rest int
}

// largeResource is the number of intervals from which one rests.
const largeResource = 48

func (p *pace) due(search *solve.Control) bool {
	if search.Conflicts() != p.conflicts {
		p.conflicts, p.calls, p.next = search.Conflicts(), 0, 0
	}
	if search.Level() == 0 {
		p.calls, p.next, p.rest = 0, 0, 0
	}
	p.calls, p.rest = p.calls+1, p.rest-1
	if p.calls < p.next || p.rest >= 0 {
		return false
	}
	p.next = p.calls + 1 + p.calls/4
	return true
}

func (p *pace) record(failed bool, intervals int) {
	if p.misses++; failed {
		p.misses /= 4
	}
	p.rest = p.misses * (intervals / largeResource) / 8
}
