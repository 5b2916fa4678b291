package core

import (
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/term"
)

// CheckWrapping warns, if the program is read AsClingo, of a result that clingo would wrap around.
// No small integer is one. The warning is the same for every value, so a place gets it once.
func (p *Program) CheckWrapping(value term.ID, at diag.Span, log *diag.Log) {
	if n, _ := p.Terms.IntegerValue(value); p.AsClingo && n != int64(int32(n)) {
		WarnOfWrapping(at, log)
	}
}

// WarnOfWrapping says that there is an integer beyond 32 bits at a place.
func WarnOfWrapping(at diag.Span, log *diag.Log) {
	log.Warn(diag.WrappedInteger, at, "this integer is beyond 32 bits: it is exact here, where clingo wraps it around, so the answer sets may differ from clingo's",
		`to wrap as clingo does, take a remainder with "\"`)
}
