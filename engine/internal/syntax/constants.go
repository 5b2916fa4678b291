package syntax

import (
	"slices"

	"herbrand/engine/internal/diag"
)

// warnOfUnusedConstants warns of each constant that is given beside the program and has no effect on it.
// The statements from written on are the given definitions.
func (p *parser) warnOfUnusedConstants(written int) {
	if !p.notesConstants || p.log.Failed() {
		return
	}
	var declared []string
	for _, s := range p.program.Statements[:written] {
		if s.Kind == ConstStatement {
			declared = append(declared, s.Symbol.Name)
		}
	}
	if p.program.Incremental {
		declared = append(declared, "imin", "imax", "istop")
	}
	var known map[string]bool
	warn := func(name string, span diag.Span) {
		if known == nil {
			known = map[string]bool{}
			for _, names := range [...][]string{declared, p.constants} {
				for _, name := range names {
					known[name] = true
				}
			}
		}
		if known[name] || p.log.WarningsSaturated() || p.program.Terms.HasConstant(name) {
			return
		}
		hint := diag.Suggest(name, declared)
		if hint == "" {
			hint = diag.Suggest(name, slices.Concat(p.constants, p.program.Terms.ConstantNames()))
		}
		p.log.Warn(diag.UnknownName, span, "the program has no constant "+name+", so the value given for it has no effect", hint)
	}
	for _, name := range p.input.Constants {
		warn(name, diag.Span{})
	}
	for _, s := range p.program.Statements[written:] {
		warn(s.Symbol.Name, s.Span)
	}
}
