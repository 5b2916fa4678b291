package session

import (
	"slices"

	"herbrand/engine/internal/call"
	"herbrand/engine/internal/ground"
	"herbrand/engine/internal/program"
	"herbrand/engine/internal/syntax"
)

// SetSource replaces the sources with a name by one, or adds it. A nil text drops them.
func (s *Session) SetSource(c *call.Call, name string, content []byte) {
	s.Load(c)
	text, isNamed := s.text, func(source syntax.Source) bool { return source.Name == name }
	place := slices.IndexFunc(text.Sources, isNamed)
	if text.Sources = slices.DeleteFunc(slices.Clone(text.Sources), isNamed); place < 0 {
		place = len(text.Sources)
	}
	if content != nil {
		text.Sources = slices.Insert(text.Sources, place, syntax.Source{Name: name, Text: slices.Clone(content)})
	}
	if s.reread(c, text, nil); s.grounding != nil {
		s.grounding.untried = true
	}
	c.SendWarnings()
}

// reread turns to another text, or to the same with the predicates of more facts, and keeps what it can of the grounding.
// If it fails, nothing has changed.
func (s *Session) reread(c *call.Call, text program.Text, more []*syntax.Facts) *program.Program {
	old, read := s.program, new(program.Program)
	c.StartOver()
	if read.Succeed(c, &text, old, more, s.purpose()); read.DLV != old.DLV {
		// The dialects differ in the names that they allow.
		c.StartOver()
		read = new(program.Program)
		read.Read(c, &text, s.givenFacts(), s.purpose())
	}
	requireParts(read, text.WithBase)
	for _, parts := range s.extensions {
		requireParts(read, parts)
	}
	var first program.Step
	var replacement *ground.Replacement
	if read.Unsafe != nil {
		rescued := s.ForQuery(&program.Query{})
		rescued.text = text
		rescued.Load(c)
	} else if s.grounding != nil {
		first = program.Schedule(read.Program, nil, c.Budget)
		replacement = s.grounding.kept.Compare(first.Program, first.Order)
	}
	c.Budget.Exempt(func() {
		if replacement != nil {
			replacement.Apply()
			s.grounding.Steps = []program.Step{first}
		} else {
			s.grounding, s.search = nil, nil
		}
		s.text, s.program, s.results, s.written = text, read, c.Functions.ResultsIn(read.Terms), written{}
	})
	s.changed()
	c.Subject = nil
	return s.Load(c)
}
