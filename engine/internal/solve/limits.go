package solve

// limits set the pace of a search. Tests shrink them to reach every mechanism on small programs.
type limits struct {
	// restartUnit is the number of conflicts that the Luby sequence counts as one.
	restartUnit int
	// learnt is how many learnt clauses are kept at first. It rises by learntStep up to maxLearnt.
	learnt, learntStep, maxLearnt int
	// poolSlack is how many unused watches are not worth packing.
	poolSlack int
	// turn is the work that each way of optimising gets at first, with turnPerVariable more for each of those.
	turn, turnPerVariable int64
	// conflictsPerRound is how long a relaxation looks for a core or an answer set before it assumes more.
	conflictsPerRound int64
	// undonePerCore is how many assumptions may be undone to withdraw one.
	undonePerCore int32
	// lookahead is the work that a new edge may take to forbid others, beyond that of finding a cycle.
	lookahead int
	// fewSupports is the most supports of an atom that are searched from the first. Among more,
	// a search goes on from the last source, or it would pass the same failed ones again and again.
	fewSupports int32
	// fewMembers is the most members of a conflict for which each answer set is completed afresh.
	fewMembers int
	// atomsPerTester is how many are enough for a minimality check of their own.
	atomsPerTester int32
	// longestJump is the most levels that a conflict undoes.
	longestJump int32
	// A sum is unfolded once it has brought literalsPerGate into conflicts for each gate that this takes.
	// All counters together have at most counterGates.
	literalsPerGate int64
	counterGates    int
	// probingWork is the work for each conflict and variable from which probing begins.
	probingWork int64
}

func defaultLimits() limits {
	return limits{
		restartUnit: 100, learnt: 1000, learntStep: 160, maxLearnt: 50_000,
		poolSlack: 1 << 15, turn: 1 << 20, turnPerVariable: 16, undonePerCore: 500, lookahead: 500,
		fewSupports: 32, longestJump: 2000, atomsPerTester: 64, fewMembers: 8,
		conflictsPerRound: 500, literalsPerGate: 8, counterGates: 1 << 18, probingWork: 2,
	}
}
