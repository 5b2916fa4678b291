package session

import (
	"slices"
	"strconv"
	"strings"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/value"
)

func isBase(part value.Part) bool { return part.Name == "base" && len(part.Args) == 0 }

// Extend grounds parts together, on top of base and the earlier extensions. If deferred, it only records them.
//
// Base is there from the start. So if the first extension names it, as a client of clingo
// would, that extension is the first step. Any later one grounds its rules again.
func (s *Session) Extend(c *call.Call, parts []value.Part, deferred bool) {
	p := s.Load(c)
	requireParts(p, parts)
	if p.Reader(c).Parts(parts); len(parts) == 0 {
		return
	}
	switch parts = slices.Clone(parts); {
	case !slices.ContainsFunc(parts, isBase):
	case len(s.extensions) == 0 && !s.namedBase:
		s.extendBase(c, slices.DeleteFunc(parts, isBase), deferred)
		s.namedBase = true
		return
	case !s.text.RepeatsBase:
		text := s.text
		text.RepeatsBase = true
		p = s.reread(c, text, nil)
	}
	count := len(s.extensions)
	s.changed()
	if s.extensions = append(s.extensions, parts); deferred {
		return
	}
	if s.grounding != nil && s.grounding.begun {
		// What a step adds is no litter.
		defer func(before int) { s.footprint += p.Terms.Footprint() - before }(p.Terms.Footprint())
	}
	grounded := false
	defer func() {
		if !grounded {
			s.extensions = s.extensions[:count]
			s.grounding.keepSteps(count + 1)
			s.changed()
		}
	}()
	s.Ground(c, nil)
	grounded = true
}

// extendBase makes parts a piece of the first step.
func (s *Session) extendBase(c *call.Call, parts []value.Part, deferred bool) {
	if len(parts) == 0 {
		return
	}
	text := s.text
	text.WithBase = parts
	if s.reread(c, text, nil); deferred {
		return
	}
	grounded := false
	defer func() {
		if !grounded {
			s.text.WithBase, s.misread = nil, true
		}
	}()
	s.Ground(c, nil)
	grounded = true
}

func requireParts(p *program.Program, parts []value.Part) {
	for _, part := range parts {
		if !isBase(part) {
			requirePart(p.Parts.Blocks(), part)
		}
	}
}

func requirePart(blocks []*syntax.Part, part value.Part) {
	if slices.ContainsFunc(blocks, func(b *syntax.Part) bool { return b.Name == part.Name && len(b.Parameters) == len(part.Args) }) {
		return
	}
	known := []string{"base/0"}
	for _, block := range blocks {
		if signature := block.Name + "/" + strconv.Itoa(len(block.Parameters)); !slices.Contains(known, signature) {
			known = append(known, signature)
		}
	}
	diag.Fail(diag.Option, diag.Span{}, "the program has no part "+part.Name+"/"+strconv.Itoa(len(part.Args)), "its parts are "+strings.Join(known, ", "))
}
