package session

import (
	"slices"
	"strconv"
	"strings"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/syntax"
	"herbrand/engine/internal/value"
)

// Extend grounds parts together, on top of base and the earlier extensions. If deferred, it only records them.
func (s *Session) Extend(c *call.Call, parts []value.Part, deferred bool) {
	p := s.Load(c)
	// Base is always there.
	parts = slices.DeleteFunc(slices.Clone(parts), func(part value.Part) bool { return part.Name == "base" && len(part.Args) == 0 })
	for _, part := range parts {
		requirePart(p.Parts.Blocks(), part)
	}
	if p.Reader(c).Parts(parts); len(parts) == 0 {
		return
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
