package integer

// limits choose among methods, and never change a result. Tests shrink them to reach every method on small programs.
type limits struct {
	// firstCreepCheck is after how many entries a round of propagation is first checked for creeping.
	firstCreepCheck int
	// A round is given up after longestRound entries, and entriesPerView for each view. Branching does what is left.
	longestRound, entriesPerView int
	// longestShortSum is the most addends that are added up afresh at each run.
	longestShortSum int
	// mostOrdered is the most intervals for which each pair gets a literal. Among more, the search branches on starts.
	mostOrdered int
	// A term of a Distinct gets a literal for each value if it has at most valuesPerTerm for each of the terms.
	valuesPerTerm int64
	// Once pairs and values have had spareLiterals, only small constraints get more.
	spareLiterals int
}

// fewTerms is the size of a constraint that is small.
const fewTerms = 8

func defaultLimits() limits {
	return limits{
		firstCreepCheck: 64, longestRound: 1 << 15, entriesPerView: 16,
		longestShortSum: 32, mostOrdered: 200, valuesPerTerm: 6, spareLiterals: 1 << 19,
	}
}

// spare reports whether a constraint with so many terms may have some literals that are not strictly needed.
func (l *limits) spare(terms, literals int) bool {
	if literals > l.spareLiterals {
		return terms <= min(fewTerms, l.mostOrdered)
	}
	l.spareLiterals -= literals
	return true
}
