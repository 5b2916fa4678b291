package output

import (
	"math"
	"strconv"

	"herbrand/engine/internal/budget"
	"herbrand/engine/internal/diag"
	"herbrand/engine/internal/propositional"
	"herbrand/engine/internal/relation"
	"herbrand/engine/internal/term"
)

// reader is what the programs that read a format can take.
type reader struct {
	largest int64
	// beyond ends the warning about a larger number.
	beyond string
}

var (
	potassco   = reader{math.MaxInt32, " is beyond 32 bits, so clingo and clasp will misread or refuse this output"}
	javaScript = reader{term.MaxInteger, " is beyond 53 bits, so most readers of JSON will round it"}
)

func (r reader) misreads(n int64) bool { return n > r.largest || n < -r.largest }

// place is a part of the output that holds numbers. There is one warning for each.
type place uint8

const (
	inSum place = iota
	inCost
	inHeuristic
	inConstraint
	places
)

// checkNumber warns of the first number in a place that would be misread.
func (s *Stream) checkNumber(p place, what string, n int64) {
	if s.warned[p] || !s.reader.misreads(n) {
		return
	}
	s.warned[p] = true
	s.warnWide(s.Origins.numbers[p], what, n)
}

func (s *Stream) warnWide(at diag.Span, what string, n int64) {
	s.Log.Warn(diag.WideNumber, at, what+" "+strconv.FormatInt(n, 10)+s.reader.beyond, "use smaller numbers, or let Herbrand solve the program")
}

// checkSum covers each weight too, as they are positive.
func (s *Stream) checkSum(rule *propositional.Rule) {
	var total int64
	for i := range rule.Body {
		total += rule.Weight(i)
	}
	s.checkNumber(inSum, "an aggregate's total weight", total)
	s.checkNumber(inSum, "an aggregate's bound", rule.Bound())
}

func (s *Stream) checkCosts(withLevels bool) {
	for _, cost := range s.program.Costs {
		if s.checkNumber(inCost, "a weak constraint's weight", cost.Weight); withLevels {
			s.checkNumber(inCost, "a weak constraint's level", cost.Level)
		}
	}
}

func (s *Stream) checkHeuristics() {
	for _, h := range s.program.Heuristics {
		s.checkNumber(inHeuristic, "a heuristic's bias", h.Bias)
		s.checkNumber(inHeuristic, "a heuristic's priority", h.Priority)
	}
}

// checkTerms warns of the integers in what is shown, or with hidden in all atoms and nodes. It follows the printing, which bounds their size.
func (s *Stream) checkTerms(hidden bool) {
	if !s.symbols.Terms.HasWideIntegers() {
		return
	}
	for _, e := range s.symbols.Extensions {
		if !e.Visible && (!hidden || e.Predicate.Auxiliary) {
			continue
		}
		what := "in " + e.Predicate.Signature() + ", the integer"
		fits := func(atoms *relation.Table) bool {
			for row := range atoms.Len {
				if !s.checkIntegers(atoms.Tuple(row), e.Source, what) {
					return false
				}
			}
			return true
		}
		if fits(&e.Table) && hidden {
			fits(&e.Awaited)
		}
	}
	var warned diag.Span
	for _, shown := range s.symbols.ShownTerms {
		if shown.Source != warned && !s.checkIntegers([]term.ID{shown.Term}, shown.Source, "the shown integer") {
			warned = shown.Source
		}
	}
	if hidden {
		s.checkIntegers(s.symbols.Nodes, s.Origins.edge, "in a node of #edge, the integer")
	}
}

// checkIntegers warns of the first integer within terms that would be misread, and reports whether there is none.
func (s *Stream) checkIntegers(terms []term.ID, at diag.Span, what string) bool {
	store := s.symbols.Terms
	for s.unchecked = s.unchecked[:0]; ; {
		s.budget.Spend(1 + len(terms))
		for _, id := range terms {
			if n, isInteger := store.IntegerValue(id); !isInteger {
				s.unchecked = budget.Append(s.budget, s.unchecked, id)
			} else if s.reader.misreads(n) {
				s.warnWide(at, what, n)
				return false
			}
		}
		last := len(s.unchecked) - 1
		if last < 0 {
			return true
		}
		terms, s.unchecked = store.Args(s.unchecked[last]), s.unchecked[:last]
	}
}
