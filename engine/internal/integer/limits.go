package integer

// limits choose among methods, and never change a result. Tests shrink them to reach every method on small programs.
type limits struct {
	// firstCreepCheck is after how many entries a round of propagation is first checked for creeping.
	firstCreepCheck int
	// A round is given up after longestRound entries, and entriesPerView for each view. Branching does what is left.
	longestRound, entriesPerView int
	// mostOrdered is the most intervals for which each pair gets a literal. Among more, the search branches on starts.
	mostOrdered int
	// A term of a Distinct gets a literal for each value if it has at most mostValues, or two for each term,
	// and if that makes no more than mostValueLiterals for the constraint.
	mostValues        int64
	mostValueLiterals int
}

func defaultLimits() limits {
	return limits{
		firstCreepCheck: 64, longestRound: 1 << 15, entriesPerView: 16,
		mostOrdered: 200, mostValues: 256, mostValueLiterals: 1 << 18,
	}
}
