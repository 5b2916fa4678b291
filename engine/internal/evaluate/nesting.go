package evaluate

import (
	"herbrand/engine/internal/core"
	"herbrand/engine/internal/term"
)

// IsCut reports whether maxNesting or maxList keeps an atom with these terms from being derived.
func (e *Evaluator) IsCut(terms []term.ID, at []int32) bool {
	if longest := e.Program.MaxList; longest != nil {
		for _, position := range at {
			if e.terms.LongestList(terms[position]) > *longest {
				return true
			}
		}
	}
	return e.AboveMaxNesting(terms, at)
}

// AboveMaxNesting is IsCut for maxNesting alone.
func (e *Evaluator) AboveMaxNesting(terms []term.ID, at []int32) bool {
	return e.Program.MaxNesting != core.NoBound && e.LevelOf(terms, at) > e.Program.MaxNesting
}

// LevelOf returns the greatest level among some terms.
func (e *Evaluator) LevelOf(terms []term.ID, at []int32) int {
	level := 0
	for _, position := range at {
		level = max(level, e.terms.Level(terms[position]))
	}
	return level
}
